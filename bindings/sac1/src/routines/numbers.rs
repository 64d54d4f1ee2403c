//! Integers and rationals.

use std::cmp::Ordering;

use isoroot::{Integer, Rational};

use crate::algebra::{logarithms, over_common_denominator};
use crate::call::{Out, routines, set_all};
use crate::cells::heap;
use crate::polynomial::Integral;
use crate::stop::require;
use crate::values::{List, Load, ratio};
use crate::writer::codes;

fn divided(a: Integer, b: Integer) -> [Integer; 2] {
    require(b != 0, "the divisor is zero");
    a.div_rem(b).into()
}

routines! {
    /// a + b.
    fn isum_(a: Integer, b: Integer) -> Integer { a + b }
    /// a - b.
    fn idif_(a: Integer, b: Integer) -> Integer { a - b }
    /// -a.
    fn ineg_(a: Integer) -> Integer { -a }
    /// |a|.
    fn iabsl_(a: Integer) -> Integer { a.abs() }
    /// The sign.
    fn isignl_(a: Integer) -> Ordering { a.cmp0() }
    /// The sign of a - b.
    fn icomp_(a: Integer, b: Integer) -> Ordering { a.cmp(&b) }
    /// a b.
    fn iprod_(a: Integer, b: Integer) -> Integer { a * b }
    /// The quotient, rounded towards zero.
    fn iq_(a: Integer, b: Integer) -> Integer {
        let [quotient, _] = divided(a, b);
        quotient
    }
    /// The list of quotient and remainder.
    fn iqr_(a: Integer, b: Integer) -> [Integer; 2] { divided(a, b) }
    /// IQR, for a divisor of one digit.
    fn iqrs_(a: Integer, b: Integer) -> [Integer; 2] { divided(a, b) }
    /// The greatest common divisor.
    fn igcd_(a: Integer, b: Integer) -> Integer { a.gcd(&b) }
    /// The greatest common divisor and the cofactors.
    fn igcdcf_(a: Integer, b: Integer, gcd: Out<Integer>, a_over: Out<Integer>, b_over: Out<Integer>) {
        let common = a.clone().gcd(&b);
        let [a, b] = [a, b].map(|n| if common == 0 { n } else { n / &common });
        set_all([gcd, a_over, b_over], [common, a, b]);
    }
    /// a b + c for FORTRAN integers b and c. It uses up a.
    fn imadd_(a: List, b: i64, c: i64) -> Integer {
        let result = Integer::load(a.0) * b + c;
        heap().erase(a.0);
        result
    }
    /// Replaces a by a b + c.
    fn czimad_(a: Out<Integer>, b: i64, c: i64) { a.replace(a.get() * b + c) }
    /// Replaces a by its product with a FORTRAN integer.
    fn imfi_(a: Out<Integer>, b: i64) { a.replace(a.get() * b) }
    /// The character codes of the sign and the decimal digits.
    fn ibtod_(a: Integer) -> Vec<i64> { codes(&format!("{a:+}")) }
    /// The floor and the ceiling of log2 |a|.
    fn elpof2_(a: Integer, floor: Out<i64>, ceiling: Out<i64>) { set_all([floor, ceiling], logarithms(&a)) }
    /// The floor of log2 a.
    fn flog2_(a: Integer) -> i64 {
        require(a > 0, "the integer is not positive");
        logarithms(&a)[0]
    }
    /// An integer as a rational.
    fn rpoly_(a: Integral) -> Rational {
        require(a.variable.is_none(), "rational functions are not supported");
        a.term(0).0.into()
    }
    /// a / 1.
    fn rnint1_(a: Integer) -> Rational { a.into() }
    /// a / b.
    fn rnint2_(a: Integer, b: Integer) -> Rational { if a == 0 { a.into() } else { ratio(a, b) } }
    /// a / b for FORTRAN integers.
    fn rnum_(a: i64, b: i64) -> Rational { ratio(a.into(), b.into()) }
    /// a + b.
    fn rsum_(a: Rational, b: Rational) -> Rational { a + b }
    /// a - b.
    fn rdif_(a: Rational, b: Rational) -> Rational { a - b }
    /// -a.
    fn rneg_(a: Rational) -> Rational { -a }
    /// a b.
    fn rprod_(a: Rational, b: Rational) -> Rational { a * b }
    /// a / b.
    fn rq_(a: Rational, b: Rational) -> Rational {
        require(b != 0, "the divisor is zero");
        a / b
    }
    /// (a + b) / 2.
    fn rnaver_(a: Rational, b: Rational) -> Rational { (a + b) / 2u32 }
    /// The sign of a - b.
    fn rcomp_(a: Rational, b: Rational) -> Ordering { a.cmp(&b) }
    /// r = a / c and s = b / c with the least c, or three zeros.
    fn czrpcd_(r: Rational, s: Rational, a: Out<Integer>, b: Out<Integer>, c: Out<Integer>) {
        let any = r != 0 || s != 0;
        let (numerators, common) = over_common_denominator(&[r, s]);
        set_all([a, b, c], [numerators[0].clone(), numerators[1].clone(), common * u32::from(any)]);
    }
    /// The coprime integers that are a positive multiple of these rationals.
    fn czrtic_(numbers: Vec<Rational>) -> Vec<Integer> {
        require(numbers.iter().all(|r| *r != 0), "a rational is zero");
        let numerators = over_common_denominator(&numbers).0;
        let common = numerators.iter().fold(Integer::new(), |common, n| common.gcd(n));
        numerators.into_iter().map(|n| n / &common).collect()
    }
}
