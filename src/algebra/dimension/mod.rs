//! The Krull dimension and the degree.

mod diagram_pass;
mod route;
mod search;

pub(super) use diagram_pass::{best_scores, measure};
