//! The greatest score from local cohomology, which by Hochster's formula is the homology of links.
//!
//! The link of a face is the ideal with the face's variables set to 1, and only its Betti numbers at
//! the product of all the others count. The search decides for one vertex after another whether the
//! face has it. What is left falls into parts, and each part is solved once. An ideal that is not
//! squarefree is polarised first, which makes those links its degree complexes.

use hashbrown::HashTable;

use super::score::Score;
use crate::algebra::homology::{Complex, Homology, Join};
use crate::algebra::route::narrow_order;
use crate::base::bits::{bits, count};
use crate::base::error::Result;
use crate::base::hash::mix;
use crate::base::meter::{HeapBytes, Meter};
use crate::base::table::Table;
use crate::list::distinct_exponents;

/// The greatest score among some links, or `None` if none of them has homology.
type Best = Option<i64>;

pub(super) struct Links<'a> {
    root: Complex,
    /// What each vertex adds to the score if the face lacks it.
    weights: Vec<i64>,
    score: Score<'a>,
    /// The parts that are solved, back to back, and for each its hash, its place there and its score.
    solved: Vec<u64>,
    known: HashTable<(u64, [usize; 2], Best)>,
}

/// A part that is being solved.
struct Frame {
    part: Complex,
    /// The part's kept vertices before any branch.
    given: Vec<u64>,
    /// The vertices yet to be branched on, the next last. After them comes the face that has none.
    branches: Option<Vec<usize>>,
    /// The weight of the vertices that have been kept since.
    weight: i64,
    best: Best,
    /// The current branch: its score so far, and its other parts.
    sum: Best,
    waiting: Vec<Complex>,
}

fn hash(words: &[u64]) -> u64 {
    words.iter().fold(0, |state, &word| mix(state, word))
}

impl HeapBytes for Links<'_> {
    fn heap_bytes(&self) -> usize {
        self.root.heap_bytes()
            + self.weights.heap_bytes()
            + self.solved.heap_bytes()
            + self.known.allocation_size()
    }
}

impl<'a> Links<'a> {
    /// A variable becomes a vertex for each of its exponents, whose weight is the step up to it.
    pub fn new(generators: &Table, score: Score<'a>, meter: &Meter) -> Result<Self> {
        let order = narrow_order(generators, meter)?;
        let exponents = distinct_exponents(generators, meter)?;
        let mut weights = Vec::new();
        let mut ends = meter.filled(order.len(), 0)?;
        for &variable in &order {
            for step in exponents[variable].windows(2).rev() {
                meter.push(&mut weights, score.weight(variable) * i64::from(step[1] - step[0]))?;
            }
            ends[variable] = weights.len();
        }
        let mut root = Complex::simplex(weights.len(), false, meter)?;
        for row in generators.rows() {
            let ranks = row
                .iter()
                .zip(&exponents)
                .map(|(e, known)| known.partition_point(|other| other < e));
            root.push(&mut ranks.zip(&ends).flat_map(|(rank, &end)| end - rank..end), meter)?;
        }
        Ok(Self { root, weights, score, solved: Vec::new(), known: HashTable::new() })
    }

    /// When a turn has run out, the next call starts again with the parts that are solved.
    pub fn search(&mut self, characteristic: u32, meter: &Meter) -> Result<i64> {
        let mut homology = Homology::new(characteristic, meter);
        let mut frames = Vec::new();
        let (mut total, mut outermost) = self.opened(self.root.reduced(meter)?, 0, meter);
        loop {
            let (sum, waiting) = match frames.last_mut() {
                Some(Frame { sum, waiting, .. }) => (sum, waiting),
                None => (&mut total, &mut outermost),
            };
            if let Some(part) = waiting.pop() {
                meter.work.spend(64 + 4 * part.words.len())?;
                let is_same = |solved: &(u64, [usize; 2], Best)| {
                    self.solved[solved.1[0]..solved.1[1]] == part.words
                };
                match self
                    .known
                    .find(hash(&part.words), is_same)
                    .map(|solved| solved.2)
                    .or(sum.is_none().then_some(None))
                {
                    Some(best) => {
                        *sum = sum.zip(best).map(|(a, b)| a + b);
                        meter.discard(part);
                    }
                    None => meter.push(&mut frames, Frame::new(part, meter)?)?,
                }
                continue;
            }
            // The free module has a Betti number too.
            let Some(frame) = frames.last_mut() else { return Ok(total.unwrap_or(0)) };
            frame.best = frame.best.max(frame.sum.take());
            if !self.next_branch(frame, &mut homology, meter)? {
                let part = self.record(frames.pop().expect("there is a frame"), meter)?;
                // Put back, the part is found among the solved ones, and its score is added there.
                frames.last_mut().map_or(&mut outermost, |frame| &mut frame.waiting).push(part);
            }
        }
    }

