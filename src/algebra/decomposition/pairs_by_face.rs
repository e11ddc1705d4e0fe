//! Standard pairs, one associated prime at a time.
//!
//! Set the variables outside a prime to 1. The pairs in which just those are free are then the
//! monomials that saturating by the prime adds to the ideal. Both diagrams are read together, and
//! exponents stay ranges, so their size does not matter.

use crate::algebra::arithmetic::{Operation, saturate};
use crate::algebra::route::Router;
use crate::base::meter::{HeapBytes, Meter};
use crate::base::table::{Table, support};
use crate::base::work::Work;
use crate::ideal::Presentation;
use crate::list::{Place, Source, Stream, boxed_stream};
use crate::store::{Edge, Layers, quo};
use crate::{Integer, Monomials, Result};

/// Exponents of one variable. A node is a run of ranges, named by its first.
#[derive(Clone, Copy)]
struct Range {
    first: i32,
    /// 0 if the variable is free.
    end: i32,
    child: usize,
    is_last: bool,
}

struct PairsByFace {
    total: Integer,
    ranges: Vec<Range>,
    /// The nodes of the primes that are yet to be read.
    roots: Vec<usize>,
    /// For each variable, its range and its exponent.
    current: Vec<(usize, i32)>,
    has_started: bool,
    nvars: usize,
}

/// The position of a quotient that is the zero ideal.
const ZERO_IDEAL: u32 = u32::MAX;

/// Calls `visit` with each bounded range on which both quotients are constant, and those quotients.
fn common_ranges(
    [outer, inner]: [&Layers; 2],
    level: usize,
    pair: u64,
    is_free: bool,
    visit: &mut dyn FnMut(i32, i32, u64) -> Result<()>,
) -> Result<()> {
    let own = outer.edges(level, (pair >> 32) as u32);
    let other = if pair as u32 == ZERO_IDEAL { &[] } else { inner.edges(level, pair as u32) };
    let mut first = 0;
    loop {
        let after = |edges: &[Edge]| {
            edges.get(edges.partition_point(|edge| edge.label <= first)).map(|edge| edge.label)
        };
        let end = after(own).into_iter().chain(after(other)).min();
        if let Some(child) = quo(own, first).filter(|_| is_free || end.is_some()) {
            let children =
                u64::from(child) << 32 | u64::from(quo(other, first).unwrap_or(ZERO_IDEAL));
            visit(first as i32, end.unwrap_or(0) as i32, children)?;
        }
        let Some(end) = end else { return Ok(()) };
        first = end;
    }
}

impl PairsByFace {
    /// Adds the finitely many monomials that are in the first ideal and not in the second.
    fn add_difference(&mut self, ideals: [&Layers; 2], prime: &[i32], meter: &Meter) -> Result<()> {
        let mut levels = meter.with_capacity(self.nvars)?;
        let mut pairs =
            meter.filled(1, if ideals[1].is_empty() { ZERO_IDEAL.into() } else { 0u64 })?;
        for level in (1..=self.nvars).rev() {
            let mut below = Vec::new();
            for &pair in &pairs {
                common_ranges(
                    ideals,
                    level,
                    pair,
                    prime[level - 1] == 0,
                    &mut |_, _, children| {
                        meter.work.spend(96).and_then(|()| meter.push(&mut below, children))
                    },
                )?;
            }
            meter.sort_words(&mut below)?;
            below.dedup();
            levels.push(std::mem::replace(&mut pairs, below));
        }
        // For each pair of the level below, its node and its number of monomials.
        let mut nodes = meter.collect(
            pairs.iter().map(|&pair| (0, Integer::from(i64::from(pair as u32 == ZERO_IDEAL)))),
        )?;
        for (level, above) in (1..).zip(levels.into_iter().rev()) {
            let mut made = meter.with_capacity(above.len())?;
            for &pair in &above {
                let (start, mut count) = (self.ranges.len(), Integer::ZERO);
                common_ranges(
                    ideals,
                    level,
                    pair,
                    prime[level - 1] == 0,
                    &mut |first, end, children| {
                        let (child, own) = &nodes[pairs.partition_point(|&known| known < children)];
                        meter.work.spend(96)?;
                        if own.signum() == 0 {
                            return Ok(());
                        }
                        count = count.plus(&own.times((end - first).max(1).into())?)?;
                        meter.push(
                            &mut self.ranges,
                            Range { first, end, child: *child, is_last: false },
                        )
                    },
                )?;
                self.ranges[start..].last_mut().into_iter().for_each(|last| last.is_last = true);
                made.push((start, count));
            }
            meter.release(std::mem::replace(&mut pairs, above));
            meter.release(std::mem::replace(&mut nodes, made));
        }
        self.total = self.total.plus(&nodes[0].1)?;
        meter.push(&mut self.roots, nodes[0].0)
    }
}

