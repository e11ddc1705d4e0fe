//! Ideals made from ideals, on their diagrams or on their generators.

use super::colon_pass::{Colon, relabel};
use super::product_pass::Product;
use crate::algebra::route::{
    Minimal, Router, intersection_of_lists, product_of_lists, split_into_parts,
};
use crate::base::meter::Meter;
use crate::base::table::Table;
use crate::diagram::Lattice;
use crate::ideal::Presentation;
use crate::store::{Apply, Layers, NodeId, Recurrence, Store, ZERO, quo};
use crate::{Error, MAX_EXPONENT, Result, Route};

#[derive(Clone, Copy)]
pub(crate) enum Operation {
    Sum,
    Intersection,
    Product,
    /// With what becomes of an exponent of the first ideal under an exponent of the second.
    Colon(fn(u32, u32) -> u32),
}

/// About the work of one candidate for a generator.
const CANDIDATE_PRICE: u64 = 128;

impl Operation {
    fn on_diagrams(self, a: &Presentation, b: &Presentation, meter: &Meter) -> Result<Layers> {
        fn apply(
            recurrence: impl Recurrence,
            pair: (NodeId, NodeId),
            store: &mut Store,
            meter: &Meter,
        ) -> Result<NodeId> {
            Apply::new(recurrence).run(store, pair, meter)
        }
        let result = Layers::build(a.nvars(), meter, |store| {
            let mut import = |ideal: &Presentation| ideal.diagram(meter)?.import(store, meter);
            let pair = (import(a)?, import(b)?);
            match self {
                Self::Sum => apply(Lattice::Sum, pair, store, meter),
                Self::Intersection => apply(Lattice::Intersection, pair, store, meter),
                Self::Product => apply(Product::new(), pair, store, meter),
                Self::Colon(lower) => apply(Colon::new(lower), pair, store, meter),
            }
        })?;
        let fits = (1..=a.nvars()).all(|level| result.max_label(level) <= MAX_EXPONENT as u32);
        fits.then_some(result).ok_or(Error::ExponentTooLarge)
    }

    fn on_generators(self, a: &Table, b: &Table, meter: &Meter) -> Result<Table> {
        match self {
            Self::Sum => {
                let mut sum = Minimal::of(a, meter)?;
                b.rows().try_for_each(|row| sum.add(row.iter().copied()))?;
                sum.finish()
            }
            Self::Intersection => intersection_of_lists(a, b, meter),
            Self::Product => product_of_lists(a, b, meter),
            Self::Colon(lower) => {
                let by = |row: &[i32]| image(a, |v, e| lower(e, row[v] as u32), meter);
                b.rows().skip(1).try_fold(by(b.row(0))?, |so_far, row| {
                    meter.replace(so_far, |so_far| intersection_of_lists(so_far, &by(row)?, meter))
                })
            }
        }
    }

    /// About the number of candidates that `on_generators` tries.
    fn candidates(self, a: usize, b: usize) -> u64 {
        match self {
            Self::Sum => 8 * (a + b) as u64,
            Self::Intersection | Self::Product => (a as u64 + 8).saturating_mul(b as u64 + 8),
            Self::Colon(_) => (32 * a as u64).saturating_mul(b as u64),
        }
    }
}

fn image(generators: &Table, map: impl Fn(usize, u32) -> u32, meter: &Meter) -> Result<Table> {
    meter.scope(|| {
        let mut image = Minimal::new(generators.nvars(), meter)?;
        for row in generators.rows() {
            image.add(row.iter().enumerate().map(|(v, &e)| map(v, e as u32) as i32))?;
        }
        image.finish()
    })
}

