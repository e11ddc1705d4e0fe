//! Hilbert series.

mod diagram_pass;
mod disjoint;
mod expansion;
mod grading;
mod height;
mod methods;
mod multigraded_pass;
mod packed_colon;
mod pivot;
mod route;
mod search;
mod standard_grading;
mod terms;

pub(super) use diagram_pass::Weights;
pub(super) use expansion::Expansion;
pub(super) use grading::Grading;
pub(super) use height::{Height, height_of};
pub(super) use route::{Numerator, followed_by};
pub use standard_grading::HilbertPolynomial;
pub(super) use standard_grading::degree_from_numerator;
