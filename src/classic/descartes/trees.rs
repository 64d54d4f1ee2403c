//! The ways to keep the tree, and exact coefficients.

use std::cmp::Ordering;
use std::collections::VecDeque;

use rug::{Assign, Integer};

use super::{Node, Number, Tree, copied, halve, translate};
use crate::base::control::Control;
use crate::base::error::Result;
use crate::base::limbs::Limbs;
use crate::poly::{INTEGER_BYTES, bytes};

/// Each waiting node has its polynomial.
pub(super) struct Stored {
    waiting: VecDeque<(Node, Vec<Integer>)>,
    current: Vec<Integer>,
    depth_first: bool,
}

impl Stored {
    pub fn new(poly: Vec<Integer>, depth_first: bool) -> Self {
        Self { waiting: [(Node::default(), poly)].into(), current: Vec::new(), depth_first }
    }
}

impl Tree for Stored {
    type Number = Integer;

    fn next(&mut self, _: &Control) -> Result<Option<(Node, &[Integer])>> {
        let Some((node, poly)) = self.waiting.pop_front() else { return Ok(None) };
        self.current = poly;
        Ok(Some((node, &self.current)))
    }

    fn split(&mut self, node: &Node, control: &Control) -> Result<()> {
        control.require_memory(
            bytes(&self.current) * self.waiting.len() as f64 + 2.0 * Integer::grown_bytes(&self.current),
        )?;
        let mut left = std::mem::take(&mut self.current);
        halve(&mut left, control)?;
        let mut right = copied(&left, control)?;
        translate(&mut right, control)?;
        let children = node.children().into_iter().zip([left, right]);
        if self.depth_first {
            children.rev().for_each(|child| self.waiting.push_front(child))
        } else {
            self.waiting.extend(children)
        }
        Ok(())
    }
}

/// Depth first, making each node's polynomial from the one before (getNodeRel).
pub(super) struct OnePolynomial<N> {
    waiting: Vec<Node>,
    /// The depth of the node that `current` belongs to, once one was taken.
    depth: Option<usize>,
    current: Vec<N>,
}

impl<N> OnePolynomial<N> {
    pub fn new(root: Node, poly: Vec<N>) -> Self {
        Self { waiting: vec![root], depth: None, current: poly }
    }
}

impl<N: Number> Tree for OnePolynomial<N> {
    type Number = N;

    /// The next node is the left child, or lies just to the right (proposition 8).
    fn next(&mut self, control: &Control) -> Result<Option<(Node, &[N])>> {
        let Some(node) = self.waiting.pop() else { return Ok(None) };
        match self.depth.replace(node.depth) {
            None => {}
            Some(depth) if node.depth > depth => halve(&mut self.current, control)?,
            Some(depth) if node.depth == depth => translate(&mut self.current, control)?,
            Some(depth) => N::jump(&mut self.current, depth - node.depth, control)?,
        }
        Ok(Some((node, &self.current)))
    }

    fn split(&mut self, node: &Node, control: &Control) -> Result<()> {
        control.require_memory(N::grown_bytes(&self.current))?;
        self.waiting.extend(node.children().into_iter().rev());
        Ok(())
    }
}

impl Number for Integer {
    fn add(&mut self, other: &Self) {
        *self += other;
    }

    fn limbs(&self) -> usize {
        self.limb_slice().len()
    }

    /// A shift of the polynomial or of its reverse spreads the longest coefficient to the others.
    fn grown_bytes(poly: &[Self]) -> f64 {
        let longest = poly.iter().map(Self::limbs).max().unwrap_or(0);
        poly.len() as f64 * (INTEGER_BYTES + (8 * longest + poly.len() / 8) as f64)
    }

    fn double(&mut self, bits: usize) {
        *self <<= bits;
    }

    fn sign(&self) -> Option<Ordering> {
        Some(self.cmp0())
    }

    /// HTranslate. The result is known to be integral, so the shift may round all but `guard` bits away.
    ///
    /// Each rounding errs by less than 1, which adds up to less than 2^h (1 + 2^-h)^(n+1). The paper's guard
    /// takes log2 (1 + 2^-h) for 2^-h; it is up to 1.45 times that.
    fn jump(poly: &mut [Self], height: usize, control: &Control) -> Result<()> {
        let (length, mut part) = (poly.len(), Integer::new());
        let guard = height + 2 + (3 * length).checked_shr(height as u32 + 1).unwrap_or(0) + 1;
        for (k, a) in poly.iter_mut().rev().enumerate() {
            control.spend(a.limbs() + guard / 64)?;
            if guard >= height * k { *a <<= guard - height * k } else { *a >>= height * k - guard }
        }
        for done in 0..length {
            for k in (done + 1..length).rev() {
                control.spend(2 * poly[k].limbs())?;
                part.assign(&poly[k] >> height);
                poly[k - 1] += &part;
            }
        }
        let half = Integer::from(1) << (guard - 1);
        for a in poly {
            control.spend(a.limbs())?;
            *a += &half;
            *a >>= guard;
            a.shrink_to_fit();
        }
        Ok(())
    }
}
