//! Whole computations over the rationals.

use libc::size_t;

use super::basis::store_monomials;
use super::boundary::{Outcome, array, create, output, present, release, status};
use super::macaulay::{mdd_order_block, order_blocks};
use super::results::mdd_integer;
use super::solve_options::{mdd_solve_options, with_options};
use crate::base::error::{Error, Result};
use crate::base::exponent::check_variables;
use crate::base::meter::Meter;
use crate::base::options::SolveOptions;
use crate::bases::{IntegerView, RationalBasis, RationalSystem, SolveCounts, System};
use crate::ideal::Ideal;

/// Polynomials over the rationals, as flat arrays. Terms may come in any order, repeated or zero, and a fraction
/// need not be in lowest terms.
#[repr(C)]
pub struct mdd_rational_system {
    pub nvars: size_t,
    /// The number of polynomials.
    pub count: size_t,
    /// The number of terms of each polynomial.
    pub lengths: *const i32,
    /// The exponent vectors of all the terms, back to back.
    pub exps: *const i32,
    /// The numerator of each term.
    pub numerators: *const mdd_integer,
    /// The denominator of each term, or null if they are all 1.
    pub denominators: *const mdd_integer,
}

unsafe fn views_of<'a>(integers: &[mdd_integer]) -> Outcome<Vec<IntegerView<'a>>> {
    let mut views = Meter::unlimited().with_capacity(integers.len())?;
    for integer in integers {
        let words = array!(integer.words, integer.len)?;
        if integer.sign == 0 && words.iter().any(|&word| word != 0) {
            return Err(Error::InvalidArgument(
                "an integer has the sign 0, and words that are not zero",
            )
            .into());
        }
        views.push(IntegerView { is_negative: integer.sign < 0, words });
    }
    Ok(views)
}

/// Makes a call on a C program's system. The seed of its options counts whether or not they are randomised.
unsafe fn with_system<T>(
    system: Option<&mdd_rational_system>,
    options: Option<&mdd_solve_options>,
    call: impl FnOnce(&RationalSystem<'_>, &SolveOptions<'_>) -> Result<T>,
) -> Outcome<T> {
    let system = present!(system)?;
    check_variables(system.nvars)?;
    let lengths = array!(system.lengths, system.count)?;
    let term_count = System::term_count(lengths)?;
    let exps = array!(system.exps, term_count.saturating_mul(system.nvars))?;
    let numerators = &views_of(array!(system.numerators, term_count)?)?;
    let denominators = &views_of(array!(
        system.denominators,
        if system.denominators.is_null() { 0 } else { term_count }
    )?)?;
    let system = RationalSystem { nvars: system.nvars, lengths, exps, numerators, denominators };
    let options = options.map(|&given| mdd_solve_options { is_randomised: 1, ..given });
    with_options(options.as_ref(), |options| call(&system, options))
}

/// As `mdd_groebner_basis`, over the rationals. Free the result with `mdd_rational_basis_free`.
///
/// Every call on an `mdd_rational_system` is probabilistic. It draws its primes from the `seed` of the options,
/// and its result agrees with a whole computation at a prime that had no part in finding it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_rational_groebner_basis(
    system: Option<&mdd_rational_system>,
    order: *const mdd_order_block,
    nblocks: size_t,
    options: Option<&mdd_solve_options>,
    out: *mut *mut RationalBasis,
) -> i32 {
    mdd_rational_eliminate(system, std::ptr::null(), 0, order, nblocks, options, out)
}

/// As `mdd_system_eliminate`, over the rationals. Free the result with `mdd_rational_basis_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_rational_eliminate(
    system: Option<&mdd_rational_system>,
    variables: *const u32,
    count: size_t,
    order: *const mdd_order_block,
    nblocks: size_t,
    options: Option<&mdd_solve_options>,
    out: *mut *mut RationalBasis,
) -> i32 {
    create(out, || {
        let (variables, order) = (array!(variables, count)?, order_blocks(order, nblocks)?);
        with_system(system, options, |system, options| system.eliminate(variables, &order, options))
    })
}

/// Makes the leading ideal on which two primes in a row agree. Nothing is lifted, so it takes far less than
/// the basis. Free it with `mdd_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_rational_leading_ideal(
    system: Option<&mdd_rational_system>,
    order: *const mdd_order_block,
    nblocks: size_t,
    options: Option<&mdd_solve_options>,
    out: *mut *mut Ideal,
) -> i32 {
    create(out, || {
        let order = order_blocks(order, nblocks)?;
        with_system(system, options, |system, options| system.leading_ideal(&order, options))
    })
}

