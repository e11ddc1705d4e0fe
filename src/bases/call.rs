//! What the parts of one whole computation share: its field, its options, its meter and its counts.

use std::cell::Cell;

use crate::base::error::{Error, Result};
use crate::base::meter::{HeapBytes, Meter};
use crate::base::options::{SolveOptions, SolveStep};
use crate::base::prime::Prime;
use crate::kernel::{Cpu, Crew, Field};
use crate::solver::elimination::{MonicMatrix, Workspace};
use crate::solver::figures::Figures;
use crate::solver::macaulay::MacaulayMatrix;
use crate::solver::signatures::TestCounts;

/// What a whole computation has done.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct SolveCounts {
    /// The matrices that it has reduced.
    pub matrices: u64,
    /// The rows of all those.
    pub rows: u64,
    /// The pairs that F4 has taken. It is 0 for a signature basis.
    pub pairs: u64,
    /// The elements that it has made from rows, with those that became redundant.
    pub insertions: u64,
    /// The time of the eliminations, in a signature run that is timed.
    pub elimination_nanoseconds: u64,
    /// The divisibility tests of a signature run. They are 0 for F4.
    pub tests: TestCounts,
}

pub(super) struct Call<'a> {
    pub prime: Prime,
    pub options: &'a SolveOptions<'a>,
    pub meter: &'a Meter,
    pub crew: Crew,
    pub counts: Cell<SolveCounts>,
    pub figures: Cell<Figures>,
}

impl<'a> Call<'a> {
    pub fn new(prime: Prime, options: &'a SolveOptions<'a>, meter: &'a Meter) -> Self {
        Self {
            prime,
            options,
            meter,
            crew: Crew::new(options.threads),
            counts: Cell::default(),
            figures: Cell::default(),
        }
    }

    pub fn field(&self) -> Field {
        Field::new(self.prime)
    }

    pub fn count(&self, change: impl FnOnce(&mut SolveCounts)) {
        let mut counts = self.counts.get();
        change(&mut counts);
        self.counts.set(counts);
    }

    /// Counts a matrix that is about to be reduced, and tells the caller of it.
    pub fn announce(&self, matrix: &MonicMatrix<'_>, degree: i64, elements: usize) -> Result<()> {
        let (nrows, ncolumns) = (matrix.row_count(), matrix.column_count);
        self.count(|counts| {
            counts.matrices += 1;
            counts.rows += nrows as u64;
        });
        let (SolveCounts { matrices, insertions, .. }, figures) =
            (self.counts.get(), self.figures.get());
        self.figures.set(Figures {
            largest_matrix: figures.largest_matrix.or_larger(nrows, ncolumns),
            ..figures
        });
        if self.options.on_step.is_none() {
            return Ok(());
        }
        let Figures { zero_reductions, multiply_adds, .. } = figures;
        self.options.announce(SolveStep {
            matrices,
            degree,
            nrows,
            ncolumns,
            elements,
            entries: matrix.pattern.term_count(),
            insertions,
            zero_reductions,
            multiply_adds,
            ..SolveStep::default()
        })
    }

    /// Counts an elimination in which so many rows have reduced to zero.
    pub fn count_elimination(&self, workspace: &Workspace<'_>, zero_rows: usize) {
        let mut figures = self.figures.get();
        figures.zero_reductions += zero_rows as u64;
        figures.multiply_adds += workspace.multiply_adds();
        self.figures.set(figures);
    }

    /// The matrix with these coefficients, whose last rows are `given`, and the buffers to reduce it.
    pub fn prepare<'b>(
        &self,
        matrix: &'b MacaulayMatrix,
        coefficients: &'b [&'b [u32]],
        given: usize,
    ) -> (MonicMatrix<'b>, Workspace<'_>) {
        let matrix = MonicMatrix {
            prime: self.prime,
            column_count: matrix.column_count(),
            pattern: matrix.pattern(),
            coefficients,
            given,
        };
        (matrix, self.workspace(&matrix))
    }

    pub fn workspace(&self, matrix: &MonicMatrix<'_>) -> Workspace<'_> {
        Workspace::new(matrix, Cpu::best(), &self.crew, self.meter)
    }
}

/// What an attempt may use before it is interrupted.
#[derive(Clone, Copy)]
pub(super) struct Turn {
    pub work: u64,
    pub bytes: usize,
}

impl Turn {
    pub const UNLIMITED: Self = Self { work: u64::MAX, bytes: usize::MAX };

    /// For a guess that may well be wrong. A matrix that blows up takes a byte for each step of work, so
    /// without a bound of its own, the guess would set the call's peak of memory.
    pub fn for_guess(work: u64) -> Self {
        Self { work, bytes: (work / 8).try_into().unwrap_or(usize::MAX).saturating_add(4 << 20) }
    }

    /// The result, unless the turn ends first. Only the result stays charged.
    pub fn attempt<T: HeapBytes>(
        self,
        meter: &Meter,
        make: impl FnOnce() -> Result<T>,
    ) -> Result<Option<T>> {
        let withheld = meter.left().saturating_sub(self.bytes);
        let outcome = meter.scope(|| {
            meter.charge(withheld)?;
            meter.work.turn(self.work, make)
        });
        match outcome {
            Err(Error::MemoryLimit) if withheld > 0 && self.bytes < usize::MAX => Ok(None),
            outcome => outcome,
        }
    }
}
