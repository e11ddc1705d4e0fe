//! Submodules, against lists of all their small terms.

use mdd::{Error, Ideal, Submodule};

use crate::support::allocator::starve;
use crate::support::cases::collect_terms;
use crate::support::*;

#[test]
fn the_invariants_count_the_terms_outside() {
    for seed in 0..100 {
        let (rank, mut rng) = (seed as usize % 4, fastrand::Rng::with_seed(seed));
        let lists =
            Vec::from_iter((0..rank).map(|_| random_monomials(rng.u64(..), rng.usize(..4), 2, 3)));
        let ideals = Vec::from_iter(lists.iter().map(|list| ideal_in(None, 2, list)));
        let (components, shifts) =
            (Vec::from_iter(&ideals), Vec::from_iter((0..rank).map(|_| rng.i64(-3..3))));
        let module = Submodule::new(2, &components).unwrap().shifted(&shifts, 1).unwrap();
        let all = (0..rank).flat_map(|at| cube(2, 24).into_iter().map(move |m| (m, at)));
        let outside = Vec::from_iter(all.filter(|(m, at)| {
            assert_eq!(module.contains(m, *at), Ok(in_list(&lists[*at], m)));
            !in_list(&lists[*at], m)
        }));
        let piece = |weight: i64, degree: i64| {
            let piece = outside.iter().filter(|(m, at)| {
                i64::from(m[0]) * weight + i64::from(m[1]) + shifts[*at] == degree
            });
            sorted(piece.map(|(m, at)| vec![m[0], m[1], *at as i32]))
        };
        let numerator = terms(&module.hilbert_numerator(Some(&[2, 1]), 1).unwrap());
        for degree in -4..12 {
            assert_eq!(
                counted(module.graded_standard_monomials(Some(&[2, 1]), &[degree]).unwrap()),
                piece(2, degree)
            );
            assert_eq!(
                small(&module.hilbert_function(None, &[degree]).unwrap()),
                piece(1, degree).len() as i64
            );
            let series = numerator
                .iter()
                .filter(|term| term.0[0] <= degree)
                .map(|(at, c)| c * ((degree - at[0]) / 2 + 1));
            assert_eq!(series.sum::<i64>(), piece(2, degree).len() as i64);
        }
        let [before, late] = [19, 20].map(|degree| piece(1, degree).len());
        let expected = [(2, late - before), (1, late), (0, outside.len())]
            .into_iter()
            .find(|entry| entry.1 > 0);
        assert_eq!(
            (module.dimension().unwrap(), small(&module.degree().unwrap()) as usize),
            expected.unwrap_or((-1, 0))
        );
        let listed = module.standard_monomials().map(|list| counted(list).len());
        assert_eq!(listed, if late > 0 { Err(Error::Infinite) } else { Ok(outside.len()) });
        let betti = terms(&starve(|| module.betti_numbers(0)));
        let signed = betti.iter().map(|(at, count)| (vec![at[1]], count * (1 - at[0] % 2 * 2)));
        assert_eq!(
            sorted(collect_terms(signed)),
            terms(&module.hilbert_numerator(None, 1).unwrap())
        );
    }
}

#[test]
fn shifts_fit_their_grading() {
    let (x, other) = (ideal_of(&[[1, 0]]), Ideal::new(3).unwrap());
    let (components, fine) = ([&x, &x], Some(&[1, 0, 0, 1][..]));
    let free = Submodule::new(2, &components).unwrap();
    assert_eq!(
        terms(&free.hilbert_numerator(fine, 2).unwrap()),
        [(vec![0, 0], 2), (vec![1, 0], -2)]
    );
    let module = free.shifted(&[0, 0, -1, 0], 2).unwrap();
    assert_eq!(
        terms(&module.hilbert_numerator(fine, 2).unwrap()),
        [(vec![-1, 0], 1), (vec![1, 0], -1)]
    );
    assert!(
        says(module.betti_numbers(0), "as many integers")
            && says(module.contains(&[0, 0], 2), "no component")
    );
    assert_eq!(
        free.shifted(&[0, i64::MAX], 1).unwrap().betti_numbers(0),
        Err(Error::DegreeOverflow)
    );
    assert!(free.shifted(&[0], 1).is_err() && Submodule::new(2, &[&x, &other]).is_err());
}
