//! Recording a run of F4, and replaying it with other coefficients or at other primes.
//!
//! A replay has no pairs and no symbolic preprocessing, and reduces no row to zero.

mod matrix;
mod steps;

pub(super) use matrix::fill_chance_zeros;
pub(super) use steps::Recording;

use std::cell::Cell;

use super::call::Call;
use super::polynomials::Polynomials;
use crate::base::error::Result;
use crate::base::meter::HeapBytes;

/// Where a run leaves its recording, if one is wanted.
pub(super) type Learnt<'a> = Option<&'a Cell<Option<RecordedRun>>>;

/// The runs of one computation.
#[derive(Default)]
pub(super) struct RecordedRuns {
    /// The latest that has gone from the inputs to a basis, if any has. That may be a basis by degree.
    pub first: Cell<Option<RecordedRun>>,
    /// If the order was changed by F4: the run on the homogenised basis, and the reduction of its result.
    pub homogeneous: Cell<Option<RecordedRun>>,
    pub last: Cell<Option<RecordedRun>>,
}

/// The steps of a run, with the monomials of its inputs and of its result.
pub(super) struct RecordedRun {
    pub recording: Recording,
    pub inputs: Polynomials,
    pub basis: Polynomials,
}

impl HeapBytes for RecordedRun {
    fn heap_bytes(&self) -> usize {
        self.recording.heap_bytes() + self.inputs.heap_bytes() + self.basis.heap_bytes()
    }
}

impl RecordedRun {
    /// The basis of other inputs in the same order, unless they do not fit. Some of its terms may be zero.
    pub fn replay(&self, inputs: Polynomials, call: &Call<'_>) -> Result<Option<Polynomials>> {
        let Some(inputs) = inputs.coefficients_on(&self.inputs, call.meter)? else {
            return Ok(None);
        };
        let Some(coefficients) = self.recording.replay(inputs, call)? else { return Ok(None) };
        Ok(Some(Polynomials { terms: self.basis.terms.try_clone(call.meter)?, coefficients }))
    }
}
