//! Whole computations over a prime field: from polynomials to a Gröbner basis or a signature basis.

mod by_signatures;
mod call;
mod coefficients;
mod division;
mod euclid;
mod f4;
mod grading;
mod homogenise;
mod polynomial_basis;
mod polynomials;
mod quotient;
mod race;
mod system;
mod univariate;
mod ways;
mod whole_f4;

pub use by_signatures::{KeyedElement, SignatureChoices};
pub use polynomial_basis::{PolynomialBasis, SolveCounts};
pub use system::System;
