//! The inputs of an F4 run that wait for their turn.

use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Meter};
use crate::bases::polynomials::{Polynomials, weighted_degree};

/// When the inputs join the basis. They always come by rising leading monomial, so that each can be
/// reduced by those that might divide it.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::bases) enum Arrival {
    /// With the pairs of their degree. For an order by degree, or for homogeneous inputs.
    ByDegree,
    /// Before all pairs, and each reduced by the earlier ones. Otherwise the tails of a triangular system would
    /// bring a column for each of their products.
    OneByOne,
    /// They are known to be a Gröbner basis, so no pair is reduced.
    AsBasis,
    /// They are tested for being one: the run ends with the first row that does not reduce to zero.
    ForTest,
}

impl Arrival {
    /// The sugar of an element that comes from a round of this degree, if it is not that of its leading monomial.
    pub(super) fn sugar(self, degree: i64) -> Option<i64> {
        (self == Self::OneByOne).then_some(degree)
    }
}

pub(super) struct Intake {
    pub inputs: Polynomials,
    /// The degree and the place of each input that waits, with the next one last.
    waiting: Vec<(i64, u32)>,
    input_bytes: usize,
}

impl HeapBytes for Intake {
    fn heap_bytes(&self) -> usize {
        self.input_bytes + self.waiting.capacity() * size_of::<(i64, u32)>()
    }
}

impl Intake {
    /// The numbers of the inputs' monomials rise as those descend, as a `Collector` leaves them.
    pub fn new(
        inputs: Polynomials,
        weights: &[i64],
        arrival: Arrival,
        meter: &Meter,
    ) -> Result<Self> {
        let degrees =
            meter.adopt(inputs.of_each_monomial(|exps| weighted_degree(exps, weights), meter)?);
        let degree = |place: u32| {
            inputs.monomials(place as usize).iter().map(|&term| degrees[term as usize]).max()
        };
        let places = meter.adopt(inputs.nonzero(meter)?);
        let mut waiting =
            meter.collect(places.iter().map(|&place| (degree(place).unwrap_or(0), place)))?;
        let key = |&(degree, place): &(i64, u32)| {
            let terms = inputs.monomials(place as usize);
            (if arrival == Arrival::ByDegree { degree } else { 0 }, !terms[0], terms.len(), place)
        };
        meter.sort_by(&mut waiting, |a, b| key(b).cmp(&key(a)))?;
        Ok(Self { input_bytes: inputs.heap_bytes(), inputs, waiting })
    }

    /// The degree and the place of the next input.
    pub fn next(&self) -> Option<(i64, u32)> {
        self.waiting.last().copied()
    }

    pub fn advance(&mut self) {
        self.waiting.pop();
    }

    /// The inputs that still wait, if any do.
    pub fn rest(&self, meter: &Meter) -> Result<Option<Polynomials>> {
        let places = meter.adopt(meter.collect(self.waiting.iter().map(|&(_, place)| place))?);
        (!places.is_empty()).then(|| self.inputs.select(&places, meter)).transpose()
    }
}
