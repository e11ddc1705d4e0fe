//! The files of `src` import each other in one direction only.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

fn read_sources(folder: &Path, sources: &mut BTreeMap<PathBuf, String>) {
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            read_sources(&path, sources);
        } else {
            sources.insert(path.clone(), std::fs::read_to_string(path).unwrap());
        }
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// The names of a file's top-level items.
fn definitions(text: &str) -> BTreeSet<&str> {
    const KINDS: [&str; 8] =
        ["struct", "enum", "trait", "fn", "const", "static", "type", "macro_rules"];
    let items = text
        .lines()
        .filter(|line| line.starts_with(char::is_lowercase) && !line.starts_with("impl"));
    items
        .filter_map(|line| {
            words(line).skip_while(|word| !KINDS.contains(word)).find(|word| !KINDS.contains(word))
        })
        .collect()
}

/// What a file imports for its own use. A `pub use` only passes a name on.
fn imports(text: &str) -> impl Iterator<Item = &str> {
    let statements = text.split("\nuse ").skip(1).map(|rest| rest.split(';').next().unwrap());
    let own = statements.filter(|path| {
        !["std", "hashbrown", "ruint", "libc"].contains(&words(path).next().unwrap())
    });
    own.flat_map(|path| path.split([',', '{', '}']))
        .filter(|leaf| !leaf.ends_with("::"))
        .filter_map(|leaf| words(leaf).last())
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let mut sources = BTreeMap::new();
    read_sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &mut sources);
    let defined: Vec<_> = sources.iter().map(|(path, text)| (path, definitions(text))).collect();
    // Of several files that define a name, the nearest is meant.
    let home = |from: &PathBuf, name: &str| {
        let homes = defined.iter().filter(|(path, names)| *path != from && names.contains(name));
        homes
            .map(|home| home.0)
            .max_by_key(|path| path.iter().zip(from).take_while(|(a, b)| a == b).count())
    };
    let mut needs: BTreeMap<_, Vec<_>> = sources
        .iter()
        .map(|(path, text)| (path, imports(text).filter_map(|name| home(path, name)).collect()))
        .collect();
    assert!(needs.values().map(Vec::len).sum::<usize>() > sources.len());
    // A file that imports none of the rest, or that none of them imports, is in no circle.
    while let Some(free) = needs.iter().find_map(|(&path, own)| {
        let is_imported = needs.values().any(|others| others.contains(&path));
        (!is_imported || own.iter().all(|other| !needs.contains_key(other))).then_some(path)
    }) {
        needs.remove(free);
    }
    assert!(needs.is_empty(), "these files are in or between circles: {:#?}", needs.keys());
}
