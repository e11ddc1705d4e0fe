//! Monomial submodules, against their components.

use libfuzzer_sys::arbitrary::{Result, Unstructured};

use crate::abi::*;
use crate::algebra::terms;
use crate::ideal::Ideal;
use crate::model::*;

#[repr(C)]
struct Module {
    nvars: usize,
    rank: usize,
    components: *const Handle,
    shifts: *const i64,
    rows: usize,
}

unsafe extern "C" {
    fn mdd_dimension(ideal: Handle, out: &mut i32) -> i32;
    fn mdd_module_dimension(module: &Module, out: &mut i32) -> i32;
    fn mdd_module_contains(
        module: &Module,
        exps: *const i32,
        nvars: usize,
        component: usize,
    ) -> i32;
    fn mdd_module_hilbert_numerator(
        module: &Module,
        degrees: *const i64,
        rows: usize,
        out: &mut Handle,
    ) -> i32;
    fn mdd_module_betti_numbers(module: &Module, characteristic: u32, out: &mut Handle) -> i32;
}

const DEGREE_OVERFLOW: i32 = -13;

pub fn run(input: &mut Unstructured, nvars: usize) -> Result<()> {
    let rank = input.int_in_range(0..=3)?;
    let ideals = (0..rank).map(|_| Ideal::drawn(input, nvars, 4)).collect::<Result<Vec<_>>>()?;
    let handles = Vec::from_iter(ideals.iter().map(|ideal| ideal.handle));
    let shift = |_| input.choose(&[0, 1, -3, i64::MAX, i64::MIN]).copied();
    let shifts = (0..rank).map(shift).collect::<Result<Vec<_>>>()?;
    let module =
        Module { nvars, rank, components: handles.as_ptr(), shifts: shifts.as_ptr(), rows: 1 };

    let mut dimension = 0;
    if unsafe { mdd_module_dimension(&module, &mut dimension) } == 0 {
        let of_component = |&handle: &Handle| {
            let mut found = 0;
            (unsafe { mdd_dimension(handle, &mut found) } == 0).then_some(found)
        };
        let all: Option<Vec<i32>> = handles.iter().map(of_component).collect();
        assert!(all.is_none_or(|all| all.into_iter().max().unwrap_or(-1) == dimension));
    }
    let degrees = vec![1; nvars];
    let outcomes = [
        terms(|out| unsafe { mdd_module_hilbert_numerator(&module, degrees.as_ptr(), 1, out) }),
        terms(|out| unsafe { mdd_module_betti_numbers(&module, 2, out) }),
    ];
    for status in outcomes.into_iter().filter_map(|outcome| outcome.err()) {
        assert!(status == DEGREE_OVERFLOW || is_stop(status));
    }

    let exps = monomial(input, nvars)?;
    let component = input.int_in_range(0..=rank)?;
    if let (None, Some(narrow)) = (refusal(&exps, nvars), narrowed(&exps)) {
        let expected = ideals
            .get(component)
            .map_or(INVALID_ARGUMENT, |ideal| contains(&ideal.list, &exps).into());
        assert_eq!(
            unsafe { mdd_module_contains(&module, narrow.as_ptr(), nvars, component) },
            expected
        );
    }
    Ok(())
}
