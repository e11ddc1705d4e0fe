//! Critical pairs of a module.

use libc::size_t;

use super::boundary::{answer, array, present, result, status, vectors};
use super::message::past_bound;
use crate::solver::pairs::CriticalPairs;

/// Adds an element of a module, whose leading term is in this component. The criteria then apply within
/// each component, without that of coprime leading monomials. `sugar` may be null; a shift of the
/// degree goes there. Either all elements have a component, or none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_add_in_component(
    pairs: Option<&mut CriticalPairs>,
    leading: *const i32,
    nvars: size_t,
    component: u32,
    sugar: *const i64,
) -> i32 {
    status(|| {
        let pairs = present!(pairs)?;
        let sugar = array!(sugar, usize::from(!sugar.is_null()))?;
        let leading = vectors!(leading, nvars, pairs.nvars(), 1)?;
        let added = pairs.add_in_component(leading, component, sugar.first().copied());
        added.map(drop).map_err(past_bound("a sugar must be from -2^61 to 2^61"))
    })
}

/// `mdd_pairs_reducer` among the elements of one component.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_reducer_in_component(
    pairs: Option<&CriticalPairs>,
    exps: *const i32,
    nvars: size_t,
    component: u32,
    element: *mut u32,
) -> i32 {
    answer(|| {
        let pairs = present!(pairs)?;
        let element = result!(element)?;
        let found =
            pairs.reducer_in_component(vectors!(exps, nvars, pairs.nvars(), 1)?, component)?;
        Ok(found.map(|found| element.write(found)).is_some())
    })
}

/// Returns 1, and stores an element's component, if it has one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_pairs_component(
    pairs: Option<&CriticalPairs>,
    element: u32,
    out: *mut u32,
) -> i32 {
    answer(|| {
        let out = result!(out)?;
        Ok(present!(pairs)?.component(element)?.map(|found| out.write(found)).is_some())
    })
}
