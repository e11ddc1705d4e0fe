//! Gaussian elimination of sparse matrices modulo a prime, for signature algorithms and for F4.

mod block;
mod echelon;
mod frontier;
mod in_order;
mod lanes;
mod ledger;
mod pipeline;
mod pivots;
mod random;
mod remainders;
mod rows;
mod single;
mod step;
mod supernodes;
#[cfg(test)]
mod tests;
mod workspace;

pub(crate) use echelon::{echelon_form, echelon_form_and_origins};
pub(crate) use in_order::reduce_in_order;
pub(crate) use ledger::RowOperations;
pub(crate) use random::Randomness;
pub(crate) use remainders::{interreduced, remainders};
pub use rows::ReducedRow;
pub(crate) use rows::{MonicMatrix, change_each};
pub use step::{Elimination, SparseMatrix};
pub(crate) use workspace::Workspace;
