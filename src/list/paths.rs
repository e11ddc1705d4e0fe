//! The paths of a diagram, whose labels a function turns into exponents.

use super::stream::Place;
use crate::base::error::Result;
use crate::store::{Layers, Walk};

pub(crate) struct Paths {
    pub layers: Layers,
    pub exponent_of: fn(u32) -> u32,
    walk: Walk,
}

impl Paths {
    pub fn new(layers: Layers, exponent_of: fn(u32) -> u32) -> Result<Self> {
        Ok(Self { walk: layers.walk()?, layers, exponent_of })
    }

    pub(super) fn try_clone(&self) -> Result<Self> {
        Ok(Self { layers: self.layers.try_clone()?, walk: self.walk.try_clone()?, ..*self })
    }

    #[inline]
    pub(super) fn advance(&mut self, Place { variables, exps }: Place<'_>) -> bool {
        let exponent_of = self.exponent_of;
        self.walk.advance(&self.layers, |local, label| {
            exps[variables[local]] = exponent_of(label) as i32
        })
    }
}
