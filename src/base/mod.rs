//! What every layer uses: errors, numbers, exponent vectors, and the meter of a call.

pub mod bits;
pub mod earned;
pub mod error;
pub mod exponent;
pub mod integer;
pub mod meter;
pub mod number;
pub mod polynomial;
pub mod table;
pub mod work;
