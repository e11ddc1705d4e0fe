//! Gaussian elimination of sparse matrices modulo a prime, for signature algorithms and for F4.

mod block;
mod frontier;
mod in_order;
mod lanes;
mod pivots;
mod single;
mod workspace;

pub(super) use in_order::reduce_in_order;
pub use pivots::ReducedRow;
pub(super) use workspace::Workspace;
