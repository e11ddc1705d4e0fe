//! Whole computations over prime fields, against Buchberger's criterion and the known leading ideals.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::path::Path;

use mdd::{
    Error, ModuleOrder, OrderBlock, PolynomialBasis, SignatureChoices, SolveOptions, System,
    Watcher,
};

use crate::support::allocator::{peak_bytes, starve};
use crate::support::data::{corpus, rows, shipped};
use crate::support::systems::{DEGREVLEX, Flat, contents, options};
use crate::support::*;

fn leading(basis: &PolynomialBasis) -> Vec<Monomial> {
    sorted(contents(basis).into_iter().map(|(exps, _)| exps[..basis.nvars()].to_vec()))
}

/// Polynomials by their definition. A monomial is its key in the order, followed by its exponents.
struct Naive {
    prime: i64,
    /// The rows of a matrix order.
    weights: Vec<[i32; 3]>,
}

type Polynomial = BTreeMap<Vec<i32>, i64>;

impl Naive {
    fn key(&self, exps: &[i32]) -> Vec<i32> {
        let degrees = self.weights.iter().map(|row| row.iter().zip(exps).map(|(w, e)| w * e).sum());
        degrees.chain(exps.iter().copied()).collect()
    }

    /// Adds `factor * monomial * g` to `f`.
    fn add(&self, f: &mut Polynomial, factor: i64, monomial: &[i32], g: &Polynomial) {
        for (key, coefficient) in g {
            let product = Vec::from_iter(key.iter().zip(monomial).map(|(a, b)| a + b));
            let sum =
                (f.remove(&product).unwrap_or(0) + factor * coefficient).rem_euclid(self.prime);
            f.extend((sum != 0).then_some((product, sum)));
        }
    }

    fn polynomial(&self, terms: impl Iterator<Item = (Monomial, i64)>) -> Polynomial {
        let (mut f, one) = (Polynomial::new(), Polynomial::from([(self.key(&[0; 3]), 1)]));
        terms.for_each(|(exps, coefficient)| self.add(&mut f, coefficient, &self.key(&exps), &one));
        f
    }

    fn quotient(&self, multiple: &[i32], g: &Polynomial) -> Option<Vec<i32>> {
        let quotient =
            Vec::from_iter(multiple.iter().zip(g.keys().next_back()?).map(|(a, b)| a - b));
        quotient[self.weights.len()..].iter().all(|&e| e >= 0).then_some(quotient)
    }

    /// The normal form modulo monic polynomials.
    fn remainder(&self, mut f: Polynomial, basis: &[Polynomial]) -> Polynomial {
        let mut kept = Polynomial::new();
        while let Some((key, coefficient)) = f.last_key_value().map(|(key, &c)| (key.clone(), c)) {
            match basis.iter().find_map(|g| Some((self.quotient(&key, g)?, g))) {
                Some((quotient, g)) => self.add(&mut f, -coefficient, &quotient, g),
                None => kept.extend(f.pop_last()),
            }
        }
        kept
    }

    fn s_polynomial(&self, f: &Polynomial, g: &Polynomial) -> Polynomial {
        let [a, b] = [f, g].map(|each| &each.keys().next_back().unwrap()[self.weights.len()..]);
        let lcm = self.key(&Vec::from_iter(a.iter().zip(b).map(|(a, b)| *a.max(b))));
        let mut difference = Polynomial::new();
        self.add(&mut difference, 1, &self.quotient(&lcm, f).unwrap(), f);
        self.add(&mut difference, -1, &self.quotient(&lcm, g).unwrap(), g);
        difference
    }

    fn basis(&self, basis: &PolynomialBasis) -> Vec<Polynomial> {
        let one = |(exps, values): &(Vec<i32>, Vec<u32>)| {
            self.polynomial(exps.chunks(3).zip(values).map(|(m, &c)| (m.to_vec(), c.into())))
        };
        contents(basis).iter().map(one).collect()
    }
}

