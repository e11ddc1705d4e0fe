//! One call of the algebra on two routes, which must agree unless one is stopped.

use std::ptr::null_mut;
use std::slice::from_raw_parts;

use libfuzzer_sys::arbitrary::{Result, Unstructured};

use crate::abi::*;
use crate::ideal::*;
use crate::model::*;

/// Vectors, or terms with their coefficients last; or a status.
pub type Outcome = std::result::Result<Vec<Monomial>, i32>;

const MAX_LISTED: usize = 16;

fn low_word(integer: &Integer) -> i64 {
    let words = unsafe { from_raw_parts(integer.words, integer.len) };
    (*words.first().unwrap_or(&0) as i64).wrapping_mul(integer.sign.into())
}

pub fn terms(make: impl FnOnce(&mut Handle) -> i32) -> Outcome {
    let mut handle = null_mut();
    let status = make(&mut handle);
    let &Polynomial { nvars, len, exponents, coefficients } =
        unsafe { handle.cast::<Polynomial>().as_ref() }.ok_or(status)?;
    let (exponents, coefficients) =
        unsafe { (from_raw_parts(exponents, nvars * len), from_raw_parts(coefficients, len)) };
    let term =
        |at: usize| [&exponents[at * nvars..][..nvars], &[low_word(&coefficients[at])]].concat();
    let all = (0..len.min(MAX_LISTED - 1)).map(term).collect();
    unsafe { mdd_polynomial_free(handle) };
    Ok(all)
}

fn generators_of(nvars: usize, make: impl FnOnce(&mut Handle) -> i32) -> Outcome {
    let mut made = Ideal { handle: null_mut(), list: Vec::new() };
    read(nvars, MAX_LISTED, |out| match make(&mut made.handle) {
        0 => unsafe { mdd_generators(made.handle, out) },
        status => status,
    })
}

fn call(ideal: &Ideal, nvars: usize, operation: u8, degrees: &[i64]) -> Outcome {
    let (x, rows, (degree, degrees)) =
        (ideal.handle, usize::from(operation / 16 % 3), degrees.split_at(2));
    let list = |len, make: Make| read(len, MAX_LISTED, |out| unsafe { make(x, out) });
    let series = |make: Make| terms(|out| unsafe { make(x, out) });
    let (mut extra, characteristic) = (null_mut(), [0, 2, 3][rows]);
    let outcome = match operation % 17 {
        0 => list(nvars, mdd_irreducible_components).inspect(|components| {
            let has = |c: &Monomial, g: &Monomial| g.iter().zip(c).any(|(&e, &b)| 0 < b && b <= e);
            assert!(components.iter().all(|c| ideal.list.iter().all(|g| has(c, g))));
        }),
        1 => list(nvars, mdd_associated_primes),
        2 => list(nvars, mdd_minimal_primes),
        3 => list(2 * nvars, mdd_standard_pairs),
        4 => read(nvars, MAX_LISTED, |out| unsafe {
            mdd_standard_monomials_of_degree(x, degrees.as_ptr(), nvars, degree[0], out)
        })
        .inspect(|piece| {
            let has_degree =
                |m: &Monomial| map(m, degrees, |e, w| e * w).iter().sum::<i64>() == degree[0];
            assert!(piece.iter().all(|m| has_degree(m) && !contains(&ideal.list, m)));
        }),
        5 => series(mdd_hilbert_numerator),
        6 => series(mdd_reduced_hilbert_numerator),
        7 => series(mdd_multigraded_hilbert_numerator),
        8 => terms(|out| unsafe { mdd_hilbert_polynomial(x, out, &mut extra, &mut 0) }),
        9 => terms(|out| unsafe {
            mdd_graded_hilbert_numerator(x, degrees.as_ptr(), nvars, rows, out)
        }),
        10 => match unsafe {
            mdd_graded_hilbert_function(
                x,
                degrees.as_ptr(),
                nvars,
                rows,
                degree.as_ptr(),
                &mut extra,
            )
        } {
            0 => Ok(vec![vec![low_word(unsafe { &*extra.cast() })]]),
            status => Err(status),
        },
        11 => {
            let mut set = vec![0; nvars];
            let status = unsafe { mdd_independent_set(x, set.as_mut_ptr(), nvars) };
            let far: Monomial = set.iter().map(|&member| i64::from(member) << 31).collect();
            assert!(status < 0 || (status == 0) == contains(&ideal.list, &far));
            if status < 0 { Err(status) } else { Ok(vec![vec![far.iter().sum()]]) }
        }
        12 => read(nvars, MAX_LISTED, |out| unsafe {
            mdd_graded_standard_monomials(x, degrees.as_ptr(), nvars, rows, degree.as_ptr(), out)
        }),
        13 => terms(|out| unsafe { mdd_betti_numbers(x, characteristic, out) }),
        14 => [mdd_regularity, mdd_depth]
            .into_iter()
            .map(|invariant| {
                let mut value = 0;
                let status = unsafe { invariant(x, characteristic, &mut value) };
                if status < 0 { Err(status) } else { Ok(vec![value]) }
            })
            .collect(),
        15 => generators_of(nvars, |out| unsafe { mdd_integral_closure(x, out) }),
        _ => generators_of(nvars, |out| unsafe { mdd_symbolic_power(x, rows as u64, out) }),
    };
    unsafe { mdd_integer_free(extra) };
    outcome
}

pub fn run(input: &mut Unstructured, nvars: usize) -> Result<()> {
    let [operation, form, first, second] = input.arbitrary::<[u8; 4]>()?;
    let mut ideal = Ideal::drawn(input, nvars, 6)?;
    let degrees = (0..2 + 2 * nvars).map(|_| Ok(i64::from(input.arbitrary::<i8>()? % 4) + 1));
    let degrees = degrees.collect::<Result<Vec<_>>>()?;
    assert!(matches!(
        unsafe { mdd_pin(ideal.handle, i32::from(form % 3)) },
        0 | MEMORY_LIMIT | WORK_LIMIT
    ));
    let [a, b] = [first, second].map(|choice| {
        ideal.steer(choice.into());
        call(&ideal, nvars, operation, &degrees)
    });
    // Lists come in no promised order, so only whole ones can be compared.
    let is_partial = |outcome: &Outcome| match outcome {
        Ok(list) => list.len() == MAX_LISTED,
        Err(INFINITE | INVALID_ARGUMENT | EXPONENT_TOO_LARGE) => false,
        Err(status) => is_stop(*status) || panic!("status {status}"),
    };
    assert!(is_partial(&a) | is_partial(&b) || a == b, "{a:?} {b:?}");
    Ok(())
}
