//! Processors for which there are no kernels of their own.

use super::Baseline;
use crate::base::exponent::{Exponent, is_below, union};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Cpu {
    Baseline(Baseline),
}

macro_rules! each_unit {
    ($cpu:expr, $unit:ident => $body:expr) => {{
        let $crate::kernel::Cpu::Baseline($unit) = $cpu;
        $body
    }};
}
pub(crate) use each_unit;

impl Cpu {
    #[inline(always)]
    pub fn best() -> Self {
        Self::Baseline(Baseline)
    }

    #[cfg(test)]
    pub fn all() -> Vec<Self> {
        vec![Self::best()]
    }
}

#[inline(always)]
pub(crate) fn prefetch(_: *const u8) {}

#[inline(always)]
pub(crate) fn all_below<E: Exponent>(exps: &[E], bound: u32) -> bool {
    is_below(union(exps), bound)
}
