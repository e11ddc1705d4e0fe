//! The shared ways to return a list of monomials, an integer and a polynomial.

use libc::size_t;

use super::boundary::{
    Outcome, array_mut, boxed, create, output, present, release, result, status,
};
use crate::base::exponent::check_length;
use crate::base::integer::Integer;
use crate::base::meter::Meter;
use crate::base::polynomial::Polynomial;
use crate::list::Monomials;

/// An integer of any size, to be read only. GMP takes it with
/// `mpz_import(z, n->len, -1, 8, 0, 0, n->words); if (n->sign < 0) mpz_neg(z, z);`
#[repr(C)]
pub struct mdd_integer {
    /// -1, 0 or 1.
    pub sign: i32,
    /// The number of words, which is 0 for zero.
    pub len: size_t,
    /// The magnitude, least significant word first.
    pub words: *const u64,
}

/// A sparse polynomial, to be read only. Its terms are nonzero, and rise in lexicographic order
/// with the last variable the most significant.
#[repr(C)]
pub struct mdd_polynomial {
    pub nvars: size_t,
    /// The number of terms.
    pub len: size_t,
    /// `nvars` exponents for each term, back to back.
    pub exponents: *const i64,
    /// A coefficient for each term. They are freed with the polynomial.
    pub coefficients: *const mdd_integer,
}

/// What C sees, followed by the memory that it points to. Both have one address.
#[repr(C)]
struct Owned<View, Memory> {
    view: View,
    memory: Memory,
}

type OwnedInteger = Owned<mdd_integer, Vec<u64>>;
type OwnedPolynomial = Owned<mdd_polynomial, (Vec<i64>, Vec<mdd_integer>, Vec<u64>)>;

impl mdd_integer {
    fn view(value: &Integer, words: *const u64) -> Self {
        Self { sign: value.signum(), len: value.words().count(), words }
    }

    pub(super) fn export(value: &Integer) -> Outcome<*mut Self> {
        let memory = words_of(std::slice::from_ref(value))?;
        Ok(boxed(OwnedInteger { view: Self::view(value, memory.as_ptr()), memory })?.cast())
    }
}

impl mdd_polynomial {
    pub(super) fn export(polynomial: Polynomial) -> Outcome<*mut Self> {
        let Polynomial { nvars, exponents, coefficients } = polynomial;
        let words = words_of(&coefficients)?;
        let mut next = words.as_ptr();
        let views = Meter::unlimited().collect(coefficients.iter().map(|value| {
            let view = mdd_integer::view(value, next);
            next = next.wrapping_add(view.len);
            view
        }))?;
        let len = views.len();
        let view = Self { nvars, len, exponents: exponents.as_ptr(), coefficients: views.as_ptr() };
        Ok(boxed(OwnedPolynomial { view, memory: (exponents, views, words) })?.cast())
    }
}

fn words_of(values: &[Integer]) -> Outcome<Vec<u64>> {
    let words = || values.iter().flat_map(Integer::words);
    let mut memory = Meter::unlimited().with_capacity(words().count())?;
    memory.extend(words());
    Ok(memory)
}

/// Frees an integer that a call returned by itself.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_integer_free(integer: *mut mdd_integer) {
    release(integer.cast::<OwnedInteger>());
}

/// Frees a polynomial.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_polynomial_free(polynomial: *mut mdd_polynomial) {
    release(polynomial.cast::<OwnedPolynomial>());
}

/// Stores the next vectors back to back, `capacity` of them unless the list ends first, and their
/// number in `count`. If it is cancelled or meets the work limit, it still stores those that it has
/// read, and the list goes on after them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_list_read(
    list: Option<&mut Monomials>,
    exps: *mut i32,
    nvars: size_t,
    capacity: size_t,
    count: *mut size_t,
) -> i32 {
    status(|| {
        let list = present!(list)?;
        let count = result!(count)?;
        check_length(list.nvars(), nvars)?;
        let mut exps = array_mut!(exps, nvars.saturating_mul(capacity))?;
        let count = count.write(0);
        Ok(list.read(capacity, |next| {
            exps.write(*count * nvars, next);
            *count += 1;
        })?)
    })
}

/// Counts a list's vectors, those already read included, without visiting them. Free `*out` with
/// `mdd_integer_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_list_total(
    list: Option<&Monomials>,
    out: *mut *mut mdd_integer,
) -> i32 {
    output(out, || mdd_integer::export(&present!(list)?.total()?))
}

/// Makes an independent list, at the same place. Free `*out` with `mdd_list_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_list_clone(list: Option<&Monomials>, out: *mut *mut Monomials) -> i32 {
    create(out, || Ok(present!(list)?.try_clone()?))
}

/// Frees a list, read to its end or not.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_list_free(list: *mut Monomials) {
    release(list);
}
