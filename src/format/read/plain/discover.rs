//! The variables of a list that declares no ring.
//!
//! A word such as `x2` or `ab` can be a name or a short monomial. The list as a whole decides:
//!
//! | the list has | a word is |
//! |---|---|
//! | a `*` | a name |
//! | `x0`, `x1` or `x2^3`, which no exponent explains | letters, each with its index |
//! | a product of letters, as in `ab` or `a4dc` | letters, each with its exponent |
//! | none of these, but `x2` | unclear, which is an error |

use std::ops::Range;

use hashbrown::{HashMap, HashSet};

use super::label::Label;
use crate::format::read::fault::{Fault, Parsed, quoted};
use crate::format::read::lexer::Lexer;
use crate::format::read::limits;
use crate::format::read::name::{self, Integers, Name};
use crate::format::read::number::power_of_ten;
use crate::format::read::token::{Gap, Kind, is_greek};

const FUNCTIONS: [&str; 13] =
    ["sin", "cos", "tan", "exp", "log", "ln", "sqrt", "abs", "det", "diff", "minors", "radical", "saturate"];

pub(super) struct DiscoveredVariables {
    /// The names in natural order, in which `x2` comes before `x10`.
    pub names: Vec<String>,
    /// A reading that the user may not expect, to be added to the note.
    pub remark: String,
}

/// How a word is used.
struct Usage {
    first: Range<usize>,
    /// Whether a `^` follows it somewhere.
    raised: bool,
    /// Whether it follows a number or another factor without a space somewhere.
    glued: bool,
}

#[derive(Default)]
struct WordUsages {
    words: HashMap<String, Usage>,
    labels: Vec<(String, Range<usize>)>,
    /// The `e5` of `2e5`, which may be no variable.
    power_of_ten: Option<Range<usize>>,
    star: bool,
    /// Whether a `*` follows something other than a coefficient.
    star_between_variables: bool,
}

/// Finds the variables of a list. `degree` is the length of the permutations after the list, which settles `a*f2` as a·f².
pub(super) fn variables(lexer: Lexer, degree: Option<usize>) -> Parsed<DiscoveredVariables> {
    let usages = WordUsages::take(lexer)?;
    let mut words: Vec<(&str, &Usage)> =
        usages.words.iter().map(|(word, usage)| (word.as_str(), usage)).collect();
    words.sort_unstable_by_key(|(_, usage)| usage.first.start);
    let mut remark = String::new();
    let settled = degree.filter(|&degree| degree != words.len());
    let settled = settled.and_then(|degree| letters(&words, true).ok().filter(|names| names.len() == degree));
    let names: HashSet<&str> = if let Some(names) = settled {
        names
    } else if usages.star {
        if let Some((word, usage)) = words.iter().find(|(word, _)| usages.looks_short(word)) {
            if usage.glued || !usages.star_between_variables && !word.ends_with(|c: char| c.is_ascii_digit())
            {
                return Err(unclear(word, usage));
            }
            remark = format!(", where {} is one variable", quoted(word));
        }
        words.iter().map(|&(word, _)| word).collect()
    } else {
        letters(&words, false)?
    };

    if let Some((label, span)) = usages.labels.iter().find(|(label, _)| names.contains(label.as_str())) {
        let cause = format!("it is unclear whether {} is a variable or names a polynomial", quoted(label));
        return Err(Fault::new(span.clone(), cause)
            .hint("give the variables by --vars, or write the polynomials out"));
    }
    if let Some(span) =
        usages.power_of_ten.filter(|span| !names.contains(&lexer.text[span.start..=span.start]))
    {
        let fault = Fault::new(span, "it is unclear whether this is a power of ten or a variable");
        return Err(fault.hint("give the variables by --vars"));
    }
    if names.is_empty() {
        let fault = Fault::new(lexer.token.span(), "there is no variable, and no ring is declared");
        return Err(fault.hint("give the variables by --vars; a matrix needs --toric or --lattice"));
    }
    Ok(DiscoveredVariables { names: in_natural_order(names), remark })
}

/// The names, with `x2` before `x10`.
pub(in crate::format::read) fn in_natural_order(names: HashSet<&str>) -> Vec<String> {
    let mut names: Vec<String> = names.into_iter().map(String::from).collect();
    names.sort_by_cached_key(|name| natural_key(name));
    names
}

impl WordUsages {
    fn take(mut lexer: Lexer) -> Parsed<WordUsages> {
        let mut usages = WordUsages::default();
        let mut previous = Kind::Symbol(',');
        let mut coefficient_only = true;
        while !lexer.at_end() {
            let token = lexer.token;
            let opens_item =
                token.gap == Gap::Line || matches!(previous, Kind::Symbol(',' | ';' | '{' | '(' | '[' | '<'));
            if opens_item && let Some(label) = Label::read(lexer) {
                usages.labels.extend((!label.certain).then(|| (label.name, token.span())));
                lexer = label.after;
            } else if token.kind == Kind::Word {
                usages.word(&mut lexer, previous)?;
                coefficient_only = false;
            } else {
                let number = lexer.spelling();
                lexer.advance();
                usages.star |= token.is('*');
                usages.star_between_variables |= token.is('*') && !coefficient_only;
                coefficient_only |= token.is_any("+-,=") || lexer.token.gap == Gap::Line;
                let mut ahead = lexer;
                if token.kind == Kind::Number
                    && previous != Kind::Symbol('^')
                    && power_of_ten(&mut ahead).is_some()
                {
                    if !number.contains('.') && number != "1" {
                        usages.power_of_ten.get_or_insert(lexer.token.span());
                    }
                    lexer = ahead;
                }
            }
            previous = token.kind;
        }
        Ok(usages)
    }

