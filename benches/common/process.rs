//! Timing whole processes.

use std::fs::{self, File};
use std::io::{Read, Seek};
use std::process::{Command, Stdio};

/// The path of the binary.
pub const GROFAN: &str = env!("CARGO_BIN_EXE_grofan");

/// The wall time of a whole process, and its output, which goes to a file.
pub fn run(command: &mut Command, input: &str) -> (f64, String) {
    let source = tempfile::NamedTempFile::new().unwrap();
    fs::write(&source, input).unwrap();
    let mut sink = tempfile::tempfile().unwrap();
    command.stdin(File::open(&source).unwrap()).stdout(sink.try_clone().unwrap()).stderr(Stdio::null());
    let (status, seconds) = super::timed(|| command.status());
    let status = status.unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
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
