//! Remainders modulo the pivots of a matrix: of its given rows, and of the pivots' own tails.

use super::block::BLOCK_ROWS;
use super::pivots::{Pivots, leading_columns, rank_of};
use super::rows::{MonicMatrix, ReducedRow};
use super::single::Reduction;
use super::workspace::{Load, Workspace};
use crate::base::error::Result;
use crate::solver::macaulay::NO_ROW;

/// The remainder of each given row, in a matrix whose other rows all lead in different columns.
pub(crate) fn remainders(
    matrix: MonicMatrix<'_>,
    workspace: &mut Workspace<'_>,
) -> Result<Vec<ReducedRow>> {
    let meter = workspace.meter;
    let (pivots, given) = workspace.pivots_of(matrix, false)?;
    let mut rows = meter.with_capacity(given.len())?;
    while rows.len() < given.len() {
        let waiting = &given[rows.len()..];
        if !workspace.wants_block(waiting.len()) {
            rows.push(workspace.reduce_row(
                matrix.row(waiting[0]),
                rank_of(0),
                Reduction::Remainder,
                &pivots,
            )?);
            continue;
        }
        let taken = workspace.next_rows(waiting);
        let load: Load<'_> = &|number, block, _| {
            for (lane, &row) in taken[number * BLOCK_ROWS..].iter().take(BLOCK_ROWS).enumerate() {
                block.load_for_remainder(lane, matrix.row(row));
            }
            Ok(())
        };
        let mut blocks = meter.adopt(workspace.reduce_blocks(
            taken.len().div_ceil(BLOCK_ROWS),
            &pivots,
            load,
        )?);
        blocks.iter_mut().for_each(|reduced| rows.append(reduced));
    }
    workspace.without_zeros(rows)
}

/// The rows in the first `count` places of a matrix whose rows all lead in different columns, with their
/// tails reduced by all the others, from left to right.
pub(crate) fn interreduced(
    matrix: MonicMatrix<'_>,
    count: usize,
    workspace: &mut Workspace<'_>,
) -> Result<Vec<ReducedRow>> {
    let (mut pivots, _) = workspace.pivots_of(matrix, false)?;
    let mut columns =
        workspace.meter.collect((0..count as u32).map(|row| matrix.pattern.leading(row)))?;
    reduce_tails(&mut pivots, &mut columns, workspace)
}

/// Reduces the tails of the pivots of these columns, and takes them out, from left to right.
pub(super) fn reduce_tails(
    pivots: &mut Pivots<'_>,
    columns: &mut [u32],
    workspace: &mut Workspace<'_>,
) -> Result<Vec<ReducedRow>> {
    let meter = workspace.meter;
    meter.sort_by_key(columns, |&column| column)?;
    // From the right, so that most pivots are short by the time that they are used.
    let mut reducible = meter.with_capacity(columns.len())?;
    for &column in columns.iter().rev() {
        let tail = pivots.tail(column as usize).columns;
        meter.work.spend(tail.len())?;
        if tail.iter().any(|&other| pivots.has_pivot(other as usize)) {
            reducible.push(column as usize);
        }
    }
    let mut waiting = &reducible[..];
    while !waiting.is_empty() {
        if !workspace.wants_block(waiting.len()) {
            let row = workspace.reduce_row(
                pivots.pivot(waiting[0]),
                rank_of(0),
                Reduction::Tail,
                pivots,
            )?;
            pivots.replace(row, meter)?;
            waiting = &waiting[1..];
            continue;
        }
        let taken = workspace.next_rows(waiting);
        waiting = &waiting[taken.len()..];
        let load: Load<'_> = &|number, block, _| {
            for (lane, &column) in taken[number * BLOCK_ROWS..].iter().take(BLOCK_ROWS).enumerate()
            {
                block.load_tail(lane, pivots.pivot(column));
            }
            Ok(())
        };
        let mut blocks =
            meter.adopt(workspace.reduce_blocks(taken.len().div_ceil(BLOCK_ROWS), pivots, load)?);
        for of_block in blocks.iter_mut() {
            let columns = leading_columns(of_block);
            of_block.iter_mut().try_for_each(|row| pivots.replace(std::mem::take(row), meter))?;
            pivots.join(columns);
        }
    }
    let mut rows = meter.with_capacity(columns.len())?;
    for &column in &*columns {
        rows.push(ReducedRow { row: NO_ROW, ..pivots.take(column as usize, meter)? });
    }
    workspace.without_zeros(rows)
}
