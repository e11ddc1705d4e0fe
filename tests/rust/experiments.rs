//! Whole signature runs as an experiment uses them: its choices, its figures, its syzygies and its cofactors.

use std::cell::RefCell;
use std::collections::BTreeMap;

use mdd::ModuleOrder::{DegreePositionOverTerm, PositionOverTerm, Schreyer, TermOverPosition};
use mdd::{
    CofactorsOf, Error, KeyedElement, KeyedPair, ModuleOrder, PolynomialBasis, Result,
    RewriteOrder, Selection, SignatureChoices, SolveOptions,
};

use crate::support::allocator::starve;
use crate::support::data::shipped;
use crate::support::systems::{DEGREVLEX, Flat, contents};
use crate::support::*;

const ORDERS: [ModuleOrder; 4] =
    [PositionOverTerm, DegreePositionOverTerm, TermOverPosition, Schreyer];

type Terms = Vec<(Monomial, i32)>;

/// A few short polynomials. Some may be zero, repeated or not monic, and they may give the unit ideal.
fn random_system(rng: &mut fastrand::Rng, order: ModuleOrder) -> Flat {
    let (nvars, prime) = (rng.usize(2..5), [2, 7, 65521, (1 << 31) - 1][rng.usize(..4)]);
    let is_homogeneous = order == DegreePositionOverTerm;
    let mut flat = Flat { nvars: nvars + usize::from(is_homogeneous), prime, ..Flat::default() };
    for _ in 0..rng.usize(2..5) {
        let mut monomials = random_monomials(rng.u64(..), rng.usize(..4), nvars, 2);
        let top = monomials.iter().map(|m| m.iter().sum::<i32>()).max().unwrap_or(0);
        for monomial in monomials.iter_mut().filter(|_| is_homogeneous) {
            monomial.push(top - monomial.iter().sum::<i32>());
        }
        flat.push(&Terms::from_iter(monomials.into_iter().map(|m| (m, rng.i32(1..)))));
    }
    flat
}

fn choices(order: ModuleOrder) -> SignatureChoices<'static> {
    let mut choices = SignatureChoices::default();
    choices.order = order;
    choices
}

fn solved(flat: &Flat, choices: &SignatureChoices<'_>) -> PolynomialBasis {
    flat.system().signature_basis(choices, &SolveOptions::default()).unwrap()
}

fn terms(basis: &PolynomialBasis, at: usize) -> Terms {
    let exps = basis.exponents(at).unwrap();
    exps.chunks(basis.nvars())
        .map(Vec::from)
        .zip(basis.coefficients(at).iter().map(|&c| c as i32))
        .collect()
}

fn leading_ideal(basis: &PolynomialBasis) -> Vec<Monomial> {
    minimal(&Vec::from_iter((0..basis.len()).map(|at| terms(basis, at).swap_remove(0).0)))
}

