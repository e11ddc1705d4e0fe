//! Decompositions. Those of a sum on disjoint variables are the products of those of its parts.
//!
//! On a diagram they come from one fact: the irreducible components of an ideal are the
//! reflections of the minimal generators of its Alexander dual.

use std::convert::identity;

use super::dual_pass::alexander_dual;
use super::pairs_by_corner::{corner_price, pairs_by_corner};
use super::search::ComponentSearch;
use crate::algebra::route::{Answers, MinimalGenerators, Pass, Question, Router};
use crate::base::bounds::MAX_EXPONENT;
use crate::base::error::{Error, Result};
use crate::base::meter::Meter;
use crate::base::table::Table;
use crate::diagram::{Extraction, generated_ideal, supports, with_support};
use crate::ideal::{Presentation, Route};
use crate::list::{Factor, Monomials, Paths, Source};
use crate::store::Layers;

/// A point that is a multiple of every generator of every ideal.
const FAR: u32 = MAX_EXPONENT as u32;

/// With more distinct exponents than this for each variable, standard pairs may go by corners.
const RANKS_PER_VARIABLE: usize = 4;

fn reflect(exponent: u32, point: u32) -> u32 {
    if exponent == 0 { 0 } else { point + 1 - exponent }
}

fn paths(set: Layers, exponent_of: fn(u32) -> u32) -> Result<Source> {
    Paths::new(set, exponent_of).map(Source::Paths)
}

fn dual_diagram(ideal: &Layers, point: impl Fn(usize) -> u32, meter: &Meter) -> Result<Layers> {
    Layers::build(ideal.nvars(), meter, |store| alexander_dual(store, ideal, point, meter))
}

struct Components<'a>(&'a Meter);

impl<'a> Question for Components<'a> {
    type Answer = Source;

    fn on_diagram(&self, part: &Layers, variables: &[usize]) -> Result<Source> {
        self.0.scope(|| self.pass(self.0)(part, variables))
    }

    /// This pass can cost far more than its diagram did, so it resumes where its turn ended.
    fn pass(&self, meter: &Meter) -> impl Pass<Source> {
        let mut kept = None;
        move |part: &Layers, _: &[usize]| {
            let (dual, extraction) = match &mut kept {
                Some(kept) => kept,
                None => kept.insert((dual_diagram(part, |_| FAR, meter)?, Extraction::new()?)),
            };
            paths(extraction.resume(dual, meter)?, |label| reflect(label, FAR))
        }
    }

    fn search(&self, part: &Table, _: &[usize]) -> Result<impl FnMut() -> Result<Source>> {
        let mut search = ComponentSearch::new(part, self.0)?;
        Ok(move || Ok(Source::Packed(search.resume(self.0)?, 0)))
    }
}

