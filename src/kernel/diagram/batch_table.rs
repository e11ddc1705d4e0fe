//! The batch kernel of a diagram: 64 queries step through a level together, one byte each.
//!
//! A query's state is 0 once it has left the diagram, else 1 + its node's position in the level.
//! For each group of nodes and each label that they use, a table holds how the next state changes
//! when the exponent reaches that label. One look-up serves all the queries, and XOR gathers the
//! changes.

use std::mem::MaybeUninit;

use crate::base::bits::bits;
use crate::base::error::Result;
use crate::base::exponent::{Batch, Exponent};
use crate::base::meter::{Meter, bytes_of};
use crate::kernel::batches::{LANES, all_or_none};
use crate::kernel::output::{Output, cleared};
use crate::kernel::simd::{Cpu, INTS, Quarter, Simd, Vector, prefetch, with_frozen_kernel};
use crate::store::Layers;

const MAX_WIDTH: usize = 192;
const MAX_COLUMNS: usize = 128;
/// Bytes compare as signed.
pub(super) const MAX_LABEL: usize = i8::MAX as usize;
/// With more tables a level than this, on average, one query at a time is faster.
const MAX_TABLES_PER_LEVEL: usize = 40;

/// Some nodes of one level.
struct Group {
    column: usize,
    /// The state of its first node, in each byte.
    first_state: i32,
    is_last: bool,
    tables: usize,
}

pub(crate) struct BatchTable {
    cpu: Cpu,
    /// The bytes of a query.
    columns: usize,
    /// From the root down. Levels at which nothing changes have none.
    groups: Vec<Group>,
    tables: Vec<Vector>,
    /// The label of each table, in each byte.
    labels: Vec<i32>,
}

/// The quarters for a block of queries, back to back, with room for the last load to run over.
const fn quarters(columns: usize) -> usize {
    LANES * columns / INTS + 1
}

fn in_each_byte(value: usize) -> i32 {
    i32::from_ne_bytes([value as u8; 4])
}

impl BatchTable {
    /// The tables for plain exponents, if the unit, the diagram's shape and the memory allow.
    pub fn new(cpu: Cpu, layers: &Layers, meter: &Meter) -> Option<Self> {
        Self::with_columns(
            cpu,
            layers,
            layers.nvars(),
            |variable, label| (variable, label as usize),
            meter,
        )
    }

