//! A script seen as statements made of words, without its comments and strings.
//!
//! That is enough to find its `quit`, and to see which names were made from which. It never decides
//! what a value is: the system does that.

use std::ops::Range;

use hashbrown::{HashMap, HashSet};

use crate::format::system::System;

pub(super) struct ScriptOutline<'a> {
    text: &'a str,
    system: System,
    /// Each is a word, or one other character. The end of a statement is a `;` or a line end.
    tokens: Vec<Range<usize>>,
    /// For each statement, the earlier ones that assigned the names it uses.
    sources: Vec<Vec<usize>>,
    /// The last statement that assigns each name.
    assignments: HashMap<&'a str, usize>,
    /// The statements that are only a name, with that name.
    displays: Vec<(usize, &'a str)>,
}

impl<'a> ScriptOutline<'a> {
    pub fn new(text: &'a str, system: System) -> ScriptOutline<'a> {
        let tokens = tokens(text, system);
        let words: Vec<&str> = tokens.iter().map(|span| &text[span.clone()]).collect();
        let (mut sources, mut assignments, mut displays) = (Vec::new(), HashMap::new(), Vec::new());
        for (index, statement) in statements(&words, system).into_iter().enumerate() {
            if matches!(statement, ["quit" | "exit" | "end", ..]) && !statement.contains(&"=") {
                break;
            }
            sources.push(statement.iter().filter_map(|word| assignments.get(word).copied()).collect());
            assignments.extend(targets(statement).map(|name| (name, index)));
            assignments.insert(if system == System::Macaulay2 { "oo" } else { "_" }, index);
            if let [name] = statement {
                displays.push((index, *name));
            }
        }
        ScriptOutline { text, system, tokens, sources, assignments, displays }
    }

    pub fn text(&self) -> &'a str {
        self.text
    }

    /// The script with `replacement` for each of these commands and any `()` after it.
    pub fn replacing(&self, commands: &[&str], replacement: &str) -> String {
        let spelling = |index: usize| self.tokens.get(index).map(|span| &self.text[span.clone()]);
        let (mut script, mut copied) = (String::new(), 0);
        for (index, span) in self.tokens.iter().enumerate() {
            if commands.contains(&&self.text[span.clone()]) {
                let is_call = spelling(index + 1) == Some("(") && spelling(index + 2) == Some(")");
                script.push_str(&self.text[copied..span.start]);
                script.push_str(replacement);
                // Singular's `$` ends the session without a semicolon.
                if self.system == System::Singular {
                    script.push(';');
                }
                copied = self.tokens[if is_call { index + 2 } else { index }].end;
            }
        }
        script + &self.text[copied..]
    }

    /// Those of `names` whose last value was used, at first or second hand, to make that of another.
    pub fn used<'n>(&self, names: &[&'n str]) -> Vec<&'n str> {
        let statements = names.iter().filter_map(|name| self.assignments.get(*name));
        let mut pending: Vec<usize> = statements.flat_map(|&index| self.sources[index].clone()).collect();
        let mut reached = HashSet::new();
        while let Some(index) = pending.pop() {
            if reached.insert(index) {
                pending.extend(&self.sources[index]);
            }
        }
        let is_used = |name: &&str| self.assignments.get(*name).is_some_and(|index| reached.contains(index));
        names.iter().copied().filter(is_used).collect()
    }

    /// The last of `names` that stands as a statement of its own after all of them are assigned.
    pub fn displayed(&self, names: &[&str]) -> Option<&'a str> {
        let latest = names.iter().filter_map(|name| self.assignments.get(*name)).max();
        let display = self.displays.iter().rfind(|(_, name)| names.contains(name));
        display.filter(|(index, _)| Some(index) > latest).map(|&(_, name)| name)
    }
}

fn is_in_word(c: char, system: System) -> bool {
    match c {
        '_' => system != System::Macaulay2,
        '\'' => system != System::Sage,
        '@' => system == System::Singular,
        _ => c.is_alphanumeric(),
    }
}

