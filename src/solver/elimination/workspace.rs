//! The buffers of one elimination, and the choice between blocks and single rows.

use std::sync::Mutex;

use super::block::{BLOCK_ROWS, Block, Cost};
use super::ledger::RowOperations;
use super::pivots::Pivots;
use super::rows::{MonicMatrix, ReducedRow, Row, change_each};
use super::single::{Reduction, SingleRow};
use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::kernel::{Cpu, Crew};
use crate::solver::macaulay::NO_ROW;
use crate::solver::sharing::{Account, Spend, share_among};

/// With fewer entries for each column, a block's buffer would be far larger than the matrix.
const MIN_ENTRIES_PER_COLUMN: usize = 4;

/// After a block has taken longer than single rows would have, those get this multiple of the loss.
/// So trying blocks again adds at most the inverse to the work.
const LOSS_FACTOR: u64 = 8;

/// A block with less work ends before another thread has woken.
const MIN_WORK_FOR_THREADS: usize = if cfg!(any(test, fuzzing)) { 1 << 8 } else { 1 << 17 };

/// The bytes of one column of a block.
const BLOCK_COLUMN_BYTES: usize = 72;

/// Where blocks do not see each other's results, a thread gets so many before they all do.
const BLOCKS_PER_THREAD: usize = 4;

