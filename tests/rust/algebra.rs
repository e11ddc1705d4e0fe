//! The algebra against brute force on small boxes, its identities, and its exactness.

use std::collections::BTreeMap;

use mdd::{Error, Ideal, MAX_EXPONENT};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::support::*;

const TOP: i32 = 3;

#[derive(Debug)]
struct Case {
    nvars: usize,
    list: Vec<Monomial>,
    ideal: Ideal,
}

impl Case {
    fn has(&self, exps: &[i32]) -> bool {
        in_list(&self.list, exps)
    }

    fn outside(&self, top: i32) -> Vec<Monomial> {
        cube(self.nvars, top).into_iter().filter(|m| !self.has(m)).collect()
    }

    /// Requires that `ideal` has exactly the members that `member` accepts.
    fn expect(&self, ideal: mdd::Result<Ideal>, member: impl Fn(&[i32]) -> bool) {
        let members: Vec<_> = cube(self.nvars, TOP + 1).into_iter().filter(|m| member(m)).collect();
        // Equality of diagrams also shows that the result is canonical.
        assert!(ideal.unwrap().equals(&ideal_in(None, self.nvars, &members)).unwrap());
    }
}

fn cases_in(nvars: usize) -> impl Strategy<Value = Case> {
    let list = vec(vec(prop_oneof![Just(0), 0..=TOP, 1..=TOP], nvars), 0..7);
    (list, any::<bool>(), select(FORMS.to_vec())).prop_map(move |(mut list, is_artinian, form)| {
        if is_artinian {
            list.extend(irreducible(&vec![TOP; nvars]));
        }
        Case { nvars, ideal: ideal_in(form, nvars, &list), list }
    })
}

fn cases() -> impl Strategy<Value = Case> {
    (0..5usize).prop_flat_map(cases_in)
}

/// `a * b^power`
fn times(a: &[i32], b: &[i32], power: i32) -> Monomial {
    a.iter().zip(b).map(|(x, y)| x + power * y).collect()
}

fn intersect_all(nvars: usize, ideals: impl Iterator<Item = Ideal>) -> Ideal {
    ideals.fold(Ideal::singleton(&vec![0; nvars]).unwrap(), |a, b| a.intersection(&b).unwrap())
}

fn collect_terms(all: impl Iterator<Item = (Vec<i64>, i64)>) -> Vec<(Vec<i64>, i64)> {
    let mut sums = BTreeMap::new();
    all.for_each(|(exps, coefficient)| *sums.entry(exps).or_insert(0) += coefficient);
    sums.into_iter().filter(|term| term.1 != 0).collect()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn arithmetic((a, b) in (0..5usize).prop_flat_map(|n| (cases_in(n), cases_in(n)))) {
        a.expect(a.ideal.sum(&b.ideal), |m| a.has(m) || b.has(m));
        a.expect(a.ideal.intersection(&b.ideal), |m| a.has(m) && b.has(m));
        a.expect(a.ideal.colon(&b.ideal), |m| b.list.iter().all(|g| a.has(&times(m, g, 1))));
        a.expect(a.ideal.saturation(&b.ideal), |m| b.list.iter().all(|g| a.has(&times(m, g, TOP))));
        a.expect(a.ideal.radical(), |m| a.has(&times(m, m, TOP)));
        for g in b.list.iter().take(2) {
            a.expect(a.ideal.colon_monomial(g), |m| a.has(&times(m, g, 1)));
            a.expect(a.ideal.saturation_monomial(g), |m| a.has(&times(m, g, TOP)));
        }
        prop_assert_eq!(a.ideal.is_subset(&b.ideal), Ok(a.list.iter().all(|g| b.has(g))));
    }

    #[test]
    fn hilbert_numerators_follow_from_inclusion_and_exclusion(a in cases()) {
        let lcms = minimal(&a.list).iter().fold(vec![(vec![0; a.nvars], 1)], |without, g| {
            let lcm = |m: &[i64]| m.iter().zip(g).map(|(&x, &y)| x.max(y.into())).collect();
            collect_terms(without.iter().flat_map(|(m, c)| [(m.clone(), *c), (lcm(m), -c)]))
        });
        prop_assert_eq!(&sorted(terms(&a.ideal.multigraded_hilbert_numerator().unwrap())), &lcms);
        let graded = |weights: &[i64]| {
            let degree = |m: &[i64]| m.iter().zip(weights).map(|(e, w)| e * w).sum();
            collect_terms(lcms.iter().map(|(m, c)| (vec![degree(m)], *c)))
        };
        prop_assert_eq!(terms(&a.ideal.hilbert_numerator().unwrap()), graded(&[1; 4]));
        let weights = &[2, 1_000_000_007, 3, 1][..a.nvars];
        prop_assert_eq!(terms(&a.ideal.weighted_hilbert_numerator(weights).unwrap()), graded(weights));
    }

    #[test]
    fn counts_of_standard_monomials(a in cases()) {
        let outside = a.outside(6);
        for degree in -1..=6 {
            let count = outside.iter().filter(|m| m.iter().sum::<i32>() == degree).count();
            prop_assert_eq!(small(&a.ideal.hilbert_function(degree.into()).unwrap()), count as i64);
        }
        // A standard monomial with exponent TOP in a variable stays one for any larger exponent.
        let free: Vec<_> = a.outside(TOP).iter().map(|m| m.iter().filter(|&&e| e == TOP).count() as i32).collect();
        let dimension = free.iter().copied().max().unwrap_or(-1);
        prop_assert_eq!(a.ideal.dimension(), Ok(dimension));
        let degree = free.iter().filter(|&&count| count == dimension).count() as i64;
        prop_assert_eq!(small(&a.ideal.degree().unwrap()), degree);
        let standard = a.ideal.standard_monomials().map(|all| (small(&all.total().unwrap()), sorted(all)));
        prop_assert_eq!(standard, if dimension > 0 { Err(Error::Infinite) } else { Ok((degree, outside)) });
    }

    #[test]
    fn decompositions_intersect_to_the_ideal(a in cases()) {
        let components: Vec<_> = a.ideal.irreducible_components().unwrap().collect();
        let all_but = |skipped: usize| {
            let kept = components.iter().enumerate().filter(|(i, _)| *i != skipped);
            intersect_all(a.nvars, kept.map(|(_, c)| ideal_in(None, a.nvars, &irreducible(c))))
        };
        for skipped in 0..=components.len() {
            prop_assert_eq!(all_but(skipped).equals(&a.ideal), Ok(skipped == components.len()));
        }

        let mut primes = sorted(components.iter().map(|c| c.iter().map(|&e| e.min(1)).collect::<Monomial>()));
        primes.dedup();
        prop_assert_eq!(&sorted(a.ideal.associated_primes().unwrap()), &primes);
        for support in cube(a.nvars, 1) {
            let found = a.ideal.primary_component(&support).ok();
            let found = found.map(|primary| primary.associated_primes().unwrap().collect::<Vec<_>>());
            prop_assert_eq!(found, primes.contains(&support).then(|| vec![support]));
        }
        let primaries = primes.iter().map(|prime| a.ideal.primary_component(prime).unwrap());
        prop_assert!(intersect_all(a.nvars, primaries).equals(&a.ideal).unwrap());

        let variables = irreducible(&vec![1; a.nvars]);
        let mut corners = a.outside(TOP);
        corners.retain(|m| variables.iter().all(|x| a.has(&times(m, x, 1))));
        prop_assert_eq!(sorted(a.ideal.maximal_standard_monomials().unwrap()), corners);
    }

    #[test]
    fn the_alexander_dual_is_an_involution(a in cases()) {
        let point = vec![TOP + 1; a.nvars];
        let dual = a.ideal.alexander_dual(Some(&point)).unwrap();
        prop_assert!(dual.alexander_dual(Some(&point)).unwrap().equals(&a.ideal).unwrap());
        a.expect(Ok(dual), |m| !a.has(&times(&point, m, -1)));
    }
}

