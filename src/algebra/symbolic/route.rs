//! The choice between derivatives and the associated primes.

use super::derivatives::next_symbolic_power;
use crate::algebra::arithmetic::Operation;
use crate::algebra::route::{Router, Twins, minimal_rows, split_into_parts};
use crate::base::bounds::MAX_EXPONENT;
use crate::base::error::{Error, Result};
use crate::ideal::Presentation;

impl Router<'_> {
    pub fn symbolic_power(self, ideal: &Presentation, exponent: u64) -> Result<Presentation> {
        let meter = self.meter;
        let narrowed = self.attempt(meter.work.left() / 2, || {
            let Some(all) = self.few_generators(ideal)? else { return Ok(None) };
            let twins = Twins::new(&all, &meter.collect(0..all.len())?, meter)?;
            if 2 * twins.generators.nvars() >= all.nvars() {
                return Ok(None);
            }
            let power = self.by_parts(
                &Presentation::Generators(twins.generators.try_clone(meter)?),
                exponent,
            )?;
            self.few_generators(&power)?.map(|narrow| twins.expanded(&narrow, meter)).transpose()
        })?;
        narrowed.flatten().map_or_else(
            || self.by_parts(ideal, exponent),
            |power| Ok(Presentation::Generators(power)),
        )
    }

    /// On disjoint variables, that of `I + J` is the sum of the `I^(i) J^(exponent - i)`.
    fn by_parts(self, ideal: &Presentation, exponent: u64) -> Result<Presentation> {
        let meter = self.meter;
        let generators = self.few_generators(ideal)?;
        let parts =
            generators.as_ref().map_or(Ok(Vec::new()), |all| split_into_parts(all, meter))?;
        let (Some(generators), 2..) = (generators, parts.len()) else {
            return self.connected_symbolic_power(ideal, exponent);
        };
        // Every generator has a power among the results, so this many could not fit.
        let count = usize::try_from(exponent).ok().filter(|&k| k <= MAX_EXPONENT as usize);
        let count = count.ok_or(Error::ExponentTooLarge)? + 1;
        let all = meter.collect(0..ideal.nvars())?;
        let mut so_far = Vec::new();
        for part in parts {
            so_far = meter.replace(so_far, |so_far| {
                let part = generators.select(part.rows.iter().copied(), &all, meter)?;
                let part = Presentation::Generators(part);
                let mut collected = meter.with_capacity(count)?;
                for k in 0..count {
                    collected.push(self.connected_symbolic_power(&part, k as u64)?);
                }
                if so_far.is_empty() { Ok(collected) } else { self.convolve(so_far, &collected) }
            })?;
        }
        Ok(so_far.pop().expect("there is a part"))
    }

    fn convolve(self, a: &[Presentation], b: &[Presentation]) -> Result<Vec<Presentation>> {
        let mut sums = self.meter.with_capacity(a.len())?;
        for k in 0..a.len() {
            let term = |i: usize| self.combine(Operation::Product, &a[i], &b[k - i]);
            sums.push((1..=k).try_fold(term(0)?, |sum, i| {
                self.meter.replace(sum, |sum| self.combine(Operation::Sum, sum, &term(i)?))
            })?);
        }
        Ok(sums)
    }

    fn connected_symbolic_power(self, ideal: &Presentation, exponent: u64) -> Result<Presentation> {
        let meter = self.meter;
        if exponent <= 1 {
            return self.power(ideal, exponent);
        }
        let by_primes = || meter.scope(|| self.over_primes(ideal, exponent));
        let is_squarefree = ideal.lcm(meter)?.iter().max() == Some(&1);
        let Some(generators) = self.few_generators(ideal)?.filter(|_| is_squarefree) else {
            return by_primes();
        };
        // With few primes and a high exponent, the primes are quicker.
        let share = self.first_try(generators.len() / 8).saturating_mul(exponent - 1);
        if let Some(power) = self.attempt(share, by_primes)? {
            return Ok(power);
        }
        let by_derivatives = || {
            (1..exponent).try_fold(generators, |lower, _| {
                meter.replace(lower, |lower| next_symbolic_power(lower, meter))
            })
        };
        let power = self.attempt(meter.work.left() / 2, by_derivatives)?;
        power.map_or_else(by_primes, |power| Ok(Presentation::Generators(power)))
    }

    /// Only the maximal associated primes matter: they have the minimal complements.
    fn over_primes(self, ideal: &Presentation, exponent: u64) -> Result<Presentation> {
        let meter = self.meter;
        let outside = self.associated_primes(ideal)?.into_table(|_, e| 1 - e, meter)?;
        let outside = meter.replace(outside, |all| minimal_rows(all, meter))?;
        let mut result = Presentation::unit(ideal.nvars(), meter)?;
        for (number, complement) in outside.rows().enumerate() {
            result = meter.replace(result, |result| {
                let local = self.map(ideal, &|v, e| if complement[v] > 0 { 0 } else { e })?;
                let power = self.power(&local, exponent)?;
                if number == 0 {
                    Ok(power)
                } else {
                    self.combine(Operation::Intersection, result, &power)
                }
            })?;
        }
        Ok(result)
    }
}
