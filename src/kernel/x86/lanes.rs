//! The AVX2 batch kernel: 64 queries step through a level together, one byte each.
//!
//! A query's state is 0 once it has left the diagram, else 1 + its node's position in the level.
//! For each group of 16 nodes and each label that they use, a 16-byte table holds how the next
//! state changes when the exponent reaches that label. A byte shuffle looks up 32 states at once, and
//! XOR gathers the changes.

use std::arch::x86_64::*;
use std::mem::transmute;

use crate::base::exponent::{Batch, check_union, label, union};
use crate::base::meter::{Meter, bytes_of};
use crate::kernel::LANES;
use crate::store::Layers;
use crate::{Exponent, Result};

const GROUP: usize = 16;
/// The queries in one vector.
const HALF: usize = LANES / 2;
const MAX_WIDTH: usize = 240;
const MAX_VARIABLES: usize = 128;
/// Bytes compare as signed.
const MAX_LABEL: usize = i8::MAX as usize;
/// With more tables a level than this, on average, dense rows are faster.
const MAX_STEPS_PER_LEVEL: usize = 40;

const CACHE_LINE: usize = 64;
const HELD_ANSWERS: usize = 2048;

/// Each field is repeated to fill a vector.
struct Step {
    changes: __m256i,
    label: __m256i,
    /// The state of the group's first node.
    first_state: __m256i,
}

impl Step {
    fn new(changes: [u8; GROUP], label: usize, first_state: usize) -> Self {
        // SAFETY: any 32 bytes are a vector.
        let repeat =
            |half: [u8; GROUP]| unsafe { transmute::<[[u8; GROUP]; 2], __m256i>([half; 2]) };
        Self {
            changes: repeat(changes),
            label: repeat([label as u8; GROUP]),
            first_state: repeat([first_state as u8; GROUP]),
        }
    }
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
        super::has_avx2()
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
                        meter.push(&mut steps, Step::new(changes, label, first + 1)).ok()?;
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
        // The answers of a first stretch wait here until its exponents have proved valid, so that
        // a batch of usual length is read only once.
        let mut held = [0; HELD_ANSWERS];
        let first = if batch.count > HELD_ANSWERS { HELD_ANSWERS - LANES } else { batch.count };
        let (head, tail) = batch.exps.split_at(first * batch.nvars);
        check_union(self.answer(head, &mut held[..first]) | union(tail))?;
        out[..first].copy_from_slice(&held[..first]);
        if first < batch.count {
            self.answer(tail, &mut out[first..]);
        }
        Ok(())
    }

    /// Answers at least `LANES` queries, valid or not. Returns the bitwise OR of their exponents.
    #[target_feature(enable = "avx2")]
    fn answer<E: Exponent>(&self, exps: &[E], out: &mut [u8]) -> E {
        let nvars = self.starts.len() - 1;
        let mut bytes = [0; LANES * MAX_VARIABLES + GROUP];
        let mut unions = [E::default(); 8];
        for start in (0..out.len()).step_by(LANES) {
            // The last block overlaps the one before it.
            let start = start.min(out.len() - LANES);
            let block = &exps[start * nvars..][..LANES * nvars];
            let narrow = bytes.as_chunks_mut::<HALF>().0.iter_mut();
            for (bytes, exps) in narrow.zip(block.as_chunks::<HALF>().0) {
                for part in exps.as_chunks::<8>().0 {
                    unions = std::array::from_fn(|lane| unions[lane] | part[lane]);
                }
                *bytes = exps.map(|e| (label(e) as i32).clamp(-128, 127) as u8);
            }
            let answers = self
                .walk(&bytes, nvars, block.as_ptr_range().end)
                .map(|states| _mm256_min_epu8(states, _mm256_set1_epi8(1)));
            // SAFETY: two vectors are 64 bytes.
            let answers = unsafe { transmute::<[__m256i; 2], [u8; LANES]>(answers) };
            out[start..start + LANES].copy_from_slice(&answers);
        }
        union(&unions)
    }

    /// The final states of the queries in `bytes`. Meanwhile it prefetches the next block, a
    /// little at each level.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn walk<E>(&self, bytes: &[u8], nvars: usize, next_block: *const E) -> [__m256i; 2] {
        let mut ahead = next_block.cast::<i8>();
        let mut states = [_mm256_set1_epi8(1); 2];
        for first in (0..nvars).step_by(GROUP).rev() {
            let low = transpose(&bytes[first..], nvars);
            let high = transpose(&bytes[first + HALF * nvars..], nvars);
            for variable in (first..nvars.min(first + GROUP)).rev() {
                for _ in 0..LANES * size_of::<E>() / CACHE_LINE {
                    _mm_prefetch::<_MM_HINT_T0>(ahead);
                    ahead = ahead.wrapping_add(CACHE_LINE);
                }
                let exponents = [low[variable - first], high[variable - first]];
                let mut next = [_mm256_setzero_si256(); 2];
                for step in &self.steps[self.starts[variable]..self.starts[variable + 1]] {
                    for half in 0..2 {
                        // A shuffle gives 0 where the index has its top bit set, as it has for
                        // states outside the group.
                        let offsets = _mm256_sub_epi8(states[half], step.first_state);
                        let in_group = _mm256_adds_epu8(offsets, _mm256_set1_epi8(0x70));
                        let below = _mm256_cmpgt_epi8(step.label, exponents[half]);
                        let changes = _mm256_shuffle_epi8(step.changes, in_group);
                        next[half] =
                            _mm256_xor_si256(next[half], _mm256_andnot_si256(below, changes));
                    }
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
    assert!(bytes.len() >= (HALF - 1) * stride + GROUP);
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
