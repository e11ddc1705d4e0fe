//! Bases over the rationals, which must not depend on the seed, and must contain their generators.

use std::ptr::null_mut;
use std::slice::from_raw_parts;

use libfuzzer_sys::arbitrary::{Result, Unstructured};

use crate::abi::*;
use crate::bases::Order;
use crate::systems::*;

#[repr(C)]
struct RationalSystem {
    nvars: usize,
    count: usize,
    lengths: *const i32,
    exps: *const i32,
    numerators: *const Integer,
    denominators: *const Integer,
}

#[repr(C)]
struct RationalPolynomial {
    len: usize,
    monomials: *const u32,
    sizes: *const i32,
    words: *const u64,
    denominator: Integer,
}

unsafe extern "C" {
    fn mdd_rational_groebner_basis(
        system: &RationalSystem,
        order: *const Block,
        nblocks: usize,
        options: &Options,
        out: &mut Handle,
    ) -> i32;
    fn mdd_rational_eliminate(
        system: &RationalSystem,
        variables: *const u32,
        count: usize,
        order: *const Block,
        nblocks: usize,
        options: &Options,
        out: &mut Handle,
    ) -> i32;
    fn mdd_rational_basis_normal_forms(
        basis: Handle,
        polynomials: &RationalSystem,
        options: &Options,
        out: &mut Handle,
    ) -> i32;
    fn mdd_rational_basis_get(basis: Handle, position: usize, out: *mut RationalPolynomial) -> i32;
    fn mdd_rational_basis_free(basis: Handle);
}

struct RationalBasis(Handle);

impl Drop for RationalBasis {
    fn drop(&mut self) {
        unsafe { mdd_rational_basis_free(self.0) }
    }
}

impl RationalBasis {
    fn from(call: impl FnOnce(&mut Handle) -> i32) -> Option<Self> {
        let mut basis = Self(null_mut());
        succeeds(call(&mut basis.0)).then_some(basis)
    }

    /// The sizes and words of each polynomial's numerators.
    fn numerators(&self) -> Vec<(Vec<i32>, Vec<u64>)> {
        let read = |position| unsafe {
            let mut f: RationalPolynomial = std::mem::zeroed();
            (mdd_rational_basis_get(self.0, position, &mut f) == 0).then(|| {
                let sizes = from_raw_parts(f.sizes, f.len);
                (
                    sizes.to_vec(),
                    from_raw_parts(
                        f.words,
                        sizes.iter().map(|size| size.unsigned_abs() as usize).sum(),
                    )
                    .to_vec(),
                )
            })
        };
        (0..).map_while(read).collect()
    }
}

pub fn run(input: &mut Unstructured, nvars: usize) -> Result<()> {
    let (order, seed, threads) =
        (Order::arbitrary(input, nvars)?, input.arbitrary::<u8>()?, input.int_in_range(1..=2)?);
    let flat = Flat::arbitrary(input, nvars, 4)?;
    // Even coefficients have a second word, and a denominator can be zero.
    let words = Vec::from_iter(flat.coefficients.iter().map(|&c| {
        [c.unsigned_abs().into(), u64::from(seed) << 56, (c + 100).unsigned_abs().into()]
    }));
    let terms = || flat.coefficients.iter().zip(&words);
    let numerators = Vec::from_iter(terms().map(|(&c, words)| Integer {
        sign: c.signum(),
        len: if c == 0 { 0 } else { 2 - (c & 1) as usize },
        words: words.as_ptr(),
    }));
    let denominators =
        Vec::from_iter(words.iter().map(|words| Integer { sign: 1, len: 1, words: &words[2] }));
    let system = &RationalSystem {
        nvars,
        count: flat.lengths.len(),
        lengths: flat.lengths.as_ptr(),
        exps: flat.exps.as_ptr(),
        numerators: numerators.as_ptr(),
        denominators: denominators.as_ptr(),
    };
    let blocks = order.blocks();
    let (order, options) = (blocks.as_ptr(), &Options { work_limit: 1 << 22, ..bounded() });
    let Some(basis) = RationalBasis::from(|out| unsafe {
        mdd_rational_groebner_basis(system, order, 2, options, out)
    }) else {
        return Ok(());
    };
    let seeded = &Options { seed: seed.into(), threads, ..*options };
    let other = RationalBasis::from(|out| unsafe {
        mdd_rational_eliminate(system, &0, 0, order, 2, seeded, out)
    });
    assert!(other.is_none_or(|other| other.numerators() == basis.numerators()));
    let remainders = RationalBasis::from(|out| unsafe {
        mdd_rational_basis_normal_forms(basis.0, system, options, out)
    });
    assert!(
        remainders.is_none_or(|found| found.numerators().iter().all(|(sizes, _)| sizes.is_empty()))
    );
    let left = RationalBasis::from(|out| unsafe {
        mdd_rational_eliminate(system, &0, 1, order, 2, seeded, out)
    });
    assert!(left.is_none_or(|left| left.numerators().iter().all(|(sizes, _)| sizes[0] > 0)));
    Ok(())
}
