//! The syzygy, Koszul and rewriter criteria, and the choice of reducers. All of it follows from the
//! basis, and `catch_up` can be repeated after a failure.

use std::ops::Range;

use super::basis::Basis;
use super::choices::RewriteOrder;
use super::tally::{Criterion, Tally, Test};
use crate::base::error::Result;
use crate::base::meter::{Meter, bytes_of};
use crate::index::DivisorIndex;

/// What is known of one signature index.
struct Component {
    syzygies: DivisorIndex,
    /// The signatures of its elements. The first divisor of a signature is its canonical rewriter.
    rewriters: DivisorIndex,
}

pub(super) struct Criteria {
    /// Under position over term, the indices below this are finished. Otherwise it is 0.
    pub first_open: u32,
    /// The leading monomials of the finished indices, the earliest first.
    finished: DivisorIndex,
    /// The leading monomials of the other indices, by the signatures that their multiples have in one column.
    open: DivisorIndex,
    /// One for each index from `first_open` on that has begun.
    components: Vec<Component>,
    /// How many elements are in `finished` or `open`, how many in the rewriters, and how many syzygies.
    reducers_seen: u32,
    rewriters_seen: u32,
    syzygies_seen: usize,
    pub tally: Tally,
}

impl Criteria {
    /// The criteria at the start of an index. `finished` lists the elements that stay from earlier ones.
    pub fn new(
        basis: &Basis,
        first_open: u32,
        finished: &[u32],
        tally: Tally,
        meter: &Meter,
    ) -> Result<Self> {
        let mut criteria = Self {
            first_open,
            finished: DivisorIndex::new(basis.nvars, 0)?,
            open: DivisorIndex::new(basis.nvars, basis.nvars + 2)?,
            components: Vec::new(),
            reducers_seen: 0,
            rewriters_seen: 0,
            syzygies_seen: 0,
            tally,
        };
        for &element in finished {
            meter.work.spend(criteria.finished.query_price())?;
            criteria.finished.insert_under(basis.leading(element), &[], element.into(), meter)?;
        }
        Ok(criteria)
    }

    /// Goes on to the index `first_open`, where the indices before it have added at most this one element.
    pub fn finish_with(
        &mut self,
        basis: &Basis,
        first_open: u32,
        added: Option<u32>,
        meter: &Meter,
    ) -> Result<()> {
        let open = DivisorIndex::new(basis.nvars, basis.nvars + 2)?;
        meter.work.spend(self.finished.query_price())?;
        if let Some(element) = added {
            self.finished.insert_under(basis.leading(element), &[], element.into(), meter)?;
        }
        (self.first_open, self.open) = (first_open, open);
        self.components.clear();
        // The tree of a new index has its input.
        self.rewriters_seen = 0;
        Ok(())
    }

    pub fn is_reducible_by_finished(&self, monomial: &[i32]) -> Result<bool> {
        Ok(self.finished.any(monomial)?.is_some())
    }

    pub fn bytes(&self) -> usize {
        let components =
            self.components.iter().map(|part| part.syzygies.bytes() + part.rewriters.bytes());
        self.finished.bytes()
            + self.open.bytes()
            + bytes_of(&self.components)
            + components.sum::<usize>()
    }

