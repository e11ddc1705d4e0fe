//! From a public method to its route, and from the result back.

use super::Router;
use crate::base::error::Result;
use crate::ideal::{Ideal, Presentation};
use crate::list::Monomials;

impl Ideal {
    /// Runs one call of the algebra.
    pub(crate) fn routed<T>(
        &self,
        call: impl FnOnce(Router<'_>, Presentation) -> Result<T>,
    ) -> Result<T> {
        self.metered(|meter| call(Router { meter, route: self.route }, self.presentation(meter)?))
    }

    pub(crate) fn derive(
        &self,
        make: impl FnOnce(Router<'_>, Presentation) -> Result<Presentation>,
    ) -> Result<Self> {
        self.derive_quickly(make).map(Self::after_trying_a_diagram)
    }

    /// For a call that costs less than an attempt at the result's diagram would.
    pub(crate) fn derive_quickly(
        &self,
        make: impl FnOnce(Router<'_>, Presentation) -> Result<Presentation>,
    ) -> Result<Self> {
        self.routed(|router, ideal| {
            let result = router.meter.replace_owned(ideal, |ideal| make(router, ideal))?;
            self.result_from(result, router.meter)
        })
    }

    pub(crate) fn list(
        &self,
        make: impl FnOnce(Router<'_>, Presentation) -> Result<Monomials>,
    ) -> Result<Monomials> {
        Ok(self.routed(make)?.with_work_limit(self.work_limit()))
    }
}
