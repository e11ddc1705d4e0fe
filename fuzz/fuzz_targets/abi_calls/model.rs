//! Monomials from fuzz input, and ideals as plain lists.

use libfuzzer_sys::arbitrary::{Result, Unstructured};

use crate::abi::{EXPONENT_TOO_LARGE, NEGATIVE_EXPONENT, WRONG_LENGTH};

pub type Monomial = Vec<i64>;

/// Mostly small exponents, and sometimes one at a boundary or past it.
pub fn monomial(input: &mut Unstructured, nvars: usize) -> Result<Monomial> {
    const ODD: [i64; 12] = [15, 16, 31, 32, 127, 128, 204, 256, 32_767, (1 << 31) - 1, 1 << 31, -1];
    let exponent =
        |byte: u8| ODD.get(usize::from(255 - byte)).copied().unwrap_or(i64::from(byte % 8));
    // A long monomial has few variables, so that it takes few bytes.
    let mut exps = vec![0; nvars];
    for turn in 0..nvars.min(4) {
        let variable = if nvars <= 4 { turn } else { input.choose_index(nvars)? };
        exps[variable] = exponent(input.arbitrary()?);
    }
    Ok(exps)
}

/// The status for these exponents, if they are invalid.
pub fn refusal(exps: &[i64], expected_len: usize) -> Option<i32> {
    if exps.len() != expected_len {
        Some(WRONG_LENGTH)
    } else if exps.iter().any(|&e| e < 0) {
        Some(NEGATIVE_EXPONENT)
    } else {
        exps.iter().any(|&e| e > i32::MAX.into()).then_some(EXPONENT_TOO_LARGE)
    }
}

pub fn divides(a: &[i64], b: &[i64]) -> bool {
    a.iter().zip(b).all(|(x, y)| x <= y)
}

pub fn contains(list: &[Monomial], exps: &[i64]) -> bool {
    list.iter().any(|generator| divides(generator, exps))
}

pub fn minimal(mut list: Vec<Monomial>) -> Vec<Monomial> {
    list.sort();
    let mut kept = Vec::new();
    for monomial in list {
        if !contains(&kept, &monomial) {
            kept.push(monomial);
        }
    }
    kept
}

pub fn map(a: &[i64], b: &[i64], combine: impl Fn(i64, i64) -> i64) -> Monomial {
    a.iter().zip(b).map(|(&x, &y)| combine(x, y)).collect()
}

pub fn intersection(a: &[Monomial], b: &[Monomial]) -> Vec<Monomial> {
    minimal(a.iter().flat_map(|a| b.iter().map(|b| map(a, b, i64::max))).collect())
}

pub fn narrowed(exps: &[i64]) -> Option<Vec<i32>> {
    exps.iter().map(|&e| e.try_into().ok()).collect()
}
