//! All the work on monomials of a signature algorithm that reduces by matrices.

mod basis;
mod choices;
mod criteria;
mod new_pairs;
mod next_matrix;
mod ordering;
mod queue;
mod run;
mod selection;
mod tally;

pub(crate) use choices::SelectionKey;
pub use choices::{KeyedPair, ModuleOrder, RewriteOrder, Selection};
pub(crate) use next_matrix::ReducedBy;
pub use run::{SignatureElement, SignatureRun};
pub use tally::{TestCount, TestCounts};
