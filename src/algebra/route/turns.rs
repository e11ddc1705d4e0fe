//! Several attempts at one answer take turns of rising length. So a bad guess at the best attempt costs
//! only a constant factor.

use super::Router;
use crate::base::error::{Error, Result};

/// How an attempt's turn has ended.
pub(crate) enum Outcome<A> {
    Answer(A),
    /// The attempt goes on from here in its next turn.
    Unfinished,
    /// The attempt has nothing that it can go on from.
    StartsAgain,
    GivenUp,
}

pub(crate) trait Attempt<A> {
    /// Works for a turn in proportion to `length`. The meter stays charged for what the attempt keeps.
    fn resume(&mut self, length: u64) -> Result<Outcome<A>>;

    /// Drops what the attempt keeps.
    fn clear(&mut self);

    /// Whether the attempt can go on after it has run out of memory.
    fn survives_lack_of_memory(&self) -> bool {
        true
    }
}

/// Two searches as one. They take every other turn, and the first starts.
pub(crate) fn alternate<A>(
    mut first: Option<impl FnMut() -> Result<A>>,
    mut second: impl FnMut() -> Result<A>,
) -> impl FnMut() -> Result<A> {
    let mut is_first = false;
    move || {
        is_first = !is_first;
        first.as_mut().filter(|_| is_first).map_or_else(&mut second, |first| first())
    }
}

impl Router<'_> {
    /// The first answer of any attempt. `longer` gives the length of the next round's turns. When memory
    /// runs out, the attempts are given up from the first on.
    pub fn take_turns<A>(
        self,
        attempts: &mut [&mut dyn Attempt<A>],
        mut length: u64,
        longer: fn(u64) -> u64,
    ) -> Result<A> {
        let meter = self.meter;
        // The bytes that each attempt keeps, or `None` once it has been given up.
        let mut held = meter.scratch(attempts.len(), Some(0usize))?;
        let clear = |attempt: &mut dyn Attempt<A>, bytes: Option<usize>| {
            attempt.clear();
            meter.refund(bytes.unwrap_or(0));
        };
        while let Some(first) = held.iter().position(Option::is_some) {
            let mut lacks_memory = false;
            for (number, attempt) in attempts.iter_mut().enumerate() {
                let Some(bytes) = held[number] else { continue };
                let before = meter.left();
                let outcome = attempt.resume(length);
                let bytes = bytes.saturating_add(before).saturating_sub(meter.left());
                held[number] = Some(bytes);
                let outcome = match outcome {
                    Err(Error::MemoryLimit) if attempt.survives_lack_of_memory() => {
                        lacks_memory = true;
                        Outcome::Unfinished
                    }
                    // With most of the memory already, a new start would end in the same way.
                    Err(Error::MemoryLimit)
                        if held.iter().flatten().sum::<usize>() - bytes <= bytes / 2 =>
                    {
                        Outcome::GivenUp
                    }
                    Err(Error::MemoryLimit) => {
                        lacks_memory = true;
                        Outcome::StartsAgain
                    }
                    outcome => outcome?,
                };
                match outcome {
                    Outcome::Answer(answer) => return Ok(answer),
                    Outcome::Unfinished => {}
                    Outcome::StartsAgain => clear(*attempt, held[number].replace(0)),
                    Outcome::GivenUp => clear(*attempt, held[number].take()),
                }
                meter.work.check_deadline()?;
            }
            if lacks_memory {
                clear(attempts[first], held[first].take());
            } else {
                length = longer(length);
            }
        }
        Err(Error::MemoryLimit)
    }
}
