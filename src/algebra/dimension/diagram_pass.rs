//! Krull dimension and degree: the order and the leading coefficient of the Hilbert series' pole
//! at 1. Both add up over the quotients without cancellation, so the series is never formed.

use crate::base::error::Result;
use crate::base::integer::Integer;
use crate::base::meter::{HeapBytes, Meter};
use crate::store::{Edge, Layers};

pub(crate) struct Measure {
    pub dimension: i32,
    pub degree: Integer,
}

impl HeapBytes for Measure {
    fn heap_bytes(&self) -> usize {
        self.degree.heap_bytes()
    }
}

impl Measure {
    const UNIT_IDEAL: Self = Self { dimension: -1, degree: Integer::ZERO };

    fn zero_ideal(nvars: usize) -> Self {
        Self { dimension: nvars as i32, degree: Integer::ONE }
    }

    fn add(&mut self, dimension: i32, degree: Integer) -> Result<()> {
        if degree.signum() != 0 && dimension > self.dimension {
            *self = Self { dimension, degree };
        } else if dimension == self.dimension {
            self.degree = self.degree.plus(&degree)?;
        }
        Ok(())
    }
}

pub(crate) fn measure(ideal: &Layers, meter: &Meter) -> Result<Measure> {
    let root = ideal.fold(Measure::UNIT_IDEAL, meter, |level, edges, below| {
        let zero = Measure::zero_ideal(level - 1);
        let mut total = Measure::UNIT_IDEAL;
        let mut quotient = &zero;
        let mut from = 0;
        for edge in edges {
            total.add(quotient.dimension, quotient.degree.times((edge.label - from).into())?)?;
            (quotient, from) = (&below[edge.child as usize], edge.label);
        }
        // The last quotient holds for all higher exponents, which adds a dimension.
        total.add(quotient.dimension + 1, quotient.degree.try_clone()?)?;
        Ok(total)
    })?;
    Ok(root.unwrap_or(Measure::zero_ideal(ideal.nvars())))
}

/// For each node, level by level from the leaf, the most that a monomial outside it can score.
/// `score` gets a variable and its exponent, or `None` for an exponent without bound; a higher
/// exponent must not score less. Each level ends with one more entry, for the zero ideal.
pub(crate) fn best_scores(
    ideal: &Layers,
    score: impl Fn(usize, Option<u32>) -> i128,
    meter: &Meter,
) -> Result<Vec<Vec<Option<i128>>>> {
    let mut levels = meter.with_capacity(ideal.nvars() + 1)?;
    levels.push(meter.copied(&[None, Some(0)][usize::from(ideal.is_empty())..])?);
    for level in 1..=ideal.nvars() {
        let mut scores = meter.with_capacity(ideal.width(level) + 1)?;
        for edges in ideal.nodes(level).chain([&[][..]]) {
            meter.work.spend(16 * edges.len())?;
            let below: &Vec<Option<i128>> = &levels[level - 1];
            let through = |(top, child): (_, usize)| Some(below[child]? + score(level - 1, top));
            scores.push(stretches(edges, below.len() - 1).filter_map(through).max());
        }
        levels.push(scores);
    }
    Ok(levels)
}

/// The highest exponent that leads to each quotient of a node, with `zero` for the zero ideal.
fn stretches(edges: &[Edge], zero: usize) -> impl Iterator<Item = (Option<u32>, usize)> {
    let ends = edges.iter().map(|edge| Some(edge.label)).chain([None]);
    let quotients = [zero].into_iter().chain(edges.iter().map(|edge| edge.child as usize));
    ends.zip(quotients).filter(|s| s.0 != Some(0)).map(|(end, q)| (end.map(|end| end - 1), q))
}

/// A least set of variables that meets every generator, or `None` for the unit ideal.
pub(crate) fn least_cover(ideal: &Layers, meter: &Meter) -> Result<Option<Vec<usize>>> {
    let score = |_, top: Option<u32>| i128::from(top.is_none());
    let scores = best_scores(ideal, score, meter)?;
    if scores[ideal.nvars()][0].is_none() {
        return Ok(None);
    }
    let mut cover = Vec::new();
    let mut node = 0;
    for level in (1..=ideal.nvars()).rev() {
        if node == ideal.width(level) {
            break;
        }
        let below = &scores[level - 1];
        let best = stretches(ideal.edges(level, node as u32), below.len() - 1)
            .max_by_key(|&(top, child)| below[child].map(|rest| rest + score(0, top)));
        let (top, child) = best.expect("a node has an edge");
        if top.is_some() {
            meter.push(&mut cover, level - 1)?;
        }
        node = child;
    }
    Ok(Some(cover))
}
