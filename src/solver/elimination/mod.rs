//! Gaussian elimination of sparse matrices modulo a prime, for signature algorithms and for F4.

mod block;
mod frontier;
mod lanes;
mod pivots;
mod single;

pub use pivots::ReducedRow;
