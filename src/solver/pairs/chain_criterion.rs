//! Gebauer and Möller's rule for waiting pairs: a pair with lcm L goes if a later element divides
//! L, and its lcm with neither side is L.
//!
//! The criterion is applied when a pair is about to be taken, so an addition never visits the waiting pairs.

use std::mem::replace;

use super::by_boxes::ElementBoxes;
use super::components::Components;
use super::new_pairs::without_any;
use super::queue::Bucket;
use crate::base::error::Result;
use crate::base::meter::{Meter, bytes_of};
use crate::kernel::{COLUMNS, Columns, Simd, Vector, columns_below, has_column};
use crate::solver::leading_matrix::{EMPTY, LeadingMatrix, QuotientSupport, Row, Slot};

/// Buffers that each test reuses. Their capacity is reserved beforehand.
#[derive(Default)]
pub(super) struct ChainCriterion {
    /// For each block, the elements whose quotient by the pair's second element has at least one,
    /// two and three variables, and then the elements that are to be tried.
    counts: Vec<([Vector; 3], Vector)>,
    /// For each variable, the row above the second element.
    above: Vec<Row>,
    /// Each variable of a pair's quotient, with the rows above the second element, at L and above L.
    rows: Vec<(usize, [Row; 3])>,
}

/// Adds a row to the sets of the elements that are in at least one, two and three rows.
#[inline(always)]
pub(super) fn count_in(
    simd: impl Simd,
    [one, two, three]: [Vector; 3],
    row: Vector,
) -> [Vector; 3] {
    [simd.or(one, row), simd.or(two, simd.and(one, row)), simd.or(three, simd.and(two, row))]
}

impl ChainCriterion {
    pub fn bytes(&self) -> usize {
        bytes_of(&self.counts) + bytes_of(&self.above) + bytes_of(&self.rows)
    }

    #[inline]
    pub fn reserve(&mut self, matrix: &LeadingMatrix, meter: &Meter) -> Result<()> {
        // The sizes only change with the number of blocks, and `counts` is resized last.
        if self.counts.len() == matrix.blocks.len() {
            return Ok(());
        }
        self.rows.clear();
        meter.reserve(&mut self.rows, matrix.nvars)?;
        meter.resize(&mut self.above, matrix.nvars, EMPTY)?;
        meter.resize(&mut self.counts, matrix.blocks.len(), Default::default())
    }

    /// Checks the bucket's first pair and the others with its second element. The bucket must have one.
    /// Returns about the work that it took.
    #[inline(always)]
    pub fn apply(
        &mut self,
        simd: impl Simd,
        matrix: &mut LeadingMatrix,
        active: &[Vector],
        (components, boxes): (&Components, Option<&ElementBoxes>),
        bucket: &mut Bucket,
    ) -> usize {
        let second = bucket.pairs[bucket.start].second as usize;
        if bucket.start == bucket.checked_end {
            let rest = bucket.pairs[bucket.start..].iter();
            bucket.checked_end += rest.take_while(|pair| pair.second as usize == second).count();
            bucket.checked_elements = second + 1;
        }
        let from = replace(&mut bucket.checked_elements, matrix.len);
        if from == matrix.len {
            return 0;
        }
        // A "single step" pair has an lcm just one occurring exponent above its second element. The chain
        // criterion can only drop it by a divisor of that element, which would have made it redundant.
        let steps_stay = has_column(active, second) && matrix.last_reordering <= second;
        let pairs = &mut bucket.pairs[bucket.start..bucket.checked_end];
        let mut dropped = 0;
        let mut tried = 0;
        for at in 0..pairs.len() {
            if steps_stay && pairs[at].is_single_step {
                continue;
            }
            if tried == 0 && boxes.is_none() {
                self.prepare(simd, matrix, components, second, from);
            }
            tried += 1;
            let pair = [pairs[at].first as usize, second];
            let is_dropped = match boxes {
                Some(boxes) => boxes.drops(components, pair, from),
                None => self.drops(simd, matrix, pair, from),
            };
            if is_dropped {
                pairs.swap(dropped, at);
                dropped += 1;
            }
        }
        bucket.start += dropped;
        tried
            * if boxes.is_some() {
                512
            } else {
                16 + 8 * matrix.blocks.len() + 2 * matrix.computing_price()
            }
    }

