//! The last column and the last row of a Betti table, without the table.
//!
//! The projective dimension and the regularity both add up over parts on disjoint variables. In a part, these take turns of rising length: two
//! shortcuts, the links of its complex, its Alexander dual, and a search of the Mayer–Vietoris tree
//! that only goes where it could pass the best value so far.

use std::cell::Cell;

use super::colons::Colons;
use super::linear_quotients::linear_quotients;
use super::links::Links;
use super::multidegree::Multidegrees;
use super::score::Score;
use super::tree::{Tree, in_resolution_order};
use crate::algebra::route::{Attempt, Outcome, Router, split_into_parts, total_degree};
use crate::base::error::{Error, Result};
use crate::base::meter::HeapBytes;
use crate::base::table::Table;
use crate::ideal::{Presentation, Route};
use crate::list::{Monomials, Packed};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extreme<'a> {
    ProjectiveDimension,
    /// Under these positive weights.
    Regularity(&'a [i64]),
    /// Positive if the projective dimension passes the codimension, and otherwise 0.
    CohenMacaulayDefect,
}

/// The longest turn of an attempt that starts again each time, and may well lead nowhere.
const MAX_SHORTCUT_TURN: u64 = 1 << 27;

/// A way to find the greatest score, with what it keeps from one turn to the next.
enum Method<'a> {
    LinearQuotients,
    Links(Option<Links<'a>>),
    Components,
    Duality(Dual),
    Tree(Tree<'a>),
}

impl HeapBytes for Method<'_> {
    fn heap_bytes(&self) -> usize {
        match self {
            Self::LinearQuotients | Self::Components => 0,
            Self::Links(links) => links.heap_bytes(),
            Self::Duality(dual) => dual.generators.heap_bytes() + dual.links.heap_bytes(),
            Self::Tree(tree) => tree.bytes(),
        }
    }
}

struct ScoreAttempt<'a> {
    part: &'a Part<'a>,
    method: Option<Method<'a>>,
}

impl Attempt<i64> for ScoreAttempt<'_> {
    fn resume(&mut self, length: u64) -> Result<Outcome<i64>> {
        let part = self.part;
        let meter = part.router.meter;
        let Some(method) = &mut self.method else { return Ok(Outcome::GivenUp) };
        // The search of the tree is sure to end wherever the whole Betti table could be computed. So once a
        // quarter of the allowed work is gone, the other attempts get only short turns.
        let is_late = meter.work.done() > meter.work.left() / 3 && part.has_tree.get();
        let length =
            if is_late && !matches!(method, Method::Tree(_)) { length / 8 } else { length };
        match meter.update(method, |method| meter.work.turn(length, || part.by(method))) {
            Ok(Some(Some(score))) => Ok(Outcome::Answer(score)),
            Ok(None) => Ok(Outcome::Unfinished),
            Ok(Some(None)) | Err(Error::MemoryLimit) => Ok(Outcome::GivenUp),
            Err(error) => Err(error),
        }
    }

    fn clear(&mut self) {
        if let Some(Method::Tree(_)) = self.method.take() {
            self.part.has_tree.set(false);
        }
    }
}

/// One part, and what is known of its greatest score.
struct Part<'a> {
    router: Router<'a>,
    generators: &'a Table,
    packed: Packed,
    colons: Option<Colons>,
    ideal: Presentation,
    score: Score<'a>,
    characteristic: u32,
    least: Cell<i64>,
    /// Any score from here on is as good an answer as the greatest.
    enough: i64,
    /// Whether the search of the tree is still among the attempts.
    has_tree: Cell<bool>,
}

