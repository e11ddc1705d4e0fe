//! AVX2 and AVX-512. The library is built for the baseline, and looks for them at run time.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::{Baseline, Quarter, Simd, Vector};
use crate::base::exponent::{Exponent, is_below, union};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2(());

#[cfg(has_avx512)]
#[path = "avx512.rs"]
mod avx512;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Cpu {
    Baseline(Baseline),
    Avx2(Avx2),
    #[cfg(has_avx512)]
    Avx512(avx512::Avx512),
}

macro_rules! each_unit {
    ($cpu:expr, $unit:ident => $body:expr) => {
        match $cpu {
            $crate::kernel::Cpu::Baseline($unit) => $body,
            $crate::kernel::Cpu::Avx2($unit) => $body,
            #[cfg(has_avx512)]
            $crate::kernel::Cpu::Avx512($unit) => $body,
        }
    };
}
pub(crate) use each_unit;

impl Cpu {
    pub fn best() -> Self {
        #[cfg(fuzzing)]
        let skipped = crate::SKIPPED_UNITS.load(std::sync::atomic::Ordering::Relaxed);
        #[cfg(not(fuzzing))]
        let skipped = 0;
        let has_bmi = is_x86_feature_detected!("bmi1") && is_x86_feature_detected!("bmi2");
        if skipped > 1 || !(is_x86_feature_detected!("avx2") && has_bmi) {
            return Self::Baseline(Baseline);
        }
        #[cfg(has_avx512)]
        if let Some(unit) = avx512::Avx512::detect().filter(|_| skipped == 0) {
            return Self::Avx512(unit);
        }
        Self::Avx2(Avx2(()))
    }

    #[cfg(test)]
    pub fn all() -> Vec<Self> {
        let mut all = vec![Self::Baseline(Baseline), Self::Avx2(Avx2(()))];
        match Self::best() {
            Self::Baseline(_) => all.truncate(1),
            Self::Avx2(_) => {}
            #[cfg(has_avx512)]
            best => return [all, vec![best]].concat(),
        }
        crate::kernel::report_skip("AVX-512, or AVX2 too");
        all
    }
}

/// A vector from an expression in the halves of others.
macro_rules! by_halves {
    ($($name:ident),* => $half:expr) => {
        // SAFETY: an `Avx2` exists, and any 64 bytes are a vector or two halves.
        unsafe {
            $(let $name = transmute::<Vector, [__m256i; 2]>($name);)*
            let low = { $(let $name = $name[0];)* $half };
            let high = { $(let $name = $name[1];)* $half };
            transmute::<[__m256i; 2], Vector>([low, high])
        }
    };
}

impl Simd for Avx2 {
    #[inline(always)]
    fn run_on<A, B, C, D, T>(
        self,
        a: A,
        b: B,
        c: C,
        d: D,
        work: impl FnOnce(Self, A, B, C, D) -> T,
    ) -> T {
        #[target_feature(enable = "avx2,bmi1,bmi2")]
        unsafe fn enabled<A, B, C, D, T>(
            a: A,
            b: B,
            c: C,
            d: D,
            work: impl FnOnce(Avx2, A, B, C, D) -> T,
        ) -> T {
            work(Avx2(()), a, b, c, d)
        }
        // SAFETY: an `Avx2` exists.
        unsafe { enabled(a, b, c, d, work) }
    }

    #[inline(always)]
    fn and(self, a: Vector, b: Vector) -> Vector {
        by_halves!(a, b => _mm256_and_si256(a, b))
    }

    #[inline(always)]
    fn or(self, a: Vector, b: Vector) -> Vector {
        by_halves!(a, b => _mm256_or_si256(a, b))
    }

    #[inline(always)]
    fn xor(self, a: Vector, b: Vector) -> Vector {
        by_halves!(a, b => _mm256_xor_si256(a, b))
    }

    #[inline(always)]
    fn subtract(self, a: Vector, b: Vector) -> Vector {
        by_halves!(a, b => _mm256_sub_epi32(a, b))
    }

    #[inline(always)]
    fn add(self, a: Vector, b: Vector) -> Vector {
        by_halves!(a, b => _mm256_add_epi32(a, b))
    }

    #[inline(always)]
    fn min_unsigned(self, a: Vector, b: Vector) -> Vector {
        by_halves!(a, b => _mm256_min_epu32(a, b))
    }

    #[inline(always)]
    fn multiply_low(self, a: Vector, factor: u32) -> Vector {
        by_halves!(a => _mm256_mullo_epi32(a, _mm256_set1_epi32(factor as i32)))
    }

    #[inline(always)]
    fn multiply_high(self, a: Vector, factor: u32) -> Vector {
        by_halves!(a => {
            let factor = _mm256_set1_epi32(factor as i32);
            let even = _mm256_mul_epu32(a, factor);
            let odd = _mm256_mul_epu32(_mm256_shuffle_epi32::<0xf5>(a), factor);
            _mm256_blend_epi32::<0xaa>(_mm256_shuffle_epi32::<0xf5>(even), odd)
        })
    }

    #[inline(always)]
    fn multiply_pairs(self, a: Vector, b: Vector) -> [u64; 8] {
        let sums = by_halves!(a, b => {
            let odd = _mm256_mul_epu32(_mm256_srli_epi64::<32>(a), _mm256_srli_epi64::<32>(b));
            _mm256_add_epi64(_mm256_mul_epu32(a, b), odd)
        });
        // SAFETY: any 64 bytes are eight words.
        unsafe { transmute(sums) }
    }

