//! Errors that point into the text.
//!
//! The parsers pass a [`Fault`], which knows only byte offsets and is cheap to drop. It becomes a
//! [`SyntaxError`], with its line and column, once, on the way out.

use std::ops::Range;

use crate::SyntaxError;

/// Characters shown on each side of the fault in a long line.
const CONTEXT: usize = 48;

pub(crate) type Parsed<T> = Result<T, Fault>;

#[derive(Clone, Debug)]
pub(crate) struct Fault(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    span: Range<usize>,
    cause: String,
    hint: Option<String>,
    /// Whether the parser met a word or a sign that it does not know, which a script's system may know.
    is_unrecognised: bool,
}

impl Fault {
    #[cold]
    pub(super) fn new(span: Range<usize>, cause: impl Into<String>) -> Fault {
        Fault(Box::new(Details { span, cause: cause.into(), hint: None, is_unrecognised: false }))
    }

    /// Adds a hint, after any that it has.
    pub(super) fn hint(mut self, hint: impl Into<String>) -> Fault {
        let earlier = self.0.hint.take().map(|earlier| earlier + "; ");
        self.0.hint = Some(earlier.unwrap_or_default() + &hint.into());
        self
    }

    pub(super) fn unrecognised(mut self) -> Fault {
        self.0.is_unrecognised = true;
        self
    }

    pub(super) fn is_unrecognised(&self) -> bool {
        self.0.is_unrecognised
    }

    pub(super) fn start(&self) -> usize {
        self.0.span.start
    }

    pub(super) fn locate(self, text: &str, name: Option<&str>) -> SyntaxError {
        let Details { span, cause, hint, .. } = *self.0;
        // A transcript is parsed with its answers blanked, so an offset may fall inside a character.
        let start = (0..=span.start).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0);
        let (before, after) = text.split_at(start);
        let line = 1 + before.matches(is_line_end).count() - before.matches("\r\n").count();
        let before = before.rsplit(is_line_end).next().unwrap_or_default();
        let after = after.split(is_line_end).next().unwrap_or_default();
        let column = 1 + before.chars().count();

        let hidden = (column - 1).saturating_sub(CONTEXT);
        let mut excerpt = String::from(if hidden > 0 { "..." } else { "" });
        excerpt.extend(before.chars().skip(hidden).map(printable));
        let indent = excerpt.chars().count();
        excerpt.extend(after.chars().take(CONTEXT).map(printable));
        if after.chars().nth(CONTEXT).is_some() {
            excerpt.push_str("...");
        }
        let width = after.char_indices().take(CONTEXT).take_while(|&(at, _)| at < span.len()).count();
        let carets = indent..indent + width.max(1);
        SyntaxError { name: name.map(String::from), line, column, cause, hint, excerpt, carets }
    }
}

pub(super) fn is_line_end(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// Control characters would move the caret or drive the terminal.
fn printable(c: char) -> char {
    if c.is_control() { ' ' } else { c }
}

/// The start of `text` in backquotes, short enough for a message.
pub(super) fn quoted(text: &str) -> String {
    let shown: String = text.chars().take_while(|&c| !is_line_end(c)).take(CONTEXT).map(printable).collect();
    let clipped = shown.chars().count() < text.chars().count();
    format!("`{}{}`", shown.trim_end(), if clipped { "..." } else { "" })
}