impl Router<'_> {
    /// The projective dimension, regularity or defect of a proper ideal.
    pub(super) fn extreme(
        self,
        generators: &Table,
        extreme: Extreme<'_>,
        characteristic: u32,
    ) -> Result<i64> {
        let meter = self.meter;
        let mut sum = 0;
        for part in split_into_parts(generators, meter)? {
            sum += meter.scope(|| {
                let selected = generators.select(part.rows.into_iter(), &part.variables, meter)?;
                let selected = in_resolution_order(&selected, meter)?;
                let Extreme::Regularity(all) = extreme else {
                    return self.connected_extreme(&selected, extreme, characteristic);
                };
                let weights =
                    meter.collect(part.variables.iter().map(|&variable| all[variable]))?;
                self.connected_extreme(&selected, Extreme::Regularity(&weights), characteristic)
            })?;
            if extreme == Extreme::CohenMacaulayDefect && sum > 0 {
                break;
            }
        }
        Ok(sum)
    }

    fn connected_extreme(
        self,
        generators: &Table,
        extreme: Extreme<'_>,
        characteristic: u32,
    ) -> Result<i64> {
        let meter = self.meter;
        let nvars = generators.nvars() as i64;
        let ideal = Presentation::Generators(generators.try_clone(meter)?);
        let (score, codimension, enough) = match extreme {
            Extreme::Regularity(weights) => (Score::Regularity(weights), 0, i64::MAX),
            Extreme::ProjectiveDimension => (Score::Length, 0, nvars),
            Extreme::CohenMacaulayDefect => {
                let dimension = self.independent_set(&ideal)?.map_or(0, |set| total_degree(&set));
                (Score::Length, nvars - dimension as i64, nvars.min(nvars - dimension as i64 + 1))
            }
        };
        let least = generators
            .rows()
            .map(|row| score.of(row.iter().copied(), 1))
            .fold(codimension, i64::max)
            .into();
        let packed = Packed::new(generators, meter)?;
        let colons = Colons::of(generators, meter)?;
        let part = Part {
            router: self,
            generators,
            packed,
            colons,
            ideal,
            score,
            characteristic,
            least,
            enough,
            has_tree: true.into(),
        };
        Ok(part.greatest_score()? - codimension)
    }
}

impl<'a> Part<'a> {
    fn greatest_score(&'a self) -> Result<i64> {
        let Router { meter, route } = self.router;
        let methods = [
            Method::LinearQuotients,
            Method::Links(None),
            Method::Components,
            Method::Duality(Dual::default()),
            Method::Tree(Tree::new(&self.packed, self.colons.as_ref(), meter)?),
        ];
        let mut attempts = methods.map(|method| ScoreAttempt { part: self, method: Some(method) });
        let mut attempts = attempts.each_mut().map(|attempt| attempt as &mut dyn Attempt<i64>);
        let (chosen, length) = match route {
            Route::Auto => (0..5, 16_384 + 256 * self.packed.rows.len() as u64),
            Route::Reordered => (1..2, 1),
            Route::Search => (4..5, 1),
            Route::ShortTurns if self.has_dual() => (3..4, 1),
            Route::ShortTurns => (2..5, 1),
        };
        // Most of these attempts start again on each turn, which doubling makes cheapest.
        self.router.take_turns(&mut attempts[chosen], length, |length| length.saturating_mul(2))
    }

    /// The greatest score, or `None` if the method cannot find it.
    fn by(&self, method: &mut Method<'a>) -> Result<Option<i64>> {
        match method {
            Method::LinearQuotients => self.by_linear_quotients(),
            Method::Links(links) => self.by_links(links, self.generators, self.score).map(Some),
            Method::Components => self.by_components(),
            Method::Duality(dual) => self.by_duality(dual),
            Method::Tree(tree) => self.by_tree(tree).map(Some),
        }
    }

    fn has_long_turn(&self) -> bool {
        self.router.meter.work.left() > MAX_SHORTCUT_TURN
    }

    fn has_unit_weights(&self) -> bool {
        (0..self.generators.nvars()).all(|variable| self.score.weight(variable) <= 1)
    }

    fn has_dual(&self) -> bool {
        self.has_unit_weights()
            && self.packed.exponents.iter().all(|exponents| exponents == &[0, 1])
    }

    fn by_linear_quotients(&self) -> Result<Option<i64>> {
        if self.has_long_turn() || !self.has_unit_weights() {
            return Ok(None);
        }
        Ok(linear_quotients(&self.packed, self.colons.as_ref(), self.router.meter)?.map(|counts| {
            match self.score {
                Score::Length => counts.into_iter().max().unwrap_or(0) as i64 + 1,
                Score::Regularity(_) => self.least.get(),
            }
        }))
    }

    /// The projective dimension is at least the size of each associated prime. The regularity of a
    /// ring of dimension 0 comes from its socle.
    fn by_components(&self) -> Result<Option<i64>> {
        let router = self.router;
        let nvars = self.generators.nvars();
        let is_artinian = !self.ideal.powers(router.meter)?.contains(&None);
        match self.score {
            Score::Length if is_artinian => Ok(Some(nvars as i64)),
            Score::Length if !self.has_long_turn() => {
                self.raise_least(router.associated_primes(&self.ideal)?, &|prime| {
                    total_degree(prime) as i64
                })?;
                Ok(Some(self.least.get()).filter(|&least| least >= self.enough))
            }
            Score::Regularity(weights) if is_artinian => {
                let corner = weights.iter().sum::<i64>();
                let score = |m: &[i32]| corner + self.score.of(m.iter().copied(), nvars);
                self.raise_least(router.maximal_standard_monomials(&self.ideal)?, &score)?;
                Ok(Some(self.least.get()))
            }
            _ => Ok(None),
        }
    }

