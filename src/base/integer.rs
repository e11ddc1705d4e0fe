//! Integers of any size.
//!
//! The limb arithmetic is `ruint`'s, on buffers allocated here: the owning types of the
//! big-integer crates abort or panic when the allocator refuses.

use std::cmp::Ordering;
use std::fmt;

use ruint::algorithms::{addmul, borrowing_sub_n, carrying_add_n, div};

use super::error::Result;
use super::meter::{HeapBytes, Meter, bytes_of};

/// An exact integer. It prints in decimal, and gives its magnitude as 64-bit words.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Integer(Repr);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    /// Outside `i64`, with no leading zero limb.
    Large {
        negative: bool,
        limbs: Vec<u64>,
    },
}

impl From<i64> for Integer {
    fn from(value: i64) -> Self {
        Self(Repr::Small(value))
    }
}

impl HeapBytes for Integer {
    fn heap_bytes(&self) -> usize {
        self.heap_bytes()
    }
}

impl Integer {
    pub(crate) const ZERO: Self = Self(Repr::Small(0));
    pub(crate) const ONE: Self = Self(Repr::Small(1));

    /// The value, if it fits.
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Repr::Small(value) => Some(value),
            Repr::Large { .. } => None,
        }
    }

    pub(crate) fn to_usize(&self) -> Option<usize> {
        self.to_i64()?.try_into().ok()
    }

    /// -1, 0 or 1.
    pub fn signum(&self) -> i32 {
        match self.0 {
            Repr::Small(value) => value.signum() as i32,
            Repr::Large { negative, .. } => 1 - 2 * i32::from(negative),
        }
    }

    /// The magnitude, least significant word first, with no leading zero. Zero has no words.
    pub fn words(&self) -> impl Iterator<Item = u64> {
        let (small, limbs) = match &self.0 {
            Repr::Small(value) => (value.unsigned_abs(), &[][..]),
            Repr::Large { limbs, .. } => (0, &limbs[..]),
        };
        limbs.iter().copied().chain((small != 0).then_some(small))
    }

    pub(crate) fn heap_bytes(&self) -> usize {
        match &self.0 {
            Repr::Small(_) => 0,
            Repr::Large { limbs, .. } => bytes_of(limbs),
        }
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        self.times(1)
    }

    #[inline]
    pub(crate) fn times(&self, factor: i64) -> Result<Self> {
        if let Some(product) = self.to_i64().and_then(|value| value.checked_mul(factor)) {
            return Ok(product.into());
        }
        self.product(&factor.into())
    }

    #[inline(never)]
    pub(crate) fn product(&self, other: &Self) -> Result<Self> {
        if let Some(product) = self.to_i64().zip(other.to_i64()).and_then(|(a, b)| a.checked_mul(b))
        {
            return Ok(product.into());
        }
        self.with_limbs(|a| {
            other.with_limbs(|b| {
                let mut product = Meter::unlimited().filled(a.len() + b.len(), 0)?;
                addmul(&mut product, a, b);
                Ok(Self::from_limbs((self.signum() < 0) != (other.signum() < 0), product))
            })
        })
    }

    pub(crate) fn from_i128(value: i128) -> Result<Self> {
        let high = value >> 62;
        let low = value & ((1 << 62) - 1);
        match i64::try_from(value) {
            Ok(small) => Ok(small.into()),
            Err(_) => Self::from_i128(high)?.times(1 << 62)?.plus(&(low as i64).into()),
        }
    }

    #[inline]
    pub(crate) fn plus(&self, other: &Self) -> Result<Self> {
        self.add_signed(other, false)
    }

    #[inline]
    pub(crate) fn minus(&self, other: &Self) -> Result<Self> {
        self.add_signed(other, true)
    }

    #[inline]
    fn add_signed(&self, other: &Self, negate: bool) -> Result<Self> {
        let add = |(a, b): (i64, i64)| if negate { a.checked_sub(b) } else { a.checked_add(b) };
        if let Some(sum) = self.to_i64().zip(other.to_i64()).and_then(add) {
            return Ok(sum.into());
        }
        self.add_large(other, negate)
    }

    #[inline(never)]
    fn add_large(&self, other: &Self, negate: bool) -> Result<Self> {
        let signs = (self.signum() < 0, (other.signum() < 0) != negate);
        self.with_limbs(|a| other.with_limbs(|b| Self::add_limbs((signs.0, a), (signs.1, b))))
    }

    fn add_limbs(a: (bool, &[u64]), b: (bool, &[u64])) -> Result<Self> {
        let (greater, lesser) = if compare_limbs(a.1, b.1).is_lt() { (b, a) } else { (a, b) };
        let len = greater.1.len() + 1;
        let meter = Meter::unlimited();
        // Both operands must have one length, so they share a buffer.
        let mut limbs = meter.filled(2 * len, 0)?;
        let (sum, other) = limbs.split_at_mut(len);
        sum[..len - 1].copy_from_slice(greater.1);
        other[..lesser.1.len()].copy_from_slice(lesser.1);
        let combine = if a.0 == b.0 { carrying_add_n } else { borrowing_sub_n };
        combine(sum, other, false);
        limbs.truncate(len);
        Ok(Self::from_limbs(greater.0, limbs))
    }

    /// The quotient, rounded towards zero, and the remainder of the magnitude.
    pub(crate) fn div_rem(self, divisor: u32) -> (Self, u32) {
        match self.0 {
            Repr::Small(value) => {
                let remainder = value.unsigned_abs() % u64::from(divisor);
                ((value / i64::from(divisor)).into(), remainder as u32)
            }
            Repr::Large { negative, mut limbs } => {
                let mut remainder = 0;
                for limb in limbs.iter_mut().rev() {
                    let dividend = remainder << u64::BITS | u128::from(*limb);
                    *limb = (dividend / u128::from(divisor)) as u64;
                    remainder = dividend % u128::from(divisor);
                }
                (Self::from_limbs(negative, limbs), remainder as u32)
            }
        }
    }

    /// The quotient by a divisor that is not 0, rounded towards zero.
    #[inline]
    pub(crate) fn over(&self, divisor: &Self) -> Result<Self> {
        let small = self.to_i64().zip(divisor.to_i64()).and_then(|(a, b)| a.checked_div(b));
        small.map_or_else(|| self.large_over(divisor), |quotient| Ok(quotient.into()))
    }

    #[inline(never)]
    fn large_over(&self, divisor: &Self) -> Result<Self> {
        let copy = |limbs: &[u64]| Meter::unlimited().copied(limbs);
        let mut quotient = self.with_limbs(copy)?;
        div(&mut quotient, &mut divisor.with_limbs(copy)?);
        Ok(Self::from_limbs((self.signum() < 0) != (divisor.signum() < 0), quotient))
    }

    /// The greatest common divisor, which is not negative.
    pub(crate) fn gcd(&self, other: &Self) -> Result<Self> {
        let (mut a, mut b) = (self.try_clone()?, other.try_clone()?);
        while b.signum() != 0 {
            let remainder = a.minus(&a.over(&b)?.product(&b)?)?;
            a = std::mem::replace(&mut b, remainder);
        }
        a.times(a.signum().into())
    }

    pub(crate) fn to_i128(&self) -> Option<i128> {
        let magnitude = self.with_limbs(|limbs| match *limbs {
            [low] => Some(low.into()),
            [low, high] => i128::try_from(u128::from(high) << 64 | u128::from(low)).ok(),
            _ => None,
        });
        Some(magnitude? * i128::from(self.signum()))
    }

    fn with_limbs<T>(&self, read: impl FnOnce(&[u64]) -> T) -> T {
        match &self.0 {
            Repr::Small(value) => read(&[value.unsigned_abs()]),
            Repr::Large { limbs, .. } => read(limbs),
        }
    }

    fn from_limbs(negative: bool, mut limbs: Vec<u64>) -> Self {
        limbs.truncate(limbs.iter().rposition(|&limb| limb != 0).map_or(0, |last| last + 1));
        if limbs.len() <= 1 {
            let magnitude = i128::from(limbs.first().copied().unwrap_or(0));
            if let Ok(value) = i64::try_from(if negative { -magnitude } else { magnitude }) {
                return value.into();
            }
        }
        Self(Repr::Large { negative, limbs })
    }
}