/// Loads the block with this number.
pub(super) type Load<'a> = &'a (dyn Fn(usize, &mut Block, Spend<'_>) -> Result<()> + Sync);

/// What the latest block says about the next.
#[derive(Clone, Copy)]
pub(super) struct Pace {
    pub block_work: usize,
    /// The work to spend on single rows before a block is tried again.
    pub single_work_left: u64,
}

impl Pace {
    /// Blocks would have so many `threads`, where single rows have one.
    pub fn after(cost: Cost, threads: usize) -> Self {
        let threads = if cost.together >= MIN_WORK_FOR_THREADS { threads } else { 1 };
        // Each single row fetches its pivots anew, so a unit of its work takes half as long again.
        let loss = (cost.together / threads).saturating_sub(cost.apart + cost.apart / 2) as u64;
        Self { block_work: cost.together, single_work_left: LOSS_FACTOR * loss }
    }

    pub fn is_worth_threads(self) -> bool {
        self.block_work >= MIN_WORK_FOR_THREADS
    }
}

/// One thread's block, which that thread makes when it first needs it.
pub(super) struct Seat {
    cpu: Cpu,
    keeps_operations: bool,
    block: Option<Block>,
}

impl Seat {
    pub fn block(&mut self, pivots: &Pivots<'_>, account: &Account<'_>) -> Result<&mut Block> {
        Ok(match &mut self.block {
            Some(block) => block,
            none => none.insert(account.metered(|meter| {
                Block::new(self.cpu, &pivots.matrix, self.keeps_operations, meter)
            })?),
        })
    }
}

pub(crate) struct Workspace<'a> {
    pub meter: &'a Meter,
    pub(super) crew: &'a Crew,
    cpu: Cpu,
    most_threads: usize,
    column_count: usize,
    is_sparse: bool,
    /// The entries of the matrix, had no rows shared theirs.
    pub(super) term_count: usize,
    single: Option<SingleRow>,
    seats: Vec<Seat>,
    pub(super) pace: Pace,
    /// For an elimination in order, and to be set before it.
    pub keeps_operations: bool,
}

impl<'a> Workspace<'a> {
    pub fn new(matrix: &MonicMatrix<'_>, cpu: Cpu, crew: &'a Crew, meter: &'a Meter) -> Self {
        let (term_count, column_count) = (matrix.pattern.term_count(), matrix.column_count);
        let is_sparse = term_count < MIN_ENTRIES_PER_COLUMN * column_count;
        // The buffers of more than two threads take no more than four bytes a term, and those of more than one
        // leave most of the memory to the results.
        let block_bytes = 1 + BLOCK_COLUMN_BYTES * column_count;
        let most_threads = (2 + 4 * term_count / block_bytes).min(meter.left() / 4 / block_bytes);
        let pace = Pace { block_work: term_count / 4, single_work_left: 0 };
        Self {
            meter,
            crew,
            cpu,
            most_threads,
            column_count,
            is_sparse,
            term_count,
            single: None,
            seats: Vec::new(),
            pace,
            keeps_operations: false,
        }
    }

    /// Those of all the rows that have been reduced.
    pub fn multiply_adds(&self) -> u64 {
        let blocks = self.seats.iter().filter_map(|seat| seat.block.as_ref());
        blocks
            .map(|block| block.ledger.multiply_adds)
            .chain(self.single.as_ref().map(|single| single.multiply_adds))
            .sum()
    }

    /// The operations that were kept, by rising row.
    pub fn into_operations(self) -> Result<Vec<RowOperations>> {
        let of_blocks = self.seats.into_iter().filter_map(|seat| seat.block?.ledger.operations);
        let mut all = Vec::new();
        for mut operations in of_blocks.chain(self.single.and_then(|single| single.operations)) {
            self.meter.reserve(&mut all, operations.len())?;
            all.append(&mut operations);
        }
        self.meter.sort_by_key(&mut all, |operations| operations.row).map(|()| all)
    }

    /// As [`Pivots::new`], and ready for blocks unless the matrix is too sparse for any.
    pub(super) fn pivots_of<'b>(
        &self,
        matrix: MonicMatrix<'b>,
        is_in_order: bool,
    ) -> Result<(Pivots<'b>, Vec<u32>)> {
        let (mut pivots, others) = Pivots::new(matrix, is_in_order, self.meter)?;
        if !self.is_sparse {
            pivots.link_supernodes(self.meter)?;
        }
        Ok((pivots, others))
    }

    /// Whether the next of so many waiting rows should be reduced in a block.
    pub(super) fn wants_block(&self, waiting: usize) -> bool {
        !self.is_sparse && self.pace.single_work_left == 0 && waiting > 1
    }

    /// The threads that blocks with enough work can have.
    pub(super) fn threads(&self) -> usize {
        self.crew.threads_for(self.most_threads)
    }

    fn useful_threads(&self) -> usize {
        if self.pace.is_worth_threads() { self.threads() } else { 1 }
    }

    /// The rows for the next call of `reduce_blocks`.
    pub(super) fn next_rows<'b, T>(&self, waiting: &'b [T]) -> &'b [T] {
        let threads = self.useful_threads();
        let blocks = if threads > 1 { threads * BLOCKS_PER_THREAD } else { 1 };
        &waiting[..waiting.len().min(blocks * BLOCK_ROWS)]
    }

    /// A seat for each thread that would be of use on so many blocks.
    pub(super) fn seats(&mut self, blocks: usize) -> Result<&mut [Seat]> {
        let count = if blocks > 1 { self.useful_threads().min(blocks) } else { 1 };
        while self.seats.len() < count {
            self.meter.push(
                &mut self.seats,
                Seat { cpu: self.cpu, keeps_operations: self.keeps_operations, block: None },
            )?;
        }
        Ok(&mut self.seats[..count])
    }

    /// Rows as they leave the elimination.
    pub(super) fn without_zeros(&self, mut rows: Vec<ReducedRow>) -> Result<Vec<ReducedRow>> {
        change_each(&mut rows, &|_, row, meter| row.drop_zeros(meter), self.crew, self.meter)?;
        Ok(rows)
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
            none => {
                none.insert(SingleRow::new(self.column_count, self.keeps_operations, self.meter)?)
            }
        };
        let before = self.meter.work.done();
        let reduced = single.reduce(row, rank, reduction, pivots, self.meter);
        let left = &mut self.pace.single_work_left;
        *left = left.saturating_sub(self.meter.work.done() - before);
        reduced
    }

    /// Loads and reduces `count` blocks, none of which sees the others, and returns the rows of each.
    pub(super) fn reduce_blocks(
        &mut self,
        count: usize,
        pivots: &Pivots<'_>,
        load: Load<'_>,
    ) -> Result<Vec<Vec<ReducedRow>>> {
        let (crew, meter) = (self.crew, self.meter);
        let mut results = meter.collect((0..count).map(|_| Vec::new()))?;
        let latest_cost = Mutex::new(Cost::default());
        let lock = || latest_cost.lock().expect("nothing panics under the lock");
        let job = |_,
                   seat: &mut Seat,
                   (number, rows): (usize, &mut Vec<ReducedRow>),
                   account: &Account<'_>| {
            let (block, spend) = (seat.block(pivots, account)?, &|work| account.spend(work));
            load(number, block, spend)?;
            let cost = block.reduce(pivots, NO_ROW, spend)?;
            *lock() = cost;
            *rows = account.metered(|meter| block.unload(meter))?;
            Ok(())
        };
        share_among(self.seats(count)?, results.iter_mut().enumerate(), crew, job, meter)?;
        self.pace = Pace::after(*lock(), self.threads());
        Ok(results)
    }
}
