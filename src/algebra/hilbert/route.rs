//! Hilbert numerators. Those of a sum on disjoint variables are products.

use super::diagram_pass::{Weights, diagram_numerator};
use super::disjoint::disjoint_product;
use super::grading::{Encoding, Grading};
use super::multigraded_pass::multigraded_diagram_numerator;
use super::search::SeriesSearch;
use super::terms::{Sum, Terms, one};
use crate::algebra::route::{Question, Router, narrow_order, split_into_parts};
use crate::base::error::Result;
use crate::base::integer::Integer;
use crate::base::number::Number;
use crate::base::polynomial::Polynomial;
use crate::base::table::Table;
use crate::diagram::layers_of;
use crate::ideal::{Presentation, Route};
use crate::store::Layers;

/// Once a piece of a search has taken this much work, the next piece is tried as a diagram.
const WORK_BEFORE_DIAGRAM: u64 = 1 << 22;

pub(crate) struct Numerator<'a, D> {
    pub router: Router<'a>,
    pub weights: Weights<'a, D>,
}

impl<D: Number> Numerator<'_, D> {
    fn product(
        &self,
        parts: impl Iterator<Item = Result<Terms<D, Integer>>>,
    ) -> Result<Terms<D, Integer>> {
        let meter = self.router.meter;
        let mut sum = Sum::new(self.weights.cutoff);
        let mut product = None::<Terms<D, Integer>>;
        for part in parts {
            product = Some(match product {
                None => part?,
                Some(so_far) => {
                    meter.replace(so_far, |so_far| sum.product(so_far, &part?, meter))?
                }
            });
        }
        product.map_or_else(|| meter.collect(one().into_iter()), Ok)
    }

    /// The numerator of a piece of a search, from the diagrams of its parts.
    fn of_piece(&self, piece: &Table, variables: &[usize]) -> Result<Terms<D, Integer>> {
        let meter = self.router.meter;
        self.product(split_into_parts(piece, meter)?.into_iter().map(|part| {
            let table = piece.select(part.rows.into_iter(), &part.variables, meter)?;
            let mut order = narrow_order(&table, meter)?;
            let layers = layers_of(table.select(0..table.len(), &order, meter)?.batch(), meter)?;
            order.iter_mut().for_each(|local| *local = variables[part.variables[*local]]);
            self.on_diagram(&layers, &order)
        }))
    }
}

impl<'a, D: Number> Question for Numerator<'a, D> {
    type Answer = Terms<D, Integer>;

    fn on_diagram(&self, part: &Layers, variables: &[usize]) -> Result<Self::Answer> {
        diagram_numerator(part, variables, &self.weights, self.router.meter)
    }

    fn search(
        &self,
        part: &Table,
        variables: &[usize],
    ) -> Result<impl FnMut() -> Result<Self::Answer>> {
        let Router { meter, route } = self.router;
        let (shortcut_after, bonus) =
            if route == Route::Search { (256, 1 << 12) } else { (WORK_BEFORE_DIAGRAM, 0) };
        let mut search = SeriesSearch::new(part, variables, &self.weights, shortcut_after, meter)?;
        let variables = meter.copied(variables)?;
        Ok(move || {
            let shortcut = |piece: &Table, work: u64| {
                self.router.attempt(work + bonus, || self.of_piece(piece, &variables))
            };
            search.resume(&shortcut, meter)
        })
    }
}

/// A search with a last step. A turn may end within that step, so the search's result is kept.
pub(crate) fn followed_by<A, B>(
    mut search: impl FnMut() -> Result<A>,
    last_step: impl Fn(&A) -> Result<B>,
) -> impl FnMut() -> Result<B> {
    let mut found = None;
    move || match &found {
        Some(found) => last_step(found),
        None => last_step(found.insert(search()?)),
    }
}

struct Multigraded<'a>(Router<'a>);

impl<'a> Question for Multigraded<'a> {
    type Answer = Polynomial;

    fn on_diagram(&self, part: &Layers, _: &[usize]) -> Result<Polynomial> {
        multigraded_diagram_numerator(part, self.0.meter)
    }

    fn search(&self, part: &Table, _: &[usize]) -> Result<impl FnMut() -> Result<Polynomial>> {
        let meter = self.0.meter;
        let nvars = part.nvars();
        let encoding = Encoding::fine(&part.lcm(meter)?, meter)?;
        let weights = Weights { all: &encoding.weights, cutoff: None };
        let variables = meter.collect(0..nvars)?;
        let mut search = SeriesSearch::new(part, &variables, &weights, u64::MAX, meter)?;
        let resume = move || search.resume(&|_, _| Ok(None), meter);
        Ok(followed_by(resume, move |terms| meter.scope(|| encoding.decode(terms, meter))))
    }
}

impl Router<'_> {
    fn numerator_in<D: Number>(
        self,
        ideal: &Presentation,
        weights: Weights<'_, D>,
    ) -> Result<Terms<D, Integer>> {
        self.meter.scope(|| {
            let question = Numerator { router: self, weights };
            question.product(self.solve(ideal, &question)?.into_iter().map(|part| Ok(part.1)))
        })
    }

    /// `cutoff` is for one row of weights that are not negative, and drops the terms above it.
    pub fn numerator(
        self,
        ideal: &Presentation,
        grading: Grading<'_>,
        cutoff: Option<i64>,
    ) -> Result<Polynomial> {
        let meter = self.meter;
        let encoding = Encoding::new(grading, &ideal.lcm(meter)?, meter)?;
        match encoding.small_weights(meter)? {
            Some(all) => {
                encoding.decode(&self.numerator_in(ideal, Weights { all: &all, cutoff })?, meter)
            }
            None => {
                let weights = Weights { all: &encoding.weights, cutoff };
                encoding.decode(&self.numerator_in(ideal, weights)?, meter)
            }
        }
    }

    pub fn multigraded_numerator(self, ideal: &Presentation) -> Result<Polynomial> {
        disjoint_product(ideal.nvars(), &self.solve(ideal, &Multigraded(self))?, self.meter)
    }
}
