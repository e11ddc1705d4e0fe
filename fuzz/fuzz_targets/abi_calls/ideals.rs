//! Calls on two ideals.

use std::ptr::null_mut;

use libfuzzer_sys::arbitrary::{Result, Unstructured};

use crate::abi::*;
use crate::model::*;

const MAX_LIMIT: usize = 1 << 20;

struct Ideal {
    handle: Handle,
    list: Vec<Monomial>,
}

impl Drop for Ideal {
    fn drop(&mut self) {
        unsafe { mdd_free(self.handle) }
    }
}

impl Ideal {
    fn make(list: Vec<Monomial>, call: impl FnOnce(&mut Handle) -> i32) -> Option<Self> {
        let mut handle = null_mut();
        let status = call(&mut handle);
        assert!(status == 0 || status == MEMORY_LIMIT && handle.is_null());
        (status == 0).then(|| Self { handle, list: minimal(list) })
    }

    fn insert(&mut self, batch: Vec<Monomial>, status: i32, refusal: Option<i32>) {
        let grows = batch.iter().any(|m| !contains(&self.list, m));
        assert!(
            status == refusal.unwrap_or(grows.into())
                || refusal.is_none() && status == MEMORY_LIMIT
        );
        if status == 1 {
            self.list = minimal([&self.list[..], &batch].concat());
        }
    }

    /// The first vectors of a list, unless it passes the limit.
    fn read(
        &self,
        nvars: usize,
        call: unsafe extern "C" fn(Handle, &mut Handle) -> i32,
        most: usize,
    ) -> Option<Vec<Monomial>> {
        let (mut list, mut exps, mut count) = (null_mut(), vec![0; most * nvars], 0);
        match unsafe { call(self.handle, &mut list) } {
            MEMORY_LIMIT => return None,
            status => assert_eq!(status, 0),
        }
        assert_eq!(unsafe { mdd_list_read(list, exps.as_mut_ptr(), nvars, most, &mut count) }, 0);
        unsafe { mdd_list_free(list) };
        Some(
            (0..count)
                .map(|i| exps[i * nvars..][..nvars].iter().map(|&e| e.into()).collect())
                .collect(),
        )
    }

    fn query(&self, exps: &[i64], nvars: usize) {
        let expected = refusal(exps, nvars).unwrap_or(contains(&self.list, exps).into());
        assert_eq!(unsafe { mdd_contains_i64(self.handle, exps.as_ptr(), exps.len()) }, expected);
        if let Some(exps) = exps.iter().map(|&e| e.try_into().ok()).collect::<Option<Vec<i32>>>() {
            assert_eq!(unsafe { mdd_contains(self.handle, exps.as_ptr(), exps.len()) }, expected);
        }
        if let Some(exps) = exps.iter().map(|&e| e.try_into().ok()).collect::<Option<Vec<i16>>>() {
            assert_eq!(
                unsafe { mdd_contains_i16(self.handle, exps.as_ptr(), exps.len()) },
                expected
            );
        }
    }

    fn query_many(&self, batch: &[Monomial], nvars: usize, repeats: usize) {
        let (exps, count) = (batch.concat().repeat(repeats), batch.len() * repeats);
        let mut out = vec![9; count];
        let status = unsafe {
            mdd_contains_many_i64(self.handle, exps.as_ptr(), nvars, count, out.as_mut_ptr())
        };
        assert_eq!(status, refusal(&exps, exps.len()).unwrap_or(0));
        let answer = |m: &Monomial| if status == 0 { contains(&self.list, m).into() } else { 9 };
        assert_eq!(out, batch.iter().map(answer).collect::<Vec<u8>>().repeat(repeats));
    }

