//! The families of polynomials that the benchmarks share.
#![allow(dead_code)]

use isoroot::{Integer, Polynomial};
use rug::rand::RandState;

pub fn random(degree: usize, bits: u32) -> Polynomial {
    let mut state = RandState::new();
    let mut coefficient =
        || Integer::from(Integer::random_bits(bits + 1, &mut state)) - (Integer::from(1) << bits);
    Polynomial::from_integers((0..=degree).map(|_| coefficient())).unwrap()
}

pub fn chebyshev(degree: usize) -> Polynomial {
    let (mut previous, mut current) = (vec![Integer::from(1)], vec![Integer::ZERO, Integer::from(1)]);
    for _ in 1..degree {
        let mut next: Vec<Integer> =
            [Integer::ZERO].iter().chain(&current).map(|a| Integer::from(a * 2)).collect();
        next.iter_mut().zip(previous).for_each(|(a, b)| *a -= b);
        (previous, current) = (current, next);
    }
    Polynomial::from_integers(current).unwrap()
}

/// Times n!, which clears the denominators.
pub fn laguerre(n: u32) -> Polynomial {
    let size =
        |k| Integer::from(Integer::binomial_u(n, k)) * (k + 1..=n).map(Integer::from).product::<Integer>();
    Polynomial::from_integers((0..=n).map(|k| if k % 2 == 0 { size(k) } else { -size(k) })).unwrap()
}

pub fn wilkinson(degree: u32) -> Polynomial {
    (1..=degree).map(|k| format!("(x - {k})")).collect::<String>().parse().unwrap()
}

pub fn mignotte(degree: u32) -> Polynomial {
    format!("x^{degree} - 2(5x - 1)^2").parse().unwrap()
}

pub fn mandelbrot(steps: usize) -> Polynomial {
    (0..steps).fold("1".to_string(), |inner, _| format!("x({inner})^2 + 1")).parse().unwrap()
}
