//! What the kernels for a list of monomials have in common.

use crate::base::exponent::Exponent;
use crate::kernel::simd::Simd;

pub(super) trait Kernel {
    fn bytes(&self) -> usize;

    /// The position of the first divisor, or with `ANY` just some number if there is one. The outer
    /// `None` is for an invalid query.
    fn first<E: Exponent, const ANY: bool>(
        &self,
        simd: impl Simd,
        exps: &[E],
    ) -> Option<Option<usize>>;
}
