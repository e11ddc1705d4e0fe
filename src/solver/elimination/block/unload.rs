//! From a reduced block to sparse rows.

use super::{BLOCK_ROWS, Block};
use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::kernel::Vector;
use crate::solver::elimination::lanes::Lanes;
use crate::solver::elimination::pivots::{MIN_SHARED_LEN, NO_RANK, row_with};
use crate::solver::elimination::rows::ReducedRow;

impl Block {
    /// The reduced rows by rising rank. It clears the block. A row that has most of the kept columns after its
    /// leading one gets zeros in the others, so that such rows can form a supernode.
    pub fn unload(&mut self, meter: &Meter) -> Result<Vec<ReducedRow>> {
        let mut lengths = [0; BLOCK_ROWS];
        for &column in &self.kept {
            let values = &self.sums[column as usize].0;
            (0..BLOCK_ROWS).for_each(|lane| lengths[lane] += u32::from(values[lane] != 0));
        }
        self.ledger.close(&self.lanes, &lengths, meter)?;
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
