//! The signatures and the leading monomials of the elements, and the signatures of the syzygies.

use super::choices::{ModuleOrder, RewriteOrder};
use crate::base::error::{Error, Result};
use crate::base::exponent::{check_length, divides, total_degree};
use crate::base::key_conflict::KeyConflict;
use crate::base::meter::{Meter, bytes_of};
use crate::solver::macaulay::NO_ROW;

/// With this bound on the elements, no exponent of a pair or of a reducer overflows.
const MAX_DEGREE: i64 = 1 << 29;

#[derive(Clone, Copy)]
pub(super) struct Record {
    pub index: u32,
    /// The element of the row that this one was reduced from. An input has `NO_ROW`.
    pub parent: u32,
    pub is_redundant: bool,
}

/// The inputs are the first elements, and each has its own number as its index.
pub(super) struct Basis {
    pub nvars: usize,
    pub order: ModuleOrder,
    pub rewrite_order: RewriteOrder,
    /// Under `RewriteOrder::Key`, the keys of the first `keyed` elements, back to back.
    keys: Vec<i32>,
    pub keyed: u32,
    pub inputs: u32,
    pub records: Vec<Record>,
    /// For each element, the monomial of its signature and then its leading monomial.
    monomials: Vec<i32>,
    pub syzygy_indices: Vec<u32>,
    syzygies: Vec<i32>,
}

fn check_degree(exps: &[i32]) -> Result<()> {
    let cause = Error::InvalidArgument("a signature run takes degrees up to 2^29");
    (total_degree(exps) <= MAX_DEGREE).then_some(()).ok_or(cause)
}

impl Basis {
    pub fn new(nvars: usize, order: ModuleOrder) -> Self {
        let rewrite_order = order.default_rewrite_order();
        Self {
            nvars,
            order,
            rewrite_order,
            keys: Vec::new(),
            keyed: 0,
            inputs: 0,
            records: Vec::new(),
            monomials: Vec::new(),
            syzygy_indices: Vec::new(),
            syzygies: Vec::new(),
        }
    }

