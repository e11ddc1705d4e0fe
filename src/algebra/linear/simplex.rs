//! Whether `A x = b` has a solution with `x >= 0`, by the dual simplex method on integers.
//!
//! The basis is kept between calls, so a nearby `b` takes few pivots, or none.

use crate::base::error::Result;
use crate::base::integer::Integer;
use crate::base::meter::{HeapBytes, Meter};
use crate::base::number::Number;
use crate::base::work::Work;

/// After so many pivots for each row, Bland's rule takes over. It is slower, but cannot cycle.
const GREEDY_PIVOTS: usize = 8;

pub(crate) struct Simplex {
    /// The inverse of the basis, times `scale`, row by row.
    inverse: Vec<Integer>,
    /// The size of the basis's determinant, which keeps `inverse` integral.
    scale: Integer,
    /// The column of each row. A row starts with an artificial one, whose value must be 0.
    basis: Vec<Option<usize>>,
    /// The basic solution, times `scale`.
    values: Vec<Integer>,
    /// A row of `inverse` that is negative on no column.
    separating: Option<usize>,
    /// A row of `inverse` as machine integers.
    small_form: Vec<i64>,
}

impl HeapBytes for Simplex {
    fn heap_bytes(&self) -> usize {
        self.inverse.heap_bytes() + 3 * self.values.heap_bytes()
    }
}

/// The scalar product.
#[inline]
pub(crate) fn dot(form: &[Integer], vector: &[i64]) -> Result<Integer> {
    let mut terms = form.iter().zip(vector);
    let small = terms.try_fold(0i64, |sum, (f, &v)| sum.checked_add(f.to_i64()?.checked_mul(v)?));
    small.map_or_else(|| large_dot(form, vector), |sum| Ok(sum.into()))
}

#[inline(never)]
fn large_dot(form: &[Integer], vector: &[i64]) -> Result<Integer> {
    form.iter().zip(vector).try_fold(Integer::ZERO, |sum, (f, &v)| sum.plus(&f.times(v)?))
}

/// Divides a vector by the gcd of its entries.
pub(crate) fn make_primitive(vector: &mut [Integer]) -> Result<()> {
    let gcd = vector.iter().try_fold(Integer::ZERO, |gcd, entry| gcd.gcd(entry))?;
    for entry in vector.iter_mut().filter(|_| gcd > Integer::ONE) {
        *entry = entry.over(&gcd)?;
    }
    Ok(())
}

impl Simplex {
    /// `rows` is 1 at least.
    pub fn new(rows: usize, meter: &Meter) -> Result<Self> {
        let identity =
            (0..rows.saturating_mul(rows)).map(|at| i64::from(at % (rows + 1) == 0).into());
        Ok(Self {
            inverse: meter.collect(identity)?,
            scale: Integer::ONE,
            basis: meter.filled(rows, None)?,
            values: meter.collect((0..rows).map(|_| Integer::ZERO))?,
            separating: None,
            small_form: meter.with_capacity(rows)?,
        })
    }

    /// `None` if there is a solution. Otherwise the proof: a linear form that is negative on
    /// `target`, and on no column. `columns` are back to back, and the same in every call.
    pub fn separate(
        &mut self,
        columns: &[i64],
        target: &[i64],
        work: &Work,
    ) -> Result<Option<&[Integer]>> {
        let rows = self.basis.len();
        for pivots in 0.. {
            work.spend(16 + rows * rows * self.scale.price() / 8)?;
            for (value, form) in self.values.iter_mut().zip(self.inverse.chunks_exact(rows)) {
                *value = dot(form, target)?;
            }
            if self.separating.is_some_and(|row| self.values[row].signum() < 0) {
                break;
            }
            let is_greedy = pivots < GREEDY_PIVOTS * rows;
            let Some(row) = self.leaving(is_greedy) else { return Ok(None) };
            work.spend((columns.len() + 8 * rows * rows) * self.scale.price() / 4)?;
            self.separating = None;
            // An artificial column's sign is arbitrary.
            if self.values[row].signum() > 0 {
                for entry in &mut self.inverse[row * rows..][..rows] {
                    *entry = entry.times(-1)?;
                }
            }
            match self.entering(row, columns, is_greedy)? {
                Some(column) => self.pivot(row, column, &columns[column * rows..][..rows])?,
                None => self.separating = Some(row),
            }
        }
        Ok(self.separating.map(|row| self.form(row)))
    }

