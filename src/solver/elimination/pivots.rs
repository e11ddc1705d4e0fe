//! A matrix under elimination: its rows, and the row that reduces each column.

use crate::base::error::{Error, Result};
use crate::base::meter::{HeapBytes, Meter, bytes_of};
use crate::base::prime::Prime;
use crate::base::work::SIMPLE_STEP;
use crate::kernel::prefetch;
use crate::solver::macaulay::{MatrixRow, NO_ROW};

/// A pivot only reduces rows of a higher rank. A column without a pivot has this rank, which no row reaches.
pub(super) const NO_RANK: i32 = i32::MAX;

/// A row that an elimination has made. It is monic, or has no entries.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ReducedRow {
    /// The row of the matrix that it replaces. The rows of an echelon form have [`NO_ROW`].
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

#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub columns: &'a [u32],
    pub coefficients: &'a [u32],
}

impl Row<'_> {
    /// The row without its leading entry.
    #[inline(always)]
    pub fn tail(self) -> Self {
        Self { columns: &self.columns[1..], coefficients: &self.coefficients[1..] }
    }
}

/// Monic rows, none of them empty, that share the coefficients of their elements.
#[derive(Clone, Copy)]
pub(crate) struct MonicMatrix<'a> {
    pub prime: Prime,
    pub column_count: usize,
    pub rows: &'a [MatrixRow],
    pub entries: &'a [u32],
    pub coefficients: &'a [&'a [u32]],
    /// So many of the last rows are never pivots, and need not be monic.
    pub given: usize,
}

impl<'a> MonicMatrix<'a> {
    #[inline(always)]
    pub(super) fn row(&self, number: u32) -> Row<'a> {
        let MatrixRow { start, len, element } = self.rows[number as usize];
        Row {
            columns: &self.entries[start..][..len as usize],
            coefficients: self.coefficients[element as usize],
        }
    }
}

/// Rows are numbered as in the matrix, and the reduced rows follow them.
pub(super) struct Pivots<'a> {
    pub matrix: MonicMatrix<'a>,
    pub reduced: Vec<ReducedRow>,
    /// For each column, the number of its pivot, or `NO_ROW`.
    pub numbers: Vec<u32>,
    /// Whether a pivot only reduces the rows after it. Otherwise every pivot has rank 0.
    is_in_order: bool,
}

/// The rank of a row of the matrix.
pub(super) fn rank_of(row: u32) -> i32 {
    row as i32 + 1
}

pub(super) fn row_with(rank: i32) -> u32 {
    (rank - 1) as u32
}

impl<'a> Pivots<'a> {
    /// The first row that leads in a column is its pivot. The other rows are returned too, rising.
    pub fn new(
        matrix: MonicMatrix<'a>,
        is_in_order: bool,
        meter: &Meter,
    ) -> Result<(Self, Vec<u32>)> {
        if matrix.rows.len() >= NO_RANK as usize / 2 {
            return Err(Error::CountOverflow);
        }
        let mut numbers = meter.filled(matrix.column_count, NO_ROW)?;
        let mut others = Vec::new();
        for (number, row) in (0..).zip(matrix.rows) {
            match &mut numbers[matrix.entries[row.start] as usize] {
                pivot @ &mut NO_ROW if (number as usize) < matrix.rows.len() - matrix.given => {
                    *pivot = number
                }
                _ => meter.push(&mut others, number)?,
            }
            meter.work.spend(SIMPLE_STEP)?;
        }
        Ok((Self { matrix, reduced: Vec::new(), numbers, is_in_order }, others))
    }

    #[inline(always)]
    pub fn row(&self, number: u32) -> Row<'_> {
        match (number as usize).checked_sub(self.matrix.rows.len()) {
            None => self.matrix.row(number),
            Some(at) => Row {
                columns: &self.reduced[at].columns,
                coefficients: &self.reduced[at].coefficients,
            },
        }
    }

    /// The pivot of a column that has one.
    #[inline(always)]
    pub fn pivot(&self, column: usize) -> Row<'_> {
        self.row(self.numbers[column])
    }

    #[inline(always)]
    pub fn rank(&self, column: usize) -> i32 {
        match self.numbers[column] {
            NO_ROW => NO_RANK,
            // Rows are reduced in order, so a reduced row is before all that still wait.
            number if self.is_in_order && (number as usize) < self.matrix.rows.len() => {
                rank_of(number)
            }
            _ => 0,
        }
    }

    /// The pivots lie in no order in memory, so a reduction that meets most of them asks for them early.
    #[inline(always)]
    pub fn prefetch_after(&self, column: usize) {
        let row_at =
            |distance: usize| self.matrix.rows.get(*self.numbers.get(column + distance)? as usize);
        if let Some(row) = row_at(12) {
            prefetch(std::ptr::from_ref(row).cast());
        }
        if let Some(row) = row_at(4) {
            let columns = self.matrix.entries.as_ptr().wrapping_add(row.start);
            for start in [columns, self.matrix.coefficients[row.element as usize].as_ptr()] {
                prefetch(start.cast());
                prefetch(start.wrapping_add(16).cast());
            }
        }
    }

    /// The pivot of a column, if it is a reduced row.
    fn reduced_pivot(&mut self, column: usize) -> Option<&mut ReducedRow> {
        self.reduced.get_mut((self.numbers[column] as usize).checked_sub(self.matrix.rows.len())?)
    }

    /// Puts a row in place of the pivot of its leading column.
    pub fn replace(&mut self, row: ReducedRow, meter: &Meter) -> Result<()> {
        match self.reduced_pivot(row.columns[0] as usize) {
            Some(old) => meter.discard(std::mem::replace(old, row)),
            None => _ = self.push(row, meter)?,
        }
        Ok(())
    }

    /// Takes out the pivot of a column, after which nothing more can be reduced.
    pub fn take(&mut self, column: usize, meter: &Meter) -> Result<ReducedRow> {
        if let Some(row) = self.reduced_pivot(column) {
            return Ok(std::mem::take(row));
        }
        let row = self.pivot(column);
        Ok(ReducedRow {
            row: self.numbers[column],
            columns: meter.copied(row.columns)?,
            coefficients: meter.copied(row.coefficients)?,
        })
    }

    /// Keeps a row, and makes it the pivot of its leading column. Returns the pivot that it displaces.
    pub fn push(&mut self, row: ReducedRow, meter: &Meter) -> Result<Option<u32>> {
        let number = (self.matrix.rows.len() + self.reduced.len()) as u32;
        let leading = row.columns.first().copied();
        meter.push(&mut self.reduced, row)?;
        let displaced =
            leading.map(|column| std::mem::replace(&mut self.numbers[column as usize], number));
        Ok(displaced.filter(|&pivot| pivot != NO_ROW))
    }
}
