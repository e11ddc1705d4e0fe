//! Systems that are hard by the wrong way, within limits that only the right way meets.

use mdd::{OrderBlock, PolynomialBasis, SolveOptions};

use crate::support::data::{read, shipped};
use crate::support::systems::{DEGREVLEX, Flat, contents};
use crate::support::*;

const LEX: &[OrderBlock<'_>] = &[OrderBlock::Lex(&[])];

/// A step is about a nanosecond.
fn within(work_limit: u64, mebibytes: usize) -> SolveOptions<'static> {
    let mut options = SolveOptions::default();
    (options.work_limit, options.memory_limit) = (work_limit, mebibytes << 20);
    options
}

fn unordered(basis: &PolynomialBasis) -> Vec<Vec<(Monomial, u32)>> {
    let terms = |(exps, values): (Vec<i32>, Vec<u32>)| {
        sorted(exps.chunks(basis.nvars()).map(<[i32]>::to_vec).zip(values))
    };
    sorted(contents(basis).into_iter().map(terms))
}

#[test]
fn reported_systems_give_their_bases() {
    for line in read(&shipped("orders/expected.tsv")).lines().skip(1) {
        let (name, order) = line.split_once('\t').unwrap();
        let text = read(&shipped(&format!("orders/{name}.ms")));
        let flat = Flat::parse(text.trim_end().trim_end_matches(','));
        let variables = Vec::from_iter(0..flat.nvars as u32);
        let blocks = match order.strip_prefix("eliminate ") {
            Some(count) => <[_; 2]>::from(variables.split_at(count.parse().unwrap()))
                .map(OrderBlock::DegRevLex)
                .to_vec(),
            None => (if order == "lex" { LEX } else { DEGREVLEX }).to_vec(),
        };
        let found = flat.system().groebner_basis(&blocks, &within(200_000_000, 16)).unwrap();

        let heading = String::from_iter(text.split_inclusive('\n').take(2));
        let known = Flat::parse(&(heading + &read(&shipped(&format!("orders/{name}.basis")))));
        let mut terms = known
            .exps
            .chunks(known.nvars)
            .zip(&known.coefficients)
            .map(|(m, &c)| (m.to_vec(), c.rem_euclid(known.prime as i32) as u32));
        let expected =
            sorted(known.lengths.iter().map(|&len| sorted(terms.by_ref().take(len as usize))));
        assert!(unordered(&found) == expected, "{name}");
    }
}

#[test]
fn a_reduced_lex_basis_costs_nothing() {
    let (mut rng, mut flat) =
        (fastrand::Rng::with_seed(44), Flat { nvars: 6, prime: 65521, ..Flat::default() });
    let power = |variable: usize, exponent: i32| {
        Vec::from_iter((0..6).map(|v| if v == variable { exponent } else { 0 }))
    };
    for variable in 0..6 {
        let lead = (power(variable, if variable == 5 { 64 } else { 1 }), 1);
        flat.push(&Vec::from_iter((0..64).map(|e| (power(5, e), rng.i32(1..65521))).chain([lead])));
    }
    assert_eq!(
        flat.system().groebner_basis(LEX, &within(1_000_000, 1)).unwrap().term_count(),
        6 * 65
    );
}

#[test]
fn redundant_monomials_make_no_pairs() {
    let mut flat = Flat { nvars: 6, prime: 2, ..Flat::default() };
    let list = random_monomials(46, 100_000, 6, 30);
    list.iter().for_each(|m| flat.push(&[(m.clone(), 1)]));
    let basis = flat.system().groebner_basis(DEGREVLEX, &within(1_000_000_000, 64)).unwrap();
    assert_eq!(
        sorted(contents(&basis).into_iter().map(|(m, _)| m)),
        generators(&ideal_in(None, 6, &list))
    );
}

#[test]
fn a_univariate_gcd_keeps_no_remainders() {
    let (mut rng, mut flat) =
        (fastrand::Rng::with_seed(46), Flat { nvars: 1, prime: 65521, ..Flat::default() });
    for _ in 0..2 {
        // Times x - 1.
        let factor = Vec::from_iter((0..20_000).map(|e| (e, rng.i32(1..65521))));
        flat.push(&Vec::from_iter(
            factor.iter().flat_map(|&(e, c)| [(vec![e + 1], c), (vec![e], -c)]),
        ));
    }
    let basis = flat.system().groebner_basis(DEGREVLEX, &within(2_000_000_000, 16)).unwrap();
    assert_eq!(contents(&basis), [(vec![1, 0], vec![1, 65520])]);
}

#[test]
fn a_homogeneous_saturation_is_the_same_by_both_ways() {
    let (mut rng, mut proper) = (fastrand::Rng::with_seed(49), 0);
    for _ in 0..300 {
        let (nvars, prime) = (rng.usize(2..5), [2, 3, 65521][rng.usize(..3)]);
        let [mut ideal, mut by] = [(); 2].map(|()| Flat { nvars, prime, ..Flat::default() });
        for place in 0..rng.usize(2..5) {
            let (degree, len) = (rng.usize(..4), rng.usize(1..4));
            let mut term = || {
                let mut exps = vec![0; nvars];
                (0..degree + usize::from(place > 0)).for_each(|_| exps[rng.usize(..nvars)] += 1);
                (exps, rng.i32(..))
            };
            (if place == 0 { &mut by } else { &mut ideal })
                .push(&Vec::from_iter((0..len).map(|_| term())));
        }
        // Lex compares no degree, so it takes the way by an inverse.
        let options = SolveOptions::default();
        let [direct, by_inverse] = [DEGREVLEX, &[OrderBlock::Lex(&[])]]
            .map(|order| ideal.system().saturation(&by.system(), order, &options).unwrap());
        assert_eq!(
            contents(&direct),
            contents(&by_inverse.change_order(DEGREVLEX, &options).unwrap())
        );
        let unsaturated = ideal.system().groebner_basis(DEGREVLEX, &options).unwrap();
        proper += usize::from(direct.len() > 1 && contents(&direct) != contents(&unsaturated));
    }
    assert!(proper > 30, "{proper}");
}
