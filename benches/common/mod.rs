//! What the benchmarks that time whole processes share.

use std::fs::{self, File};
use std::io::{Read, Seek};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

pub const GROFAN: &str = env!("CARGO_BIN_EXE_grofan");

pub fn ideal_path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("benches/ideals/{name}.ideal"))
}

pub fn ideal_text(name: &str) -> String {
    fs::read_to_string(ideal_path(name)).unwrap()
}

/// Whether the command line, whose words select tables by name, asks for `table`.
pub fn is_wanted(table: &str) -> bool {
    let words: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    words.is_empty() || words.iter().any(|word| word == table)
}

pub fn header(columns: &[&str]) {
    println!("\n| {} |\n|---{}|", columns.join(" | "), "|---:".repeat(columns.len() - 1));
}

/// The wall time of a whole process, and its output, which goes to a file.
pub fn run(command: &mut Command, input: &str) -> (f64, String) {
    let source = tempfile::NamedTempFile::new().unwrap();
    fs::write(&source, input).unwrap();
    let mut sink = tempfile::tempfile().unwrap();
    command.stdin(File::open(&source).unwrap()).stdout(sink.try_clone().unwrap()).stderr(Stdio::null());
    let start = Instant::now();
    let status = command.status().unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let seconds = start.elapsed().as_secs_f64();
    assert!(status.success(), "{command:?} failed");
    let mut output = String::new();
    sink.rewind().and_then(|()| sink.read_to_string(&mut output)).unwrap();
    (seconds, output)
}

/// The least time of up to five runs of grofan within three seconds. `check` sees each output.
pub fn best(arguments: &[&str], input: &str, check: impl Fn(&str)) -> f64 {
    let mut times: Vec<f64> = Vec::new();
    while times.len() < 5 && times.iter().sum::<f64>() < 3.0 {
        let (seconds, output) = run(Command::new(GROFAN).args(arguments), input);
        check(&output);
        times.push(seconds);
    }
    times.into_iter().fold(f64::INFINITY, f64::min)
}
