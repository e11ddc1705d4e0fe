//! What Gröbner basis solvers ask beyond membership.

mod bases;
mod elimination;
mod leading_matrix;
mod macaulay;
mod pairs;
mod signature_criteria;
mod signatures;

pub use bases::{KeyedElement, PolynomialBasis, SignatureChoices, SolveCounts, System};
pub use elimination::{Elimination, ReducedRow, SparseMatrix};
pub use macaulay::{MacaulayBuilder, MacaulayMatrix, MatrixRow, NO_ROW, OrderBlock, ReducerRule};
pub use pairs::{CriticalPair, CriticalPairs, Element};
pub use signature_criteria::{Elements, NewElement};
pub use signatures::{
    ModuleOrder, RewriteOrder, Selection, SignatureElement, SignatureRun, TestCount, TestCounts,
};
