//! The coefficients of one polynomial over the rationals: integers over one denominator.

use super::natural::{Naturals, residue};
use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Meter};
use crate::base::prime::Prime;

/// An integer of any size, whose words lie elsewhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct IntegerView<'a> {
    /// Whether it is below zero.
    pub is_negative: bool,
    /// Its magnitude, from the least significant word, as GMP and FLINT keep it.
    pub words: &'a [u64],
}

impl IntegerView<'_> {
    pub(super) fn residue(self, prime: Prime) -> u32 {
        let magnitude = residue(self.words, prime);
        if self.is_negative { prime.negate(magnitude) } else { magnitude }
    }
}

/// No prime divides the denominator and all the numerators.
#[derive(Default)]
pub(crate) struct Fractions {
    /// The number of words of each numerator, with its sign.
    pub sizes: Vec<i32>,
    /// The words of all the numerators, back to back.
    pub words: Vec<u64>,
    pub denominator: Vec<u64>,
}

impl HeapBytes for Fractions {
    fn heap_bytes(&self) -> usize {
        self.sizes.heap_bytes() + self.words.heap_bytes() + self.denominator.heap_bytes()
    }
}

impl Fractions {
    pub fn numerators(&self) -> impl ExactSizeIterator<Item = IntegerView<'_>> {
        let mut rest = &self.words[..];
        self.sizes.iter().map(move |&size| {
            let words;
            (words, rest) = rest.split_at(size.unsigned_abs() as usize);
            IntegerView { is_negative: size < 0, words }
        })
    }

    /// Divides out what the denominator and all the numerators have in common.
    pub(super) fn remove_content(&mut self, meter: &Meter) -> Result<()> {
        let naturals = Naturals(meter);
        let mut content = naturals.copy(&self.denominator)?;
        for numerator in self.numerators() {
            content = naturals.gcd(numerator.words, &content)?;
            if content[..] == [1] {
                return Ok(());
            }
        }
        let (mut read, mut written) = (0, 0);
        for size in &mut self.sizes {
            let len = size.unsigned_abs() as usize;
            let [quotient, _] = naturals.divide(&self.words[read..read + len], &content)?;
            self.words[written..written + quotient.len()].copy_from_slice(&quotient);
            *size = size.signum() * quotient.len() as i32;
            (read, written) = (read + len, written + quotient.len());
        }
        self.words.truncate(written);
        let [denominator, _] = naturals.divide(&self.denominator, &content)?;
        self.denominator.truncate(denominator.len());
        self.denominator.copy_from_slice(&denominator);
        Ok(())
    }

    /// Their images modulo a prime, unless that divides the denominator.
    pub(super) fn residues(&self, prime: Prime, meter: &Meter) -> Result<Option<Vec<u32>>> {
        meter.work.spend(128 + 4 * (self.words.len() + self.sizes.len()))?;
        let denominator = residue(&self.denominator, prime);
        if denominator == 0 {
            return Ok(None);
        }
        let inverse = prime.inverse(denominator);
        meter
            .collect(
                self.numerators()
                    .map(|numerator| prime.multiply(numerator.residue(prime), inverse)),
            )
            .map(Some)
    }
}
