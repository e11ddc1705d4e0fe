//! Reading a Macaulay matrix.

use libc::size_t;

use super::boundary::{output, present, release, status, store_monomial};
use crate::base::exponent::check_length;
use crate::solver::macaulay::{MacaulayMatrix, MatrixRow};

/// What `mdd_matrix_describe` tells. Its arrays last as long as the matrix.
#[repr(C)]
pub struct mdd_matrix_info {
    pub nvars: size_t,
    /// The columns are in descending order.
    pub ncolumns: size_t,
    pub nrows: size_t,
    pub nentries: size_t,
    /// The heap memory in use.
    pub bytes: size_t,
    /// From a builder, first the rows that were asked for. From a signature run, by rising signature.
    pub rows: *const MatrixRow,
    /// The column numbers of all the rows.
    pub entries: *const u32,
    /// For each column, the row that reduces it, or MDD_NO_ROW. The other rows are to be reduced.
    pub pivots: *const u32,
}

/// Shows a matrix's rows and pivots, without a copy.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_matrix_describe(
    matrix: Option<&MacaulayMatrix>,
    out: *mut mdd_matrix_info,
) -> i32 {
    output(out, || {
        let matrix = present!(matrix)?;
        Ok(mdd_matrix_info {
            nvars: matrix.nvars(),
            ncolumns: matrix.column_count(),
            nrows: matrix.rows().len(),
            nentries: matrix.entries().len(),
            bytes: matrix.bytes(),
            rows: matrix.rows().as_ptr(),
            entries: matrix.entries().as_ptr(),
            pivots: matrix.pivots().as_ptr(),
        })
    })
}

/// Stores a column's monomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_matrix_column(
    matrix: Option<&MacaulayMatrix>,
    column: u32,
    exps: *mut i32,
    nvars: size_t,
) -> i32 {
    status(|| {
        let matrix = present!(matrix)?;
        check_length(matrix.nvars(), nvars)?;
        store_monomial!(exps, nvars, |out| matrix.column(column, out))
    })
}

/// Stores the monomial by which a row's element was multiplied.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_matrix_multiplier(
    matrix: Option<&MacaulayMatrix>,
    row: size_t,
    exps: *mut i32,
    nvars: size_t,
) -> i32 {
    status(|| {
        let matrix = present!(matrix)?;
        check_length(matrix.nvars(), nvars)?;
        store_monomial!(exps, nvars, |out| matrix.multiplier(row, out))
    })
}

/// Frees a matrix.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_matrix_free(matrix: *mut MacaulayMatrix) {
    release(matrix);
}
