//! The bytes of a text file as lines, however an editor saved them.

use crate::base::error::{Error, Result};

/// UTF-16 if a byte-order mark says so, else UTF-8. What does not decode becomes U+FFFD, which
/// is harmless in a name and an error in a number.
pub(super) fn decode(bytes: &[u8]) -> Result<String> {
    let mut decoder = encoding_rs::UTF_8.new_decoder();
    let mut text = String::new();
    let room = decoder.max_utf8_buffer_length(bytes.len()).ok_or(Error::CountOverflow)?;
    text.try_reserve_exact(room).map_err(|_| Error::OutOfMemory)?;
    // With that much room, it reads all the bytes.
    let _ = decoder.decode_to_string(bytes, &mut text, true);
    Ok(text)
}

/// The lines that are not blank, with their numbers from 1. LF, CRLF and CR each end a line.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    // DOS editors end a file with Ctrl-Z.
    let text = text.strip_suffix('\u{1A}').unwrap_or(text);
    let all = text.split('\n').flat_map(|line| line.trim_end_matches('\r').split('\r'));
    (1..).zip(all).filter(|(_, line)| !line.trim().is_empty())
}
