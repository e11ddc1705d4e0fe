//! An ideal's form, settings, sizes and parts.

use libc::size_t;

use super::boundary::{array, create, output, present, status};
use super::results::mdd_integer;
use crate::base::error::Error;
use crate::ideal::{Form, Ideal, Sizes};
use crate::list::Monomials;

/// How an ideal is held. The answers are the same in both forms.
#[derive(Clone, Copy)]
#[repr(i32)]
pub enum mdd_form {
    /// Not pinned: the ideal chooses.
    MDD_FORM_AUTO = 0,
    MDD_FORM_DIAGRAM = 1,
    MDD_FORM_INDEX = 2,
}

const FORMS: [(mdd_form, Option<Form>); 3] = [
    (mdd_form::MDD_FORM_AUTO, None),
    (mdd_form::MDD_FORM_DIAGRAM, Some(Form::Diagram)),
    (mdd_form::MDD_FORM_INDEX, Some(Form::Index)),
];

fn code_of(form: Option<Form>) -> i32 {
    FORMS.iter().find(|known| known.1 == form).map_or(0, |known| known.0 as i32)
}

/// What `mdd_describe` tells.
#[repr(C)]
pub struct mdd_info {
    pub nvars: size_t,
    /// The heap memory in use.
    pub bytes: size_t,
    pub memory_limit: size_t,
    /// The form in use: MDD_FORM_DIAGRAM or MDD_FORM_INDEX.
    pub form: i32,
    /// The form that it is pinned to, or MDD_FORM_AUTO.
    pub pinned: i32,
}

/// Tells an ideal's form, settings and memory. It needs no diagram.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_describe(ideal: Option<&Ideal>, out: *mut mdd_info) -> i32 {
    output(out, || {
        let ideal = present!(ideal)?;
        Ok(mdd_info {
            nvars: ideal.nvars(),
            bytes: ideal.bytes(),
            memory_limit: ideal.memory_limit(),
            form: code_of(Some(ideal.form())),
            pinned: code_of(ideal.pinned()),
        })
    })
}

/// Changes to an `mdd_form` and stays in it. With MDD_FORM_AUTO, the ideal chooses again.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_pin(ideal: Option<&mut Ideal>, form: i32) -> i32 {
    status(|| {
        let known = FORMS.iter().find(|known| known.0 as i32 == form);
        Ok(present!(ideal)?.pin(known.ok_or(Error::InvalidArgument("no such form"))?.1)?)
    })
}

/// Sets the bytes that the diagram, or the work of any one call on it, may take. Ideals computed
/// from this one inherit the limit.
#[unsafe(no_mangle)]
pub extern "C" fn mdd_set_memory_limit(ideal: Option<&mut Ideal>, bytes: size_t) -> i32 {
    status(|| present!(ideal).map(|ideal| ideal.set_memory_limit(bytes)))
}

/// Stores a hash on which equal ideals agree. It may differ between releases.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_hash(ideal: Option<&Ideal>, out: *mut u64) -> i32 {
    output(out, || Ok(present!(ideal)?.fingerprint()?))
}

/// Stores the sizes of the diagram.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_diagram_sizes(ideal: Option<&Ideal>, out: *mut Sizes) -> i32 {
    output(out, || Ok(present!(ideal)?.sizes()?))
}

/// Counts the edges of the ideal tree, which is the diagram without sharing. Free `*out` with
/// `mdd_integer_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_tree_edges(ideal: Option<&Ideal>, out: *mut *mut mdd_integer) -> i32 {
    output(out, || mdd_integer::export(&present!(ideal)?.tree_edges()?))
}

/// Lists the minimal generators, in rising lexicographic order with the last variable the most
/// significant. Free `*out` with `mdd_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_generators(ideal: Option<&Ideal>, out: *mut *mut Monomials) -> i32 {
    create(out, || Ok(present!(ideal)?.generators()?))
}

/// Lists the minimal Janet-like basis: the paths of the ideal tree. Free `*out` with `mdd_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_janet_basis(ideal: Option<&Ideal>, out: *mut *mut Monomials) -> i32 {
    create(out, || Ok(present!(ideal)?.janet_basis()?))
}

/// Lists the diagram's edges as vectors (source, label, target), by rising source and label. Nodes
/// are numbered depth by depth: the root is 0, and the leaf is the last. Free `*out` with
/// `mdd_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_diagram_edges(ideal: Option<&Ideal>, out: *mut *mut Monomials) -> i32 {
    create(out, || Ok(present!(ideal)?.edges()?))
}

/// Makes the ideal that the paths of a diagram generate, from `count` edges as `mdd_diagram_edges`
/// lists them. Without edges it is the zero ideal. Free `*out` with `mdd_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_from_edges(
    nvars: size_t,
    edges: *const i32,
    count: size_t,
    out: *mut *mut Ideal,
) -> i32 {
    create(out, || Ok(Ideal::from_edges(nvars, array!(edges.cast(), count)?)?))
}
