//! What Gröbner basis solvers ask beyond membership.

mod signature_criteria;

pub use signature_criteria::{Elements, NewElement};
