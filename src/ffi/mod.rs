//! The C ABI. `cbindgen.toml` states its conventions, at the top of the header.
//!
//! Handles are `Option<&T>`, which is a nullable pointer in C. So the functions that are `unsafe`
//! are those that take arrays, store results or free objects, and all have one contract: each
//! pointer is null or valid, for the length given beside it, as the header says.

#![allow(unsafe_code, non_camel_case_types)]
// Each body is one use of that contract; `boundary` has the reasons.
#![allow(unsafe_op_in_unsafe_fn)]

mod algebra;
mod basis;
mod basis_algebra;
mod betti;
mod boundary;
mod complexes;
mod criteria;
mod elimination;
mod experiments;
mod ideal;
mod index;
mod inspect;
mod invariants;
mod keys;
mod lex;
mod macaulay;
mod matrix;
mod message;
mod modules;
mod pairs;
mod pairs_limits;
mod pairs_modules;
mod pairs_widths;
mod pointers;
mod progress;
mod rationals;
mod results;
mod signature_basis;
mod signatures;
mod solve;
mod solve_options;
mod status;
mod text;
mod trace;
mod widths;
