//! Standard monomials: their number in one degree, and their lists.

use super::factor_walk::FactorWalk;
use super::piece_stream::PieceStream;
use super::staircase::{Piece, Staircase};
use super::summands::Summand;
use crate::algebra::hilbert::Grading;
use crate::algebra::route::{Router, narrow_order};
use crate::base::bounds::MAX_EXPONENT;
use crate::base::error::{Error, Result};
use crate::base::integer::Integer;
use crate::base::table::Table;
use crate::diagram::layers_of;
use crate::ideal::{Presentation, Route};
use crate::list::{Monomials, Place, Source, Stream, boxed_stream};

fn total(summands: &[Summand]) -> Result<Integer> {
    summands.iter().try_fold(Integer::ZERO, |sum, summand| sum.plus(&summand.count))
}

impl Router<'_> {
    pub fn hilbert_function(
        self,
        ideal: Presentation,
        grading: Grading<'_>,
        degree: &[i64],
    ) -> Result<Integer> {
        total(&self.summands(ideal, grading, degree)?)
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
        grading: Grading<'_>,
        degree: &[i64],
    ) -> Result<Monomials> {
        let meter = self.meter;
        let mut summands = self.summands(ideal, grading, degree)?;
        let total = total(&summands)?;
        if grading.rows == 0 || grading.nvars == 0 {
            let all = summands.pop().map(|summand| self.standard_monomials(summand.ideal));
            return all.unwrap_or_else(|| Monomials::table(Table::new(grading.nvars)));
        }
        if let [only] = &summands[..] {
            if let Some(list) = self.by_factors(only, grading)? {
                return Ok(list);
            }
            // A walk stays short where the whole ring has few monomials of the degree. A staircase
            // also avoids the ideal's dead ends.
            if grading.rows == 1 && !only.is_walked && only.shift.iter().all(|&e| e == 0) {
                let ideal = summands.swap_remove(0).ideal;
                return self.weighted_piece(ideal, grading.entries, degree[0], total);
            }
        }
        let mut walks = meter.with_capacity(summands.len())?;
        for summand in summands {
            let left = summand.count.to_usize().unwrap_or(usize::MAX);
            walks.push((self.walk(&summand, grading)?, summand.shift, left));
        }
        let stream = PieceStream { total, walks };
        // A list does not fail while it is read, so a doubtful one gets a trial run.
        if !stream.walks.iter().all(|(walk, shift, _)| walk.surely_fits(shift)) {
            let mut trial = stream.try_clone(meter)?;
            while trial.advance(Place { variables: &[], exps: &mut [] }, &meter.work)? {}
        }
        Monomials::of(grading.nvars, Source::Stream(boxed_stream(stream, meter)?))
    }

    /// The list of a low total degree, unless finding it would cost far more than reading it.
    fn by_factors(self, summand: &Summand, grading: Grading<'_>) -> Result<Option<Monomials>> {
        let entries = summand.count.to_usize().unwrap_or(usize::MAX).saturating_mul(grading.nvars);
        let is_cheap = |price: u64| summand.is_walked || price / 8 <= entries as u64;
        if self.route == Route::Reordered
            || !FactorWalk::price(summand, grading).is_some_and(is_cheap)
        {
            return Ok(None);
        }
        let Some(generators) = self.few_generators(&summand.ideal)? else { return Ok(None) };
        let walk = FactorWalk::new(&generators, summand, self.meter)?;
        Monomials::of(grading.nvars, Source::Stream(boxed_stream(walk, self.meter)?)).map(Some)
    }

    /// The variables without a power in the ideal have weights of one sign.
    fn weighted_piece(
        self,
        ideal: Presentation,
        weights: &[i64],
        degree: i64,
        total: Integer,
    ) -> Result<Monomials> {
        let meter = self.meter;
        let powers = ideal.powers(meter)?;
        let lcm = ideal.lcm(meter)?;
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
        let meter = self.meter;
        let nvars = ideal.nvars();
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
