//! What Gröbner basis solvers ask beyond membership.

mod pairs;
mod signature_criteria;

pub use pairs::{CriticalPair, CriticalPairs, Element};
pub use signature_criteria::{Elements, NewElement};
