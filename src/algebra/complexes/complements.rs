//! The facets are the complements of the minimal primes, and may be too many to store.

use crate::base::error::Result;
use crate::base::integer::Integer;
use crate::base::meter::Meter;
use crate::base::work::Work;
use crate::list::{Monomials, Place, Source, Stream, boxed_stream};

struct Complements(Monomials, Integer);

pub(super) fn complements(sets: Monomials, meter: &Meter) -> Result<Monomials> {
    let nvars = sets.nvars();
    let total = sets.total()?;
    Monomials::of(nvars, Source::Stream(boxed_stream(Complements(sets, total), meter)?))
}

impl Stream for Complements {
    fn advance(&mut self, mut place: Place<'_>, work: &Work) -> Result<bool> {
        let next = self.0.advance_under(work)?;
        Ok(next.map(|set| place.fill(set.iter().map(|entry| 1 - entry))).is_some())
    }

    fn total(&self) -> &Integer {
        &self.1
    }

    fn try_clone(&self, meter: &Meter) -> Result<Box<dyn Stream>> {
        boxed_stream(Self(self.0.try_clone()?, self.1.try_clone()?), meter)
    }
}
