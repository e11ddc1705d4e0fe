//! Standard pairs, one irreducible component at a time.
//!
//! Raise a pair's bound variables in turn, each as far as it stays standard. That ends at the
//! *corner* of one component. The pairs that end there are the monomials below it that lie in a few
//! small ideals, and they are found as disjoint boxes. So the size of the exponents does not matter.

use std::ops::Range;

use crate::base::bounds::MAX_EXPONENT;
use crate::base::error::Result;
use crate::base::exponent::divides;
use crate::base::integer::Integer;
use crate::base::meter::Meter;
use crate::base::sort::sort_words;
use crate::base::table::{Table, support};
use crate::base::work::Work;
use crate::index::BoxTree;
use crate::list::{Monomials, Place, Source, Stream, boxed_stream};

/// The search among the monomials below one corner. A free variable has the exponent 0 throughout.
#[derive(Default)]
struct Boxes {
    component: Vec<i32>,
    /// Each generator that passes the corner in one variable alone, after that variable.
    witnesses: Vec<u64>,
    /// With a tree: two monomials to ask it about, and its answer.
    query: Vec<i32>,
    found: Vec<u32>,
    /// The generators of the small ideals, back to back, and the part that each ideal has.
    rows: Vec<i32>,
    ideals: Vec<Range<usize>>,
    /// The boxes that are yet to be searched: the least exponents of each, then the greatest.
    pending: Vec<i32>,
}

fn with_same_capacity<T: Clone>(vec: &Vec<T>, meter: &Meter) -> Result<Vec<T>> {
    let mut copy = meter.with_capacity(vec.capacity())?;
    copy.extend_from_slice(vec);
    Ok(copy)
}

impl Boxes {
    fn scan_for_witnesses(
        &mut self,
        generators: &Table,
        component: &[i32],
        meter: &Meter,
    ) -> Result<()> {
        for (number, row) in generators.rows().enumerate() {
            // A bound of 0 wraps around, so no exponent passes it.
            let passes = |(&e, &bound): (&i32, &i32)| e as u32 > (bound as u32).wrapping_sub(1);
            if row.iter().zip(component).map(|pair| u32::from(passes(pair))).sum::<u32>() == 1 {
                let variable = row.iter().zip(component).position(passes).unwrap_or(0);
                meter.push(&mut self.witnesses, (variable as u64) << 32 | number as u64)?;
            }
        }
        Ok(())
    }

    /// Finds only those that the small ideals need: the ones that stop at the corner, and those that are
    /// minimal in the other bound variables.
    fn search_for_witnesses(
        &mut self,
        tree: &BoxTree,
        component: &[i32],
        meter: &Meter,
    ) -> Result<()> {
        meter.resize(&mut self.query, 2 * component.len(), 0)?;
        let (ceiling, ignored) = self.query.split_at_mut(component.len());
        for variable in support(component) {
            for (v, &bound) in component.iter().enumerate() {
                let is_bound = bound > 0 && v != variable;
                (ceiling[v], ignored[v]) =
                    if is_bound { (bound - 1, 0) } else { (MAX_EXPONENT, MAX_EXPONENT) };
            }
            tree.minimal_quotients(
                ignored,
                &|node| divides(node.low, ceiling),
                &mut self.found,
                meter,
            )?;
            ceiling[variable] = component[variable];
            tree.divisors(ceiling, &mut self.found, meter)?;
            for &number in &self.found {
                meter.push(&mut self.witnesses, (variable as u64) << 32 | u64::from(number))?;
            }
        }
        Ok(())
    }

    fn start(
        &mut self,
        generators: &Table,
        tree: Option<&BoxTree>,
        component: &[i32],
        meter: &Meter,
    ) -> Result<()> {
        self.component.clear();
        self.witnesses.clear();
        self.rows.clear();
        self.ideals.clear();
        meter.extend(&mut self.component, component)?;
        match tree {
            Some(tree) => self.search_for_witnesses(tree, component, meter)?,
            None => self.scan_for_witnesses(generators, component, meter)?,
        }
        sort_words(&mut self.witnesses);
        self.witnesses.dedup();
        for of_variable in self.witnesses.chunk_by(|a, b| a >> 32 == b >> 32) {
            let variable = (of_variable[0] >> 32) as usize;
            let rows = of_variable.iter().map(|&witness| generators.row(witness as u32 as usize));
            let is_other = |v: usize| v != variable && component[v] > 0;
            let has_power = rows.clone().any(|row| !support(row).any(is_other));
            // One ideal says that the variable cannot be freed, which a power of it ensures. The
            // other says that it stops at the corner, once those before it are raised.
            for is_raised in [false, true].into_iter().skip(has_power.into()) {
                let start = self.rows.len();
                let from = if is_raised { variable } else { 0 };
                let exponent = |row: &[i32], v| if v >= from && is_other(v) { row[v] } else { 0 };
                for row in rows.clone().filter(|r| !is_raised || r[variable] == component[variable])
                {
                    meter.reserve(&mut self.rows, row.len())?;
                    self.rows.extend((0..row.len()).map(|v| exponent(row, v)));
                }
                meter.push(&mut self.ideals, start..self.rows.len())?;
            }
        }
        meter.resize(&mut self.pending, 2 * component.len(), 0)?;
        support(component).for_each(|v| self.pending[component.len() + v] = component[v] - 1);
        Ok(())
    }

