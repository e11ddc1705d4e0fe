//! The homology of a simplicial complex that is given by its minimal nonfaces, or by its facets.
//!
//! From nonfaces, it is counted as Hochster's formula does: on n vertices, the reduced homology in dimension
//! n - i - 1 is the Betti number of the nonfaces' ideal in homological degree i, at the product of
//! all the vertices. So a vertex whose removal suspends the complex changes nothing.

mod complex;
mod elimination;
mod faces;
mod facets;
mod large;
mod reductions;
mod small;

pub(super) use complex::Complex;
pub(super) use elimination::check_characteristic;
pub(super) use facets::{FacetList, Listing};
pub(super) use large::Homology;
pub(super) use reductions::Join;
pub(super) use small::add_minimal;