impl Router<'_> {
    fn components(self, ideal: &Presentation) -> Result<Answers<Components<'static>>> {
        self.solve(ideal, &Components(self.meter))
    }

    pub fn irreducible_components(self, ideal: &Presentation) -> Result<Monomials> {
        Monomials::product(ideal.nvars(), self.components(ideal)?)
    }

    pub fn associated_primes(self, ideal: &Presentation) -> Result<Monomials> {
        let mut factors = self.components(ideal)?;
        for (_, source) in &mut factors {
            match source {
                Source::Paths(set) => {
                    *source = paths(supports(&set.layers, self.meter)?, identity)?
                }
                Source::Packed(packed, _) => packed.keep_supports(self.meter)?,
                _ => unreachable!("components are paths or packed"),
            }
        }
        Monomials::product(ideal.nvars(), factors)
    }

    /// The components that have exactly the variables that `support` accepts, unless there is
    /// none. The ideal has no others.
    fn components_in(
        self,
        ideal: &Presentation,
        support: impl Fn(usize) -> bool,
    ) -> Result<Option<Vec<Factor>>> {
        let mut factors = self.components(ideal)?;
        let mut covered = 0;
        for (variables, source) in &mut factors {
            covered += variables.iter().filter(|&&variable| support(variable)).count();
            let is_empty = match source {
                Source::Paths(set) => {
                    set.layers = with_support(&set.layers, |v| support(variables[v]), self.meter)?;
                    set.layers.is_empty()
                }
                Source::Packed(packed, _) => {
                    packed.keep_full_support(self.meter)?;
                    packed.len() == 0
                }
                _ => unreachable!("components are paths or packed"),
            };
            if is_empty {
                return Ok(None);
            }
        }
        Ok((covered == (0..ideal.nvars()).filter(|&v| support(v)).count()).then_some(factors))
    }

    pub fn maximal_standard_monomials(self, ideal: &Presentation) -> Result<Monomials> {
        let Some(mut factors) = self.components_in(ideal, |_| true)? else {
            return Monomials::table(Table::new(ideal.nvars()));
        };
        for (_, source) in &mut factors {
            match source {
                Source::Paths(set) => set.exponent_of = |label| FAR - label,
                Source::Packed(packed, _) => packed.map_exponents(|exponent| exponent - 1),
                _ => unreachable!("components are paths or packed"),
            }
        }
        Monomials::product(ideal.nvars(), factors)
    }

    pub fn primary_component(self, ideal: &Presentation, prime: &[i32]) -> Result<Presentation> {
        let meter = self.meter;
        let nvars = ideal.nvars();
        // Localising first drops the components that involve other variables.
        let local = self.localise(ideal, prime)?;
        let has_power = |(power, &e): (&Option<u32>, _)| power.is_some_and(|p| p > 0) == (e > 0);
        let powers = local.powers(meter)?;
        if !local.is_zero()
            && powers.iter().zip(prime).all(has_power)
            && prime.iter().any(|&e| e > 0)
        {
            return Ok(local);
        }
        let factors = self.components_in(&local, |variable| prime[variable] > 0)?;
        let not_associated = Error::InvalidArgument("the prime is not associated to the ideal");
        let mut sum = MinimalGenerators::new(nvars, meter)?;
        let mut exps = meter.filled(nvars, 0)?;
        for (variables, source) in factors.ok_or(not_associated)? {
            let reflected = match source {
                Source::Paths(set) => Presentation::Diagram(generated_ideal(&set.layers, meter)?),
                source => Presentation::Generators(
                    Monomials::of(variables.len(), source)?
                        .into_table(|_, e| reflect(e as u32, FAR) as i32, meter)?,
                ),
            };
            let part = self.alexander_dual(&reflected, &|_| FAR)?;
            if variables.iter().copied().eq(0..nvars) {
                return Ok(part);
            }
            exps.fill(0);
            for row in part.generators(meter)?.rows() {
                variables.iter().zip(row).for_each(|(&variable, &e)| exps[variable] = e);
                sum.add(exps.iter().copied())?;
            }
        }
        sum.finish().map(Presentation::Generators)
    }

    /// `point` gives each variable's exponent, which is at least that of every generator.
    pub fn alexander_dual(
        self,
        ideal: &Presentation,
        point: &dyn Fn(usize) -> u32,
    ) -> Result<Presentation> {
        let meter = self.meter;
        let on_diagram = || dual_diagram(&ideal.diagram(meter)?, point, meter);
        if let Presentation::Diagram(_) = ideal {
            return on_diagram().map(Presentation::Diagram);
        }
        // A diagram may hold more generators than any list, so it gets a share of what the list
        // would cost.
        let components = self.irreducible_components(ideal)?;
        let count = components.total()?.to_usize().unwrap_or(usize::MAX);
        let entries = count.saturating_mul(ideal.nvars());
        let is_listable = entries.saturating_mul(24) < meter.left();
        let share = if is_listable { self.first_try(entries / 64) } else { u64::MAX };
        if let Some(dual) = self.attempt(share, on_diagram)? {
            return Ok(Presentation::Diagram(dual));
        }
        let generators = components.into_table(|v, e| reflect(e as u32, point(v)) as i32, meter);
        generators.map(Presentation::Generators)
    }

    pub fn standard_pairs(self, ideal: &Presentation) -> Result<Monomials> {
        let meter = self.meter;
        let exponents = ideal.distinct_exponents(meter)?;
        let by_polarisation = || {
            let polarised = ideal.polarised(&exponents, meter)?;
            Monomials::pairs(self.irreducible_components(&polarised)?, &exponents, meter)
        };
        let ranks: usize = exponents.iter().map(|column| column.len() - 1).sum();
        let used = exponents.iter().filter(|column| column.len() > 1).count();
        if ranks <= used * if self.route == Route::Auto { RANKS_PER_VARIABLE } else { 1 } {
            return by_polarisation();
        }
        let Some(generators) = self.few_generators(ideal)? else { return by_polarisation() };
        let components = self.irreducible_components(ideal)?;
        let count = components.total()?.to_usize().unwrap_or(usize::MAX);
        let price = count.saturating_mul(corner_price(&generators)) as u64;
        if price > meter.work.left() {
            return by_polarisation();
        }
        // The polarisation grows with the exponents, but can hold many components in little space.
        let share = if self.route == Route::Auto { price / 4 } else { 0 };
        let pairs = self.attempt(share, by_polarisation)?;
        pairs.map_or_else(|| pairs_by_corner(generators, components, meter), Ok)
    }
}