    /// `encode` gives the column of a variable, and the byte of one of its labels. Both rise.
    pub(super) fn with_columns(
        cpu: Cpu,
        layers: &Layers,
        columns: usize,
        encode: impl Fn(usize, u32) -> (usize, usize),
        meter: &Meter,
    ) -> Option<Self> {
        let length = cpu.table_length()?;
        let mut levels = 0..layers.nvars();
        if layers.is_empty()
            || !(1..=MAX_COLUMNS).contains(&columns)
            || levels.any(|level| layers.width(level) > MAX_WIDTH)
        {
            return None;
        }
        let groups = Vec::new();
        let tables = Vec::new();
        let labels = Vec::new();
        let mut batch_table = Self { cpu, columns, groups, tables, labels };
        let mut changes = [[0; LANES]; MAX_LABEL + 1];
        for level in (1..=layers.nvars()).rev().filter(|&level| layers.max_label(level) > 0) {
            for first in (0..layers.width(level)).step_by(length) {
                let mut used = 0u128;
                for (node, edges) in layers.nodes(level).skip(first).take(length).enumerate() {
                    let mut previous = 0;
                    for edge in edges {
                        let state = edge.child as u8 + 1;
                        let label = encode(level - 1, edge.label).1;
                        changes.get_mut(label)?[node] =
                            state ^ std::mem::replace(&mut previous, state);
                        used |= 1 << label;
                    }
                }
                for label in bits([used as u64, (used >> 64) as u64]) {
                    let mut table = std::mem::replace(&mut changes[label], [0; LANES]);
                    (length..LANES).step_by(length).for_each(|at| table.copy_within(..length, at));
                    meter.push(&mut batch_table.tables, Vector::of_bytes(table)).ok()?;
                    meter.push(&mut batch_table.labels, in_each_byte(label)).ok()?;
                }
                let group = Group {
                    column: encode(level - 1, 0).0,
                    first_state: in_each_byte(first + 1),
                    is_last: first + length >= layers.width(level),
                    tables: used.count_ones() as usize,
                };
                meter.push(&mut batch_table.groups, group).ok()?;
            }
        }
        (batch_table.tables.len() <= MAX_TABLES_PER_LEVEL * layers.nvars()).then_some(batch_table)
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.groups) + bytes_of(&self.tables) + bytes_of(&self.labels)
    }

    /// Checks the exponents, and writes `out` only if all are valid. Needs `LANES` queries at least.
    pub fn contains_many<E: Exponent>(
        &self,
        batch: Batch<'_, E>,
        out: Output<'_, u8>,
    ) -> Result<()> {
        all_or_none(batch, out, |batch, out| {
            with_frozen_kernel!(self.cpu, simd => self.answer(simd, batch, out, #[inline(always)] |block, bytes, union| {
                for (bytes, exps) in bytes.iter_mut().zip(block.chunks_exact(INTS)) {
                    let exps = Vector::of_exponents(exps.try_into().expect("a whole chunk"));
                    *union = simd.or(*union, exps);
                    *bytes = simd.narrow(exps);
                }
            }))
        })
    }

    /// Answers `LANES` queries at least, and tells whether they are valid. `encode` writes the bytes
    /// of a block, and adds its exponents to a union.
    #[inline(always)]
    pub(super) fn answer<E: Exponent>(
        &self,
        simd: impl Simd,
        batch: Batch<'_, E>,
        out: &mut [u8],
        encode: impl Fn(&[E], &mut [Quarter], &mut Vector),
    ) -> bool {
        let mut room = [MaybeUninit::uninit(); quarters(MAX_COLUMNS)];
        let bytes = cleared(&mut room, quarters(self.columns));
        let mut is_valid = true;
        for start in (0..out.len()).step_by(LANES) {
            // The last block overlaps the one before it.
            let start = start.min(out.len() - LANES);
            let block = &batch.exps[start * batch.nvars..][..LANES * batch.nvars];
            let mut union = Vector::default();
            encode(block, bytes, &mut union);
            is_valid &= simd.are_valid(block, union);
            let states = self.walk(simd, bytes.as_flattened(), block);
            out[start..start + LANES].copy_from_slice(&states.bytes());
        }
        is_valid
    }

    /// The final states of the queries in `bytes`. Meanwhile it prefetches the next block, a little
    /// for each group.
    #[inline(always)]
    fn walk<E>(&self, simd: impl Simd, bytes: &[u8], block: &[E]) -> Vector {
        let mut ahead = block.as_ptr_range().end.cast::<u8>();
        let lines = (size_of_val(block) / size_of::<Vector>()).div_ceil(self.groups.len().max(1));
        let mut states = Vector::splat(in_each_byte(1));
        let mut next = Vector::default();
        let mut first_column = usize::MAX;
        let mut columns = [Vector::default(); INTS];
        let mut tables = self.tables.iter().zip(&self.labels);
        for group in &self.groups {
            if group.column < first_column {
                first_column = group.column / INTS * INTS;
                transpose(simd, &bytes[first_column..], self.columns, &mut columns);
            }
            for _ in 0..lines {
                prefetch(ahead);
                ahead = ahead.wrapping_add(size_of::<Vector>());
            }
            let exps = columns[group.column % INTS];
            let offsets = simd.subtract_bytes(states, Vector::splat(group.first_state));
            for (&table, &label) in tables.by_ref().take(group.tables) {
                next = simd.xor(
                    next,
                    simd.look_up_unless_above(table, offsets, Vector::splat(label), exps),
                );
            }
            if group.is_last {
                states = std::mem::take(&mut next);
            }
        }
        states
    }
}

/// The first 16 columns of 64 rows that start `stride` bytes apart.
#[inline(always)]
fn transpose(simd: impl Simd, bytes: &[u8], stride: usize, columns: &mut [Vector; INTS]) {
    assert!(bytes.len() >= (LANES - 1) * stride + INTS);
    // SAFETY: by the assertion, each of the rows has 16 readable bytes.
    let row = |row: usize| unsafe { *bytes.as_ptr().add(row * stride).cast::<Quarter>() };
    // Interleaving twice transposes 4 x 4 elements. Doing that to bytes, and then to the results,
    // transposes each quarter with few vectors in registers at a time.
    let mut halfway = [[Vector::default(); 4]; 4];
    for (first, halfway) in halfway.iter_mut().enumerate() {
        let mut rows = [Vector::default(); 4];
        for (step, vector) in rows.iter_mut().enumerate() {
            let at = first + 4 * step;
            *vector = simd.join([row(at), row(at + 16), row(at + 32), row(at + 48)]);
        }
        *halfway = interleave_four(simd, rows);
    }
    for (part, columns) in columns.chunks_exact_mut(4).enumerate() {
        let [a, b, c, d] = &halfway;
        columns.copy_from_slice(&interleave_four(simd, [a[part], b[part], c[part], d[part]]));
    }
}

/// The bytes of four vectors by turns, within each quarter.
#[inline(always)]
fn interleave_four(simd: impl Simd, [a, b, c, d]: [Vector; 4]) -> [Vector; 4] {
    let even = simd.interleave(a, c);
    let odd = simd.interleave(b, d);
    let low = simd.interleave(even[0], odd[0]);
    let high = simd.interleave(even[1], odd[1]);
    [low[0], low[1], high[0], high[1]]
}
