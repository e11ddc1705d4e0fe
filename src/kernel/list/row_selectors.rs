//! The two ways in which a query selects the rows of a rank matrix.

use std::ops::Range;

use crate::base::error::Result;
use crate::base::exponent::Exponent;
use crate::base::meter::{Meter, bytes_of};
use crate::kernel::labels::{Labels, Load};
use crate::kernel::ranks::RankCounter;
use crate::kernel::simd::{INTS, Simd, Vector};

/// The most rows among which a query selects one.
const MAX_ROWS: usize = 256;
/// The rows that one counter selects.
const ROWS_PER_COUNTER: usize = INTS / 2;

/// The rows for the ranks of one variable: `radix` of them, `stride` apart.
pub(super) struct RowGroup {
    pub rows: Range<usize>,
    pub stride: usize,
    pub radix: usize,
}

/// # Safety
/// Whatever the query, each selected offset is a row of the groups, times `unit`.
pub(super) unsafe trait RowSelector: Sized {
    /// About the instructions of a query, where a row takes `per_row`, if the labels suit.
    fn cost(labels: &Labels, count: usize, per_row: usize) -> Option<usize>;

    fn new(
        labels: &Labels,
        count: usize,
        unit: usize,
        groups: &mut Vec<RowGroup>,
        meter: &Meter,
    ) -> Result<Self>;

    fn bytes(&self) -> usize;

    /// Whether some label shares its row with a lower exponent.
    fn rounds(&self) -> bool;

    /// Tells whether the query is valid.
    ///
    /// # Safety
    /// `exps` has as many variables as the labels had.
    unsafe fn select<E: Exponent>(
        &self,
        simd: impl Simd,
        exps: &[E],
        take: impl FnMut(u32),
    ) -> bool;
}

/// For few labels: a row's offset is the sum of two lanes of a counter, and serves several variables.
pub(super) struct ByComparison(Vec<(Vector, RankCounter)>);

/// The places that share a selected row.
fn places(vectors: &Range<usize>, slot: usize) -> impl Iterator<Item = usize> + use<> {
    (vectors.start * INTS + slot..vectors.end * INTS).step_by(ROWS_PER_COUNTER)
}

fn rows_of(labels: &Labels, places: impl Iterator<Item = usize>) -> usize {
    places.map(|place| labels.at(place).len() + 1).fold(1, usize::saturating_mul)
}

/// The vectors that share each counter. It ends early at a vector with too many labels.
fn bands(labels: &Labels) -> impl Iterator<Item = Range<usize>> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let fits = |band: &Range<usize>| {
            (0..ROWS_PER_COUNTER).all(|slot| rows_of(labels, places(band, slot)) <= MAX_ROWS)
        };
        let longer = (start + 1..=labels.vectors().min(start + INTS)).map(|end| start..end);
        longer.take_while(fits).last().inspect(|band| start = band.end)
    })
}

// SAFETY: no rank passes its variable's labels, and the strides keep the sums within the rows.
unsafe impl RowSelector for ByComparison {
    fn cost(labels: &Labels, _: usize, per_row: usize) -> Option<usize> {
        let (bands, end) = bands(labels).fold((0, 0), |(count, _), band| (count + 1, band.end));
        (end == labels.vectors())
            .then(|| 5 * labels.total_depth() + bands * (10 + ROWS_PER_COUNTER * per_row))
    }

    fn new(
        labels: &Labels,
        _: usize,
        unit: usize,
        groups: &mut Vec<RowGroup>,
        meter: &Meter,
    ) -> Result<Self> {
        let mut all = Vec::new();
        let mut end = 0;
        for band in bands(labels) {
            let mut base = Vector::default();
            let mut strides = [Vector::default(); INTS];
            for slot in 0..ROWS_PER_COUNTER {
                let rows = end..end + rows_of(labels, places(&band, slot));
                let mut stride = 1;
                (base.0[slot], end) = ((unit * rows.start) as i32, rows.end);
                for place in places(&band, slot) {
                    let radix = labels.at(place).len() + 1;
                    strides[place / INTS - band.start].0[place % INTS] = (unit * stride) as i32;
                    meter.push(groups, RowGroup { rows: rows.clone(), stride, radix })?;
                    stride *= radix;
                }
            }
            let mut counter = RankCounter::default();
            band.zip(strides).try_for_each(|(at, vector_strides)| {
                counter.add_vector(labels, at, vector_strides, meter)
            })?;
            meter.push(&mut all, (base, counter))?;
        }
        Ok(Self(all))
    }

    fn bytes(&self) -> usize {
        bytes_of(&self.0) + self.0.iter().map(|band| band.1.bytes()).sum::<usize>()
    }

    #[inline(always)]
    fn rounds(&self) -> bool {
        false
    }

    #[inline(always)]
    unsafe fn select<E: Exponent>(
        &self,
        simd: impl Simd,
        exps: &[E],
        mut take: impl FnMut(u32),
    ) -> bool {
        let mut union = Vector::default();
        for (base, counter) in &self.0 {
            // SAFETY: the caller's promise is the same.
            let [sums] = unsafe { counter.count(simd, exps, *base, &mut union) };
            for offset in &simd.fold(sums) {
                take(simd.lane(offset));
            }
        }
        simd.are_valid(exps, union)
    }
}

