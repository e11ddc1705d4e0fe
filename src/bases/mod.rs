//! Whole computations: polynomials in, polynomials out.

#![allow(
    clippy::large_enum_variant,
    clippy::result_large_err,
    reason = "a box would abort when memory runs out"
)]

mod by_signatures;
mod call;
mod coefficients;
mod derivations;
mod division;
mod eliminating;
mod euclid;
mod f4;
mod families;
mod goal;
mod grading;
mod of_basis;
mod of_system;
mod polynomial_basis;
mod polynomials;
mod quotient;
mod race;
mod rationals;
mod recording;
mod saturating;
mod system;
mod syzygies;
mod trace;
mod univariate;
mod ways;

pub use by_signatures::{KeyedElement, SignatureChoices};
pub use call::SolveCounts;
pub use polynomial_basis::PolynomialBasis;
pub use rationals::{IntegerView, RationalBasis, RationalSystem};
pub use system::System;
pub use syzygies::CofactorsOf;
pub use trace::Trace;
