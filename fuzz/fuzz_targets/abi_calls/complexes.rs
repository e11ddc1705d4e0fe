//! Complexes as facets against their ideals, and sparse monomials against dense ones.

use std::ptr::null_mut;

use libfuzzer_sys::arbitrary::{Result, Unstructured};

use crate::abi::*;
use crate::algebra::terms;
use crate::ideal::Ideal;
use crate::model::*;

#[repr(C)]
struct Complex {
    count: usize,
    lengths: *const u32,
    vertices: *const u32,
}

// A `Handle` stands for the options, which are null.
unsafe extern "C" {
    fn mdd_stanley_reisner_ideal(
        n: usize,
        faces: *const i32,
        count: usize,
        out: &mut Handle,
    ) -> i32;
    fn mdd_f_vector(ideal: Handle, out: &mut Handle) -> i32;
    fn mdd_h_vector(ideal: Handle, out: &mut Handle) -> i32;
    fn mdd_reduced_homology(ideal: Handle, characteristic: u32, out: &mut Handle) -> i32;
    fn mdd_complex_f_vector(complex: &Complex, options: Handle, out: &mut Handle) -> i32;
    fn mdd_complex_h_vector(complex: &Complex, options: Handle, out: &mut Handle) -> i32;
    fn mdd_complex_reduced_homology(
        complex: &Complex,
        p: u32,
        options: Handle,
        out: &mut Handle,
    ) -> i32;
    fn mdd_complex_depth(complex: &Complex, p: u32, options: Handle, out: &mut i64) -> i32;
    fn mdd_sum_sparse(
        ideal: Handle,
        lengths: *const u32,
        variables: *const u32,
        exponents: *const i32,
        count: usize,
        out: &mut Handle,
    ) -> i32;
}

/// The positions of each row's nonzero entries back to back, after their number in each row.
fn supports(rows: &[Vec<i32>]) -> (Vec<u32>, Vec<u32>) {
    let support =
        |row: &Vec<i32>| Vec::from_iter((0..row.len() as u32).filter(|&v| row[v as usize] != 0));
    (
        rows.iter().map(|row| support(row).len() as u32).collect(),
        rows.iter().flat_map(support).collect(),
    )
}

pub fn run(input: &mut Unstructured, nvars: usize) -> Result<()> {
    let nvars = nvars.min(8);
    let characteristic = *input.choose(&[0, 2, 3, 4])?;
    let count = input.int_in_range(0..=8)?;
    let face = |&bits: &u8| Vec::from_iter((0..nvars).map(|v| i32::from(bits >> v & 1)));
    let faces = Vec::from_iter(input.bytes(count)?.iter().map(face));
    let (lengths, vertices) = supports(&faces);
    let complex = Complex { count, lengths: lengths.as_ptr(), vertices: vertices.as_ptr() };
    let mut ideal = null_mut();
    let [mut direct, mut by_ideal] = [0; 2];
    unsafe {
        assert_eq!(mdd_stanley_reisner_ideal(nvars, faces.concat().as_ptr(), count, &mut ideal), 0);
        assert_eq!(
            terms(|out| mdd_complex_f_vector(&complex, null_mut(), out)),
            terms(|out| mdd_f_vector(ideal, out))
        );
        assert_eq!(
            terms(|out| mdd_complex_h_vector(&complex, null_mut(), out)),
            terms(|out| mdd_h_vector(ideal, out))
        );
        assert_eq!(
            terms(|out| mdd_complex_reduced_homology(&complex, characteristic, null_mut(), out)),
            terms(|out| mdd_reduced_homology(ideal, characteristic, out))
        );
        assert_eq!(
            mdd_complex_depth(&complex, characteristic, null_mut(), &mut direct),
            mdd_depth(ideal, characteristic, &mut by_ideal)
        );
        mdd_free(ideal);
    }
    assert_eq!(direct, by_ideal);
    Ok(())
}

pub fn sparse(input: &mut Unstructured, nvars: usize) -> Result<()> {
    let ideal = Ideal::drawn(input, nvars, 2)?;
    let added = Ideal::drawn(input, nvars, 8)?.list.clone();
    let rows = Vec::from_iter(added.iter().map(|exps| narrowed(exps).unwrap()));
    let (lengths, variables) = supports(&rows);
    let exponents = Vec::from_iter(rows.concat().into_iter().filter(|&exponent| exponent != 0));
    let call = |out: &mut Handle| unsafe {
        mdd_sum_sparse(
            ideal.handle,
            lengths.as_ptr(),
            variables.as_ptr(),
            exponents.as_ptr(),
            rows.len(),
            out,
        )
    };
    if let Some(sum) = Ideal::make(minimal([ideal.list.clone(), added].concat()), call) {
        sum.check_generators(nvars);
    }
    Ok(())
}
