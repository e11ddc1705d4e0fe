//! Rows that share their entries, in a matrix under way.
//!
//! The tail of an element of a *family* is the end of that of every longer one. So the multiples of a family by one
//! monomial form a supernode, and only its longest row is multiplied out.

use super::matrix::{MatrixRow, Sharing};
use super::supports::Supports;
use super::table::{MonomialTable, NO_ROW};
use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::base::work::LOOKUP;

pub(super) struct Supernodes {
    /// The multiplier and the family of each supernode.
    keys: MonomialTable,
    /// Each supernode's longest row.
    longest: Vec<u32>,
    /// The supernode of each row, or `NO_ROW`.
    of_rows: Vec<u32>,
}

impl Supernodes {
    pub fn new(width: usize) -> Self {
        Self { keys: MonomialTable::new(width + 1), longest: Vec::new(), of_rows: Vec::new() }
    }

    /// Takes in the rows that are new. Each but the longest of its supernode is cut to its leading term.
    pub fn add(
        &mut self,
        basis: Supports<'_>,
        rows: &mut [MatrixRow],
        multipliers: &[u64],
        meter: &Meter,
    ) -> Result<()> {
        if basis.families.is_empty() {
            return Ok(());
        }
        let (first_new, width) = (self.of_rows.len(), basis.packing.words());
        let mut key = meter.scratch(width + 1, 0)?;
        meter.resize(&mut self.of_rows, rows.len(), NO_ROW)?;
        for row in first_new..rows.len() {
            let family = basis.families.get(rows[row].element as usize);
            let Some(&family) = family.filter(|&&family| family != NO_ROW) else { continue };
            meter.work.spend(LOOKUP)?;
            key[..width].copy_from_slice(&multipliers[row * width..][..width]);
            key[width] = family.into();
            self.keys.reserve(1, meter)?;
            self.of_rows[row] = self.keys.number(&key);
            let Some(longest) = self.longest.get_mut(self.of_rows[row] as usize) else {
                meter.push(&mut self.longest, row as u32)?;
                continue;
            };
            let is_longer = rows[row].len > rows[*longest as usize].len;
            let shorter =
                if is_longer { std::mem::replace(longest, row as u32) as usize } else { row };
            rows[shorter].len = 1;
        }
        Ok(())
    }

    /// Gives the rows that were cut their tails. Each row's leading column is still at its start.
    pub fn finish(
        self,
        basis: Supports<'_>,
        rows: &mut [MatrixRow],
        entries: &[u32],
        meter: &Meter,
    ) -> Result<Vec<Sharing>> {
        let mut sharing = Vec::new();
        if self.longest.len()
            < self.of_rows.iter().filter(|&&supernode| supernode != NO_ROW).count()
        {
            sharing = meter.with_capacity(rows.len())?;
            for row in 0..rows.len() {
                let supernode = self.of_rows.get(row).copied().unwrap_or(NO_ROW);
                sharing.push(Sharing { leading: entries[rows[row].start], supernode });
                if let Some(&longest) = self.longest.get(supernode as usize) {
                    let MatrixRow { start, len: most, .. } = rows[longest as usize];
                    let len = basis.elements[rows[row].element as usize].len() as u32;
                    (rows[row].start, rows[row].len) = (start + (most - len) as usize, len);
                }
            }
        }
        meter.refund(self.keys.bytes());
        meter.discard((self.longest, self.of_rows));
        Ok(sharing)
    }
}
