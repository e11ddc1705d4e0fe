//! Reducing sixteen rows at once. They lie interleaved in one dense buffer, so a column is one vector,
//! and each entry of a pivot is read once for all of them.

use super::frontier::Frontier;
use super::lanes::{Lanes, lanes_in};
use super::pivots::{MIN_SHARED_LEN, NO_RANK, Pivots, rank_of, row_with};
use super::rows::{MonicMatrix, ReducedRow, Row, Tail};
use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::kernel::{
    Cpu, INTS, Residues, SUPERNODE_ROWS, Simd, SupernodeKernel, Vector, with_simd,
};
use crate::solver::macaulay::NO_ROW;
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

impl std::ops::AddAssign for Cost {
    fn add_assign(&mut self, other: Self) {
        (self.together, self.apart) = (self.together + other.together, self.apart + other.apart);
    }
}

/// The work for a pivot, and for each of its entries.
pub(super) const PIVOT_WORK: usize = 16;
pub(super) const ENTRY_WORK: usize = 2;

/// The work for a column of so many rows of a supernode.
fn segment_work(rows: usize) -> usize {
    ENTRY_WORK + rows / 2
}

pub(super) struct Block {
    cpu: Cpu,
    /// Zero between reductions. Ahead of the frontier, sums that are not reduced. Behind it, the final values
    /// of the `kept` columns, and the multipliers of the pivots whose supernodes have segments to come.
    sums: Vec<Vector>,
    /// For a column in such a supernode, the nearest one to its left that has multipliers. Otherwise `NO_ROW`.
    earlier: Vec<u32>,
    kernel: SupernodeKernel,
    frontier: Frontier,
    /// The columns in which some row keeps an entry. There is room for all, so a reduction allocates nothing.
    kept: Vec<u32>,
    lanes: Lanes,
    /// The leading column of each lane, if only tails are reduced.
    leading_columns: Option<[u32; BLOCK_ROWS]>,
    /// Whether the lanes reduce each other, and become monic.
    pub is_echelon: bool,
    /// The least rank of a row that waits to be reduced outside this block. Every lane is below it.
    pub next_waiting: i32,
}

impl Block {
    pub fn new(cpu: Cpu, matrix: &MonicMatrix<'_>, meter: &Meter) -> Result<Self> {
        let column_count = matrix.column_count;
        Ok(Self {
            cpu,
            sums: meter.filled(column_count, Vector::default())?,
            earlier: meter.filled(column_count, NO_ROW)?,
            kernel: SupernodeKernel::new(cpu, matrix.prime),
            frontier: Frontier::new(column_count, meter)?,
            kept: meter.with_capacity(column_count)?,
            lanes: Lanes::new(),
            leading_columns: None,
            is_echelon: true,
            next_waiting: NO_RANK,
        })
    }

    pub fn load(&mut self, lane: usize, rank: i32, row: Row<'_>) {
        self.lanes.ranks.0[lane] = rank;
        self.sums[row.leading_column as usize].0[lane] = row.leading_coefficient as i32;
        self.frontier.mark_loaded(&[row.leading_column]);
        self.write(lane, row.tail);
    }

    /// Loads a row whose remainder is wanted. A block has only such rows or none, and they do not reduce
    /// each other.
    pub fn load_for_remainder(&mut self, lane: usize, row: Row<'_>) {
        self.is_echelon = false;
        self.load(lane, rank_of(lane as u32), row);
    }

    /// As `load_for_remainder`, for a pivot that keeps its leading entry.
    pub fn load_tail(&mut self, lane: usize, row: Row<'_>) {
        self.is_echelon = false;
        self.leading_columns.get_or_insert_default()[lane] = row.leading_column;
        self.lanes.ranks.0[lane] = rank_of(lane as u32);
        self.write(lane, row.tail);
    }

    fn write(&mut self, lane: usize, tail: Tail<'_>) {
        for (&column, &coefficient) in tail.columns.iter().zip(tail.coefficients) {
            self.sums[column as usize].0[lane] = coefficient as i32;
        }
        self.frontier.mark_loaded(tail.columns);
    }

