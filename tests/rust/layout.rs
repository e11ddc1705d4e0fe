//! The files of `src` import each other in one direction only, and its folders call each other so.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use crate::support::source::{Member, SOURCES, Source, Sources};

type Needs = BTreeMap<PathBuf, BTreeSet<PathBuf>>;

fn imported_files(sources: &Sources) -> Needs {
    // A folder passes on the names of its files, so the nearest of those under the import's module is meant.
    let home = |from: &PathBuf, import: &[String]| {
        let (name, modules) = import.split_last()?;
        let own_module =
            if from.ends_with("mod.rs") { from.parent()?.into() } else { from.with_extension("") };
        let module = modules.iter().fold(own_module, |module, step| match &step[..] {
            "crate" => "src".into(),
            "super" => module.parent().unwrap().into(),
            _ => module.join(step),
        });
        let homes = sources.iter().filter(|(path, source)| {
            *path != from
                && path.with_extension("").starts_with(&module)
                && source.definitions.contains(name)
        });
        homes.map(|home| home.0.clone()).min_by_key(|path| path.iter().count())
    };
    let needs = |(path, source): (&PathBuf, &Source)| {
        (path.clone(), source.imports.iter().filter_map(|import| home(path, import)).collect())
    };
    sources.iter().map(needs).collect()
}

/// A name that only one function has is known by itself. Others need a receiver that tells the type.
fn calls(source: &Source, Member { owner, name, .. }: &Member, is_unique: bool) -> bool {
    let is_self = source.members.iter().any(|member| member.owner == *owner)
        && !source.functions.contains(name);
    source.calls.iter().filter(|call| call.1 == *name).any(|(receiver, _)| {
        receiver.ends_with(&owner.to_lowercase())
            || is_self && receiver == "self"
            || is_unique && name.contains('_')
    })
}

/// What each folder of `src/algebra` needs of the others, by imports and by calls of methods.
fn subjects(sources: &Sources) -> Needs {
    let (mut files, mut folders) = (imported_files(sources), Needs::new());
    let is_subject = |path: &Path| path.ancestors().nth(2) == Some(Path::new("src/algebra"));
    let in_subjects = || sources.iter().filter(|entry| is_subject(entry.0));
    for (home, source) in in_subjects() {
        let is_added = |method: &&Member| {
            !method.is_private
                && source.functions.contains(&method.name)
                && !source.definitions.contains(&method.owner)
        };
        for method in source.members.iter().filter(is_added) {
            let homes = sources.values().filter(|other| other.functions.contains(&method.name));
            let is_unique = homes.count() == 1;
            for (path, _) in in_subjects().filter(|entry| calls(entry.1, method, is_unique)) {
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
    let needs = imported_files(&SOURCES);
    assert!(needs.values().map(BTreeSet::len).sum::<usize>() > needs.len());
    assert_eq!(in_circles(needs), Needs::new());
}

#[test]
fn no_subjects_call_each_other_in_a_circle() {
    let mut sources = SOURCES.clone();
    assert_eq!(in_circles(subjects(&sources)), Needs::new());
    // Decompositions call the radical, so this call would close one.
    let power =
        sources.iter_mut().find(|entry| entry.0.ends_with("arithmetic/power.rs")).unwrap().1;
    power.calls.extend(Source::parse("fn f() { self.associated_primes(ideal) }", false).calls);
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
        let name = |folder: &Path| folder.to_str().unwrap().replace('\\', "/");
        *path.ancestors().find_map(|folder| layers.get(&name(folder))).unwrap()
    };
    let imports = imported_files(sources).into_iter();
    let pairs =
        imports.flat_map(|(from, needs)| needs.into_iter().map(move |to| (from.clone(), to)));
    pairs.filter(|(from, to)| row(to) < row(from)).collect()
}

#[test]
fn no_import_points_up_the_table_of_layers() {
    let mut sources = SOURCES.clone();
    assert_eq!(upward_imports(&sources), []);
    let (_, store) = sources.iter_mut().find(|(path, _)| path.ends_with("store/walk.rs")).unwrap();
    store.imports.extend(Source::parse("use crate::solver::pairs::CriticalPairs;", false).imports);
    assert_eq!(upward_imports(&sources).len(), 1);
}

#[test]
fn no_file_imports_through_the_root() {
    for (path, source) in &*SOURCES {
        let through_root =
            source.imports.iter().find(|import| import[0] == "crate" && import.len() == 2);
        assert_eq!(through_root, None, "in {path:?}, import it from the module that defines it");
    }
}

/// The names that `src/lib.rs` exports, and the public methods and fields of those, as `Type::member`.
fn public_names(sources: &Sources) -> BTreeSet<String> {
    let exports = &sources[Path::new("src/lib.rs")].exports;
    let members = sources.values().flat_map(|source| &source.members);
    let public = members.filter(|member| member.is_public && exports.contains(&member.owner));
    public
        .map(|member| format!("{}::{}", member.owner, member.name))
        .chain(exports.clone())
        .collect()
}

/// `tests/api.txt` loses only lines that the changelog explains.
#[test]
fn the_public_names_are_the_listed_ones() {
    let listed: BTreeSet<String> = include_str!("../api.txt").lines().map(String::from).collect();
    let found = public_names(&SOURCES);
    let gone = Vec::from_iter(listed.difference(&found));
    assert!(gone.is_empty(), "programs rely on these, which are gone: {gone:?}");
    let added = Vec::from_iter(found.difference(&listed).map(String::as_str));
    assert!(added.is_empty(), "add these to tests/api.txt:\n{}", added.join("\n"));
}
