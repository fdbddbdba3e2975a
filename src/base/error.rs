//! The library's one error type.

/// Why an operation was refused or failed.
///
/// The message of each variant names the cause and is fit to show to a user.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The field or the variables do not make a polynomial ring, or a polynomial is not in it.
    #[error("{0}")]
    Ring(String),
    /// A term order is misspelt, does not fit the ring, or is no term order.
    #[error("{0}")]
    Order(String),
    /// A text is wrong, unclear or past a limit.
    #[error(transparent)]
    Syntax(Box<crate::SyntaxError>),
    /// The request does not apply to this input.
    #[error("{0}")]
    Invalid(String),
    /// A checkpoint is damaged, or belongs to another search or a newer release. It is left as it was.
    #[error("{0}")]
    Checkpoint(String),
    /// [`Monitor::stop`](crate::Monitor::stop) ended the search, which has saved its checkpoint if it
    /// has one.
    #[error("the search was stopped")]
    Stopped,
    /// Reading or writing failed.
    #[error(transparent)]
    Io(#[from] std::io::Error),
}

/// A result whose error is [`Error`].
pub type Result<T> = std::result::Result<T, Error>;
