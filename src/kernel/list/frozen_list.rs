//! The first divisor in a frozen list of monomials, by whichever kernel suits their shape.

use std::mem::MaybeUninit;

use super::kernel::Kernel;
use super::rank_matrix::RankMatrix;
use super::row_selectors::{ByComparison, ByLookup, RowSelector};
use super::scan::Scan;
use crate::base::error::Result;
use crate::base::exponent::{Batch, Exponent, check_range, label};
use crate::base::meter::Meter;
use crate::kernel::batches::{all_or_none, one_by_one};
use crate::kernel::columns::COLUMNS;
use crate::kernel::labels::Labels;
use crate::kernel::output::{Output, cleared};
use crate::kernel::simd::{Cpu, Simd, with_frozen_kernel};

/// The most exponents that are copied to the stack.
const MAX_COPIED: usize = 1024;

/// Each gets code of its own, since choosing within a query would double its instructions.
enum Choice {
    Scan(Scan),
    ByComparison1(RankMatrix<ByComparison, 1>),
    ByComparison2(RankMatrix<ByComparison, 2>),
    ByComparison4(RankMatrix<ByComparison, 4>),
    ByLookup1(RankMatrix<ByLookup, 1>),
    ByLookup4(RankMatrix<ByLookup, 4>),
}

macro_rules! with_kernel {
    ($list_kernel:expr, $kernel:ident => $body:expr) => {
        match &$list_kernel.choice {
            Choice::Scan($kernel) => $body,
            Choice::ByComparison1($kernel) => $body,
            Choice::ByComparison2($kernel) => $body,
            Choice::ByComparison4($kernel) => $body,
            Choice::ByLookup1($kernel) => $body,
            Choice::ByLookup4($kernel) => $body,
        }
    };
}

pub(crate) struct FrozenList {
    cpu: Cpu,
    choice: Choice,
}

impl FrozenList {
    /// Every query reads a bit of each monomial, so for longer lists a tree is faster.
    pub(crate) const MAX_LEN: usize = 8192;

    /// The cheapest kernel, if a query takes under `budget` instructions. It takes at most
    /// `max_bytes`, and a fixed multiple of the monomials' own size.
    pub fn new(cpu: Cpu, monomials: &[&[i32]], budget: usize, max_bytes: usize) -> Option<Self> {
        let count = monomials.len();
        let nvars = monomials.first().filter(|_| cpu.has_frozen_kernels())?.len();
        let meter = &Meter::new(max_bytes.min((1 << 19) + 512 * count * nvars));
        let labels =
            &Labels::new(nvars, |v| monomials.iter().map(move |exps| exps[v]), meter).ok()?;
        let vectors = count.div_ceil(COLUMNS);
        let costs = [
            Scan::cost(labels, count),
            ByComparison::cost(labels, count, 1 + vectors),
            ByLookup::cost(labels, count, 1 + vectors),
        ];
        let affordable =
            (0..3).filter(|&at| nvars > 0 && costs[at].is_some_and(|cost| cost <= budget));
        let choice = match (affordable.min_by_key(|&at| costs[at])?, vectors) {
            (0, _) => Scan::new(nvars, monomials, meter).map(Choice::Scan),
            (1, 1) => RankMatrix::new(labels, monomials, meter).map(Choice::ByComparison1),
            (1, 2) => RankMatrix::new(labels, monomials, meter).map(Choice::ByComparison2),
            (1, _) => RankMatrix::new(labels, monomials, meter).map(Choice::ByComparison4),
            (_, 1) => RankMatrix::new(labels, monomials, meter).map(Choice::ByLookup1),
            (_, _) => RankMatrix::new(labels, monomials, meter).map(Choice::ByLookup4),
        };
        Some(Self { cpu, choice: choice.ok()? })
    }

    /// The queries to wait for. Without this kernel, they take about as long as building it.
    pub fn delay(len: usize) -> usize {
        1024 + 2 * len
    }

    pub fn bytes(&self) -> usize {
        with_kernel!(self, kernel => kernel.bytes())
    }

    /// A position in the list, if there is a divisor. The outer `None` leaves the query to the
    /// caller: it is invalid, or long and not of `i32`. Its length must be right.
    #[inline(always)]
    pub fn first<E: Exponent>(&self, exps: &[E]) -> Option<Option<usize>> {
        if const { size_of::<E>() == size_of::<i32>() } {
            return with_kernel!(self, kernel => with_frozen_kernel!(self.cpu, simd => kernel.first::<E, false>(simd, exps)));
        }
        // A copy is quick, and spares each kernel two more versions.
        let mut room = [MaybeUninit::uninit(); MAX_COPIED];
        check_range(exps).ok().filter(|()| exps.len() <= MAX_COPIED)?;
        let copy = cleared(&mut room, exps.len());
        copy.iter_mut().zip(exps).for_each(|(slot, &exponent)| *slot = label(exponent) as i32);
        self.first::<i32>(copy)
    }

    /// `None` if the monomial is invalid. Its length must be right.
    #[inline(always)]
    pub fn contains<E: Exponent>(&self, exps: &[E]) -> Option<bool> {
        with_kernel!(self, kernel => with_frozen_kernel!(self.cpu, simd => has_divisor(kernel, simd, exps)))
    }

    /// Checks the exponents, and writes `out` only if all are valid.
    pub fn contains_many<E: Exponent>(
        &self,
        batch: Batch<'_, E>,
        out: Output<'_, u8>,
    ) -> Result<()> {
        all_or_none(batch, out, |batch, out| {
            // Only `i32` has a loop within each kernel. The other widths call it for each query.
            if const { size_of::<E>() != size_of::<i32>() } {
                return one_by_one(batch, out, |exps| self.contains(exps));
            }
            with_kernel!(self, kernel => with_frozen_kernel!(self.cpu, simd => {
                one_by_one(batch, out, #[inline(always)] |exps| has_divisor(kernel, simd, exps))
            }))
        })
    }
}

#[inline(always)]
fn has_divisor<E: Exponent>(kernel: &impl Kernel, simd: impl Simd, exps: &[E]) -> Option<bool> {
    Some(kernel.first::<E, true>(simd, exps)?.is_some())
}
