//! The rows that an elimination reads, and those that it makes.

use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Meter, bytes_of};
use crate::base::prime::Prime;
use crate::solver::macaulay::Pattern;

/// A row that an elimination has made. It is monic, or has no entries.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ReducedRow {
    /// The row of the matrix that it replaces. The rows of an echelon form have [`NO_ROW`](crate::NO_ROW).
    pub row: u32,
    /// The row's columns, which rise.
    pub columns: Vec<u32>,
    /// The coefficient in each of those columns, which is not zero.
    pub coefficients: Vec<u32>,
}

impl HeapBytes for ReducedRow {
    fn heap_bytes(&self) -> usize {
        bytes_of(&self.columns) + bytes_of(&self.coefficients)
    }
}

impl ReducedRow {
    #[inline(always)]
    pub(super) fn tail(&self) -> Tail<'_> {
        Tail { columns: &self.columns[1..], coefficients: &self.coefficients[1..] }
    }

    /// Drops the zeros that a row has while it is in a supernode.
    pub(super) fn drop_zeros(&mut self, meter: &Meter) -> Result<()> {
        meter.work.spend(self.columns.len() / 2)?;
        drop_zeros(&mut self.columns, &mut self.coefficients, meter)
    }
}

/// Drops the zero coefficients with their terms, and frees their room.
pub(crate) fn drop_zeros(
    terms: &mut Vec<u32>,
    coefficients: &mut Vec<u32>,
    meter: &Meter,
) -> Result<()> {
    if !coefficients.contains(&0) {
        return Ok(());
    }
    let mut len = 0;
    for at in 0..terms.len() {
        (terms[len], coefficients[len]) = (terms[at], coefficients[at]);
        len += usize::from(coefficients[at] != 0);
    }
    for values in [terms, coefficients] {
        meter.discard(std::mem::replace(values, meter.copied(&values[..len])?));
    }
    Ok(())
}

/// The entries of a row after its leading one. Some may be zero.
#[derive(Clone, Copy)]
pub(super) struct Tail<'a> {
    pub columns: &'a [u32],
    pub coefficients: &'a [u32],
}

#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub leading_column: u32,
    pub leading_coefficient: u32,
    pub tail: Tail<'a>,
}

/// Monic rows, none of them empty, that share the coefficients of their elements.
#[derive(Clone, Copy)]
pub(crate) struct MonicMatrix<'a> {
    pub prime: Prime,
    pub column_count: usize,
    pub pattern: Pattern<'a>,
    pub coefficients: &'a [&'a [u32]],
    /// So many of the last rows are never pivots, and need not be monic.
    pub given: usize,
}

impl<'a> MonicMatrix<'a> {
    pub(super) fn row_count(&self) -> usize {
        self.pattern.rows.len()
    }

    #[inline(always)]
    fn coefficients_of(&self, row: u32) -> &'a [u32] {
        self.coefficients[self.pattern.rows[row as usize].element as usize]
    }

    #[inline(always)]
    pub(super) fn tail(&self, row: u32) -> Tail<'a> {
        Tail { columns: self.pattern.tail(row), coefficients: &self.coefficients_of(row)[1..] }
    }

    #[inline(always)]
    pub(super) fn row(&self, row: u32) -> Row<'a> {
        Row {
            leading_column: self.pattern.leading(row),
            leading_coefficient: self.coefficients_of(row)[0],
            tail: self.tail(row),
        }
    }

    /// A row as it is, but for its zeros.
    pub fn copy_of(&self, row: u32, meter: &Meter) -> Result<ReducedRow> {
        let coefficients = meter.copied(self.coefficients_of(row))?;
        let mut columns = meter.with_capacity(coefficients.len())?;
        columns.push(self.pattern.leading(row));
        columns.extend_from_slice(self.pattern.tail(row));
        let mut copy = ReducedRow { row, columns, coefficients };
        copy.drop_zeros(meter).map(|()| copy)
    }
}
