//! Any bytes are an ideal that survives writing and reading, or an error with a line.

#![no_main]

use mdd::{Error, Ideal};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let read =
        if bytes.len().is_multiple_of(2) { Ideal::from_4ti2 } else { Ideal::initial_from_4ti2 };
    match read(bytes) {
        Ok(ideal) => {
            let text = ideal.to_4ti2().unwrap();
            assert!(Ideal::from_4ti2(text.as_bytes()).unwrap().equals(&ideal).unwrap());
        }
        Err(Error::Syntax(error)) => {
            assert!((1..=bytes.len() + 1).contains(&error.line()));
            assert!(error.to_string().len() < 256);
        }
        Err(other) => panic!("{other}"),
    }
});
