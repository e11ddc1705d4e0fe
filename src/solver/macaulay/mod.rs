//! Symbolic preprocessing: the rows and columns of a solver's Macaulay matrices.

mod build;
mod draft;
mod elements;
mod entries;
mod matrix;
mod order;
mod packing;
mod products;
mod sorting;
mod supernodes;
mod supports;
mod table;
mod terms;

pub use build::ReducerRule;
pub use elements::MacaulayBuilder;
pub use matrix::{MacaulayMatrix, MatrixRow};
pub(crate) use matrix::{Pattern, Sharing};
pub(crate) use order::Order;
pub use order::OrderBlock;
pub use table::NO_ROW;
pub(crate) use terms::Terms;
