//! A handle beside the list that it must equal.

use std::ptr::null_mut;

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use mdd::Route;

use crate::abi::*;
use crate::model::*;

pub const MAX_BYTES: usize = 1 << 16;
pub const MAX_WORK: u64 = 1 << 13;

pub struct Ideal {
    pub handle: Handle,
    pub list: Vec<Monomial>,
}

impl Drop for Ideal {
    fn drop(&mut self) {
        unsafe { mdd_free(self.handle) }
    }
}

extern "C" fn cancel_after(most: usize, work: u64, _: u64) -> i32 {
    (work > most as u64).into()
}

impl Ideal {
    pub fn zero(nvars: usize) -> Self {
        Self::make(vec![], |out| unsafe { mdd_create(nvars, out) }).unwrap().bounded()
    }

    /// The ideal of the valid monomials among the next few.
    pub fn drawn(input: &mut Unstructured, nvars: usize, most: usize) -> Result<Self> {
        let mut ideal = Self::zero(nvars);
        let count = input.int_in_range(0..=most)?;
        ideal.insert((0..count).map(|_| monomial(input, nvars)).collect::<Result<_>>()?, nvars);
        Ok(ideal)
    }

    pub fn bounded(self) -> Self {
        let handle = self.handle;
        assert_eq!(
            unsafe {
                mdd_set_memory_limit(handle, MAX_BYTES) | mdd_set_work_limit(handle, MAX_WORK)
            },
            0
        );
        self
    }

    pub fn make(list: Vec<Monomial>, call: impl FnOnce(&mut Handle) -> i32) -> Option<Self> {
        let (mut handle, list) = (null_mut(), minimal(list));
        let status = call(&mut handle);
        let fits = list.iter().flatten().all(|&e| e <= i32::MAX.into());
        assert!(status == if fits { 0 } else { EXPONENT_TOO_LARGE } || is_stop(status));
        assert_eq!(status == 0, !handle.is_null());
        (status == 0).then(|| Self { handle, list })
    }

    /// Chooses a route, and perhaps a point at which calls are cancelled.
    pub fn steer(&mut self, choice: usize) {
        let routes = [Route::Auto, Route::Reordered, Route::Search, Route::ShortTurns];
        unsafe { &mut *self.handle.cast::<mdd::Ideal>() }.force_route(routes[choice % 4]);
        let callback: Progress = (choice >= 128).then_some(cancel_after);
        assert_eq!(unsafe { mdd_set_progress(self.handle, callback, choice % 128 * 32) }, 0);
    }

    /// The last monomial has the length that the call claims.
    pub fn insert(&mut self, batch: Vec<Monomial>, nvars: usize) {
        let (exps, len) = (batch.concat(), batch.last().map_or(nvars, Vec::len));
        let status = match batch.len() {
            1 => unsafe { mdd_insert_i64(self.handle, exps.as_ptr(), len) },
            count => unsafe { mdd_insert_many_i64(self.handle, exps.as_ptr(), len, count) },
        };
        let refusal = refusal(&exps, nvars * batch.len());
        let grows = batch.iter().any(|m| !contains(&self.list, m));
        assert!(status == refusal.unwrap_or(grows.into()) || refusal.is_none() && is_stop(status));
        if status == 1 {
            self.list = minimal([&self.list[..], &batch].concat());
        }
    }

    pub fn check_generators(&self, nvars: usize) {
        let listed =
            read(nvars, self.list.len() + 1, |out| unsafe { mdd_generators(self.handle, out) });
        assert!(
            listed.as_ref().map_or_else(|&status| is_stop(status), |found| *found == self.list)
        );
    }
}

/// The first vectors of a list, sorted, or a status.
pub fn read(
    len: usize,
    most: usize,
    make: impl FnOnce(&mut Handle) -> i32,
) -> std::result::Result<Vec<Monomial>, i32> {
    let (mut list, mut exps, mut count) = (null_mut(), vec![0; most * len], 0);
    let status = match make(&mut list) {
        0 => unsafe { mdd_list_read(list, exps.as_mut_ptr(), len, most, &mut count) },
        status => status,
    };
    unsafe { mdd_list_free(list) };
    let vector = |at: usize| exps[at * len..][..len].iter().map(|&e| e.into()).collect();
    let mut vectors: Vec<Monomial> = (0..count).map(vector).collect();
    vectors.sort();
    if status == 0 { Ok(vectors) } else { Err(status) }
}
