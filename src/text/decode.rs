//! The bytes of a text file as lines, however an editor saved them.

use std::borrow::Cow;

use crate::base::error::{Error, Result};

/// UTF-16 if a byte-order mark says so, else UTF-8. What does not decode becomes U+FFFD, which
/// is harmless in a name and an error in a number.
pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let pairs = bytes.chunks_exact(2);
        let odd_byte = pairs.remainder();
        let chars = char::decode_utf16(pairs.map(|pair| unit([pair[0], pair[1]]))).map(|c| c.ok());
        collect(chars.chain(odd_byte.iter().map(|_| None)))
    };
    match bytes {
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        _ => {
            let bytes = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes);
            std::str::from_utf8(bytes).map(Cow::Borrowed).or_else(|_| {
                collect(bytes.utf8_chunks().flat_map(|chunk| {
                    chunk.valid().chars().map(Some).chain(chunk.invalid().iter().map(|_| None))
                }))
            })
        }
    }
}

fn collect(chars: impl Iterator<Item = Option<char>>) -> Result<Cow<'static, str>> {
    let mut text = String::new();
    for decoded in chars {
        text.try_reserve(4).map_err(|_| Error::OutOfMemory)?;
        text.push(decoded.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    Ok(text.into())
}

/// The lines that are not blank, with their numbers from 1. LF, CRLF and CR each end a line.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    // DOS editors end a file with Ctrl-Z.
    let text = text.strip_suffix('\u{1A}').unwrap_or(text);
    let all = text.split('\n').flat_map(|line| line.trim_end_matches('\r').split('\r'));
    (1..).zip(all).filter(|(_, line)| !line.trim().is_empty())
}
