//! Sets of roots, and the fact that none is missing.
//!
//! Disjoint enclosures that each hold a root, and are as many as the degree, hold one simple root each and all there are.

use std::sync::Arc;

use super::isolated::Isolated;
use crate::base::audit::audit;
use crate::poly::function::Function;

/// Which roots are sought.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Field {
    Real,
    Complex,
}

/// Different roots of one function. Of a real function's pairs, it has the upper roots.
pub(crate) struct Distinct {
    pub(super) function: Arc<Function>,
    pub(super) roots: Vec<Isolated>,
}

impl Distinct {
    pub fn none(function: &Arc<Function>) -> Self {
        Self { function: function.clone(), roots: Vec::new() }
    }

    /// How many roots the function has besides these and their mirror images.
    pub fn missing(&self) -> usize {
        self.function.poly.degree()
            - self.roots.iter().map(|root| 1 + usize::from(root.is_paired())).sum::<usize>()
    }

    /// Gives itself back if any root is missing.
    pub fn into_census(self) -> Result<Census, Self> {
        if self.missing() > 0 {
            return Err(self);
        }
        audit!(are_different_roots(&self.function.poly, &self.roots));
        Ok(Census { found: self, field: Field::Complex })
    }
}

/// All roots of one function in a field. They are simple.
pub(crate) struct Census {
    found: Distinct,
    field: Field,
}

impl Census {
    pub(super) fn of_real_roots(function: &Arc<Function>, roots: Vec<Isolated>) -> Self {
        audit!(has_real_roots(&function.poly, roots.len()));
        Self { found: Distinct { function: function.clone(), roots }, field: Field::Real }
    }

    pub fn into_distinct(self) -> Distinct {
        self.found
    }

    /// The roots, for whoever asks about this function and field.
    pub fn about(self, function: &Arc<Function>, field: Field) -> Vec<Isolated> {
        assert!(
            Arc::ptr_eq(&self.found.function, function) && self.field == field,
            "the census is another's"
        );
        self.found.roots
    }
}
