//! Finding new pivots in blocks, on several threads and with no barrier.
//!
//! Each thread takes the next block, and reduces it by the pivots that there are then. That is nearly all the work.
//! Blocks add their rows to the pivots in the order in which they were taken. So until its turn has come, a block
//! catches up with the pivots that earlier ones add, and only then do its rows reduce each other.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use super::block::{BLOCK_ROWS, Block, Cost};
use super::pivots::{Pivots, leading_columns};
use super::rows::ReducedRow;
use super::workspace::{Load, Seat, Workspace};
use crate::base::error::{Error, Result};
use crate::solver::macaulay::NO_ROW;
use crate::solver::sharing::{Account, share};

/// The room for the pivots is made beforehand, so one run takes at most so many blocks.
const MAX_BLOCKS: usize = 1024;

/// The block of a thread that has none.
const IDLE: usize = usize::MAX;

/// What has become of a block.
pub(super) struct Report {
    pub cost: Cost,
    /// How many of its last rows were zero.
    pub trailing_zeros: usize,
    /// The new pivots of the matrix, and the blocks of this run that have been taken, so far.
    pub pivot_count: usize,
    pub taken: usize,
}

pub(super) enum Verdict {
    GoOn,
    /// No more blocks are taken, and those under way end.
    TakeNoMore,
    /// Those under way are given up too.
    Done,
}

pub(super) type Judge<'a> = &'a mut (dyn FnMut(Report) -> Verdict + Send);

/// The blocks of one run.
pub(super) struct Blocks<'a> {
    pub load: Load<'a>,
    /// The matrix's row in each lane of each block, or nothing for combinations. A block of such rows that is
    /// zero is reported at once, and every other block in its turn.
    pub origins: &'a [u32],
    /// A bound on the pivots that they can give.
    pub most_pivots: usize,
}

struct State<'a> {
    judge: Judge<'a>,
    taken: usize,
    limit: usize,
    /// Each thread's block.
    under_way: Vec<usize>,
    horizon: u32,
}

struct Pipeline<'a, 'b> {
    pivots: &'a Pivots<'a>,
    blocks: Blocks<'a>,
    state: Mutex<State<'b>>,
    has_changed: Condvar,
    is_over: AtomicBool,
}

/// Adds the pivots that blocks give, until the judge has had enough. Returns how many blocks were taken.
pub(super) fn find_pivots(
    pivots: &mut Pivots<'_>,
    blocks: Blocks<'_>,
    judge: Judge<'_>,
    workspace: &mut Workspace<'_>,
) -> Result<usize> {
    let (crew, meter) = (workspace.crew, workspace.meter);
    let limit = match blocks.origins.len() {
        0 => MAX_BLOCKS,
        rows => MAX_BLOCKS.min(rows.div_ceil(BLOCK_ROWS)),
    };
    pivots.reserve(blocks.most_pivots.min(limit * BLOCK_ROWS), meter)?;
    let seats = workspace.seats(limit)?;
    let under_way = meter.filled(seats.len(), IDLE)?;
    let state = Mutex::new(State { judge, taken: 0, limit, under_way, horizon: pivots.horizon() });
    let pipeline =
        Pipeline { pivots, blocks, state, has_changed: Condvar::new(), is_over: false.into() };
    let threads = (crew, seats.len());
    share(
        seats.iter_mut().enumerate(),
        threads,
        |(thread, seat), account| pipeline.work(thread, seat, account),
        meter,
    )?;
    let mut state = pipeline.lock();
    meter.discard(std::mem::take(&mut state.under_way));
    Ok(state.taken)
}

/// Ends the run for all if a thread leaves in the middle of a block, for which the others would wait.
struct Exit<'a, 'b, 'c>(&'a Pipeline<'b, 'c>, usize);

impl Drop for Exit<'_, '_, '_> {
    fn drop(&mut self) {
        let state = self.0.lock();
        if state.under_way[self.1] != IDLE {
            self.0.is_over.store(true, Relaxed);
            self.0.has_changed.notify_all();
        }
    }
}

