//! The pass over a block's columns, from left to right, in which the pivots reduce it.

use super::{BLOCK_ROWS, Block, Cost, ENTRY_WORK, PIVOT_WORK, segment_work};
use crate::base::error::Result;
use crate::kernel::{Residues, SUPERNODE_ROWS, Simd, Vector, with_simd};
use crate::solver::elimination::lanes::lanes_in;
use crate::solver::elimination::pivots::{NO_RANK, Pivots};
use crate::solver::elimination::rows::Row;
use crate::solver::macaulay::NO_ROW;
use crate::solver::sharing::Spend;

/// The work between two calls of a [`Spend`].
const WORK_BETWEEN_LOOKS: usize = crate::base::threshold(1 << 16);

impl Block {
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
                    let terms = tail.columns.len() - pivots.zeros(column);
                    if pivots.is_in_order {
                        self.ledger.note(simd, multipliers, terms, || pivots.origin(column));
                    } else {
                        self.ledger.multiply_adds += (reduced_lanes * terms) as u64;
                    }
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
            self.ledger.forget_lane(lane);
            self.sums.iter_mut().for_each(|sums| sums.0[lane] = 0);
        }
        self.lanes.reassign(residues, lane, rank);
        self.sums[pivot.leading_column as usize].0[lane] = 1;
        self.write(lane, pivot.tail);
    }
}
