//! Bases and normal forms over the rationals, from their images modulo many primes.

mod basis;
mod calls;
mod fractions;
mod lattice;
mod lifting;
mod modular;
mod natural;
mod primes;
mod remaindering;
mod system;
#[cfg(test)]
mod unlucky;

pub use basis::RationalBasis;
pub use fractions::IntegerView;
pub use system::RationalSystem;