    /// Whether the last pending box lies within all the ideals. If not, this shrinks it, splits it
    /// or drops it.
    fn refine(&mut self, meter: &Meter) -> Result<bool> {
        let nvars = self.component.len();
        let top = self.pending.len() - 2 * nvars;
        let (low, high) = self.pending[top..].split_at_mut(nvars);
        let mut split = None;
        let mut has_shrunk = false;
        for ideal in &self.ideals {
            let rows = self.rows[ideal.clone()].chunks_exact(nvars);
            if rows.clone().any(|row| divides(row, low)) {
                continue;
            }
            let mut inside = rows.filter(|row| divides(row, high));
            match (inside.next(), inside.next()) {
                (Some(row), Some(_)) => split = split.or(Some(row)),
                (Some(only), None) => {
                    low.iter_mut().zip(only).for_each(|(bound, &e)| *bound = e.max(*bound));
                    has_shrunk = true;
                }
                (None, _) => {
                    self.pending.truncate(top);
                    return Ok(false);
                }
            }
        }
        let Some(row) = split else { return Ok(true) };
        if let Some(variable) = (0..nvars).find(|&v| row[v] > low[v]).filter(|_| !has_shrunk) {
            meter.reserve(&mut self.pending, 2 * nvars)?;
            self.pending.extend_from_within(top..);
            self.pending[top + nvars + variable] = row[variable] - 1;
            self.pending[top + 2 * nvars + variable] = row[variable];
        }
        Ok(false)
    }

    fn try_clone(&self, meter: &Meter) -> Result<Self> {
        Ok(Self {
            component: with_same_capacity(&self.component, meter)?,
            witnesses: with_same_capacity(&self.witnesses, meter)?,
            query: with_same_capacity(&self.query, meter)?,
            found: with_same_capacity(&self.found, meter)?,
            rows: with_same_capacity(&self.rows, meter)?,
            ideals: with_same_capacity(&self.ideals, meter)?,
            pending: with_same_capacity(&self.pending, meter)?,
        })
    }
}

struct PairsByCorner {
    total: Integer,
    generators: Table,
    tree: Option<BoxTree>,
    components: Monomials,
    /// Counting has grown its buffers, so reading allocates nothing.
    boxes: Boxes,
    /// For each variable, its exponent, and the least and the greatest in the current box.
    current: Vec<[i32; 3]>,
}

/// The work of finding the witnesses of one corner.
pub(super) fn corner_price(generators: &Table) -> usize {
    let visited = if BoxTree::suits(generators) { 256 } else { generators.len() };
    visited * (4 + generators.nvars() / 2) + 64 * generators.nvars()
}

impl PairsByCorner {
    /// Moves to the first pair of the next box, if there is one.
    fn next_box(&mut self, work: &Work, meter: &Meter) -> Result<bool> {
        let boxes = &mut self.boxes;
        let nvars = self.generators.nvars();
        loop {
            if boxes.pending.is_empty() {
                work.spend(corner_price(&self.generators))?;
                let Some(component) = self.components.advance() else { return Ok(false) };
                boxes.start(&self.generators, self.tree.as_ref(), component, meter)?;
            }
            work.spend(16 * nvars + boxes.rows.len())?;
            if boxes.refine(meter)? {
                let top = boxes.pending.len() - 2 * nvars;
                let (low, high) = boxes.pending[top..].split_at(nvars);
                (0..nvars).for_each(|v| self.current[v] = [low[v], low[v], high[v]]);
                boxes.pending.truncate(top);
                return Ok(true);
            }
        }
    }

    fn box_size(&self) -> Result<Integer> {
        let mut size = Integer::ONE;
        let mut factor = 1i64;
        for &[_, low, high] in &self.current {
            if factor > i32::MAX.into() {
                (size, factor) = (size.times(factor)?, 1);
            }
            factor *= i64::from(high - low) + 1;
        }
        size.times(factor)
    }
}

impl Stream for PairsByCorner {
    fn total(&self) -> &Integer {
        &self.total
    }

    fn try_clone(&self, meter: &Meter) -> Result<Box<dyn Stream>> {
        let copy = Self {
            total: self.total.try_clone()?,
            generators: self.generators.try_clone(meter)?,
            tree: self.tree.as_ref().map(|boxes| boxes.try_clone(meter)).transpose()?,
            components: self.components.try_clone()?,
            boxes: self.boxes.try_clone(meter)?,
            current: meter.copied(&self.current)?,
        };
        boxed_stream(copy, meter)
    }

    fn advance(&mut self, mut place: Place<'_>, work: &Work) -> Result<bool> {
        if let Some(turning) = self.current.iter().position(|&[exponent, _, high]| exponent < high)
        {
            self.current[turning][0] += 1;
            self.current[..turning].iter_mut().for_each(|range| range[0] = range[1]);
        } else if !self.next_box(work, &Meter::unlimited())? {
            return Ok(false);
        }
        let is_free = self.boxes.component.iter().map(|&bound| i32::from(bound == 0));
        place.fill(self.current.iter().map(|range| range[0]).chain(is_free));
        Ok(true)
    }
}

/// The ideal has a variable at least.
pub(super) fn pairs_by_corner(
    generators: Table,
    components: Monomials,
    meter: &Meter,
) -> Result<Monomials> {
    let nvars = generators.nvars();
    let mut pairs = PairsByCorner {
        total: Integer::ZERO,
        tree: BoxTree::suits(&generators).then(|| BoxTree::of(&generators, meter)).transpose()?,
        generators,
        components: components.try_clone()?,
        boxes: Boxes::default(),
        current: meter.filled(nvars, [0; 3])?,
    };
    while pairs.next_box(&meter.work, meter)? {
        pairs.total = pairs.total.plus(&pairs.box_size()?)?;
    }
    pairs.components = components;
    pairs.current.fill([0; 3]);
    Monomials::of(2 * nvars, Source::Stream(boxed_stream(pairs, meter)?))
}
