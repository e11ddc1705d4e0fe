//! Elimination as one step of a solver that keeps its own loop.

use super::echelon::echelon_form;
use super::in_order::reduce_in_order;
use super::random::Randomness;
use super::rows::{MonicMatrix, ReducedRow};
use super::workspace::Workspace;
use crate::base::error::{Error, Result};
use crate::base::meter::Meter;
use crate::base::options::SolveOptions;
use crate::base::prime::Prime;
use crate::kernel::{Cpu, Crew};
use crate::solver::macaulay::{MacaulayMatrix, MatrixRow, NO_ROW, Pattern};

/// What an elimination makes of a matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Elimination {
    /// For a signature algorithm. Each row whose leading column an earlier row has is replaced by its
    /// normal form modulo all earlier rows. The result is those rows, rising, with the zero ones.
    InOrder,
    /// For F4. The result is the rows of the reduced echelon form that lead in a column where no row of
    /// the matrix does, from left to right.
    Echelon,
}

/// A matrix modulo a prime, whose rows share the coefficients of their elements.
///
/// ```
/// use mdd::{Elimination, MatrixRow, SolveOptions, SparseMatrix};
///
/// // The rows (1, 2, 0) and (1, 0, 3), modulo 7.
/// let rows = [MatrixRow { start: 0, len: 2, element: 0 }, MatrixRow { start: 2, len: 2, element: 1 }];
/// let coefficients: [&[u32]; 2] = [&[1, 2], &[1, 3]];
/// let matrix = SparseMatrix { column_count: 3, rows: &rows, entries: &[0, 1, 0, 2], coefficients: &coefficients };
/// let reduced = matrix.eliminate(7, Elimination::InOrder, &SolveOptions::default())?;
/// assert_eq!((reduced[0].row, &reduced[0].columns[..], &reduced[0].coefficients[..]), (1, &[1, 2][..], &[1, 2][..]));
/// # Ok::<(), mdd::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct SparseMatrix<'a> {
    /// The number of columns.
    pub column_count: usize,
    /// Each row's place among the entries, and its element. No row is empty.
    pub rows: &'a [MatrixRow],
    /// The column numbers of all the rows. Those of one row rise.
    pub entries: &'a [u32],
    /// For each element, a residue for each entry of its rows. The first is not zero.
    pub coefficients: &'a [&'a [u32]],
}

impl MacaulayMatrix {
    /// This matrix with the coefficients of each element of its builder or its run.
    pub fn with_coefficients<'a>(&'a self, coefficients: &'a [&'a [u32]]) -> SparseMatrix<'a> {
        SparseMatrix {
            column_count: self.column_count(),
            rows: self.rows(),
            entries: self.entries(),
            coefficients,
        }
    }
}

impl<'a> SparseMatrix<'a> {
    /// Eliminates modulo a prime below 2^31. The matrix is only read.
    pub fn eliminate(
        &self,
        prime: u64,
        form: Elimination,
        options: &SolveOptions<'_>,
    ) -> Result<Vec<ReducedRow>> {
        self.eliminate_and_count(prime, form, options).map(|(rows, _)| rows)
    }

    /// As [`eliminate`](Self::eliminate), and also returns the [multiply-adds](crate::Figures::multiply_adds).
    pub fn eliminate_and_count(
        &self,
        prime: u64,
        form: Elimination,
        options: &SolveOptions<'_>,
    ) -> Result<(Vec<ReducedRow>, u64)> {
        self.eliminate_on(Cpu::best(), prime, form, options)
    }

    pub(super) fn eliminate_on(
        &self,
        cpu: Cpu,
        prime: u64,
        form: Elimination,
        options: &SolveOptions<'_>,
    ) -> Result<(Vec<ReducedRow>, u64)> {
        let prime = Prime::new(prime)?;
        options.metered(|meter| {
            let monic_copies = self.checked_elements(prime, meter)?;
            let mut coefficients = meter.copied(self.coefficients)?;
            monic_copies.iter().for_each(|(element, copy)| coefficients[*element] = copy);
            let matrix = MonicMatrix {
                prime,
                column_count: self.column_count,
                pattern: Pattern { rows: self.rows, entries: self.entries, sharing: &[] },
                coefficients: &coefficients,
                given: 0,
            };
            let crew = Crew::new(options.threads);
            let workspace = &mut Workspace::new(&matrix, cpu, &crew, meter);
            let rows = match form {
                Elimination::InOrder => reduce_in_order(matrix, workspace),
                Elimination::Echelon => {
                    let randomness =
                        options.random_seed.map(|seed| Randomness::new(seed, 1, prime));
                    echelon_form(matrix, randomness, None, workspace)
                }
            };
            Ok((rows?, workspace.multiply_adds()))
        })
    }

    /// Checks every row, and returns a monic copy of each element in use that is not monic.
    fn checked_elements(&self, prime: Prime, meter: &Meter) -> Result<Vec<(usize, Vec<u32>)>> {
        let refuse = |cause| Err(Error::InvalidArgument(cause));
        if self.column_count >= NO_ROW as usize {
            return Err(Error::CountOverflow);
        }
        let mut is_checked = meter.filled(self.coefficients.len(), false)?;
        let mut copies = Vec::new();
        for row in self.rows {
            let columns =
                self.entries.get(row.start..).and_then(|rest| rest.get(..row.len as usize));
            let Some(columns @ [.., last]) = columns else {
                return refuse("a row must have at least one entry, and lie within the entries");
            };
            // Without an early exit, the comparisons run in vectors.
            let rises = columns.iter().zip(&columns[1..]).fold(true, |all, (a, b)| all & (a < b));
            if !rises || *last as usize >= self.column_count {
                return refuse("a row's columns must rise, and be columns of the matrix");
            }
            let element = row.element as usize;
            let Some(&coefficients) = self.coefficients.get(element) else {
                return refuse("a row's element has no coefficients");
            };
            if coefficients.len() != columns.len() {
                return refuse("a row and its element's coefficients must have the same length");
            }
            meter.work.spend(8 + columns.len() / 2)?;
            if std::mem::replace(&mut is_checked[element], true) {
                continue;
            }
            if coefficients.iter().fold(false, |any, &c| any | (c >= prime.value)) {
                return refuse("a coefficient is not below the prime");
            }
            if coefficients[0] == 0 {
                return refuse("a leading coefficient is zero");
            }
            if coefficients[0] != 1 {
                let mut copy = meter.copied(coefficients)?;
                prime.make_monic(&mut copy);
                meter.push(&mut copies, (element, copy))?;
            }
        }
        Ok(copies)
    }
}
