//! The elimination of F4: the new rows of a matrix's reduced echelon form.

use super::block::{BLOCK_ROWS, ENTRY_WORK, PIVOT_WORK};
use super::pipeline::{Blocks, Report, Verdict, find_pivots};
use super::pivots::{Pivots, rank_of};
use super::random::Randomness;
use super::remainders::reduce_tails;
use super::rows::{MonicMatrix, ReducedRow};
use super::single::Reduction;
use super::workspace::{Load, Pace, Workspace};
use crate::base::error::Result;
use crate::solver::macaulay::NO_ROW;

/// With so many terms for each column, a block of plain rows will meet most pivots.
const DENSE_TERMS_PER_COLUMN: usize = 128;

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
    let (mut pivots, rows) = workspace.pivots_of(matrix, false)?;
    let free_columns = matrix.column_count - (matrix.row_count() - rows.len());
    let most = rank.unwrap_or(free_columns);
    let combination_work = PIVOT_WORK * matrix.row_count()
        + ENTRY_WORK * matrix.pattern.entries.len()
        + workspace.term_count / 2;
    let mut block_work = if workspace.term_count >= DENSE_TERMS_PER_COLUMN * matrix.column_count {
        combination_work
    } else {
        0
    };
    let mut waiting = &rows[..];
    while !waiting.is_empty() && pivots.reduced_count() < most {
        let zeros_needed = randomness.as_ref().map(|randomness| randomness.zeros_needed);
        let should_combine = |block_work: usize, waiting: usize| {
            let is_dense = block_work * DENSE_FRACTION >= combination_work;
            is_dense
                && zeros_needed.is_some_and(|zeros| {
                    waiting * block_work > (BLOCK_ROWS + zeros) * combination_work
                })
        };
        if let Some(randomness) = randomness.take_if(|_| should_combine(block_work, waiting.len()))
        {
            add_combinations(&mut pivots, waiting, &randomness, most, workspace)?;
            if rank.is_none() {
                break;
            }
        } else if workspace.wants_block(waiting.len()) {
            waiting = add_blocks(&mut pivots, waiting, most, &should_combine, workspace)?;
            block_work = workspace.pace.block_work;
        } else {
            let row = workspace.reduce_row(
                matrix.row(waiting[0]),
                rank_of(0),
                Reduction::Monic,
                &pivots,
            )?;
            if !row.columns.is_empty() {
                pivots.reserve(1, meter)?;
                pivots.push(ReducedRow { row: waiting[0], ..row });
            }
            waiting = &waiting[1..];
        }
    }
    Ok(pivots)
}

/// Adds blocks of these rows until there are the `most` new pivots that there can be, or until another way would be
/// better. Returns the rows that still wait.
fn add_blocks<'a>(
    pivots: &mut Pivots<'_>,
    rows: &'a [u32],
    most: usize,
    should_combine: &(dyn Fn(usize, usize) -> bool + Sync),
    workspace: &mut Workspace<'_>,
) -> Result<&'a [u32]> {
    let matrix = pivots.matrix;
    let after = |blocks: usize| &rows[rows.len().min(blocks * BLOCK_ROWS)..];
    let load: Load<'_> = &|number, block, _| {
        for (lane, &row) in after(number).iter().take(BLOCK_ROWS).enumerate() {
            block.load(lane, rank_of(lane as u32), matrix.row(row));
        }
        Ok(())
    };
    let (at_start, mut pace, threads) = (workspace.pace, workspace.pace, workspace.threads());
    let mut judge = |report: Report| {
        pace = Pace::after(report.cost, threads);
        if report.pivot_count == most {
            Verdict::Done
        } else if pace.single_work_left > 0
            || pace.is_worth_threads() != at_start.is_worth_threads()
            || should_combine(pace.block_work, after(report.taken).len())
        {
            Verdict::TakeNoMore
        } else {
            Verdict::GoOn
        }
    };
    let blocks = Blocks { load, origins: rows, most_pivots: rows.len() };
    let taken = find_pivots(pivots, blocks, &mut judge, workspace)?;
    workspace.pace = pace;
    Ok(after(taken))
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
    let (matrix, meter) = (pivots.matrix, workspace.meter);
    let mut rows = meter.adopt(meter.copied(rows)?);
    meter.sort_by_key(&mut rows, |&row| matrix.pattern.leading(row))?;
    meter.sort_by_key(&mut rows, |&row| matrix.pattern.supernode(row))?;
    let rows = &rows[..];
    let greatest_count = most.min(pivots.reduced_count() + rows.len());
    // Where the rows are much of the matrix, combining a sample finds most pivots sooner. A zero then
    // proves nothing, so from the first one on all rows are combined.
    let terms: usize = rows.iter().map(|&row| matrix.pattern.tail(row).len()).sum();
    let mut stride =
        if 8 * terms > workspace.term_count { (rows.len() / SAMPLE_ROWS).max(1) } else { 1 };
    let (mut zeros, mut blocks_done) = (0, 0);
    while zeros < randomness.zeros_needed && pivots.reduced_count() < greatest_count {
        let load: Load<'_> = &|number, block, spend| {
            let chosen = rows.iter().skip((blocks_done + number) % stride).step_by(stride);
            block.load_combinations(
                &matrix,
                chosen.copied(),
                randomness.for_block(blocks_done + number),
                spend,
            )
        };
        let zeros_needed = if stride > 1 { 1 } else { randomness.zeros_needed };
        let mut judge = |report: Report| {
            zeros =
                report.trailing_zeros + if report.trailing_zeros == BLOCK_ROWS { zeros } else { 0 };
            let is_done = zeros >= zeros_needed || report.pivot_count == greatest_count;
            if is_done { Verdict::Done } else { Verdict::GoOn }
        };
        let blocks = Blocks { load, origins: &[], most_pivots: rows.len() };
        blocks_done += find_pivots(pivots, blocks, &mut judge, workspace)?;
        if stride > 1 && zeros > 0 {
            (stride, zeros) = (1, 0);
        }
    }
    Ok(())
}
