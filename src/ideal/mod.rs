//! The public ideal: insertion and membership, in whichever form it is.

mod budget;
mod compare;
mod form;
mod indexed;
mod presentation;
mod route;
mod settings;
mod structure;

pub use form::Form;
pub(crate) use presentation::Presentation;
pub use route::Route;
pub use structure::Sizes;

use crate::base::error::Result;
use crate::base::exponent::{
    Batch, Exponent, check_length, check_range, check_variables, range_error,
};
use crate::base::limits::{DEFAULT_MEMORY_LIMIT, DefaultWork, Limits};
use crate::diagram::Diagram;
use crate::kernel::Output;
use budget::Budget;
use indexed::Indexed;

/// A monomial ideal. Monomials are exponent vectors, x1 first.
///
/// ```
/// let mut ideal = mdd::Ideal::new(2)?;
/// ideal.insert_many(&[2, 0, 0, 3], 2)?; // x^2 and y^3
/// assert!(ideal.contains(&[2, 1])? && !ideal.contains(&[1, 2])?);
/// assert_eq!((ideal.dimension()?, ideal.degree()?), (0, 6.into()));
/// # Ok::<(), mdd::Error>(())
/// ```
pub struct Ideal {
    pub(crate) nvars: usize,
    body: Body,
    pinned: bool,
    limits: Limits,
    pub(crate) route: Route,
    budget: Budget,
}

// A box would be one more load on every query, and an allocation that cannot fail gracefully.
#[allow(clippy::large_enum_variant)]
enum Body {
    Diagram(Diagram),
    Indexed(Indexed),
}

/// The structure that answers a query. An index may have a diagram that answers for it.
enum Answering<'a> {
    Diagram(&'a Diagram),
    Indexed(&'a Indexed),
}

impl Ideal {
    /// The zero ideal.
    pub fn new(nvars: usize) -> Result<Self> {
        check_variables(nvars)?;
        Ok(Self::from_body(Body::Diagram(Diagram::zero(nvars)?), nvars))
    }

    /// The ideal that one monomial generates.
    pub fn singleton<E: Exponent>(exps: &[E]) -> Result<Self> {
        let mut ideal = Self::new(exps.len())?;
        ideal.insert(exps)?;
        Ok(ideal)
    }

    fn from_body(body: Body, nvars: usize) -> Self {
        let limits = Limits::new(DEFAULT_MEMORY_LIMIT, DefaultWork::InProportionToMemory);
        Self { nvars, body, pinned: false, limits, route: Route::Auto, budget: Budget::new(nvars) }
    }

    /// An independent snapshot, with the same pin and limits.
    pub fn try_clone(&self) -> Result<Self> {
        let body = match self.answering() {
            Answering::Diagram(diagram) => Body::Diagram(diagram.try_clone(self.limits.memory())?),
            Answering::Indexed(indexed) => Body::Indexed(indexed.try_clone()?),
        };
        Ok(Self { body, limits: self.limits.inherited(), ..*self })
    }

    /// The number of variables.
    #[inline]
    pub fn nvars(&self) -> usize {
        self.nvars
    }

    /// The heap memory in use.
    pub fn bytes(&self) -> usize {
        match &self.body {
            Body::Diagram(diagram) => diagram.bytes(),
            Body::Indexed(indexed) => indexed.bytes(),
        }
    }

    /// Whether some generator divides the monomial.
    #[inline]
    pub fn contains<E: Exponent>(&self, exps: &[E]) -> Result<bool> {
        self.contains_quickly(exps).map_or_else(|| self.contains_in_general(exps), Ok)
    }

    /// The answer in the common case. It calls nothing and cannot panic.
    #[inline(always)]
    pub(crate) fn contains_quickly<E: Exponent>(&self, exps: &[E]) -> Option<bool> {
        match &self.body {
            Body::Diagram(diagram) if exps.len() == self.nvars => diagram.contains_quickly(exps),
            _ => None,
        }
    }

    #[inline(always)]
    pub(crate) fn contains_in_general<E: Exponent>(&self, exps: &[E]) -> Result<bool> {
        check_length(self.nvars, exps.len())?;
        let answer = match self.form_after_queries(1) {
            Answering::Diagram(diagram) => diagram.contains(exps),
            Answering::Indexed(indexed) => indexed.contains(exps),
        };
        answer.ok_or_else(|| range_error(exps))
    }

    /// The form that answers, after so many more queries have been counted.
    #[inline(always)]
    fn form_after_queries(&self, queries: usize) -> Answering<'_> {
        match &self.body {
            Body::Diagram(diagram) => Answering::Diagram(diagram),
            Body::Indexed(indexed) => self
                .deferred_diagram(indexed, queries)
                .map_or(Answering::Indexed(indexed), Answering::Diagram),
        }
    }

    /// Writes 1 or 0 to `out` for each of `out.len()` monomials, laid back to back in `exps`.
    #[inline]
    pub fn contains_many<E: Exponent>(&self, exps: &[E], out: &mut [u8]) -> Result<()> {
        self.contains_into(exps, out.into())
    }

    #[inline]
    pub(crate) fn contains_into<E: Exponent>(&self, exps: &[E], out: Output<'_, u8>) -> Result<()> {
        let batch = Batch::new(exps, self.nvars, out.len())?;
        match self.form_after_queries(batch.count) {
            Answering::Diagram(diagram) => diagram.contains_many(batch, out),
            Answering::Indexed(indexed) => indexed.contains_many(batch, out),
        }
    }

    /// Adds a generator. Tells whether the ideal grew.
    pub fn insert<E: Exponent>(&mut self, exps: &[E]) -> Result<bool> {
        self.insert_many(exps, 1)
    }

    /// Adds `count` generators, laid back to back, all or none. Tells whether the ideal grew.
    ///
    /// Faster than one at a time, above all when they come in no useful order.
    pub fn insert_many<E: Exponent>(&mut self, exps: &[E], count: usize) -> Result<bool> {
        // In no variables, any count of monomials is one monomial.
        let count = if self.nvars == 0 { count.min(1) } else { count };
        let batch = Batch::new(exps, self.nvars, count)?;
        check_range(exps)?;
        let is_member = |exps| match self.answering() {
            Answering::Diagram(diagram) => diagram.contains_unfrozen(exps) == Some(true),
            Answering::Indexed(indexed) => indexed.contains(exps) == Some(true),
        };
        if batch.iter().all(is_member) {
            return Ok(false);
        }
        self.grow(batch)?;
        Ok(true)
    }
}

impl std::fmt::Debug for Ideal {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = f.debug_struct("Ideal");
        fields.field("nvars", &self.nvars).field("form", &self.form()).finish_non_exhaustive()
    }
}
