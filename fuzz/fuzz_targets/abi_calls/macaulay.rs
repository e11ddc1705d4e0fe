//! A builder of Macaulay matrices.

use std::collections::BTreeSet;
use std::ptr::{null, null_mut};
use std::slice::from_raw_parts;

use libfuzzer_sys::arbitrary::{Result, Unstructured};

use crate::abi::*;
use crate::model::*;

#[repr(C)]
struct OrderBlock {
    kind: i32,
    count: usize,
    variables: *const u32,
    weights: *const i64,
}

#[repr(C)]
struct FirstRows {
    elements: *const u32,
    multipliers: *const i32,
    sizes: [usize; 3],
    pairs: Handle,
    index: Handle,
    first_id: u64,
}

#[repr(C)]
struct Row {
    start: usize,
    len: u32,
    element: u32,
}

#[repr(C)]
struct MatrixInfo {
    sizes: [usize; 5],
    rows: *const Row,
    entries: *const u32,
    pivots: *const u32,
}

unsafe extern "C" {
    fn mdd_macaulay_create(
        nvars: usize,
        order: *const OrderBlock,
        count: usize,
        out: &mut Handle,
    ) -> i32;
    fn mdd_macaulay_clone(builder: Handle, out: &mut Handle) -> i32;
    fn mdd_macaulay_free(builder: Handle);
    fn mdd_macaulay_set_memory_limit(builder: Handle, bytes: usize) -> i32;
    fn mdd_macaulay_set_progress(builder: Handle, callback: Progress, context: usize) -> i32;
    fn mdd_macaulay_add_i64(builder: Handle, exps: *const i64, nvars: usize, count: usize) -> i32;
    fn mdd_macaulay_add_row(
        builder: Handle,
        matrix: Handle,
        columns: *const u32,
        count: usize,
    ) -> i32;
    fn mdd_macaulay_build(builder: Handle, rows: &FirstRows, out: &mut Handle) -> i32;
    fn mdd_macaulay_build_for_pairs(
        builder: Handle,
        pairs: Handle,
        taken: *const Pair,
        count: usize,
        out: &mut Handle,
    ) -> i32;
    fn mdd_macaulay_recycle(builder: Handle, matrix: Handle) -> i32;
    fn mdd_matrix_describe(matrix: Handle, out: *mut MatrixInfo) -> i32;
    fn mdd_matrix_column(matrix: Handle, column: u32, exps: *mut i32, nvars: usize) -> i32;
    fn mdd_matrix_multiplier(matrix: Handle, row: usize, exps: *mut i32, nvars: usize) -> i32;
    fn mdd_matrix_free(matrix: Handle);
}

struct Basis {
    builder: Handle,
    pairs: Handle,
    matrix: Handle,
    nvars: usize,
    /// The order: these weights, then a kind of `mdd_order`.
    weights: Vec<i64>,
    kind: i32,
    elements: Vec<Vec<Monomial>>,
    columns: Vec<Monomial>,
}

impl Drop for Basis {
    fn drop(&mut self) {
        unsafe {
            (
                mdd_matrix_free(self.matrix),
                mdd_macaulay_free(self.builder),
                mdd_pairs_free(self.pairs),
            )
        };
    }
}

extern "C" fn cancel_after(patience: usize, work: u64, _: u64) -> i32 {
    (work > patience as u64).into()
}

impl Basis {
    fn key(&self, m: &[i64]) -> (i64, i64, Monomial) {
        let ties = if self.kind == 2 { m.iter().rev().map(|e| -e).collect() } else { m.to_vec() };
        (
            map(m, &self.weights, |e, w| e * w).iter().sum(),
            if self.kind > 0 { m.iter().sum() } else { 0 },
            ties,
        )
    }

    fn read(&self, call: impl Fn(*mut i32) -> i32) -> Monomial {
        let mut exps = vec![0; self.nvars];
        assert_eq!(call(exps.as_mut_ptr()), 0);
        exps.into_iter().map(i64::from).collect()
    }

    fn added(&mut self, status: i32, terms: Vec<Monomial>) {
        let is_sorted = terms.is_sorted_by(|a, b| self.key(a) > self.key(b)) && !terms.is_empty();
        match refusal(&terms.concat(), terms.len() * self.nvars) {
            Some(expected) => assert_eq!(status, expected),
            None => {
                assert!(is_stop(status) || status == if is_sorted { 0 } else { INVALID_ARGUMENT })
            }
        }
        if status == 0 {
            assert_eq!(unsafe { mdd_pairs_add_i64(self.pairs, terms[0].as_ptr(), self.nvars) }, 0);
            self.elements.push(terms);
        }
    }

