//! Gradings, and what follows from a Hilbert numerator alone.

mod disjoint;
mod expansion;
mod grading;
mod standard;

pub(crate) use disjoint::disjoint_product;
pub(crate) use expansion::Expansion;
pub(crate) use grading::{Encoding, Grading};
pub use standard::HilbertPolynomial;
pub(crate) use standard::{degree_from_numerator, polynomial_from_numerator, reduced_numerator};
