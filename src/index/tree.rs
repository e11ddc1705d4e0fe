//! A kd-tree above the leaves, so that a large index looks at few of them.
//!
//! Nodes lie in preorder and know where their subtree ends, so a search needs no stack.

use super::entries::{Entries, Slot};
use super::leaf::Leaf;
use crate::base::error::Result;
use crate::base::exponent::{Exponent, label};
use crate::base::meter::{Meter, bytes_of};
use crate::base::sort::{select_word, sort_positions};
use crate::base::work::Work;
use crate::kernel::{Cpu, MAX_COLUMNS};

/// The exponents of one variable within a subtree. The root has none.
#[derive(Clone, Copy, Default)]
struct Span {
    variable: usize,
    low: u32,
    high: u32,
}

/// Which entries a search is after, in terms of its monomial.
#[derive(Clone, Copy)]
pub(super) enum Wanted {
    Divisors,
    Multiples,
    Equal,
}

struct Node {
    span: Span,
    /// The nodes in this subtree.
    size: usize,
    leaf: Option<Leaf>,
}

/// Without entries it may have no nodes.
#[derive(Default)]
pub(super) struct Tree {
    nodes: Vec<Node>,
}

impl Tree {
    /// A balanced tree of all the entries of a fresh copy.
    pub fn new(entries: &Entries, work: &Work) -> Result<Self> {
        let mut tree = Self::default();
        let mut slots = Meter::unlimited().collect(0..entries.len() as Slot)?;
        if !slots.is_empty() {
            tree.append_subtree(entries, &mut slots, Span::default(), work)?;
        }
        Ok(tree)
    }

    pub fn bytes(&self) -> usize {
        bytes_of(&self.nodes) + self.leaves().map(Leaf::bytes).sum::<usize>()
    }

    fn leaves(&self) -> impl Iterator<Item = &Leaf> {
        self.nodes.iter().filter_map(|node| node.leaf.as_ref())
    }

    #[inline(always)]
    pub fn only_leaf(&self) -> Option<&Leaf> {
        self.nodes.first()?.leaf.as_ref()
    }

    pub fn slots(&self) -> impl Iterator<Item = Slot> {
        self.leaves().flat_map(Leaf::slots)
    }

    /// The next leaf from `*position` on that may hold what is wanted. Moves past it.
    #[inline(always)]
    fn seek<E: Exponent>(&self, position: &mut usize, wanted: Wanted, exps: &[E]) -> Option<usize> {
        loop {
            let here = *position;
            let node = self.nodes.get(here)?;
            let Span { variable, low, high } = node.span;
            let exponent = exponent(exps, variable);
            let possible = here == 0
                || match wanted {
                    Wanted::Divisors => low <= exponent,
                    Wanted::Multiples => exponent <= high,
                    Wanted::Equal => (low..=high).contains(&exponent),
                };
            *position += if possible { 1 } else { node.size };
            if possible && node.size == 1 {
                return Some(here);
            }
        }
    }

    #[inline(always)]
    pub fn search<E: Exponent>(&self, wanted: Wanted, exps: &[E]) -> impl Iterator<Item = &Leaf> {
        let mut position = 0;
        std::iter::from_fn(
            #[inline(always)]
            move || self.nodes[self.seek(&mut position, wanted, exps)?].leaf.as_ref(),
        )
    }

    /// Like `search`, until `visit` returns true.
    pub fn search_mut<E: Exponent>(
        &mut self,
        wanted: Wanted,
        exps: &[E],
        mut visit: impl FnMut(&mut Leaf) -> bool,
    ) {
        let mut position = 0;
        while let Some(found) = self.seek(&mut position, wanted, exps) {
            if self.nodes[found].leaf.as_mut().is_some_and(&mut visit) {
                return;
            }
        }
    }

    /// On failure some spans are wider than they need be, which changes no answer.
    pub fn insert(&mut self, cpu: Cpu, entries: &Entries, slot: Slot) -> Result<()> {
        if self.nodes.is_empty() {
            return self.append_subtree(entries, &mut [slot], Span::default(), &Work::unlimited());
        }
        let position = self.route(entries.exps(slot));
        let node = &mut self.nodes[position];
        let leaf = node.leaf.as_mut().expect("a route ends at a leaf");
        if leaf.try_insert(cpu, entries, slot)? {
            return Ok(());
        }
        let mut slots = leaf.slots_with(entries, slot)?;
        let mut subtree = Self::default();
        subtree.append_subtree(entries, &mut slots, node.span, &Work::unlimited())?;
        let added = subtree.nodes.len() - 1;
        Meter::unlimited().reserve(&mut self.nodes, added + 1)?;
        for (earlier, node) in self.nodes[..position].iter_mut().enumerate() {
            if earlier + node.size > position {
                node.size += added;
            }
        }
        self.nodes.remove(position);
        self.nodes.append(&mut subtree.nodes);
        self.nodes[position..].rotate_right(added + 1);
        Ok(())
    }