    /// Fills each lane with a uniformly random combination of these rows. The ranks rise with the lanes. The rows
    /// of a supernode are neighbours, with the longest first.
    pub fn load_combinations(
        &mut self,
        matrix: &MonicMatrix<'_>,
        rows: impl Iterator<Item = u32>,
        mut rng: fastrand::Rng,
        spend: Spend<'_>,
    ) -> Result<()> {
        self.lanes.ranks = Vector(std::array::from_fn(|lane| rank_of(lane as u32)));
        let (prime, pattern) = (matrix.prime, matrix.pattern);
        let mut rows = rows.peekable();
        let mut coefficients = [&[][..]; SUPERNODE_ROWS];
        let mut count = 0;
        while let Some(number) = rows.next() {
            let Row { leading_column, leading_coefficient, tail } = matrix.row(number);
            let multipliers = Vector([0; INTS].map(|_| rng.u32(..prime.value) as i32));
            with_simd!(self.cpu, simd => {
                Residues { simd, prime }.add_multiples(&mut self.sums, multipliers, &[leading_column], &[leading_coefficient]);
            });
            (self.kernel.multipliers[count], coefficients[count]) =
                (multipliers, tail.coefficients);
            count += 1;
            let supernode = pattern.supernode(number);
            let next = rows.peek().filter(|&&next| {
                supernode != NO_ROW
                    && pattern.supernode(next) == supernode
                    && count < SUPERNODE_ROWS
            });
            let len = tail.columns.len() - next.map_or(0, |&next| pattern.tail(next).len());
            if len > 0 {
                self.kernel.add_multiples(
                    &mut self.sums,
                    &tail.columns[..len],
                    &coefficients[..count],
                );
                coefficients[..count].iter_mut().for_each(|rest| *rest = &rest[len..]);
            }
            self.frontier.mark_loaded(&[leading_column]);
            self.frontier.mark(&tail.columns[..len]);
            spend(4 * PIVOT_WORK + segment_work(count) * len)?;
            count = if next.is_some() { count } else { 0 };
        }
        Ok(())
    }

    /// Reduces each row by the pivots before the `horizon`, and by the lanes of lower rank.
    pub fn reduce(&mut self, pivots: &Pivots<'_>, horizon: u32, spend: Spend<'_>) -> Result<Cost> {
        let prime = pivots.matrix.prime;
        with_simd!(self.cpu, simd => self.sweep(Residues { simd, prime }, pivots, horizon, spend))
    }

