//! The kernels of a diagram.

mod batch_table;
mod dense_rows;
mod rank_table;

pub(crate) use batch_table::BatchTable;
pub(crate) use dense_rows::DenseRows;
pub(crate) use rank_table::RankTable;
