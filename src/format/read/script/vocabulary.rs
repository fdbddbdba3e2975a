//! What the words of the four systems do, as far as an ideal is concerned.

use crate::format::read::lexer::Lexer;
use crate::format::read::token::{Dialect, Gap, Kind};

fn is_among(word: &str, list: &str) -> bool {
    list.split_ascii_whitespace().any(|entry| entry == word)
}

/// Whether the system stops reading at the statement that comes next.
pub(super) fn ends_file(mut lexer: Lexer) -> bool {
    while lexer.eat(';') {}
    let stops = match (lexer.spelling(), lexer.dialect) {
        ("quit" | "exit", _) | ("end", Dialect::Macaulay2) | ("RETURN" | "$", Dialect::Singular) => true,
        ("sys", Dialect::Sage) => lexer.ahead().ahead().spelling() == "exit",
        _ => false,
    };
    stops && !lexer.ahead().token.is_any("=,")
}

/// Whether a statement changes nothing, whatever it holds: the example of a Singular procedure, or an
/// import of Sage's own names.
pub(super) fn is_inert(lexer: Lexer) -> bool {
    match (lexer.spelling(), lexer.dialect) {
        ("example", Dialect::Singular) => true,
        ("from", Dialect::Sage) => {
            lexer.ahead().spelling() == "sage" && !super::statement::words(lexer).any(|word| word == "as")
        }
        _ => false,
    }
}

/// Whether a statement is Singular's `< "file"`.
pub(super) fn reads_file(lexer: Lexer) -> bool {
    lexer.dialect == Dialect::Singular && lexer.token.is('<')
}

/// Whether the next word runs code that the file does not show. A library only defines functions.
pub(super) fn runs_code(lexer: Lexer) -> bool {
    let runs = match (lexer.spelling(), lexer.dialect) {
        ("load", Dialect::Singular) => !lexer.ahead().ahead().spelling().contains(".lib"),
        ("execute" | "getdump" | "importfrom", Dialect::Singular)
        | ("load" | "needs" | "input" | "value" | "erase" | "globalAssign", Dialect::Macaulay2)
        | ("load" | "attach" | "exec" | "eval" | "globals" | "locals" | "runfile", Dialect::Sage)
        | ("include" | "include_string" | "eval" | "evalfile", Dialect::Oscar) => true,
        _ => false,
    };
    runs && {
        let next = lexer.ahead().token;
        next.is('(') || matches!(next.kind, Kind::Word | Kind::Text) && next.gap != Gap::Line
    }
}

/// Whether the next word makes another ring the current one, or changes what the current one means.
pub(super) fn changes_ring(lexer: Lexer) -> bool {
    match (lexer.spelling(), lexer.dialect) {
        ("ring" | "qring" | "setring" | "keepring" | "ncalgebra", Dialect::Singular) => true,
        ("minpoly" | "noether", Dialect::Singular) => lexer.ahead().token.is('='),
        ("use", Dialect::Macaulay2) | ("inject_variables", Dialect::Sage) => true,
        _ => false,
    }
}

/// Whether a word is one of Singular's settings that cut a Gröbner basis short.
pub(super) fn bounds_degree(word: &str) -> bool {
    matches!(word, "degBound" | "multBound")
}

/// Whether a statement is a loop, a condition or another block.
pub(super) fn is_control(lexer: Lexer) -> bool {
    let keywords = match lexer.dialect {
        Dialect::Singular => "for while if else {",
        Dialect::Sage => "for while if elif else try except finally with",
        Dialect::Oscar => "for while if try let begin module struct",
        Dialect::Macaulay2 | Dialect::Plain => "for while if else try",
    };
    is_among(lexer.spelling(), keywords)
}

/// Whether a word of Julia opens a block that `end` closes.
pub(super) fn opens_julia_block(word: &str) -> bool {
    matches!(
        word,
        "for"
            | "while"
            | "if"
            | "try"
            | "let"
            | "begin"
            | "do"
            | "function"
            | "macro"
            | "struct"
            | "module"
            | "quote"
    )
}

/// Whether a word belongs to the system's syntax, and so is no name.
pub(super) fn is_keyword(word: &str, dialect: Dialect) -> bool {
    word.len() > 1
        && is_among(
            word,
            match dialect {
                Dialect::Singular => "for while if else kill proc return",
                Dialect::Sage => {
                    "for in while if elif else with as from import del def global and or not time"
                }
                Dialect::Oscar => {
                    "for in while if elseif else end do let begin function global local const time"
                }
                Dialect::Macaulay2 | Dialect::Plain => {
                    "for in from to when while do list if then else try and or not symbol time elapsedTime"
                }
            },
        )
}

/// Whether a method of Sage changes the list or the matrix that it is called on.
pub(super) fn mutates(method: &str) -> bool {
    is_among(method, "append extend insert pop remove clear reverse sort echelonize randomize")
        || ["set", "swap", "add", "rescale", "permute", "reverse", "__"]
            .iter()
            .any(|prefix| method.starts_with(prefix))
}