    fn check_algebra(&self, nvars: usize) {
        if let Some(mut generators) = self.read(nvars, mdd_generators, self.list.len() + 1) {
            generators.sort();
            assert_eq!(generators, self.list);
        }
        for component in self.read(nvars, mdd_irreducible_components, 8).unwrap_or_default() {
            let is_inside = |g: &Monomial| g.iter().zip(&component).any(|(&e, &b)| 0 < b && b <= e);
            assert!(self.list.iter().all(is_inside));
        }
        let mut numerator = null_mut();
        assert!(matches!(
            unsafe { mdd_hilbert_numerator(self.handle, &mut numerator) },
            0 | MEMORY_LIMIT
        ));
        unsafe { mdd_polynomial_free(numerator) };
    }
}

pub fn run(input: &mut Unstructured, nvars: usize) -> Result<()> {
    let zero = || {
        Ideal::make(vec![], |out| unsafe {
            mdd_create(nvars, out) + mdd_set_memory_limit(*out, MAX_LIMIT)
        })
    };
    let (mut a, mut b) = (zero().unwrap(), zero().unwrap());
    while !input.is_empty() {
        let (operation, amount) = (input.int_in_range(0..=15)?, input.arbitrary::<u8>()? as usize);
        let mut batch =
            |count| (0..count).map(|_| monomial(input, nvars)).collect::<Result<Vec<_>>>();
        let (x, y) = (a.handle, b.handle);
        let is_small = a.list.len() * b.list.len() < 200;
        let result = match operation {
            0..=2 => {
                let exps = monomial(input, nvars + amount / 255)?;
                let status = unsafe { mdd_insert_i64(x, exps.as_ptr(), exps.len()) };
                a.insert(vec![exps.clone()], status, refusal(&exps, nvars));
                None
            }
            3 => {
                let batch = batch(amount % 16)?;
                let exps = batch.concat();
                let status = unsafe { mdd_insert_many_i64(x, exps.as_ptr(), nvars, batch.len()) };
                a.insert(batch, status, refusal(&exps, exps.len()));
                None
            }
            4 => {
                a.query(&monomial(input, nvars + amount / 255)?, nvars);
                None
            }
            5 => {
                a.query_many(&batch(amount % 11)?, nvars, amount);
                None
            }
            6 => {
                let status = unsafe { mdd_pin(x, amount as i32 % 4) };
                assert!(if amount % 4 == 3 {
                    status == INVALID_ARGUMENT
                } else {
                    matches!(status, 0 | MEMORY_LIMIT)
                });
                None
            }
            7 => {
                assert_eq!(unsafe { mdd_set_memory_limit(x, MAX_LIMIT >> (amount % 22)) }, 0);
                None
            }
            8 => {
                assert_eq!(unsafe { mdd_equal(x, y) }, (a.list == b.list).into());
                std::mem::swap(&mut a, &mut b);
                None
            }
            9 => Ideal::make(a.list.clone(), |out| unsafe { mdd_clone(x, out) }),
            10 => Ideal::make([&a.list[..], &b.list].concat(), |out| unsafe { mdd_sum(x, y, out) }),
            11 if is_small => Ideal::make(intersection(&a.list, &b.list), |out| unsafe {
                mdd_intersection(x, y, out)
            }),
            12 if a.list.len() < 6 && b.list.len() < 4 => {
                let by = |g: &Monomial| {
                    a.list.iter().map(|m| map(m, g, |e, f| (e - f).max(0))).collect::<Vec<_>>()
                };
                let list =
                    b.list.iter().fold(vec![vec![0; nvars]], |all, g| intersection(&all, &by(g)));
                Ideal::make(list, |out| unsafe { mdd_colon(x, y, out) })
            }
            13 => {
                let list = a.list.iter().map(|m| map(m, m, |e, _| e.min(1))).collect();
                Ideal::make(list, |out| unsafe { mdd_radical(x, out) })
            }
            _ => {
                a.check_algebra(nvars);
                None
            }
        };
        b = result.unwrap_or(b);
    }
    a.check_algebra(nvars);
    b.check_algebra(nvars);
    Ok(())
}
