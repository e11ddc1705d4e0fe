//! Reducing one row at a time, which is best where rows meet different pivots.

use super::frontier::Frontier;
use super::ledger::RowOperations;
use super::pivots::{Pivots, row_with};
use super::rows::{ReducedRow, Row};
use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::solver::macaulay::NO_ROW;

/// What becomes of a row.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reduction {
    /// Its remainder, made monic.
    Monic,
    /// Its leading entry, and the remainder of its tail.
    Tail,
    Remainder,
}

/// A dense row, which is zero between reductions.
pub(super) struct SingleRow {
    /// Sums below the square of the prime. Each is reduced when its column is reached.
    sums: Vec<u64>,
    frontier: Frontier,
    /// The entries that no pivot has cancelled.
    kept: Vec<(u32, u32)>,
    /// Those of all the rows so far.
    pub multiply_adds: u64,
    pub operations: Option<Vec<RowOperations>>,
}

impl SingleRow {
    pub fn new(column_count: usize, keeps_operations: bool, meter: &Meter) -> Result<Self> {
        Ok(Self {
            sums: meter.filled(column_count, 0)?,
            frontier: Frontier::new(column_count, meter)?,
            kept: Vec::new(),
            multiply_adds: 0,
            operations: keeps_operations.then(Vec::new),
        })
    }

    /// Reduces `row` by the pivots below `rank`.
    pub fn reduce(
        &mut self,
        row: Row<'_>,
        rank: i32,
        reduction: Reduction,
        pivots: &Pivots<'_>,
        meter: &Meter,
    ) -> Result<ReducedRow> {
        let prime = pivots.matrix.prime;
        let square = u64::from(prime.value).pow(2);
        let sums = &mut self.sums[..];
        self.kept.clear();
        if reduction == Reduction::Tail {
            meter.push(&mut self.kept, (row.leading_column, 1))?;
        } else {
            sums[row.leading_column as usize] = row.leading_coefficient.into();
            self.frontier.mark_loaded(&[row.leading_column]);
        }
        for (&column, &coefficient) in row.tail.columns.iter().zip(row.tail.coefficients) {
            sums[column as usize] = coefficient.into();
        }
        self.frontier.mark_loaded(row.tail.columns);
        let mut done = RowOperations {
            row: row_with(rank),
            scale: 1,
            pivots: Vec::new(),
            multipliers: Vec::new(),
        };
        while let Some(column) = self.frontier.next() {
            if sums[column] == 0 {
                continue;
            }
            if self.frontier.takes_all() {
                pivots.prefetch_after(column);
            }
            let residue = prime.reduce(std::mem::take(&mut sums[column]));
            if residue == 0 {
                continue;
            }
            if pivots.rank(column, NO_ROW) >= rank {
                meter.push(&mut self.kept, (column as u32, residue))?;
                continue;
            }
            let tail = pivots.tail(column);
            let multiplier = u64::from(prime.value - residue);
            for (&column, &coefficient) in tail.columns.iter().zip(tail.coefficients) {
                let sum = sums[column as usize] + multiplier * u64::from(coefficient);
                sums[column as usize] = sum.min(sum.wrapping_sub(square));
            }
            self.frontier.mark(tail.columns);
            self.multiply_adds += (tail.columns.len() - pivots.zeros(column)) as u64;
            if self.operations.is_some() {
                meter.push(&mut done.pivots, pivots.origin(column))?;
                meter.push(&mut done.multipliers, multiplier as u32)?;
            }
            meter.work.spend(16 + tail.columns.len())?;
        }
        meter.work.spend(64 + 4 * self.kept.len())?;
        let columns = meter.collect(self.kept.iter().map(|entry| entry.0))?;
        let mut coefficients = meter.collect(self.kept.iter().map(|entry| entry.1))?;
        if let Some(operations) = &mut self.operations {
            done.scale = coefficients.first().map_or(1, |&leading| prime.inverse(leading));
            meter.push(operations, done)?;
        }
        if reduction == Reduction::Monic {
            prime.make_monic(&mut coefficients);
        }
        Ok(ReducedRow { row: row_with(rank), columns, coefficients })
    }
}
