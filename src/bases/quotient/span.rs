//! The span of vectors that come one at a time, and the relation of one that depends on those before it.

use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Meter};
use crate::bases::univariate::Dense;
use crate::kernel::Field;

/// Each row is a combination of the vectors up to its own. It is 1 in its pivot's column and 0 in the
/// earlier rows' columns, so those places store the combination instead, as when a matrix is inverted in place.
pub(super) struct Span {
    rows: Vec<(u32, Vec<u32>)>,
    is_pivot: Vec<bool>,
    field: Field,
}

impl HeapBytes for Span {
    fn heap_bytes(&self) -> usize {
        self.rows.heap_bytes() + self.is_pivot.heap_bytes()
    }
}

impl Span {
    pub fn new(dimension: usize, field: Field, meter: &Meter) -> Result<Self> {
        Ok(Self { rows: Vec::new(), is_pivot: meter.filled(dimension, false)?, field })
    }

    /// Adds a vector, unless it is in the span. Then it returns a factor for each earlier vector, with which
    /// they cancel this one.
    pub fn add<'a>(&mut self, vector: &[u32], meter: &'a Meter) -> Result<Option<Dense<'a>>> {
        let prime = self.field.prime;
        let mut row = meter.adopt(meter.copied(vector)?);
        meter.work.spend(4 * row.len())?;
        for (pivot, earlier) in &self.rows {
            let value = std::mem::take(&mut row[*pivot as usize]);
            if value != 0 {
                self.field.add_multiple(&mut row, prime.negate(value), earlier);
                meter.work.spend(16 + earlier.len() / 4)?;
            }
        }
        let Some(pivot) = (0..row.len()).find(|&column| row[column] != 0 && !self.is_pivot[column])
        else {
            let factors = self.rows.iter().map(|(pivot, _)| row[*pivot as usize]);
            return Ok(Some(meter.adopt(meter.collect(factors)?)));
        };
        let inverse = prime.inverse(std::mem::replace(&mut row[pivot], 1));
        row.iter_mut().for_each(|value| *value = prime.multiply(*value, inverse));
        self.is_pivot[pivot] = true;
        meter.push(&mut self.rows, (pivot as u32, std::mem::take(&mut *row))).map(|()| None)
    }
}
