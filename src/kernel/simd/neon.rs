//! NEON, which every aarch64 processor has.

use std::arch::aarch64::*;
use std::mem::transmute;

use super::{Quarter, Simd, Vector};
use crate::base::exponent::{Exponent, is_below, union};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Neon;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Cpu {
    Neon(Neon),
}

macro_rules! each_unit {
    ($cpu:expr, $unit:ident => $body:expr) => {{
        let $crate::kernel::Cpu::Neon($unit) = $cpu;
        $body
    }};
}
pub(crate) use each_unit;

impl Cpu {
    #[inline(always)]
    pub fn best() -> Self {
        Self::Neon(Neon)
    }

    #[cfg(test)]
    pub fn all() -> Vec<Self> {
        vec![Self::best()]
    }
}

/// A vector from an expression in the quarters of others.
macro_rules! by_quarters {
    ($type:ty: $($name:ident),* => $quarter:expr) => {
        // SAFETY: NEON is in the baseline, and any 64 bytes are a vector or four quarters.
        unsafe {
            $(let $name = transmute::<Vector, [$type; 4]>($name);)*
            transmute::<[$type; 4], Vector>(std::array::from_fn(
                #[inline(always)]
                |at| { $(let $name = $name[at];)* $quarter },
            ))
        }
    };
}

impl Simd for Neon {
    const TABLE: usize = 64;

    #[inline(always)]
    fn and(self, a: Vector, b: Vector) -> Vector {
        by_quarters!(int32x4_t: a, b => vandq_s32(a, b))
    }

    #[inline(always)]
    fn or(self, a: Vector, b: Vector) -> Vector {
        by_quarters!(int32x4_t: a, b => vorrq_s32(a, b))
    }

    #[inline(always)]
    fn xor(self, a: Vector, b: Vector) -> Vector {
        by_quarters!(int32x4_t: a, b => veorq_s32(a, b))
    }

    #[inline(always)]
    fn subtract(self, a: Vector, b: Vector) -> Vector {
        by_quarters!(int32x4_t: a, b => vsubq_s32(a, b))
    }

    #[inline(always)]
    fn subtract_bytes(self, a: Vector, b: Vector) -> Vector {
        by_quarters!(uint8x16_t: a, b => vsubq_u8(a, b))
    }

    #[inline(always)]
    fn add(self, a: Vector, b: Vector) -> Vector {
        by_quarters!(uint32x4_t: a, b => vaddq_u32(a, b))
    }

    #[inline(always)]
    fn min_unsigned(self, a: Vector, b: Vector) -> Vector {
        by_quarters!(uint32x4_t: a, b => vminq_u32(a, b))
    }

    #[inline(always)]
    fn multiply_low(self, a: Vector, factor: u32) -> Vector {
        by_quarters!(uint32x4_t: a => vmulq_n_u32(a, factor))
    }

    #[inline(always)]
    fn multiply_high(self, a: Vector, factor: u32) -> Vector {
        by_quarters!(uint32x4_t: a => {
            let low = vmull_n_u32(vget_low_u32(a), factor);
            let high = vmull_high_n_u32(a, factor);
            vuzp2q_u32(vreinterpretq_u32_u64(low), vreinterpretq_u32_u64(high))
        })
    }

    #[inline(always)]
    fn add_low_products(self, words: Vector, a: Vector, factor: i32) -> Vector {
        by_quarters!(int64x2_t: words, a => vmlal_n_s32(words, vmovn_s64(a), factor))
    }

    #[inline(always)]
    fn high_halves(self, words: Vector) -> Vector {
        by_quarters!(uint64x2_t: words => vshrq_n_u64::<32>(words))
    }

    #[inline(always)]
    fn multiply_halves(self, a: Vector, factors: i32) -> Vector {
        by_quarters!(int32x4_t: a => {
            let (a, factors) = (vreinterpretq_s16_s32(a), vreinterpretq_s16_s32(vdupq_n_s32(factors)));
            vpaddq_s32(vmull_s16(vget_low_s16(a), vget_low_s16(factors)), vmull_high_s16(a, factors))
        })
    }

    #[inline(always)]
    fn shift_down(self, a: Vector, shift: u32) -> Vector {
        by_quarters!(int32x4_t: a => vshlq_s32(a, vdupq_n_s32(-(shift as i32))))
    }

    #[inline(always)]
    fn add_if_above(self, sum: Vector, steps: Vector, a: Vector, b: Vector) -> Vector {
        by_quarters!(int32x4_t: sum, steps, a, b => {
            vaddq_s32(sum, vandq_s32(steps, vreinterpretq_s32_u32(vcgtq_s32(a, b))))
        })
    }

    #[inline(always)]
    fn signs(self, a: Vector) -> u16 {
        // SAFETY: NEON is in the baseline, and any 16 bytes are a register.
        unsafe {
            let is_negative = vcltzq_s8(transmute::<Quarter, int8x16_t>(self.narrow(a)));
            let weights = vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201));
            let bits = vandq_u8(is_negative, weights);
            u16::from_le_bytes([vaddv_u8(vget_low_u8(bits)), vaddv_u8(vget_high_u8(bits))])
        }
    }

    #[inline(always)]
    fn narrow(self, a: Vector) -> Quarter {
        // SAFETY: NEON is in the baseline, and any bytes are registers.
        unsafe {
            let [a, b, c, d] = transmute::<Vector, [int32x4_t; 4]>(a);
            let low = vqmovn_high_s32(vqmovn_s32(a), b);
            let high = vqmovn_high_s32(vqmovn_s32(c), d);
            transmute(vqmovn_high_s16(vqmovn_s16(low), high))
        }
    }

    #[inline(always)]
    fn interleave(self, a: Vector, b: Vector) -> [Vector; 2] {
        [
            by_quarters!(uint8x16_t: a, b => vzip1q_u8(a, b)),
            by_quarters!(uint8x16_t: a, b => vzip2q_u8(a, b)),
        ]
    }

    #[inline(always)]
    fn look_up_unless_above(self, table: Vector, offsets: Vector, a: Vector, b: Vector) -> Vector {
        by_quarters!(int8x16_t: offsets, a, b => {
            let table = transmute::<Vector, int8x16x4_t>(table);
            let entries = vqtbl4q_s8(table, vreinterpretq_u8_s8(offsets));
            vbicq_s8(entries, vreinterpretq_s8_u8(vcgtq_s8(a, b)))
        })
    }
}

/// Stable Rust has no prefetch for this architecture.
#[inline(always)]
pub(crate) fn prefetch(_: *const u8) {}

#[inline(always)]
pub(crate) fn all_below<E: Exponent>(exps: &[E], bound: u32) -> bool {
    is_below(union(exps), bound)
}
