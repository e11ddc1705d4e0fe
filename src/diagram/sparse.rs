//! The diagram of monomials that are given by their nonzero exponents, without ever making them dense.
//!
//! The diagram is found from the root down. A *tail* is what is left of a generator below some variable.
//! A node is known by the tails of the generators that its path has begun and has not ruled out.

use std::ops::Range;

use hashbrown::HashTable;

use crate::base::error::{Error, Result};
use crate::base::hash::mix;
use crate::base::meter::Meter;
use crate::store::{Edge, LEAF, Layers, ZERO};

/// One factor of a generator. Its exponent is positive, and no other factor of it has its variable.
#[derive(Clone, Copy)]
pub(crate) struct Power {
    pub generator: u32,
    pub variable: u32,
    pub exponent: u32,
}

/// The number of the tail 1. A node that has it is the unit ideal.
const ONE: u32 = 0;

/// A power of the tail's highest variable, times the shorter tail `rest`.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Tail {
    exponent: u32,
    rest: u32,
    is_generator: bool,
}

/// The distinct tails, numbered by variable, then by exponent, then by rest.
struct Tails {
    tails: Vec<Tail>,
    /// The numbers of each variable's tails.
    of_variable: Vec<Range<u32>>,
}

impl Tails {
    fn new(nvars: usize, count: usize, powers: &mut [Power], meter: &Meter) -> Result<Self> {
        meter.sort_by_key(powers, |power| power.variable)?;
        let mut tails = meter.filled(1, Tail { exponent: 0, rest: ONE, is_generator: false })?;
        let mut of_variable = meter.collect((0..nvars).map(|_| 0..0))?;
        let mut longest = meter.filled(count, ONE)?;
        for group in powers.chunk_by_mut(|a, b| a.variable == b.variable) {
            let key = |power: &Power| (power.exponent, longest[power.generator as usize]);
            meter.sort_by(group, |a, b| key(a).cmp(&key(b)))?;
            let first = tails.len();
            for power in group.iter() {
                let rest = longest[power.generator as usize];
                let tail = Tail { exponent: power.exponent, rest, is_generator: false };
                if tails[first..].last() != Some(&tail) {
                    meter.push(&mut tails, tail)?;
                }
                longest[power.generator as usize] = tails.len() as u32 - 1;
            }
            of_variable[group[0].variable as usize] = first as u32..tails.len() as u32;
        }
        longest.iter().for_each(|&whole| tails[whole as usize].is_generator = true);
        Ok(Self { tails, of_variable })
    }

    fn get(&self, number: u32) -> Tail {
        self.tails[number as usize]
    }
}

/// The distinct nodes of one level, each as a rising list of tails.
#[derive(Default)]
struct Level {
    tails: Vec<u32>,
    nodes: Vec<Range<usize>>,
    /// The hash and the number of each node.
    known: HashTable<(u64, u32)>,
}

impl Level {
    /// The number of the node with these tails.
    fn intern(&mut self, tails: &[u32], meter: &Meter) -> Result<u32> {
        let tails = if tails.first() == Some(&ONE) { &tails[..1] } else { tails };
        meter.work.spend(32 + 4 * tails.len())?;
        let word = |pair: &[u32]| u64::from(pair[0]) << 32 | u64::from(pair[pair.len() - 1]);
        let hash = tails.chunks(2).map(word).fold(1, mix);
        let is_same =
            |&(_, node): &(u64, u32)| self.tails[self.nodes[node as usize].clone()] == *tails;
        if let Some(&(_, node)) = self.known.find(hash, is_same) {
            return Ok(node);
        }
        let node = self.nodes.len() as u32;
        meter.push(&mut self.nodes, self.tails.len()..self.tails.len() + tails.len())?;
        meter.extend(&mut self.tails, tails)?;
        meter.reserve_table(&mut self.known, 1, |entry| entry.0)?;
        self.known.insert_unique(hash, (hash, node), |entry| entry.0);
        Ok(node)
    }

    fn clear(&mut self) {
        self.tails.clear();
        self.nodes.clear();
        self.known.clear();
    }
}

