//! What is wrong with a 4ti2 matrix, and where.

use std::fmt;

use crate::{MAX_EXPONENT, MAX_VARIABLES};

/// A malformed 4ti2 matrix. It prints as the line and the cause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub(super) line: usize,
    pub(super) cause: Cause,
}

/// Entries are counted from 1 within their line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    Header,
    NulByte,
    TooManyVariables,
    NotANumber { entry: usize },
    Negative { entry: usize },
    TooLarge { entry: usize },
    RowLength { expected: u32, found: usize },
    MissingRows { found: usize },
    ExtraLine,
}

impl SyntaxError {
    /// The line, counted from 1.
    pub fn line(&self) -> usize {
        self.line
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
            Cause::Negative { entry } => write!(f, "entry {entry} is negative"),
            Cause::TooLarge { entry } => write!(f, "entry {entry} is above {MAX_EXPONENT}"),
            Cause::RowLength { expected, found } => {
                write!(f, "expected {expected} exponents, found {found}")
            }
            Cause::MissingRows { found } => {
                write!(f, "the file ends after {found} generators, fewer than its header promises")
            }
            Cause::ExtraLine => f.write_str(
                "more generators than the header promises; only a line with a name for each \
                 variable may follow them",
            ),
        }
    }
}
