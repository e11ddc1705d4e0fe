//! The Krull dimension and the degree.

mod degree;
mod diagram_pass;
mod methods;
mod route;
mod search;

pub(super) use diagram_pass::best_scores;
