//! What the form of a statement tells, without evaluating it.

use super::statement::{Statement, words};
use super::vocabulary;
use crate::format::read::lexer::Lexer;
use crate::format::read::limits;
use crate::format::read::token::{Dialect, Gap, Kind, Token};

/// A word without the indices that Macaulay2 writes into it.
pub(super) fn stem(word: &str, dialect: Dialect) -> &str {
    if dialect == Dialect::Macaulay2 { word.split('_').next().unwrap_or(word) } else { word }
}

/// The tokens that stand outside all brackets, with the outermost brackets themselves.
pub(super) fn outer_tokens<'t>(lexer: Lexer<'t>) -> impl Iterator<Item = Token> + use<'t> {
    let mut depth = 0_usize;
    lexer.tokens().filter(move |token| {
        depth = depth.saturating_sub(usize::from(token.is_any(")]}")));
        let is_outer = depth == 0;
        depth += usize::from(token.is_any("([{"));
        is_outer
    })
}

/// The function or method that is applied last in an expression, with its arguments or its receiver.
pub(super) fn outermost_call<'t>(mut lexer: Lexer<'t>) -> Option<(&'t str, Lexer<'t>)> {
    lexer.eat('@');
    let outer: Vec<Token> = outer_tokens(lexer).collect();
    let is_operand = |token: &Token| matches!(token.kind, Kind::Word | Kind::Text) || token.is_any("()[]{}.");
    let name = lexer.spelling();
    if vocabulary::passes_result_on(name) && outer.len() > 1 && !outer[1].is('(') {
        return Some((name, lexer.ahead()));
    } else if !outer.iter().all(is_operand) {
        return None;
    }
    match outer[..] {
        [.., dot, method, open, _] if dot.is('.') && open.is('(') => {
            Some((&lexer.text[method.span()], lexer.until(dot.start)))
        }
        [first, open, close] if first.kind == Kind::Word && open.is('(') => {
            Some((name, lexer.ahead().ahead().until(close.start)))
        }
        [first, _, ..] if first.kind == Kind::Word && lexer.dialect == Dialect::Macaulay2 => {
            Some((name, lexer.ahead()))
        }
        _ => None,
    }
}

/// What an expression is about, without the calls that print it or find its Gröbner basis, and
/// whether one of them did find a basis. The subject of `print gens gb(I+J)` is `I+J`.
pub(super) fn subject(mut lexer: Lexer) -> (Lexer, bool) {
    let mut wants_basis = false;
    for _ in 0..limits::NESTING {
        let Some((function, arguments)) = outermost_call(lexer) else { break };
        let separator = outer_tokens(arguments).find(|token| token.is_any(",;"));
        if vocabulary::keeps_ideal(function) && !arguments.at_end() {
            wants_basis = true;
            // The further arguments are options, except that Singular's `std` takes more generators.
            lexer =
                separator.filter(|_| function != "std").map_or(arguments, |end| arguments.until(end.start));
        } else if separator.is_none() && (vocabulary::passes_result_on(function) || function == "gens") {
            lexer = arguments;
        } else {
            break;
        }
    }
    (lexer, wants_basis)
}

/// Whether an expression only reports on its arguments, as `dim I` and `I == J` do.
pub(super) fn is_query(lexer: Lexer) -> bool {
    lexer.token.is_any("#<")
        || lexer.token.kind == Kind::Text
        || words(lexer).take(2).any(vocabulary::measures_time)
        || outer_tokens(lexer).any(|token| token.kind == Kind::Equality || token.is_any("<%"))
        || outermost_call(lexer).is_some_and(|(function, _)| vocabulary::reports(function))
}

/// Whether an expression calls a function that gives an ideal, and does not merely report on that.
pub(super) fn makes_ideal(lexer: Lexer) -> bool {
    words(lexer).any(vocabulary::gives_ideal) && !is_query(lexer)
}

/// The name of the function that a statement defines, if it does nothing else.
pub(super) fn defined_function<'t>(statement: &Statement<'t>) -> Option<&'t str> {
    let mut lexer = statement.lexer;
    lexer.eat_word("static");
    let (first, next) = (lexer.spelling(), lexer.ahead());
    match (lexer.dialect, first) {
        (Dialect::Singular, "proc")
        | (Dialect::Sage, "def" | "class")
        | (Dialect::Oscar, "function" | "macro") => Some(next.spelling()),
        (Dialect::Oscar, _) if lexer.token.kind == Kind::Word && next.token.is('(') => {
            outer_tokens(lexer).nth(3).filter(|token| token.is('=')).map(|_| first)
        }
        (Dialect::Macaulay2, _) if statement.equals?.start == next.token.start => {
            let right: Vec<Token> = outer_tokens(next.ahead()).take(4).collect();
            let arrow = right.get(if right.first()?.is('(') { 2 } else { 1 }..)?;
            matches!(arrow, [minus, greater, ..] if is_arrow(*minus, *greater)).then_some(first)
        }
        _ => None,
    }
}

/// Whether two tokens are the `->` of a function in Macaulay2 or Julia.
pub(super) fn is_arrow(first: Token, second: Token) -> bool {
    first.is('-') && second.is('>') && second.gap == Gap::None
}

/// The name that Macaulay2's `x = symbol x` takes the value from.
pub(super) fn cleared_symbol<'t>(statement: &Statement<'t>) -> Option<&'t str> {
    let (name, mut rest) = (statement.lexer.spelling(), statement.lexer.ahead());
    let clears = rest.eat('=') && rest.eat_word("symbol") && rest.eat_word(name) && rest.at_end();
    (clears && rest.dialect == Dialect::Macaulay2).then_some(name)
}
