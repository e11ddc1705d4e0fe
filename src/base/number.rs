//! Degrees and coefficients: machine integers where they are enough, and [`Integer`] elsewhere.

use super::error::{Error, Result};
use super::integer::Integer;
use super::meter::HeapBytes;

/// A machine integer that overflows fails with [`Error::DegreeOverflow`].
pub(crate) trait Number: Ord + From<i64> + HeapBytes {
    /// The work of one operation.
    fn price(&self) -> usize {
        2
    }

    fn add(&self, other: &Self) -> Result<Self>;
    fn mul(&self, other: &Self) -> Result<Self>;
    fn small(&self) -> Option<i64>;
    fn exact(self) -> Result<Integer>;
    fn from_exact(value: &Integer) -> Result<Self>;

    fn copy(&self) -> Result<Self> {
        self.add(&0.into())
    }

    fn scaled(&self, factor: impl Into<i64>) -> Result<Self> {
        self.mul(&factor.into().into())
    }
}

macro_rules! machine_number {
    ($($type:ty)*) => {$(
        impl Number for $type {
            #[inline]
            fn add(&self, other: &Self) -> Result<Self> {
                self.checked_add(*other).ok_or(Error::DegreeOverflow)
            }

            #[inline]
            fn mul(&self, other: &Self) -> Result<Self> {
                self.checked_mul(*other).ok_or(Error::DegreeOverflow)
            }

            #[inline]
            fn small(&self) -> Option<i64> {
                i64::try_from(i128::from(*self)).ok()
            }

            fn exact(self) -> Result<Integer> {
                Integer::from_i128(self.into())
            }

            fn from_exact(value: &Integer) -> Result<Self> {
                value.to_i64().map(Self::from).ok_or(Error::DegreeOverflow)
            }
        }
    )*};
}

machine_number!(i64 i128);

impl Number for Integer {
    fn price(&self) -> usize {
        if self.to_i64().is_some() { 8 } else { 64 + self.heap_bytes() / 4 }
    }

    #[inline]
    fn add(&self, other: &Self) -> Result<Self> {
        self.plus(other)
    }

    #[inline]
    fn mul(&self, other: &Self) -> Result<Self> {
        other.to_i64().map_or_else(|| self.product(other), |factor| self.times(factor))
    }

    #[inline]
    fn small(&self) -> Option<i64> {
        self.to_i64()
    }

    fn exact(self) -> Result<Integer> {
        Ok(self)
    }

    fn from_exact(value: &Integer) -> Result<Self> {
        value.try_clone()
    }
}
