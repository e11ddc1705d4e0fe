//! The Newton polyhedron, known through a linear program and the facets that it has found.

use crate::algebra::linear::{Simplex, make_primitive};
use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::base::number::Number;
use crate::base::table::Table;

/// A walk stays in one region for long, so recent facets answer most, and old ones only cost.
const KEPT_FACETS: usize = 96;

/// A *point* is an exponent vector followed by 1, which makes the facets linear forms.
pub(super) struct NewtonPolyhedron<N> {
    /// The generators as points, then the directions of the variables.
    columns: Vec<i64>,
    simplex: Simplex,
    /// Each is negative on no point of the polyhedron. The latest are last.
    facets: Vec<Vec<N>>,
    slacks: Vec<N>,
}

impl<N: Number> NewtonPolyhedron<N> {
    pub fn new(generators: &Table, meter: &Meter) -> Result<Self> {
        let nvars = generators.nvars();
        let rows = generators.nvars() + 1;
        let mut columns = meter.with_capacity((generators.len() + nvars).saturating_mul(rows))?;
        for row in generators.rows() {
            columns.extend(row.iter().map(|&e| i64::from(e)).chain([1]));
        }
        (0..nvars)
            .for_each(|variable| columns.extend((0..rows).map(|row| i64::from(row == variable))));
        Ok(Self {
            columns,
            simplex: Simplex::new(rows, meter)?,
            facets: Vec::new(),
            slacks: Vec::new(),
        })
    }

    /// If not, a facet that shows it is kept.
    pub fn contains(&mut self, point: &[i64], meter: &Meter) -> Result<bool> {
        let Some(form) = self.simplex.separate(&self.columns, point, &meter.work)? else {
            return Ok(true);
        };
        let facet = meter.scope(|| {
            let mut exact = meter.with_capacity(form.len())?;
            for entry in form {
                exact.push(entry.try_clone()?);
            }
            if form
                .iter()
                .any(|entry| entry.to_i64().is_none_or(|small| small.unsigned_abs() >> 28 > 0))
            {
                make_primitive(&mut exact)?;
            }
            let mut facet = meter.with_capacity(form.len())?;
            for entry in &exact {
                facet.push(N::from_exact(entry)?);
            }
            Ok(facet)
        })?;
        meter.push(&mut self.facets, facet)?;
        Ok(false)
    }

    /// Lowers `point` towards `floor`, a variable at a time, as far as the known facets allow.
    /// Returns false if one of them excludes the point already.
    pub fn lower(&mut self, point: &mut [i64], floor: &[i64], meter: &Meter) -> Result<bool> {
        let zero = N::from(0);
        self.slacks.clear();
        meter.reserve(&mut self.slacks, self.facets.len())?;
        for (at, facet) in self.facets.iter().enumerate().rev() {
            meter.work.spend(point.len() * facet[0].price())?;
            let mut terms = facet.iter().zip(&*point);
            let slack =
                terms.try_fold(N::from(0), |sum, (entry, &e)| sum.add(&entry.scaled(e)?))?;
            if slack < zero {
                self.facets[at..].rotate_left(1);
                return Ok(false);
            }
            self.slacks.push(slack);
        }
        for (variable, (exponent, least)) in point.iter_mut().zip(floor).enumerate() {
            let mut fall = *exponent - least;
            for (facet, slack) in self.facets.iter().rev().zip(&self.slacks) {
                if fall == 0 {
                    break;
                } else if facet[variable].scaled(fall)? > *slack {
                    let quotient =
                        slack.copy()?.exact()?.over(&facet[variable].copy()?.exact()?)?;
                    fall = quotient.to_i64().unwrap_or(0);
                }
            }
            if fall > 0 {
                for (facet, slack) in self.facets.iter().rev().zip(&mut self.slacks) {
                    *slack = slack.add(&facet[variable].scaled(-fall)?)?;
                }
            }
            *exponent -= fall;
        }
        Ok(true)
    }

    pub fn forget_old_facets(&mut self, meter: &Meter) {
        let excess = self.facets.len().saturating_sub(KEPT_FACETS);
        self.facets.drain(..excess).for_each(|facet| meter.discard(facet));
    }
}
