//! Natural numbers as little-endian words without leading zeros, and Euclid's algorithm on them.
//!
//! Products and quotients are `ruint`'s, on buffers of the call's meter. The crates that own their numbers
//! abort or panic when memory runs out, and none stops a continued fraction at its first large quotient.

use ruint::algorithms::{addmul, div};

use crate::base::error::Result;
use crate::base::meter::{Held, Meter};
use crate::base::prime::Prime;

pub(super) type Natural<'a> = Held<'a, Vec<u64>>;

/// Lehmer's steps take only quotients of fewer bits, so a larger one is never passed unseen.
pub(super) const QUOTIENT_BITS: usize = 20;

pub(super) fn trimmed(words: &[u64]) -> &[u64] {
    &words[..words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1)]
}

fn trim(number: &mut Vec<u64>) {
    number.truncate(trimmed(number).len());
}

pub(super) fn bits(number: &[u64]) -> usize {
    number.last().map_or(0, |top| 64 * number.len() - top.leading_zeros() as usize)
}

pub(super) fn residue(number: &[u64], prime: Prime) -> u32 {
    const AT_ONCE: usize = 16;
    let word = prime.multiply(prime.word_residue, prime.word_residue);
    let step = |high: u32, &low: &u64| prime.multiply_add(prime.reduce(low), high, word);
    if number.len() < 2 * AT_ONCE {
        return number.iter().rev().fold(0, step);
    }
    // Horner's rule waits for each reduction, and products by powers of the word do not.
    let mut powers = [1; AT_ONCE + 1];
    (1..=AT_ONCE).for_each(|at| powers[at] = prime.multiply(powers[at - 1], word));
    number.chunks(AT_ONCE).rev().fold(0, |high, words| {
        let products =
            words.iter().zip(powers).map(|(&low, power)| u128::from(low) * u128::from(power));
        let sum = products.sum::<u128>() + u128::from(high) * u128::from(powers[AT_ONCE]);
        step(prime.reduce((sum >> 64) as u64), &(sum as u64))
    })
}

/// Negates a number in two's complement.
pub(super) fn negate(words: &mut [u64]) {
    let mut carry = true;
    words.iter_mut().for_each(|word| (*word, carry) = (!*word).overflowing_add(carry.into()));
}

/// Sets `x` to `a x + b y`, in two's complement. The factors are below 2^62 in size.
#[inline(always)]
pub(super) fn combine(x: &mut [u64], a: i64, b: i64, y: &[u64]) {
    let mut carry = 0;
    for (x, &y) in x.iter_mut().zip(y) {
        carry += i128::from(a) * i128::from(*x) + i128::from(b) * i128::from(y);
        *x = carry as u64;
        carry >>= 64;
    }
}

#[derive(Clone, Copy)]
pub(super) struct Naturals<'a>(pub &'a Meter);

