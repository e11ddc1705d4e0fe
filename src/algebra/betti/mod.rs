//! Betti numbers of the quotient ring, and the invariants that are read from them.
//!
//! A Mayer–Vietoris tree lists the multidegrees that can carry a Betti number, and settles most.
//! Each of the others is the homology of a small simplicial complex.

mod colons;
mod extremes;
mod linear_quotients;
mod links;
mod methods;
mod multidegree;
mod score;
mod table;
mod tree;
