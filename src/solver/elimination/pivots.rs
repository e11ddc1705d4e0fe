//! A matrix under elimination: the row that reduces each column.
//!
//! One thread may add pivots while others reduce. Those others have a *horizon*: they pass over the rows with
//! that number or a greater one.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use super::rows::{MonicMatrix, ReducedRow, Row, Tail};
use super::supernodes::Supernodes;
use crate::base::error::{Error, Result};
use crate::base::meter::{HeapBytes, Meter, bytes_of};
use crate::base::work::SIMPLE_STEP;
use crate::kernel::{INTS, prefetch};
use crate::solver::macaulay::NO_ROW;

/// A pivot only reduces rows of a higher rank. A column without a pivot has this rank, which no row reaches.
pub(super) const NO_RANK: i32 = i32::MAX;

/// Shorter rows gain nothing from a supernode.
pub(super) const MIN_SHARED_LEN: usize = crate::base::threshold(16);

/// Rows are numbered as in the matrix, and the reduced rows follow them.
pub(super) struct Pivots<'a> {
    pub matrix: MonicMatrix<'a>,
    /// The reduced rows, each with its number of zeros, and room for more.
    reduced: Vec<OnceLock<(ReducedRow, u32)>>,
    reduced_count: AtomicU32,
    /// For each column, the number of its pivot, or `NO_ROW`.
    numbers: Vec<AtomicU32>,
    pub supernodes: Supernodes,
    /// Whether a pivot only reduces the rows after it. Otherwise every pivot has rank 0.
    pub is_in_order: bool,
}

impl HeapBytes for Pivots<'_> {
    fn heap_bytes(&self) -> usize {
        let rows: usize = self.reduced().map(ReducedRow::heap_bytes).sum();
        rows + bytes_of(&self.reduced) + bytes_of(&self.numbers) + self.supernodes.heap_bytes()
    }
}

/// The rank of a row of the matrix.
pub(super) fn rank_of(row: u32) -> i32 {
    row as i32 + 1
}

pub(super) fn row_with(rank: i32) -> u32 {
    (rank - 1) as u32
}

impl<'a> Pivots<'a> {
    /// The first row that leads in a column is its pivot. The other rows are returned too, rising.
    pub fn new(
        matrix: MonicMatrix<'a>,
        is_in_order: bool,
        meter: &Meter,
    ) -> Result<(Self, Vec<u32>)> {
        if matrix.row_count() >= NO_RANK as usize / 2 {
            return Err(Error::CountOverflow);
        }
        let mut numbers =
            meter.collect((0..matrix.column_count).map(|_| AtomicU32::new(NO_ROW)))?;
        let mut others = Vec::new();
        for row in 0..matrix.row_count() as u32 {
            match numbers[matrix.pattern.leading(row) as usize].get_mut() {
                pivot @ &mut NO_ROW if (row as usize) < matrix.row_count() - matrix.given => {
                    *pivot = row
                }
                _ => meter.push(&mut others, row)?,
            }
            meter.work.spend(SIMPLE_STEP)?;
        }
        let supernodes = Supernodes::default();
        let reduced_count = AtomicU32::new(0);
        Ok((
            Self { matrix, reduced: Vec::new(), reduced_count, numbers, supernodes, is_in_order },
            others,
        ))
    }

    /// Links the supernodes of the matrix's own rows. Only blocks need them.
    pub fn link_supernodes(&mut self, meter: &Meter) -> Result<()> {
        let pivots = self.numbers.iter().map(|number| number.load(Relaxed));
        self.supernodes = Supernodes::new(self.matrix.pattern, pivots, meter)?;
        Ok(())
    }

    pub fn reduced_count(&self) -> usize {
        self.reduced_count.load(Relaxed) as usize
    }

    /// The horizon that takes in every row so far.
    pub fn horizon(&self) -> u32 {
        (self.matrix.row_count() + self.reduced_count()) as u32
    }

    pub fn reduced(&self) -> impl ExactSizeIterator<Item = &ReducedRow> {
        (0..self.reduced_count()).map(|at| &self.reduced_row(at).0)
    }

    pub fn into_reduced(self, meter: &Meter) -> Result<Vec<ReducedRow>> {
        let mut rows = meter.with_capacity(self.reduced_count())?;
        rows.extend(self.reduced.into_iter().map_while(OnceLock::into_inner).map(|(row, _)| row));
        Ok(rows)
    }

    #[inline(always)]
    fn reduced_row(&self, at: usize) -> &(ReducedRow, u32) {
        self.reduced[at].get().expect("a row is stored before it is counted")
    }

    #[inline(always)]
    fn number(&self, column: usize) -> u32 {
        self.numbers[column].load(Relaxed)
    }

    pub fn has_pivot(&self, column: usize) -> bool {
        self.number(column) != NO_ROW
    }

