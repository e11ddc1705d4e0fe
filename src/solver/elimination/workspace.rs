//! The buffers of one elimination, and the choice between blocks and single rows.

use super::block::{BLOCK_ROWS, Block};
use super::pivots::Pivots;
use super::rows::{MonicMatrix, ReducedRow, Row};
use super::single::{Reduction, SingleRow};
use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::kernel::{Cpu, Crew};
use crate::solver::macaulay::NO_ROW;
use crate::solver::sharing::{Job, Spend, share};

/// With fewer entries for each column, a block's buffer would be far larger than the matrix.
const MIN_ENTRIES_PER_COLUMN: usize = 4;

/// After a block has taken longer than single rows would have, those get this multiple of the loss.
/// So trying blocks again adds at most the inverse to the work.
const LOSS_FACTOR: u64 = 8;

/// A block with less work ends before a thread has started.
const MIN_WORK_FOR_THREADS: usize = if cfg!(any(test, fuzzing)) { 1 << 8 } else { 1 << 18 };

/// The matrix's entries that take as much memory as one column of a block.
const ENTRIES_PER_BLOCK_COLUMN: usize = 17;

/// Loads the block with this number, among those that are reduced side by side.
pub(super) type Load<'a> = &'a (dyn Fn(usize, &mut Block, Spend<'_>) -> Result<()> + Sync);

pub(crate) struct Workspace<'a> {
    pub meter: &'a Meter,
    cpu: Cpu,
    crew: &'a Crew,
    threads: usize,
    /// Whether the next block is likely to take longer than the start of a thread.
    is_worth_threads: bool,
    column_count: usize,
    single: Option<SingleRow>,
    blocks: Vec<Block>,
    /// The work to spend on single rows before a block is tried again.
    single_work_left: u64,
    /// The work of the latest block.
    pub block_work: usize,
}

impl<'a> Workspace<'a> {
    pub fn new(matrix: &MonicMatrix<'_>, cpu: Cpu, crew: &'a Crew, meter: &'a Meter) -> Self {
        let term_count = matrix.pattern.term_count();
        let is_sparse = term_count < MIN_ENTRIES_PER_COLUMN * matrix.column_count;
        Self {
            meter,
            cpu,
            crew,
            // The buffers of more than two threads take no more memory than the matrix itself.
            threads: 2 + term_count / (1 + ENTRIES_PER_BLOCK_COLUMN * matrix.column_count),
            is_worth_threads: term_count >= MIN_WORK_FOR_THREADS,
            column_count: matrix.column_count,
            single: None,
            blocks: Vec::new(),
            single_work_left: if is_sparse { u64::MAX } else { 0 },
            block_work: 0,
        }
    }

    /// How many blocks should take the next of the waiting rows. With 0, one row is reduced by itself.
    pub fn blocks_for(&self, waiting: usize) -> usize {
        if self.single_work_left > 0 || waiting < 2 {
            0
        } else {
            self.useful_threads().min(waiting.div_ceil(BLOCK_ROWS))
        }
    }

    /// [`blocks_for`](Self::blocks_for), with the rows that they take.
    pub fn next_rows<'b, T>(&self, waiting: &'b [T]) -> (usize, &'b [T]) {
        let blocks = self.blocks_for(waiting.len());
        (blocks, &waiting[..(blocks * BLOCK_ROWS).clamp(1, waiting.len())])
    }

    pub fn useful_threads(&self) -> usize {
        if self.is_worth_threads { self.crew.threads_for(self.threads) } else { 1 }
    }

    /// As [`SingleRow::reduce`].
    pub(super) fn reduce_row(
        &mut self,
        row: Row<'_>,
        rank: i32,
        reduction: Reduction,
        pivots: &Pivots<'_>,
    ) -> Result<ReducedRow> {
        let single = match &mut self.single {
            Some(single) => single,
            none => none.insert(SingleRow::new(self.column_count, self.meter)?),
        };
        let before = self.meter.work.done();
        let reduced = single.reduce(row, rank, reduction, pivots, self.meter);
        self.single_work_left =
            self.single_work_left.saturating_sub(self.meter.work.done() - before);
        reduced
    }

    /// Reduces one block of rows that are nearly reduced. Its cost says nothing about the matrix.
    pub(super) fn reduce_again(
        &mut self,
        pivots: &Pivots<'_>,
        load: Load<'_>,
    ) -> Result<Vec<ReducedRow>> {
        self.run_blocks(1, pivots, load)
    }

    /// Loads and reduces `count` blocks, each on a thread of its own, and returns their rows in order.
    pub(super) fn reduce_blocks(
        &mut self,
        count: usize,
        pivots: &Pivots<'_>,
        load: Load<'_>,
    ) -> Result<Vec<ReducedRow>> {
        let rows = self.run_blocks(count, pivots, load)?;
        let cost = self.blocks[0].cost;
        self.block_work = cost.together;
        self.is_worth_threads = cost.together >= MIN_WORK_FOR_THREADS;
        self.single_work_left = LOSS_FACTOR * cost.together.saturating_sub(cost.apart) as u64;
        Ok(rows)
    }

    fn run_blocks(
        &mut self,
        count: usize,
        pivots: &Pivots<'_>,
        load: Load<'_>,
    ) -> Result<Vec<ReducedRow>> {
        let meter = self.meter;
        while self.blocks.len() < count {
            meter.push(&mut self.blocks, Block::new(self.cpu, &pivots.matrix, meter)?)?;
        }
        let job: Job<'_, Block> = &|number, block, account| {
            let spend = &|work| account.spend(work);
            load(number, block, spend).and_then(|()| block.reduce(pivots, NO_ROW, spend))
        };
        share(&mut self.blocks[..count], (self.crew, count), job, meter)?;
        let mut rows = meter.with_capacity(count * BLOCK_ROWS)?;
        for block in &mut self.blocks[..count] {
            rows.append(&mut meter.adopt(block.unload(meter)?));
        }
        Ok(rows)
    }
}