    /// The nonzero entries of a positive multiple of the solution that was just found.
    pub fn solution(&self) -> impl Iterator<Item = (usize, &Integer)> {
        let entries = self.basis.iter().zip(&self.values).filter(|entry| entry.1.signum() != 0);
        entries.filter_map(|(column, value)| Some(((*column)?, value)))
    }

    fn form(&self, row: usize) -> &[Integer] {
        &self.inverse[row * self.basis.len()..][..self.basis.len()]
    }

    fn leaving(&self, is_greedy: bool) -> Option<usize> {
        let is_wrong = |&row: &usize| match self.basis[row] {
            Some(_) => self.values[row].signum() < 0,
            None => self.values[row].signum() != 0,
        };
        let wrong = (0..self.basis.len()).filter(is_wrong);
        if is_greedy {
            wrong.min_by_key(|&row| (self.basis[row].is_some(), &self.values[row]))
        } else {
            wrong.min_by_key(|&row| self.basis[row])
        }
    }

    fn entering(&mut self, row: usize, columns: &[i64], is_greedy: bool) -> Result<Option<usize>> {
        let rows = self.basis.len();
        let entries = self.inverse[row * rows..][..rows].iter().map_while(Integer::to_i64);
        self.small_form.clear();
        // These add up to less than 2^63, so no scalar product can overflow 128 bits.
        let bound = (1 << 63) / rows as u64;
        self.small_form.extend(entries.filter(|entry| entry.unsigned_abs() < bound));
        if is_greedy && self.small_form.len() == rows {
            let mut best = None;
            let mut least = 0;
            for (number, column) in columns.chunks_exact(rows).enumerate() {
                let terms = self
                    .small_form
                    .iter()
                    .zip(column)
                    .map(|(&f, &c)| i128::from(f) * i128::from(c));
                let entry: i128 = terms.sum();
                (best, least) = if entry < least { (Some(number), entry) } else { (best, least) };
            }
            return Ok(best);
        }
        let form = self.form(row);
        let mut best = None;
        let mut least = Integer::ZERO;
        for (number, column) in columns.chunks_exact(form.len()).enumerate() {
            let entry = dot(form, column)?;
            if entry < least {
                (best, least) = (Some(number), entry);
                if !is_greedy {
                    break;
                }
            }
        }
        Ok(best)
    }

    /// Bareiss's step, whose divisions are exact. The row is negative on the column.
    fn pivot(&mut self, row: usize, number: usize, column: &[i64]) -> Result<()> {
        let rows = self.basis.len();
        let scale = dot(self.form(row), column)?.times(-1)?;
        for other in (0..rows).filter(|&other| other != row) {
            let factor = dot(self.form(other), column)?;
            for at in 0..rows {
                let current = &self.inverse[other * rows + at];
                let pivot = &self.inverse[row * rows + at];
                let small = || {
                    let [scaled, pivot] = [
                        current.to_i64()?.checked_mul(scale.to_i64()?)?,
                        pivot.to_i64()?.checked_mul(factor.to_i64()?)?,
                    ];
                    scaled.checked_add(pivot)?.checked_div(self.scale.to_i64()?)
                };
                self.inverse[other * rows + at] = match small() {
                    Some(entry) => entry.into(),
                    None => current.mul(&scale)?.plus(&pivot.mul(&factor)?)?.over(&self.scale)?,
                };
            }
        }
        for entry in &mut self.inverse[row * rows..][..rows] {
            *entry = entry.times(-1)?;
        }
        (self.scale, self.basis[row]) = (scale, Some(number));
        Ok(())
    }
}
