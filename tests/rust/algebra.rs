//! The algebra against brute force on small boxes, its identities, and its exactness.

use mdd::{Error, Ideal, MAX_EXPONENT};
use proptest::prelude::*;

use crate::support::cases::*;
use crate::support::*;

fn product(a: &[Monomial], b: &[Monomial]) -> Vec<Monomial> {
    minimal(&a.iter().flat_map(|x| b.iter().map(|y| times(x, y, 1))).collect::<Vec<_>>())
}

proptest! {
    #![proptest_config(seeded(600))]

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
    fn products_and_powers((a, b) in (0..5usize).prop_flat_map(|n| (cases_in(n), cases_in(n)))) {
        prop_assert_eq!(generators(&a.ideal.product(&b.ideal).unwrap()), product(&a.list, &b.list));
        let primes: Vec<_> = a.ideal.associated_primes().unwrap().collect();
        for k in 0..4 {
            let power = |list: &[Monomial]| (0..k).fold(vec![vec![0; a.nvars]], |all, _| product(&all, list));
            prop_assert_eq!(generators(&a.ideal.power(k).unwrap()), power(&a.list));
            let locals = primes.iter().map(|prime| {
                let localise = |g: &Monomial| g.iter().zip(prime).map(|(e, p)| e * p).collect();
                ideal_in(None, a.nvars, &power(&a.list.iter().map(localise).collect::<Vec<_>>()))
            });
            prop_assert_eq!(generators(&a.ideal.symbolic_power(k).unwrap()), generators(&intersect_all(a.nvars, locals)));
        }
    }

    #[test]
    fn minimal_primes_and_standard_pairs(a in cases()) {
        let mut covers = cube(a.nvars, 1);
        covers.retain(|set| a.list.iter().all(|g| g.iter().zip(set).any(|(e, s)| e * s > 0)));
        prop_assert_eq!(sorted(a.ideal.minimal_primes().unwrap()), minimal(&covers));

        // With TOP for a free variable, a pair is standard if no other variable can be freed.
        let mut cells = a.outside(TOP);
        let freed = |m: &[i32], v: usize| [&m[..v], &[TOP], &m[v + 1..]].concat();
        cells.retain(|m| (0..a.nvars).all(|v| m[v] == TOP || a.has(&freed(m, v))));
        let pair = |m: &Monomial| m.iter().map(|e| e % TOP).chain(m.iter().map(|e| e / TOP)).collect();
        prop_assert_eq!(counted(a.ideal.standard_pairs().unwrap()), sorted::<Monomial>(cells.iter().map(pair)));
    }

    #[test]
    fn edges_make_the_same_ideal(a in (1..6usize).prop_flat_map(cases_in), noise in any::<(usize, u8)>()) {
        let mut edges: Vec<_> = a.ideal.edges().unwrap().map(|e| [e[0], e[1], e[2]]).collect();
        prop_assert!(Ideal::from_edges(a.nvars, &edges).unwrap().equals(&a.ideal).unwrap());
        prop_assume!(!edges.is_empty());
        prop_assert!(Ideal::from_edges(a.nvars + 1, &edges).is_err());
        let numbers = edges.as_flattened_mut();
        numbers[noise.0 % numbers.len()] = i32::from(noise.1 % 16);
        if let Ok(other) = Ideal::from_edges(a.nvars, &edges) {
            prop_assert!(other.equals(&ideal_in(None, a.nvars, &generators(&other))).unwrap());
        }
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
    for operation in
        [Ideal::sum, Ideal::intersection, Ideal::product, Ideal::colon, Ideal::saturation]
    {
        assert_eq!(operation(&a, &b).unwrap_err(), Error::VariableMismatch);
    }
    assert_eq!(a.is_subset(&b), Err(Error::VariableMismatch));
    assert!(matches!(a.alexander_dual(Some(&[1, 1])), Err(Error::InvalidArgument(_))));
    assert!(matches!(Ideal::new(0).unwrap().quotient(0), Err(Error::InvalidArgument(_))));
}

#[test]
fn a_product_is_refused_only_if_a_minimal_generator_overflows() {
    for route in ROUTES {
        let mut large = ideal_of(&[[1 << 30, 0], [0, 1]]);
        large.force_route(route);
        for outcome in [large.product(&large), large.power(2), large.symbolic_power(u64::MAX)] {
            assert_eq!(outcome.unwrap_err(), Error::ExponentTooLarge);
        }
        let fitting = large.product(&ideal_of(&[[(1 << 30) - 1, 0]])).unwrap();
        assert_eq!(generators(&fitting), [[(1 << 30) - 1, 1], [MAX_EXPONENT, 0]]);
    }
}
