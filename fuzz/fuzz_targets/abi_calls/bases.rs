//! The calls that use a basis or make one from another, by the ways in which they must agree.

use std::ptr::{null, null_mut};

use libfuzzer_sys::arbitrary::{Result, Unstructured};

use crate::abi::*;
use crate::systems::*;

const TRACE_MISFIT: i32 = -20;

unsafe extern "C" {
    fn mdd_basis_from_system(
        system: &System,
        order: *const Block,
        nblocks: usize,
        checks: i32,
        options: &Options,
        out: &mut Handle,
    ) -> i32;
    fn mdd_system_eliminate(
        system: &System,
        variables: *const u32,
        count: usize,
        order: *const Block,
        nblocks: usize,
        options: &Options,
        out: &mut Handle,
    ) -> i32;
    fn mdd_system_saturation(
        system: &System,
        by: &System,
        order: *const Block,
        nblocks: usize,
        options: &Options,
        out: &mut Handle,
    ) -> i32;
    fn mdd_system_colon(
        system: &System,
        by: &System,
        order: *const Block,
        nblocks: usize,
        options: &Options,
        out: &mut Handle,
    ) -> i32;
    fn mdd_basis_normal_forms(
        basis: Handle,
        polynomials: &System,
        options: &Options,
        out: &mut Handle,
    ) -> i32;
    fn mdd_basis_contains(basis: Handle, polynomials: &System, options: &Options) -> i32;
    fn mdd_basis_change_order(
        basis: Handle,
        order: *const Block,
        nblocks: usize,
        options: &Options,
        out: &mut Handle,
    ) -> i32;
    fn mdd_basis_standard_monomials(basis: Handle, options: &Options, out: &mut Handle) -> i32;
    fn mdd_basis_multiplication_matrix(
        basis: Handle,
        element: &System,
        options: &Options,
        entries: *mut u32,
        len: usize,
    ) -> i32;
    fn mdd_basis_minimal_polynomial(
        basis: Handle,
        element: &System,
        options: &Options,
        coefficients: *mut u32,
        capacity: usize,
        count: &mut usize,
    ) -> i32;
    fn mdd_trace_learn(
        system: &System,
        order: *const Block,
        nblocks: usize,
        options: &Options,
        trace: &mut Handle,
        out: &mut Handle,
    ) -> i32;
    fn mdd_trace_replay(trace: Handle, system: &System, options: &Options, out: &mut Handle)
    -> i32;
    fn mdd_trace_free(trace: Handle);
}

/// A block of some variables or of weights, and then one of all the variables.
pub struct Order {
    kinds: [i32; 2],
    variables: Vec<u32>,
    weights: Vec<i64>,
}

impl Order {
    pub fn arbitrary(input: &mut Unstructured, nvars: usize) -> Result<Self> {
        let (kinds, seed) =
            ([input.int_in_range(0..=3)?, input.int_in_range(0..=2)?], input.arbitrary::<u8>()?);
        Ok(Self {
            kinds,
            variables: (0..nvars as u32)
                .filter(|variable| seed >> (variable % 8) & 1 == 1)
                .collect(),
            weights: (0..nvars).map(|variable| i64::from(seed >> (2 * variable % 8) & 3)).collect(),
        })
    }

    pub fn blocks(&self) -> [Block; 2] {
        let [first, last] =
            self.kinds.map(|kind| Block { kind, count: 0, variables: null(), weights: null() });
        match first.kind {
            3 => {
                [Block { count: self.weights.len(), weights: self.weights.as_ptr(), ..first }, last]
            }
            _ => [
                Block { count: self.variables.len(), variables: self.variables.as_ptr(), ..first },
                last,
            ],
        }
    }
}

