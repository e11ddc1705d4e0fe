//! The part of `include/mdd.h` that the target calls.

use std::ffi::c_void;

extern crate mdd;

pub type Handle = *mut c_void;

pub const WRONG_LENGTH: i32 = -2;
pub const NEGATIVE_EXPONENT: i32 = -3;
pub const EXPONENT_TOO_LARGE: i32 = -4;
pub const MEMORY_LIMIT: i32 = -9;
pub const BUFFER_TOO_SMALL: i32 = -11;
pub const INVALID_ARGUMENT: i32 = -14;

unsafe extern "C" {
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
