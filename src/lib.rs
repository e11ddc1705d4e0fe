//! Monomial ideals as monomial divisibility diagrams (Lairez, Mohr and Ternier, ISSAC 2026).
//!
//! [`Ideal`] answers whether some generator divides a monomial, and does the algebra of monomial
//! ideals. [`DivisorIndex`] answers which one does. Both are `Send` and `Sync`.
//!
//! A call that returns a [`Result`] reports a refused allocation as [`Error::OutOfMemory`], and
//! changes nothing when it fails. The C interface is described in `include/mdd.h`.
//!
//! ```
//! let mut ideal = mdd::Ideal::new(3)?;
//! ideal.insert(&[1, 1, 1])?;
//! assert!(ideal.contains(&[2, 1, 4])?);
//! assert!(!ideal.contains(&[2, 0, 4])?);
//!
//! let mut index = mdd::DivisorIndex::new(2, 1)?;
//! index.insert(&[1, 0], &[5], 10)?;
//! index.insert(&[0, 1], &[-3], 20)?;
//! assert_eq!(index.best(&[2, 2])?, Some(20));
//! assert_eq!(index.divisors(&[2, 2])?, [20, 10]);
//! # Ok::<(), mdd::Error>(())
//! ```

mod algebra;
mod base;
mod bases;
mod diagram;
mod ffi;
mod ideal;
mod index;
mod kernel;
mod list;
mod solver;
mod store;
mod text;

pub use algebra::{Facets, HilbertPolynomial, Submodule};
pub use base::bounds::{MAX_EXPONENT, MAX_KEY_LEN, MAX_VARIABLES};
pub use base::error::{Error, Result};
pub use base::exponent::Exponent;
pub use base::integer::Integer;
pub use base::key_conflict::KeyConflict;
pub use base::limits::{DEFAULT_MEMORY_LIMIT, Refusal};
pub use base::options::{MAX_THREADS, SolveOptions, SolveStep};
pub use base::polynomial::Polynomial;
pub use base::syntax_error::SyntaxError;
pub use base::work::{Progress, Watcher};
pub use bases::{
    CofactorsOf, IntegerView, KeyedElement, PolynomialBasis, RationalBasis, RationalSystem,
    SignatureChoices, SolveCounts, System, Trace,
};
pub use ideal::{Form, Ideal, Route, Sizes};
pub use index::DivisorIndex;
pub use list::Monomials;
pub use solver::elimination::{Elimination, ReducedRow, SparseMatrix};
pub use solver::figures::{Figures, MatrixSize, PairCounts};
pub use solver::macaulay::{
    MacaulayBuilder, MacaulayMatrix, MatrixRow, NO_ROW, OrderBlock, ReducerRule,
};
pub use solver::pairs::{CriticalPair, CriticalPairs, Element};
pub use solver::signature_criteria::{Elements, NewElement};
pub use solver::signatures::{
    KeyedPair, ModuleOrder, RewriteOrder, Selection, SignatureElement, SignatureRun, TestCount,
    TestCounts,
};

/// How many of the best vector units new objects pass over, so that a fuzzer reaches them all.
#[cfg(fuzzing)]
pub static SKIPPED_UNITS: std::sync::atomic::AtomicU8 = std::sync::atomic::AtomicU8::new(0);
