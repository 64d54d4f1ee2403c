//! Narrowing the rectangle around a root: Newton's method where it works, subdivision until it does.

use crate::arith::range::Enclosure;
use crate::base::control::Control;
use crate::base::error::Result;
use crate::proof::newton::Function;
use crate::proof::squares::Quadtree;

/// Narrows both sides to 2^log_width at most. The closed rectangle holds exactly one root, simple and inside.
pub(crate) fn narrow(
    function: &Function,
    enclosure: &mut Enclosure,
    log_width: i64,
    control: &Control,
) -> Result<()> {
    let mut levels = 4;
    while enclosure.log_width() > log_width {
        let goal = log_width.min(enclosure.log_width() - 8) - 2;
        let found = function.converge(enclosure.centre(goal), enclosure.log_width(), goal, control)?;
        let candidate = found.map(|(disc, _)| Enclosure::around(&disc.centre, disc.log_radius));
        *enclosure = match candidate.filter(|candidate| covers(enclosure, candidate)) {
            Some(candidate) => candidate,
            None => by_subdivision(function, enclosure, levels, control)?,
        };
        levels *= 2;
    }
    Ok(())
}

fn covers(outer: &Enclosure, inner: &Enclosure) -> bool {
    outer.re.covers(&inner.re) && outer.im.covers(&inner.im)
}

/// Goes at least `levels` down, and on until the squares lie within the enclosure.
fn by_subdivision(
    function: &Function,
    enclosure: &Enclosure,
    levels: usize,
    control: &Control,
) -> Result<Enclosure> {
    let mut squares = Quadtree::around(function.evaluator(), enclosure);
    for level in 1.. {
        squares.subdivide(control)?;
        if level >= levels && covers(enclosure, &squares.hull()) {
            break;
        }
    }
    Ok(squares.hull())
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::arith::dyadic::Dyadic;
    use crate::arith::range::Range;
    use crate::dev::testing::{holds, poly};

    #[test]
    fn keeps_to_its_root_when_newton_would_leave() {
        // The centre is nearer to the root outside.
        let function = Function::new(Arc::new(poly("(x - 1/30 - 31i/30)(x - 1/2 - 201i/100)(x + 5)")));
        let side = |low, high| Range::Open(Dyadic::small(low, 0), Dyadic::small(high, 0));
        let mut enclosure = Enclosure { re: side(0, 1), im: side(1, 2) };
        narrow(&function, &mut enclosure, -200, &Control::default()).unwrap();
        assert!(enclosure.log_width() <= -200 && holds(&enclosure, ("1/30", "31/30")));
    }
}
