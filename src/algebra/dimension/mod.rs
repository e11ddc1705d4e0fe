//! The Krull dimension and the degree.

mod degree;
mod diagram_pass;
mod graph;
mod methods;
mod route;
mod search;
mod vertex_cover;

pub(super) use diagram_pass::best_scores;
