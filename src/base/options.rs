//! How a call that has no handle is bounded, watched and shared among threads.

use std::cell::Cell;
use std::ops::ControlFlow;

use super::cores::Occupied;
use super::error::{Error, Result};
use super::limits::{DEFAULT_MEMORY_LIMIT, DefaultWork, Limits, Refusal};
use super::meter::Meter;
use super::work::Watcher;

/// The most threads that one call takes.
pub const MAX_THREADS: usize = 1024;

/// A matrix that a whole computation is about to reduce. Over the rationals there is also a step after each
/// round of primes, with no rows and with the polynomials of the result as its `elements`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct SolveStep {
    /// The matrices so far, this one included.
    pub matrices: u64,
    /// The degree of its pairs, or their sugar.
    pub degree: i64,
    /// The matrix's number of rows.
    pub nrows: usize,
    /// The matrix's number of columns.
    pub ncolumns: usize,
    /// The elements of the basis so far, with the inputs and the redundant ones.
    pub elements: usize,
    /// After a round of primes, their number so far. Otherwise 0.
    pub primes: u64,
    /// After a round of primes, how many of the elements have their rational coefficients.
    pub lifted: usize,
    /// The matrix's entries. F4 pads some rows with zeros, which count too.
    pub entries: usize,
    /// The rows of the earlier matrices that became elements.
    pub insertions: u64,
    /// The rows of the earlier matrices that reduced to zero.
    pub zero_reductions: u64,
    /// The multiply-adds of the earlier matrices.
    pub multiply_adds: u64,
}

/// The settings of an elimination, a whole computation, or a question about [`Facets`](crate::Facets).
/// Start from the default, and set fields.
#[derive(Clone)]
pub struct SolveOptions<'a> {
    /// The bytes that the call may hold at once. The default is 1 GiB.
    pub memory_limit: usize,
    /// The work after which it gives up, in units of about a nanosecond. The default is no limit.
    pub work_limit: u64,
    /// Hears of the work about once a millisecond, and may cancel the call.
    pub watcher: Option<Watcher>,
    /// Hears of each matrix of a whole computation. `Break` cancels the call.
    pub on_step: Option<&'a dyn Fn(SolveStep) -> ControlFlow<()>>,
    /// With a seed, an echelon form is randomised, and the whole call is wrong with probability below
    /// 2^-64. The default is `None`, which is exact. Signature algorithms are always exact.
    pub random_seed: Option<u64>,
    /// The most threads, the caller's included: from 1, the default, to [`MAX_THREADS`]. A call takes only
    /// those that its matrices can feed, and that the process's other calls leave a core for.
    pub threads: usize,
    last_refusal: Cell<Option<Refusal>>,
}

impl Default for SolveOptions<'_> {
    fn default() -> Self {
        Self {
            memory_limit: DEFAULT_MEMORY_LIMIT,
            work_limit: u64::MAX,
            watcher: None,
            on_step: None,
            random_seed: None,
            threads: 1,
            last_refusal: Cell::new(None),
        }
    }
}

impl SolveOptions<'_> {
    /// The limit that the latest call with these options met, if it was refused.
    pub fn last_refusal(&self) -> Option<Refusal> {
        self.last_refusal.get()
    }

    /// Checks the settings, and makes a call under them.
    pub(crate) fn metered<T>(&self, call: impl FnOnce(&Meter) -> Result<T>) -> Result<T> {
        if !(1..=MAX_THREADS).contains(&self.threads) {
            return Err(Error::InvalidArgument("the number of threads must be from 1 to 1024"));
        }
        let _this_thread = Occupied::new(1);
        let limits = self.limits();
        let meter = limits.meter(0);
        let outcome = limits.noting_refusal(call(&meter));
        self.last_refusal.set(limits.last_refusal());
        outcome
    }

    fn limits(&self) -> Limits {
        let mut limits = Limits::new(self.memory_limit, DefaultWork::Unlimited);
        limits.set_work(Some(self.work_limit));
        limits.watcher = self.watcher.clone();
        limits
    }

    pub(crate) fn announce(&self, step: SolveStep) -> Result<()> {
        let is_cancelled = self.on_step.is_some_and(|listen| listen(step).is_break());
        if is_cancelled { Err(Error::Cancelled) } else { Ok(()) }
    }
}
