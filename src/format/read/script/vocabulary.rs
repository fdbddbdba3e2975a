//! What the words of the four systems do, as far as an ideal is concerned.

use super::statement::words;
use crate::format::read::lexer::Lexer;
use crate::format::read::token::{Dialect, Kind};

pub(super) fn ends_file(lexer: Lexer) -> bool {
    matches!((lexer.spelling(), lexer.dialect), ("quit" | "exit", _) | ("end", Dialect::Macaulay2))
}

/// Whether a statement runs code that the file does not show, or changes what the ring means.
pub(super) fn acts_unseen(lexer: Lexer) -> bool {
    let runs = |word| matches!(word, "execute" | "exec" | "eval" | "include" | "attach" | "needs" | "input");
    let first = lexer.spelling();
    let loads = first == "load" && !lexer.text[lexer.token.start..].contains(".lib");
    lexer.token.is('<') && lexer.dialect == Dialect::Singular
        || loads
        || runs(first) && !lexer.ahead().token.is('=')
        || matches!(first, "qring" | "minpoly" | "noether")
}

/// Whether a statement is a loop or a condition, or holds a function.
pub(super) fn is_control(lexer: Lexer) -> bool {
    let first = lexer.spelling();
    let keyword = matches!(
        first,
        "for" | "while" | "if" | "else" | "elif" | "elseif" | "try" | "function" | "let" | "with"
    );
    let scans = matches!(first, "scan" | "apply" | "foreach") && lexer.dialect != Dialect::Singular;
    keyword || scans || first == "def" && lexer.dialect == Dialect::Sage
}

/// Whether a function or a method changes its argument.
pub(super) fn mutates(word: &str) -> bool {
    matches!(
        word,
        "append"
            | "extend"
            | "insert"
            | "pop"
            | "remove"
            | "clear"
            | "reverse"
            | "sort"
            | "push"
            | "pushfirst"
            | "popfirst"
            | "deleteat"
            | "filter"
            | "empty"
            | "setindex"
            | "map"
    )
}

/// Whether a Singular statement opens with a type and a name.
pub(super) fn declares(lexer: Lexer) -> bool {
    let is_type = matches!(
        lexer.spelling(),
        "ring"
            | "qring"
            | "ideal"
            | "poly"
            | "number"
            | "int"
            | "bigint"
            | "intvec"
            | "intmat"
            | "bigintmat"
            | "list"
            | "def"
            | "string"
            | "matrix"
            | "module"
            | "vector"
            | "map"
            | "link"
            | "resolution"
            | "fan"
            | "cone"
    );
    is_type && lexer.ahead().token.kind == Kind::Word
}

/// Whether a function makes the ideal that its arguments generate.
pub(super) fn makes_ideal(word: &str) -> bool {
    matches!(word, "ideal" | "Ideal")
}

/// Whether a function gives an ideal, even if no ideal goes in.
pub(super) fn gives_ideal(word: &str) -> bool {
    let lower = word.to_ascii_lowercase();
    lower.ends_with("ideal")
        || matches!(word, "minors" | "minor" | "pfaffians" | "ker" | "kernel" | "katsura" | "cyclic")
}

/// Whether a function gives the ideal of its argument again, by other generators or as its fan.
pub(super) fn keeps_ideal(word: &str) -> bool {
    matches!(
        word,
        "std"
            | "groebner"
            | "slimgb"
            | "stdfglm"
            | "stdhilb"
            | "interred"
            | "gb"
            | "groebnerBasis"
            | "trim"
            | "mingens"
            | "groebner_basis"
            | "standard_basis"
            | "interreduced_basis"
            | "groebner_walk"
            | "gwalk"
            | "gfan"
            | "groebner_fan"
            | "groebnerFan"
    )
}

/// Whether the outermost function of an expression only reports on its argument.
pub(super) fn is_query(lexer: Lexer) -> bool {
    let reports = |word: &str| {
        let named = matches!(
            word,
            "dim"
                | "dimension"
                | "codim"
                | "degree"
                | "deg"
                | "vdim"
                | "mult"
                | "size"
                | "len"
                | "length"
                | "numgens"
                | "ngens"
                | "betti"
                | "res"
                | "regularity"
                | "print"
                | "println"
                | "show"
                | "display"
                | "toString"
                | "string"
                | "str"
                | "latex"
                | "lead"
                | "leadTerm"
                | "leading_ideal"
                | "reduced_groebner_bases"
                | "polyhedralfan"
                | "variety"
                | "vector_space_dimension"
                | "write"
        );
        named
            || keeps_ideal(word)
            || ["is", "hilb", "gfan", "n_"].iter().any(|prefix| word.starts_with(prefix))
    };
    let method = lexer.tokens().zip(lexer.tokens().skip(1)).filter(|(dot, _)| dot.is('.')).last();
    let is_comparison = lexer.tokens().any(|token| token.kind == Kind::Equality);
    let wraps_query = |word| reports(word) && !keeps_ideal(word);
    let mut functions = words(lexer).filter(|word| word.len() > 3 && !matches!(*word, "time" | "gens"));
    lexer.token.is_any("#<")
        || is_comparison
        || wraps_query(lexer.spelling())
        || method.is_some_and(|(_, name)| wraps_query(&lexer.text[name.span()]))
        || words(lexer).any(reports) && functions.all(reports)
}
