//! Hilbert series.

mod diagram_pass;
mod disjoint;
mod expansion;
mod grading;
mod methods;
mod multigraded_pass;
mod route;
mod search;
mod standard_grading;
mod terms;

pub(super) use expansion::Expansion;
pub(super) use grading::Grading;
pub use standard_grading::HilbertPolynomial;