/// Whether a Singular statement opens with a type and a name.
pub(super) fn declares(lexer: Lexer) -> bool {
    let word = lexer.spelling();
    let is_type = || {
        is_global_type(word)
            || is_among(word, "ideal poly number list def matrix smatrix module vector map resolution")
    };
    word.len() > 2 && is_type() && lexer.ahead().token.kind == Kind::Word
}

/// Whether the values of one of Singular's types belong to no ring.
pub(super) fn is_global_type(word: &str) -> bool {
    is_among(word, "ring qring int bigint intvec intmat bigintmat string link fan cone polytope")
}

/// Whether a word stands for the result of the last statement.
pub(super) fn names_last_result(word: &str) -> bool {
    matches!(word, "oo" | "_" | "ans")
}

/// Whether a word stands for the result of some earlier statement.
pub(super) fn names_result(word: &str, dialect: Dialect) -> bool {
    let numbered = |prefix| word.strip_prefix(prefix).is_some_and(|rest: &str| rest.parse::<u32>().is_ok());
    match dialect {
        Dialect::Macaulay2 | Dialect::Plain => matches!(word, "oo" | "ooo" | "oooo") || numbered('o'),
        Dialect::Singular => word == "_",
        Dialect::Sage => matches!(word, "_" | "__" | "___") || numbered('_'),
        Dialect::Oscar => word == "ans",
    }
}

/// Whether a function makes the ideal that its arguments generate.
pub(super) fn makes_ideal(word: &str) -> bool {
    matches!(word, "ideal" | "Ideal")
}

/// Whether a function gives an ideal, even if no ideal goes in.
pub(super) fn gives_ideal(word: &str) -> bool {
    let lower = word.to_ascii_lowercase();
    word.len() > 2
        && (lower.ends_with("ideal") && !lower.starts_with("is")
            || is_among(
                &lower,
                "minors minor pfaffians ker kernel katsura cyclic grassmannian schubert fano preimage",
            ))
}

/// Whether a function makes another ideal from an ideal.
pub(super) fn derives_ideal(word: &str) -> bool {
    is_among(
        word,
        "saturate saturation sat radical quotient eliminate elim elimination_ideal intersect intersection \
         homogenize homog homogenization subst subs sub substitute",
    )
}

/// Whether a function gives the ideal of its argument again, by other generators or as its fan.
pub(super) fn keeps_ideal(word: &str) -> bool {
    word.len() > 1
        && is_among(
            word,
            "std groebner slimgb stdfglm stdhilb interred modStd gwalk groebnerFan gb groebnerBasis groebnerWalk trim mingens gfan \
             groebner_basis standard_basis interreduced_basis groebner_walk groebner_fan",
        )
}

/// Whether a function prints or times its argument.
pub(super) fn passes_result_on(word: &str) -> bool {
    matches!(word, "print" | "println" | "show" | "display" | "toString" | "time" | "elapsedTime")
}

/// Whether a function gives the time that its argument takes.
pub(super) fn measures_time(word: &str) -> bool {
    matches!(word, "timing" | "elapsedTiming" | "benchmark" | "elapsed" | "timeit")
}

/// Whether a function reports on its arguments, and gives neither an ideal nor a ring.
pub(super) fn reports(word: &str) -> bool {
    let is_predicate =
        word.strip_prefix("is").is_some_and(|rest| rest.starts_with(|c: char| c.is_uppercase() || c == '_'));
    is_predicate
        || passes_result_on(word)
        || ["hilb", "gfan", "n_"].iter().any(|prefix| word.starts_with(prefix))
        || is_among(
            word,
            "dim dimension krull_dimension codim degree degrees deg vdim mult size len length numgens ngens ncols \
             betti res resolution freeResolution free_resolution mres sres syz regularity genus genera poincare \
             string str latex tex net netList toExternalString write assert lead leadTerm leading_ideal kbase \
             basis normal_basis reduce NF normal_form reduced_groebner_bases polyhedralfan tropical_intersection \
             render variety vector_space_dimension primaryDecomposition primary_decomposition decompose \
             minimalPrimes minimal_primes associatedPrimes associated_primes primdecGTZ primdecSY minAssGTZ",
        )
}

/// Whether a function of Macaulay2 is known not to give a ring.
pub(super) fn gives_no_ring(word: &str) -> bool {
    gives_ideal(word)
        || keeps_ideal(word)
        || is_among(
            word,
            "saturate radical eliminate intersect quotient homogenize annihilator ann sub substitute map matrix \
             genericMatrix genericSymmetricMatrix genericSkewMatrix transpose det determinant diff jacobian gens \
             generators vars basis entries flatten toList apply select sum product random factor module image \
             coker cokernel coefficients monomials terms support for append join subsets",
        )
}
