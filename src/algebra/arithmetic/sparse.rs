//! Adding monomials that are given by their nonzero exponents.

use crate::algebra::route::{Router, minimal_by_degree};
use crate::base::error::{Error, Result};
use crate::base::exponent::{check_length, check_range};
use crate::base::meter::Meter;
use crate::base::threshold;
use crate::diagram::{Power, sparse_layers};
use crate::ideal::{Ideal, Presentation, Route};

/// Dense generators with fewer entries are quick to make, and let the library choose their form as usual.
const MIN_DENSE_ENTRIES: usize = threshold(threshold(threshold(1 << 20)));
/// An attempt at the diagram ends at so many edges for each generator and each variable.
const EDGES_PER_ITEM: usize = 16;
/// The attempt also ends at so much work for each entry that dense generators would have.
const WORK_PER_DENSE_ENTRY: u64 = 64;

impl Ideal {
    /// The sum of this ideal and some monomials. Monomial `i` is the product of the next `lengths[i]`
    /// powers of `variables`, which count from 0 and differ within a monomial, to `exponents`.
    ///
    /// Where the result's diagram is small, the cost is near the number of powers. Otherwise the ideal is
    /// kept as an index, which takes a number for every variable of every generator.
    ///
    /// ```
    /// // x0^2 x9999 and x5.
    /// let ideal = mdd::Ideal::new(10_000)?.sum_sparse(&[2, 1], &[0, 9999, 5], &[2, 1, 1])?;
    /// assert_eq!(ideal.dimension()?, 9998);
    /// # Ok::<(), mdd::Error>(())
    /// ```
    pub fn sum_sparse(
        &self,
        lengths: &[u32],
        variables: &[u32],
        exponents: &[i32],
    ) -> Result<Self> {
        let total = lengths.iter().try_fold(0, |sum: u32, &length| sum.checked_add(length));
        u32::try_from(lengths.len()).map_err(|_| Error::CountOverflow)?;
        check_length(total.ok_or(Error::CountOverflow)? as usize, variables.len())?;
        check_length(variables.len(), exponents.len())?;
        check_range(exponents)?;
        let mut is_zero = false;
        let added = self.derive(|router, ideal| {
            is_zero = ideal.is_zero();
            let powers = powers_of(self.nvars, lengths, variables, exponents, router.meter)?;
            router.ideal_of_powers(self.nvars, lengths.len(), powers)
        })?;
        if is_zero { Ok(added) } else { self.sum(&added) }
    }
}

fn powers_of(
    nvars: usize,
    lengths: &[u32],
    variables: &[u32],
    exponents: &[i32],
    meter: &Meter,
) -> Result<Vec<Power>> {
    let mut powers = meter.with_capacity(variables.len())?;
    let mut latest_generator = meter.adopt(meter.filled(nvars, u32::MAX)?);
    let mut given = variables.iter().zip(exponents);
    for (generator, &length) in (0..).zip(lengths) {
        meter.work.spend(4 + 4 * length as usize)?;
        for (&variable, &exponent) in given.by_ref().take(length as usize) {
            let latest = latest_generator.get_mut(variable as usize);
            let latest =
                latest.ok_or(Error::InvalidArgument("a power has no variable of the ideal"))?;
            if std::mem::replace(latest, generator) == generator {
                return Err(Error::InvalidArgument("a monomial has a variable twice"));
            }
            powers.extend((exponent > 0).then_some(Power {
                generator,
                variable,
                exponent: exponent as u32,
            }));
        }
    }
    Ok(powers)
}

impl Router<'_> {
    /// The ideal of `count` generators with these factors, which come by generator.
    fn ideal_of_powers(
        self,
        nvars: usize,
        count: usize,
        powers: Vec<Power>,
    ) -> Result<Presentation> {
        let meter = self.meter;
        let dense_entries = nvars.saturating_mul(count);
        if dense_entries >= MIN_DENSE_ENTRIES || self.route == Route::Reordered {
            let work =
                WORK_PER_DENSE_ENTRY.saturating_mul(dense_entries.max(MIN_DENSE_ENTRIES) as u64);
            let max_edges = EDGES_PER_ITEM.saturating_mul(count + nvars);
            let make =
                || sparse_layers(nvars, count, &mut meter.copied(&powers)?, max_edges, meter);
            if let Some(layers) = self.attempt(work, make)? {
                return Ok(Presentation::Diagram(layers));
            }
        }
        // The table and the index's copy of it must fit. Asking first makes a refusal quick.
        if dense_entries.saturating_mul(2 * size_of::<i32>()) > meter.left() {
            return Err(Error::MemoryLimit);
        }
        let mut degrees = meter.filled(count, 0)?;
        powers
            .iter()
            .for_each(|power| degrees[power.generator as usize] += u64::from(power.exponent));
        let mut write = |generator: usize, exps: &mut [i32]| {
            exps.fill(0);
            let start = powers.partition_point(|power| (power.generator as usize) < generator);
            for power in powers[start..].iter().take_while(|p| p.generator as usize == generator) {
                exps[power.variable as usize] = power.exponent as i32;
            }
        };
        minimal_by_degree(nvars, &degrees, &mut write, meter).map(Presentation::Generators)
    }
}
