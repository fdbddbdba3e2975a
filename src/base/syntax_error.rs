//! An error that points into a text.

use std::fmt;
use std::ops::Range;

/// What is wrong with a text, and where.
///
/// It displays as the cause, the place, the line with a caret under the fault, and the hint.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub(crate) name: Option<String>,
    pub(crate) line: usize,
    pub(crate) column: usize,
    pub(crate) cause: String,
    pub(crate) hint: Option<String>,
    pub(crate) excerpt: String,
    pub(crate) carets: Range<usize>,
}

impl SyntaxError {
    /// The line of the fault, counted from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The column of the fault in characters, counted from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// What is wrong, in one line.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// What may put it right.
    pub fn hint(&self) -> Option<&str> {
        self.hint.as_deref()
    }
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let SyntaxError { line, column, excerpt, carets, .. } = self;
        let margin = " ".repeat(line.to_string().len());
        writeln!(f, "{}", self.cause)?;
        match &self.name {
            Some(name) => writeln!(f, "{margin}--> {name}, line {line}, column {column}")?,
            None => writeln!(f, "{margin}--> line {line}, column {column}")?,
        }
        writeln!(f, "{line} | {excerpt}")?;
        write!(f, "{margin} | {}{}", " ".repeat(carets.start), "^".repeat(carets.len()))?;
        self.hint.iter().try_for_each(|hint| write!(f, "\n{margin} = hint: {hint}"))
    }
}

impl std::error::Error for SyntaxError {}
