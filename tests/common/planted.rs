//! Polynomials built from known, awkward roots.

use std::collections::BTreeMap;

use isoroot::{Integer, Polynomial, Rational};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rug::ops::Pow;

pub type Point = (Rational, Rational);

#[derive(Clone, Debug)]
pub struct Planted {
    pub poly: Polynomial,
    /// Each distinct root and its multiplicity.
    pub roots: Vec<(Point, usize)>,
}

impl Planted {
    /// The polynomial `lead` times the product of x - root.
    pub fn new(roots: impl IntoIterator<Item = Point>, lead: i64) -> Self {
        let (mut counts, mut coefficients) = (BTreeMap::new(), vec![(Rational::from(lead), Rational::new())]);
        for (x, y) in roots {
            coefficients.insert(0, Point::default());
            for k in 0..coefficients.len() - 1 {
                let (re, im) = coefficients[k + 1].clone();
                coefficients[k].0 -= re.clone() * &x - im.clone() * &y;
                coefficients[k].1 -= re * &y + im * &x;
            }
            *counts.entry((x, y)).or_insert(0) += 1;
        }
        // Zero leading coefficients have to be harmless.
        let terms =
            coefficients.into_iter().chain([Point::default()]).enumerate().map(|(k, (re, im))| (k, re, im));
        Self { poly: Polynomial::from_terms(terms).unwrap(), roots: counts.into_iter().collect() }
    }

    pub fn real_roots(&self) -> impl Iterator<Item = &(Point, usize)> {
        self.roots.iter().filter(|(point, _)| point.1 == 0)
    }
}

/// The audit of a long polynomial takes seconds, so a test that calls this for each case has only its first audited.
pub fn audit_only_the_first_case() {
    thread_local!(static IS_FIRST: std::cell::Cell<bool> = const { std::cell::Cell::new(true) });
    let _is_first = IS_FIRST.replace(false);
    #[cfg(feature = "audit")]
    isoroot::audit_this_thread(_is_first);
}

/// Seeded, so that each run tries the same cases. `PROPTEST_CASES` and `PROPTEST_RNG_SEED` override it.
/// With the feature `audit`, every fact that the kernel gives out is decided again.
pub fn config(cases: u32) -> Config {
    #[cfg(feature = "audit")]
    isoroot::audit_this_thread(true);
    let default = Config::default();
    let is_set = |name| std::env::var_os(name).is_some();
    Config {
        cases: if is_set("PROPTEST_CASES") { default.cases } else { cases },
        rng_seed: if is_set("PROPTEST_RNG_SEED") { default.rng_seed } else { RngSeed::Fixed(1970) },
        failure_persistence: None,
        max_shrink_iters: 200,
        ..default
    }
}

pub fn power(base: u32, exponent: i32) -> Rational {
    Rational::from(base).pow(exponent)
}

/// Zero, bisection points, short fractions, and fractions too long to be recognised.
pub fn modest() -> impl Strategy<Value = Rational> + Clone {
    prop_oneof![
        1 => Just(Rational::new()),
        3 => (-16..=16, 0..4u32).prop_map(|(n, shift): (i32, u32)| Rational::from(n) >> shift),
        2 => (-40..=40, 1..12).prop_map(|fraction: (i32, i32)| Rational::from(fraction)),
        4 => any::<i64>().prop_map(|n| Rational::from((n, Integer::from(3).pow(39)))),
    ]
}

/// A few roots that are awkward together.
fn group(far: i32) -> impl Strategy<Value = Vec<Point>> {
    let point = || prop_oneof![modest().prop_map(|x| (x, Rational::new())), (modest(), modest())];
    let gap = move || prop_oneof![Just(far), 10..far].prop_map(|bits| power(2, -bits));
    prop_oneof![
        6 => point().prop_map(|z| vec![z]),
        2 => (point(), 2..5usize).prop_map(|(z, times)| vec![z; times]),
        1 => (1..6usize).prop_map(|times| vec![Point::default(); times]),
        2 => (modest(), modest(), modest()).prop_map(|(x, y, other)| vec![(x.clone(), y), (x, other)]),
        1 => point().prop_map(|(x, y)| vec![(-x.clone(), -y.clone()), (x, y)]),
        2 => (point(), gap(), 2..4).prop_map(|((x, y), gap, count)| (0..count).map(|k| (gap.clone() * k + &x, y.clone())).collect()),
        2 => (modest(), gap()).prop_map(|z| vec![z]),
        1 => (modest(), gap()).prop_map(|(x, gap)| vec![(x.clone(), gap), (x, Rational::new())]),
        1 => (point(), prop_oneof![Just(far * 3 / 2), Just(-far * 3 / 2), -far..far])
            .prop_map(|((x, y), decades)| vec![(x * power(10, decades), y * power(10, decades))]),
    ]
}

/// The point, after its mirror image if the polynomial is to be real.
fn with_mirror((x, y): Point, real: bool) -> impl Iterator<Item = Point> {
    [(real && y != 0).then(|| (x.clone(), -y.clone())), Some((x, y))].into_iter().flatten()
}

/// Real or Gaussian, from up to `groups` groups, with roots as close as 2^-far and as large as 10^(1.5 far).
pub fn planted(groups: usize, far: i32) -> impl Strategy<Value = Planted> {
    let lead = prop_oneof![Just(1), Just(-1), 2..1000i64, -1000..-1i64];
    (prop::collection::vec(group(far), 0..=groups), prop::bool::weighted(0.7), lead).prop_map(
        |(groups, real, lead)| {
            Planted::new(groups.into_iter().flatten().flat_map(|z| with_mirror(z, real)), lead)
        },
    )
}

/// Enough tight clusters to fill the vector lanes: along the axis, across it, or away from it.
pub fn clustered() -> impl Strategy<Value = Planted> {
    let cluster = (modest(), modest(), 40..160i32, 2..4, 0..3).prop_map(|(x, y, depth, count, kind)| {
        let point = |k: i32| match (kind, power(3, -depth) * k) {
            (0, step) => (step + &x, Rational::new()),
            (1, step) => (x.clone(), step),
            (_, step) => (step + &x, y.clone()),
        };
        (0..count).map(point).collect::<Vec<Point>>()
    });
    prop::collection::vec(cluster, 12..24).prop_map(|clusters| {
        Planted::new(clusters.into_iter().flatten().flat_map(|z| with_mirror(z, true)), 1)
    })
}