/// Makes the normal form of each of the `polynomials`, as a list that is read and freed like a basis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_rational_basis_normal_forms(
    basis: Option<&RationalBasis>,
    polynomials: Option<&mdd_rational_system>,
    options: Option<&mdd_solve_options>,
    out: *mut *mut RationalBasis,
) -> i32 {
    create(out, || {
        let (basis, polynomials) = (present!(basis)?, present!(polynomials)?);
        with_system(Some(polynomials), options, |polynomials, options| {
            basis.normal_forms(polynomials, options)
        })
    })
}

/// Makes the leading ideal of a basis. Free it with `mdd_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_rational_basis_leading_ideal(
    basis: Option<&RationalBasis>,
    options: Option<&mdd_solve_options>,
    out: *mut *mut Ideal,
) -> i32 {
    create(out, || {
        let basis = present!(basis)?;
        with_options(options, |options| basis.leading_ideal(options))
    })
}

/// What `mdd_rational_basis_describe` tells.
#[repr(C)]
pub struct mdd_rational_basis_info {
    pub nvars: size_t,
    /// The number of polynomials.
    pub count: size_t,
    /// The number of terms of them all, and of distinct monomials.
    pub nterms: size_t,
    pub nmonomials: size_t,
    /// The heap memory in use.
    pub bytes: size_t,
    /// What the computation at the first prime has done.
    pub counts: SolveCounts,
    /// The number of primes from which the coefficients were lifted.
    pub primes: size_t,
}

/// Stores the sizes of a basis, and the counts of the computation that made it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_rational_basis_describe(
    basis: Option<&RationalBasis>,
    out: *mut mdd_rational_basis_info,
) -> i32 {
    output(out, || {
        let basis = present!(basis)?;
        Ok(mdd_rational_basis_info {
            nvars: basis.nvars(),
            count: basis.len(),
            nterms: basis.term_count(),
            nmonomials: basis.monomial_count(),
            bytes: basis.bytes(),
            counts: basis.counts(),
            primes: basis.prime_count(),
        })
    })
}

/// A polynomial with integer coefficients over one denominator, with no factor common to them all. In a basis
/// the denominator is the leading coefficient. The arrays last as long as the basis.
#[repr(C)]
pub struct mdd_rational_polynomial {
    /// The polynomial's number of terms, which descend.
    pub len: size_t,
    /// The number of each term's monomial, for `mdd_rational_basis_monomials`.
    pub monomials: *const u32,
    /// The number of words of each numerator, negated if the numerator is negative.
    pub sizes: *const i32,
    /// The words of all the numerators, back to back. GMP reads one in place with `mpz_roinit_n(z, words, size)`.
    pub words: *const u64,
    pub denominator: mdd_integer,
}

/// Shows the polynomial at `position`, counted from 0, without a copy.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_rational_basis_get(
    basis: Option<&RationalBasis>,
    position: size_t,
    out: *mut mdd_rational_polynomial,
) -> i32 {
    output(out, || {
        let basis = present!(basis)?;
        let fractions = basis
            .fractions
            .get(position)
            .ok_or(Error::InvalidArgument("no polynomial has that position"))?;
        let denominator = &fractions.denominator;
        Ok(mdd_rational_polynomial {
            len: fractions.sizes.len(),
            monomials: basis.monomials(position).as_ptr(),
            sizes: fractions.sizes.as_ptr(),
            words: fractions.words.as_ptr(),
            denominator: mdd_integer {
                sign: 1,
                len: denominator.len(),
                words: denominator.as_ptr(),
            },
        })
    })
}

/// As `mdd_basis_monomials`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_rational_basis_monomials(
    basis: Option<&RationalBasis>,
    first: size_t,
    exps: *mut i32,
    nvars: size_t,
    count: size_t,
) -> i32 {
    status(|| {
        let basis = present!(basis)?;
        store_monomials(
            (basis.nvars(), basis.monomial_count()),
            &|number, out| basis.monomial(number, out),
            first,
            exps,
            nvars,
            count,
        )
    })
}

/// Frees a basis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mdd_rational_basis_free(basis: *mut RationalBasis) {
    release(basis);
}
