//! Awkward polynomials through the methods for large input, against the usual ones. The audit checks each fact.

use std::sync::Arc;

use rug::Rational;

use crate::base::audit::IS_EAGER;
use crate::base::control::Control;
use crate::complex::patches::Patchwork;
use crate::dev::audit::assert_needed;
use crate::dev::testing::{Random, poly};
use crate::poly::Poly;
use crate::poly::function::Function;
use crate::poly::product::product;
use crate::{Bound, Method, Options, Polynomial, Region, Roots};

fn eagerly<R>(job: impl FnOnce() -> R) -> R {
    IS_EAGER.set(true);
    let result = std::panic::catch_unwind(std::panic::AssertUnwindSafe(job));
    IS_EAGER.set(false);
    result.unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

fn awkward(random: &mut Random, round: usize) -> Polynomial {
    const FACTORS: [&str; 12] = [
        "1",
        "x^3",
        "(x^2 + 1)^2",
        "(2x - 1)^3",
        "x^2 - x + 1/4 + 1e-30",
        "(x - 1/2)^2 - 1e-24",
        "(25x^2 - 30x + 25)(x + 1)",
        "(x - i)(x - i - 1e-18)",
        "x^2 + 1e-40",
        "(x - 1e30)(x + 3e-20)",
        "x^5 - 1",
        "(x - 1)(x - 2)(x - 3)(x - 4)(x - 5)",
    ];
    let (degree, bits) = (random.between(1, 7) as usize, [2, 8, 40][round % 3]);
    let exact: Poly = product(
        &random.graded_poly(degree, bits, round.is_multiple_of(5)),
        &poly(FACTORS[round % FACTORS.len()]),
    );
    let mut polynomial: Polynomial = "x".parse().unwrap();
    polynomial.poly = Arc::new(exact);
    polynomial
}

fn region(random: &mut Random) -> Region {
    let kind = random.between(0, 6);
    let mut number = |low, high| Rational::from((random.between(low, high), 4));
    let (x, y, side) = (number(-5, 5), number(-5, 5), number(0, 8));
    match kind {
        0 => Region::disk(0, 0, 1),
        1 => Region::rectangle((Bound::NegativeInfinity, 0), (Bound::NegativeInfinity, Bound::Infinity)),
        2 => Region::disk(Rational::from((1, 2)), 0, side >> 40u32),
        3 | 4 => Region::disk(x, y, side),
        _ => Region::rectangle((x.clone(), x + &side), (y.clone(), y + side * 2u32)),
    }
    .unwrap()
}

/// Correctly rounded, so the same whichever way they were found.
fn summary(roots: Roots) -> Vec<String> {
    let line = |root: crate::Root| {
        format!("{:?} {} {}", root.to_f64().unwrap(), root.multiplicity(), root.is_real())
    };
    let mut lines: Vec<String> = roots.iter().map(line).collect();
    lines.sort();
    lines
}

#[test]
fn cells_find_what_the_secular_solver_finds() {
    let mut random = Random::new(40);
    for round in 0..120 {
        let polynomial = awkward(&mut random, round);
        let solve = || summary(polynomial.complex_roots(&Options::new()).unwrap());
        assert_eq!(eagerly(solve), solve(), "{polynomial}");
    }
}

#[test]
fn patches_find_what_is_in_a_region() {
    assert_needed(&["likeness", "patch root"], || {
        let mut random = Random::new(41);
        for round in 0..36 {
            let (polynomial, region) = (awkward(&mut random, round), region(&mut random));
            let solve = || summary(polynomial.complex_roots_in(&region, &Options::new()).unwrap());
            assert_eq!(eagerly(solve), solve(), "{polynomial} in {region:?}");
        }
    });
}

#[test]
fn counts_along_the_boundary_are_those_of_routh_and_hurwitz() {
    let mut random = Random::new(42);
    for round in 0..36 {
        let (polynomial, region) = (awkward(&mut random, round), region(&mut random));
        let mut options = Options::new();
        options.set_method(Method::RouthHurwitz);
        let classical = polynomial.count_in(&region, &options).unwrap();
        let found = eagerly(|| polynomial.count_in(&region, &Options::new())).unwrap();
        assert_eq!(found, classical, "{polynomial} in {region:?}");
    }
}

#[test]
fn the_winding_number_counts_roots_that_were_never_found() {
    let function = Function::new(Arc::new(poly("(9x^2 + 3x + 1)(16x^2 - 1)(8x - i)(x^2 + 100)(x - 70)")));
    let (region, control) = (Region::disk(0, 0, 10).unwrap(), Control::default());
    let patchwork = eagerly(|| Patchwork::plan(&function, &region.0, true, &control)).unwrap().unwrap();
    let near = patchwork.finish().unwrap().unwrap();
    assert_eq!((near.further, near.roots.len()), (5, 2));
}
