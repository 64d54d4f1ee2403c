//! Other bases, and points.

use isoroot::{Basis, ErrorKind, Format, Options, Polynomial, Rational, Reader};
use proptest::prelude::*;

use crate::common::planted::config;
use crate::{check_real_roots, check_refused, float, pi, poly};

fn element(basis: Basis, degree: usize) -> Polynomial {
    Polynomial::from_basis(basis, (0..=degree).map(|k| u8::from(k == degree)), None).unwrap()
}

fn read(reader: &Reader, text: &str) -> isoroot::Result<Polynomial> {
    reader.read(text.as_bytes(), &Options::new()).map(|read| read.0)
}

fn reader(basis: Basis, domain: Option<(&str, &str)>) -> Reader {
    Reader::new().set_format(Format::Ascending).set_basis(basis).set_domain(domain).clone()
}

/// The value by the textbook's recurrence, or by de Casteljau's steps.
fn value(basis: Basis, weights: &[i32], t: &Rational) -> Rational {
    if basis == Basis::Bernstein {
        let step = |row: Vec<Rational>, _| {
            row.windows(2).map(|pair| (pair[1].clone() - &pair[0]) * t + &pair[0]).collect()
        };
        return (1..weights.len())
            .fold(weights.iter().map(|&weight| Rational::from(weight)).collect(), step)
            .remove(0);
    }
    let (mut before, mut now, mut sum) = (Rational::new(), Rational::from(1), Rational::new());
    for (k, &weight) in (0i32..).zip(weights) {
        sum += now.clone() * weight;
        let times_t = now.clone() * t;
        let next: Rational = match basis {
            Basis::Chebyshev if k > 0 => times_t * 2 - &before,
            Basis::Legendre => (times_t * (2 * k + 1) - before * k) / (k + 1),
            Basis::Hermite => times_t * 2 - before * (2 * k),
            Basis::HermiteE => times_t - before * k,
            Basis::Laguerre => (now.clone() * (2 * k + 1) - times_t - before * k) / (k + 1),
            _ => times_t,
        };
        before = std::mem::replace(&mut now, next);
    }
    sum
}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn series_have_their_values(weights in prop::collection::vec(-2..3i32, 1..14), start in -9..9i32, extent in prop_oneof![-9..0i32, 1..9], x in -50..50i32) {
        prop_assume!(weights.iter().any(|&weight| weight != 0));
        let [start, extent, x] = [(start, 3), (extent, 7), (x, 11)].map(Rational::from);
        for &basis in Basis::ALL {
            let share = (x.clone() - &start) / &extent;
            let t = if basis == Basis::Bernstein { share } else { share * 2 - 1 };
            let series = Polynomial::from_basis(basis, weights.iter().copied(), Some((start.clone(), start.clone() + &extent))).unwrap();
            prop_assert_eq!(series.evaluate(&x).unwrap().0, value(basis, &weights, &t), "{}", basis);
        }
    }

    #[test]
    fn the_polynomial_goes_through_its_points(points in prop::collection::btree_map(-40..40i32, 1..99i32, 1..12)) {
        let points = Vec::from_iter(points.into_iter().map(|(x, y)| (Rational::from((x, 6)), Rational::from((y, 5)))));
        let through = Polynomial::from_points(points.clone()).unwrap();
        prop_assert!(through.degree() < points.len());
        prop_assert!(points.iter().all(|(x, y)| through.evaluate(x).unwrap().0 == *y));
    }
}

#[test]
fn chebyshev_and_gauss_nodes_are_found() {
    check_real_roots(
        &element(Basis::Chebyshev, 40),
        &Vec::from_iter((0..40).map(|k| -(pi() * (2 * k + 1u32) / 80u32).cos())),
    );
    let node = |sign: i32| (float(10) / 7u32).sqrt() * (2 * sign) / 9u32 + float(5) / 9u32;
    let [inner, outer]: [rug::Float; 2] = [-1, 1].map(node).map(rug::Float::sqrt);
    check_real_roots(&element(Basis::Legendre, 5), &[-outer.clone(), -inner.clone(), float(0), inner, outer]);
    check_real_roots(&element(Basis::Laguerre, 2), &[2 - float(2).sqrt(), 2 + float(2).sqrt()]);
    check_real_roots(&element(Basis::Hermite, 3), &[-float(1.5).sqrt(), float(0), float(1.5).sqrt()]);
}

