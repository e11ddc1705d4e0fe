//! The files in `data/`, and the larger corpus that `MDD_CORPUS` may name.

use std::io::Write;
use std::path::{Path, PathBuf};

use super::Monomial;

/// Tells the user even when the harness captures what tests print.
pub fn report(message: &str) {
    std::io::stderr().write_all(format!("{message}\n").as_bytes()).unwrap();
}

/// A path in the corpus. Without one, it reports the skip.
pub fn corpus(path: &str) -> Option<PathBuf> {
    let root = std::env::var_os("MDD_CORPUS").filter(|root| !root.is_empty());
    if root.is_none() {
        report(&format!("SKIPPED: {path} of the corpus, since MDD_CORPUS is unset"));
    }
    Some(Path::new(&root?).join(path))
}

pub fn shipped(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("data").join(path)
}

pub fn files(folder: &Path, part_of_name: &str) -> Vec<PathBuf> {
    let all = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let found = super::sorted(
        all.filter(|path| path.file_name().unwrap().to_str().unwrap().contains(part_of_name)),
    );
    assert!(!found.is_empty(), "no {part_of_name} in {folder:?}");
    found
}

pub fn read(path: &Path) -> String {
    if path.extension().is_none_or(|extension| extension != "xz") {
        return std::fs::read_to_string(path).unwrap();
    }
    let mut text = Vec::new();
    lzma_rs::xz_decompress(&mut &std::fs::read(path).unwrap()[..], &mut text).unwrap();
    String::from_utf8(text).unwrap()
}

pub fn numbers(text: &str) -> Vec<i32> {
    text.split_ascii_whitespace().map_while(|word| word.parse().ok()).collect()
}

/// The variables and the generators of a 4ti2 file, in its order.
pub fn rows(path: &Path) -> (usize, Vec<Monomial>) {
    let all = numbers(&read(path));
    let nvars = all[1] as usize;
    (nvars, all[2..].chunks(nvars).map(<[i32]>::to_vec).collect())
}
