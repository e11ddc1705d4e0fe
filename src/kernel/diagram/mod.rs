//! The kernels of a diagram.

mod batch_table;
mod dense_rows;
mod rank_table;

pub(crate) use batch_table::Lanes;
pub(crate) use dense_rows::Rows;
pub(crate) use rank_table::Strides;
