//! A kd-tree of bounding boxes, for many monomials in few variables. Beyond divisors and multiples, it
//! finds the minimal generators of a colon ideal without looking at most of the monomials.
//!
//! Entries count from 0. Their leaves fall into runs as the bits of their number do, and each run is a
//! balanced tree. So an entry is sorted again only when its run doubles.

use std::ops::Range;

use crate::base::error::Result;
use crate::base::exponent::divides;
use crate::base::meter::{Meter, bytes_of};
use crate::base::sort::select_word;
use crate::base::table::Table;
use crate::base::threshold;

const LEAF: usize = 8;

/// With more variables, the boxes overlap too much. With fewer entries, a scan is as fast.
pub(crate) const MAX_BOX_VARIABLES: usize = 5;
const MIN_BOX_ENTRIES: usize = threshold(256);

#[derive(Default)]
pub(crate) struct BoxTree {
    nvars: usize,
    exps: Vec<i32>,
    is_retired: Vec<bool>,
    /// The entries in the order of the leaves, in the low halves.
    order: Vec<u64>,
    positions: Vec<u32>,
    /// The least and the greatest exponents of the node over the leaves `a..b`, at `a + b - 1`.
    bounds: Vec<i32>,
    /// For each node, how many of its entries are not retired.
    live: Vec<u32>,
}

/// Some entries, or one.
pub(crate) struct Node<'a> {
    pub low: &'a [i32],
    pub high: &'a [i32],
    pub has_live: bool,
    /// The range that holds all the node's entries.
    pub entries: Range<usize>,
}

impl Node<'_> {
    pub fn entry(&self) -> Option<usize> {
        (self.entries.len() == 1).then_some(self.entries.start)
    }
}

impl BoxTree {
    pub fn new(nvars: usize) -> Self {
        Self { nvars, ..Self::default() }
    }

    pub fn of(table: &Table, meter: &Meter) -> Result<Self> {
        let mut tree = Self::new(table.nvars());
        for row in table.rows() {
            tree.reserve(meter)?;
            tree.push(row.iter().copied());
        }
        Ok(tree)
    }

    pub fn suits(table: &Table) -> bool {
        table.len() >= MIN_BOX_ENTRIES && table.nvars() <= MAX_BOX_VARIABLES
    }

    pub fn try_clone(&self, meter: &Meter) -> Result<Self> {
        Ok(Self {
            nvars: self.nvars,
            exps: meter.copied(&self.exps)?,
            is_retired: meter.copied(&self.is_retired)?,
            order: meter.copied(&self.order)?,
            positions: meter.copied(&self.positions)?,
            bounds: meter.copied(&self.bounds)?,
            live: meter.copied(&self.live)?,
        })
    }

    pub fn bytes(&self) -> usize {
        let entries = bytes_of(&self.exps) + bytes_of(&self.is_retired) + bytes_of(&self.positions);
        entries + bytes_of(&self.order) + bytes_of(&self.bounds) + bytes_of(&self.live)
    }

    pub fn monomial(&self, entry: usize) -> &[i32] {
        &self.exps[entry * self.nvars..][..self.nvars]
    }

    /// Makes room for one more entry, and pays for its share of the sorting.
    pub fn reserve(&mut self, meter: &Meter) -> Result<()> {
        let nodes = 2 * (self.order.len() / LEAF + 1);
        meter.work.spend(64 * (self.nvars + 4))?;
        meter.reserve(&mut self.exps, self.nvars)?;
        meter.reserve(&mut self.is_retired, 1)?;
        meter.reserve(&mut self.order, 1)?;
        meter.reserve(&mut self.positions, 1)?;
        meter.resize(&mut self.bounds, 2 * self.nvars * nodes, 0)?;
        meter.resize(&mut self.live, nodes, 0)
    }

    /// There is room for it.
    pub fn push(&mut self, exps: impl Iterator<Item = i32>) {
        self.exps.extend(exps);
        self.is_retired.push(false);
        self.positions.push(self.order.len() as u32);
        self.order.push(self.order.len() as u64);
        if self.order.len() % LEAF == 0 {
            let leaves = self.order.len() / LEAF;
            self.build(leaves & (leaves - 1)..leaves);
        }
    }

    /// The depth is the logarithm of the number of leaves.
    fn build(&mut self, leaves: Range<usize>) {
        let nvars = self.nvars;
        let node = leaves.start + leaves.end - 1;
        let entries_below = &mut self.order[leaves.start * LEAF..leaves.end * LEAF];
        let (low, high) = self.bounds[2 * nvars * node..][..2 * nvars].split_at_mut(nvars);
        low.fill(i32::MAX);
        high.fill(0);
        self.live[node] = 0;
        for (position, entry) in
            (leaves.start * LEAF..).zip(entries_below.iter().map(|&word| word as u32 as usize))
        {
            for ((low, high), &e) in low.iter_mut().zip(&mut *high).zip(&self.exps[entry * nvars..])
            {
                (*low, *high) = (e.min(*low), e.max(*high));
            }
            self.live[node] += u32::from(!self.is_retired[entry]);
            self.positions[entry] = position as u32;
        }
        let Some(widest) =
            (0..nvars).max_by_key(|&v| high[v] - low[v]).filter(|_| leaves.len() > 1)
        else {
            return;
        };
        for word in &mut *entries_below {
            let entry = *word as u32;
            *word = (self.exps[entry as usize * nvars + widest] as u64) << 32 | u64::from(entry);
        }
        select_word(entries_below, entries_below.len() / 2);
        let middle = leaves.start + leaves.len() / 2;
        self.build(leaves.start..middle);
        self.build(middle..leaves.end);
    }

