//! The query kernels. With `ffi`, the only place that may use `unsafe`.

#![allow(unsafe_code)]

mod batches;
mod bitset;
mod columns;
mod digits;
mod finder;
mod labels;
mod lanes;
mod pickers;
mod rows;
mod scale;
mod scan;
mod sieve;
pub(crate) mod simd;
mod strides;

pub(crate) use bitset::{MAX_COLUMNS, Matrix};
pub(crate) use finder::Finder;
pub(crate) use lanes::{LANES, Lanes};
pub(crate) use rows::Rows;
pub(crate) use simd::{Cpu, Simd, with_simd};
pub(crate) use strides::Strides;

/// Tells the user even when the harness captures what tests print.
#[cfg(all(test, target_arch = "x86_64", not(feature = "portable")))]
fn report_skip(units: &str) {
    use std::io::Write;
    let mut uncaptured = std::io::stderr();
    writeln!(uncaptured, "SKIPPED: {units}, which this compiler or processor lacks").unwrap();
}
