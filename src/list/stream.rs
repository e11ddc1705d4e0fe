//! Lists that are computed while they are read.

use std::panic::{RefUnwindSafe, UnwindSafe};

use crate::base::error::Result;
use crate::base::integer::Integer;
use crate::base::meter::Meter;
use crate::base::work::Work;

/// Where a source puts its exponents.
pub(crate) struct Place<'a> {
    pub variables: &'a [usize],
    pub exps: &'a mut [i32],
}

impl Place<'_> {
    /// Sets the source's first variables.
    #[inline]
    pub fn fill(&mut self, exps: impl Iterator<Item = i32>) {
        self.variables.iter().zip(exps).for_each(|(&variable, e)| self.exps[variable] = e);
    }
}

pub(crate) trait Stream: Send + Sync + UnwindSafe + RefUnwindSafe {
    /// Writes the next vector, if there is one. After an interruption, it goes on where it stopped.
    fn advance(&mut self, place: Place<'_>, work: &Work) -> Result<bool>;

    fn total(&self) -> &Integer;

    fn try_clone(&self, meter: &Meter) -> Result<Box<dyn Stream>>;
}

/// `Box::new` would abort when memory runs out. A vector's memory can be reserved, and becomes a
/// box of an array.
pub(crate) fn boxed_stream<S: Stream + 'static>(
    stream: S,
    meter: &Meter,
) -> Result<Box<dyn Stream>> {
    let array: Option<Box<[S; 1]>> = meter.collect([stream].into_iter())?.try_into().ok();
    Ok(array.expect("the vector has one element"))
}

impl<S: Stream> Stream for [S; 1] {
    fn advance(&mut self, place: Place<'_>, work: &Work) -> Result<bool> {
        self[0].advance(place, work)
    }

    fn total(&self) -> &Integer {
        self[0].total()
    }

    fn try_clone(&self, meter: &Meter) -> Result<Box<dyn Stream>> {
        self[0].try_clone(meter)
    }
}
