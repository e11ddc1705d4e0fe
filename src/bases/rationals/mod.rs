//! Bases and normal forms over the rationals, from their images modulo many primes.

mod natural;
mod remaindering;
