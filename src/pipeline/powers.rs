//! From the roots y of q to the roots x of q(x^k).

use std::sync::Arc;

use rug::Float;
use rug::float::{self, Constant, FreeCache};

use super::order::{arrange, try_order};
use super::{Field, refine};
use crate::arith::big_complex::BigComplex;
use crate::arith::dyadic::{Dyadic, Round};
use crate::arith::range::{Enclosure, Goal, Range};
use crate::base::control::Control;
use crate::base::error::Result;
use crate::poly::Poly;
use crate::poly::function::Function;
use crate::proof::isolated::Isolated;

/// Beyond this, Newton's method on the polynomial is cheaper than sines and cosines.
const MOST_TRIGONOMETRIC_BITS: i64 = 256;

/// `roots` are all those of `poly` in the field, and simple.
///
/// Each new enclosure holds a root and together they account for all, so if they are disjoint each isolates one.
pub(super) fn lift(
    poly: &Poly,
    mut roots: Vec<Isolated>,
    stride: usize,
    field: Field,
    goal: Goal,
    control: &Control,
) -> Result<Vec<Isolated>> {
    if field == Field::Real && stride.is_multiple_of(2) {
        roots.retain(|root| Range::ZERO.precedes(&root.enclosure().re));
    }
    let factor = Function::new(Arc::new(poly.stretched(stride)));
    let mut bits = match goal {
        Goal::Bits(bits) if field == Field::Real => bits.max(53) + 4,
        Goal::Bits(bits) => bits.clamp(53, MOST_TRIGONOMETRIC_BITS) + 6,
        _ => 55,
    };
    loop {
        refine(&mut roots, Goal::Bits(bits.min(crate::base::limits::MOST_BITS)), control)?;
        if poly.is_real() {
            arrange(&mut roots, control)?;
        }
        control.require_memory(roots.len() as f64 * stride as f64 * (400.0 + bits as f64 / 2.0))?;
        let mut enclosures = Vec::new();
        for root in &roots {
            let enclosure = root.enclosure();
            let known =
                if enclosure.is_exact() { bits + 8 } else { enclosure.log_size() - enclosure.log_width() };
            let on_axis = poly.is_real() && enclosure.is_real();
            if on_axis {
                enclosures.extend(real_roots(&enclosure.re, stride, known).into_iter().map(Enclosure::real));
            }
            if field == Field::Complex && !(on_axis && stride == 2 && Range::ZERO.precedes(&enclosure.re)) {
                other_roots(enclosure, stride, known, (poly.is_real(), on_axis), &mut enclosures, control)?;
            }
        }
        let mut lifted: Vec<Isolated> =
            enclosures.into_iter().map(|enclosure| Isolated::new(enclosure, &factor)).collect();
        if lifted.iter().all(|root| !root.is_paired() || Range::ZERO.precedes(&root.enclosure().im))
            && try_order(&mut lifted).is_ok()
        {
            return Ok(lifted);
        }
        bits *= 2;
    }
}

/// x / 2^shift. MPFR's exponents are short, so a multiple of k is taken out of them before a k-th root.
fn to_float(x: &Dyadic, shift: i64, precision: u32, round: float::Round) -> Float {
    let exponent = (x.exponent() - shift).clamp(i32::MIN.into(), i32::MAX.into()) as i32;
    Float::with_val_round(precision, &*x.mantissa(), round).0 << exponent
}

fn to_dyadic(x: &Float, shift: i64) -> Dyadic {
    x.to_integer_exp()
        .map_or(Dyadic::ZERO, |(mantissa, exponent)| Dyadic::new(mantissa, i64::from(exponent) + shift))
}

/// The real k-th roots of a number in `range`, which is clear of zero and known to `bits`.
///
/// MPFR rounds the root of the low end down, by less than 2^-bits of it in all. The high end is less than
/// 2^(1 - bits) of it further on, and so is its root.
fn real_roots(range: &Range, k: usize, bits: i64) -> Vec<Range> {
    if range.precedes(&Range::ZERO) {
        return if k % 2 == 1 {
            vec![real_roots(&range.negated(), k, bits)[0].negated()]
        } else {
            Vec::new()
        };
    }
    let low = range.low().round(range.low().top() - bits - 4, Round::Down);
    let scale = low.top().div_euclid(k as i64);
    let mut root = to_float(&low, scale * k as i64, bits as u32 + 8, float::Round::Down);
    let is_exact = root.root_round(k as u32, float::Round::Down).is_eq() && *range == Range::Point(low);
    let root = to_dyadic(&root, scale);
    let step = Dyadic::power_of_two(root.top() - bits);
    let positive = if is_exact {
        Range::Point(root)
    } else {
        Range::Open(&root - &step, &root + &(&step * &Dyadic::small(3, 0)))
    };
    if k % 2 == 1 { vec![positive] } else { vec![positive.negated(), positive] }
}

/// The k-th roots of the number in `enclosure`, which is known to `bits`. With a real polynomial they are
/// mirrored into the upper half-plane; if the number is on the axis too, only those above it are wanted.
///
/// The centre is within 2^-bits of the number in relative terms, and so are its k-th roots of theirs. Fewer
/// than 40 roundings, counting the angle's eight times, add less than 2^-bits again.
fn other_roots(
    enclosure: &Enclosure,
    k: usize,
    bits: i64,
    (is_real, on_axis): (bool, bool),
    found: &mut Vec<Enclosure>,
    control: &Control,
) -> Result<()> {
    let (scale, precision) = (enclosure.log_size().div_euclid(k as i64), bits as u32 + 8);
    let mut centre = enclosure.centre(enclosure.log_size() - bits - 4);
    centre.round(enclosure.log_size() - bits - 4);
    let [x, y] = [centre.re(), centre.im()]
        .map(|part| to_float(&part, scale * k as i64, precision, float::Round::Nearest));
    let (modulus, angle) = (x.clone().hypot(&y).root(k as u32), y.atan2(&x));
    let (turn, half_turns) =
        (Float::with_val(precision, Constant::Pi) * 2u32, usize::from(centre.re.is_negative()));
    let log_radius = to_dyadic(&modulus, scale).top() + 1 - bits;
    let wanted = |j: &usize| !on_axis || (1..k).contains(&(2 * j + half_turns));
    let outcome = (0..k).filter(wanted).try_for_each(|j| {
        let (sin, cos) = ((turn.clone() * j as u64 + &angle) / k as u64).sin_cos(Float::new(precision));
        let im = if is_real { sin.abs() } else { sin } * &modulus;
        found.push(Enclosure::around(
            &BigComplex::from_parts(&to_dyadic(&(cos * &modulus), scale), &to_dyadic(&im, scale)),
            log_radius,
        ));
        control.check()
    });
    // MPFR keeps pi for each thread, and would leak it when the caller's thread ends.
    float::free_cache(FreeCache::Local);
    outcome
}
