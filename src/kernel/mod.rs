//! The kernels, and their threads. With `ffi`, the only place that may use `unsafe`.

#![allow(unsafe_code)]

mod batches;
mod columns;
mod dense;
mod diagram;
mod index;
mod labels;
mod list;
mod output;
mod ranks;
mod residues;
pub(crate) mod simd;
mod supernode;
mod threads;

pub(crate) use batches::LANES;
pub(crate) use columns::{
    COLUMNS, Columns, clear_column, columns_below, has_column, set_column, take_first_column,
};
pub(crate) use dense::Field;
pub(crate) use diagram::{BatchTable, DenseRows, RankTable};
pub(crate) use index::{BitMatrix, MAX_COLUMNS};
pub(crate) use list::FrozenList;
pub(crate) use output::{Output, cleared};
pub(crate) use residues::{Multipliers, Residues};
pub(crate) use simd::{Baseline, Cpu, INTS, Simd, Vector, prefetch, with_simd};
pub(crate) use supernode::{SUPERNODE_ROWS, SupernodeKernel};
pub(crate) use threads::Crew;

/// Tells the user even when the harness captures what tests print.
#[cfg(all(test, target_arch = "x86_64", not(feature = "portable")))]
fn report_skip(units: &str) {
    use std::io::Write;
    let mut uncaptured = std::io::stderr();
    writeln!(uncaptured, "SKIPPED: {units}, which this compiler or processor lacks").unwrap();
}
