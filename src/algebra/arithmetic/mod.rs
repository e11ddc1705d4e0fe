//! Ideals made from ideals.

mod binary;
mod colon_pass;
mod image;
mod lists;
mod methods;
mod power;
mod product_pass;
mod progressions;
mod sparse;

pub(super) use binary::Operation;
