//! The pairs of a new element of a signature basis that the syzygy and Koszul criteria leave.

use crate::base::error::{Error, Result};
use crate::base::exponent::{Batch, check_monomial, check_range};
use crate::base::meter::Meter;
use crate::ideal::Ideal;

/// The exponents of the signatures that are tested at once. They stay in the first cache.
const BATCH_EXPONENTS: usize = 4096;

/// The basis elements that have one signature index.
#[derive(Clone, Copy, Debug, Default)]
pub struct Elements<'a> {
    /// The monomials of their signatures, back to back.
    pub signatures: &'a [i32],
    /// The elements' leading monomials, back to back.
    pub leading: &'a [i32],
    /// The number of elements.
    pub count: usize,
    /// The signatures of the known syzygies of this index.
    pub syzygies: Option<&'a Ideal>,
    /// The leading monomials of the earlier indices.
    pub koszul: Option<&'a Ideal>,
}

/// An element that is about to join the basis.
#[derive(Clone, Copy, Debug)]
pub struct NewElement<'a> {
    /// The position of its signature index among the groups.
    pub group: usize,
    /// The monomial of its signature.
    pub signature: &'a [i32],
    /// The new element's leading monomial.
    pub leading: &'a [i32],
}

/// An element's signature and leading monomial.
type Element<'a> = (&'a [i32], &'a [i32]);

/// The signature of the multiple of an element that cancels against another. If it overflows, it is
/// negative.
fn side<'a>(multiplied: Element<'a>, other: Element<'a>) -> impl Iterator<Item = i32> {
    let factors = multiplied.1.iter().zip(other.1).map(|(have, need)| (need - have).max(0));
    multiplied.0.iter().zip(factors).map(|(exponent, factor)| exponent.wrapping_add(factor))
}

impl NewElement<'_> {
    /// The elements whose pairs with this one survive, as rising positions, counted through all the
    /// groups. Those are in rising order of their indices.
    ///
    /// A pair has two sides: the signatures of the multiples whose leading monomials cancel. It is
    /// dropped if they are equal, or if the side with the later index is in one of its group's
    /// ideals. The other side is tested too if it has the same index, or with `both_sides`.
    pub fn surviving_pairs(&self, groups: &[Elements<'_>], both_sides: bool) -> Result<Vec<usize>> {
        let nvars = self.signature.len();
        let meter = Meter::unlimited();
        check_range(self.signature)?;
        check_monomial(self.leading, nvars)?;
        let new_group = groups.get(self.group).ok_or(Error::InvalidArgument("no such group"))?;
        let mut ideals = groups.iter().flat_map(|group| [group.syzygies, group.koszul]).flatten();
        if ideals.any(|ideal| ideal.nvars() != nvars) {
            return Err(Error::VariableMismatch);
        }
        let new = (self.signature, self.leading);
        let per_batch = BATCH_EXPONENTS / nvars.max(1) + 1;
        let mut survivors = Vec::new();
        let mut alive = meter.with_capacity(per_batch)?;
        let mut sides = meter.with_capacity(per_batch * nvars)?;
        let mut answers = meter.filled(per_batch, 0)?;
        let mut offset = 0usize;
        for (number, group) in groups.iter().enumerate() {
            let [signatures, leading] = group.checked(nvars)?;
            let old = |at: usize| (signatures.get(at), leading.get(at));
            let tests_new = both_sides || number <= self.group;
            let tests_old = both_sides || number >= self.group;
            // The Koszul ideals reject most.
            let tests = [
                (true, new_group.koszul.filter(|_| tests_new)),
                (false, group.koszul.filter(|_| tests_old)),
                (true, new_group.syzygies.filter(|_| tests_new)),
                (false, group.syzygies.filter(|_| tests_old)),
            ];
            let end = offset.checked_add(group.count).ok_or(Error::CountOverflow)?;
            for start in (0..group.count).step_by(per_batch) {
                alive.clear();
                alive.extend((start..group.count).take(per_batch));
                for (is_new, ideal) in tests.iter().filter_map(|test| Some((test.0, test.1?))) {
                    sides.clear();
                    for &at in &alive {
                        sides.extend(if is_new { side(new, old(at)) } else { side(old(at), new) });
                    }
                    ideal
                        .contains_many(&sides, &mut answers[..alive.len()])
                        .map_err(|_| Error::ExponentTooLarge)?;
                    let mut answers = answers.iter();
                    alive.retain(|_| answers.next() == Some(&0));
                }
                alive.retain(|&at| {
                    number != self.group || side(new, old(at)).ne(side(old(at), new))
                });
                meter.reserve(&mut survivors, alive.len())?;
                survivors.extend(alive.iter().map(|at| offset + at));
            }
            offset = end;
        }
        Ok(survivors)
    }
}

impl<'a> Elements<'a> {
    fn checked(&self, nvars: usize) -> Result<[Batch<'a, i32>; 2]> {
        let batch = |exps| check_range(exps).and_then(|()| Batch::new(exps, nvars, self.count));
        Ok([batch(self.signatures)?, batch(self.leading)?])
    }
}
