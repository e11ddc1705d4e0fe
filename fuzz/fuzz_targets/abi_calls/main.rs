//! Sequences of calls through the C ABI, valid or not, against plain lists.
//!
//! Every `unsafe` block is a call with live handles and with arrays of the stated lengths.

#![no_main]

mod abi;
mod ideals;
mod index;
mod model;

use libfuzzer_sys::arbitrary::Unstructured;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let [subject, nvars, rest @ ..] = bytes {
        let run = if subject % 3 == 0 { index::run } else { ideals::run };
        // An error only says that the input ran out.
        let _ = run(&mut Unstructured::new(rest), usize::from(nvars % 20));
    }
});
