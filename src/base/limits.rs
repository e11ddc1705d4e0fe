//! What bounds and watches the calls on a handle, and the record of which limit a call met.

use std::fmt;
use std::sync::atomic::AtomicU8;
use std::sync::atomic::Ordering::Relaxed;

use super::error::{Error, Result};
use super::meter::Meter;
use super::work::{Watcher, Work};

/// The memory limit of a new ideal: 1 GiB.
pub const DEFAULT_MEMORY_LIMIT: usize = 1_073_741_824;

/// An ideal's default work limit follows its memory limit, from this many bytes up.
const MIN_BYTES_FOR_WORK: usize = 1 << 26;
const WORK_PER_BYTE: u64 = 30;

/// The limit behind an [`Error::MemoryLimit`] or an [`Error::WorkLimit`], with its value. It prints the call that lifts it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The memory limit, in bytes.
    Memory(usize),
    /// The work limit, in steps.
    Work(u64),
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Memory(bytes) => {
                write!(f, "the memory limit of {bytes} bytes was met; set_memory_limit raises it")
            }
            Self::Work(steps) => {
                write!(f, "the work limit of {steps} steps was met; set_work_limit lifts it")
            }
        }
    }
}

/// The work limit of a handle whose user has set none.
#[derive(Clone, Copy)]
pub(crate) enum DefaultWork {
    /// For calls whose time their memory bounds, or that a solver cannot do without.
    Unlimited,
    /// For searches, which can run for ever in little memory.
    InProportionToMemory,
}

/// The values of [`Limits::last_refusal`].
const NOT_REFUSED: u8 = 0;
const REFUSED_MEMORY: u8 = 1;
const REFUSED_WORK: u8 = 2;

pub(crate) struct Limits {
    memory: usize,
    work: Option<u64>,
    default_work: DefaultWork,
    pub watcher: Option<Watcher>,
    /// The record lives in the handle, because a thread-local in a loaded library aborts when memory
    /// runs out. It is atomic, because threads may share the handle.
    last_refusal: AtomicU8,
}

impl Limits {
    pub fn new(memory: usize, default_work: DefaultWork) -> Self {
        Self { memory, work: None, default_work, watcher: None, last_refusal: NOT_REFUSED.into() }
    }

    /// What a copy or a result gets: the two limits, without the watcher.
    pub fn inherited(&self) -> Self {
        Self { work: self.work, ..Self::new(self.memory, self.default_work) }
    }

    pub fn memory(&self) -> usize {
        self.memory
    }

    pub fn set_memory(&mut self, bytes: usize) {
        self.memory = bytes;
        self.last_refusal = NOT_REFUSED.into();
    }

    pub fn work(&self) -> u64 {
        self.work.unwrap_or(match self.default_work {
            DefaultWork::Unlimited => u64::MAX,
            DefaultWork::InProportionToMemory => {
                (self.memory.max(MIN_BYTES_FOR_WORK) as u64).saturating_mul(WORK_PER_BYTE)
            }
        })
    }

    /// `None` restores the handle's default, and `u64::MAX` lifts the limit.
    pub fn set_work(&mut self, work: Option<u64>) {
        self.work = work;
        self.last_refusal = NOT_REFUSED.into();
    }

    /// The meter of one call, on a handle that holds so many bytes already.
    #[inline]
    pub fn meter(&self, held: usize) -> Meter {
        let work = Work::new(self.work(), self.watcher.clone());
        Meter::with_work(self.memory.saturating_sub(held), work)
    }

    /// Passes on the outcome of a call, and records which limit it met.
    pub fn noting_refusal<T>(&self, outcome: Result<T>) -> Result<T> {
        match outcome {
            Err(Error::MemoryLimit) => self.last_refusal.store(REFUSED_MEMORY, Relaxed),
            Err(Error::WorkLimit) => self.last_refusal.store(REFUSED_WORK, Relaxed),
            _ => {}
        }
        outcome
    }

    /// The limit that the latest refused call met, unless a limit has been set since.
    pub fn last_refusal(&self) -> Option<Refusal> {
        match self.last_refusal.load(Relaxed) {
            REFUSED_MEMORY => Some(Refusal::Memory(self.memory)),
            REFUSED_WORK => Some(Refusal::Work(self.work())),
            _ => None,
        }
    }
}
