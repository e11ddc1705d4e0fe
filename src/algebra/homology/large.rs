//! The homology of any complex: it is reduced until its parts are small, or their faces must be listed.

use super::complex::Complex;
use super::elimination::Elimination;
use super::faces::AllFaces;
use super::small::SmallComplex;
use crate::base::bits::{bits, count, has_bit};
use crate::base::meter::{HeapBytes, Meter};
use crate::base::number::Number;
use crate::{Error, Integer, Result};

/// A Betti number for each homological degree from 0.
type Numbers = Vec<Integer>;

/// On fewer vertices, listing the faces is cheaper than an attempt to avoid it.
const MIN_SPLIT_VERTICES: usize = 24;

pub(crate) struct Homology<'a> {
    pub small: SmallComplex<'a>,
    elimination: Elimination<'a>,
    meter: &'a Meter,
}

enum Step {
    Done(Numbers),
    /// A complex whose homological degrees are lower by so much.
    Reduced(Complex, usize),
}

fn add_at(numbers: &mut Numbers, degree: usize, number: &Integer, meter: &Meter) -> Result<()> {
    while numbers.len() <= degree {
        meter.push(numbers, Integer::ZERO)?;
    }
    meter.work.spend(4 * number.price())?;
    numbers[degree].plus(number).map(|sum| numbers[degree] = sum)
}

fn nonzero(numbers: &Numbers) -> impl Iterator<Item = (usize, &Integer)> {
    numbers.iter().enumerate().filter(|own| own.1.signum() != 0)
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

    /// The same for a complex whose vertices are all kept.
    pub fn of(
        &mut self,
        complex: &Complex,
        report: &mut dyn FnMut(usize, &Integer) -> Result<()>,
    ) -> Result<()> {
        let numbers = self.numbers(complex, true)?;
        nonzero(&numbers).try_for_each(|(degree, number)| report(degree, number))?;
        self.meter.release(numbers);
        Ok(())
    }

    fn numbers(&mut self, complex: &Complex, may_split: bool) -> Result<Numbers> {
        let (meter, mut shift) = (self.meter, 0);
        let (mut product, mut waiting) = (meter.collect([Integer::ONE].into_iter())?, Vec::new());
        let mut reduce = |complex: &Complex, lower: usize, waiting: &mut Vec<Complex>| {
            let Some(mut join) = complex.reduced(meter)? else { return Ok(false) };
            shift += lower + join.shift;
            meter.reserve(waiting, join.parts.len())?;
            waiting.append(&mut join.parts);
            meter.refund(join.heap_bytes());
            Ok::<_, Error>(true)
        };
        let mut has_homology = reduce(complex, 0, &mut waiting)?;
        while let Some(part) = waiting.pop() {
            match has_homology.then(|| self.step(&part, may_split)).transpose()? {
                Some(Step::Reduced(next, lower)) => {
                    has_homology = reduce(&next, lower, &mut waiting)?;
                    meter.refund(next.heap_bytes());
                }
                Some(Step::Done(factor)) => {
                    let mut next = Vec::new();
                    for (i, a) in nonzero(&product) {
                        nonzero(&factor).try_for_each(|(j, b)| {
                            add_at(&mut next, i + j, &a.product(b)?, meter)
                        })?;
                    }
                    has_homology = !next.is_empty();
                    meter.release(std::mem::replace(&mut product, next));
                    meter.release(factor);
                }
                None => {}
            }
            meter.refund(part.heap_bytes());
        }
        let mut shifted = Vec::new();
        for (degree, number) in nonzero(&product).filter(|_| has_homology) {
            add_at(&mut shifted, degree + shift, number, meter)?;
        }
        meter.release(product);
        meter.release(waiting);
        Ok(shifted)
    }

    /// `part` is reduced.
    fn step(&mut self, part: &Complex, may_split: bool) -> Result<Step> {
        let (meter, vertices, mut numbers) = (self.meter, count(part.vertices()), Vec::new());
        if may_split && vertices >= MIN_SPLIT_VERTICES {
            let work = 4096 * part.words.len() as u64;
            if let Some(Some(numbers)) = meter.work.turn(work, || self.by_splitting(part))? {
                return Ok(Step::Done(numbers));
            }
        }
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
        } else if part.nonfaces().len() < vertices {
            return Ok(Step::Reduced(part.transposed(meter)?, 0));
        } else if let Some(vertex) = meter.scope(|| with_cone_as_link(part, meter))? {
            return part.deletion(&vertex, meter).map(|rest| Step::Reduced(rest, 1));
        } else {
            let before = meter.left();
            let faces = AllFaces::of(part, meter)?;
            let bytes = before - meter.left();
            self.elimination.homology(&faces, &mut |size, rank| record(vertices - size, rank))?;
            meter.refund(bytes);
        }
        Ok(Step::Done(numbers))
    }

    /// The link of a vertex maps into its deletion. Where they have no homology in a common dimension,
    /// the complex has that of both.
    fn by_splitting(&mut self, part: &Complex) -> Result<Option<Numbers>> {
        let (meter, first) =
            (self.meter, bits(part.vertices().iter().copied()).next().unwrap_or(0));
        let vertex = part.singleton(first, meter)?;
        let Some(link) = part.link(&vertex, meter)? else { return Ok(None) };
        let deletion = part.deletion(&vertex, meter)?;
        let (mut numbers, others) = (self.numbers(&link, false)?, self.numbers(&deletion, false)?);
        let are_apart =
            nonzero(&others).all(|(i, _)| numbers.get(i).is_none_or(|own| own.signum() == 0));
        nonzero(&others).try_for_each(|(i, number)| add_at(&mut numbers, i + 1, number, meter))?;
        meter.refund(link.heap_bytes() + deletion.heap_bytes() + vertex.heap_bytes());
        meter.release(others);
        Ok(are_apart.then_some(numbers))
    }
}

/// Without such a vertex, the complex has the same homology.
fn with_cone_as_link(part: &Complex, meter: &Meter) -> Result<Option<Vec<u64>>> {
    for vertex in bits(part.vertices().iter().copied()) {
        let own = part.singleton(vertex, meter)?;
        if meter.scope(|| part.link(&own, meter)?.map_or(Ok(false), |link| link.is_cone(meter)))? {
            return Ok(Some(own));
        }
    }
    Ok(None)
}
