//! Elimination modulo a prime, as a step on a matrix.

use libc::size_t;

use super::boundary::{array, chosen, create, output, present, release};
use super::matrix::mdd_matrix_info;
use super::solve_options::{mdd_solve_options, with_options};
use crate::base::error::Error;
use crate::base::meter::Meter;
use crate::solver::elimination::{Elimination, ReducedRow, SparseMatrix};

/// What `mdd_eliminate` makes of a matrix.
#[repr(i32)]
pub enum mdd_elimination {
    /// For a signature algorithm. Each row whose leading column an earlier row has is replaced by its
    /// normal form modulo all earlier rows. The result is those rows, rising, with the zero ones.
    MDD_ELIMINATE_IN_ORDER = 0,
    /// For F4. The result is the rows of the reduced echelon form that lead in a column where no row of
    /// the matrix does, from left to right.
    MDD_ELIMINATE_ECHELON = 1,
}

/// The rows that an elimination has made.
pub struct mdd_reduced {
    rows: Vec<ReducedRow>,
    multiply_adds: u64,
}

/// One of those rows. It is monic, or has no entries. Its arrays last as long as the `mdd_reduced`.
#[repr(C)]
pub struct mdd_reduced_row {
    /// The row of the matrix that it replaces. The rows of an echelon form have MDD_NO_ROW.
    pub row: u32,
    pub len: size_t,
    /// The row's columns, in rising order.
    pub columns: *const u32,
    pub coefficients: *const u32,
}

/// Eliminates a matrix modulo a prime below 2^31, and stores the new rows in `*out`. `form` is an
/// `mdd_elimination`, and `options` may be null. Free the result with `mdd_reduced_free`.
///
/// `matrix` comes from `mdd_matrix_describe`, or is your own: only `ncolumns`, `nrows`, `nentries`, `rows`
/// and `entries` are read. For each of `nelements` elements, `coefficients` points to a residue for each
/// entry of that element's rows, of which the first is not zero. An element without rows may have null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_eliminate(
    matrix: Option<&mdd_matrix_info>,
    coefficients: *const *const u32,
    nelements: size_t,
    prime: u64,
    form: i32,
    options: Option<&mdd_solve_options>,
    out: *mut *mut mdd_reduced,
) -> i32 {
    create(out, || {
        use mdd_elimination::*;
        let forms = [
            (MDD_ELIMINATE_IN_ORDER as i32, Elimination::InOrder),
            (MDD_ELIMINATE_ECHELON as i32, Elimination::Echelon),
        ];
        let form = chosen(&forms, form, "no such form of elimination")?;
        let matrix = present!(matrix)?;
        let rows = array!(matrix.rows, matrix.nrows)?;
        let pointers = array!(coefficients, nelements)?;
        let mut slices: Vec<&[u32]> = Meter::unlimited().filled(nelements, &[][..])?;
        for row in rows {
            // An element's first row tells its length. The elimination refuses any row that differs.
            if let Some(slice) =
                slices.get_mut(row.element as usize).filter(|slice| slice.is_empty())
            {
                let start = pointers[row.element as usize];
                *slice = super::pointers::array("coefficients[i]", start, row.len as usize)?;
            }
        }
        let entries = array!(matrix.entries, matrix.nentries)?;
        let matrix =
            SparseMatrix { column_count: matrix.ncolumns, rows, entries, coefficients: &slices };
        let (rows, multiply_adds) =
            with_options(options, |options| matrix.eliminate_and_count(prime, form, options))?;
        Ok(mdd_reduced { rows, multiply_adds })
    })
}

/// Stores the number of rows that an elimination has made.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_reduced_count(reduced: Option<&mdd_reduced>, out: *mut size_t) -> i32 {
    output(out, || Ok(present!(reduced)?.rows.len()))
}

/// Stores the multiply-adds that an elimination has taken, as `mdd_figures` counts them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_reduced_multiply_adds(
    reduced: Option<&mdd_reduced>,
    out: *mut u64,
) -> i32 {
    output(out, || Ok(present!(reduced)?.multiply_adds))
}

/// Shows the row at `position`, counted from 0, without a copy.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_reduced_get(
    reduced: Option<&mdd_reduced>,
    position: size_t,
    out: *mut mdd_reduced_row,
) -> i32 {
    output(out, || {
        let found = present!(reduced)?.rows.get(position);
        let ReducedRow { row, columns, coefficients } =
            found.ok_or(Error::InvalidArgument("no reduced row has that position"))?;
        Ok(mdd_reduced_row {
            row: *row,
            len: columns.len(),
            columns: columns.as_ptr(),
            coefficients: coefficients.as_ptr(),
        })
    })
}

/// Frees the rows of an elimination.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_reduced_free(reduced: *mut mdd_reduced) {
    release(reduced);
}
