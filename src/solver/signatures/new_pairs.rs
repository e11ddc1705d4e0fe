//! The pairs of a new element that the syzygy and Koszul criteria leave.
//!
//! If a divisor d rejects the new element's side of one pair, it rejects the pair with every element
//! whose leading monomial is large enough in the variables of `d : signature`. Those elements are the
//! AND of a few rows of a bit matrix, so most pairs are never looked at.

use std::cmp::Ordering;

use super::basis::Basis;
use super::criteria::Criteria;
use super::queue::{Pair, Queue};
use crate::base::error::Result;
use crate::base::meter::{Meter, bytes_of};
use crate::kernel::{Baseline, COLUMNS, Columns, Simd, Vector, columns_below, has_column};
use crate::solver::leading_matrix::{LeadingMatrix, Row};

/// The elements that a new one is paired with, in rising order.
pub(super) struct Partners {
    elements: Vec<u32>,
    matrix: LeadingMatrix,
}

/// The columns of a set that are not in all these rows.
fn without_intersection(set: Vector, block: &[Vector], rows: &[Row]) -> Vector {
    Baseline.without(set, rows.iter().fold(set, |all, &row| Baseline.and(all, block[row as usize])))
}

impl Partners {
    pub fn new(basis: &Basis, elements: &[u32], meter: &Meter) -> Result<Self> {
        let mut partners =
            Self { elements: Vec::new(), matrix: LeadingMatrix::new(basis.nvars, meter)? };
        for &element in elements {
            meter.work.spend(32 + 4 * basis.nvars)?;
            partners.add(basis, element, meter)?;
        }
        Ok(partners)
    }

    pub fn try_clone(&self, meter: &Meter) -> Result<Self> {
        Ok(Self { elements: meter.copied(&self.elements)?, matrix: self.matrix.try_clone(meter)? })
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.elements) + self.matrix.bytes()
    }

    pub fn add(&mut self, basis: &Basis, element: u32, meter: &Meter) -> Result<()> {
        meter.reserve(&mut self.elements, 1)?;
        self.matrix.prepare(basis.leading(element), meter)?;
        self.matrix.commit();
        self.elements.push(element);
        Ok(())
    }

    /// If it fails, some of the pairs may be in the queue.
    pub fn queue_pairs(
        &self,
        basis: &Basis,
        criteria: &Criteria,
        new: u32,
        queue: &mut Queue,
        meter: &Meter,
    ) -> Result<()> {
        let index = basis.index(new);
        let signature = basis.signature(new);
        let leading = basis.leading(new);
        let mut buffer = meter.scratch(basis.nvars, 0)?;
        let mut other = meter.scratch(basis.nvars, 0)?;
        // The rows of each rejecting divisor, back to back, and where each one's end.
        let mut rows = meter.adopt(Vec::new());
        let mut ends = meter.scratch(1, 0)?;
        for (number, block) in self.matrix.blocks.iter().enumerate() {
            let mut set = columns_below(self.elements.len(), number);
            meter.work.spend(4 * rows.len())?;
            for bounds in ends.windows(2) {
                set = without_intersection(set, block, &rows[bounds[0]..bounds[1]]);
            }
            for column in Columns::new(Baseline, [set]) {
                if !has_column(&[set], column) {
                    continue;
                }
                meter.work.spend(64 + 8 * basis.nvars)?;
                let old = self.elements[number * COLUMNS + column];
                basis.side(new, old, &mut buffer);
                if let Some(divisor) = criteria.rejecting_divisor(basis, index, &buffer)? {
                    let start = rows.len();
                    for variable in (0..basis.nvars).filter(|&v| divisor[v] > signature[v]) {
                        let least = leading[variable] + (divisor[variable] - signature[variable]);
                        meter.push(&mut rows, self.matrix.surely_above(variable, least - 1))?;
                    }
                    meter.push(&mut ends, rows.len())?;
                    set = without_intersection(set, block, &rows[start..]);
                    continue;
                }
                let old_index = basis.index(old);
                if old_index >= criteria.first_open {
                    basis.side(old, new, &mut other);
                    if criteria.rejecting_divisor(basis, old_index, &other)?.is_some() {
                        continue;
                    }
                }
                match basis.compare((index, &buffer), (old_index, &other)) {
                    Ordering::Greater => queue.push(
                        basis.rank((index, &buffer)),
                        Pair { top: new, bottom: old },
                        meter,
                    )?,
                    Ordering::Less => queue.push(
                        basis.rank((old_index, &other)),
                        Pair { top: old, bottom: new },
                        meter,
                    )?,
                    Ordering::Equal => {}
                }
            }
        }
        Ok(())
    }
}
