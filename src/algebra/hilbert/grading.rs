//! Gradings by vectors, and their encoding in one integer, so that numerators have one variable.

use super::terms::Terms;
use crate::base::error::{Error, Result};
use crate::base::integer::Integer;
use crate::base::meter::Meter;
use crate::base::number::Number;
use crate::base::polynomial::Polynomial;

/// The degrees of the variables, back to back, each of `rows` integers.
#[derive(Clone, Copy)]
pub(crate) struct Grading<'a> {
    pub entries: &'a [i64],
    pub rows: usize,
    pub nvars: usize,
}

impl<'a> Grading<'a> {
    pub fn column(self, variable: usize) -> &'a [i64] {
        &self.entries[variable * self.rows..][..self.rows]
    }
}

/// Each row gets the bits that the divisors of one monomial need, with the last row the highest.
pub(crate) struct Encoding {
    pub weights: Vec<Integer>,
    /// For each row, its least degree and its bits.
    fields: Vec<(i128, u32)>,
    /// What makes every field of a code start from 0.
    offset: Integer,
    is_small: bool,
}

impl Encoding {
    pub fn new(grading: Grading<'_>, lcm: &[i32], meter: &Meter) -> Result<Self> {
        Self::of(grading.rows, |variable, row| grading.column(variable)[row], lcm, meter)
    }

    /// The grading in which each monomial has a degree of its own.
    pub fn fine(lcm: &[i32], meter: &Meter) -> Result<Self> {
        Self::of(lcm.len(), |variable, row| (variable == row).into(), lcm, meter)
    }

    fn of(
        rows: usize,
        entry: impl Fn(usize, usize) -> i64,
        lcm: &[i32],
        meter: &Meter,
    ) -> Result<Self> {
        let mut weights = meter.collect(lcm.iter().map(|_| Integer::ZERO))?;
        let mut fields = meter.with_capacity(rows)?;
        let mut unit = Integer::ONE;
        let mut offset = Integer::ZERO;
        let mut bits = 0;
        for row in 0..rows {
            let mut low = 0;
            let mut high = 0;
            for (variable, weight) in weights.iter_mut().enumerate() {
                meter.work.spend(unit.price())?;
                let extreme = i128::from(entry(variable, row)) * i128::from(lcm[variable]);
                if extreme != 0 {
                    (low, high) = (low + extreme.min(0), high + extreme.max(0));
                    meter.update(weight, |weight| {
                        *weight = weight.plus(&unit.times(entry(variable, row))?)?;
                        Ok(())
                    })?;
                }
            }
            let width = i128::BITS - (high - low).leading_zeros();
            fields.push((low, width));
            offset = offset.minus(&unit.product(&low.exact()?)?)?;
            unit = unit.product(&(1i128 << width).exact()?)?;
            bits += u64::from(width);
        }
        Ok(Self { weights, fields, offset, is_small: bits < 63 })
    }

    /// The weights, if every code fits 64 bits.
    pub fn small_weights(&self, meter: &Meter) -> Result<Option<Vec<i64>>> {
        let small = self.weights.iter().map(|weight| weight.to_i64().unwrap_or(0));
        self.is_small.then(|| meter.collect(small)).transpose()
    }

    pub fn decode<D: Number>(
        &self,
        terms: &Terms<D, Integer>,
        meter: &Meter,
    ) -> Result<Polynomial> {
        let nvars = self.fields.len();
        let mut exponents = meter.with_capacity(terms.len().saturating_mul(nvars))?;
        let mut coefficients = meter.with_capacity(terms.len())?;
        for (code, coefficient) in terms {
            meter.work.spend(16 + 16 * nvars)?;
            let code = code.copy()?.exact()?.plus(&self.offset)?;
            let mut bytes = code.words().flat_map(u64::to_le_bytes);
            let mut window = 0;
            let mut held = 0;
            for &(low, width) in &self.fields {
                while held < width {
                    window |= i128::from(bytes.next().unwrap_or(0)) << held;
                    held += 8;
                }
                let degree = low + (window & ((1 << width) - 1));
                exponents.push(degree.try_into().map_err(|_| Error::DegreeOverflow)?);
                (window, held) = (window >> width, held - width);
            }
            meter.charge(coefficient.heap_bytes())?;
            coefficients.push(coefficient.try_clone()?);
        }
        Ok(Polynomial { nvars, exponents, coefficients })
    }
}
