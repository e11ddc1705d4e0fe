//! Powers.

use super::binary::Operation;
use crate::algebra::route::Router;
use crate::base::bounds::MAX_EXPONENT;
use crate::base::error::{Error, Result};
use crate::ideal::Presentation;

impl Router<'_> {
    pub fn power(self, ideal: &Presentation, exponent: u64) -> Result<Presentation> {
        let meter = self.meter;
        if exponent == 0 {
            return Presentation::unit(ideal.nvars(), meter);
        }
        // The power of the first generator is a minimal generator.
        let raise = |e: u32| u64::from(e).saturating_mul(exponent);
        if ideal.first_generator(meter)?.iter().any(|&e| raise(e as u32) > MAX_EXPONENT as u64) {
            return Err(Error::ExponentTooLarge);
        }
        if self.attempt(u64::MAX, || ideal.generators_up_to(1, meter))?.is_some() {
            return self.map(ideal, &|_, e| raise(e) as u32);
        }
        (1..exponent).try_fold(self.map(ideal, &|_, e| e)?, |so_far, _| {
            meter.replace(so_far, |so_far| self.combine(Operation::Product, so_far, ideal))
        })
    }
}
