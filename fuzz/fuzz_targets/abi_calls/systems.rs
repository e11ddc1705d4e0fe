//! Polynomial systems and bases, as the C ABI has them.

use std::ffi::c_void;
use std::ptr::null_mut;

use libfuzzer_sys::arbitrary::{Result, Unstructured};

use crate::abi::*;
use crate::model::*;

#[repr(C)]
pub struct System {
    pub nvars: usize,
    pub count: usize,
    pub prime: u64,
    pub lengths: *const i32,
    pub exps: *const i32,
    pub coefficients: *const i32,
}

#[repr(C)]
#[derive(Default)]
pub struct Options {
    pub memory_limit: usize,
    pub work_limit: u64,
    pub callbacks_and_context: [usize; 3],
    pub threads: usize,
    pub is_randomised: i32,
    pub seed: u64,
}

#[repr(C)]
pub struct Block {
    pub kind: i32,
    pub count: usize,
    pub variables: *const u32,
    pub weights: *const i64,
}

#[repr(C)]
#[derive(Default)]
pub struct Choices {
    module_order: i32,
    rewrite_order: i32,
    key: usize,
    pub context: usize,
    selection: i32,
    selection_count: u32,
    has_max_degree: i32,
    max_degree: i64,
    is_timed: i32,
}

impl Choices {
    pub fn arbitrary(input: &mut Unstructured) -> Result<Self> {
        Ok(Self {
            module_order: input.int_in_range(0..=3)?,
            rewrite_order: input.int_in_range(0..=3)?,
            selection: input.int_in_range(0..=2)?,
            selection_count: input.int_in_range(1..=3)?,
            ..Self::default()
        })
    }
}

/// The sizes that `mdd_basis_info` starts with, and room for its counts.
type BasisInfo = ([usize; 5], [u64; 13]);

unsafe extern "C" {
    pub fn mdd_groebner_basis(
        system: &System,
        order: *const Block,
        nblocks: usize,
        options: &Options,
        out: &mut Handle,
    ) -> i32;
    pub fn mdd_is_groebner_basis(
        system: &System,
        order: *const Block,
        nblocks: usize,
        options: &Options,
    ) -> i32;
    fn mdd_basis_describe(basis: Handle, out: *mut c_void) -> i32;
    fn mdd_basis_read(
        basis: Handle,
        lengths: *mut i32,
        count: usize,
        exps: *mut i32,
        nvars: usize,
        coefficients: *mut i32,
        nterms: usize,
    ) -> i32;
    fn mdd_basis_free(basis: Handle);
}

pub const MODULI: [u64; 8] = [2, 3, 251, 65521, (1 << 31) - 1, 7, 9, 1 << 31];

pub fn is_valid(modulus: u64) -> bool {
    MODULI[..6].contains(&modulus)
}

#[derive(Debug, Default, PartialEq)]
pub struct Flat {
    pub lengths: Vec<i32>,
    pub exps: Vec<i32>,
    pub coefficients: Vec<i32>,
}

impl Flat {
    pub fn arbitrary(input: &mut Unstructured, nvars: usize, most: usize) -> Result<Self> {
        let mut flat = Self::default();
        for _ in 0..input.int_in_range(0..=most)? {
            flat.lengths.push(input.int_in_range(0..=5)?);
            for _ in 0..flat.lengths[flat.lengths.len() - 1] {
                flat.exps.extend(
                    monomial(input, nvars)?
                        .into_iter()
                        .map(|e| (if e < 8 { e % 3 } else { e }) as i32),
                );
                flat.coefficients.push(input.arbitrary::<i8>()?.into());
            }
        }
        Ok(flat)
    }

    pub fn system(&self, nvars: usize, prime: u64) -> System {
        System {
            nvars,
            count: self.lengths.len(),
            prime,
            lengths: self.lengths.as_ptr(),
            exps: self.exps.as_ptr(),
            coefficients: self.coefficients.as_ptr(),
        }
    }
}

/// Whether a call has succeeded. If not, it must have been refused for a reason that the input may have.
pub fn succeeds(status: i32) -> bool {
    let is_bad_input = matches!(status, INVALID_ARGUMENT | NEGATIVE_EXPONENT);
    let is_too_large = matches!(status, EXPONENT_TOO_LARGE | COUNT_OVERFLOW | INFINITE);
    assert!(status >= 0 || is_stop(status) || is_bad_input || is_too_large, "status {status}");
    status >= 0
}

pub struct Basis(pub Handle);

impl Drop for Basis {
    fn drop(&mut self) {
        unsafe { mdd_basis_free(self.0) }
    }
}

impl Basis {
    pub fn from(call: impl FnOnce(&mut Handle) -> i32) -> Option<Self> {
        let mut basis = Self(null_mut());
        succeeds(call(&mut basis.0)).then_some(basis)
    }

    pub fn read(&self) -> Flat {
        let basis = self.0;
        let mut info = [0u64; size_of::<BasisInfo>() / 8];
        assert_eq!(unsafe { mdd_basis_describe(basis, info.as_mut_ptr().cast()) }, 0);
        let [nvars, count, nterms] = [0, 1, 2].map(|field| info[field] as usize);
        let mut flat = Flat {
            lengths: vec![0; count],
            exps: vec![0; nterms * nvars],
            coefficients: vec![0; nterms],
        };
        let status = unsafe {
            mdd_basis_read(
                basis,
                flat.lengths.as_mut_ptr(),
                count,
                flat.exps.as_mut_ptr(),
                nvars,
                flat.coefficients.as_mut_ptr(),
                nterms,
            )
        };
        assert_eq!(status, 0);
        flat
    }
}

pub fn basis_from(call: impl FnOnce(&mut Handle) -> i32) -> Option<Flat> {
    Basis::from(call).map(|basis| basis.read())
}

pub fn bounded() -> Options {
    Options { memory_limit: 1 << 20, work_limit: 1 << 20, ..Options::default() }
}