impl<'b> Pipeline<'_, 'b> {
    fn lock(&self) -> MutexGuard<'_, State<'b>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn work(&self, thread: usize, seat: &mut Seat, account: &Account<'_>) -> Result<()> {
        let _exit = Exit(self, thread);
        while let Some(number) = self.take(thread) {
            let block = seat.block(self.pivots, account)?;
            let Some((cost, is_in_turn)) = self.reduce(number, block, account)? else {
                block.clear();
                break;
            };
            let rows = account.metered(|meter| block.unload(meter))?;
            let trailing_zeros = rows.iter().rev().take_while(|row| row.columns.is_empty()).count();
            let emptied = if is_in_turn { self.add(number, rows) } else { rows };
            account.metered(|meter| {
                meter.discard(emptied);
                Ok(())
            })?;
            let mut state = self.lock();
            if is_in_turn {
                state.horizon = self.pivots.horizon();
            }
            let pivot_count = state.horizon as usize - self.pivots.matrix.row_count();
            let taken = state.taken;
            match (state.judge)(Report { cost, trailing_zeros, pivot_count, taken }) {
                Verdict::GoOn => {}
                Verdict::TakeNoMore => state.limit = taken,
                Verdict::Done => self.is_over.store(true, Relaxed),
            }
            state.under_way[thread] = IDLE;
            if state.under_way.len() > 1 {
                self.has_changed.notify_all();
            }
        }
        Ok(())
    }

    fn take(&self, thread: usize) -> Option<usize> {
        let mut state = self.lock();
        let number = Some(state.taken)
            .filter(|&number| number < state.limit && !self.is_over.load(Relaxed))?;
        (state.under_way[thread], state.taken) = (number, number + 1);
        Some(number)
    }

    /// Loads and reduces a block. Returns its cost and whether its turn has come, unless the run is over first.
    fn reduce(
        &self,
        number: usize,
        block: &mut Block,
        account: &Account<'_>,
    ) -> Result<Option<(Cost, bool)>> {
        let is_given_up = std::cell::Cell::new(false);
        let spend = &|work| {
            account.spend(work)?;
            is_given_up.set(self.is_over.load(Relaxed));
            if is_given_up.get() { Err(Error::Cancelled) } else { Ok(()) }
        };
        let is_first = |state: &State<'_>| state.under_way.iter().all(|&other| other >= number);
        let outcome = (self.blocks.load)(number, block, spend).and_then(|()| {
            let (mut state, mut cost) = (self.lock(), Cost::default());
            loop {
                let (horizon, is_in_turn) = (state.horizon, is_first(&state));
                drop(state);
                block.is_echelon = is_in_turn;
                cost += block.reduce(self.pivots, horizon, spend)?;
                if is_in_turn || block.is_zero() && !self.blocks.origins.is_empty() {
                    return Ok((cost, is_in_turn));
                }
                block.reload();
                let is_blocked = |state: &mut State<'_>| {
                    state.horizon == horizon && !is_first(state) && !self.is_over.load(Relaxed)
                };
                state = self
                    .has_changed
                    .wait_while(self.lock(), is_blocked)
                    .unwrap_or_else(PoisonError::into_inner);
            }
        });
        if is_given_up.get() { Ok(None) } else { outcome.map(Some) }
    }

    /// Makes pivots of the rows that are not zero, and returns what is left.
    fn add(&self, number: usize, mut rows: Vec<ReducedRow>) -> Vec<ReducedRow> {
        let columns = leading_columns(&rows);
        for (lane, row) in rows.iter_mut().enumerate().filter(|(_, row)| !row.columns.is_empty()) {
            let origin = self.blocks.origins.get(number * BLOCK_ROWS + lane).copied();
            self.pivots.push(ReducedRow { row: origin.unwrap_or(NO_ROW), ..std::mem::take(row) });
        }
        self.pivots.join(columns);
        rows
    }
}