fn tokens(text: &str, system: System) -> Vec<Range<usize>> {
    // The opening and the closing of each kind of comment and string, the longer openings first.
    let skipped: &[(&str, &str)] = match system {
        System::Singular => &[("//", "\n"), ("/*", "*/"), ("\"", "\"")],
        System::Macaulay2 => &[("--", "\n"), ("-*", "*-"), ("///", "///"), ("\"", "\"")],
        _ => &[("#", "\n"), ("\"\"\"", "\"\"\""), ("'''", "'''"), ("\"", "\""), ("'", "'")],
    };
    let (mut tokens, mut start) = (Vec::new(), 0);
    while let Some(first) = text[start..].chars().next() {
        let rest = &text[start..];
        if let Some((opening, closing)) = skipped.iter().find(|(opening, _)| rest.starts_with(opening)) {
            start += opening.len() + length_through(&rest[opening.len()..], closing);
            continue;
        }
        let word = rest.find(|c| !is_in_word(c, system)).unwrap_or(rest.len());
        let length = word.max(first.len_utf8());
        if !first.is_whitespace() || system != System::Singular && matches!(first, '\n' | '\r') {
            tokens.push(start..start + length);
        }
        start += length;
    }
    tokens
}

/// The length of `text` through `closing`. A line end is not included, and a backslash escapes a quote.
fn length_through(text: &str, closing: &str) -> usize {
    if closing == "\n" {
        return text.find(['\n', '\r']).unwrap_or(text.len());
    }
    let mut characters = text.char_indices();
    while let Some((at, c)) = characters.next() {
        if text[at..].starts_with(closing) {
            return at + closing.len();
        } else if c == '\\' && closing.starts_with(['"', '\'']) {
            characters.next();
        }
    }
    text.len()
}

/// Splits at the ends of statements that stand outside all brackets, so a loop is one statement.
fn statements<'w, 'a>(words: &'w [&'a str], system: System) -> Vec<&'w [&'a str]> {
    let (mut depth, mut previous) = (0_usize, "");
    let ends_statement = |&word: &&'a str| {
        depth = (depth + usize::from("([{".contains(word))).saturating_sub(")]}".contains(word).into());
        let is_continued = word != ";" && ["=", "+", "-", "*", ",", "\\"].contains(&previous);
        if !word.trim().is_empty() {
            previous = word;
        }
        let ends_block = word == "}" && system == System::Singular;
        depth == 0 && (ends_block || !is_continued && matches!(word, ";" | "\n" | "\r"))
    };
    words.split(ends_statement).filter(|statement| !statement.is_empty()).collect()
}

/// The names that stand before an `=`, a `:=` or a `+=`, with or without an index in square brackets.
fn targets<'w, 'a>(statement: &'w [&'a str]) -> impl Iterator<Item = &'a str> + 'w {
    let is_assigned = |index: &usize| {
        let mut rest = &statement[index + 1..];
        if rest.first() == Some(&"[") {
            rest = rest.iter().position(|&word| word == "]").map_or(&[], |end| &rest[end + 1..]);
        }
        matches!(rest, ["=", ..] | [":" | "+" | "*", "=", ..]) && !matches!(rest, ["=", "=" | ">", ..])
    };
    let is_name = |word: &&str| word.starts_with(|c: char| c.is_alphabetic() || c == '@' || c == '_');
    (0..statement.len()).filter(is_assigned).map(|index| statement[index]).filter(is_name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commands_are_replaced_only_in_code() {
        let script = "\"quit \\\" quit\"; // quit\n/* exit */ int quitter; if (1) { quit; } RETURN(); $";
        let replaced =
            ScriptOutline::new(script, System::Singular).replacing(&["quit", "exit", "RETURN", "$"], "X");
        assert_eq!(replaced, "\"quit \\\" quit\"; // quit\n/* exit */ int quitter; if (1) { X;; } X;; X;");
    }

    #[test]
    fn a_name_is_used_if_its_last_value_leads_to_another() {
        let used = |system, script| ScriptOutline::new(script, system).used(&["I", "J"]);
        assert_eq!(used(System::Singular, "ideal I = x;\nmatrix M = I; ideal J =\n M;"), ["I"]);
        assert_eq!(used(System::Singular, "ideal I; for (i=1;i<3;i++) { I[i] = x; } ideal J = I;"), ["I"]);
        assert_eq!(used(System::Macaulay2, "I = ideal x\nsaturate(I,x)\nJ = oo"), ["I"]);
        assert_eq!(used(System::Sage, "J = ideal(x)\nI = ideal(y)\nI += J"), ["J"]);
        assert!(used(System::Macaulay2, "I = ideal x\nJ = I^2\nI = ideal y -- J").is_empty());
        assert!(used(System::Sage, "I = ideal(x)\nJ = ideal('I')\nJ == I").is_empty());
    }

    #[test]
    fn only_a_name_after_all_assignments_is_displayed() {
        let displayed = |script| ScriptOutline::new(script, System::Singular).displayed(&["I", "J"]);
        assert_eq!(displayed("ideal I = x; ideal J = I; I; quit; J;"), Some("I"));
        assert_eq!(displayed("ideal I = x; I; ideal J = I;"), None);
    }
}
