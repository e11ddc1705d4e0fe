//! Standard monomials: their number in one degree, and their lists.

use super::staircase::{Piece, Staircase};
use crate::algebra::arithmetic::Operation;
use crate::algebra::hilbert::{Expansion, Grading};
use crate::algebra::route::{Router, narrow_order};
use crate::base::table::Table;
use crate::diagram::layers_of;
use crate::ideal::Presentation;
use crate::list::{Source, boxed_stream};
use crate::{Error, Integer, MAX_EXPONENT, Monomials, Result, Route};

impl Router<'_> {
    pub fn hilbert_function(
        self,
        ideal: &Presentation,
        grading: Grading<'_>,
        degree: &[i64],
    ) -> Result<Integer> {
        let (meter, nvars) = (self.meter, ideal.nvars());
        let (powers, lcm) = (ideal.powers(meter)?, ideal.lcm(meter)?);
        let is_loose =
            |v: &usize| powers[*v].is_none() && grading.column(*v).iter().all(|&w| w == 0);
        if !(0..nvars).any(|v| is_loose(&v)) {
            return self.count(ideal, grading, degree);
        }
        // A variable of degree 0 without a power in the ideal. Past its exponent in the lcm nothing
        // changes, so the piece is infinite unless it ends before that.
        let mut loose = Table::new(nvars);
        let mut ends = Table::new(nvars);
        for variable in (0..nvars).filter(is_loose) {
            let power = |e| (0..nvars).map(move |v| if v == variable { e } else { 0 });
            loose.push(power(1), meter)?;
            ends.push(power(lcm[variable].max(1)), meter)?;
        }
        let count_with = |ideal: &Presentation, more: &Table| {
            let more = Presentation::Generators(more.try_clone(meter)?);
            self.count(&self.combine(Operation::Sum, ideal, &more)?, grading, degree)
        };
        for variable in (0..nvars).filter(is_loose) {
            let far = self.map(ideal, &|v, e| if v == variable { 0 } else { e })?;
            if count_with(&far, &loose)?.signum() != 0 {
                return Err(Error::Infinite);
            }
        }
        count_with(ideal, &ends)
    }

    /// Each variable of degree 0 has a power in the ideal.
    fn count(self, ideal: &Presentation, grading: Grading<'_>, degree: &[i64]) -> Result<Integer> {
        let meter = self.meter;
        meter.scope(|| {
            let expansion = Expansion::new(grading, &ideal.powers(meter)?, meter)?;
            let lifted = expansion.grading();
            let is_positive = degree.len() == 1 && grading.entries.iter().all(|&weight| weight > 0);
            let cutoff = is_positive.then(|| degree[0]);
            let low = self.up_to(ideal, lifted.entries, cutoff)?;
            let numerator = self.numerator(low.as_ref().unwrap_or(ideal), lifted, cutoff)?;
            expansion.coefficient(&numerator, degree, meter)
        })
    }

    /// The generators up to a degree, if the ideal is given by generators.
    fn up_to(
        self,
        ideal: &Presentation,
        weights: &[i64],
        cutoff: Option<i64>,
    ) -> Result<Option<Presentation>> {
        let (Presentation::Generators(all), Some(cutoff)) = (ideal, cutoff) else {
            return Ok(None);
        };
        let mut low = Table::new(all.nvars());
        for row in all.rows() {
            let terms = row.iter().zip(weights).map(|(&e, &w)| i128::from(e) * i128::from(w));
            if terms.sum::<i128>() <= cutoff.into() {
                low.push(row.iter().copied(), self.meter)?;
            }
        }
        Ok(Some(Presentation::Generators(low)))
    }

    /// In rising lexicographic order, with the last variable the most significant.
    pub fn standard_monomials(self, ideal: Presentation) -> Result<Monomials> {
        let meter = self.meter;
        let powers = ideal.powers(meter)?;
        if powers.contains(&None) {
            return Err(Error::Infinite);
        }
        let ends = meter.collect(powers.iter().map(|power| power.unwrap_or(0)))?;
        let piece = Piece { weights: meter.filled(ideal.nvars(), 0)?, degree: 0, ends };
        let total = self.degree(&ideal)?;
        self.staircase(ideal, piece, total, 0)
    }

    pub fn standard_monomials_of_degree(
        self,
        ideal: Presentation,
        weights: &[i64],
        degree: i64,
    ) -> Result<Monomials> {
        let meter = self.meter;
        let grading = Grading { entries: weights, rows: 1, nvars: weights.len() };
        let total = self.hilbert_function(&ideal, grading, &[degree])?;
        let (powers, lcm) = (ideal.powers(meter)?, ideal.lcm(meter)?);
        // The variables without a power in the ideal have weights of one sign, or it has failed.
        let is_falling = weights.iter().zip(&powers).any(|(&w, power)| w < 0 && power.is_none());
        let orient = |weight: i64| if is_falling { -i128::from(weight) } else { weight.into() };
        let oriented = meter.collect(weights.iter().map(|&weight| orient(weight)))?;
        let losses = oriented
            .iter()
            .zip(&powers)
            .map(|(w, p)| w.min(&0) * i128::from(p.unwrap_or(1).max(1) - 1));
        let room = orient(degree) - losses.sum::<i128>();
        let mut ends = meter.with_capacity(weights.len())?;
        for ((&weight, power), &most) in oriented.iter().zip(powers).zip(&lcm) {
            let top = if weight > 0 { room / weight } else { most.into() };
            if power.is_none() && top > MAX_EXPONENT.into() && total.signum() != 0 {
                return Err(Error::ExponentTooLarge);
            }
            ends.push(power.unwrap_or(top.max(0) as u32 + 1));
        }
        let cutoff = weights.iter().all(|&weight| weight > 0).then_some(degree);
        let ideal = self.up_to(&ideal, weights, cutoff)?.unwrap_or(ideal);
        let piece = Piece { weights: oriented, degree: orient(degree), ends };
        let work = if self.route == Route::Search { 0 } else { 4 * meter.work.done() + (1 << 20) };
        self.staircase(ideal, piece, total, work)
    }

    /// A diagram shows exactly where a degree can still be reached, so it is worth some `work`.
    fn staircase(
        self,
        ideal: Presentation,
        piece: Piece,
        total: Integer,
        work: u64,
    ) -> Result<Monomials> {
        let (meter, nvars) = (self.meter, ideal.nvars());
        if total.signum() == 0 {
            return Monomials::table(Table::new(nvars));
        } else if nvars == 0 {
            return Monomials::product(0, Vec::new());
        }
        let table = match ideal {
            Presentation::Generators(table) => table,
            Presentation::Diagram(layers) => {
                let staircase = Staircase::of_diagram(layers, piece, total, meter)?;
                return Monomials::of(nvars, Source::Stream(boxed_stream(staircase, meter)?));
            }
        };
        let reordered = self.attempt(work, || {
            let order = narrow_order(&table, meter)?;
            Ok((layers_of(table.select(0..table.len(), &order, meter)?.batch(), meter)?, order))
        })?;
        let Some((layers, order)) = reordered else {
            let staircase = Staircase::of_generators(table, piece, total, meter)?;
            return Monomials::of(nvars, Source::Stream(boxed_stream(staircase, meter)?));
        };
        let weights = meter.collect(order.iter().map(|&variable| piece.weights[variable]))?;
        let ends = meter.collect(order.iter().map(|&variable| piece.ends[variable]))?;
        let staircase =
            Staircase::of_diagram(layers, Piece { weights, ends, ..piece }, total, meter)?;
        Monomials::product(
            nvars,
            meter
                .collect([(order, Source::Stream(boxed_stream(staircase, meter)?))].into_iter())?,
        )
    }
}
