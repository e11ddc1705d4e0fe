//! AVX-512 with VBMI, whose byte permute looks up 64 entries for 64 queries at once.

// The build script leaves this file out where the compiler is older than these instructions.
#![allow(clippy::incompatible_msrv)]

use std::arch::x86_64::*;
use std::mem::transmute;

use super::{Quarter, Simd, Vector};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx512(());

impl Avx512 {
    /// Only for a processor that has what `Avx2` needs.
    pub(super) fn detect() -> Option<Self> {
        let has_base = is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512vl");
        let has_bytes =
            is_x86_feature_detected!("avx512bw") && is_x86_feature_detected!("avx512vbmi");
        (has_base && has_bytes).then_some(Self(()))
    }
}

/// An expression in some vectors, as whatever type has its bytes.
macro_rules! whole {
    ($($name:ident),* => $value:expr) => {{
        // SAFETY: an `Avx512` exists, and all these types take any bytes.
        #[allow(clippy::missing_transmute_annotations, clippy::useless_transmute)]
        unsafe {
            $(let $name = transmute::<_, __m512i>($name);)*
            transmute($value)
        }
    }};
}

impl Simd for Avx512 {
    const TABLE: usize = 64;
    const HAS_WIDE_REGISTERS: bool = true;

    #[inline(always)]
    fn run_on<A, B, C, D, T>(
        self,
        a: A,
        b: B,
        c: C,
        d: D,
        work: impl FnOnce(Self, A, B, C, D) -> T,
    ) -> T {
        #[target_feature(enable = "avx2,bmi1,bmi2,avx512f,avx512vl,avx512bw,avx512vbmi")]
        unsafe fn enabled<A, B, C, D, T>(
            a: A,
            b: B,
            c: C,
            d: D,
            work: impl FnOnce(Avx512, A, B, C, D) -> T,
        ) -> T {
            work(Avx512(()), a, b, c, d)
        }
        // SAFETY: an `Avx512` exists.
        unsafe { enabled(a, b, c, d, work) }
    }

    #[inline(always)]
    fn and(self, a: Vector, b: Vector) -> Vector {
        whole!(a, b => _mm512_and_si512(a, b))
    }

    #[inline(always)]
    fn or(self, a: Vector, b: Vector) -> Vector {
        whole!(a, b => _mm512_or_si512(a, b))
    }

    #[inline(always)]
    fn xor(self, a: Vector, b: Vector) -> Vector {
        whole!(a, b => _mm512_xor_si512(a, b))
    }

    #[inline(always)]
    fn subtract(self, a: Vector, b: Vector) -> Vector {
        whole!(a, b => _mm512_sub_epi32(a, b))
    }

    #[inline(always)]
    fn subtract_bytes(self, a: Vector, b: Vector) -> Vector {
        whole!(a, b => _mm512_sub_epi8(a, b))
    }

    #[inline(always)]
    fn add(self, a: Vector, b: Vector) -> Vector {
        whole!(a, b => _mm512_add_epi32(a, b))
    }

    #[inline(always)]
    fn min_unsigned(self, a: Vector, b: Vector) -> Vector {
        whole!(a, b => _mm512_min_epu32(a, b))
    }

    #[inline(always)]
    fn multiply_low(self, a: Vector, factor: u32) -> Vector {
        whole!(a => _mm512_mullo_epi32(a, _mm512_set1_epi32(factor as i32)))
    }

    #[inline(always)]
    fn multiply_high(self, a: Vector, factor: u32) -> Vector {
        whole!(a => {
            let factor = _mm512_set1_epi32(factor as i32);
            let even = _mm512_mul_epu32(a, factor);
            let odd = _mm512_mul_epu32(_mm512_shuffle_epi32::<0xf5>(a), factor);
            _mm512_mask_shuffle_epi32::<0xf5>(odd, 0x5555, even)
        })
    }

    #[inline(always)]
    fn multiply_pairs(self, a: Vector, b: Vector) -> [u64; 8] {
        whole!(a, b => {
            let odd = _mm512_mul_epu32(_mm512_srli_epi64::<32>(a), _mm512_srli_epi64::<32>(b));
            _mm512_add_epi64(_mm512_mul_epu32(a, b), odd)
        })
    }