    /// The entry stays, but its nodes no longer count it as live.
    pub fn retire(&mut self, entry: usize) {
        self.is_retired[entry] = true;
        let leaf = self.positions[entry] as usize / LEAF;
        let leaves = self.order.len() / LEAF;
        let sizes = (0..usize::BITS).map(|bit| 1 << bit);
        for size in sizes.take_while(|size| leaf / size * size + size <= leaves) {
            self.live[2 * (leaf / size * size) + size - 1] -= 1;
        }
    }

    fn node(&self, leaves: &Range<usize>, run: &Range<usize>) -> Node<'_> {
        let at = leaves.start + leaves.end - 1;
        let (low, high) = self.bounds[2 * self.nvars * at..][..2 * self.nvars].split_at(self.nvars);
        Node { low, high, has_live: self.live[at] > 0, entries: run.start * LEAF..run.end * LEAF }
    }

    /// Visits nodes, and within those that `enter` accepts their parts, down to single entries. Of two
    /// parts, that with the lower quotient by `near` comes first.
    pub fn search(&self, near: &[i32], enter: &mut dyn FnMut(Node<'_>) -> bool) {
        let distance =
            |low: &[i32]| low.iter().zip(near).map(|(a, b)| i64::from(a - b).max(0)).sum::<i64>();
        let scan = |positions: Range<usize>, enter: &mut dyn FnMut(Node<'_>) -> bool| {
            for entry in self.order[positions].iter().rev().map(|&word| word as u32 as usize) {
                let exponents = self.monomial(entry);
                let has_live = !self.is_retired[entry];
                enter(Node {
                    low: exponents,
                    high: exponents,
                    has_live,
                    entries: entry..entry + 1,
                });
            }
        };
        let mut end = self.order.len() / LEAF;
        scan(end * LEAF..self.order.len(), enter);
        let mut waiting = [const { 0..0 }; 34];
        while end > 0 {
            let run = end & (end - 1)..end;
            let mut count = 1;
            (waiting[0], end) = (run.clone(), run.start);
            while count > 0 {
                count -= 1;
                let leaves = waiting[count].clone();
                if !enter(self.node(&leaves, &run)) {
                    continue;
                } else if leaves.len() == 1 {
                    scan(leaves.start * LEAF..leaves.end * LEAF, enter);
                    continue;
                }
                let middle = leaves.start + leaves.len() / 2;
                let (a, b) = (leaves.start..middle, middle..leaves.end);
                let is_nearer =
                    distance(self.node(&a, &run).low) < distance(self.node(&b, &run).low);
                (waiting[count], waiting[count + 1]) = if is_nearer { (b, a) } else { (a, b) };
                count += 2;
            }
        }
    }

    /// Appends the entries that divide a monomial.
    pub fn divisors(&self, monomial: &[i32], found: &mut Vec<u32>, meter: &Meter) -> Result<()> {
        let mut outcome = Ok(());
        self.search(&[], &mut |node| {
            let is_inside = outcome.is_ok() && divides(node.low, monomial);
            outcome = outcome.and_then(|()| meter.work.spend(8 + 2 * self.nvars));
            if let Some(entry) = node.entry().filter(|_| is_inside) {
                outcome = outcome.and_then(|()| meter.push(found, entry as u32));
            }
            is_inside
        });
        outcome
    }

    /// Sets `found` to the entries whose quotients by a monomial are minimal, among those that `is_wanted`
    /// accepts with all their nodes. Of those with one quotient, it has the earliest.
    pub fn minimal_quotients(
        &self,
        by: &[i32],
        is_wanted: &dyn Fn(&Node<'_>) -> bool,
        found: &mut Vec<u32>,
        meter: &Meter,
    ) -> Result<()> {
        let is_below =
            |a: &[i32], b: &[i32]| a.iter().zip(b).zip(by).all(|((a, b), by)| a <= b.max(by));
        let mut outcome = Ok(());
        found.clear();
        self.search(by, &mut |node| {
            outcome = outcome.and_then(|()| meter.work.spend((4 + found.len()) * (2 + self.nvars)));
            let beats = |&known: &u32| {
                let exponents = self.monomial(known as usize);
                is_below(exponents, node.low)
                    && ((known as usize) < node.entries.start || !is_below(node.low, exponents))
            };
            let is_open = outcome.is_ok() && is_wanted(&node) && !found.iter().any(beats);
            if let Some(entry) = node.entry().filter(|_| is_open) {
                found.retain(|&known| !is_below(node.low, self.monomial(known as usize)));
                outcome = meter.push(found, entry as u32);
            }
            is_open
        });
        outcome
    }
}
