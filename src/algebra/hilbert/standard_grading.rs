//! Series in the standard grading, as a numerator over `(1 - t)^nvars`.

use crate::base::error::Result;
use crate::base::integer::Integer;
use crate::base::meter::Meter;
use crate::base::number::Number;
use crate::base::polynomial::Polynomial;

/// The polynomial that the Hilbert function equals in high degrees.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertPolynomial {
    /// The polynomial times the denominator, in one variable.
    pub numerator: Polynomial,
    /// `(dimension - 1)!`, or 1 if the dimension is not positive.
    pub denominator: Integer,
    /// The least degree, 0 or more, from which the two agree.
    pub holds_from: i64,
}

/// `factor` times the binomial coefficient `(a + b) choose b`.
pub(super) fn binomial(factor: &Integer, a: i64, b: i64, meter: &Meter) -> Result<Integer> {
    let mut term = factor.try_clone()?;
    for step in 1..=a.min(b) {
        meter.work.spend(4 * term.price())?;
        // Multiplying in two parts keeps each factor within 64 bits.
        term = term.times(a.max(b))?.plus(&term.times(step)?)?.div_rem(step as u32).0;
    }
    Ok(term)
}

/// The coefficients of a numerator in powers of `1 - t`, one after another.
struct Taylor {
    /// Each degree, with its coefficient times `(-1)^order (degree choose order)`.
    terms: Vec<(i64, Integer)>,
    order: u32,
}

impl Taylor {
    fn new<'a>(
        terms: impl ExactSizeIterator<Item = (i64, &'a Integer)>,
        meter: &Meter,
    ) -> Result<Self> {
        let mut copy = meter.with_capacity(terms.len())?;
        for (degree, coefficient) in terms {
            copy.push((degree, coefficient.try_clone()?));
        }
        Ok(Self { terms: copy, order: 0 })
    }

    fn next(&mut self, meter: &Meter) -> Result<Integer> {
        let mut sum = Integer::ZERO;
        for (degree, term) in &mut self.terms {
            meter.work.spend(4 * term.price())?;
            sum = sum.plus(term)?;
            meter.update(term, |term| {
                *term = term.times(i64::from(self.order) - *degree)?.div_rem(self.order + 1).0;
                Ok(())
            })?;
        }
        self.order += 1;
        Ok(sum)
    }

    /// The first that is not zero: the degree. Before it, there were as many as the codimension.
    fn leading(&mut self, meter: &Meter) -> Result<Integer> {
        loop {
            let coefficient = self.next(meter)?;
            if coefficient.signum() != 0 || self.terms.is_empty() {
                return Ok(coefficient);
            }
        }
    }
}

/// The degree of the ideal with this numerator.
pub(crate) fn degree_from_numerator(
    numerator: &[(i64, Integer)],
    meter: &Meter,
) -> Result<Integer> {
    meter.scope(|| Taylor::new(numerator.iter().map(|(d, c)| (*d, c)), meter)?.leading(meter))
}

/// The numerator without its factors `1 - t`.
pub(crate) fn reduced_numerator(mut numerator: Polynomial, meter: &Meter) -> Result<Polynomial> {
    let sum = |p: &Polynomial| p.coefficients.iter().try_fold(Integer::ZERO, |sum, c| sum.plus(c));
    while !numerator.coefficients.is_empty() && sum(&numerator)?.signum() == 0 {
        numerator = meter.replace(numerator, |numerator| {
            let mut quotient = Polynomial::zero(1);
            let mut running = Integer::ZERO;
            for (degrees, coefficient) in
                numerator.exponents.windows(2).zip(&numerator.coefficients)
            {
                running = running.plus(coefficient)?;
                let filled = if running.signum() == 0 { 0..0 } else { degrees[0]..degrees[1] };
                meter.reserve(&mut quotient.coefficients, (filled.end - filled.start) as usize)?;
                for degree in filled {
                    quotient.push(degree, running.try_clone()?, meter)?;
                }
            }
            Ok(quotient)
        })?;
    }
    Ok(numerator)
}

/// `(1 - t)^-(i + 1)` has the coefficients `(s + 1) ... (s + i) / i!`, which Horner's rule sums.
pub(crate) fn polynomial_from_numerator(
    numerator: &Polynomial,
    nvars: usize,
    meter: &Meter,
) -> Result<HilbertPolynomial> {
    let mut taylor = Taylor::new(numerator.terms().map(|(d, c)| (d[0], c)), meter)?;
    let mut next = taylor.leading(meter)?;
    let dimension = if next.signum() == 0 { 0 } else { nvars + 1 - taylor.order as usize };
    let mut coefficients = meter.collect((0..dimension).map(|_| Integer::ZERO))?;
    let mut denominator = Integer::ONE;
    for i in (0..dimension).rev() {
        for power in (0..dimension - i).rev() {
            let carry = match power {
                0 => next.product(&denominator)?,
                _ => coefficients[power - 1].try_clone()?,
            };
            meter.work.spend(4 * carry.price())?;
            meter.update(&mut coefficients[power], |coefficient| {
                *coefficient = coefficient.times(i as i64 + 1)?.plus(&carry)?;
                Ok(())
            })?;
        }
        denominator = denominator.times(i.max(1) as i64)?;
        next = taylor.next(meter)?;
    }
    let mut polynomial = Polynomial::zero(1);
    for (power, coefficient) in (0..).zip(coefficients).filter(|term| term.1.signum() != 0) {
        polynomial.push(power, coefficient, meter)?;
    }
    let holds_from = numerator.exponents.last().map_or(0, |top| (top + 1 - nvars as i64).max(0));
    Ok(HilbertPolynomial { numerator: polynomial, denominator, holds_from })
}