    /// The tail of the pivot of a column that has one.
    #[inline(always)]
    pub fn tail(&self, column: usize) -> Tail<'_> {
        let number = self.number(column);
        match (number as usize).checked_sub(self.matrix.row_count()) {
            None => self.matrix.tail(number),
            Some(at) => self.reduced_row(at).0.tail(),
        }
    }

    /// The zeros in that tail, which only a reduced row has for its block's sake.
    #[inline(always)]
    pub fn zeros(&self, column: usize) -> usize {
        let at = (self.number(column) as usize).checked_sub(self.matrix.row_count());
        at.map_or(0, |at| self.reduced_row(at).1 as usize)
    }

    /// The row of the matrix that the pivot of a column is, or was reduced from.
    pub fn origin(&self, column: usize) -> u32 {
        let number = self.number(column);
        (number as usize)
            .checked_sub(self.matrix.row_count())
            .map_or(number, |at| self.reduced_row(at).0.row)
    }

    pub fn pivot(&self, column: usize) -> Row<'_> {
        Row { leading_column: column as u32, leading_coefficient: 1, tail: self.tail(column) }
    }

    #[inline(always)]
    pub fn rank(&self, column: usize, horizon: u32) -> i32 {
        match self.number(column) {
            number if number >= horizon => NO_RANK,
            // Rows are reduced in order, so a reduced row is before all that still wait.
            number if self.is_in_order && (number as usize) < self.matrix.row_count() => {
                rank_of(number)
            }
            _ => 0,
        }
    }

    /// The pivots lie in no order in memory, so a reduction that meets most of them asks for them early.
    #[inline(always)]
    pub fn prefetch_after(&self, column: usize) {
        let pattern = self.matrix.pattern;
        let row_at = |distance: usize| {
            pattern.rows.get(self.numbers.get(column + distance)?.load(Relaxed) as usize)
        };
        if let Some(row) = row_at(12) {
            prefetch(std::ptr::from_ref(row).cast());
        }
        if let Some(row) = row_at(4) {
            let columns = pattern.entries.as_ptr().wrapping_add(row.start);
            for start in [columns, self.matrix.coefficients[row.element as usize].as_ptr()] {
                prefetch(start.cast());
                prefetch(start.wrapping_add(16).cast());
            }
        }
    }

    /// The pivot of a column, if it is a reduced row.
    fn reduced_pivot(&mut self, column: usize) -> Option<&mut (ReducedRow, u32)> {
        let at = (self.number(column) as usize).checked_sub(self.matrix.row_count())?;
        self.reduced.get_mut(at)?.get_mut()
    }

    /// Puts a row in place of the pivot of its leading column.
    pub fn replace(&mut self, row: ReducedRow, meter: &Meter) -> Result<()> {
        let column = row.columns[0];
        self.supernodes.remove(column);
        if let Some(old) = self.reduced_pivot(column as usize) {
            let zeros = row.count_zeros();
            meter.discard(std::mem::replace(old, (row, zeros)));
        } else {
            self.reserve(1, meter)?;
            self.push(row);
        }
        Ok(())
    }

    /// Takes out the pivot of a column, after which nothing more can be reduced.
    pub fn take(&mut self, column: usize, meter: &Meter) -> Result<ReducedRow> {
        let reduced = self.reduced_pivot(column).map(|(row, _)| std::mem::take(row));
        reduced.map_or_else(|| self.matrix.copy_of(self.number(column), meter), Ok)
    }

    /// Makes room for so many more calls of `push`.
    pub fn reserve(&mut self, additional: usize, meter: &Meter) -> Result<()> {
        let missing = (self.reduced_count() + additional).saturating_sub(self.reduced.len());
        meter.reserve(&mut self.reduced, missing)?;
        self.reduced.extend((0..missing).map(|_| OnceLock::new()));
        Ok(())
    }

    /// Keeps a row, and makes it the pivot of its leading column. Returns the pivot that it displaces.
    pub fn push(&self, row: ReducedRow) -> Option<u32> {
        let (number, at) = (self.horizon(), self.reduced_count());
        let leading = row.columns.first().copied();
        let zeros = row.count_zeros();
        self.reduced[at].set((row, zeros)).expect("one thread at a time adds rows");
        self.reduced_count.store(at as u32 + 1, Relaxed);
        let column = leading?;
        let displaced = self.number(column as usize);
        self.numbers[column as usize].store(number, Relaxed);
        self.supernodes.remove(column);
        Some(displaced).filter(|&pivot| pivot != NO_ROW)
    }

    /// Of the pivots that a block has given to these columns, makes one supernode of those with the same columns.
    pub fn join(&self, mut columns: [u32; INTS]) {
        columns.sort_unstable();
        let tails = || {
            let in_use = columns.iter().take_while(|&&column| column != NO_ROW);
            in_use.map(|&column| (column, self.tail(column as usize).columns))
        };
        let longest = tails().map(|(_, tail)| tail.len()).max().unwrap_or(0);
        let mut from_longest = tails().skip_while(|(_, tail)| tail.len() < longest);
        let Some(mut last) = from_longest.next() else { return };
        for (column, tail) in from_longest {
            if tail.len() >= MIN_SHARED_LEN && last.1.ends_with(tail) {
                self.supernodes.link(last.0, column);
                last = (column, tail);
            }
        }
    }
}

/// The leading columns of a block's rows, for [`Pivots::join`].
pub(super) fn leading_columns(rows: &[ReducedRow]) -> [u32; INTS] {
    std::array::from_fn(|at| {
        rows.get(at).and_then(|row| row.columns.first()).map_or(NO_ROW, |&first| first)
    })
}
