//! The choice of a vector unit at run time.

mod operations;

#[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
#[path = "x86.rs"]
pub(crate) mod arch;
#[cfg(all(target_arch = "aarch64", target_endian = "little", not(feature = "portable")))]
#[path = "neon.rs"]
pub(crate) mod arch;
#[cfg(any(
    feature = "portable",
    not(any(target_arch = "x86_64", all(target_arch = "aarch64", target_endian = "little")))
))]
#[path = "portable.rs"]
pub(crate) mod arch;

pub(crate) use arch::Cpu;
pub(super) use arch::all_below;
pub(crate) use arch::prefetch;
use operations::BASELINE_HAS_FROZEN_KERNELS;
pub(crate) use operations::{Baseline, INTS, Quarter, Simd, Vector};

/// Evaluates a body with the [`Simd`] value of a [`Cpu`], in code compiled for that unit. Only what
/// is inlined into the body benefits. Four variables may be named, to pass them in registers.
macro_rules! with_simd {
    ($cpu:expr, $simd:ident, $($argument:ident),+ => $body:expr) => {
        $crate::kernel::simd::arch::each_unit!($cpu, unit => $crate::kernel::Simd::run_on(
            unit,
            $($argument,)+
            #[inline(always)]
            |$simd, $($argument),+| $body
        ))
    };
    ($cpu:expr, $simd:ident => $body:expr) => {
        $crate::kernel::simd::arch::each_unit!($cpu, unit => $crate::kernel::Simd::run(
            unit,
            #[inline(always)]
            |$simd| $body
        ))
    };
}
pub(crate) use with_simd;

/// Dispatches to the kernels of frozen ideals, on a `Cpu` that [has them](Cpu::has_frozen_kernels).
macro_rules! with_frozen_kernel {
    ($cpu:expr, $simd:ident => $body:expr) => {
        $crate::kernel::simd::arch::each_unit!($cpu, unit => $crate::kernel::Simd::run_frozen_kernel(
            unit,
            #[inline(always)]
            |$simd| $body
        ))
    };
}
pub(crate) use with_frozen_kernel;

impl Cpu {
    pub fn has_frozen_kernels(self) -> bool {
        BASELINE_HAS_FROZEN_KERNELS || self.table_length().is_some()
    }

    /// The entries that one look-up reaches. Without such an instruction, only tests look up.
    pub(super) fn table_length(self) -> Option<usize> {
        fn of<S: Simd>(_: S) -> Option<usize> {
            (S::HAS_LOOK_UP || cfg!(test)).then_some(S::TABLE)
        }
        arch::each_unit!(self, unit => of(unit))
    }
}

/// Callers often sweep a table of monomials, faster than the processor fetches it unaided.
#[inline(always)]
pub(super) fn prefetch_ahead<E>(exps: *const E) {
    prefetch(exps.cast::<u8>().wrapping_add(1024));
}
