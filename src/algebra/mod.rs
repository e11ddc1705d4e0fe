//! The algebra of monomial ideals, as memoised passes over diagrams.

mod colon;
mod dual;
mod hilbert;
mod measure;
mod multigraded;
mod product;
mod sets;
pub(crate) mod terms;

pub(crate) use colon::{Colon, relabel};
pub(crate) use dual::alexander_dual;
pub(crate) use hilbert::{Weights, diagram_numerator};
pub(crate) use measure::{best_scores, least_cover, measure};
pub(crate) use multigraded::multigraded_diagram_numerator;
pub(crate) use product::Product;
pub(crate) use sets::{generated_ideal, supports, with_support};
