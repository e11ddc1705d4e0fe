//! The pairs of a new basis element.

use std::ptr::null_mut;

use libfuzzer_sys::arbitrary::{Result, Unstructured};

use crate::abi::*;
use crate::ideal::Ideal;
use crate::model::*;

pub fn run(input: &mut Unstructured, nvars: usize) -> Result<()> {
    let [new_group, both_sides, first_count] =
        input.arbitrary::<[u8; 3]>()?.map(|byte| usize::from(byte % 3));
    let ideals = [Ideal::drawn(input, nvars, 2)?, Ideal::drawn(input, nvars, 2)?];
    // Signatures and leading monomials: of two earlier elements, and last of the new one.
    let mut draw = || (0..3).map(|_| monomial(input, nvars)).collect::<Result<Vec<_>>>();
    let (signatures, leading) = (draw()?, draw()?);
    let [flat_signatures, flat_leading] = [&signatures, &leading]
        .map(|all| all.concat().iter().map(|&e| e as i32).collect::<Vec<_>>());
    let group = |start: usize, count, syzygies, koszul| Elements {
        signatures: flat_signatures[start * nvars..].as_ptr(),
        leading: flat_leading[start * nvars..].as_ptr(),
        count,
        syzygies,
        koszul,
    };
    let groups = [
        group(0, first_count, ideals[0].handle, null_mut()),
        group(first_count, 2 - first_count, null_mut(), ideals[1].handle),
    ];
    let (new, mut partners, mut count) = (group(2, 1, null_mut(), null_mut()), [9; 2], 0);
    let status = unsafe {
        mdd_surviving_pairs(
            groups.as_ptr(),
            2,
            new_group,
            new.signatures,
            new.leading,
            nvars,
            both_sides as i32,
            partners.as_mut_ptr(),
            &mut count,
        )
    };
    let side = |a: usize, b: usize| {
        map(&signatures[a], &map(&leading[a], &leading[b], |e, f| (f - e).max(0)), |s, e| s + e)
    };
    if flat_signatures.iter().chain(&flat_leading).any(|&e| e < 0) || new_group == 2 {
        assert!(matches!(status, NEGATIVE_EXPONENT | INVALID_ARGUMENT | EXPONENT_TOO_LARGE));
    } else if (0..2).all(|old| narrowed(&[side(2, old), side(old, 2)].concat()).is_some()) {
        let survives = |&old: &usize| {
            let (number, ours, theirs) =
                (usize::from(old >= first_count), side(2, old), side(old, 2));
            !(number == new_group && ours == theirs
                || (both_sides > 0 || number <= new_group)
                    && contains(&ideals[new_group].list, &ours)
                || (both_sides > 0 || number >= new_group)
                    && contains(&ideals[number].list, &theirs))
        };
        assert!(status == 0 && (0..2).filter(survives).eq(partners[..count].iter().copied()));
    }
    Ok(())
}
