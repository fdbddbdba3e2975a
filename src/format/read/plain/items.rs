//! Where one generator ends and the next begins.
//!
//! In brackets, and in a list whose lines end with commas, a polynomial may run over several
//! lines. Otherwise a line is a polynomial, unless it ends with an operator.

use super::label::Label;
use super::trailer::opens_vectors;
use crate::Polynomial;
use crate::format::read::expression::Parser;
use crate::format::read::fault::{Fault, Parsed, is_line_end};
use crate::format::read::lexer::Lexer;
use crate::format::read::token::{Gap, Kind, Token};

const NEW_LINE_NOTE: &str = "took each line that opens with a minus for a new polynomial (commas settle it)";

/// The generators so far, and how they were labelled.
#[derive(Default)]
struct Items {
    generators: Vec<Polynomial>,
    /// The first label that could be the left side of an equation.
    ambiguous: Option<(Token, String)>,
    unlabelled: bool,
}

impl Items {
    fn read_one(&mut self, parser: &mut Parser) -> Parsed<()> {
        let start = parser.lexer.token;
        let is_name = |label: &Label| label.certain || parser.scope.variables.place(&label.name).is_none();
        match Label::read(parser.lexer).filter(is_name) {
            Some(label) => {
                parser.lexer = label.after;
                let names_ideal = matches!(&*label.name, "I" | "J");
                if names_ideal && !self.generators.is_empty() {
                    let cause =
                        format!("it is unclear whether `{}` names a polynomial or another ideal", label.name);
                    return Err(Fault::new(start.span(), cause).hint("keep one ideal, or remove the names"));
                } else if !label.certain && !names_ideal {
                    self.ambiguous.get_or_insert((start, label.name));
                }
            }
            None => self.unlabelled = true,
        }
        let (number, after) = (parser.lexer.token, parser.lexer.ahead());
        let has_line = start.gap == Gap::Line && (after.token.gap == Gap::Line || after.at_end());
        let is_alone = self.generators.is_empty() && after.at_end();
        if parser.by_lines
            && number.kind == Kind::Number
            && has_line
            && !is_alone
            && !parser.lexer.spelling().trim_start_matches('0').is_empty()
        {
            let fault = Fault::new(number.span(), "it is unclear whether this number is a generator");
            return Err(fault.hint("remove a count or a remark; write a field as `characteristic 7`"));
        }
        self.generators.push(parser.equation()?);
        refuse_decimal_comma(parser.lexer, start, parser.by_lines)
    }

    fn finish(self, parser: &mut Parser) -> Parsed<Vec<Polynomial>> {
        if let Some((token, name)) = self.ambiguous {
            if self.unlabelled {
                let cause = format!("it is unclear whether `{name}` is a variable or names a polynomial");
                return Err(
                    Fault::new(token.span(), cause).hint("list it in the ring or in --vars, or write `:=`")
                );
            }
            parser
                .scope
                .notes
                .push(format!("took `{name}` and its like for names of polynomials, not variables"));
        }
        Ok(self.generators)
    }
}

pub(super) fn bracketed(parser: &mut Parser) -> Parsed<Vec<Polynomial>> {
    // `ideal([f, g])` has two brackets.
    if parser.lexer.token.is('(') && parser.lexer.ahead().token.is_any("[{") {
        let open = parser.lexer.advance();
        let generators = bracketed(parser)?;
        return parser.lexer.close(open).map(|()| generators);
    }
    let mut items = Items::default();
    parser.list("a list of polynomials", |parser| items.read_one(parser))?;
    items.finish(parser)
}

/// Reads a list without brackets. To msolve, a line that opens with a sign goes on with the one before.
pub(super) fn unbracketed(parser: &mut Parser, is_msolve: bool) -> Parsed<Vec<Polynomial>> {
    let opens_with_sign = |token: Token| token.gap == Gap::Line && token.is_any("+-");
    let is_wrapped = is_msolve && parser.lexer.tokens().skip(1).any(opens_with_sign);
    parser.by_lines = !is_wrapped && !has_separator_at_line_end(parser.lexer);
    let mut items = Items::default();
    let (mut bullets, first) = (0, parser.lexer.token);
    let mut shares_a_line = false;
    loop {
        let start = parser.lexer.token;
        bullets += usize::from(is_loose_minus(parser.lexer));
        items.read_one(parser)?;
        let separated = parser.lexer.eat(',') || parser.lexer.eat(';');
        let next = parser.lexer.token;
        if next.is('.') && parser.lexer.ahead().at_end() {
            parser.lexer.advance();
        }
        if parser.at_end() || opens_vectors(parser.lexer) {
            break;
        }
        shares_a_line |= separated;
        if !separated {
            check_new_line(parser, start, shares_a_line)?;
            if next.is('-') && !parser.scope.notes.iter().any(|note| note == NEW_LINE_NOTE) {
                parser.scope.notes.push(NEW_LINE_NOTE.into());
            }
        }
    }
    if parser.by_lines && bullets > 1 && bullets == items.generators.len() {
        let fault = Fault::new(first.span(), "it is unclear whether these dashes are minus signs or bullets");
        return Err(fault.hint("remove them, or put commas between the polynomials"));
    }
    parser.by_lines = false;
    items.finish(parser)
}

