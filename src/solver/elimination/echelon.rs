//! The elimination of F4: the new rows of a matrix's reduced echelon form.

use super::block::{BLOCK_ROWS, ENTRY_WORK, PIVOT_WORK};
use super::pivots::{Pivots, leading_columns, rank_of};
use super::random::Randomness;
use super::remainders::reduce_tails;
use super::rows::{MonicMatrix, ReducedRow, Row};
use super::single::Reduction;
use super::workspace::Workspace;
use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::solver::macaulay::NO_ROW;

/// Random combinations meet every pivot. They are used once a block of plain rows does at least this
/// fraction of that work, since most rows of F4 reduce to zero.
const DENSE_FRACTION: usize = 8;

/// The rows whose combinations fill a block, while it is likely that none reduces to zero.
const SAMPLE_ROWS: usize = 4 * BLOCK_ROWS;

/// The rows of the reduced echelon form that lead in a column where no row of the matrix does, from
/// left to right. Given rows do not count for that. If their number is known as `rank`, the elimination ends
/// as soon as it has them, and the result is certain whatever the randomness.
pub(crate) fn echelon_form(
    matrix: MonicMatrix<'_>,
    randomness: Option<Randomness>,
    rank: Option<usize>,
    workspace: &mut Workspace<'_>,
) -> Result<Vec<ReducedRow>> {
    reduced_rows(new_pivots(matrix, randomness, rank, workspace)?, workspace)
}

/// As [`echelon_form`], but also returns rows of the matrix that would give the same form by themselves.
pub(crate) fn echelon_form_and_origins(
    matrix: MonicMatrix<'_>,
    randomness: Option<Randomness>,
    rank: Option<usize>,
    workspace: &mut Workspace<'_>,
) -> Result<(Vec<ReducedRow>, Vec<u32>)> {
    let mut pivots = new_pivots(matrix, randomness.filter(|_| rank.is_none()), rank, workspace)?;
    if pivots.reduced().any(|row| row.row == NO_ROW) {
        // Combinations have told the rank, at which the rows themselves can stop.
        let rank = pivots.reduced_count();
        workspace.meter.discard(pivots);
        pivots = new_pivots(matrix, None, Some(rank), workspace)?;
    }
    let origins = workspace.meter.collect(pivots.reduced().map(|row| row.row))?;
    Ok((reduced_rows(pivots, workspace)?, origins))
}

fn reduced_rows(mut pivots: Pivots<'_>, workspace: &mut Workspace<'_>) -> Result<Vec<ReducedRow>> {
    let mut new_columns = workspace.meter.collect(pivots.reduced().map(|row| row.columns[0]))?;
    reduce_tails(&mut pivots, &mut new_columns, workspace)
}

/// Each new pivot has the number of the row that it comes from, or `NO_ROW` for a combination.
fn new_pivots<'a>(
    matrix: MonicMatrix<'a>,
    mut randomness: Option<Randomness>,
    rank: Option<usize>,
    workspace: &mut Workspace<'_>,
) -> Result<Pivots<'a>> {
    let meter = workspace.meter;
    let (mut pivots, rows) = Pivots::new(matrix, false, meter)?;
    let free_columns = matrix.column_count - (matrix.row_count() - rows.len());
    let most = rank.unwrap_or(free_columns);
    let combination_work = PIVOT_WORK * matrix.row_count()
        + ENTRY_WORK * matrix.pattern.entries.len()
        + matrix.pattern.term_count() / 2;
    let mut waiting = &rows[..];
    while !waiting.is_empty() && pivots.reduced_count() < most {
        let is_dense = workspace.block_work * DENSE_FRACTION >= combination_work;
        let plain_work = waiting.len() * workspace.block_work;
        let pays = |randomness: &mut Randomness| {
            is_dense && plain_work > (BLOCK_ROWS + randomness.zeros_needed) * combination_work
        };
        if let Some(randomness) = randomness.take_if(pays) {
            add_combinations(&mut pivots, waiting, &randomness, most, workspace)?;
            if rank.is_none() {
                break;
            }
            continue;
        }
        let (blocks, taken) = workspace.next_rows(waiting);
        waiting = &waiting[taken.len()..];
        if blocks == 0 {
            let row = workspace.reduce_row(
                matrix.row(taken[0]),
                rank_of(0),
                Reduction::Monic,
                &pivots,
            )?;
            add_pivot(&mut pivots, row, taken[0], meter)?;
            continue;
        }
        let rows = workspace.reduce_blocks(blocks, &pivots, &|number, block, _| {
            for (lane, &row) in taken[number * BLOCK_ROWS..].iter().take(BLOCK_ROWS).enumerate() {
                block.load(lane, rank_of(lane as u32), matrix.row(row));
            }
            Ok(())
        })?;
        add_pivots(&mut pivots, rows, taken, workspace)?;
    }
    Ok(pivots)
}

