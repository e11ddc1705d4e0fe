//! What stands in for the x86-64 kernels on other processors.

use super::columns::Block;
use super::scale::Octet;
use crate::base::exponent::{Batch, is_below, union};
use crate::store::Layers;
use crate::{Exponent, Result};

#[derive(Clone, Copy)]
pub(crate) struct Cpu;

#[inline(always)]
pub(crate) fn vectorised<T>(work: impl FnOnce(Cpu) -> T) -> T {
    work(Cpu)
}

#[inline(always)]
pub(super) fn prefetch_ahead<E>(_: &[E]) {}

#[inline(always)]
pub(super) fn all_below<E: Exponent>(exps: &[E], bound: u32) -> bool {
    is_below(union(exps), bound)
}

#[inline(always)]
pub(super) fn and(_: Cpu, a: Block, b: Block) -> Block {
    a.and(b)
}

#[inline(always)]
pub(super) fn rows_of(_: Cpu, octet: &Octet, exponents: [u32; 8]) -> [u32; 8] {
    octet.rows_of(exponents)
}

#[inline(always)]
pub(super) fn nonzero_words(_: Cpu, block: Block) -> u32 {
    block.nonzero_words()
}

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
