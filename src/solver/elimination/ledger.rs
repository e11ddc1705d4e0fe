//! What an elimination has done to its rows: always the multiply-adds, and on request each operation.

use super::lanes::{Lanes, lanes_in};
use super::pivots::{NO_RANK, row_with};
use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Meter};
use crate::kernel::{INTS, Simd, Vector};

/// How a row was reduced in order. Its result is `scale` times the sum of the row and of the multiples of the
/// results of `pivots`, which are rows of the matrix too.
pub(crate) struct RowOperations {
    pub row: u32,
    pub scale: u32,
    pub pivots: Vec<u32>,
    pub multipliers: Vec<u32>,
}

impl HeapBytes for RowOperations {
    fn heap_bytes(&self) -> usize {
        self.pivots.heap_bytes() + self.multipliers.heap_bytes()
    }
}

/// The ledger of a block. In an elimination in order each lane has its own count, since a row that is given up is
/// reduced again later.
#[derive(Default)]
pub(super) struct Ledger {
    /// The multiply-adds of each lane are the sum of these two.
    recent: Vector,
    earlier: [u64; INTS],
    /// If operations are kept: each pivot that was used, with its multipliers. There is room for all.
    pivots: Vec<u32>,
    multipliers: Vec<Vector>,
    /// Those of all the rows that the block has finished.
    pub multiply_adds: u64,
    pub operations: Option<Vec<RowOperations>>,
}

impl Ledger {
    pub fn keeping_operations(column_count: usize, meter: &Meter) -> Result<Self> {
        Ok(Self {
            pivots: meter.with_capacity(column_count)?,
            multipliers: meter.with_capacity(column_count)?,
            operations: Some(Vec::new()),
            ..Self::default()
        })
    }

    /// Notes the multiples of a pivot that has so many terms after its first, and comes from this row.
    #[inline(always)]
    pub fn note(
        &mut self,
        simd: impl Simd,
        multipliers: Vector,
        terms: usize,
        row: impl FnOnce() -> u32,
    ) {
        self.recent = simd.add_if_above(
            self.recent,
            Vector::splat(terms as i32),
            multipliers,
            Vector::default(),
        );
        // No row has 2^30 terms, so this comes before an overflow.
        if simd.signs(self.recent) != 0 {
            self.carry();
        }
        if self.operations.is_some() {
            self.pivots.push(row());
            self.multipliers.push(multipliers);
        }
    }

    fn carry(&mut self) {
        let recent = std::mem::take(&mut self.recent);
        self.earlier
            .iter_mut()
            .zip(recent.0)
            .for_each(|(count, recent)| *count += u64::from(recent as u32));
    }

    pub fn forget_lane(&mut self, lane: usize) {
        (self.recent.0[lane], self.earlier[lane]) = (0, 0);
        self.multipliers.iter_mut().for_each(|multipliers| multipliers.0[lane] = 0);
    }

    pub fn forget_all(&mut self) {
        (self.recent, self.earlier) = Default::default();
        self.pivots.clear();
        self.multipliers.clear();
    }

    /// Books the rows of a reduced block, which have so many terms, with what they have done to each other.
    pub fn close(&mut self, lanes: &Lanes, lengths: &[u32; INTS], meter: &Meter) -> Result<()> {
        self.carry();
        self.multiply_adds += self.earlier.iter().sum::<u64>();
        for lane in lanes_in(lanes.with_leading) {
            let reduced =
                lanes.multipliers_of(lane).0.iter().filter(|&&multiplier| multiplier != 0).count();
            self.multiply_adds += reduced as u64 * u64::from(lengths[lane] - 1);
        }
        if let Some(operations) = &mut self.operations {
            let row_of = |lane: usize| row_with(lanes.ranks.0[lane]);
            for lane in (0..INTS).filter(|&lane| lanes.ranks.0[lane] != NO_RANK) {
                let outside = self.pivots.iter().copied().zip(&self.multipliers);
                let inside = lanes_in(lanes.with_leading)
                    .map(|other| (row_of(other), lanes.multipliers_of(other)));
                let used = outside
                    .chain(inside)
                    .map(|(pivot, all)| (pivot, all.0[lane] as u32))
                    .filter(|used| used.1 != 0);
                let count = used.clone().count();
                let (mut pivots, mut multipliers) =
                    (meter.with_capacity(count)?, meter.with_capacity(count)?);
                for (pivot, multiplier) in used {
                    pivots.push(pivot);
                    multipliers.push(multiplier);
                }
                meter.work.spend(4 * self.pivots.len())?;
                meter.push(
                    operations,
                    RowOperations {
                        row: row_of(lane),
                        scale: lanes.scales[lane],
                        pivots,
                        multipliers,
                    },
                )?;
            }
        }
        self.forget_all();
        Ok(())
    }
}