fn product(a: &[i32], b: &[i32]) -> Monomial {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

/// The sum of the products of these polynomials, by monomial.
fn combination(pairs: impl Iterator<Item = (Terms, Terms)>, prime: u64) -> BTreeMap<Monomial, i64> {
    let mut sum = BTreeMap::new();
    for (f, g) in pairs {
        for ((a, c), (b, d)) in f.iter().flat_map(|term| g.iter().map(move |other| (term, other))) {
            let total = sum.entry(product(a, b)).or_insert(0);
            *total = (*total + i64::from(*c) * i64::from(*d)).rem_euclid(prime as i64);
        }
    }
    sum.retain(|_, total| *total != 0);
    sum
}

fn inputs(flat: &Flat) -> Vec<Terms> {
    let mut terms =
        flat.exps.chunks(flat.nvars).map(Vec::from).zip(flat.coefficients.iter().copied());
    flat.lengths.iter().map(|&len| terms.by_ref().take(len as usize).collect()).collect()
}

fn degrevlex(monomial: &[i32]) -> Vec<i32> {
    [monomial.iter().sum()].into_iter().chain(monomial.iter().rev().map(|e| -e)).collect()
}

/// Multiplies out the cofactors of every `stride`th element and syzygy. Their greatest term must be its signature.
fn check_cofactors(flat: &Flat, order: ModuleOrder, stride: usize) -> usize {
    let (mut chosen, options) = (choices(order), SolveOptions::default());
    let plain = solved(flat, &chosen);
    chosen.keeps_cofactors = true;
    let (basis, inputs, one) =
        (solved(flat, &chosen), inputs(flat), vec![(vec![0; flat.nvars], 1)]);
    assert!(contents(&basis) == contents(&plain) && basis.figures() == plain.figures());
    let times_one = |f: Terms| combination([(f, one.clone())].into_iter(), flat.prime);
    let key = |index: u32, monomial: &[i32]| {
        let leading = times_one(inputs[index as usize].clone())
            .into_keys()
            .max_by_key(|m| degrevlex(m))
            .unwrap();
        let shifted = degrevlex(&product(monomial, &leading));
        match order {
            PositionOverTerm => [vec![index as i32], shifted].concat(),
            DegreePositionOverTerm => [vec![shifted[0], index as i32], shifted].concat(),
            TermOverPosition => [degrevlex(monomial), vec![index as i32]].concat(),
            _ => [shifted, vec![index as i32]].concat(),
        }
    };
    let syzygies = basis.figures().zero_reductions as usize;
    let elements = (0..basis.len())
        .map(|at| (CofactorsOf::Element(at), basis.signature(at), terms(&basis, at)));
    let zeros = (0..syzygies).map(|at| (CofactorsOf::Syzygy(at), basis.syzygy(at), Vec::new()));
    let places = Vec::from_iter(0..inputs.len() as u32);
    for (of, signature, value) in elements.chain(zeros).step_by(stride) {
        let cofactors = basis.cofactors(of, &places, &options).unwrap();
        let products = (0..inputs.len()).map(|at| (terms(&cofactors, at), inputs[at].clone()));
        assert_eq!(combination(products, flat.prime), times_one(value), "{order:?}, {of:?}");
        let leading = places
            .iter()
            .filter_map(|&at| Some(key(at, &terms(&cofactors, at as usize).first()?.0)));
        assert_eq!(leading.max(), signature.map(|(index, monomial)| key(index, monomial)));
        let last = inputs.len() - 1;
        assert_eq!(
            terms(&basis.cofactors(of, &[last as u32], &options).unwrap(), 0),
            terms(&cofactors, last)
        );
    }
    assert_eq!(basis.syzygy(syzygies), None);
    syzygies
}

#[test]
fn cofactors_multiply_out_under_every_order() {
    let mut rng = fastrand::Rng::with_seed(49);
    for order in ORDERS {
        let syzygies: usize =
            (0..300).map(|_| check_cofactors(&random_system(&mut rng, order), order, 1)).sum();
        assert!(syzygies > 100, "{order:?} has only {syzygies}");
    }
    // These have blocks, supernodes and displaced pivots.
    for (name, order) in
        [("cyclic6", PositionOverTerm), ("cyclic6", Schreyer), ("katsura8", TermOverPosition)]
    {
        check_cofactors(&Flat::read(&shipped(&format!("systems/{name}.ms"))), order, 37);
    }
}

#[test]
fn every_order_and_selection_gives_the_leading_ideal_and_accounts_for_its_pairs() {
    let rng = RefCell::new(fastrand::Rng::with_seed(50));
    let shuffled = |_: KeyedPair<'_>, key: &mut Vec<i32>| -> Result<()> {
        key.push(rng.borrow_mut().i32(0..3));
        Ok(())
    };
    let greatest_first = |pair: KeyedPair<'_>, key: &mut Vec<i32>| -> Result<()> {
        key.extend(
            degrevlex(pair.signature).into_iter().chain([pair.index as i32]).map(|entry| -entry),
        );
        Ok(())
    };
    let by_sparsity = |element: KeyedElement<'_>, key: &mut Vec<i32>| -> Result<()> {
        key.extend([-element.signature.iter().sum::<i32>(), element.len as i32]);
        Ok(())
    };
    for order in ORDERS.repeat(300) {
        let flat = random_system(&mut rng.borrow_mut(), order);
        let expected = leading_ideal(
            &flat.system().groebner_basis(DEGREVLEX, &SolveOptions::default()).unwrap(),
        );
        for rewrite_order in
            [RewriteOrder::Ratio, RewriteOrder::Add, RewriteOrder::Tree, RewriteOrder::Key]
        {
            for selection in 0..5 {
                let mut chosen = choices(order);
                chosen.rewrite_order = Some(rewrite_order);
                if rewrite_order == RewriteOrder::Key {
                    chosen.key = Some(&by_sparsity);
                }
                match selection {
                    0 => chosen.selection_key = Some(&shuffled),
                    1 => chosen.selection_key = Some(&greatest_first),
                    2 => chosen.selection = Selection::Index,
                    3 => chosen.selection = Selection::Signatures(1),
                    _ => {}
                }
                let basis = solved(&flat, &chosen);
                assert_eq!(
                    leading_ideal(&basis),
                    expected,
                    "{order:?}, {rewrite_order:?}, {selection}"
                );
                let pairs = basis.figures().pairs;
                let settled =
                    pairs.koszul + pairs.syzygy + pairs.singular + pairs.rewriter + pairs.reduced;
                assert!(pairs.made == settled || expected == [vec![0; flat.nvars]], "{pairs:?}");
            }
        }
    }
}

