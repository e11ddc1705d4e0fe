//! What is wrong with a 4ti2 matrix, and where.

use std::fmt;

use super::bounds::{MAX_EXPONENT, MAX_VARIABLES};

/// A malformed 4ti2 matrix. It prints as the line and the cause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub(crate) line: u32,
    pub(crate) cause: Cause,
}

/// Entries are counted from 1 within their line. Counts are narrow, since every `Result` has room
/// for this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    Header,
    NulByte,
    TooManyVariables,
    NotANumber { entry: u32 },
    Negative { entry: u32 },
    TooLarge { entry: u32 },
    MissingNames { expected: u32, found: u32 },
    MissingRows { found: u32 },
    Extra { entry: u32 },
}

impl SyntaxError {
    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.line as usize
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: ", self.line)?;
        match self.cause {
            Cause::Header => f.write_str(
                "expected the numbers of generators and of variables, separated by a space",
            ),
            Cause::NulByte => f.write_str(
                "a NUL character; save the file as UTF-8, or as UTF-16 with a byte-order mark",
            ),
            Cause::TooManyVariables => write!(f, "more than {MAX_VARIABLES} variables"),
            Cause::NotANumber { entry } => write!(f, "entry {entry} is not an integer"),
            Cause::Negative { entry } => write!(
                f,
                "entry {entry} is negative; for the initial ideal of a .gro file, call \
                 read_4ti2(file; initial = true) in Julia, mdd_initial_from_4ti2 in C, or \
                 Ideal::initial_from_4ti2 in Rust"
            ),
            Cause::TooLarge { entry } => write!(f, "entry {entry} is above {MAX_EXPONENT}"),
            Cause::MissingNames { expected, found } => {
                write!(f, "expected {expected} variable names, found {found}")
            }
            Cause::MissingRows { found } => {
                write!(f, "the file ends after {found} generators, fewer than its header promises")
            }
            Cause::Extra { entry } => write!(
                f,
                "more generators than the header promises, from entry {entry} on; only a name for \
                 each variable may follow them"
            ),
        }
    }
}