#[test]
fn bases_meet_buchbergers_criterion_in_every_kind_of_order() {
    use OrderBlock::*;
    let orders: [(&[OrderBlock<'_>], &[[i32; 3]]); 5] = [
        (DEGREVLEX, &[[1, 1, 1], [0, 0, -1], [0, -1, 0]]),
        (&[Lex(&[])], &[]),
        (&[DegLex(&[])], &[[1, 1, 1]]),
        (&[Weights(&[2, 1, 3])], &[[2, 1, 3]]),
        (&[DegRevLex(&[2]), DegRevLex(&[0, 1])], &[[0, 0, 1], [1, 1, 0], [0, -1, 0]]),
    ];
    let (mut rng, mut elements) = (fastrand::Rng::with_seed(38), 0);
    for round in 0..500 {
        let (order, weights) = orders[round % 5];
        let prime = [2, 3, 503, 65521, (1 << 31) - 1][round / 5 % 5];
        let naive = Naive { prime, weights: weights.to_vec() };
        let mut flat = Flat { nvars: 3, prime: prime as u64, ..Flat::default() };
        let mut inputs = Vec::new();
        for _ in 0..rng.usize(..4).max(round % 4) {
            let monomials = random_monomials(rng.u64(..), rng.usize(..6), 3, 2);
            let terms = Vec::from_iter(monomials.into_iter().map(|m| (m, rng.i32(..))));
            (0..rng.usize(1..3)).for_each(|_| flat.push(&terms));
            inputs.push(naive.polynomial(terms.into_iter().map(|(m, c)| (m, c.into()))));
        }
        let found = flat.system().groebner_basis(order, &options(None, 1));
        let found = found.unwrap_or_else(|error| panic!("round {round}: {error}"));
        let basis = naive.basis(&found);
        elements += basis.len();
        assert!(basis.is_sorted_by_key(|f| f.keys().next_back().cloned()));
        for (at, f) in basis.iter().enumerate() {
            let others = [&basis[..at], &basis[at + 1..]].concat();
            assert!(
                f.values().next_back() == Some(&1) && naive.remainder(f.clone(), &others) == *f
            );
            assert!(
                basis[..at]
                    .iter()
                    .all(|g| naive.remainder(naive.s_polynomial(f, g), &basis).is_empty())
            );
        }
        assert!(inputs.into_iter().all(|f| naive.remainder(f, &basis).is_empty()));
        let ideal = flat.system().leading_ideal(order, &options(None, 1)).unwrap();
        assert_eq!(generators(&ideal), leading(&found));

        // A signature run shares no loop with F4, so it shows that the basis generates no larger ideal.
        let by_signatures =
            flat.system().signature_basis(&SignatureChoices::default(), &options(None, 1));
        let degrevlex = Naive { prime, weights: orders[0].1.to_vec() };
        let inside = degrevlex.basis(&by_signatures.unwrap());
        assert!(
            degrevlex.basis(&found).into_iter().all(|f| degrevlex.remainder(f, &inside).is_empty())
        );
    }
    assert!(elements > 700);
}

fn check_known(system: &Path, ideal: &Path) {
    let flat = Flat::read(system);
    let expected = sorted(rows(ideal).1);
    let exact = flat.system().groebner_basis(DEGREVLEX, &options(None, 1)).unwrap();
    assert_eq!(leading(&exact), expected, "{system:?}");
    let randomised = flat.system().groebner_basis(DEGREVLEX, &options(Some(1), 2)).unwrap();
    assert!(contents(&randomised) == contents(&exact), "{system:?}");
    let by_signatures =
        flat.system().signature_basis(&SignatureChoices::default(), &options(None, 1));
    assert_eq!(leading(&by_signatures.unwrap()), expected, "{system:?}");
}

#[test]
fn the_known_leading_ideals_come_out() {
    for name in ["cyclic5", "cyclic6", "eco8", "generic33332", "katsura6", "katsura8"] {
        check_known(
            &shipped(&format!("systems/{name}.ms")),
            &shipped(&format!("ideals/{name}.4ti2")),
        );
    }
    let Some(root) = corpus("") else { return };
    for name in ["cyclic7", "eco10", "noon7"] {
        check_known(
            &root.join(format!("systems/{name}.ms")),
            &root.join(format!("ideals/{name}.4ti2")),
        );
    }
}

#[test]
fn random_combinations_are_right_over_the_smallest_fields() {
    let mut rng = fastrand::Rng::with_seed(39);
    for prime in [2, 3, 2, 3] {
        // Dense quadrics without constants, so many that most rows reduce to zero.
        let mut flat = Flat { nvars: 10, prime, ..Flat::default() };
        let monomials =
            Vec::from_iter(cube(10, 2).into_iter().filter(|m| matches!(m.iter().sum(), 1 | 2)));
        (0..16).for_each(|_| {
            flat.push(&Vec::from_iter(monomials.iter().map(|m| (m.clone(), rng.i32(..)))))
        });
        let [exact, randomised] = [None, Some(rng.u64(..))].map(|seed| {
            contents(&flat.system().groebner_basis(DEGREVLEX, &options(seed, 1)).unwrap())
        });
        assert!(exact == randomised);
    }
}

type Solve<'a> = &'a dyn Fn(&System<'_>, &SolveOptions<'_>) -> mdd::Result<PolynomialBasis>;

const SOLVERS: [Solve<'static>; 2] =
    [&|system, options| system.groebner_basis(DEGREVLEX, options), &|system, options| {
        system.signature_basis(&SignatureChoices::default(), options)
    }];

#[test]
fn a_call_is_limited_watched_and_survives_exhaustion() {
    let [small, large] = ["generic33332", "katsura8"]
        .map(|name| Flat::read(&shipped(&format!("systems/{name}.ms"))));
    let tiny = Flat { lengths: small.lengths[..2].to_vec(), ..Flat::default() };
    let terms = tiny.lengths.iter().sum::<i32>() as usize;
    let tiny = System {
        lengths: &tiny.lengths,
        exps: &small.exps[..terms * small.nvars],
        coefficients: &small.coefficients[..terms],
        ..small.system()
    };
    for solve in SOLVERS {
        let mut options = SolveOptions::default();
        assert_eq!(
            contents(&starve(|| solve(&tiny, &options))),
            contents(&solve(&tiny, &options).unwrap())
        );

        // The limit is met by what the call really holds.
        let (_, peak) = peak_bytes(|| solve(&large.system(), &options).unwrap());
        options.memory_limit = peak * 3 / 2;
        assert!(solve(&large.system(), &options).is_ok());
        options.memory_limit = peak / 3;
        assert_eq!(solve(&large.system(), &options).err(), Some(Error::MemoryLimit));
        assert_eq!(options.last_refusal(), Some(mdd::Refusal::Memory(peak / 3)));

        let mut options = SolveOptions::default();
        options.watcher = Some(Watcher::new(|_| ControlFlow::Break(())));
        assert_eq!(solve(&large.system(), &options).err(), Some(Error::Cancelled));
    }
}

#[test]
fn bad_systems_are_named() {
    let good = System { nvars: 1, prime: 5, lengths: &[2], exps: &[1, 0], coefficients: &[1, 1] };
    for solve in SOLVERS {
        let refusal = |system: System<'_>| solve(&system, &SolveOptions::default());
        assert!(says(refusal(System { prime: 6, ..good }), "not prime"));
        assert!(says(refusal(System { prime: (1 << 31) + 11, ..good }), "too large"));
        assert!(says(refusal(System { lengths: &[3, -1], ..good }), "negative"));
        assert_eq!(refusal(System { exps: &[1, -1], ..good }).err(), Some(Error::NegativeExponent));
        assert!(refusal(System { coefficients: &[1], ..good }).is_err());
        assert_eq!(
            contents(&refusal(System { nvars: 0, exps: &[], ..good }).unwrap()),
            [(vec![], vec![1])]
        );
    }
    assert!(says(good.groebner_basis(DEGREVLEX, &options(None, 0)), "threads"));
    let mut choices = SignatureChoices::default();
    choices.order = ModuleOrder::DegreePositionOverTerm;
    assert!(says(good.signature_basis(&choices, &options(None, 1)), "homogeneous"));
}
