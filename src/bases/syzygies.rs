//! What a signature basis has beside its polynomials: signatures, syzygies and cofactors.

use super::call::Call;
use super::polynomial_basis::{Kind, PolynomialBasis, Signatures};
use crate::base::error::{Error, Result};
use crate::base::options::SolveOptions;

/// What is to be written in the polynomials of the system.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CofactorsOf {
    /// The polynomial at this position of the basis.
    Element(usize),
    /// Zero, by the [syzygy](PolynomialBasis::syzygy) at this position.
    Syzygy(usize),
}

impl PolynomialBasis {
    fn signatures(&self) -> Option<&Signatures> {
        match &self.kind {
            Kind::Signatures(signatures) => Some(signatures),
            _ => None,
        }
    }

    /// In a signature basis, a polynomial's signature: the place of an input in the system, and a monomial.
    pub fn signature(&self, polynomial: usize) -> Option<(u32, &[i32])> {
        self.signatures()?.of_elements.get(polynomial, self.nvars())
    }

    /// In a signature basis, the signature of a row that reduced to zero. The syzygies count from 0, up to the
    /// [zero reductions](crate::Figures::zero_reductions). Koszul syzygies are not among them.
    pub fn syzygy(&self, position: usize) -> Option<(u32, &[i32])> {
        self.signatures()?.of_syzygies.get(position, self.nvars())
    }

    /// The cofactors of the system's polynomials at these `places`, in an element or a syzygy. Over all places, the
    /// products of the cofactors and the polynomials add up to that element, or to zero. The basis must have been
    /// computed with [`keeps_cofactors`](crate::SignatureChoices::keeps_cofactors).
    ///
    /// ```
    /// use mdd::{CofactorsOf, SignatureChoices, SolveOptions, System};
    ///
    /// // x y and x z, modulo 7.
    /// let system = System { nvars: 3, prime: 7, lengths: &[1, 1], exps: &[1, 1, 0, 1, 0, 1], coefficients: &[1, 1] };
    /// let (mut choices, options) = (SignatureChoices::default(), SolveOptions::default());
    /// choices.keeps_cofactors = true;
    /// let basis = system.signature_basis(&choices, &options)?;
    /// assert_eq!(basis.syzygy(0), Some((1, &[0, 1, 0][..])));
    /// let cofactors = basis.cofactors(CofactorsOf::Syzygy(0), &[0, 1], &options)?;
    /// assert_eq!((cofactors.exponents(0)?, cofactors.coefficients(0)), (vec![0, 0, 1], &[6][..])); // -z
    /// assert_eq!((cofactors.exponents(1)?, cofactors.coefficients(1)), (vec![0, 1, 0], &[1][..])); // y
    /// # Ok::<(), mdd::Error>(())
    /// ```
    pub fn cofactors(
        &self,
        of: CofactorsOf,
        places: &[u32],
        options: &SolveOptions<'_>,
    ) -> Result<Self> {
        let refusal = Error::InvalidArgument;
        let signatures =
            self.signatures().ok_or(refusal("only a signature basis has cofactors"))?;
        let derivations = signatures.derivations.as_ref();
        let derivations =
            derivations.ok_or(refusal("the basis was computed without keeping its cofactors"))?;
        let origin = match of {
            CofactorsOf::Element(position) => {
                let element = signatures
                    .elements
                    .get(position)
                    .ok_or(refusal("no polynomial has that position"))?;
                derivations.of_element(*element)
            }
            CofactorsOf::Syzygy(position) => {
                *derivations.syzygies.get(position).ok_or(refusal("no syzygy has that position"))?
            }
        };
        if places.iter().any(|&place| place as usize >= signatures.system_len) {
            return Err(refusal("the system has no polynomial at that place"));
        }
        options.metered(|meter| {
            let call = &Call::new(self.prime, options, meter);
            let cofactors =
                derivations.cofactors(origin, places, self.polynomials.order(), call)?;
            Ok(Self::new(cofactors, Kind::List, call))
        })
    }
}
