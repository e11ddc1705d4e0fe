//! The files of `src` import each other in one direction only, and its folders call each other so.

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

/// The names of a file's top-level items whose lines start so.
fn definitions<'a>(text: &'a str, start: &str) -> BTreeSet<&'a str> {
    const KINDS: [&str; 8] =
        ["struct", "enum", "trait", "fn", "const", "static", "type", "macro_rules"];
    let items = text
        .lines()
        .filter(|line| line.starts_with(char::is_lowercase) && !line.starts_with("impl"))
        .filter(|line| line.starts_with(start));
    items
        .filter_map(|line| {
            words(line).skip_while(|word| !KINDS.contains(word)).find(|word| !KINDS.contains(word))
        })
        .collect()
}

/// What a file imports for its own use. A `pub use` only passes a name on.
fn imports(text: &str) -> impl Iterator<Item = &str> {
    let statements = text.split("\nuse ").skip(1).map(|rest| rest.split(';').next().unwrap());
    let within_crate = statements.filter(|path| {
        !["std", "hashbrown", "ruint", "libc"].contains(&words(path).next().unwrap())
    });
    within_crate
        .flat_map(|path| path.split([',', '{', '}']))
        .filter(|leaf| !leaf.ends_with("::"))
        .filter_map(|leaf| words(leaf).last())
}

/// The methods in a file's `impl` blocks of types that it does not define, each after its type.
fn added_methods(text: &str) -> Vec<(&str, &str)> {
    let (defined, mut methods) = (definitions(text, ""), Vec::new());
    for block in text.split("\nimpl").skip(1).map(|rest| rest.split("\n}").next().unwrap()) {
        let head = block.lines().next().unwrap();
        let owner = words(head).find(|word| word.len() > 1 && word.starts_with(char::is_uppercase));
        if let Some(owner) =
            owner.filter(|owner| !defined.contains(owner) && !head.contains(" for "))
        {
            let lines = block.lines().filter(|line| line.starts_with("    pub"));
            methods.extend(
                lines.filter_map(|line| Some((owner, words(line.split_once("fn ")?.1).next()?))),
            );
        }
    }
    methods
}

/// A name that only one function has is known by itself. Others need a receiver that tells the type.
fn calls(text: &str, (owner, method): (&str, &str), is_unique: bool) -> bool {
    let code =
        text.lines().map(str::trim).filter(|line| !line.starts_with("//")).collect::<String>();
    let is_called = |receiver: &str| code.contains(&format!("{receiver}.{method}("));
    is_called(&owner.to_lowercase())
        || text.contains(&format!("\nimpl {owner}"))
            && is_called("self")
            && !text.contains(&format!("fn {method}("))
        || is_unique && method.contains('_') && is_called("")
}

type Sources = BTreeMap<PathBuf, String>;
type Needs = BTreeMap<PathBuf, BTreeSet<PathBuf>>;

fn sources() -> Sources {
    let mut sources = BTreeMap::new();
    read_sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &mut sources);
    sources
}

fn imported_files(sources: &Sources) -> Needs {
    // Only a folder's own file has private items that other files can import.
    let start = |path: &Path| if path.ends_with("mod.rs") { "" } else { "pub" };
    let defined: Vec<_> =
        sources.iter().map(|(path, text)| (path, definitions(text, start(path)))).collect();
    // Of several files that define a name, the nearest is meant.
    let home = |from: &PathBuf, name: &str| {
        let homes = defined.iter().filter(|(path, names)| *path != from && names.contains(name));
        homes
            .map(|home| home.0.clone())
            .max_by_key(|path| path.iter().zip(from).take_while(|(a, b)| a == b).count())
    };
    let needs = |(path, text): (&PathBuf, &String)| {
        (path.clone(), imports(text).filter_map(|name| home(path, name)).collect())
    };
    sources.iter().map(needs).collect()
}

/// What each folder of `src/algebra` needs of the others, by imports and by calls of methods.
fn subjects(sources: &Sources) -> Needs {
    let (mut files, mut folders) = (imported_files(sources), Needs::new());
    let is_subject =
        |path: &Path| path.ancestors().nth(2).is_some_and(|entry| entry.ends_with("algebra"));
    for (home, text) in sources.iter().filter(|entry| is_subject(entry.0)) {
        for method in added_methods(text) {
            let is_unique = sources
                .values()
                .filter(|entry| entry.contains(&format!("fn {}(", method.1)))
                .count()
                == 1;
            for (path, _) in sources
                .iter()
                .filter(|entry| is_subject(entry.0) && calls(entry.1, method, is_unique))
            {
                files.get_mut(path).unwrap().insert(home.clone());
            }
        }
    }
    for (path, needs) in files.iter().filter(|entry| is_subject(entry.0)) {
        let others =
            needs.iter().filter(|entry| is_subject(entry) && entry.parent() != path.parent());
        folders
            .entry(path.parent().unwrap().into())
            .or_default()
            .extend(others.map(|entry| entry.parent().unwrap().into()));
    }
    folders
}

