//! The library's errors as the exceptions of `grofan.errors`.

use std::any::Any;
use std::io::ErrorKind;

use grofan::Error;
use pyo3::{PyErr, import_exception};

import_exception!(grofan.errors, CheckpointError);
import_exception!(grofan.errors, InputError);
import_exception!(grofan.errors, InternalError);
import_exception!(grofan.errors, OrderError);
import_exception!(grofan.errors, ParseError);
import_exception!(grofan.errors, RingError);

/// The exception with the message that the command line would print.
pub fn exception(error: Error) -> PyErr {
    let message = error.to_string();
    match error {
        Error::Syntax(error) => ParseError::new_err((message, error.line(), error.column())),
        Error::Ring(_) => RingError::new_err(message),
        Error::Order(_) => OrderError::new_err(message),
        Error::Checkpoint(_) => CheckpointError::new_err(message),
        Error::Io(error) if error.kind() == ErrorKind::WouldBlock => CheckpointError::new_err(format!(
            "{message}\n  = hint: it may be a generator from bases() that is still open, also in the last traceback: close it"
        )),
        Error::Io(error) => error.into(),
        _ => InputError::new_err(message),
    }
}

/// The exception for a panic, which is always a fault of grofan's own.
pub fn bug(payload: &(dyn Any + Send)) -> PyErr {
    let text = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref().copied());
    InternalError::new_err(format!("grofan has failed: {}", text.unwrap_or("the cause is unknown")))
}