    #[inline(always)]
    fn add_low_products(self, words: Vector, a: Vector, factor: i32) -> Vector {
        whole!(words, a => _mm512_add_epi64(words, _mm512_mul_epi32(a, _mm512_set1_epi32(factor))))
    }

    #[inline(always)]
    fn high_halves(self, words: Vector) -> Vector {
        whole!(words => _mm512_srli_epi64::<32>(words))
    }

    #[inline(always)]
    fn multiply_halves(self, a: Vector, factors: i32) -> Vector {
        whole!(a => _mm512_madd_epi16(a, _mm512_set1_epi32(factors)))
    }

    #[inline(always)]
    fn shift_down(self, a: Vector, shift: u32) -> Vector {
        whole!(a => _mm512_sra_epi32(a, _mm_cvtsi32_si128(shift as i32)))
    }

    #[inline(always)]
    fn add_if_above(self, sum: Vector, steps: Vector, a: Vector, b: Vector) -> Vector {
        whole!(sum, steps, a, b => {
            _mm512_mask_add_epi32(sum, _mm512_cmpgt_epi32_mask(a, b), sum, steps)
        })
    }

    #[inline(always)]
    fn fold(self, a: Vector) -> [i32; 8] {
        whole!(a => _mm256_add_epi32(_mm512_castsi512_si256(a), _mm512_extracti64x4_epi64::<1>(a)))
    }

    #[inline(always)]
    fn scale(self, a: Vector, low: Vector, shift: Vector, top: Vector) -> Vector {
        whole!(a, low, shift, top => {
            let above_low = _mm512_sub_epi32(_mm512_max_epi32(a, low), low);
            _mm512_min_epi32(_mm512_srlv_epi32(above_low, shift), top)
        })
    }

    /// Here, extracting is faster than a load that waits for a wide store.
    #[inline(always)]
    fn lane(self, integer: &i32) -> u32 {
        *integer as u32
    }

    #[inline(always)]
    fn signs(self, a: Vector) -> u16 {
        whole!(a => _mm512_cmplt_epi32_mask(a, _mm512_setzero_si512()))
    }

    #[inline(always)]
    fn nonzero(self, a: Vector) -> u16 {
        whole!(a => _mm512_test_epi32_mask(a, a))
    }

    #[inline(always)]
    fn narrow(self, a: Vector) -> Quarter {
        whole!(a => _mm512_cvtsepi32_epi8(a))
    }

    #[inline(always)]
    fn join(self, quarters: [Quarter; 4]) -> Vector {
        whole!(=> {
            let [a, b, c, d] = transmute::<[Quarter; 4], [__m128i; 4]>(quarters);
            let low = _mm512_inserti32x4::<1>(_mm512_castsi128_si512(a), b);
            _mm512_inserti32x4::<3>(_mm512_inserti32x4::<2>(low, c), d)
        })
    }

    #[inline(always)]
    fn interleave(self, a: Vector, b: Vector) -> [Vector; 2] {
        whole!(a, b => [_mm512_unpacklo_epi8(a, b), _mm512_unpackhi_epi8(a, b)])
    }

    #[inline(always)]
    fn look_up_unless_above(self, table: Vector, offsets: Vector, a: Vector, b: Vector) -> Vector {
        whole!(table, offsets, a, b => {
            let in_table = _mm512_cmplt_epu8_mask(offsets, _mm512_set1_epi8(64));
            _mm512_maskz_permutexvar_epi8(_mm512_mask_cmple_epi8_mask(in_table, a, b), offsets, table)
        })
    }

    #[inline(always)]
    fn shift_up(self, a: Vector, lower: Vector) -> Vector {
        whole!(a, lower => _mm512_or_si512(_mm512_slli_epi32::<1>(a), _mm512_srli_epi32::<31>(lower)))
    }

    #[inline(always)]
    fn add_and_shift(self, a: Vector, b: Vector, shift: u32) -> Vector {
        whole!(a, b => _mm512_sll_epi32(_mm512_add_epi32(a, b), _mm_cvtsi32_si128(shift as i32)))
    }
}
