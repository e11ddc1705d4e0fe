//! The bit matrices of the divisor index: a column for each entry, a row for each exponent bound.
//!
//! Rows are at most four vectors long, and each length has its own code, so that a query keeps
//! its result in registers. Callers get AVX2 by running inside [`vectorised`](super::vectorised).

use crate::Result;
use crate::memory::{Meter, bytes_of};

const BLOCK_WORDS: usize = 4;
const BLOCK_COLUMNS: usize = 64 * BLOCK_WORDS;
const MAX_BLOCKS: usize = 4;
pub(crate) const MAX_COLUMNS: usize = MAX_BLOCKS * BLOCK_COLUMNS;

#[derive(Clone, Copy, Default)]
#[repr(align(32))]
struct Block([u64; BLOCK_WORDS]);

/// Calls a method whose const parameter is the number of blocks in a row.
macro_rules! by_length {
    ($matrix:ident . $method:ident $arguments:tt) => {
        match $matrix.blocks {
            1 => $matrix.$method::<1> $arguments,
            2 => $matrix.$method::<2> $arguments,
            3 => $matrix.$method::<3> $arguments,
            _ => $matrix.$method::<4> $arguments,
        }
    };
}

pub(crate) struct Matrix {
    cells: Vec<Block>,
    /// The length of a row.
    blocks: usize,
}

impl Matrix {
    /// A zero matrix with room for at least `columns`, which is 1 to `MAX_COLUMNS`.
    pub fn new(rows: usize, columns: usize) -> Result<Self> {
        let blocks = columns.div_ceil(BLOCK_COLUMNS);
        let cells = Meter::unlimited().filled(rows * blocks, Block::default())?;
        Ok(Self { cells, blocks })
    }

    pub fn capacity(&self) -> usize {
        self.blocks * BLOCK_COLUMNS
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.cells)
    }

    /// Sets a column's bit in each of `rows`.
    #[inline(always)]
    pub fn set(&mut self, rows: std::ops::Range<usize>, column: usize) {
        let (block, word) = (column / BLOCK_COLUMNS, column / 64 % BLOCK_WORDS);
        for row in rows {
            self.cells[row * self.blocks + block].0[word] |= 1 << (column % 64);
        }
    }

    /// ORs each of `rows` into the next.
    pub fn accumulate(&mut self, rows: std::ops::Range<usize>) {
        for cell in (rows.start + 1) * self.blocks..rows.end * self.blocks {
            let (above, here) = (self.cells[cell - self.blocks].0, self.cells[cell].0);
            self.cells[cell].0 = std::array::from_fn(|word| above[word] | here[word]);
        }
    }

    /// The columns that are set in row `start` and in each of `rows`, or, if `COMPLEMENT`, in
    /// none of `rows`.
    #[inline(always)]
    pub fn select<const COMPLEMENT: bool>(
        &self,
        start: usize,
        rows: impl Iterator<Item = usize>,
    ) -> Columns {
        let flip = if COMPLEMENT { u64::MAX } else { 0 };
        by_length!(self.select_in(start, rows, flip))
    }

    #[inline(always)]
    fn select_in<const B: usize>(
        &self,
        start: usize,
        rows: impl Iterator<Item = usize>,
        flip: u64,
    ) -> Columns {
        let table = self.cells.as_chunks::<B>().0;
        let mut kept = table[start];
        for row in rows {
            for (kept, block) in kept.iter_mut().zip(&table[row]) {
                kept.0 = std::array::from_fn(|word| kept.0[word] & (block.0[word] ^ flip));
            }
        }
        let mut words = [0; MAX_BLOCKS * BLOCK_WORDS];
        let mut nonzero = 0;
        for word in 0..B * BLOCK_WORDS {
            words[word] = kept[word / BLOCK_WORDS].0[word % BLOCK_WORDS];
            nonzero |= u32::from(words[word] != 0) << word;
        }
        Columns { words, nonzero }
    }

    /// Moves the columns from `column` on one place up, leaving it clear. The last must be clear.
    #[inline(always)]
    pub fn open_column(&mut self, column: usize) {
        let staying = below(column);
        for row in self.cells.chunks_exact_mut(self.blocks) {
            let mut carry = 0;
            for (block, staying) in row.iter_mut().zip(&staying).skip(column / BLOCK_COLUMNS) {
                let moving: [u64; 4] = std::array::from_fn(|w| block.0[w] & !staying.0[w]);
                let before = [carry, moving[0], moving[1], moving[2]];
                let shifted = |w: usize| moving[w] << 1 | before[w] >> 63;
                block.0 = std::array::from_fn(|w| block.0[w] & staying.0[w] | shifted(w));
                carry = moving[3];
            }
        }
    }

    /// Drops a column, and moves those after it one place down.
    #[inline(always)]
    pub fn close_column(&mut self, column: usize) {
        let staying = below(column);
        for row in self.cells.chunks_exact_mut(self.blocks) {
            let mut carry = 0;
            let blocks = row.iter_mut().zip(&staying).skip(column / BLOCK_COLUMNS);
            for (block, staying) in blocks.rev() {
                let old = block.0;
                let after = [old[1], old[2], old[3], carry];
                let shifted = |w: usize| old[w] >> 1 | after[w] << 63;
                block.0 =
                    std::array::from_fn(|w| old[w] & staying.0[w] | shifted(w) & !staying.0[w]);
                carry = old[0];
            }
        }
    }
}

/// A row with the columns below `column` set.
#[inline(always)]
fn below(column: usize) -> [Block; MAX_BLOCKS] {
    let word = |index: usize| match column.saturating_sub(64 * index) {
        bits @ ..64 => (1 << bits) - 1,
        _ => u64::MAX,
    };
    std::array::from_fn(|block| Block(std::array::from_fn(|w| word(block * BLOCK_WORDS + w))))
}

/// A set of columns, in rising order.
pub(crate) struct Columns {
    words: [u64; MAX_BLOCKS * BLOCK_WORDS],
    /// A bit for each word that is not zero, which finds the first without a loop.
    nonzero: u32,
}

impl Iterator for Columns {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let index = self.nonzero.trailing_zeros() as usize;
        let word = self.words.get_mut(index)?;
        let bit = word.trailing_zeros() as usize;
        *word &= word.wrapping_sub(1);
        self.nonzero ^= u32::from(*word == 0) << index;
        Some(64 * index + bit)
    }
}
