//! Standard pairs, from the minimal primes of the polarisation.
//!
//! The polarisation has a variable for each variable `x` and each exponent of `x` in a generator.
//! A minimal prime has at most one of those for each `x`. It stands for the exponents of `x` from
//! the one before up to that one, and where it has none, `x` is free.

use crate::base::error::Result;
use crate::base::integer::Integer;
use crate::base::meter::Meter;
use crate::base::work::{SIMPLE_STEP, Work};
use crate::list::{Monomials, Place, Source, Stream, boxed_stream};

pub(crate) struct StandardPairs {
    total: Integer,
    primes: Monomials,
    /// For each variable of the polarisation, its own variable and the exponents that it stands for.
    ranges: Vec<(usize, i32, i32)>,
    /// For each variable, its exponent, and the first and the end of its range.
    current: Vec<[i32; 3]>,
}

impl Monomials {
    /// `exponents` has 0 and then the exponents of each variable, in rising order.
    pub(crate) fn pairs(primes: Self, exponents: &[Vec<i32>], meter: &Meter) -> Result<Self> {
        let mut ranges = meter.with_capacity(primes.nvars())?;
        for (variable, column) in exponents.iter().enumerate() {
            ranges.extend(column.windows(2).map(|pair| (variable, pair[0], pair[1])));
        }
        let mut total = Integer::ONE;
        for (variables, source) in &primes.factors {
            let length = |local: usize| ranges[variables[local]].2 - ranges[variables[local]].1;
            total = total.product(&count(source, length, meter)?)?;
        }
        let pairs = StandardPairs {
            total,
            primes,
            ranges,
            current: meter.filled(exponents.len(), [0; 3])?,
        };
        Self::of(2 * exponents.len(), Source::Stream(boxed_stream(pairs, meter)?))
    }
}

/// The sum, over the primes, of the product of the lengths of their variables' ranges.
fn count(primes: &Source, length: impl Fn(usize) -> i32, meter: &Meter) -> Result<Integer> {
    let factor = |variable, is_in| if is_in { length(variable).into() } else { 1 };
    match primes {
        Source::Paths(paths) => {
            paths.layers.weighted_path_count(|variable, label| factor(variable, label > 0), meter)
        }
        Source::Packed(packed, _) => (0..packed.len()).try_fold(Integer::ZERO, |sum, row| {
            let mut exps = packed.row(row).enumerate();
            sum.plus(&exps.try_fold(Integer::ONE, |product, (variable, exponent)| {
                meter
                    .work
                    .spend(SIMPLE_STEP)
                    .and_then(|()| product.times(factor(variable, exponent > 0)))
            })?)
        }),
        _ => unreachable!("components are paths or packed"),
    }
}

impl Stream for StandardPairs {
    fn total(&self) -> &Integer {
        &self.total
    }

    fn try_clone(&self, meter: &Meter) -> Result<Box<dyn Stream>> {
        let copy = Self {
            total: self.total.try_clone()?,
            primes: self.primes.try_clone()?,
            ranges: meter.copied(&self.ranges)?,
            current: meter.copied(&self.current)?,
        };
        boxed_stream(copy, meter)
    }

    fn advance(&mut self, mut place: Place<'_>, _: &Work) -> Result<bool> {
        let current = &mut self.current;
        if let Some(turning) = current.iter().position(|&[exponent, _, end]| exponent + 1 < end) {
            current[turning][0] += 1;
            current[..turning].iter_mut().for_each(|range| range[0] = range[1]);
        } else if let Some(prime) = self.primes.advance() {
            current.fill([0; 3]);
            for (&(variable, first, end), _) in self.ranges.iter().zip(prime).filter(|r| *r.1 > 0) {
                current[variable] = [first, first, end];
            }
        } else {
            return Ok(false);
        }
        let is_free = current.iter().map(|range| i32::from(range[2] == 0));
        place.fill(current.iter().map(|range| range[0]).chain(is_free));
        Ok(true)
    }
}
