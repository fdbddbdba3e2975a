//! Helpers that build long files line by line.

use std::io;

/// Appends `items` with `separator` between them.
pub(super) fn join<T>(
    text: &mut String,
    items: impl IntoIterator<Item = T>,
    separator: &str,
    mut write: impl FnMut(T, &mut String),
) {
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            text.push_str(separator);
        }
        write(item, text);
    }
}

pub(super) fn write_number(number: &u32, text: &mut String) {
    text.push_str(itoa::Buffer::new().format(*number));
}

/// Writes what `line` appends for each of `items` and its index.
pub(super) fn write_lines<T>(
    out: &mut dyn io::Write,
    items: impl IntoIterator<Item = T>,
    mut line: impl FnMut(usize, T, &mut String),
) -> io::Result<()> {
    let mut text = String::new();
    for (index, item) in items.into_iter().enumerate() {
        line(index, item, &mut text);
        if text.len() >= 1 << 16 {
            out.write_all(text.as_bytes())?;
            text.clear();
        }
    }
    out.write_all(text.as_bytes())
}