/// Checks that the next token may begin a polynomial though no comma stands before it.
fn check_new_line(parser: &Parser, previous: Token, shares_a_line: bool) -> Parsed<()> {
    let (lexer, next) = (parser.lexer, parser.lexer.token);
    if next.gap != Gap::Line || next.is_any(")]}>") {
        return Err(lexer.expected("`,`, an operator or a new line"));
    } else if !parser.by_lines {
        return Err(lexer
            .expected("`,`")
            .hint("other lines end with a comma, and the one before this does not"));
    }
    let indent =
        |token: Token| lexer.text[..token.start].chars().rev().take_while(|&c| !is_line_end(c)).count();
    let gap = &lexer.text[lexer.position..next.start];
    let follows_latex = gap.contains('&') || !gap.contains(is_line_end);
    let may_continue =
        || shares_a_line || follows_latex || is_loose_minus(lexer) && indent(next) > indent(previous);
    if next.is('+') || next.is('-') && may_continue() {
        let fault =
            Fault::new(next.span(), "it is unclear whether this line begins a polynomial or continues one");
        return Err(fault.hint("put the list in `{ }`, with commas between the polynomials"));
    }
    Ok(())
}

fn is_loose_minus(lexer: Lexer) -> bool {
    lexer.token.is('-') && lexer.ahead().token.gap == Gap::Space
}

/// Whether a comma or a semicolon ends or begins a line, outside brackets and before the last line.
fn has_separator_at_line_end(mut lexer: Lexer) -> bool {
    let mut depth = 0_usize;
    while !lexer.at_end() {
        let token = lexer.advance();
        depth = (depth + usize::from(token.is_any("({["))).saturating_sub(usize::from(token.is_any(")}]")));
        if depth == 0
            && token.is_any(",;")
            && (token.gap == Gap::Line || lexer.token.gap == Gap::Line && !lexer.at_end())
        {
            return true;
        }
    }
    false
}

/// `x-0,5*y` and `x-1,05*y` are not two polynomials. Outside brackets `x-1,5*y` need not be, if the
/// others are parted by lines or by a comma and a space.
fn refuse_decimal_comma(lexer: Lexer, item: Token, by_lines: bool) -> Parsed<()> {
    let comma = lexer.token;
    let (before, after) = (&lexer.text[item.start..comma.start], &lexer.text[comma.end..]);
    let whole = before.trim_end_matches(|c: char| c.is_ascii_digit());
    if !comma.is(',') || whole.len() == before.len() || !after.starts_with(|c: char| c.is_ascii_digit()) {
        return Ok(());
    }
    let is_coefficient = whole.trim_end().ends_with(['+', '-', '−', '*']);
    let other_lines = || {
        let mut rest = lexer.tokens().skip(1).take_while(|token| !token.is(','));
        item.gap == Gap::Line && rest.any(|token| token.gap == Gap::Line && token.kind != Kind::End)
    };
    let has_zero = &before[whole.len()..] == "0"
        || after.starts_with('0') && after[1..].starts_with(|c: char| c.is_ascii_digit());
    let others_are_spaced = || {
        let next = lexer.tokens().skip(1).find(|token| token.is(','));
        lexer.text[..item.start].ends_with(", ")
            || next.is_some_and(|next| lexer.text[next.end..].starts_with(' '))
    };
    if is_coefficient && (has_zero || by_lines && (other_lines() || others_are_spaced())) {
        let fault = Fault::new(comma.span(), "this looks like a decimal comma");
        return Err(fault.hint("write `0.5` or `1/2`; put a space after a comma between polynomials"));
    }
    Ok(())
}