    fn built(&mut self, status: i32, matrix: Handle) {
        if status != 0 {
            return assert!(matrix.is_null() && (is_stop(status) || status == EXPONENT_TOO_LARGE));
        }
        assert_eq!(
            unsafe {
                mdd_macaulay_recycle(self.builder, std::mem::replace(&mut self.matrix, matrix))
            },
            0
        );
        let mut info = MatrixInfo { sizes: [0; 5], rows: null(), entries: null(), pivots: null() };
        assert_eq!(unsafe { mdd_matrix_describe(matrix, &mut info) }, 0);
        let [n, ncolumns, nrows, nentries, _] = info.sizes;
        let (rows, entries, pivots) = unsafe {
            (
                from_raw_parts(info.rows, nrows),
                from_raw_parts(info.entries, nentries),
                from_raw_parts(info.pivots, ncolumns),
            )
        };
        self.columns = (0..ncolumns as u32)
            .map(|at| self.read(|out| unsafe { mdd_matrix_column(matrix, at, out, n) }))
            .collect();
        assert!(self.columns.is_sorted_by(|a, b| self.key(a) > self.key(b)));
        assert_eq!(BTreeSet::from_iter(entries).len(), ncolumns);
        for (at, row) in rows.iter().enumerate() {
            let multiplier = self.read(|out| unsafe { mdd_matrix_multiplier(matrix, at, out, n) });
            let products = self.elements[row.element as usize]
                .iter()
                .map(|m| map(m, &multiplier, |a, b| a + b));
            assert!(
                products.eq(entries[row.start..][..row.len as usize]
                    .iter()
                    .map(|&c| self.columns[c as usize].clone()))
            );
        }
        for ((column, m), &pivot) in (0..).zip(&self.columns).zip(pivots) {
            let lead = rows.get(pivot as usize).map(|row| entries[row.start]);
            assert_eq!(
                lead,
                self.elements.iter().any(|terms| divides(&terms[0], m)).then_some(column)
            );
        }
    }
}

pub fn run(input: &mut Unstructured, nvars: usize) -> Result<()> {
    let shape = input.arbitrary::<u8>()?;
    let weights =
        Vec::from_iter((0..nvars as i64).map(|v| i64::from(shape / 3 % 4).pow(12) * (v % 3)));
    let (kind, none) = (i32::from(shape % 3), null_mut());
    let order = [(3, nvars), (kind, 0)].map(|(kind, count)| OrderBlock {
        kind,
        count,
        variables: null(),
        weights: if kind == 3 { weights.as_ptr() } else { null() },
    });
    let mut basis = Basis {
        builder: none,
        pairs: none,
        matrix: none,
        nvars,
        weights,
        kind,
        elements: vec![],
        columns: vec![],
    };
    assert_eq!(unsafe { mdd_macaulay_create(nvars, order.as_ptr(), 2, &mut basis.builder) }, 0);
    assert_eq!(
        unsafe {
            (
                mdd_pairs_create(nvars, &mut basis.pairs),
                mdd_macaulay_set_memory_limit(basis.builder, 40_000),
            )
        },
        (0, 0)
    );
    for _ in 0..40 {
        let (choice, builder, mut matrix) = (input.arbitrary::<u8>()?, basis.builder, none);
        let count = usize::from(choice / 8 % 6);
        match choice % 8 {
            0 => unsafe {
                assert_eq!(mdd_macaulay_clone(builder, &mut basis.builder), 0);
                mdd_macaulay_free(builder);
                assert_eq!(
                    mdd_macaulay_set_progress(basis.builder, Some(cancel_after), 3000 << count),
                    0
                );
            },
            1 if !basis.columns.is_empty() => {
                let mut row = (0..count)
                    .map(|_| input.choose_index(basis.columns.len()).map(|at| at as u32))
                    .collect::<Result<Vec<_>>>()?;
                row.sort();
                let status =
                    unsafe { mdd_macaulay_add_row(builder, basis.matrix, row.as_ptr(), count) };
                basis.added(
                    status,
                    row.iter().map(|&at| basis.columns[at as usize].clone()).collect(),
                );
            }
            2 | 3 => {
                let (mut taken, mut found) = (vec![Pair::default(); count], 0);
                assert_eq!(
                    unsafe {
                        mdd_pairs_take(basis.pairs, i64::MAX, taken.as_mut_ptr(), count, &mut found)
                    },
                    0
                );
                let status = unsafe {
                    mdd_macaulay_build_for_pairs(
                        builder,
                        basis.pairs,
                        taken.as_ptr(),
                        found,
                        &mut matrix,
                    )
                };
                basis.built(status, matrix);
            }
            4 if !basis.elements.is_empty() => {
                let Some(multiplier) =
                    narrowed(&monomial(input, nvars)?).filter(|m| m.iter().all(|&e| e >= 0))
                else {
                    continue;
                };
                let (elements, multipliers) =
                    ([input.choose_index(basis.elements.len())? as u32; 4], multiplier.repeat(4));
                let sizes = [nvars, 4, count.min(4)];
                let rows = FirstRows {
                    elements: elements.as_ptr(),
                    multipliers: multipliers.as_ptr(),
                    sizes,
                    pairs: basis.pairs,
                    index: none,
                    first_id: 0,
                };
                let status = unsafe { mdd_macaulay_build(builder, &rows, &mut matrix) };
                basis.built(status, matrix);
            }
            _ => {
                let mut terms =
                    (0..count).map(|_| monomial(input, nvars)).collect::<Result<Vec<_>>>()?;
                if choice < 240 {
                    terms.sort_by_key(|m| std::cmp::Reverse(basis.key(m)));
                }
                let status =
                    unsafe { mdd_macaulay_add_i64(builder, terms.concat().as_ptr(), nvars, count) };
                basis.added(status, terms);
            }
        }
    }
    Ok(())
}
