//! The query kernels. With `ffi`, the only place that may use `unsafe`.

#![allow(unsafe_code)]

mod bitset;
mod columns;
mod rows;
mod scale;

#[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
#[path = "x86/mod.rs"]
mod arch;
#[cfg(not(all(target_arch = "x86_64", not(feature = "portable"))))]
#[path = "portable.rs"]
mod arch;

pub(crate) use arch::{Cpu, Lanes, vectorised};
use arch::{all_below, and, nonzero_words, prefetch_ahead, rows_of};
pub(crate) use bitset::Matrix;
pub(crate) use columns::MAX_COLUMNS;
pub(crate) use rows::Rows;

/// The queries that the vector kernel steps at once.
pub(crate) const LANES: usize = 64;
