//! Reading a 4ti2 matrix.

use std::num::IntErrorKind;

use super::decode::{decode, lines};
use super::syntax_error::{Cause, SyntaxError};
use crate::memory::Meter;
use crate::{Error, Ideal, MAX_VARIABLES, Result};

impl Ideal {
    /// Reads the contents of a 4ti2 file: a line `generators variables`, an exponent vector a
    /// line, and perhaps a last line of variable names, which is ignored.
    ///
    /// ```
    /// let ideal = mdd::Ideal::from_4ti2(b"2 2\n3 0\n1 1\n")?;
    /// assert_eq!(ideal.to_4ti2()?, "2 2\n3 0\n1 1\n");
    /// # Ok::<(), mdd::Error>(())
    /// ```
    pub fn from_4ti2(bytes: &[u8]) -> Result<Self> {
        let text = decode(bytes)?;
        if let Some((line, _)) = lines(&text).find(|(_, content)| content.contains('\0')) {
            return Err(at(line)(Cause::NulByte));
        }
        let mut lines = lines(&text);
        let (mut last_line, header) = lines.next().unwrap_or((1, ""));
        let (count, nvars) = parse_header(header).map_err(at(last_line))?;

        // The header is only a promise: memory grows with the rows that are there.
        let mut exps = Vec::new();
        let written_rows = if nvars == 0 { 0 } else { count };
        for found in 0..written_rows {
            let (line, row) = lines.next().ok_or(at(last_line)(Cause::MissingRows { found }))?;
            parse_row(row, nvars, &mut exps, line)?;
            last_line = line;
        }
        let mut rest = lines.peekable();
        rest.next_if(|(_, content)| is_names(content, nvars));
        if let Some((line, _)) = rest.next() {
            return Err(at(line)(Cause::ExtraLine));
        }
        let mut ideal = Self::new(nvars)?;
        ideal.insert_many(&exps, count)?;
        Ok(ideal)
    }
}

fn at(line: usize) -> impl Fn(Cause) -> Error {
    move |cause| Error::Syntax(SyntaxError { line, cause })
}

fn parse_header(header: &str) -> std::result::Result<(usize, usize), Cause> {
    let mut numbers = header.split_whitespace().map(|word| match word.parse::<usize>() {
        Err(error) if *error.kind() == IntErrorKind::PosOverflow => Some(usize::MAX),
        parsed => parsed.ok(),
    });
    match (numbers.next(), numbers.next(), numbers.next()) {
        (Some(Some(count)), Some(Some(nvars)), None) if nvars <= MAX_VARIABLES => {
            Ok((count, nvars))
        }
        (Some(Some(_)), Some(Some(_)), None) => Err(Cause::TooManyVariables),
        _ => Err(Cause::Header),
    }
}

fn parse_row(row: &str, nvars: usize, exps: &mut Vec<i32>, line: usize) -> Result<()> {
    let start = exps.len();
    for (entry, word) in (1..).zip(row.split_whitespace()) {
        let exponent = match word.parse::<i32>().map_err(|error| *error.kind()) {
            Ok(exponent @ 0..) => Ok(exponent),
            Ok(_) | Err(IntErrorKind::NegOverflow) => Err(Cause::Negative { entry }),
            Err(IntErrorKind::PosOverflow) => Err(Cause::TooLarge { entry }),
            Err(_) => Err(Cause::NotANumber { entry }),
        };
        Meter::unlimited().push(exps, exponent.map_err(at(line))?)?;
    }
    match exps.len() - start {
        found if found == nvars => Ok(()),
        found => Err(at(line)(Cause::RowLength { expected: nvars as u32, found })),
    }
}

fn is_names(line: &str, nvars: usize) -> bool {
    let is_name = |word: &str| !word.starts_with(|c: char| c.is_ascii_digit() || "+-".contains(c));
    line.split_whitespace().count() == nvars && line.split_whitespace().all(is_name)
}
