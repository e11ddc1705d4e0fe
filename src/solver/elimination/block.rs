//! Reducing sixteen rows at once. They lie interleaved in one dense buffer, so a column is one vector,
//! and each entry of a pivot is read once for all of them.

use super::frontier::Frontier;
use super::lanes::{Lanes, lanes_in};
use super::pivots::{NO_RANK, Pivots, ReducedRow, Row, rank_of, row_with};
use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::base::prime::Prime;
use crate::kernel::{Cpu, INTS, Residues, Simd, Vector, with_simd};
use crate::solver::sharing::Spend;

/// The rows of a block.
pub(super) const BLOCK_ROWS: usize = INTS;

/// The work between two calls of a [`Spend`].
const WORK_BETWEEN_LOOKS: usize = crate::base::threshold(1 << 16);

/// The work of a block, in about nanoseconds.
#[derive(Clone, Copy, Default)]
pub(super) struct Cost {
    pub together: usize,
    /// An estimate for the same rows, had they been reduced one at a time.
    pub apart: usize,
}

/// The work for a pivot, and for each of its entries.
pub(super) const PIVOT_WORK: usize = 16;
pub(super) const ENTRY_WORK: usize = 2;

pub(super) struct Block {
    cpu: Cpu,
    /// Zero between reductions. Ahead of the frontier, sums that are not reduced, and behind it the final
    /// values of the `kept` columns.
    sums: Vec<Vector>,
    frontier: Frontier,
    /// The columns in which some row keeps an entry. There is room for all, so a reduction allocates nothing.
    kept: Vec<u32>,
    lanes: Lanes,
    /// The leading column of each lane, if only tails are reduced.
    leading_columns: Option<[u32; BLOCK_ROWS]>,
    /// Whether the lanes reduce each other, and become monic.
    is_echelon: bool,
    /// The least rank of a row that waits to be reduced outside this block. Every lane is below it.
    pub next_waiting: i32,
    pub cost: Cost,
}

impl Block {
    pub fn new(cpu: Cpu, column_count: usize, meter: &Meter) -> Result<Self> {
        Ok(Self {
            cpu,
            sums: meter.filled(column_count, Vector::default())?,
            frontier: Frontier::new(column_count, meter)?,
            kept: meter.with_capacity(column_count)?,
            lanes: Lanes::new(),
            leading_columns: None,
            is_echelon: true,
            next_waiting: NO_RANK,
            cost: Cost::default(),
        })
    }

    pub fn load(&mut self, lane: usize, rank: i32, row: Row<'_>) {
        self.lanes.ranks.0[lane] = rank;
        self.write(lane, row);
        self.frontier.mark_loaded(row.columns);
    }

    /// Loads a row whose remainder is wanted. A block has only such rows or none, and they do not reduce
    /// each other.
    pub fn load_for_remainder(&mut self, lane: usize, row: Row<'_>) {
        self.is_echelon = false;
        self.load(lane, rank_of(lane as u32), row);
    }

    /// As `load_for_remainder`, for a pivot that keeps its leading entry.
    pub fn load_tail(&mut self, lane: usize, row: Row<'_>) {
        self.leading_columns.get_or_insert_default()[lane] = row.columns[0];
        self.load_for_remainder(lane, row.tail());
    }

    fn write(&mut self, lane: usize, row: Row<'_>) {
        for (&column, &coefficient) in row.columns.iter().zip(row.coefficients) {
            self.sums[column as usize].0[lane] = coefficient as i32;
        }
    }

