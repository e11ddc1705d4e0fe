//! A matrix over a prime field whose rows are each stored as suits them. In a multiplication by the last
//! variable, most rows have a single entry and the others are dense.

use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Meter};
use crate::bases::univariate::Dense;
use crate::kernel::Field;

/// An entry of a sparse row takes as long as this many of a dense one.
const SPARSE_PRICE: usize = 12;

enum Row {
    /// A single entry, which is 1, in this column.
    Unit(u32),
    Sparse(Vec<(u32, u32)>),
    /// The entries from a column on.
    Dense(u32, Vec<u32>),
}

impl HeapBytes for Row {
    fn heap_bytes(&self) -> usize {
        match self {
            Self::Unit(_) => 0,
            Self::Sparse(entries) => entries.heap_bytes(),
            Self::Dense(_, values) => values.heap_bytes(),
        }
    }
}

pub(in crate::bases) struct Rows {
    rows: Vec<Row>,
    field: Field,
    /// The work of a product with a vector.
    pub price: usize,
}

impl HeapBytes for Rows {
    fn heap_bytes(&self) -> usize {
        self.rows.heap_bytes()
    }
}

impl Rows {
    pub fn new(field: Field) -> Self {
        Self { rows: Vec::new(), field, price: 0 }
    }

    /// Adds a row from its entries, each a column and a value.
    pub fn push(
        &mut self,
        entries: impl Iterator<Item = (u32, u32)> + Clone,
        meter: &Meter,
    ) -> Result<()> {
        let (count, first, last) =
            entries.clone().fold((0, u32::MAX, 0), |(count, first, last), (column, _)| {
                (count + 1, first.min(column), last.max(column))
            });
        let width = last.saturating_sub(first) as usize + 1;
        let row = if count == 1 && entries.clone().all(|entry| entry.1 == 1) {
            Row::Unit(first)
        } else if count * SPARSE_PRICE < width + 8 * SPARSE_PRICE {
            let mut listed = meter.with_capacity(count)?;
            listed.extend(entries);
            Row::Sparse(listed)
        } else {
            let mut values = meter.filled(width, 0)?;
            entries.for_each(|(column, value)| values[(column - first) as usize] = value);
            Row::Dense(first, values)
        };
        self.price += 1 + count.min(8 + width / SPARSE_PRICE);
        meter.work.spend(8 + 2 * count)?;
        meter.push(&mut self.rows, row)
    }

    /// Writes the dot product of each row with a vector.
    pub fn dots(&self, vector: &[u32], out: &mut [u32], meter: &Meter) -> Result<()> {
        for (row, out) in self.rows.iter().zip(out) {
            *out = match row {
                Row::Unit(column) => vector[*column as usize],
                Row::Sparse(entries) => {
                    let product = |&(column, value): &(u32, u32)| {
                        u64::from(value) * u64::from(vector[column as usize])
                    };
                    self.field.prime.reduce_wide(entries.iter().map(product).map(u128::from).sum())
                }
                Row::Dense(first, values) => self.field.dot(values, &vector[*first as usize..]),
            };
        }
        meter.work.spend(self.price)
    }

    /// The sum of the rows, each times its factor, in `len` columns.
    pub fn combination<'a>(
        &self,
        factors: &[u32],
        len: usize,
        meter: &'a Meter,
    ) -> Result<Dense<'a>> {
        let prime = self.field.prime;
        let mut sum = meter.scratch(len, 0)?;
        let mut work = factors.len() + len / 8;
        for (row, &factor) in self.rows.iter().zip(factors).filter(|entry| *entry.1 != 0) {
            let mut add = |column: u32, value| {
                sum[column as usize] = prime.multiply_add(sum[column as usize], factor, value);
                work += 2;
            };
            match row {
                Row::Unit(column) => add(*column, 1),
                Row::Sparse(entries) => {
                    entries.iter().for_each(|&(column, value)| add(column, value))
                }
                Row::Dense(first, values) => {
                    self.field.add_multiple(&mut sum[*first as usize..], factor, values);
                    work += 16 + values.len() / 4;
                }
            }
        }
        meter.work.spend(work).map(|()| sum)
    }

    /// Writes a row into zeros.
    pub fn read(&self, row: usize, out: &mut [u32]) {
        match &self.rows[row] {
            Row::Unit(column) => out[*column as usize] = 1,
            Row::Sparse(entries) => {
                entries.iter().for_each(|&(column, value)| out[column as usize] = value)
            }
            Row::Dense(first, values) => {
                out[*first as usize..][..values.len()].copy_from_slice(values)
            }
        }
    }
}
