//! The default solvers on polynomials built from known roots.

mod common;

use common::guarantee::{check_all, check_form, check_mirrored, check_real, check_roots, holds};
use common::planted::{Planted, clustered, config, modest, planted, power};
use isoroot::{Integer, Options, Part, Polynomial, Rational};
use proptest::prelude::*;
use rug::Float;

fn with_bits(bits: u32) -> Options {
    Options::new().set_bits(bits).unwrap().clone()
}

fn bits() -> impl Strategy<Value = u32> {
    prop_oneof![Just(53), Just(0), 1..400u32]
}

fn check_solvers(planted: &Planted, bits: u32) {
    let options = with_bits(bits);
    check_all(planted, &planted.poly.complex_roots(&options).unwrap(), bits);
    check_real(planted, &planted.poly.real_roots(&options).unwrap(), bits);
    assert_eq!(planted.poly.count_real(&options).unwrap(), planted.real_roots().count());
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn awkward_roots_are_all_found(planted in planted(6, 200), bits in bits()) {
        check_solvers(&planted, bits);
    }

    #[test]
    fn refining_keeps_each_root_and_index(planted in planted(4, 200), bits in 54..600u32, chosen in 0..20usize) {
        let before = planted.poly.complex_roots(&with_bits(0)).unwrap();
        let (mut after, width) = (before.clone(), power(2, -(bits as i32)) / 3u32);
        let side = |root: isoroot::Root| [Part::Re, Part::Im].map(|part| root.ends(part)).map(|(low, high)| high - low).into_iter().max().unwrap();
        if chosen < after.len() {
            after.refine(chosen, Options::new().set_width(&width).unwrap()).unwrap();
            prop_assert!(side(after.get(chosen).unwrap()) <= width);
        }
        after.refine_all(&with_bits(bits)).unwrap();
        check_roots(&after, planted.roots.iter());
        for (old, new) in before.iter().zip(after.iter()) {
            let (point, _) = planted.roots.iter().find(|(point, _)| holds(old, point)).unwrap();
            prop_assert!(holds(new, point));
            prop_assert!(side(new) << (bits - 1) <= point.0.clone().abs().max(point.1.clone().abs()));
        }
    }

    #[test]
    fn doubles_and_digits_are_correctly_rounded(planted in planted(4, 150), digits in 1..60usize) {
        for root in planted.poly.complex_roots(&with_bits(0)).unwrap().iter() {
            let ((re, im), _) = planted.roots.iter().find(|(point, _)| holds(root, point)).unwrap();
            prop_assert_eq!(root.to_f64().unwrap(), (Float::with_val(53, re).to_f64(), Float::with_val(53, im).to_f64()));
            for (part, exact) in [(Part::Re, re), (Part::Im, im)] {
                let (low, high) = root.bounds(part);
                prop_assert!(low <= *exact && *exact <= high);
                let shown = root.to_decimal(part, digits).unwrap();
                let figures: String = shown.split('e').next().unwrap().replace(['-', '.'], "").trim_start_matches('0').into();
                let value = isoroot::parse_rational(&shown).unwrap();
                if *exact == 0 {
                    prop_assert_eq!(shown, "0");
                    continue;
                }
                prop_assert_eq!(figures.len(), digits);
                let last_place = value.clone().abs() / figures.parse::<Integer>().unwrap();
                prop_assert!((value - exact).abs() * 2u32 <= last_place);
            }
        }
    }

    #[test]
    fn roots_lie_within_the_bounds(planted in planted(5, 200)) {
        let (inner, outer) = planted.poly.root_bounds().unwrap();
        for ((x, y), _) in &planted.roots {
            let norm = x.clone().square() + y.clone().square();
            prop_assert!(norm == 0 || (inner.clone().square() < norm && norm < outer.clone().square()));
        }
    }
}

