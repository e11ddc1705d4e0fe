//! How a bit matrix sorts one variable's exponents into a few buckets, whatever their size.

use crate::base::sort::select_word;
use crate::kernel::labels::Load;
use crate::kernel::simd::{Simd, Vector};

const MAX_BUCKETS: u32 = 32;

/// A rising map from exponents to buckets. Small exponents have a bucket each.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    low: u32,
    shift: u32,
    top: u32,
    first_row: u32,
    /// Whether the top bucket has exponents from above its range.
    overflows: bool,
}

impl Scale {
    /// A scale for these exponents, which it reorders, and whose rows start at `first_row`.
    pub fn fit(exponents: &mut [u64], first_row: usize) -> Self {
        let max = exponents.iter().map(|&exponent| exponent as u32).max().unwrap_or(0);
        let (low, high) = if max < MAX_BUCKETS {
            (0, max)
        } else {
            // A few outliers must not crowd the rest into one bucket.
            let low = exponents.iter().copied().min().unwrap_or(0);
            let above = exponents.iter().filter(|&&exponent| exponent > low).count();
            let rank = exponents.len() - 1 - above / 16;
            (low as u32, select_word(exponents, rank) as u32)
        };
        let shift = u32::BITS - ((high - low) / MAX_BUCKETS).leading_zeros();
        let top = ((high - low) >> shift).max(1);
        let mut scale = Self { low, shift, top, first_row: first_row as u32, overflows: false };
        scale.note(max);
        scale
    }

    /// Records that the matrix has this exponent. Tells whether the scale was made for it.
    #[inline]
    pub fn note(&mut self, exponent: u32) -> bool {
        let overflows = self.unclamped(exponent) > self.top;
        self.overflows |= overflows;
        exponent >= self.low && !overflows
    }

    /// Whether more buckets on top would take this exponent, and move no other.
    #[inline]
    pub fn can_extend_to(self, exponent: u32) -> bool {
        !self.overflows && (self.top + 1..MAX_BUCKETS).contains(&self.unclamped(exponent))
    }

    /// The scale with buckets up to this exponent if it can have them, and rows from `first_row`.
    pub fn extended(self, exponent: u32, first_row: usize) -> Self {
        let top = if self.can_extend_to(exponent) { self.unclamped(exponent) } else { self.top };
        Self { top, first_row: first_row as u32, ..self }
    }

    /// The rows of the buckets. Each has the entries of its bucket and of those below.
    #[inline]
    pub fn rows(self) -> std::ops::Range<usize> {
        self.first_row as usize..(self.first_row + self.top + 1) as usize
    }

    #[inline(always)]
    pub fn row(self, exponent: u32) -> usize {
        (self.first_row + self.unclamped(exponent).min(self.top)) as usize
    }

    #[inline(always)]
    fn unclamped(self, exponent: u32) -> u32 {
        exponent.saturating_sub(self.low) >> self.shift
    }

    /// Whether no smaller exponent shares this one's bucket.
    #[inline]
    pub fn is_exact(self, exponent: u32) -> bool {
        exponent == 0 || self.row(exponent - 1) != self.row(exponent)
    }
}

/// The scales of the variables of one vector.
pub(super) struct Scales {
    pub load: Load,
    low: Vector,
    shift: Vector,
    top: Vector,
    first_row: Vector,
}

impl Scales {
    /// A lane without a variable always gets `spare_row`.
    pub fn new(all: &[Scale], vector: usize, spare_row: usize) -> Self {
        let load = Load::new(all.len(), vector);
        let field = |get: fn(Scale) -> u32, spare: usize| {
            let of = |lane| load.variable(all.len(), lane).map_or(spare as u32, |v| get(all[v]));
            Vector(std::array::from_fn(|lane| of(lane) as i32))
        };
        Self {
            load,
            low: field(|scale| scale.low, 0),
            shift: field(|scale| scale.shift, 0),
            top: field(|scale| scale.top, 0),
            first_row: field(|scale| scale.first_row, spare_row),
        }
    }

    /// The offset of each exponent's row, where a row has `1 << row_bits` bytes.
    #[inline(always)]
    pub fn offsets(&self, simd: impl Simd, exps: Vector, row_bits: u32) -> Vector {
        simd.add_and_shift(
            simd.scale(exps, self.low, self.shift, self.top),
            self.first_row,
            row_bits,
        )
    }
}