    fn opened(&self, join: Option<Join>, weight: i64, meter: &Meter) -> (Best, Vec<Complex>) {
        let Some(Join { newly_kept, shift, parts }) = join else { return (None, Vec::new()) };
        let gain: i64 = bits(newly_kept.iter().copied()).map(|vertex| self.weights[vertex]).sum();
        meter.discard(newly_kept);
        (Some(weight + gain + self.score.of_degree(shift)), parts)
    }

    /// Moves `frame` on to its next branch, and tells whether it had one left.
    fn next_branch(
        &self,
        frame: &mut Frame,
        homology: &mut Homology<'_>,
        meter: &Meter,
    ) -> Result<bool> {
        let Frame { part, weight, .. } = frame;
        let Some(branches) = &mut frame.branches else { return Ok(false) };
        let before = *weight;
        let vertex = branches.pop();
        let join = if let Some(vertex) = vertex {
            let join = part.reduced_link(vertex, meter)?;
            part.keep(vertex);
            *weight += self.weights[vertex];
            join
        } else {
            meter.discard(frame.branches.take());
            if part.kept() == part.vertices() {
                let record = |degree, _: &_| {
                    frame.best = frame.best.max(Some(before + self.score.of_degree(degree)));
                    Ok(())
                };
                return homology.of(part, &mut { record }).map(|()| false);
            }
            part.reduced(meter)?
        };
        meter.discard(std::mem::take(&mut frame.waiting));
        (frame.sum, frame.waiting) = self.opened(join, before, meter);
        Ok(true)
    }

    /// Stores a solved part with its score, and returns the part as it was before any branch.
    fn record(&mut self, frame: Frame, meter: &Meter) -> Result<Complex> {
        let Frame { mut part, given, best, waiting, .. } = frame;
        part.words[part.width..][..part.width].copy_from_slice(&given);
        let start = self.solved.len();
        meter.reserve_table(&mut self.known, 1, |solved| solved.0)?;
        meter.extend(&mut self.solved, &part.words)?;
        let entry = (hash(&part.words), [start, self.solved.len()], best);
        self.known.insert_unique(entry.0, entry, |solved| solved.0);
        meter.discard(given);
        meter.discard(waiting);
        Ok(part)
    }
}

impl Frame {
    /// Keeping a dominated vertex lets the part reduce, so then that is the only branch.
    fn new(part: Complex, meter: &Meter) -> Result<Self> {
        let mut branches = meter.with_capacity(count(part.vertices()))?;
        branches
            .extend(bits(part.vertices().iter().zip(part.kept()).map(|(all, kept)| all & !kept)));
        let mut common = meter.adopt(Vec::new());
        part.dominants(part.vertices(), &mut common, meter)?;
        let is_dominated =
            |&vertex: &usize| count(&common[vertex * part.width..][..part.width]) > 0;
        if let Some(vertex) = branches.iter().copied().find(is_dominated) {
            branches.retain(|&branch| branch == vertex);
        }
        branches.reverse();
        let given = meter.copied(part.kept())?;
        Ok(Self {
            part,
            given,
            branches: Some(branches),
            weight: 0,
            best: None,
            sum: None,
            waiting: Vec::new(),
        })
    }
}