impl<'a> Naturals<'a> {
    pub fn copy(self, words: &[u64]) -> Result<Natural<'a>> {
        self.0.copied(trimmed(words)).map(|copy| self.0.adopt(copy))
    }

    /// `sum + a b`
    fn multiply_add(self, sum: &[u64], a: &[u64], b: &[u64]) -> Result<Natural<'a>> {
        let mut result = self.0.scratch(sum.len().max(a.len() + b.len()) + 1, 0)?;
        result[..sum.len()].copy_from_slice(sum);
        addmul(&mut result, a, b);
        trim(&mut result);
        self.0.work.spend(16 + a.len() * b.len()).map(|()| result)
    }

    pub fn product(self, a: &[u64], b: &[u64]) -> Result<Natural<'a>> {
        self.multiply_add(&[], a, b)
    }

    /// The quotient and the remainder, by a divisor that is not zero.
    pub fn divide(self, a: &[u64], b: &[u64]) -> Result<[Natural<'a>; 2]> {
        let mut parts = [self.copy(a)?, self.copy(b)?];
        let [quotient, remainder] = &mut parts;
        div(quotient, remainder);
        trim(quotient);
        trim(remainder);
        self.0.work.spend(32 + (quotient.len() + 1) * b.len()).map(|()| parts)
    }

    pub fn gcd(self, a: &[u64], b: &[u64]) -> Result<Natural<'a>> {
        let mut remainders = [self.copy(a)?, self.copy(b)?];
        while !remainders[1].is_empty() {
            self.step(&mut remainders, None)?;
        }
        let [divisor, _] = remainders;
        Ok(divisor)
    }

    /// The least e for which e x is congruent to a number n so small that e n has `margin` bits fewer than the
    /// modulus. That shows as a large quotient in the continued fraction, whatever the sizes of e and n.
    pub fn denominator(
        self,
        x: &[u64],
        modulus: &[u64],
        margin: usize,
    ) -> Result<Option<Natural<'a>>> {
        let mut remainders = [self.copy(modulus)?, self.copy(x)?];
        let mut cofactors = [self.copy(&[])?, self.copy(&[1])?];
        while bits(&remainders[0]) < bits(&remainders[1]) + margin {
            if remainders[1].is_empty() {
                return Ok(None);
            }
            self.step(&mut remainders, Some(&mut cofactors))?;
        }
        let [_, denominator] = cofactors;
        Ok(Some(denominator))
    }

    /// One or more steps of Euclid's algorithm. The cofactors are kept without their signs, which alternate.
    fn step(
        self,
        remainders: &mut [Natural<'a>; 2],
        cofactors: Option<&mut [Natural<'a>; 2]>,
    ) -> Result<()> {
        if let Some(steps) = lehmer_steps(&remainders[0], &remainders[1]) {
            self.transform(remainders, steps)?;
            return cofactors
                .map_or(Ok(()), |cofactors| self.transform(cofactors, steps.map(i64::abs)));
        }
        let [quotient, remainder] = self.divide(&remainders[0], &remainders[1])?;
        remainders[0] = remainder;
        remainders.swap(0, 1);
        if let Some(cofactors) = cofactors {
            cofactors[0] = self.multiply_add(&cofactors[0], &quotient, &cofactors[1])?;
            cofactors.swap(0, 1);
        }
        Ok(())
    }

    /// Multiplies a pair by a matrix, which leaves both numbers natural.
    fn transform(self, [x, y]: &mut [Natural<'a>; 2], [a, b, c, d]: [i64; 4]) -> Result<()> {
        let len = x.len().max(y.len()) + 1;
        self.0.resize(x, len, 0)?;
        self.0.resize(y, len, 0)?;
        let mut carries = [0i128; 2];
        for (x, y) in x.iter_mut().zip(y.iter_mut()) {
            let (first, second) = (i128::from(*x), i128::from(*y));
            carries[0] += i128::from(a) * first + i128::from(b) * second;
            carries[1] += i128::from(c) * first + i128::from(d) * second;
            (*x, *y) = (carries[0] as u64, carries[1] as u64);
            carries = carries.map(|carry| carry >> 64);
        }
        trim(x);
        trim(y);
        self.0.work.spend(256 + 3 * len)
    }
}

/// The matrix of the steps that the leading 62 bits decide, if there are any (Knuth's Algorithm 4.5.2 L).
fn lehmer_steps(larger: &[u64], smaller: &[u64]) -> Option<[i64; 4]> {
    let shift = bits(larger).max(bits(smaller)).saturating_sub(62);
    let leading = |number: &[u64]| {
        let word = |at: usize| u128::from(number.get(shift / 64 + at).copied().unwrap_or(0));
        ((word(0) | word(1) << 64) >> (shift % 64)) as i64
    };
    let (mut x, mut y) = (leading(larger), leading(smaller));
    let [mut a, mut b, mut c, mut d] = [1, 0, 0, 1];
    while y + c > 0 && y + d > 0 {
        let quotient = (x + a) / (y + c);
        if quotient != (x + b) / (y + d) || quotient >> (QUOTIENT_BITS - 2) != 0 {
            break;
        }
        [a, b, c, d] = [c, d, a - quotient * c, b - quotient * d];
        (x, y) = (y, x - quotient * y);
    }
    (b != 0).then_some([a, b, c, d])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_common_factor_and_a_denominator_are_found() {
        let (meter, mut rng) = (Meter::unlimited(), fastrand::Rng::with_seed(47));
        let naturals = Naturals(&meter);
        for _ in 0..300 {
            let [a, factor] = [(); 2].map(|()| {
                Vec::from_iter((0..rng.usize(1..9)).map(|_| rng.u64(..) >> rng.u32(..63) | 1))
            });
            // Neighbours are coprime.
            let b = naturals.multiply_add(&[1], &a, &[1]).unwrap();
            let [x, y] = [&a[..], &b].map(|number| naturals.product(number, &factor).unwrap());
            assert_eq!(*naturals.gcd(&x, &y).unwrap(), factor);
            assert_eq!(*naturals.gcd(&y, &x).unwrap(), factor);
            // A modulus of a x - 1 makes x the inverse of a.
            let x = Vec::from_iter((0..a.len() + 3).map(|_| rng.u64(1..)));
            let mut modulus = naturals.product(&a, &x).unwrap();
            let one = [vec![1], vec![0; modulus.len()]].concat();
            combine(&mut modulus, 1, -1, &one);
            let [_, numerator] = naturals.divide(&[0; 12].map(|_| rng.u64(..)), &a).unwrap();
            let [denominator, _] =
                naturals.divide(&a, &naturals.gcd(&a, &numerator).unwrap()).unwrap();
            let fraction = naturals.product(&numerator, &x).unwrap();
            assert_eq!(
                *naturals.denominator(&fraction, &modulus, 64).unwrap().unwrap(),
                *denominator
            );
        }
    }
}
