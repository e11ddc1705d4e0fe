//! Sets of columns of a bit matrix.

use super::{Cpu, nonzero_words};

pub(super) const BLOCK_WORDS: usize = 4;
pub(super) const BLOCK_COLUMNS: usize = 64 * BLOCK_WORDS;
pub(super) const MAX_BLOCKS: usize = 4;
pub(crate) const MAX_COLUMNS: usize = MAX_BLOCKS * BLOCK_COLUMNS;

/// As many columns as a vector register holds.
#[derive(Clone, Copy, Default)]
#[repr(C, align(32))]
pub(super) struct Block(pub [u64; BLOCK_WORDS]);

impl Block {
    #[inline(always)]
    pub fn and(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }

    #[inline(always)]
    pub fn nonzero_words(self) -> u32 {
        (0..BLOCK_WORDS).fold(0, |bits, word| bits | u32::from(self.0[word] != 0) << word)
    }
}

/// A set of columns, in rising order.
pub(crate) struct Columns {
    blocks: [Block; MAX_BLOCKS],
    /// A bit for each word that is not zero, which finds the first without a loop.
    nonzero: u32,
}

impl Columns {
    #[inline(always)]
    pub(super) fn new(cpu: Cpu, row: &[Block]) -> Self {
        let mut columns = Self { blocks: Default::default(), nonzero: 0 };
        for (position, &block) in row.iter().enumerate() {
            columns.blocks[position] = block;
            columns.nonzero |= nonzero_words(cpu, block) << (position * BLOCK_WORDS);
        }
        columns
    }

    #[inline(always)]
    pub fn first(&self) -> Option<usize> {
        let index = self.nonzero.trailing_zeros() as usize;
        let word = self.blocks.get(index / BLOCK_WORDS)?.0[index % BLOCK_WORDS];
        Some(64 * index + word.trailing_zeros() as usize)
    }
}

impl Iterator for Columns {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let column = self.first()?;
        let word = &mut self.blocks[column / BLOCK_COLUMNS].0[column / 64 % BLOCK_WORDS];
        *word &= word.wrapping_sub(1);
        self.nonzero ^= u32::from(*word == 0) << (column / 64);
        Some(column)
    }
}
