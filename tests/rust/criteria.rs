//! The pairs of a new basis element, against testing each side by itself.

use mdd::{Elements, Error, MAX_EXPONENT, NewElement};

use crate::support::*;

#[test]
fn the_surviving_pairs_are_those_that_no_criterion_rejects() {
    let (mut rng, mut counts) = (fastrand::Rng::with_seed(1), [0; 2]);
    for _ in 0..200 {
        let (nvars, new_group, both_sides) = (rng.usize(..7), rng.usize(..3), rng.bool());
        let mut draw = |count: usize, top| random_monomials(rng.u64(..), count, nvars, top);
        // Signatures, leading monomials, syzygies and Koszul generators.
        let lists = [5, 0, 1500].map(|len| [draw(len, 2), draw(len, 3), draw(2, 6), draw(3, 6)]);
        let new = draw(2, 2);
        let flat = lists.each_ref().map(|list| [list[0].concat(), list[1].concat()]);
        let ideals = lists.each_ref().map(|list| [2, 3].map(|at| ideal_in(None, nvars, &list[at])));
        let groups = [0, 1, 2].map(|at| Elements {
            signatures: &flat[at][0],
            leading: &flat[at][1],
            count: lists[at][0].len(),
            syzygies: Some(&ideals[at][0]),
            koszul: Some(&ideals[at][1]),
        });
        let side = |signature: &[i32], lead: &[i32], other: &[i32]| -> Monomial {
            (0..nvars).map(|v| signature[v] + lead[v].max(other[v]) - lead[v]).collect()
        };
        let is_rejected =
            |group: usize, m: &[i32]| lists[group][2..].iter().any(|list| in_list(list, m));
        let elements = (0..3).flat_map(|group| (0..groups[group].count).map(move |at| (group, at)));
        let survives = |&(_, (group, at)): &(usize, (usize, usize))| {
            let [signature, leading] = [0, 1].map(|part| &lists[group][part][at]);
            let (ours, theirs) =
                (side(&new[0], &new[1], leading), side(signature, leading, &new[1]));
            let is_dropped = group == new_group && ours == theirs
                || (both_sides || group <= new_group) && is_rejected(new_group, &ours)
                || (both_sides || group >= new_group) && is_rejected(group, &theirs);
            counts[usize::from(is_dropped)] += 1;
            !is_dropped
        };
        let expected = elements.enumerate().filter(survives).map(|found| found.0).collect();
        let element = NewElement { group: new_group, signature: &new[0], leading: &new[1] };
        assert_eq!(element.surviving_pairs(&groups, both_sides), Ok(expected));
    }
    assert!(counts.iter().all(|&count| count > 10_000), "{counts:?}");
}

#[test]
fn bad_elements_are_refused() {
    let (ideal, wide) = (ideal_of(&[[5]]), ideal_of(&[[5, 5]]));
    let group = Elements {
        signatures: &[0],
        leading: &[1],
        count: 1,
        syzygies: Some(&ideal),
        koszul: None,
    };
    let pairs = |signature, group| {
        NewElement { group: 0, signature: &[signature], leading: &[0] }
            .surviving_pairs(&[group], false)
    };
    assert_eq!(pairs(1, group), Ok(vec![0]));
    assert_eq!(pairs(MAX_EXPONENT, group), Err(Error::ExponentTooLarge));
    assert_eq!(pairs(1, Elements { leading: &[-1], ..group }), Err(Error::NegativeExponent));
    assert_eq!(pairs(1, Elements { koszul: Some(&wide), ..group }), Err(Error::VariableMismatch));
    assert!(matches!(pairs(1, Elements { count: 2, ..group }), Err(Error::WrongLength { .. })));
}
