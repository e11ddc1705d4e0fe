//! The primes of a computation over the rationals.

use hashbrown::HashTable;

use crate::base::error::Result;
use crate::base::hash::mix;
use crate::base::meter::{HeapBytes, Meter};
use crate::base::options::SolveOptions;
use crate::base::prime::Prime;
use crate::bases::call::{Call, SolveCounts};

/// Distinct primes, drawn at random from the greatest 30 million below 2^31.
pub(super) struct Primes {
    rng: fastrand::Rng,
    drawn: HashTable<u32>,
}

impl Primes {
    pub fn new(seed: u64) -> Self {
        Self { rng: fastrand::Rng::with_seed(seed), drawn: HashTable::new() }
    }

    pub fn next(&mut self, meter: &Meter) -> Result<Prime> {
        let hash = |&value: &u32| mix(0, value.into());
        meter.uncharged(|| meter.reserve_table(&mut self.drawn, 1, hash))?;
        loop {
            meter.work.spend(256)?;
            let value = self.rng.u32(1_500_000_000..1 << 31) | 1;
            match Prime::new(value.into()) {
                Ok(prime) if self.drawn.find(hash(&value), |&other| other == value).is_none() => {
                    self.drawn.insert_unique(hash(&value), value, hash);
                    return Ok(prime);
                }
                _ => {}
            }
        }
    }

    /// The result of a call at the first prime that gives one.
    pub fn until_lucky<T: HeapBytes>(
        &mut self,
        options: &SolveOptions<'_>,
        meter: &Meter,
        solve: impl Fn(&Call<'_>) -> Result<Option<T>>,
    ) -> Result<(T, Prime, SolveCounts)> {
        loop {
            let call = Call::new(self.next(meter)?, options, meter);
            if let Some(found) = meter.scope(|| solve(&call))? {
                return Ok((found, call.prime, call.counts.get()));
            }
        }
    }
}
