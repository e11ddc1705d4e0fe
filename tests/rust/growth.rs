//! The methods for many generators in few variables, and for many variables that hardly occur. Their
//! inputs are too large for brute force, so they are held to the methods for small ones.

use mdd::{Ideal, Route};

use crate::support::*;

/// Near one degree, so that most are minimal.
fn staircase(seed: u64, nvars: usize, count: usize) -> Vec<Monomial> {
    let top = if nvars == 2 { 3000 } else { 40 };
    let complete = |mut m: Monomial| {
        m[0] = top * nvars as i32 - m[1..].iter().sum::<i32>() + m[0] % 3;
        // Without the pure powers, some variables can be free.
        m[1] += seed as i32 % 2;
        m
    };
    minimal(&Vec::from_iter(random_monomials(seed, count, nvars, top).into_iter().map(complete)))
}

/// In six variables or more, no tree of boxes is used.
fn with_copies_of_the_first(list: &[Monomial]) -> Vec<Monomial> {
    list.iter().map(|m| [m, &[m[0]; 4][..]].concat()).collect()
}

#[test]
fn betti_numbers_by_boxes() {
    let of_one_degree =
        Vec::from_iter(cube(3, 25).into_iter().filter(|m| m.iter().sum::<i32>() == 25));
    let lists =
        (0..6).map(|seed| staircase(seed, 2 + seed as usize / 2, 500)).chain([of_one_degree]);
    for list in lists {
        let (nvars, mut weights) = (list[0].len(), vec![1; list[0].len()]);
        let [mut few, many] = [
            ideal_in(None, nvars, &list),
            ideal_in(None, nvars + 4, &with_copies_of_the_first(&list)),
        ];
        let table = |ideal: &Ideal| {
            sorted(
                terms(&ideal.multigraded_betti_numbers(0).unwrap())
                    .into_iter()
                    .map(|(at, n)| (at[..=nvars].to_vec(), n)),
            )
        };
        let expected = table(&many);
        assert!(list.len() > 256 && table(&few) == expected);
        let total: i64 = terms(&few.betti_numbers(0).unwrap()).iter().map(|term| term.1).sum();
        assert_eq!(total, expected.iter().map(|term| term.1).sum());
        few.force_route(Route::Search);
        weights[0] = 5;
        assert_eq!(few.weighted_regularity(&weights, 0), many.regularity(0));
    }
}

#[test]
fn standard_pairs_by_boxes() {
    for seed in 2..6 {
        let list = staircase(seed, 2 + seed as usize / 2, 400);
        let nvars = list[0].len();
        let padded = Vec::from_iter(list.iter().map(|m| [m, &[0; 3][..]].concat()));
        let [few, many] = [ideal_in(None, nvars, &list), ideal_in(None, nvars + 3, &padded)];
        let [pairs, other] = [&few, &many].map(|ideal| ideal.standard_pairs().unwrap());
        assert!(list.len() > 256 && pairs.total() == other.total());
        for pair in pairs.step_by(97).take(300) {
            let far = Vec::from_iter((0..nvars).map(|v| pair[v] + 1_000_000 * pair[nvars + v]));
            assert!(!in_list(&list, &far));
        }
    }
}

#[test]
fn products_of_progressions() {
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..40 {
        let (up, down) = (rng.i32(1..4), rng.i32(1..4));
        let mut lines = || {
            let starts = random_monomials(rng.u64(..), 1 + round % 3, 3, 20);
            let line = |m: Monomial| {
                (0..30).map(move |at| {
                    vec![m[0] * (round % 2) as i32, m[1] + at * up, m[2] + (30 - at) * down]
                })
            };
            Vec::from_iter(starts.into_iter().flat_map(line))
        };
        let (mut a, b) = (ideal_in(None, 3, &lines()), ideal_in(None, 3, &lines()));
        let [by_lines, by_diagrams] = [Route::Search, Route::Reordered].map(|route| {
            a.force_route(route);
            generators(&a.product(&b).unwrap())
        });
        assert_eq!(by_lines, by_diagrams);
    }
}

#[test]
fn easy_inputs_take_little_work() {
    let mut long =
        ideal_in(None, 2, &Vec::from_iter((0..=10_000).map(|i| [2 * i, 3 * (10_000 - i)])));
    long.set_work_limit(Some(100_000_000));
    assert_eq!(generators(&long.power(2).unwrap()).len(), 20_001);
    assert_eq!(terms(&long.betti_numbers(0).unwrap()).len(), 20_002);
    assert_eq!(small(&long.standard_pairs().unwrap().total().unwrap()), 3 * 10_000 * 10_001);

    let mut wide = ideal_in(None, 803, &irreducible(&[vec![4, 5, 6], vec![0; 800]].concat()));
    wide.insert(&[vec![0; 3], vec![2; 800]].concat()).unwrap();
    wide.set_work_limit(Some(5_000_000));
    assert_eq!(generators(&wide.symbolic_power(2).unwrap()).len(), 10);
    let point = |start: [i32; 4]| [&start[..], &[7; 799]].concat();
    assert_eq!(
        [[2, 0, 0, 1], [1, 1, 0, 1], [2, 2, 1, 0], [1, 2, 2, 0]]
            .map(|value| wide.integral_closure_contains(&point(value)).unwrap()),
        [true, false, true, false]
    );
}
