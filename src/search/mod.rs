//! Algorithms on lists of minimal generators, for the ideals that have no small diagram.
//!
//! A search keeps its own stack, and spends its work between steps. So one that has run out of its
//! turn can go on in the next.

mod components;
mod cover;
mod minimal;
mod packing;
mod series;

pub(crate) use components::ComponentSearch;
pub(crate) use cover::CoverSearch;
pub(crate) use minimal::{Minimal, intersection_of_lists, product_of_lists};
pub(crate) use packing::{Packed, distinct_exponents};
pub(crate) use series::SeriesSearch;

/// Calls a method with a constant that is the words of a row, or 0 if they are many.
macro_rules! by_words {
    ($words:expr, $search:ident.$method:ident$arguments:tt) => {
        match $words {
            1 => $search.$method::<1>$arguments,
            2 => $search.$method::<2>$arguments,
            3 => $search.$method::<3>$arguments,
            _ => $search.$method::<0>$arguments,
        }
    };
}
pub(crate) use by_words;