#[test]
fn a_regular_sequence_has_no_reduction_to_zero_under_position_over_term() {
    for name in ["katsura6", "katsura8", "generic33332"] {
        let flat = Flat::read(&shipped(&format!("systems/{name}.ms")));
        let figures = solved(&flat, &choices(PositionOverTerm)).figures();
        assert!(
            figures.zero_reductions == 0
                && figures.multiply_adds > 0
                && figures.largest_matrix.nrows > 0
        );
        let by_f4 = flat.system().groebner_basis(DEGREVLEX, &SolveOptions::default()).unwrap();
        assert!(by_f4.figures().zero_reductions > 0);
    }
}

#[test]
fn a_refused_key_is_named_with_its_parents() {
    let flat = Flat::read(&shipped("systems/cyclic5.ms"));
    let earliest_first = |element: KeyedElement<'_>, key: &mut Vec<i32>| -> Result<()> {
        key.extend([7, element.number as i32]);
        Ok(())
    };
    let mut chosen = choices(PositionOverTerm);
    chosen.rewrite_order = Some(RewriteOrder::Key);
    chosen.key = Some(&earliest_first);
    let error = flat.system().signature_basis(&chosen, &SolveOptions::default()).unwrap_err();
    let Error::KeyAboveParent(conflict) = error else { panic!("{error}") };
    for number in [conflict.element, conflict.parent] {
        assert!(
            [format!("element {number}"), format!("[7, {number}]")]
                .iter()
                .all(|part| error.to_string().contains(part))
        );
    }
}

#[test]
fn the_work_on_a_chain_is_quadratic() {
    for (order, is_reversed) in ORDERS.into_iter().flat_map(|order| [(order, false), (order, true)])
    {
        let nvars = 600;
        let mut flat = Flat { nvars, prime: 65521, ..Flat::default() };
        let variable = |at: usize| Vec::from_iter((0..nvars).map(|v| i32::from(v == at)));
        for at in (1..nvars).map(|at| if is_reversed { nvars - at } else { at }) {
            flat.push(&[(variable(at - 1), 1), (variable(at), -1)]);
        }
        let mut options = SolveOptions::default();
        options.work_limit = 100 * (nvars * nvars) as u64;
        assert_eq!(
            flat.system().signature_basis(&choices(order), &options).map(|basis| basis.len()),
            Ok(nvars - 1)
        );
    }
}

#[test]
fn cofactors_survive_exhaustion_and_name_their_misuse() {
    let (flat, options) = (Flat::read(&shipped("systems/cyclic5.ms")), SolveOptions::default());
    let mut chosen = choices(PositionOverTerm);
    let first = CofactorsOf::Element(0);
    assert!(says(solved(&flat, &chosen).cofactors(first, &[0], &options), "without keeping"));
    (chosen.keeps_cofactors, chosen.max_degree) = (true, 5);
    let basis = starve(|| flat.system().signature_basis(&chosen, &options));
    let last = CofactorsOf::Element(basis.len() - 1);
    let expected = contents(&basis.cofactors(last, &[0, 2], &options).unwrap());
    assert_eq!(contents(&starve(|| basis.cofactors(last, &[0, 2], &options))), expected);
    assert!(says(basis.cofactors(first, &[5], &options), "no polynomial at that place"));
    assert!(says(
        basis.cofactors(CofactorsOf::Element(basis.len()), &[0], &options),
        "no polynomial has"
    ));
    assert!(says(basis.cofactors(CofactorsOf::Syzygy(0), &[0], &options), "no syzygy has"));
}
