//! Sums, intersections, products and colons of two ideals, on their diagrams or their generators.

use super::colon_pass::Colon;
use super::image::image;
use super::lists::{intersection_of_lists, product_of_lists};
use super::product_pass::Product;
use super::progressions::product_of_progressions;
use crate::algebra::route::{MinimalGenerators, Router};
use crate::base::bounds::MAX_EXPONENT;
use crate::base::error::{Error, Result};
use crate::base::meter::Meter;
use crate::base::table::Table;
use crate::diagram::Lattice;
use crate::ideal::{Presentation, Route};
use crate::store::{Apply, Layers, NodeId, Recurrence, Store};

#[derive(Clone, Copy)]
pub(crate) enum Operation {
    Sum,
    Intersection,
    Product,
    /// With what becomes of an exponent of the first ideal under an exponent of the second.
    Colon(fn(u32, u32) -> u32),
}

/// An exponent, after division by all powers of a monomial with exponent `by`.
pub(super) fn saturate(exponent: u32, by: u32) -> u32 {
    if by == 0 { exponent } else { 0 }
}

/// About the work of one candidate for a generator.
const CANDIDATE_PRICE: u64 = 128;

const MAX_PROGRESSION_VARIABLES: usize = 4;
const MIN_PROGRESSION_SIZE: usize = 64;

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
                let mut sum = MinimalGenerators::of(a, meter)?;
                b.rows().try_for_each(|row| sum.add(row.iter().copied()))?;
                sum.finish()
            }
            Self::Intersection => intersection_of_lists(a, b, meter),
            Self::Product => product_of_lists(a, b, meter),
            Self::Colon(lower) => {
                let by = |row: &[i32]| image(a, &|v, e| lower(e, row[v] as u32), meter);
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
        if matches!(operation, Operation::Product) && self.route != Route::Reordered {
            if let Some(product) =
                self.attempt(meter.work.left() / 4, || self.by_progressions(a, b))?.flatten()
            {
                return Ok(Presentation::Generators(product));
            }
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
                Route::Auto | Route::ShortTurns => (price / 2).min(meter.work.left() / 2),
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

    /// In few variables a diagram has few nodes with many edges, and its product is quadratic in those.
    fn by_progressions(self, a: &Presentation, b: &Presentation) -> Result<Option<Table>> {
        if self.route == Route::Auto && a.size().min(b.size()) < MIN_PROGRESSION_SIZE {
            return Ok(None);
        }
        let first_lcm = a.lcm(self.meter)?;
        let other = b.lcm(self.meter)?;
        let used = first_lcm.iter().zip(other).filter(|(x, y)| **x > 0 || *y > 0).count();
        if used > MAX_PROGRESSION_VARIABLES {
            return Ok(None);
        }
        let (Some(x), Some(y)) = (self.few_generators(a)?, self.few_generators(b)?) else {
            return Ok(None);
        };
        product_of_progressions(&x, &y, self.meter)
    }
}
