//! What Gröbner basis solvers ask beyond membership.

pub(crate) mod elimination;
pub mod figures;
mod leading_matrix;
pub(crate) mod macaulay;
pub(crate) mod pairs;
pub(crate) mod sharing;
pub(crate) mod signature_criteria;
pub(crate) mod signatures;
