//! The signature criteria.

use libc::size_t;

use super::boundary::{array, array_mut, output_to};
use crate::base::exponent::check_variables;
use crate::base::meter::Meter;
use crate::ideal::Ideal;
use crate::solver::signature_criteria::{Elements, NewElement};

/// The elements of a signature basis that have one signature index.
#[repr(C)]
pub struct mdd_elements {
    /// The monomials of their signatures, and their leading monomials, each back to back.
    pub signatures: *const i32,
    pub leading: *const i32,
    pub count: size_t,
    /// The signatures of the known syzygies of this index, or null.
    pub syzygies: *const Ideal,
    /// The leading monomials of the earlier indices, or null.
    pub koszul: *const Ideal,
}

/// Finds the pairs of a new basis element that survive the syzygy and Koszul criteria. `groups` has
/// the basis so far, by rising signature index; the new element has the index of `groups[own]`.
///
/// A pair has two sides: the signatures of the multiples whose leading monomials cancel. It is
/// dropped if they are equal, or if the side with the later index is in one of its group's ideals.
/// The other side is tested too if it has the same index, or if `both_sides` is not 0.
///
/// `partners` needs room for all the elements. It gets the rising positions of those whose pairs
/// survive, counted from 0 through all the groups, and `count` gets their number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_surviving_pairs(
    groups: *const mdd_elements,
    ngroups: size_t,
    own: size_t,
    signature: *const i32,
    leading: *const i32,
    nvars: size_t,
    both_sides: i32,
    partners: *mut size_t,
    count: *mut size_t,
) -> i32 {
    output_to(count, "count", || {
        check_variables(nvars)?;
        let groups = array!(groups, ngroups)?;
        let mut all = Meter::unlimited().with_capacity(ngroups)?;
        let mut total = 0usize;
        for &mdd_elements { signatures, leading, count, syzygies, koszul } in groups {
            let monomials = |exps| array!(exps, count.saturating_mul(nvars));
            let signatures = monomials(signatures)?;
            let leading = monomials(leading)?;
            let syzygies = syzygies.as_ref();
            let koszul = koszul.as_ref();
            all.push(Elements { signatures, leading, count, syzygies, koszul });
            total = total.saturating_add(count);
        }
        let mut partners = array_mut!(partners, total)?;
        let signature = array!(signature, nvars)?;
        let leading = array!(leading, nvars)?;
        let found =
            NewElement { group: own, signature, leading }.surviving_pairs(&all, both_sides != 0)?;
        partners.write(0, &found);
        Ok(found.len())
    })
}