/// Neither has a leading zero, unless that is its one limb.
fn compare_limbs(a: &[u64], b: &[u64]) -> Ordering {
    a.len().cmp(&b.len()).then_with(|| ruint::algorithms::cmp(a, b))
}

impl Ord for Integer {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if let (Some(a), Some(b)) = (self.to_i64(), other.to_i64()) {
            return a.cmp(&b);
        }
        let by_size = self.with_limbs(|a| other.with_limbs(|b| compare_limbs(a, b)));
        let by_sign = self.signum().cmp(&other.signum());
        by_sign.then(if self.signum() < 0 { by_size.reverse() } else { by_size })
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rest = self.clone();
        let mut groups = Vec::new();
        while rest.to_i64().is_none() {
            let group;
            (rest, group) = rest.div_rem(1_000_000_000);
            groups.push(group);
        }
        let mut digits = rest.to_i64().unwrap_or(0).unsigned_abs().to_string();
        digits.extend(groups.iter().rev().map(|group| format!("{group:09}")));
        f.pad_integral(self.signum() >= 0, "", &digits)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_i128_around_the_word_boundaries() {
        let values = [0, 1, -1, 7, i64::MAX, i64::MIN, i64::MAX / 3, -(1 << 32)];
        for a in values {
            for b in values {
                let product = Integer::from(a).times(b).unwrap();
                let wide = i128::from(a) * i128::from(b);
                assert_eq!(product.to_string(), wide.to_string());
                assert_eq!(Integer::from_i128(wide).unwrap(), product);
                for c in values {
                    let other = Integer::from(c).times(3).unwrap();
                    let sum = product.plus(&other).unwrap();
                    assert_eq!(sum.to_string(), (wide + 3 * i128::from(c)).to_string());
                    assert_eq!(sum.minus(&other).unwrap(), product);
                    if c != 0 {
                        let quotient = product.over(&other).unwrap().to_i128();
                        assert_eq!(quotient, Some(wide / (3 * i128::from(c))));
                    }
                    assert_eq!(product.cmp(&other), wide.cmp(&(3 * i128::from(c))));
                }
                assert_eq!(product.div_rem(1000).0.to_string(), (wide / 1000).to_string());
            }
        }
    }

    #[test]
    fn words_are_least_significant_first() {
        let power = (0..5).fold(Integer::from(-3), |x, _| x.times(1 << 32).unwrap());
        assert_eq!(power.words().collect::<Vec<_>>(), [0, 0, 3 << 32]);
        assert_eq!(power.signum(), -1);
        assert_eq!(Integer::ZERO.words().count(), 0);
    }
}
