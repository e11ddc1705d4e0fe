//! Simplicial complexes and graphs. A squarefree ideal stands for the complex whose faces are the sets
//! of variables with their product outside it. The unit ideal has no face, not even the empty one.

mod complements;
mod construction;
mod facets;
mod invariants;
mod methods;

pub use facets::Facets;
