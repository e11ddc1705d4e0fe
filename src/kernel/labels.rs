//! The labels of each variable, and the places of the variables in vectors.
//!
//! A *place* is a lane of one of the vectors that cover a monomial. Loads overlap rather than pass
//! the end of a monomial, so a variable may have two places; only the first counts.

use super::simd::{INTS, Quarter, Simd, Vector, prefetch_ahead};
use crate::base::bits::bits;
use crate::base::error::Result;
use crate::base::exponent::{Exponent, label};
use crate::base::meter::Meter;
use crate::base::sort::sort_words;

/// The distinct positive labels of each variable, in rising order.
pub(super) struct Labels(pub Vec<Vec<i32>>);

impl Labels {
    pub fn new<I: Iterator<Item = i32>>(
        nvars: usize,
        of: impl Fn(usize) -> I,
        meter: &Meter,
    ) -> Result<Self> {
        let mut all = meter.with_capacity(nvars)?;
        let mut distinct = Vec::new();
        for variable in 0..nvars {
            distinct.clear();
            // Small labels repeat most, and need no sorting.
            let mut small = 0u64;
            for label in of(variable) {
                if label < 64 {
                    small |= 1 << label
                } else {
                    meter.push(&mut distinct, label as u64)?
                }
            }
            bits([small & !1]).try_for_each(|label| meter.push(&mut distinct, label as u64))?;
            sort_words(&mut distinct);
            distinct.dedup();
            all.push(meter.collect(distinct.iter().map(|&label| label as i32))?);
        }
        Ok(Self(all))
    }

    pub fn vectors(&self) -> usize {
        self.0.len().div_ceil(INTS)
    }

    /// The variable at a place, unless it has no labels or an earlier place.
    pub fn variable(&self, place: usize) -> Option<usize> {
        let nvars = self.0.len();
        let load = if nvars >= INTS { INTS } else { nvars.min(4) };
        let (start, lane) =
            if nvars < 4 { (0, place) } else { (place / load * load, place % load) };
        let variable = start.min(nvars - load) + lane;
        (variable >= start && !self.0.get(variable)?.is_empty()).then_some(variable)
    }

    pub fn at(&self, place: usize) -> &[i32] {
        self.variable(place).map_or(&[], |variable| &self.0[variable])
    }

    /// The comparisons that one vector takes. There is always one, which checks the exponents.
    pub fn depth(&self, vector: usize) -> usize {
        (0..INTS).map(|lane| self.at(vector * INTS + lane).len()).fold(1, usize::max)
    }

    pub fn total_depth(&self) -> usize {
        (0..self.vectors()).map(|vector| self.depth(vector)).sum()
    }
}

/// Where one vector lies in a monomial.
#[derive(Clone, Copy)]
pub(super) struct Load {
    /// The first variable of the vector, and in a short monomial, of its other quarters.
    firsts: [u16; 4],
}

impl Load {
    #[inline(always)]
    pub fn new(nvars: usize, vector: usize) -> Self {
        if let Some(last) = nvars.checked_sub(INTS) {
            return Self { firsts: [last.min(vector * INTS) as u16; 4] };
        }
        // Written out, since `array::from_fn` would stay a call in the middle of a query.
        let last = nvars.saturating_sub(4) as u16;
        Self { firsts: [0, last.min(4), last.min(8), last] }
    }

    /// The variable in a lane, if there are so many.
    pub fn variable(self, nvars: usize, lane: usize) -> Option<usize> {
        let variable = match nvars {
            ..INTS => usize::from(self.firsts[lane / 4]) + lane % 4,
            _ => usize::from(self.firsts[0]) + lane,
        };
        (variable < nvars).then_some(variable)
    }

    /// # Safety
    /// `exps` has as many variables as this was made for, and `IS_SHORT` tells whether they are
    /// fewer than a vector holds.
    #[inline(always)]
    pub unsafe fn of<E: Exponent, const IS_SHORT: bool>(
        &self,
        simd: impl Simd,
        exps: &[E],
    ) -> Vector {
        let start = |quarter: usize| exps.as_ptr().wrapping_add(self.firsts[quarter].into());
        if !IS_SHORT {
            prefetch_ahead(start(0));
            // SAFETY: a whole vector lies within the monomial.
            return Vector::of_exponents(unsafe { &*start(0).cast::<[E; INTS]>() });
        }
        if exps.len() < 4 {
            let at = |variable: usize| exps.get(variable).copied().unwrap_or_default();
            return simd.join([quarter([at(0), at(1), at(2), E::default()]); 4]);
        }
        // SAFETY: each quarter lies within the monomial.
        let from = |at: usize| quarter(unsafe { *start(at).cast::<[E; 4]>() });
        simd.join([from(0), from(1), from(2), from(3)])
    }
}

#[inline(always)]
fn quarter<E: Exponent>([a, b, c, d]: [E; 4]) -> Quarter {
    // SAFETY: any integers are bytes.
    unsafe { std::mem::transmute([label(a), label(b), label(c), label(d)]) }
}
