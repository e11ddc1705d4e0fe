//! Polynomials with rational coefficients, as a caller gives them.

use super::fractions::IntegerView;
use super::natural::trimmed;
use crate::base::error::{Error, Result};
use crate::base::exponent::check_length;
use crate::bases::call::Call;
use crate::bases::system::System;

/// Polynomials over the rationals, as flat arrays. Terms may come in any order, repeated or zero, and a
/// fraction need not be in lowest terms.
///
/// ```
/// use mdd::{IntegerView, OrderBlock, RationalSystem, SolveOptions};
///
/// // x^2 / 2 - 3 and x y - 1
/// let integer = |is_negative, words| IntegerView { is_negative, words };
/// let one = integer(false, &[1]);
/// let numerators = [one, integer(true, &[3]), one, integer(true, &[1])];
/// let denominators = [integer(false, &[2]), one, one, one];
/// let exps = [2, 0, 0, 0, 1, 1, 0, 0];
/// let system = RationalSystem { nvars: 2, lengths: &[2, 2], exps: &exps, numerators: &numerators, denominators: &denominators };
/// let basis = system.groebner_basis(&[OrderBlock::Lex(&[])], &SolveOptions::default())?;
/// assert!(basis.numerators(0).eq([integer(false, &[6]), integer(true, &[1])])); // 6 y^2 - 1
/// # Ok::<(), mdd::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct RationalSystem<'a> {
    /// The number of variables.
    pub nvars: usize,
    /// The number of terms of each polynomial.
    pub lengths: &'a [i32],
    /// The exponent vectors of all the terms, back to back.
    pub exps: &'a [i32],
    /// The numerator of each term.
    pub numerators: &'a [IntegerView<'a>],
    /// The denominator of each term, or none if they are all 1.
    pub denominators: &'a [IntegerView<'a>],
}

impl RationalSystem<'_> {
    pub(super) fn check(&self) -> Result<()> {
        check_length(System::term_count(self.lengths)?, self.numerators.len())?;
        if !self.denominators.is_empty() {
            check_length(self.numerators.len(), self.denominators.len())?;
        }
        if self.denominators.iter().any(|denominator| trimmed(denominator.words).is_empty()) {
            return Err(Error::InvalidArgument("a coefficient's denominator is zero"));
        }
        Ok(())
    }

    /// Calls `solve` on the image at the call's prime, unless that prime divides a numerator or a denominator.
    pub(super) fn with_image<T>(
        &self,
        call: &Call<'_>,
        solve: impl FnOnce(&System<'_>) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        let (prime, meter) = (call.prime, call.meter);
        let mut coefficients = meter.scratch(self.numerators.len(), 0)?;
        for (at, (numerator, coefficient)) in
            self.numerators.iter().zip(coefficients.iter_mut()).enumerate()
        {
            let denominator = self.denominators.get(at);
            meter.work.spend(
                8 + numerator.words.len()
                    + denominator.map_or(0, |integer| 64 + integer.words.len()),
            )?;
            let (above, below) =
                (numerator.residue(prime), denominator.map_or(1, |integer| integer.residue(prime)));
            if below == 0 || above == 0 && !trimmed(numerator.words).is_empty() {
                return Ok(None);
            }
            *coefficient = prime.multiply(above, prime.inverse(below)) as i32;
        }
        let Self { nvars, lengths, exps, .. } = *self;
        solve(&System {
            nvars,
            prime: prime.value.into(),
            lengths,
            exps,
            coefficients: &coefficients,
        })
    }
}