    fn raise_least(&self, mut list: Monomials, score: &dyn Fn(&[i32]) -> i64) -> Result<()> {
        while let Some(exps) = list.advance().filter(|_| self.least.get() < self.enough) {
            self.least.set(self.least.get().max(score(exps)));
            self.router.meter.work.spend(16 + 2 * exps.len())?;
        }
        Ok(())
    }

    fn by_links<'s>(
        &self,
        links: &mut Option<Links<'s>>,
        generators: &Table,
        score: Score<'s>,
    ) -> Result<i64> {
        let meter = self.router.meter;
        let links = match links {
            Some(links) => links,
            None => links.insert(Links::new(generators, score, meter)?),
        };
        links.search(self.characteristic, meter)
    }

    /// By Terai's theorem, the Alexander duality of squarefree ideals exchanges the two questions.
    fn by_duality(&self, dual: &mut Dual) -> Result<Option<i64>> {
        let meter = self.router.meter;
        let generators = match &mut dual.generators {
            Some(generators) => generators,
            None if !self.has_dual() || self.has_long_turn() => {
                return Ok(None);
            }
            none => {
                let primes = self.router.irreducible_components(&self.ideal)?;
                none.insert(in_resolution_order(&primes.into_table(|_, e| e, meter)?, meter)?)
            }
        };
        // This test is quadratic only where it succeeds.
        if dual.links.is_none() {
            if let Some(counts) = linear_quotients(&Packed::new(generators, meter)?, None, meter)? {
                return Ok(Some(match self.score {
                    Score::Length => generators.rows().map(total_degree).max().unwrap_or(0) as i64,
                    Score::Regularity(_) => counts.into_iter().max().unwrap_or(0) as i64,
                }));
            }
        }
        let (score, offset) = match self.score {
            Score::Length => (Score::Regularity(&[]), 1),
            Score::Regularity(_) => (Score::Length, -1),
        };
        Ok(Some(self.by_links(&mut dual.links, generators, score)? + offset))
    }

    fn by_tree(&self, tree: &mut Tree<'_>) -> Result<i64> {
        let meter = self.router.meter;
        let generators = &self.packed;
        let fields = self.packed.fields;
        let mut multidegrees =
            Multidegrees::new(generators, self.colons.as_ref(), self.characteristic, meter)?;
        let mut lcm = meter.filled(fields.words, 0)?;
        let score =
            |multidegree: &[u64], i: usize| self.score.of(generators.unpack(multidegree), i);
        tree.visit(&mut |depth: usize, node: &[u64]| {
            let last_row = &node[node.len() - fields.words..];
            let best = self.least.get();
            // With the colons at hand, a child of the root costs less than the bound below.
            let is_entered = depth == 1 && self.colons.is_some();
            meter.work.spend(
                16 + 4 * generators.guards.len() + if is_entered { 0 } else { 2 * node.len() },
            )?;
            if best >= self.enough {
                return Ok(false);
            } else if score(last_row, depth) > best {
                let found = multidegrees.at(last_row)?.iter().map(|&(i, _)| score(last_row, i));
                self.least.set(found.fold(best, i64::max));
            }
            if is_entered {
                return Ok(true);
            }
            lcm.copy_from_slice(last_row);
            for row in node.chunks_exact(fields.words) {
                lcm.iter_mut().zip(row).for_each(|(all, &word)| *all = fields.max(*all, word));
            }
            // Below this generator, the resolution is that of its colon ideal.
            let variables: u32 = lcm
                .iter()
                .zip(last_row)
                .map(|(&all, &word)| fields.above(all, word).count_ones())
                .sum();
            let length = (variables as usize).min(node.len() / fields.words - 1);
            let steps = if matches!(self.score, Score::Length) { length } else { 1 };
            Ok(score(&lcm, depth + steps) > self.least.get())
        })?;
        Ok(self.least.get())
    }
}

#[derive(Default)]
struct Dual {
    generators: Option<Table>,
    links: Option<Links<'static>>,
}
