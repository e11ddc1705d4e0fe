//! Symbolic powers of a squarefree ideal, without its primes.
//!
//! A monomial is in a symbolic power when it and its first derivatives are in the one before
//! (Zariski and Nagata). So each generator of that one is raised, in every least way, until the
//! derivative by one variable after another is in it too.

use crate::algebra::route::{distinct_rows, minimal_rows};
use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::base::table::{Table, support};
use crate::index::DivisorIndex;

struct LowerPower<'a> {
    index: DivisorIndex,
    meter: &'a Meter,
}

impl LowerPower<'_> {
    /// The first of `variables` by which the derivative is outside this power.
    fn unmet(&self, exps: &mut [i32], variables: &[usize]) -> Result<Option<usize>> {
        for &variable in variables {
            if exps[variable] == 0 {
                continue;
            }
            self.meter.work.spend(self.index.query_price() / 2)?;
            exps[variable] -= 1;
            let divisor = self.index.any(exps);
            exps[variable] += 1;
            if divisor?.is_none() {
                return Ok(Some(variable));
            }
        }
        Ok(None)
    }

    /// Whether a monomial of the next power, in `variables`, is a minimal generator of it.
    fn is_minimal(&self, exps: &mut [i32], variables: &[usize]) -> Result<bool> {
        for &variable in variables {
            exps[variable] -= 1;
            let unmet = self.unmet(exps, variables);
            exps[variable] += 1;
            if unmet?.is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The symbolic power after that of `generators`, which is proper.
pub(super) fn next_symbolic_power(generators: &Table, meter: &Meter) -> Result<Table> {
    let nvars = generators.nvars();
    let lower = LowerPower { index: DivisorIndex::from_table(generators, meter)?, meter };
    let mut supports = meter.with_capacity(generators.len())?;
    // The monomials whose first unmet derivative is by each variable.
    let mut waiting = meter.collect((0..nvars).map(|_| Table::new(nvars)))?;
    for row in generators.rows() {
        let mut collected = Vec::new();
        support(row).try_for_each(|variable| meter.push(&mut collected, variable))?;
        waiting[collected[0]].push(row.iter().copied(), meter)?;
        supports.push(collected);
    }
    let mut found = Table::new(nvars);
    let mut raised = meter.filled(nvars, 0)?;
    let mut suffices = meter.filled(nvars, false)?;
    let mut variables = meter.with_capacity(nvars)?;
    let mut distinct = 0;
    for variable in 0..nvars {
        let due = std::mem::replace(&mut waiting[variable], Table::new(nvars));
        let due = meter.adopt(meter.replace(due, |due| minimal_rows(due, meter))?);
        for monomial in due.rows() {
            meter.work.spend(16 * generators.len() + nvars)?;
            // What a generator asks of a variable, beyond the derivative.
            let lack = |row: &[i32], v: usize| row[v] - monomial[v] + i32::from(v == variable);
            // Where raising one variable by 1 suffices, no other way that raises it is least.
            suffices.fill(false);
            for is_single in [true, false] {
                for (row, used) in generators.rows().zip(&supports) {
                    let mut lacking = used.iter().copied().filter(|&v| lack(row, v) > 0);
                    let total: i32 = lacking.clone().map(|v| lack(row, v)).sum();
                    if (total == 1) != is_single || lacking.clone().any(|v| suffices[v]) {
                        continue;
                    }
                    raised.copy_from_slice(monomial);
                    lacking.clone().for_each(|v| raised[v] += lack(row, v));
                    lacking.next().into_iter().for_each(|v| suffices[v] = is_single);
                    variables.clear();
                    variables.extend(support(&raised));
                    let later = &variables[variables.partition_point(|&v| v <= variable)..];
                    match lower.unmet(&mut raised, later)? {
                        Some(next) => waiting[next].push(raised.iter().copied(), meter)?,
                        None if lower.is_minimal(&mut raised, &variables)? => {
                            found.push(raised.iter().copied(), meter)?
                        }
                        None => {}
                    }
                }
            }
        }
        // One generator is reached in many ways.
        if found.len() > 2 * distinct {
            found = meter.replace(found, |found| distinct_rows(found, meter))?;
            distinct = found.len();
        }
    }
    distinct_rows(&found, meter)
}