pub fn run(input: &mut Unstructured, nvars: usize) -> Result<()> {
    let (prime, other_prime) = (*input.choose(&MODULI[..6])?, *input.choose(&MODULI)?);
    let orders = [Order::arbitrary(input, nvars)?, Order::arbitrary(input, nvars)?];
    let (element, flat) = (Flat::arbitrary(input, nvars, 1)?, Flat::arbitrary(input, nvars, 5)?);
    let (system, by, options) =
        (&flat.system(nvars, prime), &element.system(nvars, prime), &bounded());
    let [blocks, other_blocks] = [orders[0].blocks(), orders[1].blocks()];
    let (order, other_order) = (blocks.as_ptr(), other_blocks.as_ptr());
    let solved =
        |order| Basis::from(|out| unsafe { mdd_groebner_basis(system, order, 2, options, out) });
    let Some(basis) = solved(order) else { return Ok(()) };
    let reduced = basis.read();
    let again = &reduced.system(nvars, prime);
    let is_inside = |flat: &Flat, basis: &Basis| unsafe { mdd_basis_contains(basis.0, &flat.system(nvars, prime), options) } != 0;
    assert!(
        is_inside(&flat, &basis) && unsafe { mdd_is_groebner_basis(again, order, 2, options) } != 0
    );

    let mut trace = null_mut();
    let same = [
        Basis::from(|out| unsafe { mdd_basis_from_system(again, order, 2, 0, options, out) }),
        Basis::from(|out| unsafe { mdd_basis_from_system(system, order, 2, 1, options, out) }),
        solved(other_order).and_then(|other| {
            Basis::from(|out| unsafe { mdd_basis_change_order(other.0, order, 2, options, out) })
        }),
        Basis::from(|out| unsafe { mdd_trace_learn(system, order, 2, options, &mut trace, out) }),
        (!trace.is_null())
            .then(|| Basis::from(|out| unsafe { mdd_trace_replay(trace, system, options, out) }))
            .flatten(),
    ];
    same.iter().flatten().for_each(|other| assert_eq!(other.read(), reduced));
    if !trace.is_null() {
        let mut replayed = Basis(null_mut());
        let status = unsafe {
            mdd_trace_replay(trace, &flat.system(nvars, other_prime), options, &mut replayed.0)
        };
        let _ = status == TRACE_MISFIT || succeeds(status);
        unsafe { mdd_trace_free(trace) };
    }

    let remainders = |system: &System| {
        basis_from(|out| unsafe { mdd_basis_normal_forms(basis.0, system, options, out) })
    };
    if let Some(once) = remainders(by) {
        assert!(remainders(&once.system(nvars, prime)).is_none_or(|twice| twice == once));
    }
    let variables = &orders[1].variables;
    if let Some(left) = basis_from(|out| unsafe {
        mdd_system_eliminate(system, variables.as_ptr(), variables.len(), order, 2, options, out)
    }) {
        assert!(is_inside(&left, &basis));
        assert!(
            left.exps
                .iter()
                .enumerate()
                .all(|(at, &e)| e == 0 || !variables.contains(&((at % nvars) as u32)))
        );
    }
    if let Some(colon) =
        Basis::from(|out| unsafe { mdd_system_colon(system, by, order, 2, options, out) })
    {
        let saturation =
            Basis::from(|out| unsafe { mdd_system_saturation(system, by, order, 2, options, out) });
        assert!(
            is_inside(&flat, &colon)
                && saturation.is_none_or(|saturation| is_inside(&colon.read(), &saturation))
        );
    }
    check_quotient(&basis, by);
    Ok(())
}

/// The minimal polynomial takes the row of 1 to zero under the multiplication matrix.
fn check_quotient(basis: &Basis, element: &System) {
    let options = &bounded();
    let standard = basis_from(|out| unsafe { mdd_basis_standard_monomials(basis.0, options, out) });
    let Some(side @ 1..100) = standard.map(|monomials| monomials.lengths.len()) else { return };
    let (mut matrix, mut minimal, mut count) = (vec![0; side * side], vec![0; side + 1], 0);
    if !succeeds(unsafe {
        mdd_basis_multiplication_matrix(
            basis.0,
            element,
            options,
            matrix.as_mut_ptr(),
            matrix.len(),
        )
    }) || !succeeds(unsafe {
        mdd_basis_minimal_polynomial(
            basis.0,
            element,
            options,
            minimal.as_mut_ptr(),
            side + 1,
            &mut count,
        )
    }) {
        return;
    }
    let mut value = vec![0; side];
    for &coefficient in minimal[..count].iter().rev() {
        let entry = |column| {
            (0..side)
                .map(|row| value[row] * u64::from(matrix[row * side + column]) % element.prime)
                .sum::<u64>()
                % element.prime
        };
        value = (0..side).map(entry).collect();
        value[0] = (value[0] + u64::from(coefficient)) % element.prime;
    }
    assert!(value.iter().all(|&entry| entry == 0));
}
