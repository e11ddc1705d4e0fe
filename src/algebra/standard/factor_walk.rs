//! The standard monomials of a low total degree, each as its variables in rising order.
//!
//! A standard monomial can go on with any later variable, except the last factors of the generators
//! whose other factors divide it. Those variables are a set of bits, so a count never visits the
//! monomials of the highest degree.

use super::summands::Summand;
use crate::algebra::hilbert::Grading;
use crate::algebra::route::total_degree;
use crate::base::bits::set_bit;
use crate::base::error::Result;
use crate::base::integer::Integer;
use crate::base::meter::Meter;
use crate::base::table::{Table, support};
use crate::base::work::Work;
use crate::list::{Place, Stream, boxed_stream};

/// A variable and its exponent in a generator.
#[derive(Clone, Copy)]
struct Power {
    variable: u32,
    exponent: i32,
    /// The generator's last factor, if its other factors end with this power.
    last_factor: Option<u32>,
}

pub(super) struct FactorWalk {
    /// For each variable, the generators whose last factor but one it is, back to back.
    generators: Vec<Vec<Power>>,
    /// For each degree below the wanted one, the variables that are still to be tried next.
    untried: Vec<Vec<u64>>,
    /// The current monomial, as factors and as exponents.
    factors: Vec<usize>,
    exps: Vec<i32>,
    total: Integer,
}

impl FactorWalk {
    /// About the work of a count, if the grading is by total degree and the degree is low.
    pub fn price(summand: &Summand, grading: Grading<'_>) -> Option<u64> {
        let is_total = grading.rows == 1 && grading.entries.iter().all(|&weight| weight == 1);
        let nvars = grading.nvars as u64;
        let size = summand.ideal.size() as u64;
        let degree = u64::try_from(*summand.degree.first().filter(|_| is_total)?).ok()?;
        if !(1..=nvars).contains(&degree) {
            return None;
        }
        let lower =
            (1..degree).try_fold(1u64, |count, k| Some(count.checked_mul(nvars + k)? / k))?;
        lower.checked_mul(8 + nvars / 32 + size / nvars)?.checked_add(size.checked_mul(nvars)?)
    }

    /// The summand has a price, and these are its generators.
    pub fn new(generators: &Table, summand: &Summand, meter: &Meter) -> Result<Self> {
        let nvars = generators.nvars();
        let degree = summand.degree[0] as usize;
        let mut untried = meter.with_capacity(degree)?;
        for _ in 0..degree {
            untried.push(meter.filled(nvars.div_ceil(64), 0u64)?);
        }
        (0..nvars).for_each(|variable| set_bit(&mut untried[0], variable));
        let mut by_factor = meter.collect((0..nvars).map(|_| Vec::new()))?;
        for row in generators.rows().filter(|row| total_degree(row) <= degree as u64) {
            let last = support(row).last().expect("a summand's ideal is proper");
            let exponent = |variable: usize| row[variable] - i32::from(variable == last);
            let others = support(row).filter(|&variable| exponent(variable) > 0);
            let Some(before) = others.clone().last() else {
                untried[0][last / 64] &= !(1 << (last % 64));
                continue;
            };
            for v in others {
                let last_factor = (v == before).then_some(last as u32);
                let power = Power { variable: v as u32, exponent: exponent(v), last_factor };
                meter.push(&mut by_factor[before], power)?;
            }
        }
        Ok(Self {
            generators: by_factor,
            untried,
            factors: meter.with_capacity(degree)?,
            exps: meter.filled(nvars, 0)?,
            total: summand.count.try_clone()?,
        })
    }

    pub fn count(mut self, work: &Work) -> Result<i64> {
        let mut count = 0;
        while self.reach_last_factor(work)? {
            let words = self.untried[self.factors.len()].iter_mut();
            count += words.map(|word| i64::from(std::mem::take(word).count_ones())).sum::<i64>();
        }
        Ok(count)
    }

    fn first_untried(&self) -> Option<usize> {
        let words = &self.untried[self.factors.len()];
        let word = words.iter().position(|&word| word != 0)?;
        Some(64 * word + words[word].trailing_zeros() as usize)
    }

    /// Goes on until one factor is missing and a variable is left to try for it, if that happens.
    fn reach_last_factor(&mut self, work: &Work) -> Result<bool> {
        loop {
            match self.first_untried() {
                Some(_) if self.factors.len() + 1 == self.untried.len() => return Ok(true),
                Some(variable) => {
                    work.spend(8 + self.exps.len() / 32 + self.generators[variable].len())?;
                    self.multiply(variable);
                }
                None => match self.factors.pop() {
                    Some(variable) => self.exps[variable] -= 1,
                    None => return Ok(false),
                },
            }
        }
    }

    fn multiply(&mut self, variable: usize) {
        let [current, next, ..] = &mut self.untried[self.factors.len()..] else {
            unreachable!("two factors are missing");
        };
        next.copy_from_slice(current);
        current[variable / 64] &= !(1 << (variable % 64));
        self.factors.push(variable);
        self.exps[variable] += 1;
        let mut divides = true;
        for power in &self.generators[variable] {
            divides &= self.exps[power.variable as usize] >= power.exponent;
            if let Some(last) = power.last_factor {
                next[last as usize / 64] &= !(u64::from(divides) << (last % 64));
                divides = true;
            }
        }
    }
}

impl Stream for FactorWalk {
    fn total(&self) -> &Integer {
        &self.total
    }

    fn try_clone(&self, meter: &Meter) -> Result<Box<dyn Stream>> {
        let mut factors = meter.with_capacity(self.untried.len())?;
        factors.extend_from_slice(&self.factors);
        let copy = Self {
            generators: meter.copied_rows(&self.generators)?,
            untried: meter.copied_rows(&self.untried)?,
            factors,
            exps: meter.copied(&self.exps)?,
            total: self.total.try_clone()?,
        };
        boxed_stream(copy, meter)
    }

    /// The list has all the variables, in their own order.
    fn advance(&mut self, place: Place<'_>, work: &Work) -> Result<bool> {
        let is_found = self.reach_last_factor(work)?;
        if let Some(last) = self.first_untried() {
            self.untried[self.factors.len()][last / 64] &= !(1 << (last % 64));
            place.exps.copy_from_slice(&self.exps);
            place.exps[last] += 1;
        }
        Ok(is_found)
    }
}
