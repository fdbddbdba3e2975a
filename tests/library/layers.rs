//! Each folder of `src/` uses only those beneath it. Tests within `src/` may use anything.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// The layers from the bottom up.
const LAYERS: [&str; 17] = [
    "base",
    "number",
    "linalg",
    "polynomial",
    "polyhedral",
    "groebner",
    "walk",
    "convert",
    "lattice",
    "symmetry",
    "search",
    "tropical",
    "run",
    "report",
    "format",
    "api",
    "bin",
];

/// A source file without its comments and tests.
struct Source {
    /// The path below `src/`.
    path: String,
    code: String,
}

impl Source {
    fn new(path: &str, text: &str) -> Source {
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
        let lines: Vec<_> = code.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
        Source { path: path.into(), code: lines.join("\n") }
    }

    fn layer(&self) -> &str {
        self.path.split('/').next().unwrap()
    }

    /// The first name of each path that starts at the crate's root, through `crate` or enough `super`s.
    fn root_names(&self) -> Vec<&str> {
        let depth = self.path.matches('/').count() + usize::from(!self.path.ends_with("/mod.rs"));
        let starts = ["crate::".into(), "super::".repeat(depth)];
        let rests = starts.iter().flat_map(|start| {
            self.code.match_indices(start.as_str()).map(|(at, start)| &self.code[at + start.len()..])
        });
        rests.flat_map(first_names).collect()
    }

    /// The types and traits that are defined outside functions.
    fn types(&self) -> impl Iterator<Item = &str> {
        self.code.lines().filter_map(|line| {
            let line = if line.starts_with("pub") { line.split_once(' ')?.1 } else { line };
            ["struct ", "enum ", "trait ", "type "]
                .iter()
                .find_map(|keyword| line.strip_prefix(keyword))
                .map(name)
        })
    }

    /// The types that get methods of their own here.
    fn extended_types(&self) -> impl Iterator<Item = &str> {
        let headers = self
            .code
            .lines()
            .filter(|line| line.starts_with("impl") && line.ends_with('{') && !line.contains(" for "));
        headers.filter_map(|header| {
            let mut depth = 0;
            let end = header.find(|c| {
                depth += i32::from(c == '<') - i32::from(c == '>');
                c == ' ' && depth <= 0
            })?;
            Some(name(&header[end + 1..]))
        })
    }
}

fn name(text: &str) -> &str {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap()
}

/// The first name of a path, or that of each path in a group such as `{a::{b, c}, d}`.
fn first_names(path: &str) -> Vec<&str> {
    if !path.starts_with('{') {
        return vec![name(path)];
    }
    let (mut names, mut depth) = (Vec::new(), 0);
    for (at, c) in path.char_indices() {
        depth += i32::from(c == '{') - i32::from(c == '}');
        match (depth, c) {
            (0, _) => break,
            (1, '{' | ',') => names.push(name(path[at + 1..].trim_start())),
            _ => {}
        }
    }
    names
}

fn src() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("src")
}

fn sources() -> Vec<Source> {
    let (mut waiting, mut sources) = (vec![src()], Vec::new());
    while let Some(path) = waiting.pop() {
        if path.file_stem().is_some_and(|stem| stem == "tests") {
            continue;
        } else if path.is_dir() {
            waiting.extend(fs::read_dir(&path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "rs") && !path.ends_with("src/lib.rs")
        {
            let relative = path.strip_prefix(src()).unwrap().to_str().unwrap().replace('\\', "/");
            sources.push(Source::new(&relative, &fs::read_to_string(&path).unwrap().replace('\r', "")));
        }
    }
    sources
}

/// The imports of `source` that point up. A name that `lib.rs` exports counts for the layer that it is from.
fn upward_imports(source: &Source) -> Vec<&str> {
    let root = fs::read_to_string(src().join("lib.rs")).unwrap();
    let exports: Vec<&str> =
        root.split("pub use ").skip(1).map(|export| export.split(';').next().unwrap()).collect();
    let layer_of = |wanted| {
        let export = exports
            .iter()
            .find(|export| export.split(|c: char| !c.is_alphanumeric()).skip(1).any(|word| word == wanted));
        if LAYERS.contains(&wanted) { wanted } else { export.map_or("", |export| name(export)) }
    };
    let height = |layer| LAYERS.iter().position(|known| *known == layer);
    source
        .root_names()
        .into_iter()
        .filter(|&used| !used.is_empty() && height(layer_of(used)) > height(source.layer()))
        .collect()
}

#[test]
fn the_top_of_src_holds_only_the_layers() {
    for entry in fs::read_dir(src()).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        assert!(name == "lib.rs" || LAYERS.contains(&name.as_str()), "src/{name} is no layer");
    }
}

#[test]
fn no_import_points_up() {
    let sources = sources();
    let library = sources.iter().filter(|source| source.layer() != "bin");
    let faults: Vec<_> = library
        .flat_map(|source| upward_imports(source).into_iter().map(|used| (&source.path, used)))
        .collect();
    assert!(sources.len() > 100 && faults.is_empty(), "{faults:#?}");
}

#[test]
fn an_import_that_points_up_is_noticed_in_each_spelling() {
    for (text, expected) in [
        ("use crate::run::Run;", vec!["run"]),
        (
            "use crate::{\n    Error, Search,\n    number::{Int, vector}, report::fan,\n};",
            vec!["Search", "report"],
        ),
        ("fn f() -> crate::Fan {}", vec!["Fan"]),
        ("use super::super::search::Cone;", vec!["search"]),
        ("use super::flip;\n/// See [`Search`](crate::Search).\nuse crate::{Ideal, groebner};", vec![]),
    ] {
        assert_eq!(upward_imports(&Source::new("walk/path.rs", text)), expected, "{text}");
    }
}

#[test]
fn methods_stand_in_the_layer_of_their_type_or_in_api() {
    let sources = sources();
    let defined: BTreeSet<_> =
        sources.iter().flat_map(|source| source.types().map(|name| (source.layer(), name))).collect();
    let extended = sources.iter().flat_map(|source| source.extended_types().map(move |name| (source, name)));
    let strays = extended
        .filter(|(source, name)| source.layer() != "api" && !defined.contains(&(source.layer(), name)));
    let strays: Vec<_> = strays.map(|(source, name)| (&source.path, name)).collect();
    assert!(defined.contains(&("api", "Search")) && strays.is_empty(), "{strays:#?}");
}

#[test]
fn no_two_types_share_a_name() {
    let (sources, mut places) = (sources(), BTreeMap::<_, BTreeSet<_>>::new());
    for source in &sources {
        for name in source.types() {
            places.entry(name).or_default().insert(&source.path);
        }
    }
    assert!(places.contains_key("Ideal"));
    places.retain(|_, paths| paths.len() > 1);
    assert!(places.is_empty(), "{places:#?}");
}
