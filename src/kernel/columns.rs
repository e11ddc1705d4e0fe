//! Sets of columns of a bit matrix.

use super::simd::{INTS, Simd, Vector};

/// The columns in one vector.
pub(crate) const COLUMNS: usize = 8 * size_of::<Vector>();

/// A set of columns, in rising order. `V` is at most 4.
pub(crate) struct Columns<const V: usize> {
    vectors: [Vector; V],
    /// A bit for each integer that is not zero, which finds the first without a loop.
    nonzero: u64,
}

impl<const V: usize> Columns<V> {
    #[inline(always)]
    pub fn new(simd: impl Simd, vectors: [Vector; V]) -> Self {
        let mut nonzero = 0;
        for (position, &vector) in vectors.iter().enumerate() {
            nonzero |= u64::from(simd.nonzero(vector)) << (position * INTS);
        }
        Self { vectors, nonzero }
    }
}

impl<const V: usize> Iterator for Columns<V> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        let word = (self.nonzero != 0).then_some(self.nonzero.trailing_zeros() as usize)?;
        let bits = &mut self.vectors[word / INTS % V].0[word % INTS];
        let column = 32 * word + bits.trailing_zeros() as usize;
        *bits &= bits.wrapping_sub(1);
        self.nonzero ^= u64::from(*bits == 0) << word;
        Some(column)
    }
}

/// Sets a column in the row that starts at `row[0]`.
#[inline(always)]
pub(crate) fn set_column(row: &mut [Vector], column: usize) {
    row[column / COLUMNS].0[column / 32 % INTS] |= 1 << (column % 32);
}

#[inline(always)]
pub(crate) fn clear_column(row: &mut [Vector], column: usize) {
    row[column / COLUMNS].0[column / 32 % INTS] &= !(1 << (column % 32));
}

#[inline(always)]
pub(crate) fn has_column(row: &[Vector], column: usize) -> bool {
    row[column / COLUMNS].0[column / 32 % INTS] >> (column % 32) & 1 != 0
}

/// Removes a set's first column. The integers before `word` are zero, and it moves past those that follow.
#[inline(always)]
pub(crate) fn take_first_column(set: &mut Vector, word: &mut usize) -> Option<usize> {
    while *set.0.get(*word)? == 0 {
        *word += 1;
    }
    let bits = set.0[*word];
    set.0[*word] = bits & bits.wrapping_sub(1);
    Some(32 * *word + bits.trailing_zeros() as usize)
}

/// One vector of a row in which the columns below `column` are set.
#[inline(always)]
pub(crate) fn columns_below(column: usize, vector: usize) -> Vector {
    // In 32 bits, so that it vectorises.
    let bits = column.saturating_sub(vector * COLUMNS).min(COLUMNS) as i32;
    let mut set = Vector::default();
    for lane in 0..INTS {
        let lane_bits = bits - 32 * lane as i32;
        set.0[lane] =
            if lane_bits >= 32 { -1 } else { !(-1i32).wrapping_shl(lane_bits.max(0) as u32) };
    }
    set
}
