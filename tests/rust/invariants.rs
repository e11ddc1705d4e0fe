//! Series, graded pieces and dimensions against brute force, on every route.

use mdd::Error;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::support::cases::*;
use crate::support::*;

/// With the rows of a grading, and the degree of each variable.
fn graded_cases() -> impl Strategy<Value = (Case, usize, Vec<i64>)> {
    (0..5usize, 0..4usize, -2..=1i64).prop_flat_map(|(nvars, rows, least)| {
        (cases_in(nvars), Just(rows), vec(least..=2, nvars * rows))
    })
}

fn degree_of(m: &[impl Copy + Into<i64>], degrees: &[i64], rows: usize) -> Vec<i64> {
    let entry = |row: usize| (0..m.len()).map(|v| m[v].into() * degrees[v * rows + row]).sum();
    (0..rows).map(entry).collect()
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn hilbert_numerators_follow_from_inclusion_and_exclusion((a, rows, degrees) in graded_cases()) {
        let lcms = minimal(&a.list).iter().fold(vec![(vec![0; a.nvars], 1)], |without, g| {
            let lcm = |m: &[i64]| m.iter().zip(g).map(|(&x, &y)| x.max(y.into())).collect();
            collect_terms(without.iter().flat_map(|(m, c)| [(m.clone(), *c), (lcm(m), -c)]))
        });
        prop_assert_eq!(&sorted(terms(&a.ideal.multigraded_hilbert_numerator().unwrap())), &lcms);
        let graded = |weights: &[i64]| {
            let degree = |m: &[i64]| m.iter().zip(weights).map(|(e, w)| e * w).sum();
            collect_terms(lcms.iter().map(|(m, c)| (vec![degree(m)], *c)))
        };
        prop_assert_eq!(terms(&a.ideal.hilbert_numerator().unwrap()), graded(&[1; 5]));
        let weights = &[2, 1_000_000_007, 0, -3, 1][..a.nvars];
        prop_assert_eq!(terms(&a.ideal.weighted_hilbert_numerator(weights).unwrap()), graded(weights));
        let expected = collect_terms(lcms.iter().map(|(m, c)| (degree_of(m, &degrees, rows), *c)));
        prop_assert_eq!(sorted(terms(&a.ideal.graded_hilbert_numerator(&degrees, rows).unwrap())), expected);
    }

    #[test]
    fn counts_of_standard_monomials(a in cases()) {
        let outside = a.outside(6);
        for degree in -1..=6 {
            let piece: Vec<_> = outside.iter().filter(|m| m.iter().sum::<i32>() == degree).cloned().collect();
            let count = piece.len();
            prop_assert_eq!(counted(a.ideal.standard_monomials_of_degree(degree.into(), None).unwrap()), piece);
            prop_assert_eq!(small(&a.ideal.hilbert_function(degree.into()).unwrap()), count as i64);
        }
        // A standard monomial with exponent TOP in a variable stays one for any larger exponent.
        let free: Vec<_> = a.outside(TOP).iter().map(|m| m.iter().filter(|&&e| e == TOP).count() as i32).collect();
        let dimension = free.iter().copied().max().unwrap_or(-1);
        prop_assert_eq!(a.ideal.dimension(), Ok(dimension));
        let set = a.ideal.independent_set().unwrap();
        prop_assert_eq!(set.as_ref().map_or(-1, |set| set.iter().sum()), dimension);
        prop_assert!(set.is_none_or(|set| !a.has(&times(&set, &set, TOP))));
        let degree = free.iter().filter(|&&count| count == dimension).count() as i64;
        prop_assert_eq!(small(&a.ideal.degree().unwrap()), degree);
        let standard = a.ideal.standard_monomials().map(|all| (small(&all.total().unwrap()), sorted(all)));
        prop_assert_eq!(standard, if dimension > 0 { Err(Error::Infinite) } else { Ok((degree, outside)) });
        let reversed = |m: Monomial| m.into_iter().rev().collect::<Monomial>();
        prop_assert!(a.ideal.standard_monomials().map_or(true, |all| all.map(reversed).is_sorted()));
    }

    #[test]
    fn graded_pieces((a, rows, degrees) in graded_cases(), seed in vec(0..2i32, 4)) {
        let degree = degree_of(&seed[..a.nvars], &degrees, rows);
        let piece = |top| {
            let mut all = a.outside(top);
            all.retain(|m| degree_of(m, &degrees, rows) == degree);
            all
        };
        match a.ideal.graded_hilbert_function(&degrees, &degree) {
            Ok(count) => {
                let found = [8, 16, 32].into_iter().map(piece).find(|all| all.len() as i64 >= small(&count)).unwrap();
                prop_assert_eq!(found.len() as i64, small(&count));
                prop_assert_eq!(&counted(a.ideal.graded_standard_monomials(&degrees, &degree).unwrap()), &found);
                if rows == 1 {
                    prop_assert_eq!(counted(a.ideal.standard_monomials_of_degree(degree[0], Some(&degrees)).unwrap()), found);
                }
            }
            Err(Error::Infinite) => prop_assert!(piece(20).len() > piece(9).len()),
            Err(error) => panic!("{error}"),
        }
    }

    #[test]
    fn the_hilbert_polynomial_holds_from_where_it_says(a in cases()) {
        let polynomial = a.ideal.hilbert_polynomial().unwrap();
        let agrees = |d: i64| {
            let value: i64 = terms(&polynomial.numerator).iter().map(|(e, c)| c * d.pow(e[0] as u32)).sum();
            value == small(&polynomial.denominator) * small(&a.ideal.hilbert_function(d).unwrap())
        };
        let from = polynomial.holds_from;
        prop_assert!((from..20).all(agrees) && (from == 0 || !agrees(from - 1)));

        let reduced = terms(&a.ideal.reduced_hilbert_numerator().unwrap());
        let codimension = a.nvars as i32 - a.ideal.dimension().unwrap();
        let expanded = (0..codimension).fold(reduced, |all, _| {
            collect_terms(all.iter().flat_map(|(e, c)| [(e.clone(), *c), (vec![e[0] + 1], -c)]))
        });
        prop_assert_eq!(expanded, terms(&a.ideal.hilbert_numerator().unwrap()));
    }
}
