//! The random coefficients of a randomised elimination, and how many zeros end it.
//!
//! While the pivots miss d dimensions of the rows' span, a random combination reduces to zero with
//! probability p^-d. So k zeros in a row come too early with probability below 2 p^-k, summed over
//! all d. The matrix with number t takes the least k with p^k >= 2^66 t^2, and the sum of
//! 2^-65 / t^2 over all matrices is below 2^-64.

use crate::base::hash::mix;
use crate::base::prime::Prime;

pub(crate) struct Randomness {
    seed: u64,
    pub zeros_needed: usize,
}

impl Randomness {
    /// For one of a call's matrices, whose numbers count from 1.
    pub fn new(seed: u64, matrix_number: u64, prime: Prime) -> Self {
        // Rounding the logarithms against us only asks for more zeros.
        let bits_needed = 66 + 2 * (matrix_number.ilog2() + 1);
        let bits_of_four_zeros = u128::from(prime.value).pow(4).ilog2();
        let zeros_needed = (4 * bits_needed).div_ceil(bits_of_four_zeros) as usize;
        Self { seed: scrambled(seed, matrix_number), zeros_needed }
    }

    /// Each block has a generator of its own, so its combinations do not depend on the threads.
    pub fn for_block(&self, number: usize) -> fastrand::Rng {
        fastrand::Rng::with_seed(scrambled(self.seed, number as u64))
    }
}

fn scrambled(seed: u64, number: u64) -> u64 {
    fastrand::Rng::with_seed(mix(seed, number)).u64(..)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_zeros_meet_the_bound() {
        for p in [2u64, 3, 251, 503, 65521, (1 << 31) - 1] {
            for number in [1, 2, 3, 1000, 1 << 40] {
                let zeros = Randomness::new(0, number, Prime::new(p).unwrap()).zeros_needed;
                assert!(zeros as f64 * (p as f64).log2() >= 66.0 + 2.0 * (number as f64).log2());
            }
        }
    }
}
