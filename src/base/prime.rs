//! Arithmetic modulo a prime below 2^31.

use super::error::{Error, Result};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Prime {
    pub value: u32,
    /// 2^64 / `value`, rounded down, which turns a division into a multiplication.
    pub reciprocal: u64,
    /// 2^32 modulo `value`.
    pub word_residue: u32,
}

impl Prime {
    pub fn new(modulus: u64) -> Result<Self> {
        if modulus >= 1 << 31 {
            return Err(Error::InvalidArgument(
                "the modulus must be a prime below 2^31, and is too large",
            ));
        }
        let reciprocal = ((1u128 << 64) / u128::from(modulus.max(2))) as u64;
        let word_residue = ((1 << 32) % modulus.max(2)) as u32;
        let candidate = Self { value: modulus as u32, reciprocal, word_residue };
        if !candidate.is_prime() {
            return Err(Error::InvalidArgument(
                "the modulus must be a prime below 2^31, and is not prime",
            ));
        }
        Ok(candidate)
    }

    /// Miller and Rabin's test. No composite number below 2^32 passes it for these three bases.
    fn is_prime(self) -> bool {
        if self.value < 3 || self.value % 2 == 0 {
            return self.value == 2;
        }
        let minus_one = self.value - 1;
        let twos = minus_one.trailing_zeros();
        [2, 7, 61].into_iter().filter(|&base| base % self.value != 0).all(|base| {
            let start = self.power(base, minus_one >> twos);
            let squares = std::iter::successors(Some(start), |&x| Some(self.multiply(x, x)));
            start == 1 || squares.take(twos as usize).any(|x| x == minus_one)
        })
    }

    #[inline(always)]
    pub fn reduce(self, number: u64) -> u32 {
        let quotient = ((u128::from(number) * u128::from(self.reciprocal)) >> 64) as u64;
        // The quotient is at most 1 too small.
        let remainder = (number - quotient * u64::from(self.value)) as u32;
        remainder.min(remainder.wrapping_sub(self.value))
    }

    #[inline(always)]
    pub fn multiply(self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    pub fn reduce_wide(self, number: u128) -> u32 {
        let high = self.multiply(self.reduce((number >> 64) as u64), self.word_residue);
        self.multiply_add(self.reduce(number as u64), high, self.word_residue)
    }

    /// `sum + a b`
    #[inline(always)]
    pub fn multiply_add(self, sum: u32, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(sum) + u64::from(a) * u64::from(b))
    }

    #[inline(always)]
    pub fn negate(self, residue: u32) -> u32 {
        if residue == 0 { 0 } else { self.value - residue }
    }

    fn power(self, base: u32, exponent: u32) -> u32 {
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(1, |result, bit| {
            let square = self.multiply(result, result);
            if exponent >> bit & 1 == 1 { self.multiply(square, base) } else { square }
        })
    }

    /// The inverse of a residue that is not zero.
    pub fn inverse(self, residue: u32) -> u32 {
        if residue == 1 || residue == self.value - 1 {
            residue
        } else {
            self.power(residue, self.value - 2)
        }
    }

    /// Divides coefficients by the first, which is not zero.
    pub fn make_monic(self, coefficients: &mut [u32]) {
        if let Some(&leading) = coefficients.first().filter(|&&leading| leading != 1) {
            let inverse = self.inverse(leading);
            coefficients.iter_mut().for_each(|c| *c = self.multiply(*c, inverse));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primes_are_told_as_by_trial_division() {
        let strong_pseudoprimes = [2047, 25_326_001, 1_373_653, 314_821, 916_327];
        for n in (0..5000).chain((1 << 31) - 200..1 << 31).chain(strong_pseudoprimes) {
            let is_prime = n > 1 && (2..=u64::isqrt(n)).all(|factor| n % factor != 0);
            assert_eq!(Prime::new(n).is_ok(), is_prime, "{n}");
        }
        assert!(Prime::new((1 << 32) + 3).is_err());
    }
}
