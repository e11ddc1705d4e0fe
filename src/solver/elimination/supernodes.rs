//! The pivots that have the same columns, linked from left to right by their leading columns.
//!
//! The tail of each is the end of the tail of the one before it. So from one leading column to the next, all the
//! pivots so far have the same columns: a *segment*, which the kernel takes for all of them at once.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Meter, bytes_of};
use crate::kernel::SUPERNODE_ROWS;
use crate::solver::macaulay::{NO_ROW, Pattern};

/// A column's neighbours in its supernode, or `NO_ROW`.
struct Links {
    previous: AtomicU32,
    next: AtomicU32,
}

/// The default is for a matrix that no block will reduce. It links nothing.
#[derive(Default)]
pub(super) struct Supernodes(Vec<Links>);

impl HeapBytes for Supernodes {
    fn heap_bytes(&self) -> usize {
        bytes_of(&self.0)
    }
}

impl Supernodes {
    /// `pivots` has the row, or `NO_ROW`, of each column.
    pub fn new(
        pattern: Pattern<'_>,
        pivots: impl ExactSizeIterator<Item = u32>,
        meter: &Meter,
    ) -> Result<Self> {
        let unlinked = |_| Links { previous: NO_ROW.into(), next: NO_ROW.into() };
        let supernodes = Self(meter.collect((0..pivots.len()).map(unlinked))?);
        if pattern.sharing.is_empty() {
            return Ok(supernodes);
        }
        // For each supernode, its latest column and its number of pivots.
        let mut latest = meter.scratch(pattern.rows.len(), (NO_ROW, 0usize))?;
        for (column, row) in (0..).zip(pivots).filter(|&(_, row)| row != NO_ROW) {
            if let Some((last, count)) = latest.get_mut(pattern.supernode(row) as usize) {
                if *count % SUPERNODE_ROWS != 0 {
                    supernodes.link(*last, column);
                }
                (*last, *count) = (column, *count + 1);
            }
        }
        Ok(supernodes)
    }

    #[inline(always)]
    pub fn next(&self, column: usize) -> u32 {
        self.0[column].next.load(Relaxed)
    }

    /// Either may be `NO_ROW`.
    pub fn link(&self, left: u32, right: u32) {
        if let Some(links) = self.0.get(left as usize) {
            links.next.store(right, Relaxed);
        }
        if let Some(links) = self.0.get(right as usize) {
            links.previous.store(left, Relaxed);
        }
    }

    /// Takes a column out of its supernode, if it is in one.
    pub fn remove(&self, column: u32) {
        let Some(Links { previous, next }) = self.0.get(column as usize) else { return };
        self.link(previous.load(Relaxed), next.load(Relaxed));
        self.link(NO_ROW, column);
        self.link(column, NO_ROW);
    }
}
