//! A finite quotient ring, as a vector space with the standard monomials for its basis.

mod fglm;
mod powers;
mod rows;
mod shape;
mod span;

pub(super) use rows::Rows;

use super::division::Division;
use super::polynomials::Collector;
use super::univariate::{Dense, Univariate};
use crate::algebra::of_generators::standard_monomials;
use crate::base::error::{Error, Result};
use crate::base::meter::{HeapBytes, Meter};
use crate::base::table::Table;
use span::Span;

/// The products that one Macaulay matrix reduces. Their remainders take twice the memory of their rows.
const PRODUCTS_AT_ONCE: usize = crate::base::threshold(512);

pub(super) struct Quotient<'a> {
    division: Division<'a>,
    /// The standard monomials, rising in the basis's order. So the first is 1.
    pub standard: Table,
}

impl HeapBytes for Quotient<'_> {
    fn heap_bytes(&self) -> usize {
        self.standard.heap_bytes()
    }
}

impl<'a> Quotient<'a> {
    /// The quotient by a basis, unless its dimension is infinite or above `most`.
    pub fn new(division: Division<'a>, most: usize) -> Result<Option<Self>> {
        let meter = division.call.meter;
        meter.scope(|| {
            if !division.reducers.is_finite {
                return Ok(None);
            }
            let monomials = standard_monomials(division.basis.leading_monomials(meter)?, meter)?;
            if monomials.total()?.to_usize().is_none_or(|total| total > most) {
                return Ok(None);
            }
            let listed = monomials.into_table(|_, exponent| exponent, meter)?;
            let order = division.basis.order();
            let rising = meter.order_by(listed.len(), &|a, b| {
                order.compare(listed.row(a as usize), listed.row(b as usize))
            })?;
            let mut standard = Table::with_capacity(listed.nvars(), listed.len(), meter)?;
            rising.iter().try_for_each(|&at| {
                standard.push(listed.row(at as usize).iter().copied(), meter)
            })?;
            Ok(Some(Self { division, standard }))
        })
    }

    pub fn dimension(&self) -> usize {
        self.standard.len()
    }

    fn meter(&self) -> &'a Meter {
        self.division.call.meter
    }

    fn univariate(&self) -> Univariate<'a> {
        Univariate { field: self.division.call.field(), meter: self.meter() }
    }

    /// The place of a standard monomial.
    fn place_of(&self, exps: &[i32]) -> u32 {
        let (mut low, mut high) = (0, self.dimension());
        while high - low > 1 {
            let middle = (low + high) / 2;
            let is_above =
                self.division.basis.order().compare(self.standard.row(middle), exps).is_gt();
            (low, high) = if is_above { (low, middle) } else { (middle, high) };
        }
        low as u32
    }

    /// The coordinates of `factor` times each of the first `count` standard monomials. With all of them, that
    /// is the matrix of the multiplication. The factor's monomials are the rows of a table.
    pub fn products(&self, factor: (&Table, &[u32]), count: usize) -> Result<Rows> {
        let (meter, call) = (self.meter(), self.division.call);
        let (monomials, coefficients) = factor;
        let (ours, theirs) =
            (meter.adopt(self.standard.lcm(meter)?), meter.adopt(monomials.lcm(meter)?));
        if ours.iter().zip(theirs.iter()).any(|(a, b)| a.checked_add(*b).is_none()) {
            return Err(Error::ExponentTooLarge);
        }
        let mut rows = Rows::new(call.field());
        for start in (0..count).step_by(PRODUCTS_AT_ONCE) {
            let (taken, len) = (PRODUCTS_AT_ONCE.min(count - start), monomials.len());
            let read = |at: usize, out: &mut [i32]| {
                let exponents =
                    self.standard.row(start + at / len).iter().zip(monomials.row(at % len));
                out.iter_mut().zip(exponents).for_each(|(slot, (a, b))| *slot = a + b);
            };
            let mut collector =
                Collector::new(self.division.basis.order(), taken * len, &read, call.prime, meter)?;
            (0..taken).try_for_each(|row| {
                collector.push(&mut (row * len..).zip(coefficients.iter().copied()))
            })?;
            let products = meter.adopt(collector.finish());
            let remainders = meter.adopt(self.division.remainders(&products)?);
            let places =
                meter.adopt(remainders.of_each_monomial(|exps| self.place_of(exps), meter)?);
            for row in 0..taken {
                rows.push(remainders.terms_of(row).map(|(number, c)| (places[number], c)), meter)?;
            }
        }
        Ok(rows)
    }

    /// [`products`](Self::products) with a variable.
    pub fn products_with(&self, variable: usize, count: usize) -> Result<Rows> {
        let mut monomial = self.meter().adopt(Table::new(self.standard.nvars()));
        monomial.push(
            (0..self.standard.nvars()).map(|other| i32::from(other == variable)),
            self.meter(),
        )?;
        self.products((&monomial, &[1]), count)
    }

    /// The coordinates of 1.
    fn one(&self) -> Result<Dense<'a>> {
        let mut vector = self.meter().scratch(self.dimension(), 0)?;
        vector.iter_mut().take(1).for_each(|first| *first = 1);
        Ok(vector)
    }

    /// The monic minimal polynomial of the element with this matrix, by rising degree.
    pub fn minimal_polynomial(&self, multiplication: &Rows) -> Result<Dense<'a>> {
        let meter = self.meter();
        let recurrence = self.projected_powers(multiplication, &[])?.recurrence;
        // A recurrence divides the minimal polynomial, so it is that if it has the whole degree or vanishes.
        if recurrence.len() > self.dimension()
            || self
                .evaluate(&recurrence, multiplication, &self.one()?)?
                .iter()
                .all(|&value| value == 0)
        {
            return Ok(recurrence);
        }
        let mut span = meter.adopt(Span::new(self.dimension(), self.division.call.field(), meter)?);
        let mut power = self.one()?;
        loop {
            if let Some(mut relation) = span.add(&power, meter)? {
                meter.push(&mut relation, 1)?;
                return Ok(relation);
            }
            power = multiplication.combination(&power, self.dimension(), meter)?;
        }
    }

    /// A vector times a univariate polynomial in the element with this matrix, by Horner's rule.
    fn evaluate(
        &self,
        polynomial: &[u32],
        multiplication: &Rows,
        vector: &[u32],
    ) -> Result<Dense<'a>> {
        let zero = self.meter().scratch(self.dimension(), 0)?;
        polynomial.iter().rev().try_fold(zero, |sum, &coefficient| {
            let mut sum = multiplication.combination(&sum, self.dimension(), self.meter())?;
            self.division.call.field().add_multiple(&mut sum, coefficient, vector);
            Ok(sum)
        })
    }
}
