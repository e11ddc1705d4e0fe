//! The rows that an elimination reads, and those that it makes.

use crate::base::error::Result;
use crate::base::meter::{HeapBytes, Meter, bytes_of};
use crate::base::prime::Prime;
use crate::kernel::Crew;
use crate::solver::macaulay::Pattern;
use crate::solver::sharing::{Account, share};

/// A pass over fewer terms ends before another thread has woken.
const TERMS_FOR_A_THREAD: usize = if cfg!(any(test, fuzzing)) { 1 << 6 } else { 1 << 16 };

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

    /// Drops the zeros that a row has while it is in a supernode, and frees their room.
    pub(super) fn drop_zeros(&mut self, meter: &Meter) -> Result<()> {
        meter.work.spend(self.columns.len())?;
        let count = self.columns.len() - self.count_zeros() as usize;
        if count == self.columns.len() {
            return Ok(());
        }
        let mut kept = Self {
            row: self.row,
            columns: meter.filled(count, 0)?,
            coefficients: meter.filled(count, 0)?,
        };
        let mut len = 0;
        // A zero is written too, and then overwritten, since no branch could predict it.
        for (&column, &coefficient) in self.columns.iter().zip(&self.coefficients) {
            let Some(slots) = kept.columns.get_mut(len).zip(kept.coefficients.get_mut(len)) else {
                break;
            };
            (*slots.0, *slots.1) = (column, coefficient);
            len += usize::from(coefficient != 0);
        }
        meter.discard(std::mem::replace(self, kept));
        Ok(())
    }

    pub(super) fn count_zeros(&self) -> u32 {
        self.coefficients.iter().map(|&coefficient| u32::from(coefficient == 0)).sum()
    }
}

/// Changes each row, on several threads if they are long enough.
pub(crate) fn change_each(
    rows: &mut [ReducedRow],
    change: &(dyn Fn(usize, &mut ReducedRow, &Meter) -> Result<()> + Sync),
    crew: &Crew,
    meter: &Meter,
) -> Result<()> {
    let terms: usize = rows.iter().map(|row| row.columns.len()).sum();
    let at_once = (rows.len() * TERMS_FOR_A_THREAD / 4).div_ceil(terms.max(1)).max(1);
    let change_part = |(number, part): (usize, &mut [ReducedRow]), account: &Account<'_>| {
        account.metered(|meter| {
            (number * at_once..).zip(part).try_for_each(|(at, row)| change(at, row, meter))
        })
    };
    let threads = crew.threads_for(terms / TERMS_FOR_A_THREAD);
    share(rows.chunks_mut(at_once).enumerate(), (crew, threads), change_part, meter)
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
    pub fn row_count(&self) -> usize {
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

    pub fn copy_of(&self, row: u32, meter: &Meter) -> Result<ReducedRow> {
        let coefficients = meter.copied(self.coefficients_of(row))?;
        let mut columns = meter.with_capacity(coefficients.len())?;
        columns.push(self.pattern.leading(row));
        columns.extend_from_slice(self.pattern.tail(row));
        Ok(ReducedRow { row, columns, coefficients })
    }
}
