//! Calls on a divisor index.

use libfuzzer_sys::arbitrary::{Result, Unstructured};

use crate::abi::*;
use crate::model::*;

const MAX_CALLS: usize = 8;

struct Index {
    handle: Handle,
    /// Key, monomial and id, in key order.
    entries: Vec<(i32, Monomial, u64)>,
}

impl Drop for Index {
    fn drop(&mut self) {
        unsafe { mdd_index_free(self.handle) }
    }
}

pub fn run(input: &mut Unstructured, nvars: usize) -> Result<()> {
    let mut index = Index { handle: std::ptr::null_mut(), entries: Vec::new() };
    assert_eq!(unsafe { mdd_index_create(nvars, 1, &mut index.handle) }, 0);
    let (handle, entries) = (index.handle, &mut index.entries);
    for _ in 0..MAX_CALLS {
        if input.is_empty() {
            break;
        }
        let (operation, amount) = (input.int_in_range(0..=7)?, input.arbitrary::<u8>()?);
        let mut exps = monomial(input, nvars + usize::from(amount / 255))?;
        let (len, refusal) = (exps.len(), refusal(&exps, nvars));
        match operation {
            // Many entries at a time, so that a short input reaches several leaves.
            0..=2 if entries.len() < 20 => {
                for copy in 0..if operation == 0 { amount % 20 } else { 1 } {
                    let (key, id) =
                        (i32::from((amount ^ copy) as i8), u64::from(copy ^ amount >> 1));
                    let status =
                        unsafe { mdd_index_insert_i64(handle, exps.as_ptr(), len, &key, 1, id) };
                    assert_eq!(status, refusal.unwrap_or(0));
                    if status == 0 {
                        entries.insert(
                            entries.partition_point(|entry| entry.0 <= key),
                            (key, exps.clone(), id),
                        );
                    }
                    exps.rotate_left(len.min(1));
                }
            }
            3 => {
                let before = entries.len();
                entries.retain(|entry| entry.2 != amount.into());
                assert_eq!(
                    unsafe { mdd_index_remove(handle, amount.into()) },
                    (entries.len() < before).into()
                );
            }
            4 => {
                let expected: Vec<_> =
                    entries.iter().filter(|e| divides(&exps, &e.1)).map(|e| e.2).collect();
                let (mut ids, mut count) = (vec![0; usize::from(amount % 32)], 0);
                let status = unsafe {
                    mdd_index_remove_multiples_i64(
                        handle,
                        exps.as_ptr(),
                        len,
                        ids.as_mut_ptr(),
                        ids.len(),
                        &mut count,
                    )
                };
                assert_eq!(
                    status,
                    refusal.unwrap_or(if expected.len() > ids.len() {
                        BUFFER_TOO_SMALL
                    } else {
                        0
                    })
                );
                if status == 0 {
                    assert_eq!(ids[..count], expected);
                    entries.retain(|entry| !divides(&exps, &entry.1));
                }
            }
            5 => {
                let mut ids = vec![999; 1 + usize::from(amount % 24)];
                let all = exps.repeat(ids.len());
                let status = unsafe {
                    mdd_index_best_many_i64(handle, all.as_ptr(), len, ids.len(), ids.as_mut_ptr())
                };
                let expected =
                    entries.iter().find(|entry| refusal.is_none() && divides(&entry.1, &exps));
                assert_eq!(status, refusal.unwrap_or(expected.is_some().into()));
                assert!(ids.iter().all(|&id| id == expected.map_or(999, |entry| entry.2)));
            }
            _ => {
                let (expected, mut id) = (entries.iter().find(|entry| divides(&entry.1, &exps)), 0);
                let status = unsafe { mdd_index_best_i64(handle, exps.as_ptr(), len, &mut id) };
                assert_eq!(status, refusal.unwrap_or(expected.is_some().into()));
                assert!(status != 1 || Some(id) == expected.map(|entry| entry.2));
            }
        }
    }
    Ok(())
}
