//! The kernel of the divisor index, whose entries come and go.

mod bit_matrix;
mod buckets;

pub(crate) use bit_matrix::{BitMatrix, MAX_COLUMNS};
