//! Running the binary. Each test crate declares this module `pub`, since it uses only a part.

use std::process::{Command, Stdio};

/// The path of the binary.
pub const GROFAN: &str = env!("CARGO_BIN_EXE_grofan");

/// Lets the programs that a test starts be ended by Ctrl-C or a hang-up.
///
/// A background job ignores those signals, and passes that on. A handler is not passed on.
pub fn stop_ignoring_signals() {
    #[cfg(unix)]
    {
        use signal_hook::{consts, flag};
        static ONCE: std::sync::Once = std::sync::Once::new();
        ONCE.call_once(|| {
            for signal in [consts::SIGINT, consts::SIGHUP] {
                flag::register_conditional_default(signal, std::sync::Arc::new(true.into())).unwrap();
            }
        });
    }
}

/// The binary with these arguments, in the package's root and with nothing on standard input.
pub fn command(arguments: &[&str]) -> Command {
    stop_ignoring_signals();
    let mut command = Command::new(GROFAN);
    command.args(arguments).current_dir(env!("CARGO_MANIFEST_DIR")).stdin(Stdio::null());
    command
}

/// `grofan WORDS --ideal IDEAL`.
pub fn on_ideal(words: &str, ideal: &str) -> Command {
    let mut command = command(&Vec::from_iter(words.split_whitespace()));
    command.args(["--ideal", ideal]);
    command
}

/// The exit status, standard output and standard error of any program.
pub fn outcome(command: &mut Command) -> (i32, String, String) {
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

/// The standard output of a program that must succeed.
#[track_caller]
pub fn success(command: &mut Command) -> String {
    let (status, output, message) = outcome(command);
    assert_eq!(status, 0, "{command:?}: {message}");
    output
}
