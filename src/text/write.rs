//! Writing a 4ti2 matrix.

use super::Writer;
use crate::base::error::{Error, Result};
use crate::ideal::Ideal;

impl Ideal {
    /// The minimal generators as a 4ti2 matrix.
    pub fn to_4ti2(&self) -> Result<String> {
        let mut generators = self.generators()?;
        self.metered(|meter| {
            let count = generators.total()?.to_usize().ok_or(Error::MemoryLimit)?;
            let mut out = Writer::new(meter);
            // The shortest text that it could be, so that a hopeless one is refused at once.
            meter.reserve(&mut out.bytes, count.saturating_mul(2 * self.nvars()))?;
            writeln!(out, "{count} {}", self.nvars())?;
            while let Some(exps) = generators.advance() {
                meter.work.spend(16 * exps.len())?;
                for (variable, exponent) in exps.iter().enumerate() {
                    write!(out, "{}{exponent}", if variable == 0 { "" } else { " " })?;
                }
                writeln!(out)?;
            }
            Ok(out.finish())
        })
    }
}