#[test]
fn weights_and_domains_may_be_irrational_or_complex() {
    let on_half_turn = read(&reader(Basis::Chebyshev, Some(("0", "pi"))), "0 0 0 1").unwrap();
    // T_2 = cos(1) where x = cos(1/2).
    let shifted = read(&reader(Basis::Chebyshev, None), "[-cos(1), 0, 1]").unwrap();
    for again in [false, true] {
        let [on_half_turn, shifted] =
            [&on_half_turn, &shifted].map(|made| if again { poly(&made.to_string()) } else { made.clone() });
        check_real_roots(
            &on_half_turn,
            &[-1, 0, 1].map(|sign| (float(3).sqrt() * sign + 2u32) * pi() / 4u32),
        );
        check_real_roots(&shifted, &[-float(0.5).cos(), float(0.5).cos()]);
    }
    assert_eq!(read(&reader(Basis::Legendre, None), "1 i 2i"), Ok(poly("3i x^2 + i x + 1 - i")));
}

#[test]
fn texts_state_their_own_basis() {
    for (text, expected) in [
        ("Chebyshev([1., 0., 2.], domain=[-1.,  1.], window=[-1.,  1.], symbol='x')", "4x^2 - 1"),
        ("np.polynomial.Polynomial([1, 2], domain=[0, 4])", "x - 1"),
        ("Laguerre([0, 1], domain=[0, 2], window=[0, 1])", "1 - x/2"),
        ("Laguerre([0, 1])", "1 - x"),
        ("Legendre([0, 1], window=[0, 4])", "2x + 2"),
        ("Bernstein([1, 0, 0])", "(1 - x)^2"),
        ("Chebyshev;\nDegree=2;\nReal;\n1 0 2", "4x^2 - 1"),
        ("Degree=3; Chebyshev; Sparse; Complex;\n3 0 1", "4i x^3 - 3i x"),
    ] {
        assert_eq!(read(&Reader::new(), text), Ok(poly(expected)), "{text}");
    }
    check_refused(&[
        ("Chebyshev([1, 2], domain=[3, 3])", "equals the other end"),
        ("Chebyshev(poly1d([1, 2]))", ""),
    ]);
    let contradicted = read(&reader(Basis::Legendre, None), "Chebyshev([1, 2])").unwrap_err();
    assert!(contradicted.to_string().contains("its own chebyshev series"));
    assert!(read(&reader(Basis::Legendre, None), "x^2 - 1").unwrap_err().to_string().contains("for a list"));
}

#[test]
fn points_come_as_rows_or_pairs() {
    let mut points = Reader::new();
    points.set_points(true);
    for text in [
        "0 -2\n1 -1\n2 2",
        "x,y\n0,-2\n1,-1\n2,2",
        "y,error,x\n-2,0.1,0\n-1,0.1,1\n2,0.1,2",
        "(0, -2), (1, -1), (2, 2)",
        "[[0, -2], [1, -1], [2, 2]]",
        "{{0, -2}, {i, -3}, {2, 2}}",
        "[0 -2; 1 -1; 2 2]",
    ] {
        assert_eq!(read(&points, text), Ok(poly("x^2 - 2")), "{text}");
    }
    check_real_roots(&read(&points, "0 -pi\nsqrt(2) 0").unwrap(), &[float(2).sqrt()]);
    for (text, words) in [
        ("1 2\n3 4\n1 5", "points 1 and 3"),
        ("1 2 3\n4 5 6", "--column"),
        ("(1, 2), (3, 4), 5", "not a point"),
    ] {
        assert!(read(&points, text).unwrap_err().to_string().contains(words), "{text}");
    }
    assert_eq!(read(points.set_column(Some("t,v")), "v,w,t\n1,9,0\n3,9,1"), Ok(poly("2x + 1")));
}

#[test]
fn a_tolerance_is_refused_where_it_would_not_stay_tight() {
    let tolerant = |made: Polynomial| made.with_tolerance(&Rational::from((1, 100)), &Rational::new());
    for made in
        [element(Basis::Chebyshev, 2), Polynomial::from_points([(0, 1), (2, 3)]).unwrap(), poly("1/x - x")]
    {
        assert!(tolerant(made).unwrap_err().to_string().contains("would spread"));
    }
    assert_eq!(tolerant(element(Basis::Legendre, 1)), tolerant(poly("x")));
}

#[test]
fn sizes_are_checked_before_converting() {
    let cases =
        [(Basis::Chebyshev, None, "[1]*900000"), (Basis::Monomial, Some(("0", "1e-9999")), "[1]*9000")];
    for (basis, domain, text) in cases {
        assert_eq!(read(&reader(basis, domain), text).unwrap_err().kind(), ErrorKind::Limit);
    }
    assert_eq!(Polynomial::from_points((0..20_000).map(|k| (k, 1))).unwrap_err().kind(), ErrorKind::Limit);
}
