//! A set of critical pairs.

use std::ptr::null_mut;

use libfuzzer_sys::arbitrary::{Result, Unstructured};

use crate::abi::*;
use crate::model::*;

struct Pairs {
    handle: Handle,
    leading: Vec<Monomial>,
    active: Vec<usize>,
    waiting: Vec<Pair>,
}

impl Drop for Pairs {
    fn drop(&mut self) {
        unsafe { mdd_pairs_free(self.handle) }
    }
}

impl Pairs {
    fn add_to_model(&mut self, new: Monomial) {
        let leading = &self.leading;
        let lcms = Vec::from_iter(leading.iter().map(|old| map(old, &new, i64::max)));
        self.waiting.retain(|pair| {
            let (a, b) = (pair.first as usize, pair.second as usize);
            let pair_lcm = map(&leading[a], &leading[b], i64::max);
            !divides(&new, &pair_lcm) || lcms[a] == pair_lcm || lcms[b] == pair_lcm
        });
        let is_coprime = |j: usize| map(&leading[j], &new, i64::min).iter().all(|&e| e == 0);
        for &i in &self.active {
            let beats = |&j: &usize| {
                divides(&lcms[j], &lcms[i]) && (lcms[j] != lcms[i] || j < i || is_coprime(j))
            };
            if !self.active.iter().any(beats) {
                let degree = lcms[i].iter().sum();
                self.waiting.push(Pair { first: i as u32, second: leading.len() as u32, degree });
            }
        }
        self.active.retain(|&i| !divides(&new, &leading[i]));
        self.active.push(leading.len());
        self.leading.push(new);
    }

    /// An addition that a limit refuses must change nothing, which the later calls would show.
    fn add_under_limit(&mut self, exps: Monomial, choice: u8) {
        let limit = 1 << (choice / 2);
        let status = unsafe {
            match choice % 2 {
                0 => mdd_pairs_set_memory_limit(self.handle, 16 * limit),
                _ => mdd_pairs_set_work_limit(self.handle, limit as u64),
            };
            let status = mdd_pairs_add_i64(self.handle, exps.as_ptr(), exps.len());
            mdd_pairs_set_memory_limit(self.handle, usize::MAX);
            mdd_pairs_set_work_limit(self.handle, 0);
            status
        };
        assert!(matches!(status, 0 | MEMORY_LIMIT | WORK_LIMIT));
        if status == 0 {
            self.add_to_model(exps);
        }
    }

    fn take(&mut self, capacity: usize) {
        let (mut out, mut count) = (vec![Pair::default(); capacity], 0);
        let status = unsafe {
            mdd_pairs_take(self.handle, i64::MAX, out.as_mut_ptr(), capacity, &mut count)
        };
        assert_eq!((status, count), (0, capacity.min(self.waiting.len())));
        for pair in &out[..count] {
            self.waiting
                .swap_remove(self.waiting.iter().position(|waiting| waiting == pair).unwrap());
            assert!(self.waiting.iter().all(|other| other.degree >= pair.degree));
        }
    }
}

pub fn run(input: &mut Unstructured, nvars: usize) -> Result<()> {
    let mut pairs = Pairs { handle: null_mut(), leading: vec![], active: vec![], waiting: vec![] };
    assert_eq!(unsafe { mdd_pairs_create(nvars, &mut pairs.handle) }, 0);
    for _ in 0..100 {
        let (choice, exps) = (input.arbitrary::<u8>()?, monomial(input, nvars)?);
        match choice % 12 {
            0 => pairs.take(usize::from(choice / 12)),
            1 => {
                let (original, mut degree) = (pairs.handle, 0);
                assert_eq!(unsafe { mdd_pairs_clone(original, &mut pairs.handle) }, 0);
                let waits = unsafe { mdd_pairs_least_degree(original, &mut degree) } == 1;
                assert_eq!(
                    waits.then_some(degree),
                    pairs.waiting.iter().map(|pair| pair.degree).min()
                );
                unsafe { mdd_pairs_free(original) };
            }
            2 => {
                pairs
                    .waiting
                    .retain(|pair| (pair.first + pair.second) % 3 != u32::from(choice / 12));
                let kept = &pairs.waiting;
                assert_eq!(unsafe { mdd_pairs_retain(pairs.handle, kept.as_ptr(), kept.len()) }, 0);
            }
            3 | 4 => {
                let mut found = u32::MAX;
                let status = unsafe {
                    mdd_pairs_reducer_i64(pairs.handle, exps.as_ptr(), exps.len(), &mut found)
                };
                let earliest = pairs.active.iter().find(|&&i| divides(&pairs.leading[i], &exps));
                match refusal(&exps, nvars) {
                    Some(expected) => assert_eq!(status, expected),
                    None => assert_eq!((status == 1).then_some(found as usize), earliest.copied()),
                }
            }
            5 if refusal(&exps, nvars).is_none() => pairs.add_under_limit(exps, choice / 12),
            _ => {
                let status = unsafe { mdd_pairs_add_i64(pairs.handle, exps.as_ptr(), exps.len()) };
                assert_eq!(status, refusal(&exps, nvars).unwrap_or(0));
                if status == 0 {
                    pairs.add_to_model(exps);
                }
            }
        }
    }
    pairs.take(pairs.waiting.len() + 1);
    Ok(())
}
