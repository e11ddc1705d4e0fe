//! A graded piece as a list: the walks of its summands, one after another.

use super::lattice_walk::LatticeWalk;
use crate::base::bounds::MAX_EXPONENT;
use crate::base::error::{Error, Result};
use crate::base::integer::Integer;
use crate::base::meter::Meter;
use crate::base::work::Work;
use crate::list::{Place, Stream, boxed_stream};

pub(super) struct PieceStream {
    pub total: Integer,
    /// Each walk, with its shift and the number of monomials that it has yet to give.
    pub walks: Vec<(LatticeWalk, Vec<i32>, usize)>,
}

impl Stream for PieceStream {
    fn total(&self) -> &Integer {
        &self.total
    }

    fn try_clone(&self, meter: &Meter) -> Result<Box<dyn Stream>> {
        let mut walks = meter.with_capacity(self.walks.len())?;
        for (walk, shift, left) in &self.walks {
            walks.push((walk.try_clone(meter)?, meter.copied(shift)?, *left));
        }
        boxed_stream(Self { total: self.total.try_clone()?, walks }, meter)
    }

    fn advance(&mut self, mut place: Place<'_>, work: &Work) -> Result<bool> {
        while let Some((walk, shift, left)) = self.walks.last_mut() {
            if let Some(exponents) = if *left > 0 { walk.advance(work)? } else { None } {
                *left -= 1;
                let shifted =
                    || exponents.iter().zip(&*shift).map(|(e, &s)| e.saturating_add(s.into()));
                if shifted().fold(0, |all, e| all | e) > MAX_EXPONENT.into() {
                    return Err(Error::ExponentTooLarge);
                }
                place.fill(shifted().map(|e| e as i32));
                return Ok(true);
            }
            self.walks.pop();
        }
        Ok(false)
    }
}
