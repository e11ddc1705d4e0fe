//! Gaussian elimination of sparse matrices modulo a prime, for signature algorithms and for F4.

mod block;
mod echelon;
mod frontier;
mod in_order;
mod lanes;
mod pivots;
mod random;
mod single;
mod step;
#[cfg(test)]
mod tests;
mod workspace;

pub(super) use echelon::{echelon_form, interreduced};
pub(super) use in_order::reduce_in_order;
pub use pivots::ReducedRow;
pub(super) use random::Randomness;
pub use step::{Elimination, SparseMatrix};
pub(super) use workspace::Workspace;
