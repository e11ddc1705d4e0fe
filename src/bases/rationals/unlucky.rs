//! Tests in which the first primes are unlucky on purpose.

use super::fractions::IntegerView;
use super::primes::Primes;
use super::system::RationalSystem;
use crate::base::meter::Meter;
use crate::base::options::SolveOptions;
use crate::solver::macaulay::OrderBlock;

/// A numerator, a denominator and the exponents of x and y.
type Term = (i128, i128, [i32; 2]);

fn words(integer: i128) -> [u64; 2] {
    [integer.unsigned_abs() as u64, (integer.unsigned_abs() >> 64) as u64]
}

/// The numerators of the lex basis.
fn basis(polynomials: &[&[Term]], options: &SolveOptions<'_>) -> Vec<Vec<(i128, [i32; 2])>> {
    let terms = polynomials.concat();
    let parts = Vec::from_iter(
        terms.iter().map(|term| [term.0, term.1].map(|part| (part < 0, words(part)))),
    );
    let [numerators, denominators] = [0, 1].map(|at| {
        Vec::from_iter(
            parts.iter().map(|parts| IntegerView { is_negative: parts[at].0, words: &parts[at].1 }),
        )
    });
    let system = RationalSystem {
        nvars: 2,
        lengths: &Vec::from_iter(polynomials.iter().map(|terms| terms.len() as i32)),
        exps: &Vec::from_iter(terms.iter().flat_map(|term| term.2)),
        numerators: &numerators,
        denominators: &denominators,
    };
    let found = system.groebner_basis(&[OrderBlock::Lex(&[])], options).unwrap();
    assert!(
        system
            .leading_ideal(&[OrderBlock::Lex(&[])], options)
            .unwrap()
            .contains(&found.exponents(0).unwrap()[..2])
            .unwrap()
    );
    let value = |integer: IntegerView<'_>| {
        integer.words.iter().rev().fold(0, |high, &low| high << 64 | i128::from(low))
            * if integer.is_negative { -1 } else { 1 }
    };
    let polynomial = |at| {
        let exps = found.exponents(at).unwrap();
        found.numerators(at).map(value).zip(exps.chunks(2).map(|m| [m[0], m[1]])).collect()
    };
    (0..found.len()).map(polynomial).collect()
}

#[test]
fn any_of_the_first_primes_may_be_unlucky() {
    let (x, y, one, y_squared) = ([1, 0], [0, 1], [0, 0], [0, 2]);
    for (seed, threads) in [(1, 1), (2, 2)] {
        let mut options = SolveOptions::default();
        (options.random_seed, options.threads) = (Some(seed), threads);
        let mut primes = Primes::new(seed);
        let primes = [(); 6].map(|()| i128::from(primes.next(&Meter::unlimited()).unwrap().value));
        for p in primes.into_iter().chain([primes[0] * primes[2]]) {
            // In a leading coefficient, and in a denominator.
            assert_eq!(basis(&[&[(p, 1, x), (1, 1, one)]], &options), [[(p, x), (1, one)]]);
            assert_eq!(basis(&[&[(1, 1, x), (1, p, one)]], &options), [[(p, x), (1, one)]]);
            // In a coefficient of the result alone.
            let system: [&[Term]; 2] =
                [&[(1, 1, x), (1, 1, y), (p + 1, 1, one)], &[(1, 1, y), (1, 1, one)]];
            assert_eq!(basis(&system, &options), [[(1, y), (1, one)], [(1, x), (p, one)]]);
            // In a leading coefficient that arises, so that the leading ideal changes.
            let system: [&[Term]; 2] =
                [&[(1, 1, x), (1, 1, y_squared)], &[(1, 1, x), (p + 1, 1, y_squared), (1, 1, y)]];
            assert_eq!(basis(&system, &options), [[(p, y_squared), (1, y)], [(p, x), (-1, y)]]);
            // In the whole of a remainder, so that the ideal shrinks.
            let system: [&[Term]; 2] = [&[(1, 1, x), (1, 1, y)], &[(1, 1, x), (p + 1, 1, y)]];
            assert_eq!(basis(&system, &options), [[(1, y)], [(1, x)]]);
        }
    }
}
