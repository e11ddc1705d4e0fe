//! The vector operations that the kernels are written in.
//!
//! A [`Simd`] type has a value only on a processor that has its instructions. The defaults are
//! portable, and each unit overrides those that the compiler does not do well by itself.

use std::array::from_fn;
use std::mem::transmute;

use crate::base::exponent::{Exponent, label, union};

/// For the few x86-64 processors without AVX2, those kernels would double the time of a build.
pub(super) const BASELINE_HAS_FROZEN_KERNELS: bool =
    cfg!(any(test, feature = "portable", not(target_arch = "x86_64")));

/// The integers in a vector.
pub(crate) const INTS: usize = 16;

/// Sixteen integers, or 64 bytes, or 512 bits.
#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub(crate) struct Vector(pub [i32; INTS]);

/// A quarter of a vector.
pub(crate) type Quarter = [u8; 16];

impl Vector {
    #[inline(always)]
    pub fn splat(value: i32) -> Self {
        Self([value; INTS])
    }

    /// The first sixteen of these residues.
    #[inline(always)]
    pub fn load(values: &[u32]) -> Self {
        let mut vector = Self::default();
        for (lane, &value) in vector.0.iter_mut().zip(&values[..INTS]) {
            *lane = value as i32;
        }
        vector
    }

    #[inline(always)]
    pub fn of_exponents<E: Exponent>(exps: &[E; INTS]) -> Self {
        Self(from_fn(
            #[inline(always)]
            |lane| label(exps[lane]) as i32,
        ))
    }

    #[inline(always)]
    pub fn of_bytes(bytes: [u8; 64]) -> Self {
        // SAFETY: any 64 bytes are a vector.
        unsafe { transmute(bytes) }
    }

    #[inline(always)]
    pub fn bytes(self) -> [u8; 64] {
        // SAFETY: a vector has no padding.
        unsafe { transmute(self) }
    }

    #[inline(always)]
    fn zip(self, other: Self, op: impl Fn(i32, i32) -> i32) -> Self {
        let mut result = self;
        for lane in 0..INTS {
            result.0[lane] = op(self.0[lane], other.0[lane]);
        }
        result
    }
}

pub(crate) trait Simd: Copy {
    /// The bytes of a table that a look-up reaches.
    const TABLE: usize = 16;
    /// Whether a look-up is an instruction.
    const HAS_LOOK_UP: bool = true;
    /// Whether this unit is only for the few processors that lack a faster one. It then gets no
    /// copies of the fast paths.
    const IS_FALLBACK: bool = false;
    /// Whether its registers hold 32 vectors. The other units' hold eight at most.
    const HAS_WIDE_REGISTERS: bool = false;

    /// Runs code that is compiled for this unit. The arguments stay in registers, where what a
    /// closure captures would pass through memory.
    #[inline(always)]
    fn run_on<A, B, C, D, T>(
        self,
        a: A,
        b: B,
        c: C,
        d: D,
        work: impl FnOnce(Self, A, B, C, D) -> T,
    ) -> T {
        work(self, a, b, c, d)
    }

    #[inline(always)]
    fn run<T>(self, work: impl FnOnce(Self) -> T) -> T {
        self.run_on(
            (),
            (),
            (),
            (),
            #[inline(always)]
            |simd, (), (), (), ()| work(simd),
        )
    }

    #[inline(always)]
    fn run_frozen_kernel<T>(self, work: impl FnOnce(Self) -> T) -> T {
        self.run(work)
    }

    #[inline(always)]
    fn and(self, a: Vector, b: Vector) -> Vector {
        a.zip(b, |a, b| a & b)
    }

    #[inline(always)]
    fn or(self, a: Vector, b: Vector) -> Vector {
        a.zip(b, |a, b| a | b)
    }

    #[inline(always)]
    fn xor(self, a: Vector, b: Vector) -> Vector {
        a.zip(b, |a, b| a ^ b)
    }

    /// The bits of `a` that `b` lacks.
    #[inline(always)]
    fn without(self, a: Vector, b: Vector) -> Vector {
        self.and(a, self.xor(b, Vector::splat(-1)))
    }

