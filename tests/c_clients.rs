//! Real C programs, compiled against the header and run against the shared library.

mod common;

use std::process::Command;

use common::programs::{build_c, run, run_checked};

#[test]
fn every_function_works() {
    run_checked(&build_c("tests/c/api.c", &[]));
}

#[test]
fn bad_input_gets_a_status_and_a_cause() {
    run_checked(&build_c("tests/c/bad_input.c", &[]));
}

#[test]
fn numbers_pass_to_and_from_the_systems_gmp() {
    run_checked(&build_c("tests/c/host_gmp.c", &["-lgmp"]));
}

fn example(name: &str, libraries: &[&str]) -> String {
    run(&mut Command::new(build_c(&format!("c-examples/{name}.c"), libraries)))
}

#[test]
fn the_first_example_prints_the_roots() {
    assert!(
        example("first_roots", &[])
            .starts_with("1.1673039782614187 +0i\n-0.76488443360058478 -0.35247154603172626i\n")
    );
}

#[test]
fn the_digits_example_prints_a_thousand() {
    let digits = example("thousand_digits", &[]);
    assert_eq!(digits.trim().len(), 1001);
    let (x, poly) =
        (isoroot::parse_rational(&digits).unwrap(), "x^3 - x - 1".parse::<isoroot::Polynomial>().unwrap());
    let half = isoroot::parse_rational("5e-1000").unwrap();
    assert!(poly.sign(&(x.clone() - &half)).unwrap().is_lt() && poly.sign(&(x + half)).unwrap().is_gt());
}