    /// The leaf for a new entry. Widens the spans on the way.
    fn route(&mut self, exps: &[i32]) -> usize {
        let mut position = 0;
        while self.nodes[position].size > 1 {
            let left = position + 1;
            let right = left + self.nodes[left].size;
            let exponent = exponent(exps, self.nodes[left].span.variable);
            let cost = |child: usize| {
                let Node { span, size, leaf } = &self.nodes[child];
                let distance = exponent.abs_diff(exponent.clamp(span.low, span.high));
                (distance, *size, leaf.as_ref().map_or(0, Leaf::len))
            };
            position = if cost(left) <= cost(right) { left } else { right };
            let span = &mut self.nodes[position].span;
            (span.low, span.high) = (span.low.min(exponent), span.high.max(exponent));
        }
        position
    }

    /// Each side of a split has a fixed share at least, so the recursion is shallow.
    fn append_subtree(
        &mut self,
        entries: &Entries,
        slots: &mut [Slot],
        span: Span,
        work: &Work,
    ) -> Result<()> {
        work.spend(slots.len() * (32 + entries.nvars))?;
        let meter = Meter::unlimited();
        if slots.len() < MAX_COLUMNS {
            sort_positions(slots, &|a, b| entries.compare(a, b));
            let leaf = Some(Leaf::new(entries, slots)?);
            return meter.push(&mut self.nodes, Node { span, size: 1, leaf });
        }
        let position = self.nodes.len();
        meter.push(&mut self.nodes, Node { span, size: 0, leaf: None })?;
        let (variable, cut) = split(entries, slots, span.variable + 1)?;
        let (left, right) = slots.split_at_mut(cut);
        for side in [left, right] {
            let exponents = side.iter().map(|&slot| exponent(entries.exps(slot), variable));
            let (low, high) = exponents.fold((u32::MAX, 0), |(l, h), e| (l.min(e), h.max(e)));
            self.append_subtree(entries, side, Span { variable, low, high }, work)?;
        }
        self.nodes[position].size = self.nodes.len() - position;
        Ok(())
    }
}

/// An index in no variables still splits, on a variable that is 0 throughout.
#[inline(always)]
fn exponent(exps: &[impl Exponent], variable: usize) -> u32 {
    exps.get(variable).map_or(0, |&exponent| label(exponent))
}

/// The entries by which a split chooses its variable. Sparse monomials make it try every variable.
const SPLIT_SAMPLE: usize = 96;

/// Chooses a variable, trying them in turn from `first`, and partitions `slots` by its exponent.
/// Returns the variable and the size of the lower part.
fn split(entries: &Entries, slots: &mut [Slot], first: usize) -> Result<(usize, usize)> {
    let len = slots.len();
    // Each is an exponent above its slot.
    let mut keyed = Meter::unlimited().with_capacity(len)?;
    let key_by = |keyed: &mut Vec<u64>, variable, stride| {
        keyed.clear();
        keyed.extend(slots.iter().step_by(stride).map(|&slot| {
            u64::from(exponent(entries.exps(slot), variable)) << 32 | u64::from(slot)
        }));
    };
    let mut variable = 0;
    let mut best = 0;
    for candidate in (first..first + entries.nvars).map(|turn| turn % entries.nvars) {
        key_by(&mut keyed, candidate, len.div_ceil(SPLIT_SAMPLE));
        let cut = most_even_cut(&mut keyed);
        let smaller_side = cut.min(keyed.len() - cut);
        if smaller_side > best {
            (variable, best) = (candidate, smaller_side);
        }
        if best >= keyed.len() / 3 {
            break;
        }
    }
    key_by(&mut keyed, variable, 1);
    let cut = most_even_cut(&mut keyed);
    // Where no exponent separates the entries well, equal exponents go to both sides.
    let cut = if cut.min(len - cut) >= (len / 8).max(1) { cut } else { len / 2 };
    select_word(&mut keyed, cut);
    slots.iter_mut().zip(keyed).for_each(|(slot, word)| *slot = word as Slot);
    Ok((variable, cut))
}

/// The size of the lower part that is nearest to half, if equal exponents stay together.
fn most_even_cut(keyed: &mut [u64]) -> usize {
    let len = keyed.len();
    let median = select_word(keyed, len / 2) >> 32;
    let below = keyed.iter().filter(|&word| word >> 32 < median).count();
    let up_to = keyed.iter().filter(|&word| word >> 32 <= median).count();
    if below >= len - up_to { below } else { up_to }
}
