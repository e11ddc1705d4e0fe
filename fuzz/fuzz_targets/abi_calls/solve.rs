//! Whole computations and single eliminations, by the ways in which they must agree with each other.

use std::ptr::{null, null_mut};

use libfuzzer_sys::arbitrary::{Result, Unstructured};

use crate::abi::*;
use crate::systems::*;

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

unsafe extern "C" {
    fn mdd_signature_basis(
        system: &System,
        choices: &Choices,
        options: &Options,
        out: &mut Handle,
    ) -> i32;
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

pub fn run(input: &mut Unstructured, nvars: usize) -> Result<()> {
    let prime = *input.choose(&MODULI)?;
    let order =
        Block { kind: input.int_in_range(0..=2)?, count: 0, variables: null(), weights: null() };
    let choices = Choices::arbitrary(input)?;
    let other_options = Options {
        threads: input.int_in_range(0..=2)?,
        is_randomised: 1,
        seed: input.arbitrary::<u8>()?.into(),
        ..bounded()
    };
    let flat = Flat::arbitrary(input, nvars, 6)?;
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
