//! A choice of algorithm that tests can force.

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
