//! When a diagram has become too large or too slow, and the index takes over.
//!
//! Leading ideals of Gröbner bases have fewer edges than generators, and an insertion touches tens
//! of them. Unstructured ideals double their edges every few generators. The constants lie between.

/// The edges that any diagram may have.
const FREE_EDGES: usize = 2048;
const EDGES_PER_GENERATOR: usize = 4;
/// The work, in edges, that insertions may run ahead of their allowance.
const WORK_RESERVE: usize = 16_384;

/// The work that a query may spend on building a diagram, since nothing can interrupt it.
pub(super) const MAX_QUERY_PAUSE: u64 = 20_000_000;

#[derive(Clone, Copy)]
pub(super) struct Budget {
    nvars: usize,
    /// Counting generators takes a pass over the diagram, so it waits until this many edges.
    review_at: usize,
    /// Work done beyond the insertions' allowance.
    excess_work: usize,
}

impl Budget {
    pub fn new(nvars: usize) -> Self {
        Self { nvars, review_at: max_edges(nvars, 0), excess_work: 0 }
    }

    /// Records an insertion, and tells whether a review is due.
    pub fn spend(&mut self, work: usize, edges: usize) -> bool {
        self.excess_work = (self.excess_work + work).saturating_sub(512 + 16 * self.nvars);
        self.review_at = self.review_at.min((2 * edges).max(max_edges(self.nvars, 0)));
        edges > self.review_at || self.is_slow(edges)
    }

    fn is_slow(&self, edges: usize) -> bool {
        self.excess_work > WORK_RESERVE + 4 * edges
    }

    /// Tells whether the diagram should give way to the index.
    pub fn review(&mut self, edges: usize, generators: usize) -> bool {
        // A slow diagram stays if the list of its generators would be far larger than it.
        let is_too_slow = self.is_slow(edges) && generators / 16 <= edges;
        (self.review_at, self.excess_work) = (edges + edges / 2, 0);
        is_too_slow || edges > max_edges(self.nvars, generators)
    }
}

pub(super) fn max_edges(nvars: usize, generators: usize) -> usize {
    generators.saturating_mul(EDGES_PER_GENERATOR).saturating_add(FREE_EDGES + 16 * nvars)
}

/// The memory that an attempt at the diagram of many generators may use before it gives up.
pub(super) fn attempt_bytes(nvars: usize, generators: usize) -> usize {
    generators.saturating_mul(16 * (nvars + 4)).saturating_add(256 * max_edges(nvars, 0))
}

/// The queries to an index that take a few times as long as a failed attempt.
#[inline]
pub(super) fn attempt_delay(nvars: usize, generators: usize) -> usize {
    attempt_bytes(nvars, generators) >> (1 + (1 + generators / 2048).ilog2().min(5))
}

/// The work that adding many generators to a diagram may take before the index takes over. Leading
/// ideals need half of it or less.
pub(super) fn attempt_work(nvars: usize, generators: usize, diagram_bytes: usize) -> u64 {
    let for_generators = generators.saturating_mul(32 * nvars + 256);
    for_generators.saturating_add(64 * max_edges(nvars, 0) + 8 * diagram_bytes) as u64
}