    #[inline(always)]
    fn subtract(self, a: Vector, b: Vector) -> Vector {
        a.zip(b, i32::wrapping_sub)
    }

    #[inline(always)]
    fn add(self, a: Vector, b: Vector) -> Vector {
        a.zip(b, i32::wrapping_add)
    }

    #[inline(always)]
    fn min_unsigned(self, a: Vector, b: Vector) -> Vector {
        a.zip(b, |a, b| (a as u32).min(b as u32) as i32)
    }

    /// The low 32 bits of each product.
    #[inline(always)]
    fn multiply_low(self, a: Vector, factor: u32) -> Vector {
        a.zip(Vector::splat(factor as i32), i32::wrapping_mul)
    }

    /// The high 32 bits of each unsigned product.
    #[inline(always)]
    fn multiply_high(self, a: Vector, factor: u32) -> Vector {
        a.zip(a, |a, _| ((u64::from(a as u32) * u64::from(factor)) >> 32) as i32)
    }

    /// The sums of the unsigned products of two neighbouring integers, which are below 2^31.
    #[inline(always)]
    fn multiply_pairs(self, a: Vector, b: Vector) -> [u64; INTS / 2] {
        let product = |lane: usize| u64::from(a.0[lane] as u32) * u64::from(b.0[lane] as u32);
        from_fn(|pair| product(2 * pair) + product(2 * pair + 1))
    }

    /// Takes two neighbouring integers as a word of 64 bits, whose low half is the even one. Adds to each
    /// of `words` the signed product of `factor` and the low half of that word of `a`.
    #[inline(always)]
    fn add_low_products(self, mut words: Vector, a: Vector, factor: i32) -> Vector {
        for (word, halves) in words.0.chunks_exact_mut(2).zip(a.0.chunks_exact(2)) {
            let old = i64::from(word[1]) << 32 | i64::from(word[0] as u32);
            let sum = old.wrapping_add(i64::from(halves[0]) * i64::from(factor));
            (word[0], word[1]) = (sum as i32, (sum >> 32) as i32);
        }
        words
    }

    /// Shifts each such word down by 32 bits, with zeros coming in.
    #[inline(always)]
    fn high_halves(self, words: Vector) -> Vector {
        Vector(from_fn(|lane| if lane % 2 == 0 { words.0[lane + 1] } else { 0 }))
    }

    /// Takes each integer, and `factors`, as two signed halves of 16 bits. Gives the product of the low
    /// halves plus that of the high ones.
    #[inline(always)]
    fn multiply_halves(self, a: Vector, factors: i32) -> Vector {
        let low = |integer: i32| i32::from(integer as i16);
        a.zip(a, |a, _| (low(a) * low(factors)).wrapping_add((a >> 16) * (factors >> 16)))
    }

    /// `a >> shift`, which keeps the sign.
    #[inline(always)]
    fn shift_down(self, a: Vector, shift: u32) -> Vector {
        a.zip(a, |a, _| a >> shift)
    }

    /// Adds `steps` to `sum` in the integers where `a` is above `b`.
    #[inline(always)]
    fn add_if_above(self, sum: Vector, steps: Vector, a: Vector, b: Vector) -> Vector {
        sum.zip(self.and(steps, a.zip(b, |a, b| -i32::from(a > b))), i32::wrapping_add)
    }

    /// Adds the high half of the integers to the low half.
    #[inline(always)]
    fn fold(self, a: Vector) -> [i32; INTS / 2] {
        from_fn(|lane| a.0[lane].wrapping_add(a.0[lane + INTS / 2]))
    }

    /// `(a - low) >> shift`, kept from 0 to `top`. Only `a` may be negative.
    #[inline(always)]
    fn scale(self, a: Vector, low: Vector, shift: Vector, top: Vector) -> Vector {
        a.zip(low, |a, low| a.max(low) - low)
            .zip(shift, |a, by| a.wrapping_shr(by as u32))
            .zip(top, i32::min)
    }

    /// One integer of a vector that has just been computed, by way of memory.
    #[inline(always)]
    fn lane(self, integer: &i32) -> u32 {
        // SAFETY: a reference is valid to read.
        unsafe { std::ptr::read_volatile(integer) as u32 }
    }

