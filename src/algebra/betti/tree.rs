//! The Mayer–Vietoris tree of Sáenz-de-Cabezón (AAECC 20, 2009).
//!
//! A node is an ideal. Each of its generators has a child: the intersection of that generator's
//! ideal with the one of the generators before it. The generators at depth `i` are the basis of the
//! `i`-th module of a free resolution, though not always of the minimal one.

use super::colons::Colons;
use crate::algebra::route::total_degree;
use crate::base::error::Result;
use crate::base::meter::{Meter, bytes_of};
use crate::base::table::{Table, last_variable_first};
use crate::list::{Fields, Packed, by_words};

/// Visits each generator of each node, with its depth from 1 and the node's generators up to it.
/// The visitor says whether to enter its child.
pub(super) type Visitor<'a> = &'a mut dyn FnMut(usize, &[u64]) -> Result<bool>;

pub(super) struct Tree<'a> {
    fields: Fields,
    /// The generators of the nodes on the path from the root.
    rows: Vec<u64>,
    /// Where each of those nodes starts.
    starts: Vec<usize>,
    colons: Option<&'a Colons>,
    meter: &'a Meter,
}

impl<'a> Tree<'a> {
    pub fn new(generators: &Packed, colons: Option<&'a Colons>, meter: &'a Meter) -> Result<Self> {
        let rows = meter.copied(&generators.rows)?;
        let starts = meter.filled(1, 0)?;
        Ok(Self { fields: generators.fields, rows, starts, colons, meter })
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.rows) + bytes_of(&self.starts)
    }

    /// When a turn has run out, the next call goes on with the same visit.
    pub fn visit(&mut self, visitor: Visitor<'_>) -> Result<()> {
        by_words!(self.fields.words, self.run(visitor))
    }

    fn run<const W: usize>(&mut self, visitor: Visitor<'_>) -> Result<()> {
        let fields = self.fields;
        let words = self.fields.words::<W>();
        while let Some(&start) = self.starts.last() {
            let end = self.rows.len();
            if start == end {
                self.starts.pop();
                continue;
            }
            let pivot = end - words;
            if !visitor(self.starts.len(), &self.rows[start..])? || pivot == start {
                self.rows.truncate(pivot);
                continue;
            }
            let partners = self
                .colons
                .filter(|_| self.starts.len() == 1)
                .map(|colons| colons.partners(pivot / words));
            let others = partners.map_or(pivot - start, |listed| listed.len() * words);
            self.meter.resize(&mut self.rows, end + others, 0)?;
            let (node, child) = self.rows.split_at_mut(end);
            let mut len = 0;
            let mut comparisons = 0;
            // Later generators are nearer to the pivot, so their lcms are likelier to be minimal.
            for at in (0..others / words).rev() {
                let other = &node
                    [partners.map_or(start + at * words, |listed| listed[at] as usize * words)..]
                    [..words];
                let (kept, lcm) = child[..len + words].split_at_mut(len);
                (0..words).for_each(|word| lcm[word] = fields.max(other[word], node[pivot + word]));
                comparisons += words + len / 2;
                if kept.chunks_exact(words).any(|known| fields.divides(known, lcm)) {
                    continue;
                }
                let mut to = 0;
                for from in (0..=len).step_by(words) {
                    if from == len
                        || !fields.divides(&child[len..][..words], &child[from..][..words])
                    {
                        (0..words).for_each(|word| child[to + word] = child[from + word]);
                        to += words;
                    }
                }
                len = to;
            }
            // The child replaces the pivot, in the order of its parent.
            child[..len].reverse();
            child[..len].chunks_exact_mut(words).for_each(<[u64]>::reverse);
            self.rows.copy_within(end..end + len, pivot);
            self.rows.truncate(pivot + len);
            self.meter.push(&mut self.starts, pivot)?;
            self.meter.work.spend(16 + 2 * comparisons)?;
        }
        Ok(())
    }
}

/// The generators by rising degree, and then reverse lexicographically. In that order a stable
/// ideal has linear quotients, and trees tend to be small.
pub(super) fn in_resolution_order(generators: &Table, meter: &Meter) -> Result<Table> {
    let degrees = meter.collect(generators.rows().map(total_degree))?;
    let order = meter.order_by(generators.len(), &|a, b| {
        let (a, b) = (a as usize, b as usize);
        degrees[a]
            .cmp(&degrees[b])
            .then_with(|| last_variable_first(&generators.row(a), &generators.row(b)))
    })?;
    let variables = meter.collect(0..generators.nvars())?;
    generators.select(order.into_iter().map(|row| row as usize), &variables, meter)
}
