//! The algebra of monomial ideals, as memoised passes over diagrams.

mod colon;
mod dual;
mod hilbert;
mod measure;
mod multigraded;
mod sets;

pub(crate) use colon::{Colon, relabel};
pub(crate) use dual::alexander_dual;
pub(crate) use hilbert::{hilbert_function, numerator};
pub(crate) use measure::{Measure, measure};
pub(crate) use multigraded::multigraded_numerator;
pub(crate) use sets::{generated_ideal, supports, with_support};