    fn word(&mut self, lexer: &mut Lexer, previous: Kind) -> Parsed<()> {
        let (spelling, gap) = (lexer.spelling(), lexer.token.gap);
        let name = Name::read(lexer, &Integers::new())?;
        let word = name.single()?;
        if spelling.starts_with('\\') && spelling.ends_with("frac") {
            return Ok(());
        } else if FUNCTIONS.contains(&&*name.stem) && (lexer.token.is('(') || !name.indices.is_empty()) {
            let cause = format!("cannot evaluate {}: only polynomials are read", quoted(&name.stem));
            return Err(Fault::new(name.span.clone(), cause));
        }
        let spelt_out =
            |word: &str| word.chars().filter(|c| c.is_alphabetic()).count() >= 3 && !is_greek(word);
        if previous == Kind::Word && gap == Gap::Space && spelt_out(&word) {
            let fault = Fault::new(
                name.span.clone(),
                format!("it is unclear whether {} is text or a factor", quoted(&word)),
            );
            return Err(fault.hint("start a comment with `#`, or give the variables by --vars"));
        }
        let usage = self.words.entry_ref(&*word).or_insert_with(|| Usage {
            first: name.span.clone(),
            raised: false,
            glued: false,
        });
        usage.raised |= lexer.token.is('^') || lexer.token.kind == Kind::Superscript;
        usage.glued |= gap == Gap::None && matches!(previous, Kind::Number | Kind::Superscript);
        // Without a `*`, the words may be short monomials, of which there can be more than variables.
        if self.star && self.words.len() > limits::VARIABLES {
            return Err(name::too_many(name.span.clone()));
        }
        Ok(())
    }

    /// Whether `word` could be a product or a power of other words of the list.
    fn looks_short(&self, word: &str) -> bool {
        let parts: Vec<&str> = pieces(word).collect();
        let exponents = parts.iter().all(|part| !is_index(part));
        let known = parts
            .iter()
            .filter(|part| self.words.contains_key(if exponents { letter(part) } else { **part }))
            .count();
        let compound =
            parts.len() > 1 && !is_greek(word) || exponents && letter(word) != word && parts.len() == 1;
        compound && (known == parts.len() || parts.len() > 1 && known > 0 && self.words[word].glued)
    }
}

/// The variables of a list of short monomials. With `short`, it is known to be one.
fn letters<'a>(words: &[(&'a str, &Usage)], short: bool) -> Parsed<HashSet<&'a str>> {
    let has_digits = |piece: &str| letter(piece) != piece;
    let indexed = words.iter().any(|(word, usage)| {
        pieces(word).any(is_index) || usage.raised && pieces(word).last().is_some_and(has_digits)
    });
    let short = short || words.iter().any(|(word, _)| pieces(word).nth(1).is_some());
    let numbered = words.iter().find(|(word, _)| pieces(word).any(has_digits));
    if let Some((word, usage)) = numbered.filter(|_| !indexed && !short) {
        return Err(unclear(word, usage));
    }
    let all = words.iter().flat_map(|(word, _)| pieces(word));
    let names: HashSet<&str> = all.map(|piece| if indexed { piece } else { letter(piece) }).collect();
    // With both `x` and `x2` as names, `x2` might still be a square.
    let ambiguous = |word: &str| {
        pieces(word).any(|piece| has_digits(piece) && !is_index(piece) && names.contains(letter(piece)))
    };
    match words.iter().find(|(word, _)| indexed && ambiguous(word)) {
        Some((word, usage)) => Err(unclear(word, usage)),
        None => Ok(names),
    }
}

/// Each letter of `word` with the digits or the subscript after it. `alpha` counts as one letter.
fn pieces(mut word: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let mut previous = word.chars().next()?;
        let start = previous.len_utf8().max(greek_prefix(word));
        let begins_piece = |c: char| std::mem::replace(&mut previous, c) != '_' && c.is_alphabetic();
        let piece;
        (piece, word) = word.split_at(word[start..].find(begins_piece).map_or(word.len(), |at| start + at));
        Some(piece)
    })
}

/// The length of the Greek letter that `word` spells before any index. `mu` and `eta` are too
/// likely to be products.
fn greek_prefix(word: &str) -> usize {
    let length = word.bytes().take(12).take_while(u8::is_ascii_alphabetic).count();
    if length >= 4 && is_greek(&word[..length]) { length } else { 0 }
}

/// A piece without the digits that may be its exponent.
fn letter(piece: &str) -> &str {
    if piece.contains('_') { piece } else { piece.trim_end_matches(|c: char| c.is_ascii_digit()) }
}

/// Whether the digits of a piece are some that nobody writes as an exponent.
fn is_index(piece: &str) -> bool {
    let digits = &piece[letter(piece).len()..];
    digits == "1" || digits.starts_with('0')
}

fn unclear(word: &str, usage: &Usage) -> Fault {
    let cause = format!("it is unclear whether {} is one variable, or a product or a power", quoted(word));
    Fault::new(usage.first.clone(), cause)
        .hint("give the variables by --vars, or declare a ring such as `Q[x,y]`")
}

/// Numbers compare by value, and small letters come before capitals, as in gfan.
fn natural_key(name: &str) -> (bool, Vec<(usize, String)>, String) {
    let key = |run: &str| match run.starts_with(|c: char| c.is_ascii_digit()) {
        true => (run.trim_start_matches('0').len(), run.trim_start_matches('0').to_owned()),
        false => (0, run.to_owned()),
    };
    (name.starts_with(char::is_uppercase), name::runs(name).map(key).collect(), name.to_owned())
}
