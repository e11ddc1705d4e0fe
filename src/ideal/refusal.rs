//! Which of an ideal's two limits a call met.

use std::fmt;
use std::sync::atomic::Ordering::Relaxed;

use super::limits::{MEMORY, WORK};
use crate::base::meter::Meter;
use crate::{Error, Ideal, Result};

/// The limit behind an [`Error::MemoryLimit`], with its value. It prints the call that lifts it.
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

impl Ideal {
    /// The limit that the latest refused call on this ideal met, unless a limit has been set since.
    ///
    /// ```
    /// let mut ideal = mdd::Ideal::singleton(&[1, 2])?;
    /// ideal.set_work_limit(Some(1));
    /// assert_eq!(ideal.degree(), Err(mdd::Error::MemoryLimit));
    /// assert_eq!(ideal.last_refusal(), Some(mdd::Refusal::Work(1)));
    /// # Ok::<(), mdd::Error>(())
    /// ```
    pub fn last_refusal(&self) -> Option<Refusal> {
        match self.last_refusal.0.load(Relaxed) {
            MEMORY => Some(Refusal::Memory(self.memory_limit())),
            WORK => Some(Refusal::Work(self.work_limit())),
            _ => None,
        }
    }

    /// Passes on the outcome of a call that ran under `meter`.
    pub(super) fn noting_refusal<T>(&self, meter: &Meter, outcome: Result<T>) -> Result<T> {
        if let Err(Error::MemoryLimit) = outcome {
            self.last_refusal
                .0
                .store(if meter.work.is_past_limit() { WORK } else { MEMORY }, Relaxed);
        }
        outcome
    }
}
