//! Reducing sixteen rows at once. They lie interleaved in one dense buffer, so a column is one vector,
//! and each entry of a pivot is read once for all of them.

mod sweep;
mod unload;

use super::frontier::Frontier;
use super::lanes::Lanes;
use super::ledger::Ledger;
use super::pivots::{NO_RANK, rank_of};
use super::rows::{MonicMatrix, Row, Tail};
use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::kernel::{Cpu, INTS, Residues, SUPERNODE_ROWS, SupernodeKernel, Vector, with_simd};
use crate::solver::macaulay::NO_ROW;
use crate::solver::sharing::Spend;

/// The rows of a block.
pub(super) const BLOCK_ROWS: usize = INTS;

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
    pub ledger: Ledger,
    /// The leading column of each lane, if only tails are reduced.
    leading_columns: Option<[u32; BLOCK_ROWS]>,
    /// Whether the lanes reduce each other, and become monic.
    pub is_echelon: bool,
    /// The least rank of a row that waits to be reduced outside this block. Every lane is below it.
    pub next_waiting: i32,
}

impl Block {
    pub fn new(
        cpu: Cpu,
        matrix: &MonicMatrix<'_>,
        keeps_operations: bool,
        meter: &Meter,
    ) -> Result<Self> {
        let column_count = matrix.column_count;
        Ok(Self {
            cpu,
            sums: meter.filled(column_count, Vector::default())?,
            earlier: meter.filled(column_count, NO_ROW)?,
            kernel: SupernodeKernel::new(cpu, matrix.prime),
            frontier: Frontier::new(column_count, meter)?,
            kept: meter.with_capacity(column_count)?,
            lanes: Lanes::new(),
            ledger: if keeps_operations {
                Ledger::keeping_operations(column_count, meter)?
            } else {
                Ledger::default()
            },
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
        self.ledger.forget_all();
        self.kept.clear();
        (self.lanes, self.is_echelon) = (Lanes::new(), true);
    }
}
