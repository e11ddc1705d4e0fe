//! Irreducible and primary decompositions, Alexander duals and standard pairs.

mod dual_pass;
mod few_facets;
mod methods;
mod pairs_by_corner;
mod polarisation;
mod route;
mod search;
mod standard_pairs;
