//! The homology of any complex: it is reduced until its parts are small, or their faces must be listed.

use super::complex::{Complex, Width};
use super::elimination::Elimination;
use super::faces::AllFaces;
use super::reductions::Buffers;
use super::small::SmallComplex;
use crate::base::bits::{bits, count, has_bit};
use crate::base::error::Result;
use crate::base::integer::Integer;
use crate::base::meter::{Held, Meter};
use crate::base::number::Number;

/// A Betti number for each homological degree from 0.
type Numbers<'a> = Held<'a, Vec<Integer>>;

/// On fewer vertices, listing the faces is cheaper than an attempt to avoid it.
const MIN_SPLIT_VERTICES: usize = 24;

pub(crate) struct Homology<'a> {
    pub small: SmallComplex<'a>,
    elimination: Elimination<'a>,
    meter: &'a Meter,
}

enum Step<'a> {
    Done(Numbers<'a>),
    /// A smaller complex, with the amount by which its homological degrees are lower.
    Reduced(Held<'a, Complex>, usize),
}

fn add_at(
    numbers: &mut Vec<Integer>,
    degree: usize,
    number: &Integer,
    meter: &Meter,
) -> Result<()> {
    while numbers.len() <= degree {
        meter.push(numbers, Integer::ZERO)?;
    }
    meter.work.spend(4 * number.price())?;
    let old = std::mem::replace(&mut numbers[degree], Integer::ZERO);
    numbers[degree] = meter.replace(old, |old| old.plus(number))?;
    Ok(())
}

fn nonzero(numbers: &[Integer]) -> impl Iterator<Item = (usize, &Integer)> {
    numbers.iter().enumerate().filter(|(_, number)| number.signum() != 0)
}

/// The Betti numbers of the join of two complexes.
fn joined<'a>(left: &[Integer], right: &[Integer], meter: &'a Meter) -> Result<Numbers<'a>> {
    let mut product = meter.adopt(Vec::new());
    for (i, a) in nonzero(left) {
        nonzero(right).try_for_each(|(j, b)| add_at(&mut product, i + j, &a.product(b)?, meter))?;
    }
    Ok(product)
}

/// Reduces a complex, and adds its parts to `waiting`. Returns what that adds to the homological degree,
/// or `None` if the complex has no homology.
fn reduce(complex: &Complex, waiting: &mut Vec<Complex>, meter: &Meter) -> Result<Option<usize>> {
    let mut reduced = meter.adopt(complex.reduced(meter)?);
    let Some(join) = &mut *reduced else { return Ok(None) };
    meter.reserve(waiting, join.parts.len())?;
    waiting.append(&mut join.parts);
    Ok(Some(join.shift))
}

impl<'a> Homology<'a> {
    pub fn new(characteristic: u32, meter: &'a Meter) -> Self {
        let elimination = Elimination::new(characteristic, meter);
        Self { small: SmallComplex::new(meter), elimination, meter }
    }

    /// Reports each homological degree of `small` with its nonzero Betti number.
    pub fn of_small(
        &mut self,
        vertices: u64,
        report: &mut dyn FnMut(usize, usize) -> Result<()>,
    ) -> Result<()> {
        self.small.homology(vertices, &mut self.elimination, report)
    }

    /// [`of_small`](Self::of_small) for a complex of any size, whose vertices are all kept.
    pub fn of(
        &mut self,
        complex: &Complex,
        report: &mut dyn FnMut(usize, &Integer) -> Result<()>,
    ) -> Result<()> {
        let numbers = self.numbers(complex, true)?;
        nonzero(&numbers).try_for_each(|(degree, number)| report(degree, number))
    }

    fn numbers(&mut self, complex: &Complex, may_split: bool) -> Result<Numbers<'a>> {
        let meter = self.meter;
        let mut numbers = meter.adopt(Vec::new());
        let mut waiting = meter.adopt(Vec::new());
        let Some(mut shift) = reduce(complex, &mut waiting, meter)? else { return Ok(numbers) };
        let mut product = meter.adopt(meter.collect([Integer::ONE].into_iter())?);
        while let Some(part) = waiting.pop().map(|part| meter.adopt(part)) {
            match self.step(&part, may_split)? {
                Step::Reduced(next, lower) => match reduce(&next, &mut waiting, meter)? {
                    Some(further) => shift += lower + further,
                    None => return Ok(numbers),
                },
                Step::Done(factor) if nonzero(&factor).next().is_none() => return Ok(numbers),
                Step::Done(factor) => product = joined(&product, &factor, meter)?,
            }
        }
        for (degree, number) in nonzero(&product) {
            add_at(&mut numbers, degree + shift, number, meter)?;
        }
        Ok(numbers)
    }

    /// Finds the numbers of a reduced `part`, or a smaller complex that has them.
    fn step(&mut self, part: &Complex, may_split: bool) -> Result<Step<'a>> {
        let meter = self.meter;
        let vertices = count(part.vertices());
        if may_split && vertices >= MIN_SPLIT_VERTICES {
            let work = 4096 * part.words.len() as u64;
            if let Some(Some(numbers)) = meter.work.turn(work, || self.by_splitting(part))? {
                return Ok(Step::Done(numbers));
            }
        }
        let mut numbers = meter.adopt(Vec::new());
        let mut record =
            |degree, rank: usize| add_at(&mut numbers, degree, &(rank as i64).into(), meter);
        if vertices <= 64 {
            self.small.start(part.nonfaces().len())?;
            meter.work.spend(vertices * part.nonfaces().len())?;
            let compress = |set| {
                bits(part.vertices().iter().copied())
                    .fold(0, |all, v| all << 1 | u64::from(has_bit(set, v)))
            };
            self.small.sets.extend(part.nonfaces().map(compress));
            self.of_small(u64::MAX >> (64 - vertices), &mut record)?;
        } else if let Some((smaller, shift)) = shrunk(part, meter)? {
            return Ok(Step::Reduced(meter.adopt(smaller), shift));
        } else {
            let faces = meter.hold(|| AllFaces::of(part, meter))?;
            self.elimination.homology(&*faces, &mut |size, rank| record(vertices - size, rank))?;
        }
        Ok(Step::Done(numbers))
    }

    /// The link of a vertex maps into its deletion. Where they have no homology in a common dimension,
    /// the complex has that of both.
    fn by_splitting(&mut self, part: &Complex) -> Result<Option<Numbers<'a>>> {
        let meter = self.meter;
        let first = bits(part.vertices().iter().copied()).next().unwrap_or(0);
        let vertex = part.width.singleton(first, meter)?;
        let Some(link) = &*meter.hold(|| part.link(&vertex, meter))? else { return Ok(None) };
        let mut deletion = meter.hold(|| part.try_clone(meter))?;
        deletion.delete(&vertex, meter)?;
        let mut numbers = self.numbers(link, false)?;
        let others = self.numbers(&deletion, false)?;
        let is_zero_at = |degree| numbers.get(degree).is_none_or(|n: &Integer| n.signum() == 0);
        let are_apart = nonzero(&others).all(|(degree, _)| is_zero_at(degree));
        nonzero(&others).try_for_each(|(i, number)| add_at(&mut numbers, i + 1, number, meter))?;
        Ok(are_apart.then_some(numbers))
    }
}

/// A smaller complex with the numbers of a reduced `part`, and what it adds to the homological degree.
fn shrunk(part: &Complex, meter: &Meter) -> Result<Option<(Complex, usize)>> {
    meter.scope(|| {
        let mut smaller = part.try_clone(meter)?;
        Ok(smaller.shrink(&mut Buffers::default(), meter)?.map(|shift| (smaller, shift)))
    })
}
