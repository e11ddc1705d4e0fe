//! The AVX2 batch kernel: 32 queries step through a level together, one byte each.
//!
//! A query's state is 0 once it has left the diagram, else 1 + its node's position in the level.
//! For each group of 16 nodes and each label that they use, a 16-byte table holds how the next
//! state changes when the exponent reaches that label. A byte shuffle looks all 32 states up, and
//! XOR gathers the changes.

use std::arch::x86_64::*;

use super::LANES;
use crate::exponent::{Batch, check_range, label};
use crate::memory::{Meter, bytes_of};
use crate::store::Layers;
use crate::{Exponent, Result};

const GROUP: usize = 16;
const MAX_WIDTH: usize = 240;
const MAX_VARIABLES: usize = 128;
/// Bytes compare as signed.
const MAX_LABEL: usize = i8::MAX as usize;
/// With more tables a level than this, on average, dense rows are faster.
const MAX_STEPS_PER_LEVEL: usize = 40;

struct Step {
    changes: [u8; GROUP],
    label: i8,
    /// The state of the group's first node.
    first_state: i8,
}

/// Only exists on a processor that has AVX2.
pub(crate) struct Lanes {
    steps: Vec<Step>,
    /// The steps for variable `v` are `steps[starts[v]..starts[v + 1]]`.
    starts: Vec<usize>,
}

impl Lanes {
    #[inline]
    pub fn supported() -> bool {
        is_x86_feature_detected!("avx2")
    }

    /// The tables, if the processor, the diagram's shape and the allocator allow.
    pub fn new(layers: &Layers) -> Option<Self> {
        let nvars = layers.nvars();
        if !Self::supported() || !(1..=MAX_VARIABLES).contains(&nvars) {
            return None;
        }
        let meter = Meter::unlimited();
        let mut steps = Vec::new();
        let mut starts = meter.filled(nvars + 1, 0).ok()?;
        let mut changes = [[0; GROUP]; MAX_LABEL + 1];
        for (level, end) in starts.iter_mut().enumerate().skip(1) {
            if layers.width(level) > MAX_WIDTH {
                return None;
            }
            for first in (0..layers.width(level)).step_by(GROUP) {
                let mut labels = 0;
                for (lane, edges) in layers.nodes(level).skip(first).take(GROUP).enumerate() {
                    let mut previous = 0;
                    for edge in edges {
                        let state = edge.child as u8 + 1;
                        changes.get_mut(edge.label as usize)?[lane] = state ^ previous;
                        previous = state;
                        labels = labels.max(edge.label as usize + 1);
                    }
                }
                for (label, changes) in changes[..labels].iter_mut().enumerate() {
                    let changes = std::mem::take(changes);
                    if changes != [0; GROUP] {
                        let (label, first_state) = (label as i8, (first + 1) as i8);
                        meter.push(&mut steps, Step { changes, label, first_state }).ok()?;
                    }
                }
            }
            *end = steps.len();
        }
        (steps.len() <= MAX_STEPS_PER_LEVEL * nvars).then_some(Self { steps, starts })
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.steps) + bytes_of(&self.starts)
    }

    /// Checks the exponents, and writes `out` only if all are valid. Needs at least `LANES`
    /// queries.
    pub fn contains_many<E: Exponent>(&self, batch: Batch<'_, E>, out: &mut [u8]) -> Result<()> {
        // SAFETY: `new` found AVX2.
        unsafe { self.run(batch, out) }
    }

    #[target_feature(enable = "avx2")]
    fn run<E: Exponent>(&self, batch: Batch<'_, E>, out: &mut [u8]) -> Result<()> {
        check_range(batch.exps)?;
        let nvars = batch.nvars;
        let mut bytes = [0; LANES * MAX_VARIABLES + GROUP];
        for start in (0..batch.count).step_by(LANES) {
            // The last block overlaps the one before it.
            let start = start.min(batch.count - LANES);
            let block = &batch.exps[start * nvars..][..LANES * nvars];
            let narrow = bytes.as_chunks_mut::<LANES>().0.iter_mut();
            for (bytes, exps) in narrow.zip(block.as_chunks::<LANES>().0) {
                *bytes = exps.map(|e| (label(e) as i32).clamp(-128, 127) as u8);
            }
            let answers = _mm256_min_epu8(self.walk(&bytes, nvars), _mm256_set1_epi8(1));
            let out = &mut out[start..start + LANES];
            // SAFETY: `out` has the 32 bytes that the store writes.
            unsafe { _mm256_storeu_si256(out.as_mut_ptr().cast(), answers) };
        }
        Ok(())
    }

    /// The final states of the 32 queries in `bytes`.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn walk(&self, bytes: &[u8], nvars: usize) -> __m256i {
        let mut states = _mm256_set1_epi8(1);
        for first in (0..nvars).step_by(GROUP).rev() {
            let columns = transpose(&bytes[first..], nvars);
            for variable in (first..nvars.min(first + GROUP)).rev() {
                let exponents = columns[variable - first];
                let mut next = _mm256_setzero_si256();
                for step in &self.steps[self.starts[variable]..self.starts[variable + 1]] {
                    // A shuffle gives 0 where the index has its top bit set: for states outside
                    // the group, and for exponents below the label.
                    let offsets = _mm256_sub_epi8(states, _mm256_set1_epi8(step.first_state));
                    let in_group = _mm256_adds_epu8(offsets, _mm256_set1_epi8(0x70));
                    let below = _mm256_cmpgt_epi8(_mm256_set1_epi8(step.label), exponents);
                    // SAFETY: `changes` has the 16 bytes that the load reads.
                    let table = unsafe { _mm_loadu_si128(step.changes.as_ptr().cast()) };
                    let table = _mm256_broadcastsi128_si256(table);
                    let changes = _mm256_shuffle_epi8(table, _mm256_or_si256(in_group, below));
                    next = _mm256_xor_si256(next, changes);
                }
                states = next;
            }
        }
        states
    }
}

/// The first 16 columns of 32 rows that start `stride` bytes apart.
#[inline]
#[target_feature(enable = "avx2")]
fn transpose(bytes: &[u8], stride: usize) -> [__m256i; GROUP] {
    assert!(bytes.len() >= (LANES - 1) * stride + GROUP);
    let row = |row: usize| bytes.as_ptr().wrapping_add(row * stride).cast();
    let mut vectors = [_mm256_setzero_si256(); GROUP];
    for (low, vector) in vectors.iter_mut().enumerate() {
        // SAFETY: by the assertion, each of the 32 rows has 16 readable bytes.
        *vector = unsafe { _mm256_loadu2_m128i(row(low + GROUP), row(low)) };
    }
    // Four perfect shuffles transpose each 16 x 16 half.
    for _ in 0..4 {
        let rows = vectors;
        for i in 0..GROUP / 2 {
            vectors[2 * i] = _mm256_unpacklo_epi8(rows[i], rows[i + GROUP / 2]);
            vectors[2 * i + 1] = _mm256_unpackhi_epi8(rows[i], rows[i + GROUP / 2]);
        }
    }
    vectors
}
