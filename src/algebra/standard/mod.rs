//! Standard monomials: the Hilbert function, and bases of the quotient ring.

mod quotients;
mod route;
mod staircase;
