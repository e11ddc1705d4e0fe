//! The three attempts at one part: its diagrams in two orders of the variables, and a search.

use super::order::narrow_order;
use super::turns::{Attempt, Outcome};
use super::{Pass, Question, Router};
use crate::base::error::Result;
use crate::base::meter::Meter;
use crate::base::table::{Table, support};
use crate::diagram::Construction;
use crate::ideal::Route;
use crate::store::Layers;

/// How many times as long a turn is for the attempt that is likely to finish first.
const PREFERRED_SHARE: u64 = 12;
/// How many times as long a turn is for a pass over a finished diagram.
const PASS_TURNS: u64 = 8;
/// The most variables that the generators of a sparse ideal have, on average. They also have a
/// quarter of all the variables at most.
const SPARSE: usize = 3;

/// An answer, with the caller's numbers for its variables.
type Found<A> = (Vec<usize>, A);

/// A part of an ideal, with the caller's numbers for its variables.
#[derive(Clone, Copy)]
struct Part<'a> {
    generators: &'a Table,
    variables: &'a [usize],
    meter: &'a Meter,
}

/// A diagram in one order of the variables.
struct DiagramAttempt<'a, P> {
    part: Part<'a>,
    /// For each level, the variable's number in the part, and once building has begun, the caller's.
    order: Vec<usize>,
    share: u64,
    stage: Stage,
    pass: Option<P>,
    /// The length of turn that the next pass waits for.
    wait: u64,
}

#[allow(clippy::large_enum_variant)]
enum Stage {
    Waiting,
    Building(Table, Construction),
    Built(Layers),
}

impl<A, P: Pass<A>> Attempt<Found<A>> for DiagramAttempt<'_, P> {
    fn resume(&mut self, length: u64) -> Result<Outcome<Found<A>>> {
        let Self { part, order, share, stage, pass, wait } = self;
        let Part { generators, variables, meter } = *part;
        let work = length.saturating_mul(*share);
        meter.work.turn(work, || {
            if let Stage::Waiting = stage {
                let table = meter.scope(|| generators.select(0..generators.len(), order, meter))?;
                *stage = Stage::Building(table, Construction::new()?);
                order.iter_mut().for_each(|local| *local = variables[*local]);
            }
            if let Stage::Building(table, construction) = stage {
                let layers = construction.resume(table.batch(), meter)?;
                meter.refund(construction.bytes());
                *stage = Stage::Built(layers);
            }
            Ok(())
        })?;
        let (Stage::Built(layers), Some(pass)) = (stage, pass) else {
            return Ok(Outcome::Unfinished);
        };
        // Most passes restart on each turn. So a pass gets one long turn, and then none until
        // turns are four times as long.
        if length < *wait {
            return Ok(Outcome::Unfinished);
        }
        *wait = length.saturating_mul(4);
        let answer = meter.work.turn(work.saturating_mul(PASS_TURNS), || pass(layers, order))?;
        Ok(answer
            .map_or(Outcome::Unfinished, |answer| Outcome::Answer((std::mem::take(order), answer))))
    }

    fn clear(&mut self) {
        self.stage = Stage::Waiting;
        self.pass = None;
    }
}

struct SearchAttempt<'a, S> {
    part: Part<'a>,
    share: u64,
    start: &'a dyn Fn() -> Result<S>,
    search: Option<S>,
}

impl<A, S: FnMut() -> Result<A>> Attempt<Found<A>> for SearchAttempt<'_, S> {
    fn resume(&mut self, length: u64) -> Result<Outcome<Found<A>>> {
        let Part { variables, meter, .. } = self.part;
        // After a third of the allowed work, the search gets no longer turns than the rest.
        if meter.work.done() > meter.work.left() / 2 {
            self.share = 1;
        }
        let answer =
            meter.work.turn(length.saturating_mul(self.share), || match &mut self.search {
                Some(search) => search(),
                none => none.insert((self.start)()?)(),
            })?;
        Ok(match answer {
            Some(answer) => Outcome::Answer((meter.copied(variables)?, answer)),
            None if self.search.is_some() => Outcome::Unfinished,
            None => Outcome::StartsAgain,
        })
    }

    fn clear(&mut self) {
        self.search = None;
    }

    /// The search may have stopped within a step.
    fn survives_lack_of_memory(&self) -> bool {
        false
    }
}

impl Router<'_> {
    /// Answers the question for one part, whose variables have the caller's numbers `variables`.
    pub(super) fn solve_part<T: Question>(
        self,
        generators: &Table,
        variables: &[usize],
        question: &T,
    ) -> Result<Found<T::Answer>> {
        let meter = self.meter;
        let nvars = generators.nvars();
        let part = Part { generators, variables, meter };
        let diagram = |order, share| {
            let pass = Some(question.pass(meter));
            DiagramAttempt { part, order, share, stage: Stage::Waiting, pass, wait: 0 }
        };
        let is_trivial = generators.len() == 1 && (nvars == 0 || self.route == Route::Auto);
        let entries = || generators.rows().map(|row| support(row).count()).sum::<usize>();
        // Diagrams suit generators with few variables, and searches those with many.
        let is_sparse = !is_trivial && entries() <= SPARSE.min(nvars / 4) * generators.len();

        let mut in_narrow_order;
        let mut in_callers_order;
        let mut search;
        let start = || question.search(generators, variables);
        let mut attempts = meter.with_capacity::<&mut dyn Attempt<_>>(3)?;
        if !is_trivial && self.route != Route::Search {
            let share = if is_sparse { PREFERRED_SHARE / 2 } else { 1 };
            in_narrow_order = diagram(narrow_order(generators, meter)?, share);
            attempts.push(&mut in_narrow_order);
        }
        if is_trivial || matches!(self.route, Route::Auto | Route::ShortTurns) {
            in_callers_order = diagram(meter.collect(0..nvars)?, 1);
            attempts.push(&mut in_callers_order);
        }
        if !is_trivial && self.route != Route::Reordered {
            let share = if is_sparse { 2 } else { PREFERRED_SHARE };
            search = SearchAttempt { part, share, start: &start, search: None };
            attempts.push(&mut search);
        }
        let size = (generators.len() * nvars) as u64;
        let length = if self.route == Route::ShortTurns { 1 } else { 16_384 + 4 * size };
        self.take_turns(&mut attempts, length, |length| length.saturating_add(length / 2 + 1))
    }
}
