//! The columns that a reduction has yet to look at, from left to right.
//!
//! A sparse reduction meets few of a matrix's columns, so each is marked in a set of bits. Once marking
//! has cost as much as a look at all the remaining columns would, they are all looked at instead.

use crate::base::error::Result;
use crate::base::meter::Meter;

/// How many columns can be looked at in the time that it takes to mark one and find it again.
const LOOKS_PER_MARK: usize = 4;

pub(super) struct Frontier {
    column_count: usize,
    /// The columns before this one are done.
    position: usize,
    takes_all: bool,
    marks_made: usize,
    marks: Vec<u64>,
    /// A bit for each word of `marks` that is not zero.
    summary: Vec<u64>,
}

impl Frontier {
    pub fn new(column_count: usize, meter: &Meter) -> Result<Self> {
        Ok(Self {
            column_count,
            position: column_count,
            takes_all: false,
            marks_made: 0,
            marks: meter.filled(column_count.div_ceil(64), 0)?,
            summary: meter.filled(column_count.div_ceil(64 * 64), 0)?,
        })
    }

    pub fn takes_all(&self) -> bool {
        self.takes_all
    }

    /// Marks the rising columns of a row that is loaded before the reduction starts.
    #[inline]
    pub fn mark_loaded(&mut self, columns: &[u32]) {
        if let Some(&first) = columns.first() {
            self.position = self.position.min(first as usize);
            self.mark(columns);
        }
    }

    /// Marks columns that are still to come.
    #[inline(always)]
    pub fn mark(&mut self, columns: &[u32]) {
        if self.takes_all {
            return;
        }
        self.marks_made += columns.len();
        if self.marks_made * LOOKS_PER_MARK >= self.column_count - self.position {
            return self.take_all();
        }
        for &column in columns {
            self.marks[column as usize / 64] |= 1 << (column % 64);
            self.summary[column as usize / (64 * 64)] |= 1 << (column / 64 % 64);
        }
    }

    #[cold]
    pub fn take_all(&mut self) {
        self.marks.fill(0);
        self.summary.fill(0);
        self.takes_all = true;
    }

    /// Gives up the reduction under way.
    pub fn clear(&mut self) {
        self.take_all();
        self.position = self.column_count;
        self.next();
    }

    /// The next column. After the last, the frontier is ready for another reduction.
    #[inline(always)]
    pub fn next(&mut self) -> Option<usize> {
        let column = if self.takes_all {
            Some(self.position).filter(|&column| column < self.column_count)
        } else {
            self.take_first_mark()
        };
        match column {
            Some(column) => self.position = column + 1,
            None => {
                (self.position, self.takes_all, self.marks_made) = (self.column_count, false, 0)
            }
        }
        column
    }

    #[inline(always)]
    fn take_first_mark(&mut self) -> Option<usize> {
        let start = self.position / (64 * 64);
        let group = start + self.summary[start..].iter().position(|&bits| bits != 0)?;
        let word = 64 * group + self.summary[group].trailing_zeros() as usize;
        let bits = self.marks[word];
        self.marks[word] = bits & (bits - 1);
        self.summary[group] &= self.summary[group] - u64::from(self.marks[word] == 0);
        Some(64 * word + bits.trailing_zeros() as usize)
    }
}