#[test]
fn huge_exponents_stay_sparse_and_exact() {
    const BILLION: i32 = 1_000_000_000;
    let ideal = ideal_of(&[[BILLION, 0], [0, BILLION]]);
    let numerator = [(vec![0], 1), (vec![1_000_000_000], -2), (vec![2_000_000_000], 1)];
    assert_eq!(terms(&ideal.hilbert_numerator().unwrap()), numerator);
    assert_eq!(small(&ideal.hilbert_function(1_500_000_000).unwrap()), 499_999_999);
    assert_eq!(ideal.standard_monomials().unwrap().nth(2), Some(vec![2, 0]));

    let powers = ideal_in(None, 4, &irreducible(&[MAX_EXPONENT; 4]));
    assert_eq!(powers.degree().unwrap().to_string(), (MAX_EXPONENT as u128).pow(4).to_string());
    assert_eq!(sorted(powers.irreducible_components().unwrap()), [[MAX_EXPONENT; 4]]);
    assert_eq!(powers.weighted_hilbert_numerator(&[1 << 31; 4]), Err(Error::DegreeOverflow));
}

#[test]
fn coefficients_pass_128_bits() {
    // The numerator is (1 - t^2)^200, and this is binomial(200, 100).
    let middle = "90548514656103281165404177077484163874504589675413336841320";
    let numerator = disjoint_pairs(200).hilbert_numerator().unwrap();
    let (degree, coefficient) = numerator.terms().nth(100).unwrap();
    assert_eq!((degree, coefficient.to_string().as_str()), (&[200][..], middle));
    assert_eq!(Ideal::new(101).unwrap().hilbert_function(100).unwrap().to_string(), middle);
    let far = Ideal::new(2).unwrap().hilbert_function(i64::MAX).unwrap();
    assert_eq!(far.to_string(), (1u64 << 63).to_string());
}

#[test]
fn huge_results_are_streamed_or_refused() {
    let ideal = disjoint_pairs(80);
    let mut components = ideal.irreducible_components().unwrap();
    assert_eq!(components.total().unwrap().to_string(), (1u128 << 80).to_string());
    assert_eq!(components.nth(1000).unwrap().iter().sum::<i32>(), 80);
    assert_eq!(ideal.multigraded_hilbert_numerator(), Err(Error::MemoryLimit));
}

#[test]
fn bad_operands_are_refused() {
    let (a, b) = (ideal_of(&[[2, 1]]), ideal_of(&[[1, 1, 1]]));
    for operation in [Ideal::sum, Ideal::intersection, Ideal::colon, Ideal::saturation] {
        assert_eq!(operation(&a, &b).unwrap_err(), Error::VariableMismatch);
    }
    assert_eq!(a.is_subset(&b), Err(Error::VariableMismatch));
    assert!(matches!(a.alexander_dual(Some(&[1, 1])), Err(Error::InvalidArgument(_))));
    assert!(matches!(a.weighted_hilbert_numerator(&[1, 0]), Err(Error::InvalidArgument(_))));
    assert!(matches!(Ideal::new(0).unwrap().quotient(0), Err(Error::InvalidArgument(_))));
}
