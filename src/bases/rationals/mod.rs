//! Bases and normal forms over the rationals, from their images modulo many primes.

mod fractions;
mod lattice;
mod lifting;
mod modular;
mod natural;
mod primes;
mod remaindering;
mod system;
