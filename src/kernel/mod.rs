//! The query kernels. With `ffi`, the only place that may use `unsafe`.

#![allow(unsafe_code)]

mod bitset;
mod rows;

#[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
mod lanes;
#[cfg(not(all(target_arch = "x86_64", not(feature = "portable"))))]
#[path = "no_lanes.rs"]
mod lanes;

pub(crate) use bitset::{Columns, MAX_COLUMNS, Matrix};
pub(crate) use lanes::Lanes;
pub(crate) use rows::Rows;

/// The queries that the vector kernel steps at once.
pub(crate) const LANES: usize = 32;

/// Runs `work` compiled for AVX2 where the processor has it, and for the baseline elsewhere.
/// Only what is inlined into `work` benefits.
#[inline(always)]
pub(crate) fn vectorised<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
    if Lanes::supported() {
        #[target_feature(enable = "avx2")]
        fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
            work()
        }
        // SAFETY: the processor has AVX2.
        return unsafe { with_avx2(work) };
    }
    work()
}
