//! Exponents as ranks. A variable has few distinct labels however large they are, so a vector
//! compares sixteen exponents with one label of each at a time, and counts.
//!
//! Each label adds its variable's *stride* to the count, which makes the ranks of several variables
//! the digits of one number.

use super::labels::{Labels, Load};
use super::simd::{INTS, Simd, Vector};
use crate::base::error::Result;
use crate::base::exponent::Exponent;
use crate::base::meter::{Meter, bytes_of};

struct Comparison {
    /// Each label less one.
    bounds: Vector,
    strides: Vector,
    load: Load,
}

/// The comparisons whose counts add up to one vector.
#[derive(Default)]
pub(super) struct RankCounter {
    comparisons: Vec<Comparison>,
}

impl RankCounter {
    pub fn add_vector(
        &mut self,
        labels: &Labels,
        vector: usize,
        strides: Vector,
        meter: &Meter,
    ) -> Result<()> {
        let load = Load::new(labels.0.len(), vector);
        for rank in 0..labels.depth(vector) {
            let bound =
                |lane| labels.at(vector * INTS + lane).get(rank).map_or(i32::MAX, |l| l - 1);
            let bounds = Vector(std::array::from_fn(bound));
            meter.push(&mut self.comparisons, Comparison { bounds, strides, load })?;
        }
        Ok(())
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.comparisons)
    }

    /// Adds the counts of `Q` monomials, laid back to back, to `base`, and their exponents to `union`.
    ///
    /// # Safety
    /// The monomials have as many variables as the labels had.
    #[inline(always)]
    pub unsafe fn count<E: Exponent, const Q: usize>(
        &self,
        simd: impl Simd,
        exps: &[E],
        base: Vector,
        union: &mut Vector,
    ) -> [Vector; Q] {
        let nvars = exps.len() / Q;
        let mut sums = [base; Q];
        let mut vectors = [base; Q];
        // SAFETY: the monomials are `Q`.
        let monomial = |at: usize| unsafe { exps.get_unchecked(at * nvars..(at + 1) * nvars) };
        if let (Some(first), ..INTS) = (self.comparisons.first(), nvars) {
            for (at, vector) in vectors.iter_mut().enumerate() {
                // SAFETY: the caller's promise, and the test above.
                *vector = unsafe { first.load.of::<E, true>(simd, monomial(at)) };
                *union = simd.or(*union, *vector);
            }
            for Comparison { bounds, .. } in &self.comparisons {
                for (sum, &vector) in sums.iter_mut().zip(&vectors) {
                    *sum = simd.add_if_above(*sum, first.strides, vector, *bounds);
                }
            }
            return sums;
        }
        for Comparison { bounds, strides, load } in &self.comparisons {
            for (at, sum) in sums.iter_mut().enumerate() {
                // SAFETY: the caller's promise, and the test above.
                let vector = unsafe { load.of::<E, false>(simd, monomial(at)) };
                *union = simd.or(*union, vector);
                *sum = simd.add_if_above(*sum, *strides, vector, *bounds);
            }
        }
        sums
    }
}
