//! Ideals made from ideals.

mod binary;
mod colon_pass;
mod methods;
mod product_pass;

pub(super) use binary::Operation;
