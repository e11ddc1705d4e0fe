//! The part of `include/mdd.h` that the target calls.

use std::ffi::c_void;

extern crate mdd;

pub type Handle = *mut c_void;

pub const WRONG_LENGTH: i32 = -2;
pub const NEGATIVE_EXPONENT: i32 = -3;
pub const EXPONENT_TOO_LARGE: i32 = -4;
pub const COUNT_OVERFLOW: i32 = -5;
pub const MEMORY_LIMIT: i32 = -9;
pub const WORK_LIMIT: i32 = -19;
pub const BUFFER_TOO_SMALL: i32 = -11;
pub const INFINITE: i32 = -12;
pub const INVALID_ARGUMENT: i32 = -14;
pub const CANCELLED: i32 = -18;

#[repr(C)]
pub struct Elements {
    pub signatures: *const i32,
    pub leading: *const i32,
    pub count: usize,
    pub syzygies: Handle,
    pub koszul: Handle,
}

#[repr(C)]
pub struct Integer {
    pub sign: i32,
    pub len: usize,
    pub words: *const u64,
}

#[repr(C)]
pub struct Polynomial {
    pub nvars: usize,
    pub len: usize,
    pub exponents: *const i64,
    pub coefficients: *const Integer,
}

#[repr(C)]
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pair {
    pub first: u32,
    pub second: u32,
    pub degree: i64,
}

pub type Make = unsafe extern "C" fn(Handle, &mut Handle) -> i32;
pub type Progress = Option<extern "C" fn(usize, u64, u64) -> i32>;

/// Whether a status is one of the limits, or a cancellation.
pub fn is_stop(status: i32) -> bool {
    matches!(status, MEMORY_LIMIT | WORK_LIMIT | CANCELLED)
}

