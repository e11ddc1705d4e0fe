//! Reading a 4ti2 matrix.

use std::num::{IntErrorKind, ParseIntError};

use super::Writer;
use super::decode::{decode, lines};
use crate::base::bounds::MAX_VARIABLES;
use crate::base::error::{Error, Result};
use crate::base::meter::Meter;
use crate::base::syntax_error::{Cause, SyntaxError};
use crate::ideal::Ideal;

/// A word, with its line and its place on that line.
#[derive(Clone, Copy)]
struct Token<'a> {
    line: usize,
    entry: usize,
    text: &'a str,
}

impl Ideal {
    /// Reads the contents of a 4ti2 file: the numbers of generators and of variables, the exponent
    /// vectors, and perhaps a name for each variable, which [`read_4ti2`](Self::read_4ti2) returns too. Any white
    /// space separates them.
    ///
    /// ```
    /// let ideal = mdd::Ideal::from_4ti2(b"2 2\n3 0\n1 1\n")?;
    /// assert_eq!(ideal.to_4ti2()?, "2 2\n3 0\n1 1\n");
    /// # Ok::<(), mdd::Error>(())
    /// ```
    pub fn from_4ti2(bytes: &[u8]) -> Result<Self> {
        Ok(Self::read_4ti2(bytes, false)?.0)
    }

    /// Reads the initial ideal of a Gröbner basis that 4ti2 wrote: the positive parts of its rows.
    pub fn initial_from_4ti2(bytes: &[u8]) -> Result<Self> {
        Ok(Self::read_4ti2(bytes, true)?.0)
    }

    /// Either of those two, with the file's names: each followed by a newline, or none.
    ///
    /// ```
    /// let (ideal, names) = mdd::Ideal::read_4ti2(b"1 2\n3 0\nx y", false)?;
    /// assert_eq!((ideal.nvars(), &names[..]), (2, "x\ny\n"));
    /// # Ok::<(), mdd::Error>(())
    /// ```
    pub fn read_4ti2(bytes: &[u8], is_initial: bool) -> Result<(Self, String)> {
        read(bytes, is_initial.then_some(0))
    }
}

/// `negative` is what a negative entry stands for, if it is allowed.
fn read(bytes: &[u8], negative: Option<i32>) -> Result<(Ideal, String)> {
    let text = decode(bytes)?;
    if let Some((line, _)) = lines(&text).find(|(_, content)| content.contains('\0')) {
        return Err(at(line, Cause::NulByte));
    }
    let mut tokens = lines(&text).flat_map(|(line, content)| {
        (1..).zip(content.split_whitespace()).map(move |(entry, text)| Token { line, entry, text })
    });
    let first = tokens.next().ok_or(at(1, Cause::Header))?;
    let mut last = tokens.next().ok_or(at(first.line, Cause::Header))?;
    let count = first.size()?;
    let nvars = last.size()?;
    if nvars > MAX_VARIABLES {
        return Err(at(last.line, Cause::TooManyVariables));
    }

    // The header is only a promise: memory grows with the entries that are there.
    let mut exps = Vec::new();
    while exps.len() < count.saturating_mul(nvars) {
        let missing = || at(last.line, Cause::MissingRows { found: narrow(exps.len() / nvars) });
        last = tokens.next().ok_or_else(missing)?;
        Meter::unlimited().push(&mut exps, last.exponent(negative)?)?;
    }
    let mut names = 0;
    let meter = Meter::unlimited();
    let mut listed = Writer::new(&meter);
    for token in tokens {
        let is_number = token.text.starts_with(|c: char| c.is_ascii_digit() || "+-".contains(c));
        if is_number || names == nvars {
            return Err(at(token.line, Cause::Extra { entry: narrow(token.entry) }));
        }
        writeln!(listed, "{}", token.text)?;
        (names, last) = (names + 1, token);
    }
    if names > 0 && names < nvars {
        return Err(at(
            last.line,
            Cause::MissingNames { expected: nvars as u32, found: narrow(names) },
        ));
    }
    let mut ideal = Ideal::new(nvars)?;
    ideal.insert_many(&exps, count)?;
    Ok((ideal, listed.finish()))
}

fn narrow(count: usize) -> u32 {
    count.try_into().unwrap_or(u32::MAX)
}

fn at(line: usize, cause: Cause) -> Error {
    Error::Syntax(SyntaxError { line: narrow(line), cause })
}

impl Token<'_> {
    fn size(self) -> Result<usize> {
        match self.text.parse::<usize>() {
            Err(error) if *error.kind() == IntErrorKind::PosOverflow => Ok(usize::MAX),
            parsed => parsed.map_err(|_| at(self.line, Cause::Header)),
        }
    }

    fn exponent(self, negative: Option<i32>) -> Result<i32> {
        let Self { line, entry, text } = self;
        // The standard parser reports an overflow before it has seen the rest.
        let is_integer = || text.bytes().skip(1).all(|byte| byte.is_ascii_digit());
        match text.parse::<i32>().as_ref().map_err(ParseIntError::kind) {
            Ok(&exponent @ 0..) => Ok(exponent),
            Ok(_) | Err(IntErrorKind::NegOverflow) if is_integer() => {
                negative.ok_or(at(line, Cause::Negative { entry: narrow(entry) }))
            }
            Err(IntErrorKind::PosOverflow) => {
                Err(at(line, Cause::TooLarge { entry: narrow(entry) }))
            }
            _ => Err(at(line, Cause::NotANumber { entry: narrow(entry) })),
        }
    }
}
