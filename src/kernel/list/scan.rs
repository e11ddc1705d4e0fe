//! A few monomials, compared with a query all at once. Exponents of any size cost the same.

use super::kernel::Kernel;
use crate::base::error::Result;
use crate::base::exponent::{Exponent, label};
use crate::base::meter::{Meter, bytes_of};
use crate::kernel::labels::Labels;
use crate::kernel::simd::{INTS, Simd, Vector};

pub(super) struct Scan {
    /// For each variable, its exponent in each monomial, and then at least one 0.
    exponents: Vec<Vector>,
    count: usize,
}

impl Scan {
    /// About the instructions of a query.
    pub fn cost(labels: &Labels, count: usize) -> Option<usize> {
        (count < 4 * INTS).then(|| labels.0.len() * (2 + 2 * (count / INTS + 1)))
    }

    pub fn new(nvars: usize, monomials: &[&[i32]], meter: &Meter) -> Result<Self> {
        let vectors = monomials.len() / INTS + 1;
        let mut exponents = meter.filled(nvars * vectors, Vector::default())?;
        for (column, exps) in monomials.iter().enumerate() {
            for (row, &exponent) in exponents.chunks_exact_mut(vectors).zip(*exps) {
                row[column / INTS].0[column % INTS] = exponent;
            }
        }
        Ok(Self { exponents, count: monomials.len() })
    }
}

impl Kernel for Scan {
    fn bytes(&self) -> usize {
        bytes_of(&self.exponents)
    }

    #[inline(always)]
    fn first<E: Exponent, const ANY: bool>(
        &self,
        simd: impl Simd,
        exps: &[E],
    ) -> Option<Option<usize>> {
        let failures = match self.count / INTS {
            0 => self.failures::<E, 1>(simd, exps),
            1 => self.failures::<E, 2>(simd, exps),
            2 => self.failures::<E, 3>(simd, exps),
            _ => self.failures::<E, 4>(simd, exps),
        };
        // Only a negative exponent is below the 0 after the monomials.
        let is_valid = failures >> self.count == 0 && simd.are_valid(exps, Vector::default());
        let first = failures.trailing_ones() as usize;
        is_valid.then_some((first < self.count).then_some(first))
    }
}

impl Scan {
    #[inline(always)]
    fn failures<E: Exponent, const V: usize>(&self, simd: impl Simd, exps: &[E]) -> u64 {
        let mut borrows = [Vector::default(); V];
        for (row, &exponent) in self.exponents.chunks_exact(V).zip(exps) {
            let exponent = Vector::splat(label(exponent) as i32);
            for (borrows, &stored) in borrows.iter_mut().zip(row) {
                *borrows = simd.or(*borrows, simd.subtract(exponent, stored));
            }
        }
        let mut failures = 0;
        for (position, &borrows) in borrows.iter().enumerate() {
            failures |= u64::from(simd.signs(borrows)) << (position * INTS);
        }
        failures
    }
}
