//! Three attempts at one part: a search, and its diagrams in two orders. They take turns of rising
//! length, and each goes on where it stopped, so a bad guess costs a constant factor.

use super::order::narrow_order;
use super::{Pass, Question, Router};
use crate::base::table::{Table, support};
use crate::diagram::Construction;
use crate::store::Layers;
use crate::{Error, Result, Route};

/// How many times as long a turn is for the attempt that is likely to finish first.
const PREFERRED_SHARE: u64 = 12;
/// How many times as long a turn is for a pass over a finished diagram.
const PASS_TURNS: u64 = 8;
/// The most variables that the generators of a sparse ideal have, on average. They also have a
/// quarter of all the variables at most.
const SPARSE: usize = 3;

/// A diagram in one order of the variables.
struct DiagramAttempt<P> {
    /// The part's own number for each level, and later the caller's.
    variables: Vec<usize>,
    share: u64,
    stage: Stage,
    bytes: usize,
    pass: P,
    /// The length of turn that its next pass waits for.
    wait: u64,
}

#[allow(clippy::large_enum_variant)]
enum Stage {
    Waiting,
    Building(Table, Construction),
    Built(Layers),
}

/// Two searches as one. They take every other turn, and the first starts.
pub(crate) fn alternate<A>(
    mut first: Option<impl FnMut() -> Result<A>>,
    mut second: impl FnMut() -> Result<A>,
) -> impl FnMut() -> Result<A> {
    let mut is_first = false;
    move || {
        is_first = !is_first;
        first.as_mut().filter(|_| is_first).map_or_else(&mut second, |first| first())
    }
}

impl Router<'_> {
    /// The diagrams, by falling priority for memory, and the share of the search.
    fn candidates<P>(
        self,
        part: &Table,
        pass: impl Fn() -> P,
    ) -> Result<(Vec<DiagramAttempt<P>>, u64)> {
        let meter = self.meter;
        let attempt = |variables, share| DiagramAttempt {
            variables,
            share,
            stage: Stage::Waiting,
            bytes: 0,
            pass: pass(),
            wait: 0,
        };
        let callers = attempt(meter.collect(0..part.nvars())?, 1);
        if part.len() == 1 && (part.nvars() == 0 || self.route == Route::Auto) {
            return Ok((meter.collect([callers].into_iter())?, 0));
        }
        let order = narrow_order(part, meter)?;
        let entries: usize = part.rows().map(|row| support(row).count()).sum();
        // Diagrams suit generators with few variables, and searches those with many.
        let is_sparse = entries <= SPARSE.min(part.nvars() / 4) * part.len();
        let narrow = attempt(order, if is_sparse { PREFERRED_SHARE / 2 } else { 1 });
        Ok(match self.route {
            Route::Search => (Vec::new(), 1),
            Route::Reordered => (meter.collect([narrow].into_iter())?, 0),
            Route::Auto | Route::ShortTurns => (
                meter.collect([callers, narrow].into_iter())?,
                if is_sparse { 2 } else { PREFERRED_SHARE },
            ),
        })
    }

    /// The answer, with the caller's numbers for its variables.
    pub(super) fn take_turns<T: Question>(
        self,
        part: &Table,
        variables: &[usize],
        question: &T,
    ) -> Result<(Vec<usize>, T::Answer)> {
        let meter = self.meter;
        let (mut attempts, mut search_share) = self.candidates(part, || question.pass(meter))?;
        let mut search = None;
        let mut search_bytes = 0;
        let size = (part.len() * part.nvars()) as u64;
        let mut turn = if self.route == Route::ShortTurns { 1 } else { 16_384 + 4 * size };
        loop {
            let mut is_out_of_memory = false;
            for attempt in attempts.iter_mut().rev() {
                match self.advance(attempt, part, variables, turn) {
                    Ok(Some(answer)) => {
                        return Ok((std::mem::take(&mut attempt.variables), answer));
                    }
                    Ok(None) => {}
                    Err(Error::MemoryLimit) => is_out_of_memory = true,
                    Err(error) => return Err(error),
                }
            }
            // After a third of the allowed work, the search gets no longer turns than the rest.
            if meter.work.done() > meter.work.left() / 2 {
                search_share = search_share.min(1);
            }
            if search_share > 0 {
                let outcome =
                    self.turn(turn.saturating_mul(search_share), &mut search_bytes, || {
                        if search.is_none() {
                            search = Some(question.search(part, variables)?);
                        }
                        search.as_mut().expect("the search has been set up")()
                    });
                match outcome {
                    Ok(Some(answer)) => return Ok((meter.copied(variables)?, answer)),
                    Ok(None) => {}
                    Err(Error::MemoryLimit) => {
                        // The search may have stopped within a step, so it starts again, if at all.
                        let held: usize = attempts.iter().map(|attempt| attempt.bytes).sum();
                        let had_most = held <= search_bytes / 2;
                        search_share *= u64::from(!had_most);
                        is_out_of_memory |= !had_most;
                        search = None;
                    }
                    Err(error) => return Err(error),
                }
                if search.is_none() {
                    meter.refund(std::mem::take(&mut search_bytes));
                }
            }
            meter.work.check_deadline()?;
            match is_out_of_memory.then(|| attempts.pop()).flatten() {
                Some(dropped) => meter.refund(dropped.bytes),
                None if attempts.is_empty() && search_share == 0 => return Err(Error::MemoryLimit),
                None => turn = turn.saturating_add(turn / 2 + 1),
            }
        }
    }

    fn advance<A>(
        self,
        attempt: &mut DiagramAttempt<impl Pass<A>>,
        part: &Table,
        variables: &[usize],
        turn: u64,
    ) -> Result<Option<A>> {
        let meter = self.meter;
        let DiagramAttempt { variables: order, share, stage, bytes, pass, wait } = attempt;
        let work = turn.saturating_mul(*share);
        self.turn(work, bytes, || {
            if let Stage::Waiting = stage {
                let table = meter.scope(|| part.select(0..part.len(), order, meter))?;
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
        let Stage::Built(layers) = stage else { return Ok(None) };
        // Most passes restart on each turn. So a pass gets one long turn, and then none until
        // turns are four times as long.
        if turn < *wait {
            return Ok(None);
        }
        *wait = turn.saturating_mul(4);
        self.turn(work.saturating_mul(PASS_TURNS), bytes, || pass(layers, order))
    }

    /// A turn, which adds what it has kept to `bytes`.
    fn turn<T>(
        self,
        work: u64,
        bytes: &mut usize,
        run: impl FnOnce() -> Result<T>,
    ) -> Result<Option<T>> {
        let before = self.meter.left();
        let outcome = self.meter.work.turn(work, run);
        *bytes = bytes.saturating_add(before).saturating_sub(self.meter.left());
        outcome
    }
}
