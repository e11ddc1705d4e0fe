//! Splitting generators into parts on disjoint variables.

use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::base::table::{Table, support};

#[derive(Default)]
pub(crate) struct Part {
    pub variables: Vec<usize>,
    pub rows: Vec<usize>,
}

/// Unused variables are in no part. The unit ideal is one part in no variables.
pub(crate) fn split_into_parts(generators: &Table, meter: &Meter) -> Result<Vec<Part>> {
    let mut parents = meter.collect(0..generators.nvars())?;
    let mut root = |mut variable: usize, joined_to: Option<usize>| {
        while parents[variable] != variable {
            parents[variable] = parents[parents[variable]];
            variable = parents[variable];
        }
        parents[variable] = joined_to.unwrap_or(variable);
        parents[variable]
    };
    for row in generators.rows() {
        meter.work.spend(2 * row.len())?;
        support(row).fold(None, |joined, variable| Some(root(variable, joined)));
    }
    let mut parts = Vec::<Part>::new();
    let mut numbers = meter.filled(generators.nvars() + 1, None)?;
    for (row, exps) in generators.rows().enumerate() {
        let key = support(exps).next().map_or(generators.nvars(), |first| root(first, None));
        let number = *numbers[key].get_or_insert(parts.len());
        if number == parts.len() {
            meter.push(&mut parts, Part::default())?;
        }
        meter.push(&mut parts[number].rows, row)?;
    }
    for variable in 0..generators.nvars() {
        if let Some(number) = numbers[root(variable, None)] {
            meter.push(&mut parts[number].variables, variable)?;
        }
    }
    Ok(parts)
}
