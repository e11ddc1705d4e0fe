//! All the work on monomials of a signature algorithm that reduces by matrices.

mod basis;
mod choices;
mod criteria;
mod new_pairs;
mod next_matrix;
mod queue;
mod run;
mod selection;
mod tally;

pub use basis::ModuleOrder;
pub use choices::{RewriteOrder, Selection};
pub use run::{SignatureElement, SignatureRun};
pub use tally::{TestCount, TestCounts};
