//! Gaussian elimination of sparse matrices modulo a prime, for signature algorithms and for F4.

mod frontier;
mod pivots;
mod single;

pub use pivots::ReducedRow;
