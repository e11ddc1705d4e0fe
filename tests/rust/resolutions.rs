//! Betti numbers and integral closures, against published systems' values and against definitions.

use mdd::{Ideal, MAX_EXPONENT, Route};

use crate::support::allocator::with_grants;
use crate::support::cases::collect_terms;
use crate::support::data::*;
use crate::support::*;

fn named(name: &str) -> Ideal {
    let paths = ["resolutions", "ideals", "ordinary"]
        .map(|folder| shipped(&format!("{folder}/{name}.4ti2")));
    Ideal::from_4ti2(read(paths.iter().find(|path| path.exists()).unwrap()).as_bytes()).unwrap()
}

fn check_extremes(ideal: &mut Ideal, characteristic: u32, routes: &[Route]) {
    let table = terms(&ideal.betti_numbers(characteristic).unwrap());
    let length = table.iter().map(|(place, _)| place[0]).max();
    let regularity = table.iter().map(|(place, _)| place[1] - place[0]).max();
    let depth = length.map(|length| ideal.nvars() as i64 - length);
    let is_cohen_macaulay =
        depth.is_none_or(|depth| depth == i64::from(ideal.dimension().unwrap()));
    let weights = Vec::from_iter((0..ideal.nvars() as i64).map(|v| 1 + v * v % 5));
    let weighted = |(place, _): &(Vec<i64>, i64)| {
        place[1..].iter().zip(&weights).map(|(e, w)| e * w).sum::<i64>() - place[0]
    };
    let fine = terms(&ideal.multigraded_betti_numbers(characteristic).unwrap());
    for &route in routes {
        ideal.force_route(route);
        assert_eq!(
            ideal.weighted_regularity(&weights, characteristic),
            Ok(fine.iter().map(weighted).max())
        );
        assert_eq!(ideal.regularity(characteristic), Ok(regularity));
        assert_eq!(ideal.depth(characteristic), Ok(depth));
        assert_eq!(ideal.is_cohen_macaulay(characteristic), Ok(is_cohen_macaulay));
    }
}

#[test]
fn every_expected_row_is_met() {
    for line in read(&shipped("resolutions/expected.tsv")).lines().skip(1) {
        let [name, call, characteristic, value] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let mut ideal = named(name);
        let found = if call == "betti" {
            let characteristic = characteristic.parse().unwrap();
            check_extremes(&mut ideal, characteristic, &[Route::Search, Route::Auto]);
            let table = sorted(terms(&ideal.betti_numbers(characteristic).unwrap()));
            Vec::from_iter(table.iter().map(|(at, count)| format!("{}:{}:{count}", at[0], at[1])))
                .join(" ")
        } else {
            let closure = generators(&ideal.integral_closure().unwrap());
            format!("{}:{}", closure.len(), closure.iter().flatten().sum::<i32>())
        };
        assert!(found == value, "{name}");
    }
}

#[test]
fn tables_add_up_to_the_hilbert_numerator() {
    for seed in 0..400 {
        let (nvars, top) = [(0, 1), (3, 9), (5, 3), (9, 1), (12, 1), (90, 2)][seed as usize % 6];
        let list =
            random_monomials(seed, seed as usize % if nvars > 64 { 11 } else { 25 }, nvars, top);
        let (mut ideal, characteristic) =
            (ideal_in(None, nvars, &list), [0, 2, 32003, MAX_EXPONENT as u32][seed as usize % 4]);
        let fine = terms(&ideal.multigraded_betti_numbers(characteristic).unwrap());
        let signed = fine.iter().map(|(at, count)| (at[1..].to_vec(), count * (1 - at[0] % 2 * 2)));
        assert_eq!(
            sorted(collect_terms(signed)),
            sorted(terms(&ideal.multigraded_hilbert_numerator().unwrap()))
        );
        let coarse = fine.iter().map(|(at, count)| (vec![at[0], at[1..].iter().sum()], *count));
        assert_eq!(
            sorted(collect_terms(coarse)),
            sorted(terms(&ideal.betti_numbers(characteristic).unwrap()))
        );
        // Few generators in many variables have too many links.
        check_extremes(
            &mut ideal,
            characteristic,
            if nvars > 64 { &[Route::Search, Route::Auto] } else { &ROUTES },
        );
    }
}

#[test]
fn copies_of_variables_keep_the_betti_numbers() {
    let plane = generators(&named("projective-plane"));
    let wide = Vec::from_iter(plane.iter().map(|m| m.repeat(20)));
    for characteristic in [0, 2] {
        let counts = |nvars, list| {
            let table = ideal_in(None, nvars, list).betti_numbers(characteristic).unwrap();
            Vec::from_iter(terms(&table).into_iter().map(|(at, count)| (at[0], count)))
        };
        assert_eq!(counts(120, &wide), counts(6, &plane));
    }
}

#[test]
fn the_closure_has_the_monomials_with_a_power_in_a_power() {
    for seed in 0..150 {
        let nvars = seed as usize % 4;
        let ideal = ideal_in(None, nvars, &random_monomials(seed, seed as usize % 5, nvars, 3));
        let closure = ideal.integral_closure().unwrap();
        let powers = Vec::from_iter((1..=12).map(|k| (k, ideal.power(k as u64).unwrap())));
        for m in cube(nvars, 4) {
            let raised = |k: i32| Vec::from_iter(m.iter().map(|e| e * k));
            let is_integral = powers.iter().any(|(k, power)| power.contains(&raised(*k)).unwrap());
            assert_eq!(
                [closure.contains(&m), ideal.integral_closure_contains(&m)],
                [Ok(is_integral), Ok(is_integral)]
            );
        }
    }
}

#[test]
fn the_closure_is_exact_for_huge_exponents() {
    const N: i32 = MAX_EXPONENT;
    let closure = ideal_of(&[[N, N - 1, 0], [0, 0, 2]]).integral_closure().unwrap();
    assert_eq!(sorted(generators(&closure)), [[0, 0, 2], [N / 2 + 1, N / 2, 1], [N, N - 1, 0]]);
    // Here the sum of the exponents' shares misses 1 by about 2^-62.
    let corner = ideal_of(&[[N, 0, 0], [0, N - 1, 0], [0, 0, N - 2]]);
    assert_eq!(corner.integral_closure_contains(&[1, N - 2, 0]), Ok(false));
    assert_eq!(corner.integral_closure_contains(&[N - 1, 1, 0]), Ok(true));
    assert_eq!(corner.integral_closure_contains(&[N - 2, 1, 1]), Ok(true));
}

#[test]
fn any_allocation_of_a_closure_may_fail() {
    let ideal = ideal_of(&[[5, 0, 0], [0, 4, 0], [1, 1, 3]]);
    let closure = || ideal.integral_closure()?.fingerprint();
    let mut outcomes = (0..).map(|grants| with_grants(grants, closure));
    assert_eq!(
        outcomes.find(|outcome| outcome.as_ref().err() != Some(&mdd::Error::OutOfMemory)),
        Some(closure())
    );
}
