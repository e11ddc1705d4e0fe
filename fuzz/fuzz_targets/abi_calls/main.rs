//! Sequences of calls through the C ABI, valid or not, against plain lists.
//!
//! Every `unsafe` block is a call with live handles and with arrays of the stated lengths, or reads
//! what such a call has made. Sequences are short and their work is bounded, which keeps them many;
//! the library lowers its own thresholds when it is built for fuzzing.

#![no_main]

mod abi;
mod algebra;
mod bases;
mod cofactors;
mod complexes;
mod criteria;
mod ideal;
mod ideals;
mod index;
mod macaulay;
mod model;
mod modules;
mod pairs;
mod rationals;
mod signatures;
mod solve;
mod systems;

use libfuzzer_sys::arbitrary::Unstructured;

/// Around the lengths at which the kernels change.
const VARIABLES: [usize; 16] = [0, 1, 2, 2, 3, 3, 3, 4, 4, 4, 5, 6, 8, 15, 17, 26];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let [subject, shape, rest @ ..] = bytes {
        #[cfg(fuzzing)]
        mdd::SKIPPED_UNITS.store(shape / 16 % 3, std::sync::atomic::Ordering::Relaxed);
        let subjects = [
            index::run,
            ideals::run,
            algebra::run,
            criteria::run,
            pairs::run,
            macaulay::run,
            signatures::run,
            solve::run,
            solve::eliminate,
            bases::run,
            rationals::run,
            complexes::run,
            complexes::sparse,
            modules::run,
            cofactors::run,
        ];
        let run = subjects[usize::from(*subject) % subjects.len()];
        // An error only says that the input ran out.
        let _ = run(&mut Unstructured::new(rest), VARIABLES[usize::from(shape % 16)]);
    }
});