    pub fn catch_up(&mut self, basis: &Basis, meter: &Meter) -> Result<()> {
        let nvars = basis.nvars;
        let by_position = basis.is_by_position();
        let begun = if by_position {
            self.first_open..basis.inputs.min(self.first_open + 1)
        } else {
            0..basis.inputs
        };
        let key_len = match basis.rewrite_order {
            RewriteOrder::Ratio => nvars + 2,
            RewriteOrder::Add => 1,
            RewriteOrder::Tree => 0,
            RewriteOrder::Key => basis.key_len() + 1,
        };
        while self.components.len() < begun.len() {
            let rewriters = DivisorIndex::new(nvars, key_len)?;
            meter.push(
                &mut self.components,
                Component { syzygies: DivisorIndex::new(nvars, 0)?, rewriters },
            )?;
        }
        for (number, &index) in basis.syzygy_indices.iter().enumerate().skip(self.syzygies_seen) {
            if begun.contains(&index) {
                let of_index = &mut self.components[(index - begun.start) as usize].syzygies;
                meter.work.spend(of_index.query_price())?;
                of_index.insert_under(basis.syzygy(number), &[], number as u64, meter)?;
            }
            self.syzygies_seen += 1;
        }
        let mut key = meter.with_capacity(key_len.max(nvars + 2))?;
        let mut ratio = meter.scratch(nvars, 0)?;
        for element in self.reducers_seen..basis.len() {
            if element >= basis.inputs && begun.contains(&basis.index(element)) {
                meter.work.spend(self.open.query_price())?;
                let exponents = basis.signature(element).iter().zip(basis.leading(element));
                ratio.iter_mut().zip(exponents).for_each(|(slot, (s, l))| *slot = s - l);
                key.resize(nvars + 2, 0);
                basis.write_key((basis.index(element), &ratio), &mut key);
                self.open.insert_under(basis.leading(element), &key, element.into(), meter)?;
            }
            self.reducers_seen += 1;
        }
        if basis.rewrite_order == RewriteOrder::Tree {
            return self.order_by_descent(basis, begun, meter);
        }
        for element in self.rewriters_seen..basis.len() {
            if element >= basis.inputs && begun.contains(&basis.index(element)) {
                key.clear();
                match basis.rewrite_order {
                    RewriteOrder::Ratio => key.extend(basis.ratio_key(element)),
                    RewriteOrder::Key => key.extend(basis.key(element)),
                    RewriteOrder::Add | RewriteOrder::Tree => {}
                }
                // Among equal keys, the latest element wins.
                key.push(-(element as i32));
                self.components[(basis.index(element) - begun.start) as usize]
                    .rewriters
                    .insert_under(basis.signature(element), &key, element.into(), meter)?;
            }
            self.rewriters_seen += 1;
        }
        Ok(())
    }

    /// Under `RewriteOrder::Tree`, an element yields to those that were reduced from its multiples,
    /// and those to each other by their ratios. That is the post-order of the tree of parents.
    fn order_by_descent(&mut self, basis: &Basis, begun: Range<u32>, meter: &Meter) -> Result<()> {
        if self.rewriters_seen == basis.len() {
            return Ok(());
        }
        let parent = |element: u32| basis.records[element as usize].parent;
        let by_parent = meter.order_by(basis.records.len(), &|a, b| {
            let ratios = || basis.ratio_key(a).cmp(basis.ratio_key(b));
            parent(a).cmp(&parent(b)).then_with(ratios).then(a.cmp(&b))
        })?;
        let first_child =
            |element: u32| by_parent.partition_point(|&other| parent(other) < element);
        let mut has_changed = meter.filled(basis.inputs as usize, false)?;
        (self.rewriters_seen..basis.len())
            .for_each(|new| has_changed[basis.index(new) as usize] = true);
        let mut path = Vec::new();
        for input in begun.filter(|&input| has_changed[input as usize]) {
            let mut rewriters = DivisorIndex::new(basis.nvars, 0)?;
            meter.push(&mut path, (input, first_child(input)))?;
            while let Some((element, next)) = path.pop() {
                if let Some(&child) = by_parent.get(next).filter(|&&other| parent(other) == element)
                {
                    meter.extend(&mut path, &[(element, next + 1), (child, first_child(child))])?;
                } else {
                    meter.work.spend(rewriters.query_price())?;
                    rewriters.insert_under(basis.signature(element), &[], element.into(), meter)?;
                }
            }
            self.components[(input - self.first_open) as usize].rewriters = rewriters;
        }
        self.rewriters_seen = basis.len();
        Ok(())
    }

    fn component(&self, index: u32) -> Option<&Component> {
        self.components.get(index.wrapping_sub(self.first_open) as usize)
    }

