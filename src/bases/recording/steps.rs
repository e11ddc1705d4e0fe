//! The steps of a run of F4, as it makes them.

use super::matrix::TracedMatrix;
use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Meter, bytes_of};
use crate::bases::call::Call;
use crate::bases::polynomials::Polynomials;
use crate::solver::elimination::ReducedRow;
use crate::solver::macaulay::MacaulayMatrix;

enum Step {
    /// An input that becomes an element as it is, made monic.
    Input(u32),
    Matrix(TracedMatrix),
}

/// The slots of polynomials are the inputs' places, and then the elements' numbers after those.
pub(in crate::bases) struct Recording {
    input_count: u32,
    steps: Vec<Step>,
    matrix_bytes: usize,
    /// The slots of the reduced basis.
    basis: Vec<u32>,
    /// For each slot, the last step that reads it.
    last_uses: Vec<u32>,
}

impl HeapBytes for Recording {
    fn heap_bytes(&self) -> usize {
        bytes_of(&self.steps)
            + self.matrix_bytes
            + self.basis.heap_bytes()
            + self.last_uses.heap_bytes()
    }
}

impl Recording {
    pub fn new(inputs: &Polynomials) -> Self {
        Self {
            input_count: inputs.len() as u32,
            steps: Vec::new(),
            matrix_bytes: 0,
            basis: Vec::new(),
            last_uses: Vec::new(),
        }
    }

    pub fn add_input(&mut self, place: u32, meter: &Meter) -> Result<()> {
        meter.push(&mut self.steps, Step::Input(place))
    }

    /// Records a matrix of pairs of a `degree`, or of tails. Its rows are multiples of the run's `elements`, or
    /// the inputs at the places `given`. The results become elements in this order.
    pub fn add_matrix(
        &mut self,
        matrix: &MacaulayMatrix,
        (elements, given): (usize, &[u32]),
        degree: Option<i64>,
        origins: &[u32],
        results: &[ReducedRow],
        call: &Call<'_>,
    ) -> Result<()> {
        if results.is_empty() {
            return Ok(());
        }
        let slot_of = |element: u32| {
            (element as usize)
                .checked_sub(elements)
                .map_or(self.input_count + element, |at| given[at])
        };
        let traced = TracedMatrix::new(matrix, origins, results, degree, &slot_of, call.meter)?;
        self.matrix_bytes += traced.heap_bytes();
        call.meter.push(&mut self.steps, Step::Matrix(traced))
    }

    /// Ends the recording of a run that has made `count` elements, of which these are the basis.
    pub fn finish(&mut self, basis: &[u32], count: usize, meter: &Meter) -> Result<()> {
        self.basis = meter.collect(basis.iter().map(|element| self.input_count + element))?;
        self.last_uses = meter.filled(self.input_count as usize + count, 0)?;
        for (number, step) in (0..).zip(&self.steps) {
            if let Step::Matrix(matrix) = step {
                matrix.slots().for_each(|slot| self.last_uses[slot as usize] = number);
            }
        }
        self.basis.iter().for_each(|&slot| self.last_uses[slot as usize] = u32::MAX);
        Ok(())
    }

    /// The coefficients of the basis, from those of the inputs, both on the recorded monomials. Nothing if a
    /// leading coefficient vanishes, or a term appears that the recorded run did not have.
    pub fn replay(&self, inputs: Vec<Vec<u32>>, call: &Call<'_>) -> Result<Option<Vec<Vec<u32>>>> {
        let meter = call.meter;
        let mut slots = meter.adopt(inputs);
        for (number, step) in (0..).zip(&self.steps) {
            match step {
                Step::Input(place) if slots[*place as usize][0] == 0 => return Ok(None),
                Step::Input(place) => {
                    let mut element = std::mem::take(&mut slots[*place as usize]);
                    call.prime.make_monic(&mut element);
                    meter.push(&mut slots, element)?;
                }
                Step::Matrix(matrix) => {
                    let elements = slots.len() - self.input_count as usize;
                    let Some(results) = matrix.replay(&slots, elements, call)? else {
                        return Ok(None);
                    };
                    meter.reserve(&mut slots, results.len())?;
                    slots.append(&mut meter.adopt(results));
                    for slot in
                        matrix.slots().filter(|&slot| self.last_uses[slot as usize] == number)
                    {
                        meter.discard(std::mem::take(&mut slots[slot as usize]));
                    }
                }
            }
        }
        meter
            .collect(self.basis.iter().map(|&slot| std::mem::take(&mut slots[slot as usize])))
            .map(Some)
    }
}
