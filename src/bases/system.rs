//! Polynomials as a caller gives them.

use super::call::Call;
use super::polynomials::{Collector, Polynomials};
use crate::base::error::{Error, Result};
use crate::base::exponent::{Batch, check_length, check_range};
use crate::solver::macaulay::Order;

/// Polynomials over a prime field, as flat arrays. Terms may come in any order, repeated or zero.
///
/// ```
/// use mdd::{OrderBlock, SolveOptions, System};
///
/// // x^2 + y and x y + 1, modulo 7.
/// let exps = [2, 0, 0, 1, 1, 1, 0, 0];
/// let system = System { nvars: 2, prime: 7, lengths: &[2, 2], exps: &exps, coefficients: &[1; 4] };
/// let basis = system.groebner_basis(&[OrderBlock::DegRevLex(&[])], &SolveOptions::default())?;
/// assert_eq!(basis.len(), 3);
/// assert_eq!((basis.exponents(0)?, basis.coefficients(0)), (vec![0, 2, 1, 0], &[1, 6][..])); // y^2 - x
/// # Ok::<(), mdd::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct System<'a> {
    /// The number of variables.
    pub nvars: usize,
    /// A prime below 2^31.
    pub prime: u64,
    /// The number of terms of each polynomial.
    pub lengths: &'a [i32],
    /// The exponent vectors of all the terms, back to back.
    pub exps: &'a [i32],
    /// The coefficients of all the terms. They are taken modulo the prime, whatever their sign.
    pub coefficients: &'a [i32],
}

impl System<'_> {
    /// The number of terms of polynomials with these lengths.
    pub(crate) fn term_count(lengths: &[i32]) -> Result<usize> {
        lengths.iter().try_fold(0usize, |sum, &length| {
            let length = usize::try_from(length)
                .map_err(|_| Error::InvalidArgument("a polynomial's length is negative"))?;
            sum.checked_add(length).ok_or(Error::CountOverflow)
        })
    }

    pub(super) fn check_ring(&self, nvars: usize, prime: u64) -> Result<()> {
        (self.nvars == nvars).then_some(()).ok_or(Error::VariableMismatch)?;
        (self.prime == prime)
            .then_some(())
            .ok_or(Error::InvalidArgument("the operands differ in their prime"))
    }

    pub(super) fn check_single(&self) -> Result<()> {
        (self.lengths.len() == 1)
            .then_some(())
            .ok_or(Error::InvalidArgument("the call takes exactly one polynomial there"))
    }

    /// The polynomials in an order, with those that are zero.
    pub(super) fn polynomials(&self, order: &Order, call: &Call<'_>) -> Result<Polynomials> {
        let Call { prime, meter, .. } = *call;
        let term_count = Self::term_count(self.lengths)?;
        check_length(term_count, self.coefficients.len())?;
        let monomials = Batch::new(self.exps, self.nvars, term_count)?;
        check_range(self.exps)?;
        u32::try_from(self.lengths.len()).map_err(|_| Error::CountOverflow)?;
        let read = |term: usize, out: &mut [i32]| out.copy_from_slice(monomials.get(term));
        let mut collector = Collector::new(order, term_count, &read, prime, meter)?;
        let residues = self.coefficients.iter().map(|c| c.rem_euclid(prime.value as i32) as u32);
        let mut terms = residues.enumerate();
        for &length in self.lengths {
            collector.push(&mut terms.by_ref().take(length as usize))?;
        }
        Ok(collector.finish())
    }
}