    #[inline(always)]
    fn add_low_products(self, words: Vector, a: Vector, factor: i32) -> Vector {
        by_halves!(words, a => _mm256_add_epi64(words, _mm256_mul_epi32(a, _mm256_set1_epi32(factor))))
    }

    #[inline(always)]
    fn high_halves(self, words: Vector) -> Vector {
        by_halves!(words => _mm256_srli_epi64::<32>(words))
    }

    #[inline(always)]
    fn multiply_halves(self, a: Vector, factors: i32) -> Vector {
        by_halves!(a => _mm256_madd_epi16(a, _mm256_set1_epi32(factors)))
    }

    #[inline(always)]
    fn shift_down(self, a: Vector, shift: u32) -> Vector {
        by_halves!(a => _mm256_sra_epi32(a, _mm_cvtsi32_si128(shift as i32)))
    }

    #[inline(always)]
    fn add_if_above(self, sum: Vector, steps: Vector, a: Vector, b: Vector) -> Vector {
        by_halves!(sum, steps, a, b => {
            _mm256_add_epi32(sum, _mm256_and_si256(steps, _mm256_cmpgt_epi32(a, b)))
        })
    }

    #[inline(always)]
    fn fold(self, a: Vector) -> [i32; 8] {
        // SAFETY: an `Avx2` exists, and any 64 bytes are two halves.
        unsafe {
            let [low, high] = transmute::<Vector, [__m256i; 2]>(a);
            transmute(_mm256_add_epi32(low, high))
        }
    }

    #[inline(always)]
    fn scale(self, a: Vector, low: Vector, shift: Vector, top: Vector) -> Vector {
        by_halves!(a, low, shift, top => {
            let above_low = _mm256_sub_epi32(_mm256_max_epi32(a, low), low);
            _mm256_min_epi32(_mm256_srlv_epi32(above_low, shift), top)
        })
    }

    #[inline(always)]
    fn signs(self, a: Vector) -> u16 {
        // SAFETY: an `Avx2` exists, and any 64 bytes are two halves.
        unsafe {
            let [low, high] = transmute::<Vector, [__m256; 2]>(a);
            (_mm256_movemask_ps(low) | _mm256_movemask_ps(high) << 8) as u16
        }
    }

    #[inline(always)]
    fn nonzero(self, a: Vector) -> u16 {
        !self.signs(by_halves!(a => _mm256_cmpeq_epi32(a, _mm256_setzero_si256())))
    }

    #[inline(always)]
    fn narrow(self, a: Vector) -> Quarter {
        // SAFETY: an `Avx2` exists, and any bytes are vectors.
        unsafe {
            let [low, high] = transmute::<Vector, [__m256i; 2]>(a);
            let words = _mm256_packs_epi32(low, high);
            let even = _mm256_castsi256_si128(words);
            let odd = _mm256_extracti128_si256::<1>(words);
            transmute(_mm_shuffle_epi32::<0b11_01_10_00>(_mm_packs_epi16(even, odd)))
        }
    }

    #[inline(always)]
    fn join(self, quarters: [Quarter; 4]) -> Vector {
        // SAFETY: an `Avx2` exists, and any bytes are vectors.
        unsafe {
            let [a, b, c, d] = transmute::<[Quarter; 4], [__m128i; 4]>(quarters);
            transmute([_mm256_set_m128i(b, a), _mm256_set_m128i(d, c)])
        }
    }

    #[inline(always)]
    fn interleave(self, a: Vector, b: Vector) -> [Vector; 2] {
        [
            by_halves!(a, b => _mm256_unpacklo_epi8(a, b)),
            by_halves!(a, b => _mm256_unpackhi_epi8(a, b)),
        ]
    }

    #[inline(always)]
    fn subtract_bytes(self, a: Vector, b: Vector) -> Vector {
        by_halves!(a, b => _mm256_sub_epi8(a, b))
    }

    #[inline(always)]
    fn look_up_unless_above(self, table: Vector, offsets: Vector, a: Vector, b: Vector) -> Vector {
        by_halves!(table, offsets, a, b => {
            // A shuffle gives 0 where the index has its top bit set.
            let indices = _mm256_adds_epu8(offsets, _mm256_set1_epi8(0x70));
            _mm256_andnot_si256(_mm256_cmpgt_epi8(a, b), _mm256_shuffle_epi8(table, indices))
        })
    }

    #[inline(always)]
    fn shift_up(self, a: Vector, lower: Vector) -> Vector {
        by_halves!(a, lower => _mm256_or_si256(_mm256_slli_epi32::<1>(a), _mm256_srli_epi32::<31>(lower)))
    }

    #[inline(always)]
    fn add_and_shift(self, a: Vector, b: Vector, shift: u32) -> Vector {
        by_halves!(a, b => _mm256_sll_epi32(_mm256_add_epi32(a, b), _mm_cvtsi32_si128(shift as i32)))
    }
}

#[inline(always)]
pub(crate) fn prefetch(address: *const u8) {
    // SAFETY: SSE is in the baseline, and a prefetch never faults.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(address.cast()) }
}

/// Whether every exponent is at least 0 and below `bound`, which is 0 or a power of two.
#[inline(always)]
pub(crate) fn all_below<E: Exponent>(exps: &[E], bound: u32) -> bool {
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