    /// Fills each lane with a uniformly random combination of these rows. The ranks rise with the lanes.
    pub fn load_combinations<'a>(
        &mut self,
        rows: impl Iterator<Item = Row<'a>>,
        prime: Prime,
        mut rng: fastrand::Rng,
        spend: Spend<'_>,
    ) -> Result<()> {
        self.lanes.ranks = Vector(std::array::from_fn(|lane| rank_of(lane as u32)));
        with_simd!(self.cpu, simd => {
            for row in rows {
                let multipliers = Vector([0; INTS].map(|_| rng.u32(..prime.value) as i32));
                Residues { simd, prime }.add_multiples(&mut self.sums, multipliers, row.columns, row.coefficients);
                self.frontier.mark_loaded(row.columns);
                spend(4 * PIVOT_WORK + ENTRY_WORK * row.columns.len())?;
            }
            Ok(())
        })
    }

    /// Reduces each row by the pivots and the lanes of lower rank.
    pub fn reduce(&mut self, pivots: &Pivots<'_>, spend: Spend<'_>) -> Result<()> {
        let prime = pivots.matrix.prime;
        with_simd!(self.cpu, simd => self.sweep(Residues { simd, prime }, pivots, spend))
    }

    #[inline(always)]
    fn sweep<S: Simd>(
        &mut self,
        residues: Residues<S>,
        pivots: &Pivots<'_>,
        spend: Spend<'_>,
    ) -> Result<()> {
        let simd = residues.simd;
        // A lane that is added later ranks above the lane that displaced it.
        let least_rank = self.lanes.least_rank();
        let mut cost = Cost::default();
        let mut spent = 0;
        while let Some(column) = self.frontier.next() {
            if self.frontier.takes_all() {
                pivots.prefetch_after(column);
            }
            cost.together += 2;
            if simd.nonzero(self.sums[column]) == 0 {
                continue;
            }
            let mut to_cancel = residues.reduce(self.sums[column]);
            if pivots.rank(column) < least_rank {
                self.sums[column] = Vector::default();
            } else {
                self.sums[column] = to_cancel;
                to_cancel = self.keep(residues, column, pivots);
                cost.together += 2 * BLOCK_ROWS;
                cost.apart += 8 * simd.nonzero(self.sums[column]).count_ones() as usize;
            }
            let reduced_lanes = simd.nonzero(to_cancel).count_ones() as usize;
            if reduced_lanes > 0 {
                let tail = pivots.pivot(column).tail();
                residues.add_multiples(
                    &mut self.sums,
                    residues.negate(to_cancel),
                    tail.columns,
                    tail.coefficients,
                );
                self.frontier.mark(tail.columns);
                cost.together += PIVOT_WORK + ENTRY_WORK * tail.columns.len();
                cost.apart += reduced_lanes * (PIVOT_WORK + tail.columns.len());
            }
            if cost.together > spent + WORK_BETWEEN_LOOKS {
                spend(cost.together - std::mem::replace(&mut spent, cost.together))?;
            }
        }
        self.cost = cost;
        spend(cost.together - spent)
    }

    /// Stores the final values in a column whose pivot does not reduce every lane. Returns what that
    /// pivot must cancel.
    #[inline(always)]
    fn keep<S: Simd>(
        &mut self,
        residues: Residues<S>,
        column: usize,
        pivots: &Pivots<'_>,
    ) -> Vector {
        let simd = residues.simd;
        let rank = pivots.rank(column);
        let sums = self.sums[column];
        let mut to_cancel = Vector::default();
        if self.is_echelon {
            let finals = self.lanes.finals(residues, self.lanes.up_to(simd, rank, sums));
            let mut finals = self.lanes.up_to(simd, rank, finals);
            let candidates = lanes_in(simd.nonzero(finals) & !self.lanes.with_leading);
            if let Some(lane) = candidates.min_by_key(|&lane| self.lanes.ranks.0[lane]) {
                if rank != NO_RANK {
                    self.admit_displaced(residues, rank, pivots.pivot(column));
                }
                self.lanes.set_leading(residues, lane, self.sums[column]);
                finals = self.lanes.finals(residues, self.sums[column]);
            } else if rank != NO_RANK {
                to_cancel = self.lanes.to_cancel(residues, rank, sums, finals);
            }
            self.sums[column] = finals;
        }
        if simd.nonzero(self.sums[column]) != 0 {
            self.kept.push(column as u32);
        }
        to_cancel
    }

    /// A lane takes the leading column of a later pivot, which then needs reducing itself. The lanes
    /// above that pivot need the result, so it joins the block, if need be in place of the last row.
    #[inline(always)]
    fn admit_displaced<S: Simd>(&mut self, residues: Residues<S>, rank: i32, pivot: Row<'_>) {
        let lane = self.lanes.last();
        let last_rank = self.lanes.ranks.0[lane];
        if rank > last_rank.min(self.next_waiting) {
            self.next_waiting = self.next_waiting.min(rank);
            return;
        }
        if last_rank != NO_RANK {
            self.next_waiting = last_rank;
            self.kept.iter().for_each(|&column| self.sums[column as usize].0[lane] = 0);
            self.sums[pivot.columns[0] as usize..].iter_mut().for_each(|sums| sums.0[lane] = 0);
        }
        self.lanes.reassign(residues, lane, rank);
        self.write(lane, pivot);
        self.frontier.mark(pivot.tail().columns);
    }

    /// Appends the reduced rows to `out` by rising rank, and clears the block.
    pub fn unload(&mut self, out: &mut Vec<ReducedRow>, meter: &Meter) -> Result<()> {
        let mut lengths = [0; BLOCK_ROWS];
        for &column in &self.kept {
            let values = &self.sums[column as usize].0;
            (0..BLOCK_ROWS).for_each(|lane| lengths[lane] += u32::from(values[lane] != 0));
        }
        let ranks = self.lanes.ranks.0;
        let mut lanes: [usize; BLOCK_ROWS] = std::array::from_fn(|lane| lane);
        lanes.sort_unstable_by_key(|&lane| ranks[lane]);
        for lane in lanes.into_iter().take_while(|&lane| ranks[lane] != NO_RANK) {
            let leading = self.leading_columns.map(|columns| columns[lane]);
            let mut filled = usize::from(leading.is_some());
            let len = filled + lengths[lane] as usize;
            let mut columns = meter.filled(len, leading.unwrap_or(0))?;
            let mut coefficients = meter.filled(len, 1)?;
            // A zero is written too, and then overwritten, since no branch could predict it.
            for &column in &self.kept {
                if filled == len {
                    break;
                }
                columns[filled] = column;
                coefficients[filled] = self.sums[column as usize].0[lane] as u32;
                filled += usize::from(coefficients[filled] != 0);
            }
            meter.push(out, ReducedRow { row: row_with(ranks[lane]), columns, coefficients })?;
            meter.work.spend(self.kept.len())?;
        }
        self.kept.drain(..).for_each(|column| self.sums[column as usize] = Vector::default());
        self.lanes = Lanes::new();
        (self.leading_columns, self.is_echelon) = (None, true);
        Ok(())
    }
}
