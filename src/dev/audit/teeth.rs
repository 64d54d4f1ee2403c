//! Shows that the tests would notice an error bound that is missing.

use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::base::audit::ZEROED;

/// Requires `check` to pass, and to fail with each of these allowances set to zero.
pub fn assert_needed(allowances: &[&'static str], check: impl Fn()) {
    check();
    let goes_unnoticed = |name: &&&'static str| {
        ZEROED.set(Some(name));
        let outcome = catch_unwind(AssertUnwindSafe(&check));
        ZEROED.set(None);
        outcome.is_ok()
    };
    let unnoticed: Vec<_> = allowances.iter().filter(goes_unnoticed).collect();
    assert!(unnoticed.is_empty(), "the check passes without {unnoticed:?}");
}
