//! A frozen list of monomials as rows of bits, of which a query selects a few. Their AND has its
//! divisors. Unlike the index's own matrix, it is laid out for the labels that it has.

use super::kernel::Kernel;
use super::row_selectors::{RowGroup, RowSelector};
use crate::base::error::{Error, Result};
use crate::base::exponent::{Exponent, divides};
use crate::base::meter::{Meter, bytes_of};
use crate::kernel::columns::{COLUMNS, Columns, set_column};
use crate::kernel::labels::Labels;
use crate::kernel::simd::{Baseline, Simd, Vector};

/// A row has `V` vectors. Further monomials go to further *sheets* of rows.
pub(super) struct RankMatrix<P, const V: usize> {
    nvars: usize,
    selector: P,
    rows: usize,
    cells: Vec<[Vector; V]>,
    /// The monomials, if the selector rounds some of their labels.
    rounded: Vec<i32>,
}

impl<P: RowSelector, const V: usize> RankMatrix<P, V> {
    /// The labels are those of the monomials, and suit the selector.
    pub fn new(labels: &Labels, monomials: &[&[i32]], meter: &Meter) -> Result<Self> {
        let nvars = labels.0.len();
        let unit = size_of::<[Vector; V]>();
        let mut groups = Vec::new();
        let selector = P::new(labels, monomials.len(), unit, &mut groups, meter)?;
        let rows = groups.last().map_or(0, |group| group.rows.end);
        i32::try_from(rows.saturating_mul(unit)).map_err(|_| Error::MemoryLimit)?;
        let sheets = monomials.chunks(V * COLUMNS);
        let mut cells = meter.filled(rows * sheets.len(), [Vector::default(); V])?;
        for (cells, monomials) in cells.chunks_exact_mut(rows).zip(sheets) {
            for (column, exps) in monomials.iter().enumerate() {
                let set = |offset: u32| set_column(&mut cells[offset as usize / unit], column);
                // SAFETY: the slice has the length of the labels.
                unsafe { selector.select(Baseline, &exps[..nvars], set) };
            }
            // A row also has the monomials of the rows for a lower exponent.
            for RowGroup { rows, stride, radix } in groups.iter().filter(|group| group.radix > 1) {
                for run in cells[rows.clone()].chunks_exact_mut(stride * radix) {
                    for row in *stride..run.len() {
                        run[row] = std::array::from_fn(|at| {
                            Baseline.or(run[row][at], run[row - stride][at])
                        });
                    }
                }
            }
        }
        let mut rounded = Vec::new();
        if selector.rounds() {
            meter.reserve(&mut rounded, monomials.len() * nvars)?;
            monomials.iter().for_each(|exps| rounded.extend_from_slice(exps));
        }
        Ok(Self { nvars, selector, rows, cells, rounded })
    }
}

impl<P: RowSelector, const V: usize> Kernel for RankMatrix<P, V> {
    fn bytes(&self) -> usize {
        self.selector.bytes() + bytes_of(&self.cells) + bytes_of(&self.rounded)
    }

    #[inline(always)]
    fn first<E: Exponent, const ANY: bool>(
        &self,
        simd: impl Simd,
        exps: &[E],
    ) -> Option<Option<usize>> {
        if exps.len() != self.nvars {
            return None;
        }
        let mut start = 0;
        let mut column = 0;
        let mut any = Vector::default();
        loop {
            let sheet = self.cells.as_ptr().wrapping_add(start);
            let mut kept = [Vector::splat(-1); V];
            // SAFETY: the length has been checked, and `select` gives the offset of a row of a sheet.
            let is_valid = unsafe {
                self.selector.select(
                    simd,
                    exps,
                    #[inline(always)]
                    |offset| {
                        for (kept, &row) in kept.iter_mut().zip(&*sheet.byte_add(offset as usize)) {
                            *kept = simd.and(*kept, row);
                        }
                    },
                )
            };
            if !is_valid {
                return None;
            } else if ANY && !self.selector.rounds() {
                for &kept in &kept {
                    any = simd.or(any, kept);
                }
            } else {
                for candidate in Columns::new(simd, kept) {
                    let candidate_exponents =
                        || &self.rounded[(column + candidate) * self.nvars..][..self.nvars];
                    if !self.selector.rounds() || divides(candidate_exponents(), exps) {
                        return Some(Some(column + candidate));
                    }
                }
            }
            (start, column) = (start + self.rows, column + V * COLUMNS);
            // Short rows are only for lists that fit one sheet.
            if V < 4 || start == self.cells.len() {
                return Some((simd.nonzero(any) != 0).then_some(0));
            }
        }
    }
}
