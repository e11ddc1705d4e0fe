//! The monomials that rows are multiples of.

use super::packing::{Packing, Widths};
use crate::base::error::Result;
use crate::base::meter::Meter;

/// The monomials of some polynomials, as a builder or a finished basis holds them.
#[derive(Clone, Copy)]
pub(super) struct Supports<'a> {
    pub packing: &'a Packing,
    /// The distinct monomials, packed and back to back.
    pub words: &'a [u64],
    /// Each polynomial's monomials by their numbers.
    pub elements: &'a [Vec<u32>],
    /// The family of each of the first polynomials, or `NO_ROW`.
    pub families: &'a [u32],
}

impl<'a> Supports<'a> {
    pub fn monomial_count(self) -> usize {
        self.words.len() / self.packing.words()
    }

    #[inline(always)]
    pub fn monomial(self, number: u32) -> &'a [u64] {
        &self.words[number as usize * self.packing.words()..][..self.packing.words()]
    }

    /// A wider packing, and all the monomials in that.
    pub fn widened(self, widths: Widths, meter: &Meter) -> Result<(Packing, Vec<u64>)> {
        let packing = Packing::new(&self.packing.order, widths, meter)?;
        let mut exps = meter.scratch(packing.order.nvars, 0)?;
        let mut words = meter.filled(self.monomial_count() * packing.words(), 0)?;
        for (number, packed) in (0..).zip(words.chunks_exact_mut(packing.words())) {
            self.packing.unpack(self.monomial(number), &mut exps);
            packing.pack(&exps, packed);
            meter.work.spend(16 + 2 * exps.len())?;
        }
        Ok((packing, words))
    }
}