/// Adds random combinations of these rows until so many in a row reduce to zero that the pivots almost
/// surely span them all, or until there are the `most` new pivots that there can be.
fn add_combinations(
    pivots: &mut Pivots<'_>,
    rows: &[u32],
    randomness: &Randomness,
    most: usize,
    workspace: &mut Workspace<'_>,
) -> Result<()> {
    let mut zeros = 0;
    let mut blocks_done = 0;
    let greatest_count = most.min(pivots.reduced_count() + rows.len());
    // Where the rows are much of the matrix, combining a sample finds most pivots sooner. A zero then
    // proves nothing, so from the first one on all rows are combined.
    let entries: usize = rows.iter().map(|&row| pivots.matrix.pattern.tail(row).len()).sum();
    let is_sampled = 8 * entries > pivots.matrix.pattern.term_count();
    let pattern = pivots.matrix.pattern;
    let mut rows = workspace.meter.adopt(workspace.meter.copied(rows)?);
    workspace.meter.sort_by_key(&mut rows, |&row| pattern.leading(row))?;
    workspace.meter.sort_by_key(&mut rows, |&row| pattern.supernode(row))?;
    let rows = &rows[..];
    let mut sample_stride = if is_sampled { (rows.len() / SAMPLE_ROWS).max(1) } else { 1 };
    let mut trailing_zeros = 0;
    while zeros < randomness.zeros_needed && pivots.reduced_count() < greatest_count {
        // Nothing tells how many blocks will find pivots, so at most a third of them may be in vain.
        let blocks = workspace.useful_threads().min(2 + blocks_done / 2);
        // Where one more block should end it, the threads share its rows. Their blocks add up to one
        // block of combinations of all the rows, which is zero if they all are.
        let is_shared =
            blocks > 1 && trailing_zeros > 0 && zeros + BLOCK_ROWS >= randomness.zeros_needed;
        let stride = if is_shared { blocks } else { sample_stride };
        let reduced = workspace.reduce_blocks(blocks, pivots, &|number, block, spend| {
            let number = blocks_done + number;
            let chosen = rows.iter().skip(number % stride).step_by(stride);
            block.load_combinations(
                &pivots.matrix,
                chosen.copied(),
                randomness.for_block(number),
                spend,
            )
        })?;
        blocks_done += blocks;
        trailing_zeros = add_pivots(pivots, reduced, &[], workspace)?;
        let are_all_zero = trailing_zeros == blocks * BLOCK_ROWS;
        if is_shared {
            zeros = if are_all_zero { zeros + BLOCK_ROWS } else { 0 };
        } else if sample_stride == 1 {
            zeros = trailing_zeros + if are_all_zero { zeros } else { 0 };
        } else if trailing_zeros > 0 {
            sample_stride = 1;
        }
    }
    Ok(())
}

/// Returns whether the row was not zero.
fn add_pivot(pivots: &mut Pivots<'_>, row: ReducedRow, origin: u32, meter: &Meter) -> Result<bool> {
    let row = ReducedRow { row: origin, ..row };
    if row.columns.is_empty() {
        return Ok(false);
    }
    pivots.reserve(1, meter)?;
    pivots.push(row);
    Ok(true)
}

fn view(row: &ReducedRow) -> Row<'_> {
    Row { leading_column: row.columns[0], leading_coefficient: 1, tail: row.tail() }
}

/// Adds the rows of blocks that were reduced side by side. Returns how many of the last were zero.
fn add_pivots(
    pivots: &mut Pivots<'_>,
    rows: Vec<ReducedRow>,
    origins: &[u32],
    workspace: &mut Workspace<'_>,
) -> Result<usize> {
    let meter = workspace.meter;
    let mut rows = meter.adopt(rows);
    let known = pivots.reduced_count();
    let mut zeros = 0;
    let mut origins = origins.iter().copied();
    for block_rows in rows.chunks_mut(BLOCK_ROWS) {
        // A block has not seen the pivots that the blocks beside it have found.
        if pivots.reduced_count() > known && block_rows.iter().any(|row| !row.columns.is_empty()) {
            let mut again = workspace.reduce_again(pivots, &|_, block, _| {
                (0..)
                    .zip(&*block_rows)
                    .filter(|(_, row)| !row.columns.is_empty())
                    .for_each(|(lane, row)| block.load(lane as usize, rank_of(lane), view(row)));
                Ok(())
            })?;
            let nonzero = block_rows.iter_mut().filter(|row| !row.columns.is_empty());
            nonzero.zip(&mut again).for_each(|(row, again)| std::mem::swap(row, again));
            meter.discard(again);
        }
        let columns = leading_columns(block_rows);
        for row in block_rows {
            let origin = origins.next().unwrap_or(NO_ROW);
            zeros =
                if add_pivot(pivots, std::mem::take(row), origin, meter)? { 0 } else { zeros + 1 };
        }
        pivots.join(columns);
    }
    Ok(zeros)
}
