//! The published real-root methods, Sturm sequences and the tests on intervals.

mod common;

use std::cmp::Ordering;

use common::guarantee::{check_form, check_real, check_where};
use common::planted::{config, modest, planted};
use isoroot::{Bound, ErrorKind, Method, Options, Polynomial, Primes, Rational, Region, Sturm};
use proptest::prelude::*;

const REAL_METHODS: &[Method] = Method::ALL.split_at(8).0;

fn using(method: Method) -> Options {
    Options::new().set_method(method).clone()
}

fn poly(text: &str) -> Polynomial {
    text.parse().unwrap()
}

/// Few small terms give degree gaps, negative leading coefficients and unlucky primes.
fn abnormal() -> impl Strategy<Value = Polynomial> {
    let coefficient = prop_oneof![3 => Just(0), 2 => -6..=6i64, 1 => Just(105)];
    (prop::collection::vec(coefficient, 1..14), prop_oneof![-15..0i64, 1..16i64])
        .prop_map(|(lower, lead)| Polynomial::from_integers(lower.into_iter().chain([lead])).unwrap())
}

fn tiny_primes() -> Options {
    using(Method::SturmModular).set_primes(Some(Primes::generate(3, 1500).unwrap())).clone()
}

fn bound() -> impl Strategy<Value = Bound> {
    prop_oneof![1 => Just(Bound::NegativeInfinity), 1 => Just(Bound::Infinity), 8 => modest().prop_map(Bound::Finite)]
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn every_method_meets_the_guarantee(planted in planted(4, 70), bits in prop_oneof![Just(0), 1..90u32]) {
        for &method in REAL_METHODS {
            let options = using(method).set_bits(bits).unwrap().clone();
            check_real(&planted, &planted.poly.real_roots(&options).unwrap(), bits);
            prop_assert_eq!(planted.poly.count_real(&options).unwrap(), planted.real_roots().count());
        }
    }

    #[test]
    fn methods_agree_on_abnormal_sequences(poly in abnormal()) {
        let expected = poly.real_roots(&Options::new()).unwrap();
        for options in REAL_METHODS.iter().map(|&method| using(method)).chain([tiny_primes()]) {
            let roots = poly.real_roots(&options).unwrap();
            check_form(&roots, 53);
            prop_assert_eq!(roots.len(), expected.len());
            for (a, b) in roots.iter().zip(expected.iter()) {
                prop_assert_eq!((a.compare(&b).unwrap(), a.multiplicity()), (Ordering::Equal, b.multiplicity()));
            }
        }
    }

    #[test]
    fn modular_sequences_are_the_integer_ones(p in abnormal(), q in prop::option::of(abnormal()), at in bound()) {
        let integer = Sturm::new(&p, q.as_ref(), &Options::new()).unwrap();
        for mut options in [using(Method::SturmModular), tiny_primes()] {
            let modular = Sturm::new(&p, q.as_ref(), options.set_threads(2).unwrap()).unwrap();
            prop_assert_eq!(modular.to_json(), integer.to_json());
            prop_assert_eq!(modular.variations(&at), integer.variations(&at));
        }
    }

    /// The ends are often roots, and multiple ones.
    #[test]
    fn intervals_are_counted_and_searched(planted in planted(4, 40), ends in [bound(), bound()], picks in [0..6usize, 0..6usize]) {
        let pick = |k: usize| planted.real_roots().nth(picks[k]).map_or(ends[k].clone(), |(point, _)| point.0.clone().into());
        let (low, high) = (pick(0).min(pick(1)), pick(0).max(pick(1)));
        let Ok(interval) = Region::interval(low.clone(), high.clone()) else { return Ok(()) };
        let at = |(point, _): &&((Rational, Rational), usize)| Bound::Finite(point.0.clone());
        let inside = || planted.real_roots().filter(|root| low < at(root) && at(root) < high);
        let closed = || planted.real_roots().filter(|root| low <= at(root) && at(root) <= high);
        for &method in REAL_METHODS {
            let counts = planted.poly.count_in(&interval, &using(method)).unwrap();
            prop_assert_eq!((counts.distinct.inside, counts.distinct.boundary), (inside().count(), closed().count() - inside().count()));
            prop_assert_eq!(counts.with_multiplicity.outside, planted.poly.degree() - closed().map(|root| root.1).sum::<usize>());
            let roots = planted.poly.real_roots_in(&interval, &using(method)).unwrap();
            check_where(&planted, &roots, 53, |point| closed().any(|root| root.0 == *point));
        }
        prop_assert_eq!(planted.poly.has_real_root(&interval, &Options::new()).unwrap(), closed().count() > 0);
        if planted.poly.is_real() {
            for method in [Method::Sturm, Method::SturmModular] {
                let count = Sturm::new(&planted.poly, None, &using(method)).unwrap().count(&low, &high).unwrap();
                prop_assert_eq!(count, closed().filter(|root| at(root) != low).count() as i64);
            }
            let exact: usize = inside().map(|root| root.1).sum();
            let descartes = planted.poly.descartes_bound(&interval, &Options::new()).unwrap();
            let budan = planted.poly.budan_fourier_bound(&interval, &Options::new()).unwrap();
            prop_assert!(exact <= descartes && descartes <= budan && [descartes, budan].map(|bound| bound % 2) == [exact % 2; 2]);
        }
    }

    #[test]
    fn signs_and_order_at_roots_are_exact(first in planted(3, 200), second in planted(3, 200)) {
        let both = poly(&format!("({})({})", first.poly, second.poly));
        let (roots, others) = (first.poly.real_roots(&Options::new()).unwrap(), both.real_roots(&Options::new()).unwrap());
        let mut all: Vec<&Rational> = first.real_roots().chain(second.real_roots()).map(|(point, _)| &point.0).collect();
        all.sort();
        all.dedup();
        for (root, ((x, _), _)) in roots.iter().zip(first.real_roots()) {
            prop_assert!(others.iter().zip(&all).all(|(other, y)| root.compare(&other) == Ok(x.cmp(y))));
            for other in [&second.poly, &both].into_iter().filter(|other| other.is_real()) {
                prop_assert_eq!(root.sign_of(other), other.sign(x));
            }
        }
    }
}

