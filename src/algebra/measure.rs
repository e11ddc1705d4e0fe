//! Krull dimension and degree: the order and the leading coefficient of the Hilbert series' pole
//! at 1. Both add up over the quotients without cancellation, so the series is never formed.

use crate::memory::Meter;
use crate::store::{HeapBytes, Layers};
use crate::{Integer, Result};

pub(crate) struct Measure {
    pub dimension: i32,
    pub degree: Integer,
}

impl HeapBytes for Measure {
    fn heap_bytes(&self) -> usize {
        self.degree.heap_bytes()
    }
}

impl Measure {
    const UNIT_IDEAL: Self = Self { dimension: -1, degree: Integer::ZERO };

    fn zero_ideal(nvars: usize) -> Self {
        Self { dimension: nvars as i32, degree: Integer::ONE }
    }

    fn add(&mut self, dimension: i32, degree: Integer) -> Result<()> {
        if degree.signum() != 0 && dimension > self.dimension {
            *self = Self { dimension, degree };
        } else if dimension == self.dimension {
            self.degree = self.degree.plus(&degree)?;
        }
        Ok(())
    }
}

pub(crate) fn measure(ideal: &Layers, meter: &Meter) -> Result<Measure> {
    let root = ideal.fold(Measure::UNIT_IDEAL, meter, |level, edges, below| {
        let zero = Measure::zero_ideal(level - 1);
        let (mut total, mut quotient, mut from) = (Measure::UNIT_IDEAL, &zero, 0);
        for edge in edges {
            total.add(quotient.dimension, quotient.degree.times((edge.label - from).into())?)?;
            (quotient, from) = (&below[edge.child as usize], edge.label);
        }
        // The last quotient repeats for ever, which adds a dimension.
        total.add(quotient.dimension + 1, quotient.degree.try_clone()?)?;
        Ok(total)
    })?;
    Ok(root.unwrap_or(Measure::zero_ideal(ideal.nvars())))
}