impl Router<'_> {
    pub fn combine(
        self,
        operation: Operation,
        a: &Presentation,
        b: &Presentation,
    ) -> Result<Presentation> {
        let meter = self.meter;
        if matches!(operation, Operation::Colon(_)) && b.is_zero() {
            return Presentation::unit(a.nvars(), meter);
        }
        let on_diagrams = || operation.on_diagrams(a, b, meter).map(Presentation::Diagram);
        if let (Presentation::Diagram(_), Presentation::Diagram(_)) = (a, b) {
            if let Some(result) = self.attempt(self.first_try(a.size() + b.size()), on_diagrams)? {
                return Ok(result);
            }
        }
        let listed = self.attempt(u64::MAX, || {
            let (Some(x), Some(y)) = (self.few_generators(a)?, self.few_generators(b)?) else {
                return Ok(None);
            };
            // The diagrams get a share of what the generators are expected to cost.
            let price = operation.candidates(x.len(), y.len()).saturating_mul(CANDIDATE_PRICE);
            let share = match self.route {
                Route::Auto | Route::Restless => (price / 2).min(meter.work.left() / 2),
                Route::Reordered => u64::MAX,
                Route::Search => 0,
            };
            if let Some(result) = self.attempt(share, on_diagrams)? {
                return Ok(Some(result));
            }
            self.attempt(meter.work.left() / 4 * 3, || {
                operation.on_generators(&x, &y, meter).map(Presentation::Generators)
            })
        })?;
        listed.flatten().map_or_else(on_diagrams, Ok)
    }

    /// The ideal of the generators' images under a map that rises in each variable's exponent.
    pub fn map(
        self,
        ideal: &Presentation,
        map: impl Fn(usize, u32) -> u32,
    ) -> Result<Presentation> {
        let meter = self.meter;
        Ok(match ideal {
            Presentation::Generators(table) => {
                let is_fixed =
                    |row: &[i32]| (0..row.len()).all(|v| map(v, row[v] as u32) == row[v] as u32);
                let is_same = table.rows().all(is_fixed);
                Presentation::Generators(if is_same {
                    table.try_clone(meter)
                } else {
                    image(table, map, meter)
                }?)
            }
            Presentation::Diagram(layers) => {
                Presentation::Diagram(Layers::build(layers.nvars(), meter, |store| {
                    layers.rebuild(meter, |level, edges| {
                        relabel(store, edges, |e| map(level - 1, e), meter)
                    })
                })?)
            }
        })
    }

    pub fn radical(self, ideal: &Presentation) -> Result<Presentation> {
        self.map(ideal, |_, e| e.min(1))
    }

    /// The ideal has a variable at least.
    pub fn quotient(self, ideal: &Presentation, exponent: u32) -> Result<Presentation> {
        let (meter, last) = (self.meter, ideal.nvars() - 1);
        match ideal {
            Presentation::Diagram(layers) => Layers::build(last, meter, |store| {
                let root = layers.import(store, meter)?;
                Ok(quo(store.edges(root), exponent).unwrap_or(ZERO))
            })
            .map(Presentation::Diagram),
            Presentation::Generators(table) => {
                let mut quotient = Minimal::new(last, meter)?;
                for row in table.rows().filter(|row| row[last] as u32 <= exponent) {
                    quotient.add(row[..last].iter().copied())?;
                }
                quotient.finish().map(Presentation::Generators)
            }
        }
    }

    /// The ideal with the variables outside a prime set to 1.
    pub(crate) fn localise(self, ideal: &Presentation, prime: &[i32]) -> Result<Presentation> {
        self.map(ideal, |variable, e| if prime[variable] > 0 { e } else { 0 })
    }

    pub fn power(self, ideal: &Presentation, exponent: u64) -> Result<Presentation> {
        let meter = self.meter;
        if exponent == 0 {
            return Presentation::unit(ideal.nvars(), meter);
        }
        // The power of the first generator is a minimal generator.
        let raise = |e: u32| u64::from(e).saturating_mul(exponent);
        if ideal.first_generator(meter)?.iter().any(|&e| raise(e as u32) > MAX_EXPONENT as u64) {
            return Err(Error::ExponentTooLarge);
        }
        if self.attempt(u64::MAX, || ideal.generators_up_to(1, meter))?.is_some() {
            return self.map(ideal, |_, e| raise(e) as u32);
        }
        (1..exponent).try_fold(self.map(ideal, |_, e| e)?, |so_far, _| {
            meter.replace(so_far, |so_far| self.combine(Operation::Product, so_far, ideal))
        })
    }

    /// On disjoint variables, that of `I + J` is the sum of the `I^(i) J^(exponent - i)`.
    pub fn symbolic_power(self, ideal: &Presentation, exponent: u64) -> Result<Presentation> {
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
                let mut own = meter.with_capacity(count)?;
                for k in 0..count {
                    own.push(self.connected_symbolic_power(&part, k as u64)?);
                }
                if so_far.is_empty() { Ok(own) } else { self.convolve(so_far, &own) }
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
        meter.scope(|| {
            let mut result = Presentation::unit(ideal.nvars(), meter)?;
            let mut primes = self.associated_primes(ideal)?;
            while let Some(prime) = primes.advance() {
                result = meter.replace(result, |result| {
                    let local = self.power(&self.localise(ideal, prime)?, exponent)?;
                    self.combine(Operation::Intersection, result, &local)
                })?;
            }
            Ok(result)
        })
    }
}
