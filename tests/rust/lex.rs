//! Stable and lex-segment ideals, against their definitions on all small monomials.

use mdd::{Ideal, MAX_EXPONENT};

use crate::support::allocator::starve;
use crate::support::*;

fn exchanged(m: &[i32], from: usize, to: usize) -> Monomial {
    (0..m.len()).map(|v| m[v] + i32::from(v == to) - i32::from(v == from)).collect()
}

#[test]
fn the_predicates_meet_their_definitions() {
    let (mut rng, mut kinds) = (fastrand::Rng::with_seed(1), std::collections::BTreeSet::new());
    let small = Vec::from_iter(cube(3, 4).into_iter().filter(|m| m.iter().sum::<i32>() <= 4));
    for _ in 0..3000 {
        let degree = rng.i32(0..4);
        let is_chosen =
            |m: &&Monomial| m.iter().sum::<i32>() >= degree && rng.i32(0..9) < 4 * m[0] + m[1] - 1;
        let list = Vec::from_iter(small.iter().filter(is_chosen).cloned());
        let members = || small.iter().filter(|m| in_list(&list, m));
        let allows =
            |m: &Monomial, from: usize| (0..from).all(|to| in_list(&list, &exchanged(m, from, to)));
        let is_after =
            |a: &Monomial, b: &Monomial| a > b && a.iter().sum::<i32>() == b.iter().sum();
        let expected = [
            members().all(|m| m.iter().rposition(|&e| e > 0).is_none_or(|last| allows(m, last))),
            members().all(|m| (0..3).all(|from| m[from] == 0 || allows(m, from))),
            members()
                .all(|m| small.iter().all(|other| !is_after(other, m) || in_list(&list, other))),
        ];
        let ideal = ideal_in(None, 3, &list);
        assert_eq!(
            [ideal.is_stable(), ideal.is_strongly_stable(), ideal.is_lex_segment()],
            expected.map(Ok)
        );
        kinds.insert(expected);
    }
    assert_eq!(kinds.len(), 4);
}

#[test]
fn the_lex_segment_ideal_has_the_same_series() {
    for seed in 0..200 {
        let nvars = seed as usize % 4;
        let mut ideal = ideal_in(None, nvars, &random_monomials(seed, seed as usize % 7, nvars, 3));
        let lex = ideal.lex_segment_ideal().unwrap();
        assert!(
            lex.is_lex_segment().unwrap() && lex.hilbert_numerator() == ideal.hilbert_numerator()
        );
        irreducible(&vec![4; nvars]).iter().for_each(|power| _ = ideal.insert(power));
        let values =
            Vec::from_iter((0..11).map(|d| small(&ideal.hilbert_function(d).unwrap()) as u64));
        let from_values = Ideal::from_hilbert_function(nvars, &values).unwrap();
        assert_eq!(generators(&from_values), generators(&ideal.lex_segment_ideal().unwrap()));
    }
}

#[test]
fn large_degrees_and_impossible_functions() {
    let lex = ideal_of(&[[0, MAX_EXPONENT]]).lex_segment_ideal().unwrap();
    assert_eq!(generators(&lex), [[MAX_EXPONENT, 0]]);
    assert_eq!(ideal_of(&[[MAX_EXPONENT, 0], [MAX_EXPONENT, 1]]).is_stable(), Ok(true));
    assert_eq!(ideal_of(&[[MAX_EXPONENT, 1]]).is_stable(), Ok(false));
    assert_eq!(
        ideal_of(&[[MAX_EXPONENT, 1]]).lex_segment_ideal().err(),
        Some(mdd::Error::ExponentTooLarge)
    );
    let starved = starve(|| Ideal::from_hilbert_function(3, &[1, 3, 5, 2])?.lex_segment_ideal());
    assert_eq!(starved.hilbert_function(3).map(|value| small(&value)), Ok(2));
    for values in [&[2][..], &[1, 3], &[1, 1, 2], &[1, 0, 1], &[1, u64::MAX]] {
        assert!(says(Ideal::from_hilbert_function(2, values), "Macaulay's bound"));
    }
}
