//! A Macaulay matrix without its coefficients.

use super::packing::Packing;
use super::table::NO_ROW;
use crate::base::error::{Error, Result};
use crate::base::exponent::check_length;
use crate::base::meter::{HeapBytes, Meter, bytes_of};

/// A multiple of an element. Its coefficients are the element's, in the same order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct MatrixRow {
    /// Where its column numbers start among the matrix's entries. They rise.
    pub start: usize,
    /// The row's number of terms.
    pub len: u32,
    /// The element that it is a multiple of.
    pub element: u32,
}

/// What a row needs beside its `MatrixRow`, in a matrix where some rows share their entries. The rows of a
/// *supernode* end at the same entry, and only the longest has its leading column before its tail.
#[derive(Clone, Copy)]
pub(crate) struct Sharing {
    pub leading: u32,
    /// A number below that of the rows, or `NO_ROW`.
    pub supernode: u32,
}

/// The columns of a matrix's rows.
#[derive(Clone, Copy)]
pub(crate) struct Pattern<'a> {
    pub rows: &'a [MatrixRow],
    pub entries: &'a [u32],
    /// One for each row, or none at all.
    pub sharing: &'a [Sharing],
}

impl<'a> Pattern<'a> {
    #[inline(always)]
    pub fn leading(self, row: u32) -> u32 {
        match self.sharing.get(row as usize) {
            Some(sharing) => sharing.leading,
            None => self.entries[self.rows[row as usize].start],
        }
    }

    /// A row's columns after the leading one.
    #[inline(always)]
    pub fn tail(self, row: u32) -> &'a [u32] {
        let MatrixRow { start, len, .. } = self.rows[row as usize];
        &self.entries[start + 1..start + len as usize]
    }

    pub fn supernode(self, row: u32) -> u32 {
        self.sharing.get(row as usize).map_or(NO_ROW, |sharing| sharing.supernode)
    }

    /// The entries that there would be if no rows shared any.
    pub fn term_count(self) -> usize {
        self.rows.iter().map(|row| row.len as usize).sum()
    }
}

/// The columns, in descending order, and the rows. A builder puts those that were asked for before
/// the reducers, and a signature run sorts them by signature.
pub struct MacaulayMatrix {
    pub(super) packing: Packing,
    /// Tells this matrix from every other, and is not 0.
    pub(crate) serial: u64,
    /// The monomials in the order in which they were found, and the position there of each column's.
    pub(super) monomials: Vec<u64>,
    pub(super) found_at: Vec<u32>,
    pub(super) rows: Vec<MatrixRow>,
    pub(super) multipliers: Vec<u64>,
    pub(super) entries: Vec<u32>,
    pub(super) pivots: Vec<u32>,
    /// Empty in every matrix that leaves the library.
    pub(super) sharing: Vec<Sharing>,
}

impl MacaulayMatrix {
    /// The number of variables.
    pub fn nvars(&self) -> usize {
        self.packing.order.nvars
    }

    /// The number of columns.
    pub fn column_count(&self) -> usize {
        self.pivots.len()
    }

    /// The rows.
    pub fn rows(&self) -> &[MatrixRow] {
        &self.rows
    }

    /// The column numbers of all the rows.
    pub fn entries(&self) -> &[u32] {
        &self.entries
    }

    /// The column numbers of one row. It panics if there is no such row.
    pub fn row(&self, row: usize) -> &[u32] {
        &self.entries[self.rows[row].start..][..self.rows[row].len as usize]
    }

    /// For each column, the row that reduces it, or [`NO_ROW`](crate::NO_ROW). The other rows are to be reduced.
    pub fn pivots(&self) -> &[u32] {
        &self.pivots
    }

    /// The heap memory in use.
    pub fn bytes(&self) -> usize {
        self.packing.bytes()
            + bytes_of(&self.monomials)
            + bytes_of(&self.found_at)
            + bytes_of(&self.rows)
            + bytes_of(&self.multipliers)
            + bytes_of(&self.entries)
            + bytes_of(&self.pivots)
            + bytes_of(&self.sharing)
    }

    /// Writes a column's monomial.
    pub fn column(&self, column: u32, out: &mut [i32]) -> Result<()> {
        check_length(self.nvars(), out.len())?;
        self.pivots
            .get(column as usize)
            .ok_or(Error::InvalidArgument("no column has that number"))?;
        self.unpack_column(column, out);
        Ok(())
    }

    /// Writes the monomial by which a row's element was multiplied.
    pub fn multiplier(&self, row: usize, out: &mut [i32]) -> Result<()> {
        check_length(self.nvars(), out.len())?;
        let words = self.multipliers.chunks_exact(self.packing.words()).nth(row);
        self.packing.unpack(words.ok_or(Error::InvalidArgument("no row has that number"))?, out);
        Ok(())
    }

    pub(crate) fn pattern(&self) -> Pattern<'_> {
        Pattern { rows: &self.rows, entries: &self.entries, sharing: &self.sharing }
    }

    /// Puts the rows into an order, in which the first to lead in a column is its pivot.
    pub(crate) fn reorder_rows(&mut self, order: &[u32], meter: &Meter) -> Result<()> {
        let width = self.packing.words();
        let mut multipliers = meter.with_capacity(self.multipliers.len())?;
        for &row in order {
            multipliers.extend_from_slice(&self.multipliers[row as usize * width..][..width]);
        }
        self.rows = meter.collect(order.iter().map(|&row| self.rows[row as usize]))?;
        self.multipliers = multipliers;
        if !self.sharing.is_empty() {
            self.sharing = meter.collect(order.iter().map(|&row| self.sharing[row as usize]))?;
        }
        self.pivots.fill(NO_ROW);
        for row in (0..self.rows.len() as u32).rev() {
            let leading = self.pattern().leading(row);
            self.pivots[leading as usize] = row;
        }
        Ok(())
    }

    pub(super) fn packed_column(&self, column: u32) -> &[u64] {
        let width = self.packing.words();
        &self.monomials[self.found_at[column as usize] as usize * width..][..width]
    }

    pub(super) fn unpack_column(&self, column: u32, out: &mut [i32]) {
        self.packing.unpack(self.packed_column(column), out);
    }
}

impl HeapBytes for MacaulayMatrix {
    fn heap_bytes(&self) -> usize {
        self.bytes()
    }
}

impl std::fmt::Debug for MacaulayMatrix {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = f.debug_struct("MacaulayMatrix");
        fields
            .field("rows", &self.rows.len())
            .field("columns", &self.column_count())
            .finish_non_exhaustive()
    }
}
