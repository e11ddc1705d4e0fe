//! Learning a computation once, and replaying it.

use libc::size_t;

use super::boundary::{boxed, create, output, present, release, result};
use super::macaulay::{mdd_order_block, order_blocks};
use super::solve::{mdd_system, system_of};
use super::solve_options::{mdd_solve_options, with_options};
use crate::bases::{PolynomialBasis, Trace};

/// As `mdd_groebner_basis`, and also stores the trace of the computation in `*trace`. Free that with
/// `mdd_trace_free`, and `*out` with `mdd_basis_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_trace_learn(
    system: Option<&mdd_system>,
    order: *const mdd_order_block,
    nblocks: size_t,
    options: Option<&mdd_solve_options>,
    trace: *mut *mut Trace,
    out: *mut *mut PolynomialBasis,
) -> i32 {
    output(out, || {
        let (system, order, trace) =
            (system_of(system)?, order_blocks(order, nblocks)?, result!(trace)?);
        let (learnt, basis) = with_options(options, |options| system.learn(&order, options))?;
        let basis = boxed(basis)?;
        trace.write(boxed(learnt).inspect_err(|_| release(basis))?);
        Ok(basis)
    })
}

/// Makes the reduced basis of a system like the one that was learnt, at any prime. It returns
/// MDD_ERROR_TRACE_MISFIT if the system has other monomials, or if a coefficient that the computation divides
/// by vanishes. Free the result with `mdd_basis_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_trace_replay(
    trace: Option<&Trace>,
    system: Option<&mdd_system>,
    options: Option<&mdd_solve_options>,
    out: *mut *mut PolynomialBasis,
) -> i32 {
    create(out, || {
        let (trace, system) = (present!(trace)?, system_of(system)?);
        with_options(options, |options| trace.replay(&system, options))
    })
}

/// Stores the heap memory that a trace uses.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_trace_bytes(trace: Option<&Trace>, out: *mut size_t) -> i32 {
    output(out, || Ok(present!(trace)?.bytes()))
}

/// Frees a trace.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_trace_free(trace: *mut Trace) {
    release(trace);
}
