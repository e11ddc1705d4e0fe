//! Exponent vectors: their integer types, their limits and their validation.

use std::ops::BitOr;

use super::bounds::{MAX_EXPONENT, MAX_VARIABLES};
use super::error::{Error, Result};

/// An integer type in which exponent vectors are read without a copy: `i16`, `i32` or `i64`.
pub trait Exponent: Copy + Default + BitOr<Output = Self> + Into<i64> + sealed::Sealed {}

mod sealed {
    pub trait Sealed {}
}

impl sealed::Sealed for i16 {}
impl sealed::Sealed for i32 {}
impl sealed::Sealed for i64 {}
impl Exponent for i16 {}
impl Exponent for i32 {}
impl Exponent for i64 {}

/// The edge label of a valid exponent.
#[inline(always)]
pub(crate) fn label(exponent: impl Exponent) -> u32 {
    exponent.into() as u32
}

/// Checks many exponents at once, given their bitwise OR.
#[inline(always)]
pub(crate) fn check_union(union: impl Exponent) -> Result<()> {
    match union.into() {
        ..0 => Err(Error::NegativeExponent),
        bits if bits > MAX_EXPONENT.into() => Err(Error::ExponentTooLarge),
        _ => Ok(()),
    }
}

/// Whether an exponent is at least 0 and below `bound`.
#[inline(always)]
pub(crate) fn is_below(exponent: impl Exponent, bound: u32) -> bool {
    (exponent.into() as u64) < u64::from(bound)
}

/// The bitwise OR.
#[inline(always)]
pub(crate) fn union<E: Exponent>(exps: &[E]) -> E {
    exps.iter().fold(E::default(), |union, &e| union | e)
}

#[inline(always)]
pub(crate) fn check_range<E: Exponent>(exps: &[E]) -> Result<()> {
    check_union(union(exps))
}

/// What is wrong with exponents that a kernel has refused.
#[cold]
pub(crate) fn range_error<E: Exponent>(exps: &[E]) -> Error {
    check_range(exps).expect_err("kernels only refuse what is out of range")
}

#[inline(always)]
pub(crate) fn check_length(expected: usize, found: usize) -> Result<()> {
    if expected == found { Ok(()) } else { Err(Error::WrongLength { expected, found }) }
}

#[inline(always)]
pub(crate) fn check_monomial<E: Exponent>(exps: &[E], nvars: usize) -> Result<()> {
    check_length(nvars, exps.len())?;
    check_range(exps)
}

pub(crate) fn check_variables(nvars: usize) -> Result<()> {
    if nvars <= MAX_VARIABLES { Ok(()) } else { Err(Error::TooManyVariables) }
}

#[inline]
pub(crate) fn total_degree(exps: &[i32]) -> i64 {
    exps.iter().map(|&exponent| i64::from(exponent)).sum()
}

/// Whether `a` divides `b`, both valid and of one length. No early exit: the loop vectorises, and
/// a missed branch costs more.
#[inline]
pub(crate) fn divides(a: &[impl Exponent], b: &[impl Exponent]) -> bool {
    let (Some(a_end), Some(b_end)) = (a.last_chunk::<8>(), b.last_chunk::<8>()) else {
        return a.iter().zip(b).fold(true, |all, (&x, &y)| all & (label(x) <= label(y)));
    };
    // The last eight overlap the others, which spares a scalar loop. Valid exponents leave the top
    // bit for the borrow.
    let mut borrows: [u32; 8] =
        std::array::from_fn(|i| label(b_end[i]).wrapping_sub(label(a_end[i])));
    for (a, b) in a.chunks_exact(8).zip(b.chunks_exact(8)) {
        borrows = std::array::from_fn(|i| borrows[i] | label(b[i]).wrapping_sub(label(a[i])));
    }
    borrows.iter().fold(0, |all, borrow| all | borrow) >> 31 == 0
}

/// Exponent vectors laid back to back. The count is explicit because `nvars` may be zero.
#[derive(Clone, Copy)]
pub(crate) struct Batch<'a, E> {
    pub exps: &'a [E],
    pub nvars: usize,
    pub count: usize,
}

impl<'a, E: Exponent> Batch<'a, E> {
    /// Checks the shape, but not the exponents.
    #[inline]
    pub fn new(exps: &'a [E], nvars: usize, count: usize) -> Result<Self> {
        let len = nvars.checked_mul(count).ok_or(Error::CountOverflow)?;
        check_length(len, exps.len())?;
        Ok(Self { exps, nvars, count })
    }

    #[inline]
    pub fn get(self, position: usize) -> &'a [E] {
        &self.exps[position * self.nvars..][..self.nvars]
    }

    #[inline]
    pub fn split_at(self, count: usize) -> (Self, Self) {
        let (head, tail) = self.exps.split_at(count * self.nvars);
        (Self { exps: head, count, ..self }, Self { exps: tail, count: self.count - count, ..self })
    }

    pub fn iter(self) -> impl Iterator<Item = &'a [E]> {
        (0..self.count).map(move |position| self.get(position))
    }
}