impl Stream for PairsByFace {
    fn total(&self) -> &Integer {
        &self.total
    }

    fn try_clone(&self, meter: &Meter) -> Result<Box<dyn Stream>> {
        let (total, ranges, roots) =
            (self.total.try_clone()?, meter.copied(&self.ranges)?, meter.copied(&self.roots)?);
        boxed_stream(
            Self { total, ranges, roots, current: meter.copied(&self.current)?, ..*self },
            meter,
        )
    }

    fn advance(&mut self, mut place: Place<'_>, _: &Work) -> Result<bool> {
        let (ranges, current) = (&self.ranges, &mut self.current);
        let has_more =
            |&(at, exponent): &(usize, i32)| exponent + 1 < ranges[at].end || !ranges[at].is_last;
        let turning = current.iter().position(has_more).filter(|_| self.has_started);
        let mut node = match turning.map(|variable| &mut current[variable]) {
            Some((at, exponent)) => {
                *exponent += 1;
                if *exponent >= ranges[*at].end {
                    (*at, *exponent) = (*at + 1, ranges[*at + 1].first);
                }
                ranges[*at].child
            }
            None => match self.roots.pop() {
                Some(root) => root,
                None => return Ok(false),
            },
        };
        self.has_started = true;
        for entry in current[..turning.unwrap_or(self.nvars)].iter_mut().rev() {
            *entry = (node, ranges[node].first);
            node = ranges[node].child;
        }
        let is_free = current.iter().map(|entry| i32::from(ranges[entry.0].end == 0));
        place.fill(current.iter().map(|entry| entry.1).chain(is_free));
        Ok(true)
    }
}

impl Router<'_> {
    /// The ideal is proper, and not zero.
    pub(super) fn standard_pairs_by_face(self, ideal: &Presentation) -> Result<Monomials> {
        let (meter, nvars) = (self.meter, ideal.nvars());
        let current = meter.filled(nvars, (0, 0))?;
        let mut pairs = PairsByFace {
            total: Integer::ZERO,
            ranges: Vec::new(),
            roots: Vec::new(),
            current,
            has_started: false,
            nvars,
        };
        for prime in self.associated_primes(ideal)?.into_table(|_, e| e, meter)?.rows() {
            let (saturated, local) = meter.scope(|| {
                let local = self.localise(ideal, prime)?;
                let mut variables = Table::new(nvars);
                for variable in support(prime) {
                    variables.push((0..nvars).map(|v| i32::from(v == variable)), meter)?;
                }
                let by = Presentation::Generators(variables);
                let saturated = self.combine(Operation::Colon(saturate), &local, &by)?;
                Ok((saturated.diagram(meter)?, local.diagram(meter)?))
            })?;
            pairs.add_difference([&saturated, &local], prime, meter)?;
            meter.refund((saturated, local).heap_bytes());
        }
        Monomials::of(2 * nvars, Source::Stream(boxed_stream(pairs, meter)?))
    }
}