    /// Prepares for the pairs of `second`, and for the elements from `from` on.
    #[inline(always)]
    fn prepare(
        &mut self,
        simd: impl Simd,
        matrix: &mut LeadingMatrix,
        components: &Components,
        second: usize,
        from: usize,
    ) {
        for (variable, row) in self.above.iter_mut().enumerate() {
            *row = matrix.above(simd, second, variable, Slot::First);
        }
        for (number, (counts, block)) in
            self.counts.iter_mut().zip(&matrix.blocks).enumerate().skip(from / COLUMNS)
        {
            let mut sum = [Vector::default(); 3];
            for &row in &self.above {
                sum = count_in(simd, sum, block[row as usize]);
            }
            let later =
                simd.without(columns_below(matrix.len, number), columns_below(from, number));
            *counts = (sum, components.within(simd, components.of(second), number, later));
        }
    }

    /// Whether an element from `from` on removes the pair.
    #[inline(always)]
    fn drops(
        &mut self,
        simd: impl Simd,
        matrix: &mut LeadingMatrix,
        [first, second]: [usize; 2],
        from: usize,
    ) -> bool {
        let mut support = QuotientSupport::default();
        self.rows.clear();
        while let Some(variable) = support.next(simd, matrix, first, second) {
            let at_lcm = matrix.at_least(simd, first, variable, Slot::Second);
            let above_lcm = matrix.above(simd, first, variable, Slot::Third);
            self.rows.push((variable, [self.above[variable], at_lcm, above_lcm]));
        }
        for (number, ((counts, later), block)) in
            self.counts.iter().zip(&matrix.blocks).enumerate().skip(from / COLUMNS)
        {
            let mut counted = [Vector::default(); 3];
            let mut reaching = Vector::splat(-1);
            let mut outside = Vector::default();
            for &(_, [above, at_lcm, above_lcm]) in &self.rows {
                counted = count_in(simd, counted, block[above as usize]);
                reaching = simd.and(reaching, block[at_lcm as usize]);
                outside = simd.or(outside, block[above_lcm as usize]);
            }
            // An element that counts more variables in all than among these does not divide L.
            for level in 0..3 {
                outside = simd.or(outside, simd.without(counts[level], counted[level]));
            }
            let mut found = simd.without(*later, simd.or(outside, reaching));
            // The counts stop at three, so a longer quotient needs the row of every variable.
            if self.rows.len() >= 3 && simd.nonzero(found) != 0 {
                self.rows.iter().for_each(|&(variable, _)| self.above[variable] = EMPTY);
                found = without_any(simd, block, &self.above, found);
                self.rows.iter().for_each(|&(variable, rows)| self.above[variable] = rows[0]);
            }
            for column in Columns::new(simd, [found]) {
                if is_chain(simd, matrix, first, second, number * COLUMNS + column) {
                    return true;
                }
            }
        }
        false
    }
}

/// Whether `middle`, which divides the pair's lcm, has a smaller lcm with `first`.
#[inline(always)]
fn is_chain(
    simd: impl Simd,
    matrix: &LeadingMatrix,
    first: usize,
    second: usize,
    middle: usize,
) -> bool {
    let mut lower = 0;
    for ((&a, &b), &m) in
        matrix.monomial(first).iter().zip(matrix.monomial(second)).zip(matrix.monomial(middle))
    {
        lower |= simd.signs(simd.and(simd.subtract(a, b), simd.subtract(m, b)));
    }
    lower != 0
}
