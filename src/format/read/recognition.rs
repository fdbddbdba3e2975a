//! Which system a text was written for. The first declaration of a ring tells, or else the way that
//! it loads a library, or else the extension of its name.

use super::fault::{Fault, Parsed};
use super::lexer::Lexer;
use super::plain;
use super::ring::Declaration;
use super::token::{Dialect, Gap, Kind, is_greek};

pub(super) fn recognise(text: &str, extension: Option<&str>) -> Dialect {
    let lexer = Lexer::new(text, Dialect::Plain);
    let mut ahead = lexer;
    let is_gfan = matches!(Declaration::read(&mut ahead), Ok(Some(_))) && ahead.token.closer().is_some();
    let may_be_script = ["=", "ideal", "minors", "gfan"].iter().any(|part| text.contains(part));
    if is_gfan || !may_be_script || plain::is_phcpack(lexer) {
        return Dialect::Plain;
    }
    let by_extension = || extension.and_then(by_extension).filter(|_| calls_function(lexer));
    by_ring(lexer).or_else(|| by_import(text)).or_else(by_extension).unwrap_or(Dialect::Plain)
}

/// The system that is to run a text. As the user has said that it is a program, its name counts first.
pub(super) fn recognise_program(text: &str, extension: Option<&str>) -> Dialect {
    extension.and_then(by_extension).or_else(|| by_import(text)).unwrap_or_else(|| recognise(text, None))
}

/// Refuses a script for a system whose language is not read.
pub(super) fn refuse_other_system(text: &str) -> Parsed<()> {
    const MARKS: [(&str, &str); 6] = [
        (":= PolynomialRing(", "Magma"),
        (":=PolynomialRing(", "Magma"),
        ("::=", "CoCoA"),
        ("with(Groebner)", "Maple"),
        ("with(PolynomialIdeals)", "Maple"),
        ("GroebnerBasis[", "Mathematica"),
    ];
    let is_code = |at: usize| Lexer::new(text, Dialect::Plain).tokens().any(|token| token.start == at);
    match MARKS
        .iter()
        .find_map(|(mark, system)| Some((text.find(mark).filter(|&at| is_code(at))?, mark, system)))
    {
        Some((at, mark, system)) => Err(Fault::new(
            at..at + mark.len(),
            format!("this is a script for {system}, which is not read or run"),
        )
        .hint("give the list of generators alone, after a ring such as `Q[x,y]`")),
        None => Ok(()),
    }
}

fn by_ring(mut lexer: Lexer) -> Option<Dialect> {
    let text = lexer.text;
    let (has_semicolon, has_dashes) = (text.contains(';'), text.contains("--") || text.contains("-*"));
    // Julia's rings come with their variables, as in `R, (x, y) = …`.
    let (mut assigned, mut to_tuple) = (false, false);
    let (mut after_ring, mut after_macaulay2_ring) = (false, false);
    let mut previous = "";
    while !lexer.at_end() {
        let word = lexer.spelling();
        // Macaulay2's comments may hold any words.
        let rest = &text[lexer.token.start..];
        if rest.starts_with("--") && lexer.token.gap != Gap::None {
            lexer.skip_line();
            continue;
        } else if rest.starts_with("-*") {
            lexer = Lexer::within(text, lexer.token.start + rest.find("*-")? + 2..text.len(), Dialect::Plain);
            continue;
        }
        let token = lexer.advance();
        let next = lexer.token;
        if token.gap == Gap::Line || token.is(';') {
            (assigned, to_tuple) = (false, false);
        }
        let julia_or_sage = || {
            let is_sage = [".objgen", ".gens()", ".gen()"].iter().any(|method| text.contains(method));
            Some(if to_tuple && !is_sage || text.contains("using Oscar") {
                Dialect::Oscar
            } else {
                Dialect::Sage
            })
        };
        match (token.kind, word) {
            (Kind::Word, "ring")
                if next.kind == Kind::Word && lexer.ahead().token.is_any("=;") && has_semicolon =>
            {
                return Some(Dialect::Singular);
            }
            (Kind::Word, "polynomial_ring" | "graded_polynomial_ring") => return Some(Dialect::Oscar),
            (Kind::Word, "PolynomialRing") => return julia_or_sage(),
            (Kind::Word, "polygen" | "polygens") if next.is('(') => return Some(Dialect::Sage),
            (Kind::Word, "ideal" | "monomialIdeal") if after_ring && (assigned || next.is_any("({\"")) => {
                return Some(Dialect::Macaulay2);
            }
            (Kind::Word, _) if after_macaulay2_ring && is_macaulay2_function(word) => {
                return Some(Dialect::Macaulay2);
            }
            (Kind::Symbol('{'), _) if after_macaulay2_ring && assigned && has_dashes => {
                return Some(Dialect::Macaulay2);
            }
            (Kind::Symbol('.'), _) if next.is('<') && next.gap == Gap::None => return Some(Dialect::Sage),
            (Kind::Symbol('['), _) if assigned && next.is(':') => return Some(Dialect::Oscar),
            (Kind::Symbol('['), _) if assigned && next.is_any("\"'") => return julia_or_sage(),
            (Kind::Symbol('['), _) if token.gap != Gap::Line && next.kind != Kind::Number => {
                after_ring = true;
                after_macaulay2_ring |= assigned && previous != "=" || previous == "QQ";
            }
            (Kind::Symbol(','), _) => to_tuple |= !assigned,
            (Kind::Symbol('='), _) => assigned = true,
            _ => {}
        }
        previous = word;
    }
    None
}

fn is_macaulay2_function(word: &str) -> bool {
    const FUNCTIONS: &str =
        "ideal minors pfaffians ker kernel matrix genericMatrix gens gb gfan apply saturate";
    word.len() > 1 && (word.ends_with("Ideal") || FUNCTIONS.split(' ').any(|function| function == word))
}

/// A script whose rings come from a library declares none, but the way it loads the library tells.
fn by_import(text: &str) -> Option<Dialect> {
    const IMPORTS: [(&str, Dialect); 7] = [
        ("LIB \"", Dialect::Singular),
        ("LIB\"", Dialect::Singular),
        ("LIB(\"", Dialect::Singular),
        ("needsPackage", Dialect::Macaulay2),
        ("loadPackage", Dialect::Macaulay2),
        ("from sage.", Dialect::Sage),
        ("using Oscar", Dialect::Oscar),
    ];
    let import = |line: &str| IMPORTS.into_iter().find(|(opening, _)| line.trim_start().starts_with(opening));
    text.lines().find_map(import).map(|(_, dialect)| dialect)
}

fn by_extension(extension: &str) -> Option<Dialect> {
    match extension {
        "sing" | "singular" => Some(Dialect::Singular),
        "m2" => Some(Dialect::Macaulay2),
        "sage" | "py" => Some(Dialect::Sage),
        "jl" => Some(Dialect::Oscar),
        _ => None,
    }
}

/// Whether a text applies a function other than `ideal`. A plain list would take it for a variable.
fn calls_function(lexer: Lexer) -> bool {
    lexer.tokens().zip(lexer.tokens().skip(1)).any(|(token, next)| {
        let word = &lexer.text[token.span()];
        let is_long = word.chars().filter(|c| c.is_alphabetic()).count() > 3 && !is_greek(word);
        let is_applied =
            next.gap != Gap::Line && (next.is('(') || matches!(next.kind, Kind::Word | Kind::Number));
        token.kind == Kind::Word && is_long && is_applied && !word.eq_ignore_ascii_case("ideal")
    })
}
