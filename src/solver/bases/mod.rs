//! Whole computations over a prime field: from polynomials to a Gröbner basis or a signature basis.

mod system;

pub use system::System;
