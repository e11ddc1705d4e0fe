//! Traverso's use of a known Hilbert series, for homogeneous polynomials.
//!
//! The series of the leading monomials so far differs from the ideal's first in the least degree that lacks
//! elements, and by their number. So pairs of lower degree reduce to zero, and that degree's elimination can
//! stop when it has that many rows.

use crate::algebra::of_generators::hilbert_numerator;
use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Meter};
use crate::base::polynomial::Polynomial;
use crate::base::table::Table;
use crate::bases::call::Turn;

/// The work that a Hilbert series may take beyond a share of the call's own.
const FREE_WORK: u64 = 1 << 22;

/// What a basis lacks.
#[derive(Clone, Copy)]
pub(super) enum Lack {
    Nothing,
    Elements { degree: i64, count: usize },
}

/// The numerator of a Hilbert series, with the weights of its grading.
pub(in crate::bases) struct Series {
    numerator: Polynomial,
    weights: Vec<i64>,
}

impl HeapBytes for Series {
    fn heap_bytes(&self) -> usize {
        self.numerator.heap_bytes() + self.weights.heap_bytes()
    }
}

impl Series {
    /// The series of a leading ideal, unless it would take longer than it could save. The ring may have more
    /// variables than the generators, which changes no numerator.
    pub fn of(generators: Table, weights: &[i64], meter: &Meter) -> Result<Option<Self>> {
        let bytes = generators.heap_bytes();
        let series = Turn::for_guess(FREE_WORK + meter.work.done() / 4).attempt(meter, || {
            let in_use = &weights[..generators.nvars()];
            Ok(Self {
                numerator: hilbert_numerator(generators, in_use, meter)?,
                weights: meter.copied(weights)?,
            })
        });
        meter.refund(bytes);
        series
    }

    /// What a basis with these minimal leading monomials lacks, if that can be told.
    pub(super) fn lack(&self, generators: Table, meter: &Meter) -> Result<Option<Lack>> {
        let Some(found) = Self::of(generators, &self.weights, meter)? else { return Ok(None) };
        let found = meter.adopt(found);
        let (mut ours, mut wanted) = (found.numerator.terms(), self.numerator.terms());
        let mut pairs = std::iter::repeat_with(|| [ours.next(), wanted.next()]);
        let Some(terms) = pairs.find(|[a, b]| a != b || a.is_none()) else { return Ok(None) };
        let Some(degree) = terms.iter().flatten().map(|term| term.0[0]).min() else {
            return Ok(Some(Lack::Nothing));
        };
        let [ours, wanted] = terms.map(|term| {
            term.filter(|term| term.0[0] == degree).map_or(Some(0), |term| term.1.to_i64())
        });
        let count = ours
            .zip(wanted)
            .and_then(|(ours, wanted)| usize::try_from(ours.checked_sub(wanted)?).ok());
        Ok(count.map(|count| Lack::Elements { degree, count }))
    }
}
