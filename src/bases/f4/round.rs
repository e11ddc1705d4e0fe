//! The pairs and the inputs of one matrix of F4, and their reduction.

use super::partial_basis::PartialBasis;
use crate::base::error::Result;
use crate::base::meter::{HeapBytes, bytes_of};
use crate::bases::call::Call;
use crate::bases::polynomials::Polynomials;
use crate::solver::elimination::{Randomness, ReducedRow, echelon_form, echelon_form_and_origins};
use crate::solver::macaulay::{MacaulayMatrix, NO_ROW};
use crate::solver::pairs::CriticalPair;

pub(super) struct Round {
    pub degree: i64,
    pub pairs: Vec<CriticalPair>,
    /// The places of inputs that need reducing.
    pub inputs: Vec<u32>,
    /// The number of new elements, if the Hilbert series tells it.
    pub rank: Option<usize>,
}

impl HeapBytes for Round {
    fn heap_bytes(&self) -> usize {
        bytes_of(&self.pairs) + bytes_of(&self.inputs)
    }
}

/// The new rows of a matrix, and in a recorded run, the rows that they come from.
type NewRows = (Vec<ReducedRow>, Vec<u32>);

/// The matrix of a round, and its new rows.
pub(super) fn reduce(
    round: &Round,
    elements: &mut PartialBasis,
    inputs: &Polynomials,
    call: &Call<'_>,
) -> Result<(MacaulayMatrix, NewRows)> {
    let meter = call.meter;
    let given = Some((&inputs.terms, &round.inputs[..]));
    let matrix =
        elements.builder.build_for_step(&elements.pairs, &round.pairs, given, &call.crew, meter)?;
    let mut coefficients = elements.coefficients.slices(meter)?;
    for &place in &round.inputs {
        meter.push(&mut coefficients, &inputs.coefficients[place as usize])?;
    }
    let (monic, mut workspace) = call.prepare(&matrix, &coefficients, round.inputs.len());
    call.announce(&monic, round.degree, elements.builder.element_count())?;
    // With a known rank, random combinations cannot give a wrong result.
    let seed = call.options.random_seed.or(round.rank.map(|_| 0));
    let randomness = seed.map(|seed| Randomness::new(seed, call.counts.get().matrices, call.prime));
    let reduced = match elements.recording {
        None => (echelon_form(monic, randomness, round.rank, &mut workspace)?, Vec::new()),
        Some(_) => echelon_form_and_origins(monic, randomness, round.rank, &mut workspace)?,
    };
    let pivot_count = matrix.pivots().iter().filter(|&&row| row != NO_ROW).count();
    call.count_elimination(&workspace, matrix.rows().len() - pivot_count - reduced.0.len());
    Ok((matrix, reduced))
}
