//! Answering a batch whose exponents have not been checked, without reading it twice.

use std::mem::MaybeUninit;

use super::output::{Output, cleared};
use crate::base::error::Result;
use crate::base::exponent::{Batch, Exponent, check_range};

/// The queries that step at once.
pub(crate) const LANES: usize = 64;

/// The answers that wait on the stack until their exponents have proved valid.
const HELD: usize = 4096;

/// Writes `out` only if all the exponents are valid. `answer` tells whether those that it got are;
/// it gets `LANES` queries at least, if the batch has so many.
#[inline(always)]
pub(super) fn all_or_none<E: Exponent>(
    batch: Batch<'_, E>,
    mut out: Output<'_, u8>,
    answer: impl Fn(Batch<'_, E>, &mut [u8]) -> bool,
) -> Result<()> {
    let first = match batch.count {
        ..LANES => 0,
        count @ ..=HELD => count,
        _ => HELD - LANES,
    };
    let (head, tail) = batch.split_at(first);
    check_range(tail.exps)?;
    if first > 0 {
        let mut room = [MaybeUninit::uninit(); HELD];
        let held = cleared(&mut room, first);
        if !answer(head, held) {
            return check_range(head.exps);
        }
        out.write(0, held);
    }
    if tail.count > 0 {
        answer(tail, out.cleared_from(first));
    }
    Ok(())
}

/// Answers the queries one after another. `contains` gives `None` for an invalid one.
#[inline(always)]
pub(super) fn one_by_one<E: Exponent>(
    batch: Batch<'_, E>,
    out: &mut [u8],
    contains: impl Fn(&[E]) -> Option<bool>,
) -> bool {
    for (exps, answer) in batch.exps.chunks_exact(batch.nvars).zip(out) {
        let Some(found) = contains(exps) else { return false };
        *answer = found.into();
    }
    true
}
