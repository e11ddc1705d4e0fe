//! Insertions, queries and arithmetic on two ideals.

use std::ptr::null_mut;

use libfuzzer_sys::arbitrary::{Result, Unstructured};

use crate::abi::*;
use crate::ideal::*;
use crate::model::*;

const MAX_CALLS: usize = 6;

impl Ideal {
    fn query(&self, exps: &[i64], nvars: usize) {
        let expected = refusal(exps, nvars).unwrap_or(contains(&self.list, exps).into());
        assert_eq!(unsafe { mdd_contains_i64(self.handle, exps.as_ptr(), exps.len()) }, expected);
        if let Some(exps) = narrowed(exps) {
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
        let (exps, count) = (batch.concat(), batch.len() * repeats);
        let mut out = vec![9; count];
        let status = match narrowed(&exps).filter(|_| repeats.is_multiple_of(2)) {
            Some(exps) => unsafe {
                mdd_contains_many(
                    self.handle,
                    exps.repeat(repeats).as_ptr(),
                    nvars,
                    count,
                    out.as_mut_ptr(),
                )
            },
            None => unsafe {
                mdd_contains_many_i64(
                    self.handle,
                    exps.repeat(repeats).as_ptr(),
                    nvars,
                    count,
                    out.as_mut_ptr(),
                )
            },
        };
        assert_eq!(status, refusal(&exps, exps.len()).unwrap_or(0));
        let answer = |m: &Monomial| if status == 0 { contains(&self.list, m).into() } else { 9 };
        assert_eq!(out, batch.iter().map(answer).collect::<Vec<u8>>().repeat(repeats));
    }

    /// Reads its own edges back, with one number changed unless `noise` is 0.
    fn through_edges(&self, nvars: usize, noise: usize) -> Option<Self> {
        let edges = read(3, 48, |out| unsafe { mdd_diagram_edges(self.handle, out) }).ok()?;
        let mut numbers = narrowed(&edges.concat()).filter(|_| (1..48).contains(&edges.len()))?;
        let at = noise % numbers.len();
        numbers[at] ^= noise as i32 / 32;
        let load =
            |out: &mut Handle| unsafe { mdd_from_edges(nvars, numbers.as_ptr(), edges.len(), out) };
        if noise < 32 {
            return Self::make(self.list.clone(), load).map(Self::bounded);
        }
        let mut handle = null_mut();
        assert!(matches!(load(&mut handle), 0 | INVALID_ARGUMENT));
        unsafe { mdd_free(handle) };
        None
    }

    fn combine(&self, other: &Self, nvars: usize, operation: usize) -> Option<Self> {
        let (a, b, x, y) = (&self.list, &other.list, self.handle, other.handle);
        let product = |b: &[Monomial]| {
            a.iter().flat_map(|a| b.iter().map(|b| map(a, b, |e, f| e + f))).collect()
        };
        match operation {
            0 => Self::make(a.clone(), |out| unsafe { mdd_clone(x, out) }),
            1 => Self::make([&a[..], b].concat(), |out| unsafe { mdd_sum(x, y, out) }),
            2 => Self::make(a.iter().map(|m| map(m, m, |e, _| e.min(1))).collect(), |out| unsafe {
                mdd_radical(x, out)
            }),
            _ if a.len() > 4 || b.len() > 3 => None,
            3 => Self::make(intersection(a, b), |out| unsafe { mdd_intersection(x, y, out) }),
            4 => Self::make(product(b), |out| unsafe { mdd_product(x, y, out) }),
            5 => Self::make(product(a), |out| unsafe { mdd_power(x, 2, out) }),
            _ => {
                let by = |g: &Monomial| {
                    a.iter().map(|m| map(m, g, |e, f| (e - f).max(0))).collect::<Vec<_>>()
                };
                let list = b.iter().fold(vec![vec![0; nvars]], |all, g| intersection(&all, &by(g)));
                Self::make(list, |out| unsafe { mdd_colon(x, y, out) })
            }
        }
    }
}

pub fn run(input: &mut Unstructured, nvars: usize) -> Result<()> {
    let (mut a, mut b) = (Ideal::drawn(input, nvars, 4)?, Ideal::zero(nvars));
    for _ in 0..MAX_CALLS {
        let [operation, amount] = input.arbitrary::<[u8; 2]>()?.map(usize::from);
        let mut batch =
            |count| (0..count).map(|_| monomial(input, nvars)).collect::<Result<Vec<_>>>();
        let mut result = None;
        match operation % 16 {
            0 => a.insert(vec![monomial(input, nvars + amount / 255)?], nvars),
            1 => a.insert(batch(amount % 4)?, nvars),
            2 => a.query(&monomial(input, nvars + amount / 255)?, nvars),
            3 => a.query_many(&batch(amount % 4)?, nvars, 1 + amount / 8),
            4 => {
                let status = unsafe { mdd_pin(a.handle, amount as i32 % 4) };
                assert!(if amount % 4 == 3 {
                    status == INVALID_ARGUMENT
                } else {
                    status == 0 || is_stop(status)
                });
            }
            5 => {
                assert_eq!(unsafe { mdd_set_memory_limit(a.handle, MAX_BYTES >> (amount % 18)) }, 0)
            }
            6 => a.steer(amount),
            7 => {
                let status = unsafe { mdd_equal(a.handle, b.handle) };
                assert!(status == (a.list == b.list).into() || status == CANCELLED);
                std::mem::swap(&mut a, &mut b);
            }
            8 => result = a.through_edges(nvars, amount),
            other => result = a.combine(&b, nvars, other - 9),
        }
        if let Some(result) = result {
            result.check_generators(nvars);
            b = result;
        }
        if input.len() < 2 {
            break;
        }
    }
    a.check_generators(nvars);
    Ok(())
}
