//! Whole computations and single eliminations, by the ways in which they must agree with each other.

use std::ffi::c_void;
use std::ptr::{null, null_mut};

use libfuzzer_sys::arbitrary::{Result, Unstructured};

use crate::abi::*;
use crate::model::*;

#[repr(C)]
struct System {
    nvars: usize,
    count: usize,
    prime: u64,
    lengths: *const i32,
    exps: *const i32,
    coefficients: *const i32,
}

#[repr(C)]
#[derive(Default)]
struct Options {
    memory_limit: usize,
    work_limit: u64,
    callbacks_and_context: [usize; 3],
    threads: usize,
    is_randomised: i32,
    seed: u64,
}

#[repr(C)]
#[derive(Default)]
struct Choices {
    module_order: i32,
    rewrite_order: i32,
    key_and_context: [usize; 2],
    selection: i32,
    selection_count: u32,
    has_max_degree: i32,
    max_degree: i64,
    is_timed: i32,
}

#[repr(C)]
struct Block {
    kind: i32,
    count: usize,
    variables: *const u32,
    weights: *const i64,
}

#[repr(C)]
struct Matrix {
    nvars: usize,
    ncolumns: usize,
    nrows: usize,
    nentries: usize,
    bytes: usize,
    rows: *const mdd::MatrixRow,
    entries: *const u32,
    pivots: *const u32,
}

/// The sizes that `mdd_basis_info` starts with, and room for its counts.
type BasisInfo = ([usize; 5], [u64; 13]);

unsafe extern "C" {
    fn mdd_groebner_basis(
        system: &System,
        order: &Block,
        nblocks: usize,
        options: &Options,
        out: &mut Handle,
    ) -> i32;
    fn mdd_signature_basis(
        system: &System,
        choices: &Choices,
        options: &Options,
        out: &mut Handle,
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
    fn mdd_eliminate(
        matrix: &Matrix,
        coefficients: *const *const u32,
        nelements: usize,
        prime: u64,
        form: i32,
        options: &Options,
        out: &mut Handle,
    ) -> i32;
    fn mdd_reduced_count(reduced: Handle, out: &mut usize) -> i32;
    fn mdd_reduced_free(reduced: Handle);
}

const MODULI: [u64; 8] = [2, 3, 251, 65521, (1 << 31) - 1, 7, 9, 1 << 31];

fn is_valid(modulus: u64) -> bool {
    MODULI[..6].contains(&modulus)
}

#[derive(Debug, Default, PartialEq)]
struct Flat {
    lengths: Vec<i32>,
    exps: Vec<i32>,
    coefficients: Vec<i32>,
}

impl Flat {
    fn system(&self, nvars: usize, prime: u64) -> System {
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

/// The basis that a call stores, or nothing if it was refused for a reason that the input may have.
fn basis_from(call: impl FnOnce(&mut Handle) -> i32) -> Option<Flat> {
    let mut basis = null_mut();
    let status = call(&mut basis);
    if status != 0 {
        assert!(
            is_stop(status)
                || matches!(status, INVALID_ARGUMENT | NEGATIVE_EXPONENT | EXPONENT_TOO_LARGE)
        );
        return None;
    }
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
    unsafe { mdd_basis_free(basis) };
    Some(flat)
}

fn bounded() -> Options {
    Options { memory_limit: 1 << 20, work_limit: 1 << 20, ..Options::default() }
}

pub fn run(input: &mut Unstructured, nvars: usize) -> Result<()> {
    let prime = *input.choose(&MODULI)?;
    let order =
        Block { kind: input.int_in_range(0..=2)?, count: 0, variables: null(), weights: null() };
    let choices = Choices {
        module_order: i32::from(input.ratio(1, 8)?),
        rewrite_order: input.int_in_range(0..=3)?,
        selection: input.int_in_range(0..=2)?,
        selection_count: input.int_in_range(1..=3)?,
        ..Choices::default()
    };
    let other_options = Options {
        threads: input.int_in_range(0..=2)?,
        is_randomised: 1,
        seed: input.arbitrary::<u8>()?.into(),
        ..bounded()
    };
    let mut flat = Flat::default();
    for _ in 0..input.int_in_range(0..=6)? {
        flat.lengths.push(input.int_in_range(0..=5)?);
        for _ in 0..flat.lengths[flat.lengths.len() - 1] {
            flat.exps.extend(
                monomial(input, nvars)?.into_iter().map(|e| (if e < 8 { e % 3 } else { e }) as i32),
            );
            flat.coefficients.push(input.arbitrary::<i8>()?.into());
        }
    }
    let f4 = |flat: &Flat, options: &Options| {
        basis_from(|out| unsafe {
            mdd_groebner_basis(&flat.system(nvars, prime), &order, 1, options, out)
        })
    };
    let exact = f4(&flat, &bounded());
    let by_signatures = basis_from(|out| unsafe {
        mdd_signature_basis(&flat.system(nvars, prime), &choices, &bounded(), out)
    });
    assert!(is_valid(prime) || exact.is_none() && by_signatures.is_none());
    let Some(exact) = exact else { return Ok(()) };
    // A reduced basis depends on the ideal alone.
    let others = [
        f4(&flat, &other_options),
        f4(&exact, &bounded()),
        by_signatures.and_then(|basis| f4(&basis, &bounded())),
    ];
    others.into_iter().flatten().for_each(|other| assert_eq!(other, exact));
    Ok(())
}

/// Any rows, valid or not. Exact and randomised echelon forms have the same rank.
pub fn eliminate(input: &mut Unstructured, _: usize) -> Result<()> {
    let (prime, ncolumns) = (*input.choose(&MODULI)?, input.int_in_range(7..=16)?);
    let (mut rows, mut entries, mut values) = (Vec::new(), Vec::new(), Vec::<Vec<u32>>::new());
    while !input.is_empty() {
        let (columns, seed) = input.arbitrary::<(u16, u8)>()?;
        let start = entries.len();
        entries.extend((0..16).filter(|column| columns >> column & 1 == 1));
        let len = (entries.len() - start) as u32;
        rows.push(mdd::MatrixRow { start, len, element: rows.len() as u32 });
        values.push(
            (1..=len)
                .map(|term| (prime as u32 - 1).saturating_sub(term * u32::from(seed) % 3))
                .collect(),
        );
    }
    let starts = Vec::from_iter(values.iter().map(|row| row.as_ptr()));
    let matrix = Matrix {
        nvars: 0,
        ncolumns,
        nrows: rows.len(),
        nentries: entries.len(),
        bytes: 0,
        rows: rows.as_ptr(),
        entries: entries.as_ptr(),
        pivots: null(),
    };
    let counts = [(0, 0), (1, 0), (1, 1)].map(|(form, is_randomised)| {
        let (mut reduced, mut count) = (null_mut(), 0);
        let options = Options { is_randomised, ..Options::default() };
        let status = unsafe {
            mdd_eliminate(
                &matrix,
                starts.as_ptr(),
                starts.len(),
                prime,
                form,
                &options,
                &mut reduced,
            )
        };
        assert!(
            status == INVALID_ARGUMENT || unsafe { mdd_reduced_count(reduced, &mut count) } == 0
        );
        unsafe { mdd_reduced_free(reduced) };
        count
    });
    assert!(counts[0] >= counts[1] && counts[1] == counts[2]);
    Ok(())
}
