//! A signature run that gets any calls in any order. None may panic, and a refused one adds nothing.

use std::ptr::null_mut;

use libfuzzer_sys::arbitrary::{Result, Unstructured};

use crate::abi::*;
use crate::model::*;

unsafe extern "C" {
    fn mdd_signatures_create(nvars: usize, order: i32, out: &mut Handle) -> i32;
    fn mdd_signatures_clone(run: Handle, out: &mut Handle) -> i32;
    fn mdd_signatures_free(run: Handle);
    fn mdd_signatures_describe(run: Handle, out: &mut [usize; 6]) -> i32;
    fn mdd_signatures_set_memory_limit(run: Handle, bytes: usize) -> i32;
    fn mdd_signatures_set_rewrite_order(run: Handle, order: i32) -> i32;
    fn mdd_signatures_set_selection(run: Handle, selection: i32, count: u32) -> i32;
    fn mdd_signatures_set_key(run: Handle, element: u32, key: *const i32, key_len: usize) -> i32;
    fn mdd_signatures_add_input(run: Handle, exps: *const i32, nvars: usize, count: usize) -> i32;
    fn mdd_signatures_next_matrix(run: Handle, max_degree: i64, out: &mut Handle) -> i32;
    fn mdd_signatures_add_row(
        run: Handle,
        matrix: Handle,
        row: usize,
        columns: *const u32,
        count: usize,
    ) -> i32;
    fn mdd_signatures_recycle(run: Handle, matrix: Handle) -> i32;
}

const INTERNAL: i32 = -17;

struct Run {
    handle: Handle,
    matrix: Handle,
}

impl Drop for Run {
    fn drop(&mut self) {
        unsafe { mdd_signatures_recycle(self.handle, self.matrix) };
        unsafe { mdd_signatures_free(self.handle) };
    }
}

impl Run {
    /// The inputs, the elements and the syzygies.
    fn counts(&self) -> [usize; 3] {
        let mut info = [0; 6];
        assert_eq!(unsafe { mdd_signatures_describe(self.handle, &mut info) }, 0);
        [info[1], info[2], info[3]]
    }

    fn call(&mut self, input: &mut Unstructured, nvars: usize) -> Result<i32> {
        let (run, choice) = (self.handle, input.arbitrary::<u8>()?);
        let small = choice / 16;
        Ok(match choice % 16 {
            0 => unsafe { mdd_signatures_set_rewrite_order(run, i32::from(small % 6)) },
            1 => unsafe {
                mdd_signatures_set_selection(run, i32::from(small % 4), u32::from(small / 4))
            },
            2 => {
                let key = [input.arbitrary::<i8>()?.into(), 0];
                unsafe {
                    mdd_signatures_set_key(
                        run,
                        small.into(),
                        key.as_ptr(),
                        input.int_in_range(0..=2)?,
                    )
                }
            }
            3 => unsafe { mdd_signatures_set_memory_limit(run, 1 << (4 + small)) },
            4 => {
                assert_eq!(unsafe { mdd_signatures_clone(run, &mut self.handle) }, 0);
                unsafe { mdd_signatures_free(run) };
                0
            }
            5 | 6 => {
                let count = usize::from(small % 4);
                let terms =
                    (0..count).map(|_| monomial(input, nvars)).collect::<Result<Vec<_>>>()?;
                let exps = Vec::from_iter(terms.concat().into_iter().map(|e| e as i32));
                unsafe { mdd_signatures_add_input(run, exps.as_ptr(), nvars, count) }
            }
            7..=9 => {
                let mut next = null_mut();
                let status =
                    unsafe { mdd_signatures_next_matrix(run, 1 << (4 * small.min(15)), &mut next) };
                if status == 1 {
                    unsafe {
                        mdd_signatures_recycle(run, std::mem::replace(&mut self.matrix, next))
                    };
                }
                status
            }
            _ => {
                let bits = input.arbitrary::<u8>()?;
                let columns = Vec::from_iter((0..8).filter(|column| bits >> column & 1 == 1));
                unsafe {
                    mdd_signatures_add_row(
                        run,
                        self.matrix,
                        usize::from(small % 4),
                        columns.as_ptr(),
                        columns.len(),
                    )
                }
            }
        })
    }
}

pub fn run(input: &mut Unstructured, nvars: usize) -> Result<()> {
    let order = input.int_in_range(0..=3)?;
    let mut run = Run { handle: null_mut(), matrix: null_mut() };
    assert_eq!(unsafe { mdd_signatures_create(nvars, order, &mut run.handle) }, 0);
    unsafe { mdd_signatures_set_memory_limit(run.handle, 1 << 19) };
    while !input.is_empty() {
        let before = run.counts();
        let status = run.call(input, nvars)?;
        assert!(status != INTERNAL && (status >= 0 || run.counts() == before));
    }
    Ok(())
}