/// For many labels: each variable's exponent is scaled to an entry of a table, which has its row.
pub(super) struct ByLookup {
    scales: Vec<Scales>,
    entries: Vec<u32>,
    rounds: bool,
}

struct Scales {
    low: Vector,
    shift: Vector,
    top: Vector,
    load: Load,
    /// Each lane that is used, with the start of its table.
    lanes: Vec<(usize, usize)>,
}

/// With the rows, a table is a fixed multiple of the monomials' own size.
fn table_length(count: usize) -> i32 {
    (32 * count).clamp(256, 1 << 13) as i32
}

fn is_rounded(of_variable: &[i32], count: usize) -> bool {
    of_variable.len() >= MAX_ROWS
        || of_variable.last().is_some_and(|top| top - of_variable[0] >= table_length(count) - 1)
}

// SAFETY: scaling keeps any exponent within its table, and the entries are rows.
unsafe impl RowSelector for ByLookup {
    fn cost(labels: &Labels, count: usize, per_row: usize) -> Option<usize> {
        let used = labels.0.iter().filter(|of_variable| !of_variable.is_empty()).count();
        let checking =
            if labels.0.iter().any(|of_variable| is_rounded(of_variable, count)) { 150 } else { 0 };
        (used > 0).then(|| 20 * labels.vectors() + used * (8 + per_row) + checking)
    }

    fn new(
        labels: &Labels,
        count: usize,
        unit: usize,
        groups: &mut Vec<RowGroup>,
        meter: &Meter,
    ) -> Result<Self> {
        let mut scales = Vec::new();
        let mut entries = Vec::new();
        let mut end = 0;
        for vector in 0..labels.vectors() {
            let zero = Vector::default();
            let load = Load::new(labels.0.len(), vector);
            let mut vector_scales =
                Scales { low: zero, shift: zero, top: zero, load, lanes: Vec::new() };
            for lane in (0..INTS).filter(|lane| labels.variable(vector * INTS + lane).is_some()) {
                let labels = labels.at(vector * INTS + lane);
                let above_low = |rank: usize| labels[rank] - (labels[0] - 1);
                // A few outliers must not crowd the rest into one entry.
                let usual = above_low(labels.len() - 1 - labels.len() / 16).saturating_mul(4);
                let span = above_low(labels.len() - 1).min(usual.max(table_length(count) - 1));
                let shift = (i32::BITS - (span / table_length(count)).leading_zeros()) as i32;
                (
                    vector_scales.low.0[lane],
                    vector_scales.shift.0[lane],
                    vector_scales.top.0[lane],
                ) = (labels[0] - 1, shift, span >> shift);

                let start = entries.len();
                let first_row = end;
                meter.push(&mut vector_scales.lanes, (lane, start))?;
                for rank in (0..labels.len()).step_by(labels.len().div_ceil(MAX_ROWS - 1)) {
                    let entry = start + (above_low(rank).min(span) >> shift) as usize;
                    if entry >= entries.len().max(start + 1) {
                        meter.resize(&mut entries, entry, (unit * end) as u32)?;
                        end += 1;
                        meter.push(&mut entries, (unit * end) as u32)?;
                    }
                }
                meter.resize(
                    &mut entries,
                    start + (span >> shift) as usize + 1,
                    (unit * end) as u32,
                )?;
                end += 1;
                meter.push(
                    groups,
                    RowGroup { rows: first_row..end, stride: 1, radix: end - first_row },
                )?;
            }
            meter.push(&mut scales, vector_scales)?;
        }
        Ok(Self {
            scales,
            entries,
            rounds: labels.0.iter().any(|of_variable| is_rounded(of_variable, count)),
        })
    }

    fn bytes(&self) -> usize {
        let lanes = self.scales.iter().map(|scale| bytes_of(&scale.lanes)).sum::<usize>();
        bytes_of(&self.scales) + bytes_of(&self.entries) + lanes
    }

    #[inline(always)]
    fn rounds(&self) -> bool {
        self.rounds
    }

    #[inline(always)]
    unsafe fn select<E: Exponent>(
        &self,
        simd: impl Simd,
        exps: &[E],
        mut take: impl FnMut(u32),
    ) -> bool {
        let mut union = Vector::default();
        for Scales { low, shift, top, load, lanes } in &self.scales {
            // SAFETY: the caller's promise is the same.
            let vector = unsafe {
                if exps.len() < INTS {
                    load.of::<E, true>(simd, exps)
                } else {
                    load.of::<E, false>(simd, exps)
                }
            };
            union = simd.or(union, vector);
            let scaled = simd.scale(vector, *low, *shift, *top);
            for &(lane, start) in lanes {
                // SAFETY: a lane is in its vector, and a table has the entries up to its top.
                take(unsafe {
                    *self
                        .entries
                        .get_unchecked(start + *scaled.0.get_unchecked(lane) as u32 as usize)
                });
            }
        }
        simd.are_valid(exps, union)
    }
}
