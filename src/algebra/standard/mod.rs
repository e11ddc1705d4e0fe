//! Standard monomials: the Hilbert function, and bases of the quotient ring.

mod count;
mod factor_walk;
mod lattice_walk;
mod methods;
mod piece_stream;
mod quotients;
mod route;
mod staircase;
mod summands;
