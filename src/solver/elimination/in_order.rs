//! The elimination of a signature algorithm, in which a row is only reduced by the rows before it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::block::BLOCK_ROWS;
use super::pivots::{NO_RANK, leading_columns, rank_of};
use super::rows::{MonicMatrix, ReducedRow};
use super::single::Reduction;
use super::workspace::Workspace;
use crate::base::error::Result;

/// Replaces each row whose leading column an earlier row has by its normal form modulo all earlier rows.
/// Returns those, by rising row.
pub(crate) fn reduce_in_order(
    matrix: MonicMatrix<'_>,
    workspace: &mut Workspace<'_>,
) -> Result<Vec<ReducedRow>> {
    let meter = workspace.meter;
    let (mut pivots, others) = workspace.pivots_of(matrix, true)?;
    // A reduced row displaces at most one pivot, so the heap never grows past this.
    let mut waiting = BinaryHeap::from(meter.collect(others.iter().copied().map(Reverse))?);
    let mut taken = meter.with_capacity(BLOCK_ROWS)?;
    while let Some(&Reverse(first)) = waiting.peek() {
        pivots.reserve(BLOCK_ROWS, meter)?;
        if !workspace.wants_block(waiting.len()) {
            waiting.pop();
            let row = workspace.reduce_row(
                matrix.row(first),
                rank_of(first),
                Reduction::Monic,
                &pivots,
            )?;
            waiting.extend(pivots.push(row).map(Reverse));
            continue;
        }
        taken.clear();
        taken.extend(std::iter::from_fn(|| waiting.pop()).take(BLOCK_ROWS).map(|row| row.0));
        let next_waiting = waiting.peek().map_or(NO_RANK, |row| rank_of(row.0));
        let mut blocks = meter.adopt(workspace.reduce_blocks(1, &pivots, &|_, block, _| {
            block.next_waiting = next_waiting;
            for (lane, &row) in taken.iter().enumerate() {
                block.load(lane, rank_of(row), matrix.row(row));
            }
            Ok(())
        })?);
        let rows = &mut blocks[0];
        // The block has finished every row up to its last, and may have given up those after it.
        let last = rows[rows.len() - 1].row;
        waiting.extend(taken.iter().copied().filter(|&row| row > last).map(Reverse));
        let columns = leading_columns(rows);
        for row in rows.drain(..) {
            waiting.extend(pivots.push(row).filter(|&displaced| displaced > last).map(Reverse));
        }
        pivots.join(columns);
    }
    workspace.without_zeros(pivots.into_reduced(meter)?)
}
