//! Standard monomials: the Hilbert function, and bases of the quotient ring.

mod methods;
mod quotients;
mod route;
mod staircase;