unsafe extern "C" {
    pub fn mdd_pairs_create(nvars: usize, out: &mut Handle) -> i32;
    pub fn mdd_pairs_clone(pairs: Handle, out: &mut Handle) -> i32;
    pub fn mdd_pairs_set_memory_limit(pairs: Handle, bytes: usize) -> i32;
    pub fn mdd_pairs_set_work_limit(pairs: Handle, work: u64) -> i32;
    pub fn mdd_pairs_free(pairs: Handle);
    pub fn mdd_pairs_add_i64(pairs: Handle, leading: *const i64, nvars: usize) -> i32;
    pub fn mdd_pairs_reducer_i64(
        pairs: Handle,
        exps: *const i64,
        nvars: usize,
        element: &mut u32,
    ) -> i32;
    pub fn mdd_pairs_take(
        pairs: Handle,
        max_degree: i64,
        out: *mut Pair,
        capacity: usize,
        count: &mut usize,
    ) -> i32;
    pub fn mdd_pairs_least_degree(pairs: Handle, degree: &mut i64) -> i32;
    pub fn mdd_pairs_retain(pairs: Handle, kept: *const Pair, count: usize) -> i32;
    pub fn mdd_create(nvars: usize, out: &mut Handle) -> i32;
    pub fn mdd_clone(ideal: Handle, out: &mut Handle) -> i32;
    pub fn mdd_free(ideal: Handle);
    pub fn mdd_insert_i64(ideal: Handle, exps: *const i64, nvars: usize) -> i32;
    pub fn mdd_insert_many_i64(ideal: Handle, exps: *const i64, nvars: usize, count: usize) -> i32;
    pub fn mdd_contains(ideal: Handle, exps: *const i32, nvars: usize) -> i32;
    pub fn mdd_contains_i16(ideal: Handle, exps: *const i16, nvars: usize) -> i32;
    pub fn mdd_contains_i64(ideal: Handle, exps: *const i64, nvars: usize) -> i32;
    pub fn mdd_contains_many_i64(
        ideal: Handle,
        exps: *const i64,
        nvars: usize,
        count: usize,
        out: *mut u8,
    ) -> i32;
    pub fn mdd_contains_many(
        ideal: Handle,
        exps: *const i32,
        nvars: usize,
        count: usize,
        out: *mut u8,
    ) -> i32;
    pub fn mdd_equal(a: Handle, b: Handle) -> i32;
    pub fn mdd_pin(ideal: Handle, form: i32) -> i32;
    pub fn mdd_set_memory_limit(ideal: Handle, bytes: usize) -> i32;
    pub fn mdd_sum(a: Handle, b: Handle, out: &mut Handle) -> i32;
    pub fn mdd_intersection(a: Handle, b: Handle, out: &mut Handle) -> i32;
    pub fn mdd_colon(a: Handle, b: Handle, out: &mut Handle) -> i32;
    pub fn mdd_radical(ideal: Handle, out: &mut Handle) -> i32;
    pub fn mdd_generators(ideal: Handle, out: &mut Handle) -> i32;
    pub fn mdd_irreducible_components(ideal: Handle, out: &mut Handle) -> i32;
    pub fn mdd_hilbert_numerator(ideal: Handle, out: &mut Handle) -> i32;
    pub fn mdd_set_work_limit(ideal: Handle, work: u64) -> i32;
    pub fn mdd_set_progress(ideal: Handle, callback: Progress, context: usize) -> i32;
    pub fn mdd_product(a: Handle, b: Handle, out: &mut Handle) -> i32;
    pub fn mdd_power(ideal: Handle, exponent: u64, out: &mut Handle) -> i32;
    pub fn mdd_symbolic_power(ideal: Handle, exponent: u64, out: &mut Handle) -> i32;
    pub fn mdd_diagram_edges(ideal: Handle, out: &mut Handle) -> i32;
    pub fn mdd_from_edges(nvars: usize, edges: *const i32, count: usize, out: &mut Handle) -> i32;
    pub fn mdd_associated_primes(ideal: Handle, out: &mut Handle) -> i32;
    pub fn mdd_minimal_primes(ideal: Handle, out: &mut Handle) -> i32;
    pub fn mdd_standard_pairs(ideal: Handle, out: &mut Handle) -> i32;
    pub fn mdd_standard_monomials_of_degree(
        ideal: Handle,
        weights: *const i64,
        nvars: usize,
        degree: i64,
        out: &mut Handle,
    ) -> i32;
    pub fn mdd_independent_set(ideal: Handle, set: *mut i32, nvars: usize) -> i32;
    pub fn mdd_reduced_hilbert_numerator(ideal: Handle, out: &mut Handle) -> i32;
    pub fn mdd_multigraded_hilbert_numerator(ideal: Handle, out: &mut Handle) -> i32;
    pub fn mdd_hilbert_polynomial(
        ideal: Handle,
        out: &mut Handle,
        denominator: &mut Handle,
        from: &mut i64,
    ) -> i32;
    pub fn mdd_graded_hilbert_numerator(
        ideal: Handle,
        degrees: *const i64,
        nvars: usize,
        rows: usize,
        out: &mut Handle,
    ) -> i32;
    pub fn mdd_graded_hilbert_function(
        ideal: Handle,
        degrees: *const i64,
        nvars: usize,
        rows: usize,
        degree: *const i64,
        out: &mut Handle,
    ) -> i32;
    pub fn mdd_graded_standard_monomials(
        ideal: Handle,
        degrees: *const i64,
        nvars: usize,
        rows: usize,
        degree: *const i64,
        out: &mut Handle,
    ) -> i32;
    pub fn mdd_betti_numbers(ideal: Handle, characteristic: u32, out: &mut Handle) -> i32;
    pub fn mdd_regularity(ideal: Handle, characteristic: u32, out: &mut i64) -> i32;
    pub fn mdd_depth(ideal: Handle, characteristic: u32, out: &mut i64) -> i32;
    pub fn mdd_integral_closure(ideal: Handle, out: &mut Handle) -> i32;
    pub fn mdd_surviving_pairs(
        groups: *const Elements,
        ngroups: usize,
        new_group: usize,
        signature: *const i32,
        leading: *const i32,
        nvars: usize,
        both_sides: i32,
        partners: *mut usize,
        count: &mut usize,
    ) -> i32;
    pub fn mdd_integer_free(integer: Handle);
    pub fn mdd_polynomial_free(polynomial: Handle);
    pub fn mdd_list_read(
        list: Handle,
        exps: *mut i32,
        nvars: usize,
        capacity: usize,
        count: &mut usize,
    ) -> i32;
    pub fn mdd_list_free(list: Handle);

    pub fn mdd_index_create(nvars: usize, key_len: usize, out: &mut Handle) -> i32;
    pub fn mdd_index_free(index: Handle);
    pub fn mdd_index_insert_i64(
        index: Handle,
        exps: *const i64,
        nvars: usize,
        key: *const i32,
        key_len: usize,
        id: u64,
    ) -> i32;
    pub fn mdd_index_best_i64(index: Handle, exps: *const i64, nvars: usize, id: &mut u64) -> i32;
    pub fn mdd_index_best_many_i64(
        index: Handle,
        exps: *const i64,
        nvars: usize,
        count: usize,
        ids: *mut u64,
    ) -> i32;
    pub fn mdd_index_remove(index: Handle, id: u64) -> i32;
    pub fn mdd_index_remove_multiples_i64(
        index: Handle,
        exps: *const i64,
        nvars: usize,
        ids: *mut u64,
        capacity: usize,
        count: &mut usize,
    ) -> i32;
}
