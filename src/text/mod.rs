//! Ideals as text: 4ti2 matrices in and out, and Graphviz out.

mod decode;
mod graphviz;
mod read;
mod write;

use std::fmt;

use crate::base::error::{Error, Result};
use crate::base::meter::Meter;

/// A string that grows under a meter. `write!` on it returns this library's `Result`.
struct Writer<'a> {
    bytes: Vec<u8>,
    meter: &'a Meter,
    outcome: Result<()>,
}

impl<'a> Writer<'a> {
    fn new(meter: &'a Meter) -> Self {
        Self { bytes: Vec::new(), meter, outcome: Ok(()) }
    }

    fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<()> {
        fmt::write(self, arguments).map_err(|_| self.outcome.err().unwrap_or(Error::OutOfMemory))
    }

    fn finish(self) -> String {
        String::from_utf8(self.bytes).expect("only strings were written")
    }
}

impl fmt::Write for Writer<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.outcome = self.meter.extend(&mut self.bytes, text.as_bytes());
        self.outcome.map_err(|_| fmt::Error)
    }
}
