//! The kernels of a list of monomials that does not change.

mod frozen_list;
mod kernel;
mod rank_matrix;
mod row_selectors;
mod scan;

pub(crate) use frozen_list::FrozenList;
