//! Reading input: what each text means, and why the others are refused.

#[path = "../common/mod.rs"]
pub mod common;

mod choice;
mod command;
mod encodings;
mod headers;
mod julia;
mod lattices;
mod lists;
mod outputs;
mod plain;
mod properties;
mod random_scripts;
mod scripts;
mod values;

use std::fs;
use std::path::{Path, PathBuf};

use grofan::{Error, Reader, SyntaxError};

/// The ideal of every file in `samples/`.
const SAMPLE: &str = "Q[x,y,z]{x^2*y-1/2*z,y^2-3*x*z+1,z^2-x}";

fn samples() -> Vec<(PathBuf, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/input/samples");
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    assert!(paths.len() > 10);
    paths.into_iter().map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

/// The ideal as it prints, on one line, or the error.
fn shown(reader: &Reader, bytes: impl AsRef<[u8]>) -> String {
    match reader.ideal(bytes.as_ref()) {
        Ok(input) => input.ideal().to_string().replace('\n', ""),
        Err(error) => format!("error: {error}"),
    }
}

#[track_caller]
fn assert_reads(cases: &[(&str, &str)]) {
    let found = cases.iter().map(|(text, expected)| (text, expected, shown(&Reader::new(), text)));
    let wrong: Vec<_> = found.filter(|(_, expected, found)| found != *expected).collect();
    let report =
        wrong.iter().map(|(text, expected, found)| format!("{text}\n  is not {expected}\n  but {found}\n"));
    assert!(wrong.is_empty(), "\n{}", report.collect::<String>());
}

/// Each text is refused, with a cause or a hint that holds the given words.
#[track_caller]
fn assert_refuses(cases: &[(&str, &str)]) {
    let says = |text: &str, words: &str| match Reader::new().ideal(text.as_bytes()) {
        Err(Error::Syntax(error)) => {
            error.cause().contains(words) || error.hint().unwrap_or("").contains(words)
        }
        _ => false,
    };
    let wrong: Vec<_> = cases.iter().filter(|(text, words)| !says(text, words)).collect();
    let report = wrong.iter().map(|(text, words)| {
        format!("{text:.200}\n  is not refused with {words:?}\n  but {:.400}\n", shown(&Reader::new(), text))
    });
    assert!(wrong.is_empty(), "\n{}", report.collect::<String>());
}

#[track_caller]
fn syntax_error<T: std::fmt::Debug>(result: grofan::Result<T>) -> SyntaxError {
    match result {
        Err(Error::Syntax(error)) => *error,
        other => panic!("expected a syntax error, found {other:?}"),
    }
}

fn notes(text: &str) -> String {
    Reader::new().ideal(text.as_bytes()).unwrap().notes().join("\n")
}