/// Those that are in or between circles.
fn in_circles(mut needs: Needs) -> Needs {
    // One that needs none of the rest, or that none of them needs, is in no circle.
    while let Some(free) = needs.iter().find_map(|(path, needed)| {
        let is_needed = needs.values().any(|others| others.contains(path));
        (!is_needed || needed.iter().all(|other| !needs.contains_key(other))).then(|| path.clone())
    }) {
        needs.remove(&free);
    }
    needs
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let needs = imported_files(&sources());
    assert!(needs.values().map(BTreeSet::len).sum::<usize>() > needs.len());
    assert_eq!(in_circles(needs), Needs::new());
}

#[test]
fn no_subjects_call_each_other_in_a_circle() {
    let mut sources = sources();
    assert_eq!(in_circles(subjects(&sources)), Needs::new());
    // Decompositions call the radical, so this call would close one.
    let power =
        sources.iter_mut().find(|entry| entry.0.ends_with("arithmetic/power.rs")).unwrap().1;
    power.push_str("self.associated_primes(ideal)");
    assert_eq!(in_circles(subjects(&sources)).len(), 2);
}

/// The folders of `src` as docs/architecture.md lists them, each with its row in the table.
fn layers() -> BTreeMap<String, usize> {
    let rows =
        include_str!("../../docs/architecture.md").lines().filter(|l| l.starts_with("| `src/"));
    let folders = |(row, line): (usize, &'static str)| {
        let places = line.split('|').nth(1).unwrap().split(',');
        places.map(move |place| (place.trim().trim_matches('`').to_owned(), row))
    };
    rows.enumerate().flat_map(folders).collect()
}

/// The imports of a file from one in a higher row of that table.
fn upward_imports(sources: &Sources) -> Vec<(PathBuf, PathBuf)> {
    let layers = layers();
    let row = |path: &Path| {
        let relative = path.strip_prefix(env!("CARGO_MANIFEST_DIR")).unwrap();
        let name = |folder: &Path| folder.to_str().unwrap().replace('\\', "/");
        *relative.ancestors().find_map(|folder| layers.get(&name(folder))).unwrap()
    };
    let imports = imported_files(sources).into_iter();
    let pairs =
        imports.flat_map(|(from, needs)| needs.into_iter().map(move |to| (from.clone(), to)));
    pairs.filter(|(from, to)| row(to) < row(from)).collect()
}

#[test]
fn no_import_points_up_the_table_of_layers() {
    let mut sources = sources();
    assert_eq!(upward_imports(&sources), []);
    let (_, store) = sources.iter_mut().find(|(path, _)| path.ends_with("store/walk.rs")).unwrap();
    store.push_str("\nuse crate::CriticalPairs;");
    assert_eq!(upward_imports(&sources).len(), 1);
}

/// The names that `src/lib.rs` exports, and the public methods and fields of those, as `Type::member`.
fn public_names(sources: &Sources) -> BTreeSet<String> {
    let (_, root) = sources.iter().find(|(path, _)| path.ends_with("src/lib.rs")).unwrap();
    let exports = root.split("\npub use ").skip(1).map(|rest| rest.split(';').next().unwrap());
    let is_name = |word: &&str| word.starts_with(char::is_uppercase);
    let types: BTreeSet<&str> = exports.flat_map(words).filter(is_name).collect();
    let mut names: BTreeSet<String> = types.iter().map(|&name| name.to_owned()).collect();
    for text in sources.values() {
        let blocks = ["\nimpl", "\npub struct", "\npub enum"].into_iter().flat_map(|start| {
            text.split(start).skip(1).map(move |rest| (start, rest.split("\n}").next().unwrap()))
        });
        for (start, block) in blocks {
            let head = block.lines().next().unwrap();
            let owner = words(head).find(|word| word.len() > 1 && is_name(word));
            let is_public = |owner: &&str| {
                types.contains(owner) && head.ends_with('{') && !head.contains(" for ")
            };
            let Some(owner) = owner.filter(is_public) else { continue };
            let prefix = if start.ends_with("enum") { "    " } else { "    pub " };
            let members = block.lines().filter_map(|line| line.strip_prefix(prefix));
            let members = members.filter(|line| line.starts_with(char::is_alphabetic));
            let name = |line| words(line).find(|word| !["fn", "const"].contains(word)).unwrap();
            names.extend(members.map(|line| format!("{owner}::{}", name(line))));
        }
    }
    names
}

/// `tests/api.txt` only ever gains lines.
#[test]
fn the_public_names_are_the_listed_ones() {
    let listed: BTreeSet<String> = include_str!("../api.txt").lines().map(String::from).collect();
    let found = public_names(&sources());
    let gone = Vec::from_iter(listed.difference(&found));
    assert!(gone.is_empty(), "programs rely on these, which are gone: {gone:?}");
    let added = Vec::from_iter(found.difference(&listed).map(String::as_str));
    assert!(added.is_empty(), "add these to tests/api.txt:\n{}", added.join("\n"));
}
