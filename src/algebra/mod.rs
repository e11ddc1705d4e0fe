//! The algebra of monomial ideals, with a folder for each subject.
//!
//! In each, `methods` has the public methods of `Ideal`, and `route` chooses between a pass over a
//! diagram and a search on the generators. A search keeps its own stack and counts its work between
//! steps, so one whose turn has ended can go on in the next.

mod arithmetic;
mod betti;
mod closure;
mod complexes;
mod decomposition;
mod dimension;
mod hilbert;
mod homology;
mod lex;
mod linear;
mod modules;
pub(crate) mod of_generators;
mod route;
mod standard;
mod symbolic;

pub use complexes::Facets;
pub use hilbert::HilbertPolynomial;
pub use modules::Submodule;
