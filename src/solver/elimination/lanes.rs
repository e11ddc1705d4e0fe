//! The sixteen rows of a block, and how they reduce each other.
//!
//! Each row has a lane of every vector. Once a lane has found its leading column, the lanes of higher
//! rank must subtract multiples of it. That would take a pass over all the remaining columns, so the
//! sums are left as they are, and the subtractions are kept as a 16 x 16 matrix. Where every lane is
//! reduced by an outside pivot, which is in most columns, that matrix is not needed at all.

use super::pivots::NO_RANK;
use crate::kernel::{INTS, Multipliers, Residues, Simd, Vector};

/// The lanes whose bits are set, from the first.
#[inline(always)]
pub(super) fn lanes_in(bits: u16) -> impl Iterator<Item = usize> + Clone {
    let rests = std::iter::successors(Some(bits), |&rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

/// For the sums s of a column, the final values are f = s + `from_sums` s. They also satisfy
/// f = d (s + `from_finals` f), where the diagonal matrix d makes each row monic.
pub(super) struct Lanes {
    /// A lane without a row has `NO_RANK`.
    pub ranks: Vector,
    /// The lanes that have found their leading column. The others have zero columns in both matrices.
    pub with_leading: u16,
    /// The diagonal of d.
    pub scales: [u32; INTS],
    from_sums: [Multipliers; INTS],
    from_finals: [Multipliers; INTS],
}

impl Lanes {
    pub fn new() -> Self {
        Self {
            ranks: Vector::splat(NO_RANK),
            with_leading: 0,
            scales: [1; INTS],
            from_sums: Default::default(),
            from_finals: Default::default(),
        }
    }

    /// The multiple of a lane's result that each other lane has gained.
    pub fn multipliers_of(&self, lane: usize) -> &Vector {
        &self.from_finals[lane].values
    }

    pub fn least_rank(&self) -> i32 {
        self.ranks.0.into_iter().fold(NO_RANK, i32::min)
    }

    /// A free lane if there is one, and otherwise that of the highest rank.
    pub fn last(&self) -> usize {
        (0..INTS).max_by_key(|&lane| self.ranks.0[lane]).unwrap_or(0)
    }

    /// Keeps the values of the lanes whose rank is at most `rank`.
    #[inline(always)]
    pub fn up_to<S: Simd>(&self, simd: S, rank: i32, values: Vector) -> Vector {
        simd.subtract(values, self.above(simd, rank, values))
    }

    /// Keeps the values of the lanes whose rank is above `rank`.
    #[inline(always)]
    pub fn above<S: Simd>(&self, simd: S, rank: i32, values: Vector) -> Vector {
        simd.add_if_above(Vector::default(), values, self.ranks, Vector::splat(rank))
    }

    /// `start + matrix vector`
    #[inline(always)]
    fn add_product<S: Simd>(
        &self,
        residues: Residues<S>,
        start: Vector,
        matrix: &[Multipliers; INTS],
        vector: Vector,
    ) -> Vector {
        let mut sum = start;
        for lane in lanes_in(residues.simd.nonzero(vector) & self.with_leading) {
            sum = residues.add_product(sum, &matrix[lane], residues.simd.lane(&vector.0[lane]));
        }
        residues.reduce(sum)
    }

    /// The values that the rows have in a column where no outside pivot reduces them.
    #[inline(always)]
    pub fn finals<S: Simd>(&self, residues: Residues<S>, sums: Vector) -> Vector {
        self.add_product(residues, sums, &self.from_sums, sums)
    }

    /// What a pivot of this rank must cancel in the lanes above it, given the `finals` of the others.
    #[inline(always)]
    pub fn to_cancel<S: Simd>(
        &self,
        residues: Residues<S>,
        rank: i32,
        sums: Vector,
        finals: Vector,
    ) -> Vector {
        self.above(residues.simd, rank, self.add_product(residues, sums, &self.from_finals, finals))
    }

    /// Makes a lane lead with 1 in the column of these sums, and cancel the lanes above it there.
    #[inline(always)]
    pub fn set_leading<S: Simd>(&mut self, residues: Residues<S>, lane: usize, sums: Vector) {
        let simd = residues.simd;
        let prime = residues.prime;
        let rank = self.ranks.0[lane];
        let finals = self.finals(residues, sums);
        let cancelled = self.to_cancel(residues, rank, sums, self.up_to(simd, rank - 1, finals));
        self.from_finals[lane] = residues.multipliers(residues.negate(cancelled));

        // From here on, the final values gain `change` times what this lane's would have been.
        let inverse = prime.inverse(finals.0[lane] as u32);
        self.scales[lane] = inverse;
        let later = residues.multipliers(residues.negate(self.above(simd, rank, finals)));
        let mut change = residues.multiply_add(Vector::default(), &later, inverse);
        change.0[lane] = inverse as i32 - 1;
        let change = residues.multipliers(change);
        for earlier in lanes_in(self.with_leading) {
            let column = self.from_sums[earlier].values;
            let changed = residues.multiply_add(column, &change, column.0[lane] as u32);
            self.from_sums[earlier] = residues.multipliers(changed);
        }
        self.from_sums[lane] = change;
        self.with_leading |= 1 << lane;
    }

    /// Gives the lane of the highest rank to another row. No other lane depends on it.
    #[inline(always)]
    pub fn reassign<S: Simd>(&mut self, residues: Residues<S>, lane: usize, rank: i32) {
        (self.ranks.0[lane], self.scales[lane]) = (rank, 1);
        self.with_leading &= !(1 << lane);
        for column in self.from_sums.iter_mut().chain(&mut self.from_finals) {
            column.values.0[lane] = 0;
            *column = residues.multipliers(column.values);
        }
    }
}
