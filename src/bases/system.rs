//! Polynomials as a caller gives them, and their normal form.

use crate::base::error::{Error, Result};
use crate::base::exponent::{Batch, check_length, check_range};
use crate::base::meter::{HeapBytes, Meter};
use crate::base::prime::Prime;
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

/// A monic polynomial whose terms descend.
pub(super) struct Input {
    /// The polynomial's place among the system's polynomials.
    pub position: u32,
    pub exps: Vec<i32>,
    pub coefficients: Vec<u32>,
}

impl HeapBytes for Input {
    fn heap_bytes(&self) -> usize {
        self.exps.heap_bytes() + self.coefficients.heap_bytes()
    }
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

    /// The polynomials that are not zero.
    pub(super) fn inputs(&self, order: &Order, prime: Prime, meter: &Meter) -> Result<Vec<Input>> {
        let term_count = Self::term_count(self.lengths)?;
        check_length(term_count, self.coefficients.len())?;
        let monomials = Batch::new(self.exps, self.nvars, term_count)?;
        check_range(self.exps)?;
        let mut inputs = Vec::new();
        let mut start = 0;
        for (position, &length) in self.lengths.iter().enumerate() {
            let position = u32::try_from(position).map_err(|_| Error::CountOverflow)?;
            let monomial = |term: u32| monomials.get(start + term as usize);
            let coefficient = |&term: &u32| i64::from(self.coefficients[start + term as usize]);
            let descending = meter.adopt(
                meter.order_by(length as usize, &|a, b| order.compare(monomial(b), monomial(a)))?,
            );
            let exps = meter.with_capacity(length as usize * self.nvars)?;
            let mut input =
                Input { position, exps, coefficients: meter.with_capacity(length as usize)? };
            for like_terms in descending.chunk_by(|&a, &b| monomial(a) == monomial(b)) {
                meter.work.spend(like_terms.len() * (16 + self.nvars))?;
                let sum =
                    like_terms.iter().map(coefficient).sum::<i64>().rem_euclid(prime.value.into());
                if sum != 0 {
                    input.exps.extend(monomial(like_terms[0]));
                    input.coefficients.push(sum as u32);
                }
            }
            prime.make_monic(&mut input.coefficients);
            if input.coefficients.is_empty() {
                meter.discard(input);
            } else {
                meter.push(&mut inputs, input)?;
            }
            start += length as usize;
        }
        Ok(inputs)
    }
}
