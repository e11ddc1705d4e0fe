//! The integral closure: the monomials in the Newton polyhedron of the generators.

mod methods;
mod polyhedron;
mod walk;
