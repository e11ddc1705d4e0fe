//! Memoised recursion on pairs of nodes, on a heap stack: diagrams are up to 65,535 levels deep.

use hashbrown::HashTable;

use super::{Edge, NodeId, Store};
use crate::base::error::Result;
use crate::base::hash::mix;
use crate::base::meter::{Meter, bytes_of};

/// Two nodes of one level.
pub(crate) type Pair = (NodeId, NodeId);

/// A subproblem, whose result will sit under `label`.
#[derive(Clone, Copy)]
pub(crate) struct Task {
    pub label: u32,
    pub pair: Pair,
}

/// An operation on two nodes, defined by the same operation on their children.
pub(crate) trait Recurrence {
    /// The result, where it needs no recursion.
    fn shortcut(&self, pair: Pair) -> Option<NodeId>;

    /// Lists the subproblems.
    fn split(&self, a: &[Edge], b: &[Edge], task: impl FnMut(Task) -> Result<()>) -> Result<()>;

    /// Makes the result from those of the subproblems, given in order. By default, a set.
    fn join(
        &mut self,
        store: &mut Store,
        _: Pair,
        results: &mut Vec<Edge>,
        meter: &Meter,
    ) -> Result<NodeId> {
        store.intern_set(results, meter)
    }
}

struct Frame {
    pair: Pair,
    first_task: usize,
    next_task: usize,
}

/// A recurrence with its memo, which stays valid until the store is compacted. So a run that was
/// stopped resumes, when it is repeated.
pub(crate) struct Apply<R> {
    pub recurrence: R,
    /// The subproblems met so far.
    pub steps: usize,
    memo: HashTable<(Pair, NodeId)>,
    frames: Vec<Frame>,
    /// A solved task keeps its result in `pair.0`.
    tasks: Vec<Task>,
    results: Vec<Edge>,
}

fn hash((a, b): Pair) -> u64 {
    mix(0, u64::from(a) << 32 | u64::from(b))
}

impl<R: Recurrence> Apply<R> {
    pub fn new(recurrence: R) -> Self {
        Self {
            recurrence,
            steps: 0,
            memo: HashTable::new(),
            frames: Vec::new(),
            tasks: Vec::new(),
            results: Vec::new(),
        }
    }

    pub fn bytes(&self) -> usize {
        let stacks = bytes_of(&self.frames) + bytes_of(&self.tasks) + bytes_of(&self.results);
        stacks + self.memo.allocation_size()
    }

    pub fn run(&mut self, store: &mut Store, pair: Pair, meter: &Meter) -> Result<NodeId> {
        self.frames.clear();
        self.tasks.clear();
        let mut solved = self.start(store, pair, meter)?;
        while let Some(frame) = self.frames.last_mut() {
            if let Some(result) = solved {
                self.tasks[frame.next_task].pair.0 = result;
                frame.next_task += 1;
            }
            solved = match self.tasks.get(frame.next_task) {
                Some(&task) => self.start(store, task.pair, meter)?,
                None => Some(self.finish(store, meter)?),
            };
        }
        Ok(solved.expect("the last frame leaves a result"))
    }

    /// Solves `pair` at once, or opens a frame for it.
    fn start(&mut self, store: &Store, pair: Pair, meter: &Meter) -> Result<Option<NodeId>> {
        self.steps += 1;
        if let Some(result) = self.recurrence.shortcut(pair) {
            return Ok(Some(result));
        }
        if let Some(&(_, result)) = self.memo.find(hash(pair), |entry| entry.0 == pair) {
            return Ok(Some(result));
        }
        let first_task = self.tasks.len();
        let frame = Frame { pair, first_task, next_task: first_task };
        meter.push(&mut self.frames, frame)?;
        let push = |task| meter.push(&mut self.tasks, task);
        self.recurrence.split(store.edges(pair.0), store.edges(pair.1), push)?;
        // Once the tables have outgrown the caches, each look-up is a miss.
        let price = 12 + 8 * (1 + (self.memo.len() >> 13)).ilog2() as usize;
        meter.work.spend(price * (2 + self.tasks.len() - first_task))?;
        Ok(None)
    }

    fn finish(&mut self, store: &mut Store, meter: &Meter) -> Result<NodeId> {
        let frame = self.frames.pop().expect("a frame is open");
        self.results.clear();
        meter.reserve(&mut self.results, self.tasks.len() - frame.first_task)?;
        let edge = |task: Task| Edge { label: task.label, child: task.pair.0 };
        self.results.extend(self.tasks.drain(frame.first_task..).map(edge));
        let result = self.recurrence.join(store, frame.pair, &mut self.results, meter)?;
        let rehash = |entry: &(Pair, NodeId)| hash(entry.0);
        meter.reserve_table(&mut self.memo, 1, rehash)?;
        self.memo.insert_unique(hash(frame.pair), (frame.pair, result), rehash);
        Ok(result)
    }
}