    /// A bit for each negative integer.
    #[inline(always)]
    fn signs(self, a: Vector) -> u16 {
        (0..INTS).fold(0, |bits, lane| bits | u16::from(a.0[lane] < 0) << lane)
    }

    /// A bit for each integer that is not zero.
    #[inline(always)]
    fn nonzero(self, a: Vector) -> u16 {
        self.signs(self.or(a, self.subtract(Vector::default(), a)))
    }

    /// The integers as signed bytes, saturated.
    #[inline(always)]
    fn narrow(self, a: Vector) -> Quarter {
        a.0.map(|value| value.clamp(-128, 127) as u8)
    }

    #[inline(always)]
    fn join(self, quarters: [Quarter; 4]) -> Vector {
        // SAFETY: any 64 bytes are a vector.
        unsafe { transmute(quarters) }
    }

    /// The bytes of `a` and `b` by turns: those of each quarter's low half, then of its high half.
    #[inline(always)]
    fn interleave(self, a: Vector, b: Vector) -> [Vector; 2] {
        let sources = [a.bytes(), b.bytes()];
        let byte = |half: usize, at: usize| sources[at % 2][at / 16 * 16 + half * 8 + at % 16 / 2];
        [0, 1].map(|half| Vector::of_bytes(from_fn(|at| byte(half, at))))
    }

    #[inline(always)]
    fn subtract_bytes(self, a: Vector, b: Vector) -> Vector {
        let (a, b) = (a.bytes(), b.bytes());
        Vector::of_bytes(from_fn(|at| a[at].wrapping_sub(b[at])))
    }

    /// For each byte, the table's entry at `offsets`, or 0 if that is not below `TABLE` or if `a`
    /// is above `b` as a signed byte. A short table is repeated to fill its vector.
    #[inline(always)]
    fn look_up_unless_above(self, table: Vector, offsets: Vector, a: Vector, b: Vector) -> Vector {
        let [table, offsets, a, b] = [table, offsets, a, b].map(Vector::bytes);
        let entry = |at: usize| table[..Self::TABLE].get(usize::from(offsets[at])).copied();
        Vector::of_bytes(from_fn(|at| {
            entry(at).filter(|_| a[at] as i8 <= b[at] as i8).unwrap_or(0)
        }))
    }

    /// Moves the bits one place up. `lower` has the integer before each of `a`'s.
    #[inline(always)]
    fn shift_up(self, a: Vector, lower: Vector) -> Vector {
        a.zip(lower, |a, lower| a << 1 | (lower as u32 >> 31) as i32)
    }

    /// `(a + b) << shift`
    #[inline(always)]
    fn add_and_shift(self, a: Vector, b: Vector, shift: u32) -> Vector {
        a.zip(b, |a, b| a.wrapping_add(b) << shift)
    }

    /// Whether some exponents are valid, given the OR of their vectors.
    #[inline(always)]
    fn are_valid<E: Exponent>(self, exps: &[E], union_of_vectors: Vector) -> bool {
        // A vector has only the low half of a wider exponent.
        let is_wide = size_of::<E>() > size_of::<i32>();
        if is_wide { union(exps).into() >> 31 == 0 } else { self.signs(union_of_vectors) == 0 }
    }
}

/// The defaults alone.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Baseline;

impl Simd for Baseline {
    const HAS_LOOK_UP: bool = false;
    const IS_FALLBACK: bool = !BASELINE_HAS_FROZEN_KERNELS;

    // Beside a faster unit, this code is cold.
    #[inline(never)]
    fn run_on<A, B, C, D, T>(
        self,
        a: A,
        b: B,
        c: C,
        d: D,
        work: impl FnOnce(Self, A, B, C, D) -> T,
    ) -> T {
        work(self, a, b, c, d)
    }

    #[inline(always)]
    fn run_frozen_kernel<T>(self, work: impl FnOnce(Self) -> T) -> T {
        if BASELINE_HAS_FROZEN_KERNELS { self.run(work) } else { unreachable!("none was built") }
    }
}
