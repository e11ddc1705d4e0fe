//! Signature bases under any selection by keys, whose cofactors are multiplied out.

use std::collections::BTreeMap;
use std::ptr::{from_mut, null};

use libfuzzer_sys::arbitrary::{Result, Unstructured};

use crate::abi::*;
use crate::model::{Monomial, map};
use crate::systems::*;

const DEGREVLEX: i32 = 2;
const OF_ELEMENT: i32 = 0;
const OF_SYZYGY: i32 = 1;

type Select = extern "C" fn(&mut Keys, Handle, &mut *const i32, &mut usize) -> i32;

unsafe extern "C" {
    fn mdd_signature_basis_with(
        system: &System,
        choices: &Choices,
        select: Option<Select>,
        keeps_cofactors: i32,
        options: &Options,
        out: &mut Handle,
    ) -> i32;
    fn mdd_basis_cofactors(
        basis: Handle,
        of: i32,
        position: usize,
        places: *const u32,
        count: usize,
        options: &Options,
        out: &mut Handle,
    ) -> i32;
}

/// The keys that the pairs get by turns.
#[repr(C)]
struct Keys {
    values: [i32; 7],
    given: usize,
}

extern "C" fn select(keys: &mut Keys, _: Handle, key: &mut *const i32, len: &mut usize) -> i32 {
    keys.given += 1;
    (*key, *len) = (&keys.values[keys.given % keys.values.len()], 1);
    0
}

/// The coefficient of each monomial that has one.
type Terms = BTreeMap<Monomial, i64>;

fn collected(terms: impl Iterator<Item = (Monomial, i64)>, prime: u64) -> Terms {
    let mut sum = Terms::new();
    for (monomial, coefficient) in terms {
        let total = sum.entry(monomial).or_default();
        *total = (*total + coefficient).rem_euclid(prime as i64);
    }
    sum.retain(|_, coefficient| *coefficient != 0);
    sum
}

fn polynomials(flat: &Flat, nvars: usize, prime: u64) -> Vec<Terms> {
    let mut terms = flat.coefficients.iter().enumerate().map(|(at, &coefficient)| {
        let exps = flat.exps[at * nvars..][..nvars].iter().map(|&e| i64::from(e));
        (exps.collect(), i64::from(coefficient))
    });
    flat.lengths.iter().map(|&len| collected(terms.by_ref().take(len as usize), prime)).collect()
}

fn sum_of_products(cofactors: &[Terms], inputs: &[Terms], prime: u64) -> Terms {
    let mut products = Vec::new();
    for (cofactor, input) in cofactors.iter().zip(inputs) {
        for (left, a) in cofactor {
            for (right, b) in input {
                products.push((map(left, right, |x, y| x + y), a * b));
            }
        }
    }
    collected(products.into_iter(), prime)
}

pub fn run(input: &mut Unstructured, nvars: usize) -> Result<()> {
    let prime = *input.choose(&MODULI[..6])?;
    let mut keys = Keys { values: input.arbitrary::<[u8; 7]>()?.map(|v| (v % 4).into()), given: 0 };
    let mut choices = Choices::arbitrary(input)?;
    choices.context = from_mut(&mut keys).expose_provenance();
    let select = input.arbitrary::<bool>()?.then_some(select as Select);
    let flat = Flat::arbitrary(input, nvars, 5)?;
    let (system, options) = (&flat.system(nvars, prime), &bounded());
    let Some(basis) = Basis::from(|out| unsafe {
        mdd_signature_basis_with(system, &choices, select, 1, options, out)
    }) else {
        return Ok(());
    };
    let found = basis.read();
    let degrevlex = Block { kind: DEGREVLEX, count: 0, variables: null(), weights: null() };
    let again = &found.system(nvars, prime);
    assert!(unsafe { mdd_is_groebner_basis(again, &degrevlex, 1, options) } != 0);

    let (inputs, elements) = (polynomials(&flat, nvars, prime), polynomials(&found, nvars, prime));
    let places = Vec::from_iter(0..inputs.len() as u32);
    let multiplied_out = |of, position| {
        let cofactors = basis_from(|out| unsafe {
            mdd_basis_cofactors(basis.0, of, position, places.as_ptr(), places.len(), options, out)
        })?;
        Some(sum_of_products(&polynomials(&cofactors, nvars, prime), &inputs, prime))
    };
    // A position past the end must be refused.
    for position in (0..=elements.len()).rev().take(4) {
        let element = multiplied_out(OF_ELEMENT, position);
        assert!(element.is_none() || element.as_ref() == elements.get(position));
        assert!(multiplied_out(OF_SYZYGY, position).is_none_or(|sum| sum.is_empty()));
    }
    Ok(())
}