    #[inline(always)]
    fn sweep<S: Simd>(
        &mut self,
        residues: Residues<S>,
        pivots: &Pivots<'_>,
        horizon: u32,
        spend: Spend<'_>,
    ) -> Result<Cost> {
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
            let mut latest = self.earlier[column];
            if simd.nonzero(self.sums[column]) != 0 {
                let rank = pivots.rank(column, horizon);
                let mut to_cancel = residues.reduce(self.sums[column]);
                if rank < least_rank {
                    self.sums[column] = Vector::default();
                } else {
                    self.sums[column] = to_cancel;
                    to_cancel = self.keep(residues, column, rank, pivots);
                    cost.together += 2 * BLOCK_ROWS;
                    cost.apart += 8 * simd.nonzero(self.sums[column]).count_ones() as usize;
                }
                let reduced_lanes = simd.nonzero(to_cancel).count_ones() as usize;
                if reduced_lanes > 0 {
                    let (tail, multipliers) = (pivots.tail(column), residues.negate(to_cancel));
                    cost.together += PIVOT_WORK;
                    cost.apart += reduced_lanes * (PIVOT_WORK + tail.columns.len());
                    if rank < least_rank && latest & pivots.supernodes.next(column) != NO_ROW {
                        self.sums[column] = multipliers;
                        latest = column as u32;
                    } else {
                        residues.add_multiples(
                            &mut self.sums,
                            multipliers,
                            tail.columns,
                            tail.coefficients,
                        );
                        self.frontier.mark(tail.columns);
                        cost.together += ENTRY_WORK * tail.columns.len();
                    }
                }
            }
            if latest != NO_ROW {
                cost.together += self.add_segment(column, latest, pivots);
            }
            if cost.together > spent + WORK_BETWEEN_LOOKS {
                spend(cost.together - std::mem::replace(&mut spent, cost.together))?;
            }
        }
        spend(cost.together - spent).map(|()| cost)
    }

    /// Adds the segment from a column to the next of its supernode, for the pivots from `latest` back that have
    /// multipliers. Returns the work.
    #[inline(never)]
    fn add_segment(&mut self, column: usize, latest: u32, pivots: &Pivots<'_>) -> usize {
        let next = pivots.supernodes.next(column);
        let mut columns = pivots.tail(column).columns;
        let rest = columns.len();
        if latest as usize != column {
            self.earlier[column] = NO_ROW;
        }
        if next != NO_ROW {
            columns = &columns[..rest - pivots.tail(next as usize).columns.len()];
            self.earlier[next as usize] = latest;
            self.frontier.mark(&[next]);
            if columns.is_empty() {
                return 0;
            }
        }
        let mut rows = [&[][..]; SUPERNODE_ROWS];
        let (mut count, mut member) = (0, latest as usize);
        while member != NO_ROW as usize {
            let coefficients = pivots.tail(member).coefficients;
            rows[count] = &coefficients[coefficients.len() - rest..];
            self.kernel.multipliers[count] = self.sums[member];
            count += 1;
            let earlier = self.earlier[member];
            if next == NO_ROW {
                (self.sums[member], self.earlier[member]) = (Vector::default(), NO_ROW);
            }
            member = earlier as usize;
        }
        self.kernel.add_multiples(&mut self.sums, columns, &rows[..count]);
        self.frontier.mark(columns);
        segment_work(count) * (columns.len() + PIVOT_WORK)
    }

    /// Stores the final values in a column whose pivot does not reduce every lane. Returns what that
    /// pivot must cancel.
    #[inline(always)]
    fn keep<S: Simd>(
        &mut self,
        residues: Residues<S>,
        column: usize,
        rank: i32,
        pivots: &Pivots<'_>,
    ) -> Vector {
        let simd = residues.simd;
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
            self.sums.iter_mut().for_each(|sums| sums.0[lane] = 0);
        }
        self.lanes.reassign(residues, lane, rank);
        self.sums[pivot.leading_column as usize].0[lane] = 1;
        self.write(lane, pivot.tail);
    }

    pub fn is_zero(&self) -> bool {
        self.kept.is_empty()
    }

    /// Readies rows that have not reduced each other for one more reduction.
    pub fn reload(&mut self) {
        self.frontier.mark_loaded(&self.kept);
        self.kept.clear();
    }

    /// Forgets the rows of a reduction that was given up.
    pub fn clear(&mut self) {
        self.sums.fill(Vector::default());
        self.earlier.fill(NO_ROW);
        self.frontier.clear();
        self.kept.clear();
        (self.lanes, self.is_echelon) = (Lanes::new(), true);
    }

    /// The reduced rows by rising rank. It clears the block. A row that has most of the kept columns after its
    /// leading one gets zeros in the others, so that such rows can form a supernode.
    pub fn unload(&mut self, meter: &Meter) -> Result<Vec<ReducedRow>> {
        let mut lengths = [0; BLOCK_ROWS];
        for &column in &self.kept {
            let values = &self.sums[column as usize].0;
            (0..BLOCK_ROWS).for_each(|lane| lengths[lane] += u32::from(values[lane] != 0));
        }
        let ranks = self.lanes.ranks.0;
        let mut lanes: [usize; BLOCK_ROWS] = std::array::from_fn(|lane| lane);
        lanes.sort_unstable_by_key(|&lane| ranks[lane]);
        let mut rows = meter.with_capacity(BLOCK_ROWS)?;
        for lane in lanes.into_iter().take_while(|&lane| ranks[lane] != NO_RANK) {
            let (columns, coefficients) = self.entries_of(lane, lengths[lane] as usize, meter)?;
            rows.push(ReducedRow { row: row_with(ranks[lane]), columns, coefficients });
        }
        self.kept.drain(..).for_each(|column| self.sums[column as usize] = Vector::default());
        self.lanes = Lanes::new();
        (self.leading_columns, self.is_echelon) = (None, true);
        Ok(rows)
    }

    /// The columns and the coefficients of a lane that is not zero in `count` of the kept columns.
    fn entries_of(&self, lane: usize, count: usize, meter: &Meter) -> Result<(Vec<u32>, Vec<u32>)> {
        let value = |&column: &u32| self.sums[column as usize].0[lane] as u32;
        let leading = self.leading_columns.map(|columns| columns[lane]);
        let skipped = match leading {
            _ if count == 0 => self.kept.len(),
            Some(leading) => self.kept.partition_point(|&column| column <= leading),
            None => self.kept.iter().take_while(|&column| value(column) == 0).count(),
        };
        let kept = &self.kept[skipped..];
        meter.work.spend(self.kept.len())?;
        let is_padded = count >= MIN_SHARED_LEN && 2 * count >= kept.len();
        let mut filled = usize::from(leading.is_some());
        let len = filled + if is_padded { kept.len() } else { count };
        let mut columns = meter.with_capacity(len)?;
        let mut coefficients = meter.with_capacity(len)?;
        columns.extend(leading);
        coefficients.extend(leading.map(|_| 1));
        if is_padded {
            columns.extend_from_slice(kept);
            coefficients.extend(kept.iter().map(value));
            return Ok((columns, coefficients));
        }
        columns.resize(len, 0);
        coefficients.resize(len, 0);
        // A zero is written too, and then overwritten, since no branch could predict it.
        for column in kept {
            if filled == len {
                break;
            }
            (columns[filled], coefficients[filled]) = (*column, value(column));
            filled += usize::from(coefficients[filled] != 0);
        }
        Ok((columns, coefficients))
    }
}
