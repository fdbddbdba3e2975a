//! How a command ends when it does not succeed: the message and the exit status.

use std::io;

pub use crate::terminal::note;

pub const FAILED: u8 = 1;
pub const STOPPED: u8 = 3;

pub enum Failure {
    /// Status 1: I/O failed, memory ran out, or a check said no.
    Failed(String),
    /// Status 2: wrong usage or input.
    Usage(String),
    /// Status 3: the run was told to stop, and has saved a checkpoint that is further than before.
    Stopped,
    /// Status 0 and no message: whoever read the output has seen enough.
    ClosedPipe,
}

impl Failure {
    /// Prints the message, and returns the exit status.
    pub fn report(self) -> u8 {
        let (status, message) = match self {
            Failure::Failed(message) => (FAILED, message),
            Failure::Usage(message) => (2, message),
            Failure::Stopped => {
                note("stopped with the checkpoint saved; the same command goes on from there");
                return STOPPED;
            }
            Failure::ClosedPipe => return 0,
        };
        note(format_args!("error: {message}"));
        status
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::ClosedPipe,
            io::ErrorKind::OutOfMemory => {
                Failure::Failed(format!("{error}\n  = hint: try fewer threads with -j, or more memory"))
            }
            _ => Failure::Failed(error.to_string()),
        }
    }
}

impl From<grofan::Error> for Failure {
    fn from(error: grofan::Error) -> Failure {
        match error {
            grofan::Error::Io(error) => error.into(),
            grofan::Error::Stopped => Failure::Stopped,
            error => Failure::Usage(error.to_string()),
        }
    }
}
