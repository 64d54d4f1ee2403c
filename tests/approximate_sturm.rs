//! Sturm sequences in floating point, on the examples of Suzuki and Sasaki.

use isoroot::{Bound, ErrorKind, Options, Polynomial, Rational, Sturm, parse_rational};

const CLOSE_ROOTS: &str = "(x+1)(x-2)(x-0.5)(x-0.501)(x-0.503)";

fn approximate(text: &str, digits: u32) -> Sturm {
    Sturm::approximate(&text.parse().unwrap(), None, digits, &Options::new()).unwrap()
}

fn exact(text: &str) -> Sturm {
    Sturm::new(&text.parse().unwrap(), None, &Options::new()).unwrap()
}

fn count(sturm: &Sturm, low: &str, high: &str) -> isoroot::Result<i64> {
    sturm.count(&low.parse().unwrap(), &high.parse().unwrap())
}

fn largest(poly: &Polynomial) -> Rational {
    (0..=poly.degree()).map(|k| poly.coefficient(k).0.abs()).max().unwrap()
}

/// The largest difference in a coefficient, once both are scaled by a positive factor to a largest of 1.
fn distance(a: &Polynomial, b: &Polynomial) -> f64 {
    let gap = |k| (a.coefficient(k).0 / largest(a) - b.coefficient(k).0 / largest(b)).abs().to_f64();
    (0..=a.degree().max(b.degree())).map(gap).fold(0.0, f64::max)
}

#[test]
fn the_sequence_has_the_corrected_values_of_example_1() {
    let sturm = approximate(CLOSE_ROOTS, 20);
    assert_eq!(
        sturm.element_strings(3).unwrap(),
        ["0.30537017090048870989", "-1.2182358238036846176", "1.2149958240196703712"]
    );
    assert_eq!(sturm.element_strings(4).unwrap(), ["-1.7529984759718509827e-6", "3.4999969480327426057e-6"]);
    assert_eq!(sturm.element_strings(5).unwrap(), ["1.9285787673322910038e-12"]);
    assert_eq!(
        (count(&sturm, "-inf", "inf"), count(&sturm, "0.5005", "0.6"), sturm.is_abnormal()),
        (Ok(5), Ok(2), Ok(false))
    );
}

#[test]
fn the_accuracy_is_estimated_and_not_overstated() {
    let (sturm, exact) = (approximate(CLOSE_ROOTS, 15), exact(CLOSE_ROOTS));
    let estimates: Vec<f64> = (0..6).map(|index| sturm.accuracy(index).unwrap()).collect();
    for (index, estimate) in estimates.iter().enumerate().take(5) {
        assert!(
            -distance(&sturm.element(index).unwrap(), &exact.element(index).unwrap()).log10()
                > estimate - 1.0
        );
    }
    // The fall in size from P_4 to P_5 and on to P_6 is what costs digits.
    assert!(
        (5.0..7.0).contains(&(estimates[3] - estimates[4]))
            && (5.0..7.0).contains(&(estimates[4] - estimates[5])),
        "{estimates:?}"
    );
}

#[test]
fn cofactors_give_each_element() {
    for text in [CLOSE_ROOTS, "(x - 1000)(x + 3000)(x^2 - 5e6)"] {
        let sturm = approximate(text, 20);
        let [first, second] = [0, 1].map(|index| sturm.element(index).unwrap());
        for index in 0..sturm.len() {
            let [a, b] = sturm
                .cofactors(index)
                .unwrap()
                .map(|cofactor| cofactor.map_or("0".into(), |poly| poly.to_string()));
            let (sum, element): (Polynomial, _) =
                (format!("({a})({first}) + ({b})({second})").parse().unwrap(), sturm.element(index).unwrap());
            assert!(
                distance(&sum, &element) < 1e-20 && (largest(&sum) / largest(&element) - 1u32).abs() < 1e-20
            );
        }
    }
}

#[test]
fn close_roots_count_as_one_and_show_in_the_common_factor() {
    let sturm = approximate(CLOSE_ROOTS, 4);
    assert_eq!(count(&sturm, "-3", "3"), Ok(3));
    assert!(distance(&sturm.common_factor().unwrap(), &"(x - 0.5013)^2".parse().unwrap()) < 1e-3);
    assert_eq!(count(&sturm, "0.501", "3").unwrap_err().kind(), ErrorKind::Undecided);
    assert_eq!(approximate(CLOSE_ROOTS, 20).common_factor().unwrap().to_string(), "1");
}

#[test]
fn lifting_reaches_forty_digits_and_leaves_the_earlier_elements() {
    let (mut sturm, exact) = (approximate(CLOSE_ROOTS, 8), exact(CLOSE_ROOTS));
    let earlier: Vec<_> = (0..4).map(|index| sturm.element(index)).collect();
    assert_eq!(sturm.len(), 5);
    for digits in [16, 24, 32, 40, 46] {
        sturm.lift(4, digits).unwrap();
        // The coefficients are about 3e-6 in size.
        assert!(
            distance(&sturm.element(4).unwrap(), &exact.element(4).unwrap()) < 10f64.powi(6 - digits as i32)
        );
    }
    // P_6 was below the cut-off.
    sturm.lift(5, 40).unwrap();
    let last =
        sturm.element(5).unwrap().coefficient(0).0 / parse_rational("1.9285787673322910038e-12").unwrap();
    assert!((last - 1u32).abs() < 1e-6);
    assert_eq!((0..4).map(|index| sturm.element(index)).collect::<Vec<_>>(), earlier);
    assert_eq!(sturm.count(&Bound::NegativeInfinity, &Bound::Infinity), Ok(5));
    assert_eq!(sturm.lift(6, 40).unwrap_err().kind(), ErrorKind::Index);
}

#[test]
fn example_2_is_abnormal_and_lifting_splits_it() {
    let text = "(x^2 + 1e-9 x + 1e-9)(x^3 - 1)";
    let (mut sturm, exact) = (approximate(text, 7), exact(text));
    let degrees = |sturm: &Sturm| {
        (0..sturm.len()).map(|index| sturm.element(index).unwrap().degree()).collect::<Vec<_>>()
    };
    assert_eq!((degrees(&sturm), sturm.is_abnormal()), (vec![5, 4, 2, 1], Ok(true)));
    assert!(distance(&sturm.element(2).unwrap(), &"x^2".parse().unwrap()) < 1e-7);
    assert!(distance(&sturm.element(3).unwrap(), &"x".parse().unwrap()) < 1e-7);
    // The pair near zero counts as one double root.
    assert_eq!(count(&sturm, "-inf", "inf"), Ok(2));

    sturm.lift(2, 30).unwrap();
    assert_eq!(degrees(&sturm), [5, 4, 3, 2, 1]);
    for index in 2..5 {
        assert!(
            distance(&sturm.element(index).unwrap(), &exact.element(index).unwrap()) < 1e-6,
            "element {index}"
        );
    }
}
