//! The remainder sequences of 1973, as degrees and signs or residues of the outer coefficients.

use std::cmp::Ordering;

use isoroot::Bound;
use isoroot::internals::{Arithmetic, Field, Sequence};

use super::sturm::check_pair;
use crate::call::{Out, core, routines, set_all};
use crate::common::method;
use crate::images::{Image, Supply, degrees, lucky_sequences, negative_sequence};
use crate::polynomial::Integral;
use crate::stop::require;

/// What METHOD, in COMMON /TR6/, asks for.
pub fn arithmetic() -> Arithmetic {
    require(matches!(method().get(), 0 | 1), "METHOD, in COMMON /TR6/, is neither 0 nor 1");
    if method().get() == 0 { Arithmetic::Integer } else { Arithmetic::Modular(None) }
}

fn sequence(a: &Integral, b: &Integral, arithmetic: &Arithmetic) -> Sequence {
    let [first, second] = check_pair(a, b);
    core(|control| Sequence::of_pair(first, second, arithmetic, control))
}

fn set_signs(
    sequence: &Sequence,
    with_trailing: bool,
    degrees: Out<Vec<usize>>,
    signs: [Out<Vec<Ordering>>; 2],
) {
    let at = |x: Bound| {
        core(|control| (0..sequence.degrees().len()).map(|k| sequence.sign(k, &x, control)).collect())
    };
    degrees.set(sequence.degrees());
    set_all(signs, [at(Bound::Infinity), if with_trailing { at(0.into()) } else { Vec::new() }]);
}

/// The leading and the trailing coefficients of the natural pseudo-subresultant sequence, from the negative one.
///
/// The remainders differ by the signs s = +, +, -, -, ..., and each multiplier by (s_(k-1) s_k)^(gap + 1) more
/// than the one before.
fn natural_ends(field: Field, negative: &[Image], with_trailing: bool) -> [Vec<u64>; 2] {
    let (mut ends, mut multiplier_negated) = ([Vec::new(), Vec::new()], false);
    for (k, image) in negative.iter().enumerate() {
        if k >= 2 && k % 2 == 1 && (negative[k - 2].degree() - negative[k - 1].degree()).is_multiple_of(2) {
            multiplier_negated = !multiplier_negated;
        }
        let signed = |a| if multiplier_negated != (k % 4 >= 2) { field.negate(a) } else { a };
        ends[0].push(signed(image.leading()));
        ends[1].extend(with_trailing.then(|| signed(image.trailing())));
    }
    ends
}

routines! {
    /// The degrees and the signs of the leading and, if asked for, trailing coefficients of a negative sequence.
    fn cznprs_(a: Integral, b: Integral, with_trailing: bool, n: Out<Vec<usize>>, s: Out<Vec<Ordering>>, t: Out<Vec<Ordering>>) {
        set_signs(&sequence(&a, &b, &Arithmetic::Integer), with_trailing, n, [s, t]);
    }
    /// CZNPRS, modulo primes.
    fn cznmrs_(a: Integral, b: Integral, with_trailing: bool, n: Out<Vec<usize>>, s: Out<Vec<Ordering>>, t: Out<Vec<Ordering>>) {
        set_signs(&sequence(&a, &b, &Arithmetic::Modular(None)), with_trailing, n, [s, t]);
    }
    /// The sign variations at minus infinity, at zero if asked for, and at infinity.
    fn cznvss_(a: Integral, b: Integral, at_zero: bool, h: Out<usize>, k: Out<usize>, l: Out<usize>) {
        let sequence = sequence(&a, &b, &arithmetic());
        let at = |x: Bound| core(|control| sequence.variations(&x, control));
        set_all([h, k, l], [at(Bound::NegativeInfinity), if at_zero { at(0.into()) } else { 0 }, at(Bound::Infinity)]);
    }
    /// The degrees and outer coefficients of the natural pseudo-subresultant sequence over GF(p).
    fn czcprs_(p: Field, a: Image, b: Image, with_trailing: bool, n: Out<Vec<usize>>, c: Out<Vec<u64>>, d: Out<Vec<u64>>) {
        let negative = negative_sequence(p, [a, b]);
        n.set(degrees(&negative));
        set_all([c, d], natural_ends(p, &negative, with_trailing));
    }
    /// CZCPRS for `count` primes that give the highest degrees.
    fn czsprs_(a: Integral, b: Integral, count: usize, with_trailing: bool, n: Out<Vec<usize>>, primes: Out<Vec<Field>>, c: Out<Vec<Vec<u64>>>, d: Out<Vec<Vec<u64>>>) {
        require(count > 0, "no prime is asked for");
        let kept = lucky_sequences(check_pair(&a, &b), count, &mut Supply::of_all());
        let ends = kept.iter().map(|(p, negative)| natural_ends(*p, negative, with_trailing).into());
        let (leading, trailing) = ends.collect::<Vec<(_, _)>>().into_iter().unzip();
        n.set(degrees(&kept[0].1));
        primes.set(kept.iter().map(|image| image.0).collect());
        set_all([c, d], [leading, if with_trailing { trailing } else { Vec::new() }]);
    }
}
