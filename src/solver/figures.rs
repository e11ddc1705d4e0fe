//! The figures by which runs are compared.

/// What has become of the pairs of a signature run. A pair that several criteria would reject counts for the
/// first that met it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct PairCounts {
    /// All of them: each new element with each earlier one that is not redundant.
    pub made: u64,
    /// Those with a side whose signature is a multiple of a Koszul syzygy's.
    pub koszul: u64,
    /// Those with a side whose signature is a multiple of that of a row that reduced to zero.
    pub syzygy: u64,
    /// Those whose sides have the same signature.
    pub singular: u64,
    /// Those for whose signature another element, or another pair, stands.
    pub rewriter: u64,
    /// Those that gave a row to reduce.
    pub reduced: u64,
}

/// The size of a matrix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct MatrixSize {
    /// The number of rows.
    pub nrows: usize,
    /// The number of columns.
    pub ncolumns: usize,
}

impl MatrixSize {
    pub(crate) fn or_larger(self, nrows: usize, ncolumns: usize) -> Self {
        let is_larger = nrows.saturating_mul(ncolumns) > self.nrows.saturating_mul(self.ncolumns);
        if is_larger { Self { nrows, ncolumns } } else { self }
    }
}

/// The figures of an experiment.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct Figures {
    /// The rows that reduced to zero. In a signature run, each is a syzygy. In F4, they are the rows to
    /// reduce beyond the rank.
    pub zero_reductions: u64,
    /// For each row and each pivot that reduced it, the pivot's terms after the first. It is 0 for a run
    /// whose matrices the caller reduces.
    pub multiply_adds: u64,
    /// The matrix with the greatest product of rows and columns.
    pub largest_matrix: MatrixSize,
    /// They are 0 for F4.
    pub pairs: PairCounts,
}
