//! Normal forms of polynomials with very high powers.
//!
//! A Macaulay matrix would cross every degree below such a power. In a finite quotient, the power of a variable
//! is first reduced modulo its minimal polynomial, by squaring.

use super::Quotient;
use crate::base::error::Result;
use crate::base::exponent::total_degree;
use crate::base::table::Table;
use crate::bases::call::Turn;
use crate::bases::division::Division;
use crate::bases::polynomials::{Collector, Polynomials};

/// The dense matrices of a larger quotient would not fit any memory.
const MAX_DIMENSION: usize = 1 << 20;
/// The work of a first try by division, for each term of the basis and of the dividends, and in any case.
const WORK_PER_TERM: u64 = 64;
const FREE_WORK: u64 = crate::base::threshold(crate::base::threshold(1 << 18)) as u64;

impl Division<'_> {
    /// As [`remainders`](Self::remainders), by the cheaper of the two ways.
    pub fn normal_forms(self, dividends: &Polynomials) -> Result<Polynomials> {
        let meter = self.call.meter;
        if !self.reducers.is_finite {
            return self.remainders(dividends);
        }
        meter.scope(|| {
            let by_division =
                |work| Turn::for_guess(work).attempt(meter, || self.remainders(dividends));
            let first_try = FREE_WORK
                + WORK_PER_TERM * (self.basis.term_count() + dividends.term_count()) as u64;
            if let Some(remainders) = by_division(first_try)? {
                return Ok(remainders);
            }
            let top_degree =
                self.basis.leading_monomials(meter)?.rows().map(total_degree).max().unwrap_or(0);
            let is_high =
                dividends.of_each_monomial(|exps| total_degree(exps) > top_degree + 1, meter)?;
            let (mut high, mut exps) =
                (Table::new(dividends.nvars()), meter.filled(dividends.nvars(), 0)?);
            // For each monomial, its row among the high ones.
            let mut rows = meter.filled(is_high.len(), None)?;
            for (number, row) in (0..).zip(&mut rows).filter(|entry| is_high[entry.0 as usize]) {
                dividends.terms.read_monomial(number, &mut exps);
                *row = Some(high.len());
                high.push(exps.iter().copied(), meter)?;
            }
            let Some(quotient) = Quotient::new(self, MAX_DIMENSION)?.filter(|_| high.len() > 0)
            else {
                return self.remainders(dividends);
            };
            let second_try = quotient.work_of_powers(&high)?;
            if let Some(remainders) =
                if second_try > first_try { by_division(second_try)? } else { None }
            {
                return Ok(remainders);
            }
            self.remainders(&quotient.with_coordinates(
                dividends,
                &rows,
                &quotient.coordinates(&high)?,
            )?)
        })
    }
}

impl Quotient<'_> {
    /// About the work of [`coordinates`](Self::coordinates).
    fn work_of_powers(&self, monomials: &Table) -> Result<u64> {
        let dimension = self.dimension() as u64;
        let products = |&exponent: &i32| dimension.min(exponent as u64);
        let matrices = self
            .meter()
            .adopt(monomials.lcm(self.meter())?)
            .iter()
            .filter(|&&exponent| exponent > 0)
            .count();
        let products =
            monomials.rows().flatten().map(products).sum::<u64>() + matrices as u64 * dimension;
        Ok(products.saturating_mul(64 + dimension * dimension / 16))
    }

    /// The coordinates of monomials.
    fn coordinates(&self, monomials: &Table) -> Result<Vec<Vec<u32>>> {
        let (meter, dimension) = (self.meter(), self.dimension());
        let mut vectors = meter.with_capacity(monomials.len())?;
        for _ in 0..monomials.len() {
            vectors.push(std::mem::take(&mut *self.one()?));
        }
        for (variable, &greatest) in
            monomials.lcm(meter)?.iter().enumerate().filter(|entry| *entry.1 > 0)
        {
            let multiplication = meter.adopt(self.products_with(variable, dimension)?);
            let minimal = (greatest as usize > dimension)
                .then(|| self.minimal_polynomial(&multiplication))
                .transpose()?;
            for (exps, vector) in monomials.rows().zip(&mut vectors) {
                let exponent = exps[variable] as u32;
                if let Some(minimal) =
                    minimal.as_ref().filter(|minimal| exponent as usize >= minimal.len())
                {
                    let power = self.univariate().power_of_variable(exponent, minimal)?;
                    let mut product = self.evaluate(&power, &multiplication, vector)?;
                    std::mem::swap(vector, &mut *product);
                    continue;
                }
                for _ in 0..exponent {
                    let mut product = multiplication.combination(vector, dimension, meter)?;
                    std::mem::swap(vector, &mut *product);
                }
            }
        }
        Ok(vectors)
    }

    /// The polynomials, with each monomial that has a row among the `vectors` replaced by those coordinates.
    fn with_coordinates(
        &self,
        polynomials: &Polynomials,
        rows: &[Option<usize>],
        vectors: &[Vec<u32>],
    ) -> Result<Polynomials> {
        let (meter, call, dimension) = (self.meter(), self.division.call, self.dimension());
        let read = |at: usize, out: &mut [i32]| match at.checked_sub(dimension) {
            None => out.copy_from_slice(self.standard.row(at)),
            Some(number) if rows[number].is_none() => {
                polynomials.terms.read_monomial(number as u32, out)
            }
            Some(_) => out.fill(0),
        };
        let mut collector =
            Collector::new(polynomials.order(), dimension + rows.len(), &read, call.prime, meter)?;
        for polynomial in 0..polynomials.len() {
            let mut sum = meter.scratch(dimension, 0)?;
            for (row, coefficient) in
                polynomials.terms_of(polynomial).filter_map(|(number, c)| Some((rows[number]?, c)))
            {
                call.field().add_multiple(&mut sum, coefficient, &vectors[row]);
            }
            let low = polynomials.terms_of(polynomial).filter(|term| rows[term.0].is_none());
            collector.push(
                &mut low
                    .map(|(number, c)| (dimension + number, c))
                    .chain(sum.iter().copied().enumerate()),
            )?;
        }
        Ok(collector.finish())
    }
}