proptest! {
    #![proptest_config(config(24))]

    /// Too long for the path for short polynomials.
    #[test]
    fn many_roots_are_all_found(planted in planted(45, 60)) {
        common::planted::audit_only_the_first_case();
        check_solvers(&planted, 53);
    }

    #[test]
    fn many_real_roots_are_all_found(roots in prop::collection::vec(modest(), 60..150), bits in bits()) {
        common::planted::audit_only_the_first_case();
        check_solvers(&Planted::new(roots.into_iter().map(|x| (x, Rational::new())), 1), bits);
    }

    /// The planted roots hide among those of a polynomial with positive coefficients, which has no positive root.
    #[test]
    fn real_roots_are_found_at_high_degree(planted in planted(4, 200), noise in prop::collection::vec(1..1000u32, 100..700)) {
        common::planted::audit_only_the_first_case();
        let noise: String = noise.iter().enumerate().map(|(k, a)| format!("+{a}x^{}", 2 * k)).collect();
        let poly: Polynomial = format!("({})({noise})", planted.poly).parse().unwrap();
        check_real(&planted, &poly.real_roots(&Options::new()).unwrap(), 53);
    }

    /// The roots of q(x^k) have to be those whose k-th powers are roots of q.
    #[test]
    fn powers_of_the_variable_are_undone(planted in planted(3, 100), k in 2..8usize, bits in bits()) {
        let terms = (0..=planted.poly.degree()).map(|j| (j * k, planted.poly.coefficient(j).0, planted.poly.coefficient(j).1));
        let roots = Polynomial::from_terms(terms).unwrap().complex_roots(&with_bits(bits)).unwrap();
        check_form(&roots, bits);
        if planted.poly.is_real() {
            check_mirrored(&roots);
        }
        let mut precise = roots.clone();
        precise.refine_all(&with_bits(700)).unwrap();
        let mut lifted = vec![0; planted.roots.len()];
        for root in precise.iter() {
            let (x, y) = (root.ends(Part::Re).0, root.ends(Part::Im).0);
            let (re, im) = (1..k).fold((x.clone(), y.clone()), |(re, im), _| (re.clone() * &x - im.clone() * &y, re * &y + im * &x));
            let near = |((a, b), _): &(common::planted::Point, usize)| ((re.clone() - a).abs() + (im.clone() - b).abs()) << 680 <= a.clone().abs() + b.clone().abs();
            lifted[planted.roots.iter().position(near).unwrap()] += root.multiplicity();
        }
        prop_assert!(lifted.iter().zip(&planted.roots).all(|(count, (_, multiplicity))| *count == k * multiplicity));
    }

    #[test]
    fn threads_change_no_byte(coefficients in prop::collection::vec(any::<i32>(), 330..400), bits in 53..200u32) {
        let poly = Polynomial::from_integers(coefficients).unwrap();
        let json = |threads| poly.complex_roots(with_bits(bits).set_threads(threads).unwrap()).unwrap().to_json();
        prop_assert_eq!(json(1), json(3));
    }
}

proptest! {
    #![proptest_config(config(4))]

    #[test]
    fn many_clusters_are_all_resolved(planted in clustered()) {
        #[cfg(feature = "audit")]
        isoroot::audit_this_thread(false);
        check_solvers(&planted, 53);
        let json = |threads| planted.poly.complex_roots(with_bits(53).set_threads(threads).unwrap()).unwrap().to_json();
        prop_assert_eq!(json(1), json(3));
    }
}

#[test]
fn pinkerts_example_is_solved_exactly() {
    let poly: Polynomial = "x^5 + (-4+i)x^4 + (6-i)x^3 + (-16-i)x^2 + (41-15i)x - 60".parse().unwrap();
    let roots = poly.complex_roots(&Options::new()).unwrap();
    let found: Vec<_> = roots.iter().map(|root| root.to_f64().unwrap()).collect();
    assert_eq!(found, [(3.0, 0.0), (-1.0, -2.0), (-1.0, 2.0), (1.0, 1.0), (2.0, -2.0)]);
    assert!(roots.iter().all(|root| root.is_exact()));
}

#[test]
fn coefficients_may_span_600_decades() {
    let real = |x: Rational| (x, Rational::new());
    let graded = [-300, -7, 0, 300].map(|decades| real(power(10, decades) / 7u32));
    check_solvers(&Planted::new(graded.into_iter().chain([(power(10, 300), power(10, -300))]), -3), 53);
    let poly = Polynomial::from_f64(&[1e-300, -1.0, 0.0, 1e300]).unwrap();
    let roots: Vec<f64> =
        poly.real_roots(&Options::new()).unwrap().iter().map(|root| root.to_f64().unwrap().0).collect();
    assert_eq!(roots, [-1e-150, 1e-300, 1e-150]);
}

#[test]
fn ties_round_to_even() {
    // The other factors hide the fractions from every short cut.
    let hidden = |root: &str| {
        format!("(x - ({root}))(x^3 - 1000x + 10^9)(x^2 + 10^30 + 1)").parse::<Polynomial>().unwrap()
    };
    let last = |root: &str| hidden(root).complex_roots(&Options::new()).unwrap();
    let is_among = |root: &str, expected| last(root).iter().any(|root| root.to_f64().unwrap() == expected);
    assert!(is_among("1 + 2^-53", (1.0, 0.0)) && is_among("1 + 3*2^-53", (1.0 + 2.0 * f64::EPSILON, 0.0)));
    assert!(is_among("1 + 2^-53 + 2^-500", (1.0 + f64::EPSILON, 0.0)));
    assert!(is_among("1 + 2^-53 + (2 + 3*2^-52)i", (1.0, 2.0 + 4.0 * f64::EPSILON)));
    let digits = |root: &str| last(root).get(1).unwrap().to_decimal(Part::Re, 21).unwrap();
    assert_eq!(digits("1.000000000000000000005"), "1.00000000000000000000");
    assert_eq!(digits("9.999999999999999999995"), "10.0000000000000000000");
}

#[test]
fn mignottes_close_pair_is_separated() {
    let poly: Polynomial = "x^200 - 2(2^30 x - 1)^2".parse().unwrap();
    let roots = poly.real_roots(&Options::new()).unwrap();
    check_form(&roots, 53);
    assert_eq!(roots.len(), 4);
    for (low, high) in roots.iter().map(|root| root.ends(Part::Re)) {
        assert_ne!(poly.sign(&low).unwrap(), poly.sign(&high).unwrap());
    }
}
