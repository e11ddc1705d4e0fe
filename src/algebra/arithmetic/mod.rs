//! Ideals made from ideals.

mod binary;
mod colon_pass;
mod derivatives;
mod image;
mod lists;
mod methods;
mod power;
mod product_pass;
mod symbolic_power;

pub(super) use binary::Operation;
