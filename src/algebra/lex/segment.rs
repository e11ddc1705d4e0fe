//! The lex-segment ideal with a given Hilbert series.
//!
//! The lowest term in which its series so far differs from the wanted one tells the degree of its next
//! generators, and how many they are. By Eliahou and Kervaire, a generator of degree d whose last
//! variable is the k-th then takes t^d (1 - t)^(k - 1) from the numerator.

use crate::base::bounds::MAX_EXPONENT;
use crate::base::error::{Error, Result};
use crate::base::integer::Integer;
use crate::base::meter::{HeapBytes, Meter};
use crate::base::number::Number;
use crate::base::polynomial::Polynomial;
use crate::base::table::Table;

/// The generators of a lex-segment ideal, one after another.
pub(super) struct Successors {
    pub exps: Vec<i64>,
    /// Nothing before the first.
    degree: Option<i64>,
}

impl Successors {
    pub fn new(nvars: usize, meter: &Meter) -> Result<Self> {
        Ok(Self { exps: meter.filled(nvars, 0)?, degree: None })
    }

    /// Moves to the largest monomial of a degree that is outside the ideal, if there is one.
    pub fn advance(&mut self, degree: i64) -> bool {
        let Some(before) = self.degree.replace(degree) else {
            return self.exps.first_mut().map(|first| *first = degree).is_some() || degree == 0;
        };
        let Some((last, others)) = self.exps.split_last_mut() else { return false };
        let Some(lowered) = others.iter().rposition(|&e| e > 0) else { return false };
        let rest = std::mem::take(last) + degree - before + 1;
        self.exps[lowered] -= 1;
        self.exps[lowered + 1] = rest;
        true
    }
}

/// Multiplies by 1 - t. The last coefficient is 0.
pub(super) fn times_one_minus_t(coefficients: &mut [Integer], meter: &Meter) -> Result<()> {
    for k in (1..coefficients.len()).rev() {
        meter.work.spend(8 * coefficients[k - 1].price())?;
        let old = std::mem::replace(&mut coefficients[k], Integer::ZERO);
        coefficients[k] = meter.replace_owned(old, |old| old.minus(&coefficients[k - 1]))?;
    }
    Ok(())
}

/// The generators, for the series with this numerator over (1 - t)^nvars.
pub(super) fn lex_segment(numerator: &Polynomial, nvars: usize, meter: &Meter) -> Result<Table> {
    const NO_IDEAL: Error = Error::InvalidArgument(
        "no ideal has that Hilbert function: it grows faster than Macaulay's bound",
    );
    // The numerator so far less the wanted one, by falling degree.
    let mut excess = meter.with_capacity(numerator.coefficients.len() + 1)?;
    for (&degree, coefficient) in numerator.exponents.iter().zip(&numerator.coefficients).rev() {
        excess.push((degree, coefficient.times(-1)?));
    }
    add_from(&mut excess, 0, meter.collect([Integer::ONE].into_iter())?, meter)?;
    let mut generators = Table::new(nvars);
    let mut next = Successors::new(nvars, meter)?;
    while let Some((degree, count)) = excess.last() {
        let degree = *degree;
        let count = (count.signum() > 0).then(|| count.to_usize()).ok_or(NO_IDEAL)?;
        let count = count.filter(|needed| needed.saturating_mul(4 * nvars) <= meter.left());
        let mut by_last = meter.adopt(Vec::new());
        for _ in 0..count.ok_or(Error::MemoryLimit)? {
            if !next.advance(degree) {
                return Err(NO_IDEAL);
            } else if next.exps.iter().any(|&e| e > MAX_EXPONENT.into()) {
                return Err(Error::ExponentTooLarge);
            }
            generators.push(next.exps.iter().map(|&e| e as i32), meter)?;
            let last = next.exps.iter().rposition(|&e| e > 0).unwrap_or(0);
            let len = by_last.len().max(last + 1);
            meter.resize(&mut by_last, len, 0i64)?;
            by_last[last] += 1;
        }
        let mut change = meter.with_capacity(by_last.len())?;
        for &count in by_last.iter().rev() {
            change.push(Integer::ZERO);
            times_one_minus_t(&mut change, meter)?;
            change[0] = change[0].minus(&count.into())?;
        }
        add_from(&mut excess, degree, change, meter)?;
    }
    Ok(generators)
}

/// Adds the coefficients of the degrees from `lowest` on. No term has a lower one.
fn add_from(
    terms: &mut Vec<(i64, Integer)>,
    lowest: i64,
    mut coefficients: Vec<Integer>,
    meter: &Meter,
) -> Result<()> {
    meter.refund(coefficients.heap_bytes());
    let start = terms.partition_point(|term| term.0 - lowest >= coefficients.len() as i64);
    for (degree, coefficient) in terms.drain(start..) {
        let sum = &mut coefficients[(degree - lowest) as usize];
        *sum = sum.plus(&coefficient)?;
    }
    for (offset, sum) in
        coefficients.into_iter().enumerate().rev().filter(|term| term.1.signum() != 0)
    {
        meter.push(terms, (lowest + offset as i64, sum))?;
    }
    Ok(())
}
