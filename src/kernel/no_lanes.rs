//! Stands in for the vector kernel on processors that have none.

use crate::Result;
use crate::exponent::Batch;
use crate::store::Layers;

pub(crate) enum Lanes {}

impl Lanes {
    pub fn supported() -> bool {
        false
    }

    pub fn new(_: &Layers) -> Option<Self> {
        None
    }

    pub fn bytes(&self) -> usize {
        match *self {}
    }

    pub fn contains_many<E>(&self, _: Batch<'_, E>, _: &mut [u8]) -> Result<()> {
        match *self {}
    }
}
