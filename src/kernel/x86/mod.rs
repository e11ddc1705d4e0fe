//! The kernels for x86-64. The library is built for the baseline, and looks for AVX2 at run time.

mod lanes;

use std::arch::x86_64::*;
use std::mem::transmute;

pub(crate) use lanes::Lanes;

use super::columns::Block;
use super::scale::Octet;
use crate::Exponent;
use crate::base::exponent::{is_below, union};

/// What the code that holds it may use. Only [`vectorised`] makes one.
#[derive(Clone, Copy)]
pub(crate) struct Cpu {
    has_avx2: bool,
}

#[inline(always)]
fn has_avx2() -> bool {
    is_x86_feature_detected!("avx2")
}

/// Runs `work` compiled for AVX2 where the processor has it, and for the baseline elsewhere.
/// Only what is inlined into `work` benefits.
#[inline(always)]
pub(crate) fn vectorised<T>(work: impl FnOnce(Cpu) -> T) -> T {
    #[target_feature(enable = "avx2")]
    fn with_avx2<T>(work: impl FnOnce(Cpu) -> T) -> T {
        work(Cpu { has_avx2: true })
    }
    #[inline(never)]
    fn without_avx2<T>(work: impl FnOnce(Cpu) -> T) -> T {
        work(Cpu { has_avx2: false })
    }
    // SAFETY: the processor has AVX2.
    if has_avx2() { unsafe { with_avx2(work) } } else { without_avx2(work) }
}

/// Callers often sweep a table of monomials, faster than the processor fetches it unaided.
#[inline(always)]
pub(super) fn prefetch_ahead<E>(exps: &[E]) {
    // SAFETY: SSE is in the baseline, and a prefetch never faults.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(exps.as_ptr().cast::<i8>().wrapping_add(1024)) }
}

/// Whether every exponent is at least 0 and below `bound`, which is 0 or a power of two.
#[inline(always)]
pub(super) fn all_below<E: Exponent>(exps: &[E], bound: u32) -> bool {
    let Some(last) = size_of_val(exps).checked_sub(size_of::<__m128i>()) else {
        return is_below(union(exps), bound);
    };
    // SAFETY: SSE2 is in the baseline, and no load starts after `last`. Written as a fold, this
    // compiles to scalar code that takes as long as the rest of a query.
    unsafe {
        let load = |offset| _mm_loadu_si128(exps.as_ptr().byte_add(offset).cast());
        // Four loads, which may overlap, cover a usual vector with no loop to set up.
        let [a, b, c, d] = [0, last.min(16), last.min(32), last].map(load);
        let mut union = _mm_or_si128(_mm_or_si128(a, b), _mm_or_si128(c, d));
        for offset in (48..last).step_by(16) {
            union = _mm_or_si128(union, load(offset));
        }
        let excess = match size_of::<E>() {
            2 => _mm_set1_epi16(bound.min(1 << 15).wrapping_neg() as i16),
            4 => _mm_set1_epi32(bound.wrapping_neg() as i32),
            _ => _mm_set1_epi64x(-i64::from(bound)),
        };
        let clear = _mm_cmpeq_epi8(_mm_and_si128(union, excess), _mm_setzero_si128());
        _mm_movemask_epi8(clear) == 0xFFFF && bound != 0
    }
}

#[inline(always)]
pub(super) fn and(cpu: Cpu, a: Block, b: Block) -> Block {
    if !cpu.has_avx2 {
        return a.and(b);
    }
    // SAFETY: the processor has AVX2, and any 32 bytes are a vector or a block. Left to itself,
    // the compiler splits a block between vector and scalar registers.
    unsafe {
        let [a, b] = transmute::<[Block; 2], [__m256i; 2]>([a, b]);
        transmute(_mm256_and_si256(a, b))
    }
}

/// The rows of eight exponents.
#[inline(always)]
pub(super) fn rows_of(cpu: Cpu, octet: &Octet, exponents: [u32; 8]) -> [u32; 8] {
    if !cpu.has_avx2 {
        return octet.rows_of(exponents);
    }
    // SAFETY: the processor has AVX2, and any 32 bytes are a vector or eight integers.
    unsafe {
        let fields = [exponents, octet.low, octet.shift, octet.top, octet.first_row];
        let [exponents, low, shift, top, first_row] =
            transmute::<[[u32; 8]; 5], [__m256i; 5]>(fields);
        let above_low = _mm256_sub_epi32(_mm256_max_epu32(exponents, low), low);
        let buckets = _mm256_min_epu32(_mm256_srlv_epi32(above_low, shift), top);
        transmute(_mm256_add_epi32(buckets, first_row))
    }
}

/// A bit for each word that is not zero.
#[inline(always)]
pub(super) fn nonzero_words(cpu: Cpu, block: Block) -> u32 {
    if !cpu.has_avx2 {
        return block.nonzero_words();
    }
    // SAFETY: the processor has AVX2, and any 32 bytes are a vector.
    unsafe {
        let words = transmute::<Block, __m256i>(block);
        let zeros = _mm256_cmpeq_epi64(words, _mm256_setzero_si256());
        _mm256_movemask_pd(_mm256_castsi256_pd(zeros)) as u32 ^ 0b1111
    }
}