    /// A leading monomial that divides a signature of an open index, and whose Koszul syzygy with that index's
    /// input leads in that index. Where indices come first, that is one of an earlier index.
    #[inline]
    pub fn koszul_divisor<'a>(
        &self,
        basis: &'a Basis,
        index: u32,
        signature: &[i32],
    ) -> Result<Option<&'a [i32]>> {
        let found = self.tally.count(Test::Koszul, || {
            if basis.is_by_position() {
                self.finished.any(signature)
            } else {
                self.open.best(signature)
            }
        })?;
        Ok(found
            .map(|id| id as u32)
            .filter(|&element| {
                if basis.is_index_first() {
                    basis.index(element) < index
                } else {
                    basis.has_lesser_ratio(element, index)
                }
            })
            .map(|element| basis.leading(element)))
    }

    /// Whether the Koszul syzygy of an element and any other has a signature that divides this multiple of the
    /// element's. `signature` is overwritten.
    pub fn has_koszul_partner(
        &self,
        basis: &Basis,
        element: u32,
        signature: &mut [i32],
    ) -> Result<bool> {
        signature
            .iter_mut()
            .zip(basis.signature(element))
            .for_each(|(multiplier, own)| *multiplier -= own);
        let found = self.tally.count(Test::Koszul, || self.open.best(signature))?;
        Ok(found.is_some_and(|other| basis.has_lesser_ratio(other as u32, element)))
    }

    /// The signature of a known syzygy that divides this one.
    #[inline]
    pub fn syzygy_divisor<'a>(
        &self,
        basis: &'a Basis,
        index: u32,
        signature: &[i32],
    ) -> Result<Option<&'a [i32]>> {
        let Some(of_index) = self.component(index).filter(|of_index| !of_index.syzygies.is_empty())
        else {
            return Ok(None);
        };
        Ok(self
            .tally
            .count(Test::Syzygy, || of_index.syzygies.any(signature))?
            .map(|number| basis.syzygy(number as usize)))
    }

    /// A syzygy or a Koszul divisor, which shows that a row with this signature would reduce to zero.
    #[inline]
    pub fn rejecting_divisor<'a>(
        &self,
        basis: &'a Basis,
        index: u32,
        signature: &[i32],
    ) -> Result<Option<(Criterion, &'a [i32])>> {
        if let Some(divisor) = self.koszul_divisor(basis, index, signature)? {
            return Ok(Some((Criterion::Koszul, divisor)));
        }
        Ok(self
            .syzygy_divisor(basis, index, signature)?
            .map(|divisor| (Criterion::Syzygy, divisor)))
    }

    /// Whether a multiple of an element of an open index is the one that stands for its signature.
    #[inline]
    pub fn is_canonical(&self, basis: &Basis, element: u32, signature: &[i32]) -> Result<bool> {
        Ok(self.rewriter(basis.index(element), signature)? == Some(element))
    }

    /// The element that stands for a signature of an open index. An input does so only while no other can.
    #[inline]
    pub fn rewriter(&self, index: u32, signature: &[i32]) -> Result<Option<u32>> {
        let Some(of_index) = self.component(index) else { return Ok(None) };
        let found = self.tally.count(Test::Rewriter, || of_index.rewriters.best(signature))?;
        Ok(Some(found.map_or(index, |id| id as u32)))
    }

    /// The earliest divisor of a finished index. Failing that, the multiple with the least signature
    /// that no criterion rejects. `signature` is a buffer.
    pub fn reducer(
        &self,
        basis: &Basis,
        monomial: &[i32],
        signature: &mut [i32],
    ) -> Result<Option<u32>> {
        if !self.finished.is_empty() {
            if let Some(id) = self.tally.count(Test::Reducer, || self.finished.best(monomial))? {
                return Ok(Some(id as u32));
            }
        }
        let mut is_usable = |element: u32| -> Result<bool> {
            basis.signature_at(element, monomial, signature);
            Ok(self.is_canonical(basis, element, signature)?
                && self.rejecting_divisor(basis, basis.index(element), signature)?.is_none())
        };
        let Some(best) = self.tally.count(Test::Reducer, || self.open.best(monomial))? else {
            return Ok(None);
        };
        if is_usable(best as u32)? {
            return Ok(Some(best as u32));
        }
        for id in
            self.tally.count(Test::Reducer, || self.open.divisors(monomial))?.into_iter().skip(1)
        {
            if is_usable(id as u32)? {
                return Ok(Some(id as u32));
            }
        }
        Ok(None)
    }
}