#[test]
fn the_sequence_and_the_table_of_the_notes() {
    let sturm = Sturm::new(&poly("x^3 - 7x + 7"), None, &Options::new()).unwrap();
    let elements: Vec<String> =
        (0..sturm.len()).map(|index| sturm.element(index).unwrap().to_string()).collect();
    assert_eq!(elements, ["x^3 - 7*x + 7", "3*x^2 - 7", "2*x - 3", "1"]);
    let table = ["-inf", "-4", "-3", "0", "1", "3/2", "2", "inf"]
        .map(|at| sturm.variations(&at.parse().unwrap()).unwrap());
    assert_eq!(table, [3, 3, 2, 2, 2, 1, 0, 0]);
}

#[test]
fn a_pair_gives_the_cauchy_index() {
    let index = |p, q| {
        Sturm::new(&poly(p), Some(&poly(q)), &Options::new())
            .unwrap()
            .count(&Bound::NegativeInfinity, &Bound::Infinity)
    };
    assert_eq!(
        [index("x", "1"), index("x", "-1"), index("x^2 - 1", "x"), index("x(x - 1)", "x - 1")],
        [1, -1, 2, 1].map(Ok)
    );
}

#[test]
fn irrational_roots_compare_exactly() {
    let last = |text: &str| poly(text).real_roots(&Options::new()).unwrap();
    let (a, b, c) = (last("x^2 - 2"), last("(x^4 - 4)(x + 9)"), last("x^2 - 2 - 1e-300"));
    assert_eq!(a.get(1).unwrap().compare(&b.get(2).unwrap()), Ok(Ordering::Equal));
    assert_eq!(a.get(1).unwrap().compare(&c.get(1).unwrap()), Ok(Ordering::Less));
    assert_eq!(c.get(0).unwrap().sign_of(&poly("x^4 - 4")), Ok(Ordering::Greater));
}

#[test]
fn prime_lists_are_checked_and_can_run_out() {
    assert_eq!(Primes::generate(0, 4).unwrap().as_slice(), [3, 5, 7, 11]);
    for (list, words) in [
        (&[3, 2][..], "not odd"),
        (&[3, 561], "not prime"),
        (&[5, 7, 5], "repeated"),
        (&[1], "not prime"),
        (&[], "at least one"),
    ] {
        assert!(Primes::new(list).unwrap_err().to_string().contains(words));
    }
    assert!(Primes::generate(u64::MAX - 100, 5).is_err());
    let with = |primes: &[u64]| {
        poly("x^3 - 7x + 7")
            .count_real(using(Method::SturmModular).set_primes(Some(Primes::new(primes).unwrap())))
    };
    assert_eq!(with(&[3, 5, 7]).unwrap_err().kind(), ErrorKind::OutOfPrimes);
    assert_eq!(with(&[u64::MAX - 58]), Ok(3));
}

/// The pair is closer than 1024 bits resolve, and the last root is a bisection point.
#[test]
fn the_hybrid_method_ends_in_exact_arithmetic() {
    let roots = poly("((3x - 1)^2 - 2^-1301)(x^2 - 5)(4x - 3)").real_roots(&using(Method::Hybrid)).unwrap();
    check_form(&roots, 53);
    assert_eq!(roots.len(), 5);
}

#[test]
fn a_method_is_refused_outside_its_field() {
    assert!(
        poly("x^2 + 1")
            .complex_roots(&using(Method::Sturm))
            .unwrap_err()
            .to_string()
            .contains("sturm works on the real line")
    );
    assert!(
        poly("x^2 + 1")
            .real_roots(&using(Method::Winding))
            .unwrap_err()
            .to_string()
            .contains("winding works in the plane")
    );
}
