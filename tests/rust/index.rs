//! The divisor index against a naive list.

use mdd::{DivisorIndex, Error, MAX_KEY_LEN};
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::allocator::with_grants;
use crate::support::*;

/// Entries as monomial, key and id, kept in key order.
#[derive(Default)]
struct List(Vec<(Monomial, Vec<i32>, u64)>);

impl List {
    fn insert(&mut self, exps: Monomial, key: Vec<i32>, id: u64) {
        self.0.insert(self.0.partition_point(|entry| entry.1 <= key), (exps, key, id));
    }

    fn ids(&self, wanted: impl Fn(&[i32]) -> bool) -> Vec<u64> {
        self.0.iter().filter(|entry| wanted(&entry.0)).map(|entry| entry.2).collect()
    }
}

/// Makes `steps` random calls, some without memory, and checks each against the list.
fn drive(seed: u64, nvars: usize, key_len: usize, (low, high): (i32, i32), steps: usize) -> usize {
    let mut rng = fastrand::Rng::with_seed(seed);
    let (mut index, mut list) = (DivisorIndex::new(nvars, key_len).unwrap(), List::default());
    let mut most = 0;
    for step in 0..steps {
        // Exponents rise as in a solver, with a few outliers.
        let top = low + ((i64::from(high - low) * (step as i64 + 9)) / (steps as i64 + 8)) as i32;
        let exps: Monomial = (0..nvars)
            .map(|_| if rng.u16(..2000) == 0 { rng.i32(0..) } else { rng.i32(low..=top) })
            .collect();
        let grants = if rng.u8(..10) == 0 { rng.usize(..8) } else { usize::MAX };
        let id = rng.u64(..steps as u64);
        let is_shrinking = step > steps * 9 / 10;
        let outcome = match rng.u8(..100) {
            0..70 if !is_shrinking => {
                let key: Vec<i32> =
                    (0..key_len).map(|_| [i32::MIN, -1, 0, 1, i32::MAX][rng.usize(..5)]).collect();
                with_grants(grants, || index.insert(&exps, &key, id))
                    .map(|()| list.insert(exps, key, id))
            }
            0..20 => with_grants(grants, || index.remove_multiples(&exps)).map(|removed| {
                assert_eq!(removed, list.ids(|m| divides(&exps, m)));
                list.0.retain(|entry| !divides(&exps, &entry.0));
            }),
            20..78 => {
                assert_eq!(
                    with_grants(grants, || index.remove(id)),
                    list.0.iter().any(|e| e.2 == id)
                );
                list.0.retain(|entry| entry.2 != id);
                Ok(())
            }
            78 if step % 8 == 0 => {
                with_grants(grants, || index.try_clone()).map(|copy| index = copy)
            }
            _ => {
                let divisors = list.ids(|m| divides(m, &exps));
                assert_eq!(with_grants(0, || index.best(&exps)), Ok(divisors.first().copied()));
                let wide: Vec<i64> = exps.iter().map(|&e| e.into()).collect();
                assert_eq!(index.best(&wide), Ok(divisors.first().copied()));
                assert!(
                    index
                        .any(&exps)
                        .unwrap()
                        .map_or(divisors.is_empty(), |id| divisors.contains(&id))
                );
                assert_eq!(index.divisors(&exps), Ok(divisors));
                assert_eq!(index.multiples(&exps), Ok(list.ids(|m| divides(&exps, m))));
                Ok(())
            }
        };
        assert!(outcome.is_ok() || outcome == Err(Error::OutOfMemory) && grants != usize::MAX);
        assert_eq!(index.len(), list.0.len());
        most = most.max(index.len());
    }
    // Enough queries for the index to take its fixed form, at some point within the batch.
    let near = list
        .0
        .iter()
        .map(|entry| entry.0.iter().map(|&e| e - i32::from(e > 0 && rng.u8(..8) == 0)).collect());
    let queries: Vec<Monomial> = near.take(100).collect();
    let expected: Vec<_> = queries
        .iter()
        .map(|exps| *list.ids(|m| divides(m, exps)).first().unwrap_or(&u64::MAX))
        .collect();
    let mut ids = vec![u64::MAX; 100 * queries.len()];
    let has_all = index.best_many(&queries.concat().repeat(100), &mut ids);
    assert_eq!((has_all, ids), (Ok(!expected.contains(&u64::MAX)), expected.repeat(100)));
    assert!(index.entries().unwrap().eq(list.0.iter().map(|(m, key, id)| (&m[..], &key[..], *id))));
    most
}

const RANGES: [(i32, i32); 6] =
    [(0, 1), (0, 6), (0, 45), (0, 30_000), (1 << 30, (1 << 30) + 9), (0, i32::MAX)];

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_mix_of_operations_agrees_with_a_list(
        seed: u64, nvars in 0..21usize, key_len in 0..4usize, range in select(&RANGES[..]), steps in 1..600usize,
    ) {
        drive(seed, nvars, key_len, range, steps);
    }
}

#[test]
fn an_index_of_many_leaves_agrees_with_a_list() {
    for (seed, range) in RANGES.into_iter().enumerate() {
        for (nvars, key_len) in [(0, 1), (1, 0), (5, 2), (10, 0)] {
            assert!(drive(seed as u64, nvars, key_len, range, 6000) > 2048);
        }
    }
}

#[test]
fn bad_input_is_refused() {
    let mut index = DivisorIndex::new(4, 1).unwrap();
    for len in [0, 1] {
        assert_eq!(index.best(&[0, 0, 0, -1i16]), Err(Error::NegativeExponent));
        assert_eq!(index.any(&[0, 1i64 << 32, 0, 0]), Err(Error::ExponentTooLarge));
        assert_eq!(index.remove_multiples(&[-1, 0, 0, 0]), Err(Error::NegativeExponent));
        assert_eq!(index.best(&[0]), Err(Error::WrongLength { expected: 4, found: 1 }));
        assert_eq!(
            index.insert(&[0; 4], &[], 1),
            Err(Error::WrongLength { expected: 1, found: 0 })
        );
        let mut ids = [7; 2];
        assert_eq!(
            index.best_many(&[0, 0, 0, 0, 0, 0, 0, -1], &mut ids),
            Err(Error::NegativeExponent)
        );
        assert_eq!((index.len(), ids), (len, [7; 2]));
        index.insert(&[0; 4], &[0], 1).unwrap();
    }
    assert_eq!(DivisorIndex::new(1, MAX_KEY_LEN + 1).unwrap_err(), Error::KeyTooLong);
}
