//! What goes into F4's next matrix.

use super::F4;
use super::intake::Arrival;
use super::round::Round;
use super::series::Lack;
use crate::base::error::Result;
use crate::base::exponent::total_degree;

impl F4<'_> {
    /// The pairs and the inputs of the least degree. Nothing once the elements are a Gröbner basis.
    pub(super) fn select(&mut self) -> Result<Option<Round>> {
        let meter = self.call.meter;
        let mut lack = None;
        while !self.elements.has_unit {
            let pair_degree = match self.arrival {
                Arrival::AsBasis => None,
                _ => self.elements.pairs.least_degree_under(meter)?,
            };
            let waits = |degree: i64| {
                self.arrival == Arrival::ByDegree && pair_degree.is_some_and(|least| least < degree)
            };
            let input_degree =
                self.intake.next().map(|input| input.0).filter(|&degree| !waits(degree));
            let Some(degree) = input_degree.or(pair_degree) else { break };
            if pair_degree.is_none() && self.is_at_gap()? {
                self.goal.needs_tails = true;
                self.has_rest = true;
                break;
            }
            let known = self.elements.pairs.element_count();
            let inputs =
                if input_degree.is_some() { self.admit_inputs(degree)? } else { Vec::new() };
            let mut pairs = Vec::new();
            if self.arrival == Arrival::ByDegree || input_degree.is_none() {
                pairs = self.elements.pairs.take_all(degree, meter)?;
                self.call.count(|counts| counts.pairs += pairs.len() as u64);
                pairs.retain(|pair| {
                    !(self.elements.is_monomial(pair.first)
                        && self.elements.is_monomial(pair.second))
                });
            }
            let round = Round { degree, pairs, inputs, rank: None };
            lack = lack.filter(|_| self.elements.pairs.element_count() == known);
            if !(round.pairs.is_empty() && round.inputs.is_empty()) {
                lack = lack.map_or_else(|| self.lack(), |lack| Ok(Some(lack)))?;
                match lack {
                    Some(Lack::Nothing) => break,
                    Some(Lack::Elements { degree: least, .. }) if least > degree => {}
                    Some(Lack::Elements { degree: least, count }) if least == degree => {
                        return Ok(Some(Round { rank: Some(count), ..round }));
                    }
                    _ => return Ok(Some(round)),
                }
            }
            meter.discard(round);
        }
        Ok(None)
    }

    /// What the Hilbert series says of the elements. A series that cannot tell is not asked again.
    fn lack(&mut self) -> Result<Option<Lack>> {
        let Some(series) = &self.series else { return Ok(None) };
        let meter = self.call.meter;
        let lack = series.lack(
            self.elements.leading_monomials(self.elements.pairs.minimal_basis(), meter)?,
            meter,
        )?;
        self.series.take_if(|_| lack.is_none());
        Ok(lack)
    }

    /// Whether the quotient is finite, and the next input lies so far above it that a matrix would have to
    /// cross many degrees.
    fn is_at_gap(&self) -> Result<bool> {
        let (Some((_, place)), Some(bound), true) =
            (self.intake.next(), self.elements.degree_bound(), self.stops_at_gap)
        else {
            return Ok(false);
        };
        let mut leading = self.call.meter.scratch(self.intake.inputs.nvars(), 0)?;
        self.intake
            .inputs
            .terms
            .read_monomial(self.intake.inputs.monomials(place as usize)[0], &mut leading);
        Ok(total_degree(&leading) > 2 * bound + 8)
    }

    /// Makes elements of the next inputs that need no reducing, and returns the places of the others.
    fn admit_inputs(&mut self, up_to_degree: i64) -> Result<Vec<u32>> {
        let Self { call, intake, elements, arrival, .. } = self;
        let meter = call.meter;
        let mut exps = meter.scratch(intake.inputs.nvars(), 0)?;
        let mut reducible = Vec::new();
        while let Some((degree, place)) = intake.next() {
            match arrival {
                Arrival::ByDegree if degree > up_to_degree => break,
                Arrival::OneByOne if !reducible.is_empty() => break,
                _ => intake.advance(),
            }
            let terms = intake.inputs.monomials(place as usize);
            let read =
                |term: usize, out: &mut [i32]| intake.inputs.terms.read_monomial(terms[term], out);
            let mut reducer = None;
            for term in 0..if *arrival == Arrival::OneByOne { terms.len() } else { 1 } {
                meter.work.spend(32 + exps.len())?;
                read(term, &mut exps);
                reducer = reducer
                    .map_or_else(|| elements.pairs.reducer(&exps), |found| Ok(Some(found)))?;
            }
            if let Some(reducer) = reducer {
                if *arrival != Arrival::AsBasis
                    && !(terms.len() == 1 && elements.is_monomial(reducer))
                {
                    meter.push(&mut reducible, place)?;
                }
                continue;
            }
            let mut coefficients = meter.copied(&intake.inputs.coefficients[place as usize])?;
            call.prime.make_monic(&mut coefficients);
            elements.builder.add_monomials(terms.len(), &read, meter)?;
            elements
                .recording
                .iter_mut()
                .try_for_each(|recording| recording.add_input(place, meter))?;
            read(0, &mut exps);
            elements.add(&exps, coefficients, arrival.sugar(degree), meter)?;
        }
        Ok(reducible)
    }
}
