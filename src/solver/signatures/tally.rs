//! Counting what the criteria of a signature run do: their tests, which can be timed too, and the pairs that they reject.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

use crate::solver::figures::PairCounts;

/// The divisibility tests that one criterion has made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct TestCount {
    /// The number of tests.
    pub tests: u64,
    /// The tests' time while timing was on, which includes about one reading of the clock for each.
    pub nanoseconds: u64,
}

/// The divisibility tests of a signature run, by what they ask.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct TestCounts {
    /// Whether the signature of a known syzygy divides a signature.
    pub syzygy: TestCount,
    /// Whether a leading monomial of an earlier index divides a signature.
    pub koszul: TestCount,
    /// Which element stands for a signature.
    pub rewriter: TestCount,
    /// Which leading monomial divides a column.
    pub reducer: TestCount,
}

/// What shows that a row would reduce to zero.
#[derive(Clone, Copy)]
pub(super) enum Criterion {
    Koszul,
    Syzygy,
}

impl PairCounts {
    pub(super) fn reject(&mut self, criterion: Criterion, pairs: u64) {
        match criterion {
            Criterion::Koszul => self.koszul += pairs,
            Criterion::Syzygy => self.syzygy += pairs,
        }
    }

    pub(super) fn add(&mut self, other: Self) {
        self.made += other.made;
        self.koszul += other.koszul;
        self.syzygy += other.syzygy;
        self.singular += other.singular;
        self.rewriter += other.rewriter;
        self.reduced += other.reduced;
    }
}

#[derive(Clone, Copy)]
pub(super) enum Test {
    Syzygy,
    Koszul,
    Rewriter,
    Reducer,
}

/// The counters are atomic only so that a run stays `Sync`. One call at a time writes them.
#[derive(Default)]
pub(super) struct Tally {
    pub is_timed: bool,
    tests: [AtomicU64; 4],
    nanoseconds: [AtomicU64; 4],
}

fn add(counter: &AtomicU64, amount: u64) {
    counter.store(counter.load(Relaxed).wrapping_add(amount), Relaxed);
}

impl Tally {
    #[inline(always)]
    pub fn count<T>(&self, test: Test, ask: impl FnOnce() -> T) -> T {
        add(&self.tests[test as usize], 1);
        let start = self.is_timed.then(Instant::now);
        let answer = ask();
        if let Some(start) = start {
            add(&self.nanoseconds[test as usize], start.elapsed().as_nanos() as u64);
        }
        answer
    }

    pub fn counts(&self) -> TestCounts {
        let of = |test: Test| TestCount {
            tests: self.tests[test as usize].load(Relaxed),
            nanoseconds: self.nanoseconds[test as usize].load(Relaxed),
        };
        TestCounts {
            syzygy: of(Test::Syzygy),
            koszul: of(Test::Koszul),
            rewriter: of(Test::Rewriter),
            reducer: of(Test::Reducer),
        }
    }

    pub fn copy(&self) -> Self {
        let copy = |counters: &[AtomicU64; 4]| {
            counters.each_ref().map(|counter| counter.load(Relaxed).into())
        };
        Self { tests: copy(&self.tests), nanoseconds: copy(&self.nanoseconds), ..*self }
    }
}
