//! Gebauer and Möller's criteria on a tree of boxes. Where a few variables have many exponents, the bit matrix would
//! compute its rows from all the elements at each step.

use super::components::Components;
use super::new_pairs::NewPairs;
use super::queue::Partner;
use crate::base::error::Result;
use crate::base::exponent::divides;
use crate::base::meter::{Meter, bytes_of};
use crate::base::sort::sort_positions;
use crate::index::{BoxTree, MAX_BOX_VARIABLES};
use crate::solver::leading_matrix::LeadingMatrix;

/// The elements, of which the redundant ones are retired.
pub(super) struct ElementBoxes {
    pub tree: BoxTree,
    /// The prepared element, and those that it makes redundant.
    pub new: Vec<i32>,
    pub multiples: Vec<u32>,
    minimal: Vec<u32>,
}

impl ElementBoxes {
    pub fn suits(matrix: &LeadingMatrix) -> bool {
        (2..=MAX_BOX_VARIABLES).contains(&matrix.computed_variables)
    }

    pub fn new(matrix: &LeadingMatrix, redundant: &[u32], meter: &Meter) -> Result<Self> {
        let mut tree = BoxTree::new(matrix.nvars);
        for element in 0..matrix.len {
            tree.reserve(meter)?;
            tree.push((0..matrix.nvars).map(|variable| matrix.exponent(element, variable)));
        }
        redundant.iter().for_each(|&element| tree.retire(element as usize));
        Ok(Self {
            tree,
            new: meter.filled(matrix.nvars, 0)?,
            multiples: Vec::new(),
            minimal: Vec::new(),
        })
    }

    pub fn try_clone(&self, meter: &Meter) -> Result<Self> {
        let tree = self.tree.try_clone(meter)?;
        let new = meter.copied(&self.new)?;
        Ok(Self { tree, new, multiples: Vec::new(), minimal: Vec::new() })
    }

    pub fn bytes(&self) -> usize {
        self.tree.bytes()
            + bytes_of(&self.new)
            + bytes_of(&self.multiples)
            + bytes_of(&self.minimal)
    }

    /// Finds the partners and the multiples of the prepared element, and makes room for it.
    pub fn find(
        &mut self,
        matrix: &LeadingMatrix,
        (components, component): (&Components, Option<u32>),
        weights: &[i64],
        found: &mut NewPairs,
        meter: &Meter,
    ) -> Result<()> {
        let Self { tree, new, multiples, minimal } = self;
        tree.reserve(meter)?;
        new.iter_mut()
            .enumerate()
            .for_each(|(variable, e)| *e = matrix.exponent(matrix.len, variable));
        let is_peer = |entry: Option<usize>| {
            entry.is_none_or(|candidate| components.of(candidate) == component)
        };
        tree.minimal_quotients(
            new,
            &|node| node.has_live && is_peer(node.entry()),
            minimal,
            meter,
        )?;
        found.has_proper_divisor = false;
        for &element in &*minimal {
            let exps = || tree.monomial(element as usize).iter().zip(&*new);
            // A later divisor would have made an equal element redundant, and an earlier one is the one found.
            found.has_proper_divisor |= exps().all(|(a, b)| a <= b) && exps().any(|(a, b)| a < b);
            if component.is_some() || exps().any(|(&a, &b)| a.min(b) > 0) {
                let degree = exps()
                    .zip(weights)
                    .map(|((a, b), weight)| i64::from(a - b).max(0) * weight)
                    .sum();
                found.partners.push(Partner { degree, element, is_single_step: false });
            }
        }
        multiples.clear();
        meter.reserve(multiples, matrix.len)?;
        tree.search(&[], &mut |node| {
            let may_have_one = node.has_live && is_peer(node.entry()) && divides(new, node.high);
            multiples.extend(node.entry().filter(|_| may_have_one).map(|entry| entry as u32));
            may_have_one
        });
        sort_positions(multiples, &|a, b| a.cmp(&b));
        Ok(())
    }

    pub fn commit(&mut self) {
        self.multiples.iter().for_each(|&element| self.tree.retire(element as usize));
        self.tree.push(self.new.iter().copied());
    }

    /// Whether an element from `from` on removes a waiting pair.
    pub fn drops(&self, components: &Components, [first, second]: [usize; 2], from: usize) -> bool {
        let a = self.tree.monomial(first);
        let b = self.tree.monomial(second);
        let mut is_dropped = false;
        self.tree.search(&[], &mut |node| {
            let sides = || node.low.iter().zip(a.iter().zip(b));
            let may_divide =
                !is_dropped && node.entries.end > from && sides().all(|(e, (a, b))| e <= a.max(b));
            is_dropped |= may_divide
                && node
                    .entry()
                    .is_some_and(|candidate| components.of(candidate) == components.of(second))
                && sides().any(|(e, (a, b))| e.max(a) < b)
                && sides().any(|(e, (a, b))| e.max(b) < a);
            may_divide
        });
        is_dropped
    }

    /// Of the live divisors of a monomial that have a key, the one with the least.
    pub fn least_divisor(
        &self,
        exponent: &dyn Fn(usize) -> i32,
        key: &dyn Fn(usize) -> Option<i64>,
    ) -> Option<u32> {
        let mut best = None::<(i64, usize)>;
        self.tree.search(&[], &mut |node| {
            let may_divide =
                node.has_live && node.low.iter().enumerate().all(|(v, &e)| e <= exponent(v));
            let candidate = node
                .entry()
                .filter(|_| may_divide)
                .and_then(|candidate| Some((key(candidate)?, candidate)));
            best = best.into_iter().chain(candidate).min();
            may_divide
        });
        best.map(|keyed| keyed.1 as u32)
    }
}
