//! An ideal's limits, and the record of which one a call met.

use std::sync::atomic::AtomicU8;

/// The memory limit of a new ideal: 1 GiB.
pub const DEFAULT_MEMORY_LIMIT: usize = 1_073_741_824;

/// Overrides the choice, so that tests can reach every route with small ideals.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    /// The library's choice.
    Auto,
    /// Diagrams in a chosen order of the variables.
    Reordered,
    /// The algorithms on generators.
    Search,
    /// Turns so short that the route keeps changing.
    ShortTurns,
}

/// cbindgen:ignore
impl Route {
    #[deprecated = "it is called ShortTurns"]
    #[allow(non_upper_case_globals, missing_docs)]
    pub const Restless: Self = Self::ShortTurns;
}

/// What ideals inherit from the one that they are computed from.
#[derive(Clone, Copy)]
pub(crate) struct Limits {
    pub memory: usize,
    pub work: Option<u64>,
    pub route: Route,
}

impl Default for Limits {
    fn default() -> Self {
        Self { memory: DEFAULT_MEMORY_LIMIT, work: None, route: Route::Auto }
    }
}

/// It lives in the ideal, because a thread-local in a loaded library aborts when memory runs out.
#[derive(Default)]
pub(super) struct LastRefusal(pub AtomicU8);

pub(super) const MEMORY: u8 = 1;
pub(super) const WORK: u8 = 2;
