//! Doubles in, doubles out.

mod common;

use common::planted::config;
use isoroot::{ErrorKind, Options, Polynomial, solve, solve_batch, solve_complex};
use proptest::prelude::*;

fn roots_of(coefficients: &[f64]) -> isoroot::Result<Vec<(f64, f64)>> {
    let (mut re, mut im) = (vec![7.0; coefficients.len()], vec![7.0; coefficients.len()]);
    let count = solve(coefficients, &mut re, &mut im)
        .inspect_err(|_| assert!(re.iter().chain(&im).all(|&x| x == 7.0)))?;
    Ok(re.into_iter().zip(im).take(count).collect())
}

fn coefficient() -> impl Strategy<Value = f64> {
    prop_oneof![4 => -1.0..1.0, 2 => (-3..4).prop_map(f64::from), 1 => (-1.0..1.0, -60..60).prop_map(|(x, e): (f64, i32)| x * 2f64.powi(e))]
}

proptest! {
    #![proptest_config(config(500))]

    /// A factor of high degree keeps the second answer off the path for short polynomials.
    #[test]
    fn the_short_path_agrees_with_the_general_one(parts in prop::collection::vec((coefficient(), coefficient()), 1..34), real in any::<bool>()) {
        let coefficients: Vec<[f64; 2]> = parts.iter().map(|&(re, im)| [re, if real { 0.0 } else { im }]).chain([[1.5, 0.0]]).collect();
        let (mut re, mut im) = (vec![0.0; parts.len()], vec![0.0; parts.len()]);
        prop_assert_eq!(solve_complex(&coefficients, &mut re, &mut im).unwrap(), parts.len());

        let padded: Polynomial = format!("({})(x^67 - 2^6700 + x)", Polynomial::from_complex_f64(&coefficients).unwrap()).parse().unwrap();
        let roots = padded.complex_roots(&Options::new()).unwrap();
        let near = roots.iter().filter(|root| [isoroot::Part::Re, isoroot::Part::Im].iter().all(|&part| root.bounds(part).0.abs() < 1e25));
        let mut expected: Vec<_> = near.flat_map(|root| vec![root.to_f64().unwrap(); root.multiplicity()]).collect();
        expected.sort_by(|a, b| (a.1 != 0.0, a).partial_cmp(&(b.1 != 0.0, b)).unwrap());
        prop_assert_eq!(re.into_iter().zip(im).collect::<Vec<_>>(), expected);
    }
}

#[test]
fn roots_repeat_and_zero_coefficients_are_harmless() {
    assert_eq!(
        roots_of(&[0.0, 0.0, -1.0, 3.0, -3.0, 1.0, 0.0]).unwrap(),
        [(0.0, 0.0), (0.0, 0.0), (1.0, 0.0), (1.0, 0.0), (1.0, 0.0)]
    );
    assert_eq!(roots_of(&[2.0, 0.0, 1.0]).unwrap(), [(0.0, -(2f64.sqrt())), (0.0, 2f64.sqrt())]);
    assert_eq!(roots_of(&[-5.0, 0.0]).unwrap(), []);
    assert_eq!(roots_of(&[-5e-324, 1.0]).unwrap(), [(5e-324, 0.0)]);
}

#[test]
fn failures_leave_the_results_alone() {
    let kind = |coefficients: &[f64]| roots_of(coefficients).unwrap_err().kind();
    assert_eq!([kind(&[]), kind(&[0.0, -0.0])], [ErrorKind::ZeroPolynomial; 2]);
    assert_eq!([kind(&[1.0, f64::NAN, 1.0]), kind(&[f64::INFINITY, 1.0])], [ErrorKind::NotFinite; 2]);
    assert_eq!(
        [kind(&[1e300, 1e-300]), kind(&[1e-300, 1e300]), kind(&[1.0, 1e300, 1e-300])],
        [ErrorKind::Range; 3]
    );
    assert_eq!(
        solve(&[1.0, 2.0, 3.0], &mut [0.0], &mut [0.0; 2]).unwrap_err().kind(),
        ErrorKind::InvalidArgument
    );
}

#[test]
fn a_batch_gives_each_polynomial_its_own_outcome() {
    let mut coefficients: Vec<f64> = (0..3000).flat_map(|k| [f64::from(k), -1.0, 0.25, 1.0]).collect();
    coefficients[6] = f64::NAN;
    let (mut re, mut im) = (vec![0.0; 9000], vec![0.0; 9000]);
    let outcomes =
        solve_batch(&coefficients, 4, Options::new().set_threads(2).unwrap(), &mut re, &mut im).unwrap();
    for (k, (outcome, coefficients)) in outcomes.into_iter().zip(coefficients.chunks(4)).enumerate() {
        assert_eq!(
            outcome.map(|count| (3 * k..3 * k + count).map(|j| (re[j], im[j])).collect()),
            roots_of(coefficients)
        );
    }
}
