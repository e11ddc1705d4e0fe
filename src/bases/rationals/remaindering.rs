//! The Chinese remainder theorem, for many numbers at the same primes.
//!
//! With M the product of the primes, a number is the sum of y M / p over the primes p, less the nearest
//! multiple of M. Each y is its residue over that of M / p. The sum is built by Horner's rule, two primes a step.

use super::natural::{Naturals, combine, negate, residue};
use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Meter, bytes_of};
use crate::base::prime::Prime;
use crate::solver::sharing::Spend;

/// The numbers that are built together, so that they share the products of the first primes.
pub(super) const AT_ONCE: usize = 32;

pub(super) struct Remaindering {
    pub primes: Vec<Prime>,
    /// M / p modulo each prime p.
    weights: Vec<u32>,
    pub modulus: Vec<u64>,
}

impl HeapBytes for Remaindering {
    fn heap_bytes(&self) -> usize {
        bytes_of(&self.primes) + self.weights.heap_bytes() + self.modulus.heap_bytes()
    }
}

impl Remaindering {
    pub fn new(meter: &Meter) -> Result<Self> {
        Ok(Self { primes: Vec::new(), weights: Vec::new(), modulus: meter.filled(1, 1)? })
    }

    /// Adds a prime that is not there yet.
    pub fn push(&mut self, prime: Prime, meter: &Meter) -> Result<()> {
        meter.work.spend(64 + 8 * self.primes.len())?;
        for (weight, earlier) in self.weights.iter_mut().zip(&self.primes) {
            *weight = earlier.multiply(*weight, prime.value);
        }
        meter.push(&mut self.weights, residue(&self.modulus, prime))?;
        meter.push(&mut self.primes, prime)?;
        let mut product = Naturals(meter).product(&self.modulus, &[prime.value.into()])?;
        std::mem::swap(&mut self.modulus, &mut product);
        Ok(())
    }

    /// The factor of each prime for the numbers that are `multiplier` times their residues.
    pub fn factors(&self, multiplier: &[u64], meter: &Meter) -> Result<Vec<u32>> {
        meter.work.spend(self.primes.len() * (128 + multiplier.len()))?;
        let factor = |(&prime, &weight): (&Prime, &u32)| {
            prime.multiply(residue(multiplier, prime), prime.inverse(weight))
        };
        meter.collect(self.primes.iter().zip(&self.weights).map(factor))
    }

    /// The words of a number under way.
    pub fn width(&self) -> usize {
        self.modulus.len() + 1
    }

    /// Builds up to `AT_ONCE` numbers in `sums`, which is zero, and has `width` words for each and for one more.
    /// `residues` gives theirs at a prime. Leaves their magnitudes, and returns a bit for each that is negative.
    pub fn build<'a>(
        &self,
        factors: &[u32],
        residues: &dyn Fn(usize) -> &'a [u32],
        sums: &mut [u64],
        spend: Spend<'_>,
    ) -> Result<u32> {
        let width = self.width();
        let (earlier, sums) = sums.split_at_mut(width);
        earlier[0] = 1;
        let mut multiples = [0.0; AT_ONCE];
        for (pair, primes) in self.primes.chunks(2).enumerate() {
            let product: u64 = primes.iter().map(|prime| u64::from(prime.value)).product();
            let mut terms = [0; AT_ONCE];
            for (at, &prime) in (2 * pair..).zip(primes) {
                let other = product / u64::from(prime.value);
                for (term, &residue) in terms.iter_mut().zip(residues(at)) {
                    *term += u64::from(prime.multiply(residue, factors[at])) * other;
                }
            }
            // A sum is below the number of primes times their product.
            let len = width.min((62 * (pair + 1)).div_ceil(64) + 1);
            let inverse = 1.0 / product as f64;
            for ((sum, multiple), term) in
                sums.chunks_exact_mut(width).zip(&mut multiples).zip(terms)
            {
                *multiple += term as i64 as f64 * inverse;
                scale_and_add(&mut sum[..len], product, term, earlier.iter().copied());
            }
            scale_and_add(&mut earlier[..len], product, 0, std::iter::repeat(0));
            spend(sums.len() / width * (8 + len))?;
        }
        let mut signs = 0;
        for (at, (sum, multiple)) in sums.chunks_exact_mut(width).zip(multiples).enumerate() {
            combine(sum, 1, -((multiple + 0.5) as i64), earlier);
            if sum[width - 1] >> 63 == 1 {
                negate(sum);
                signs |= 1 << at;
            }
        }
        Ok(signs)
    }
}

/// Sets `x` to `a x + b y`, where `a + b` is below 2^64.
#[inline(always)]
fn scale_and_add(x: &mut [u64], a: u64, b: u64, y: impl IntoIterator<Item = u64>) {
    let mut carry = 0;
    for (x, y) in x.iter_mut().zip(y) {
        carry = u128::from(a) * u128::from(*x) + u128::from(b) * u128::from(y) + (carry >> 64);
        *x = carry as u64;
    }
}
