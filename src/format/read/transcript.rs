//! Text copied from an interactive session, with its prompts and its answers.

use super::fault::is_line_end;

/// The text with prompts and answers blanked, byte for byte, if its first line has a prompt.
pub(super) fn statements(text: &str) -> Option<String> {
    prompt(text.trim_start())?;
    let mut kept = String::with_capacity(text.len());
    // Julia and Macaulay2 indent the further lines of a statement to the width of the prompt.
    let mut indent = None;
    for line in text.split_inclusive(is_line_end) {
        let body = line.trim_end_matches(is_line_end);
        let margin = body.len() - body.trim_start().len();
        let blanked = if let Some(width) = prompt(&body[margin..]) {
            indent = body[margin..].starts_with(['j', 'i']).then_some(margin + width);
            margin + width
        } else if indent.is_some_and(|indent| margin >= indent) || line == "\n" && kept.ends_with('\r') {
            0
        } else {
            indent = None;
            body.len()
        };
        kept.extend(std::iter::repeat_n(' ', blanked));
        kept.push_str(&line[blanked..]);
    }
    Some(kept)
}

/// The length of the prompt that `line` opens with.
fn prompt(line: &str) -> Option<usize> {
    let fixed =
        ["sage:", "....:", "... ", "julia>", "> ", ". "].iter().find(|prompt| line.starts_with(**prompt));
    fixed.map(|prompt| prompt.len()).or_else(|| {
        let digits = line.strip_prefix('i')?.bytes().take_while(u8::is_ascii_digit).count();
        (digits > 0 && line[1 + digits..].starts_with(" : ")).then_some(digits + 3)
    })
}