    pub fn try_clone(&self, meter: &Meter) -> Result<Self> {
        Ok(Self {
            records: meter.copied(&self.records)?,
            monomials: meter.copied(&self.monomials)?,
            syzygy_indices: meter.copied(&self.syzygy_indices)?,
            keys: meter.copied(&self.keys)?,
            syzygies: meter.copied(&self.syzygies)?,
            ..*self
        })
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.records)
            + bytes_of(&self.monomials)
            + bytes_of(&self.syzygy_indices)
            + bytes_of(&self.syzygies)
            + bytes_of(&self.keys)
    }

    pub fn len(&self) -> u32 {
        self.records.len() as u32
    }

    /// Panics unless each element has its parent's index, a multiple of its signature, and a leading
    /// monomial that is no greater than that of the row that it was reduced from.
    pub fn assert_invariants(&self) {
        assert_eq!(self.monomials.len(), 2 * self.nvars * self.records.len());
        assert_eq!(self.syzygies.len(), self.nvars * self.syzygy_indices.len());
        for element in self.inputs..self.len() {
            let parent = self.records[element as usize].parent;
            assert!(parent < element && self.index(parent) == self.index(element));
            assert!(divides(self.signature(parent), self.signature(element)));
            assert!(self.ratio_key(element).le(self.ratio_key(parent)));
        }
    }

    pub fn is_by_position(&self) -> bool {
        self.order == ModuleOrder::PositionOverTerm
    }

    #[inline]
    pub fn index(&self, element: u32) -> u32 {
        self.records[element as usize].index
    }

    #[inline]
    pub fn signature(&self, element: u32) -> &[i32] {
        &self.monomials[2 * element as usize * self.nvars..][..self.nvars]
    }

    #[inline]
    pub fn leading(&self, element: u32) -> &[i32] {
        &self.monomials[(2 * element as usize + 1) * self.nvars..][..self.nvars]
    }

    #[inline]
    pub fn syzygy(&self, number: usize) -> &[i32] {
        &self.syzygies[number * self.nvars..][..self.nvars]
    }

    /// The elements that are neither inputs nor redundant.
    pub fn active(&self) -> impl Iterator<Item = u32> {
        (self.inputs..self.len()).filter(|&element| !self.records[element as usize].is_redundant)
    }

    /// Writes the signature of the multiple of `element` that cancels against `other`.
    #[inline]
    pub fn side(&self, element: u32, other: u32, out: &mut [i32]) {
        let factors = self.leading(element).iter().zip(self.leading(other));
        for ((out, signature), (multiplied, other)) in
            out.iter_mut().zip(self.signature(element)).zip(factors)
        {
            *out = signature + (other - multiplied).max(0);
        }
    }

    /// Writes the signature of the multiple of `element` that leads with `monomial`.
    #[inline]
    pub fn signature_at(&self, element: u32, monomial: &[i32], out: &mut [i32]) {
        let factors = monomial.iter().zip(self.leading(element));
        for ((out, signature), (all, divisor)) in
            out.iter_mut().zip(self.signature(element)).zip(factors)
        {
            *out = signature + all - divisor;
        }
    }

    /// A key that rises with the leading monomial over the signature, under degrevlex.
    pub fn ratio_key(&self, element: u32) -> impl Iterator<Item = i32> {
        let signature = self.signature(element);
        let leading = self.leading(element);
        let exponents = signature.iter().zip(leading).rev().map(|(s, l)| s - l);
        std::iter::once((total_degree(leading) - total_degree(signature)) as i32).chain(exponents)
    }

    /// The length of every key, which the first one fixes.
    pub fn key_len(&self) -> usize {
        self.keys.len().checked_div(self.keyed as usize).unwrap_or(0)
    }

    pub fn key(&self, element: u32) -> &[i32] {
        &self.keys[element as usize * self.key_len()..][..self.key_len()]
    }

    /// Gives a key to the first element that has none.
    pub fn push_key(&mut self, key: &[i32], meter: &Meter) -> Result<()> {
        if self.keyed > 0 {
            check_length(self.key_len(), key.len())?;
        }
        let parent = self.records[self.keyed as usize].parent;
        // An input only stands for its own signature, until it is reduced.
        if (self.inputs..NO_ROW).contains(&parent) && key > self.key(parent) {
            // The parent would go on standing for a signature that it no longer serves.
            if self.signature(parent) != self.signature(self.keyed) {
                return Err(Error::KeyAboveParent(KeyConflict::new(
                    [self.keyed, parent],
                    [key, self.key(parent)],
                )));
            }
            // The element serves all of its parent's signatures, so it takes its parent's place.
            meter.reserve(&mut self.keys, key.len())?;
            self.keys
                .extend_from_within(parent as usize * key.len()..(parent as usize + 1) * key.len());
        } else {
            meter.extend(&mut self.keys, key)?;
        }
        self.keyed += 1;
        Ok(())
    }

    /// Adds an element, unless `store_terms` fails. An input has no parent, and 1 as its signature.
    pub fn push(
        &mut self,
        parent: Option<u32>,
        [signature, leading]: [&[i32]; 2],
        meter: &Meter,
        store_terms: impl FnOnce() -> Result<u32>,
    ) -> Result<u32> {
        check_degree(signature).and(check_degree(leading))?;
        if self.len() == i32::MAX as u32 {
            return Err(Error::CountOverflow);
        }
        meter.reserve(&mut self.records, 1)?;
        meter.reserve(&mut self.monomials, 2 * self.nvars)?;
        let number = store_terms()?;
        let index = parent.map_or(number, |parent| self.index(parent));
        self.records.push(Record { index, parent: parent.unwrap_or(NO_ROW), is_redundant: false });
        self.monomials.extend(signature.iter().chain(leading));
        self.inputs += u32::from(parent.is_none());
        Ok(number)
    }

    pub fn push_syzygy(&mut self, index: u32, signature: &[i32], meter: &Meter) -> Result<()> {
        meter.reserve(&mut self.syzygy_indices, 1)?;
        meter.extend(&mut self.syzygies, signature)?;
        self.syzygy_indices.push(index);
        Ok(())
    }
}