/// Sets `union` to the numbers of two rising lists, without repeats.
fn unite(
    left: &[u32],
    right: impl ExactSizeIterator<Item = u32>,
    union: &mut Vec<u32>,
    meter: &Meter,
) -> Result<()> {
    union.clear();
    meter.reserve(union, left.len() + right.len())?;
    let mut next = 0;
    for number in right {
        while next < left.len() && left[next] <= number {
            union.extend((left[next] < number).then_some(left[next]));
            next += 1;
        }
        union.push(number);
    }
    union.extend_from_slice(&left[next..]);
    Ok(())
}

/// For each level from the root's down, the edges, each after the number of its node. A child is a number in the next level.
type Unreduced = Vec<Vec<(u32, Edge)>>;

/// The diagram of `count` generators with these factors. It gives up with [`Error::MemoryLimit`] beyond
/// `max_edges`.
pub(crate) fn sparse_layers(
    nvars: usize,
    count: usize,
    powers: &mut [Power],
    max_edges: usize,
    meter: &Meter,
) -> Result<Layers> {
    Layers::build(nvars, meter, |store| {
        let tails = Tails::new(nvars, count, powers, meter)?;
        let (levels, leaves) = descend(&tails, max_edges, meter)?;
        let is_unit = |node: &Range<usize>| !node.is_empty();
        let mut below = meter
            .collect(leaves.nodes.iter().map(|node| if is_unit(node) { LEAF } else { ZERO }))?;
        let mut edges = Vec::new();
        for level in levels.iter().rev() {
            let mut nodes = Vec::new();
            for node in level.chunk_by(|a, b| a.0 == b.0) {
                meter.work.spend(32 * node.len())?;
                edges.clear();
                meter.reserve(&mut edges, node.len())?;
                edges.extend(
                    node.iter()
                        .map(|&(_, edge)| Edge { child: below[edge.child as usize], ..edge }),
                );
                meter.push(&mut nodes, store.intern_chain(&mut edges, meter)?)?;
            }
            meter.discard(std::mem::replace(&mut below, nodes));
        }
        Ok(below[0])
    })
}

/// Finds the nodes, of which some may be equal as ideals, and returns them with the last level.
fn descend(tails: &Tails, mut edges_left: usize, meter: &Meter) -> Result<(Unreduced, Level)> {
    let mut levels = meter.with_capacity(tails.of_variable.len())?;
    let mut level = Level::default();
    let mut next = Level::default();
    level.intern(if tails.get(ONE).is_generator { &[ONE] } else { &[] }, meter)?;
    let [mut generators, mut tested, mut child, mut larger] = [(); 4].map(|()| Vec::new());
    for numbers in tails.of_variable.iter().rev() {
        generators.clear();
        meter.reserve(&mut generators, numbers.len())?;
        generators.extend(numbers.clone().filter(|&number| tails.get(number).is_generator));
        let mut edges = Vec::new();
        for (node, span) in (0..).zip(&level.nodes) {
            let begun = &level.tails[span.clone()];
            let (lower, current) = begun.split_at(begun.partition_point(|n| !numbers.contains(n)));
            meter.push(&mut edges, (node, Edge { label: 0, child: next.intern(lower, meter)? }))?;
            if begun == [ONE] {
                continue;
            }
            child.clear();
            meter.extend(&mut child, lower)?;
            unite(current, generators.iter().copied(), &mut tested, meter)?;
            for alike in tested.chunk_by(|&a, &b| tails.get(a).exponent == tails.get(b).exponent) {
                meter.work.spend(4 * alike.len())?;
                unite(
                    &child,
                    alike.iter().map(|&number| tails.get(number).rest),
                    &mut larger,
                    meter,
                )?;
                std::mem::swap(&mut child, &mut larger);
                let label = tails.get(alike[0]).exponent;
                meter
                    .push(&mut edges, (node, Edge { label, child: next.intern(&child, meter)? }))?;
            }
        }
        edges_left = edges_left.checked_sub(edges.len()).ok_or(Error::MemoryLimit)?;
        levels.push(edges);
        std::mem::swap(&mut level, &mut next);
        next.clear();
    }
    Ok((levels, level))
}
