//! Sage's rings: `R.<x,y> = QQ[]`, `R = PolynomialRing(GF(7), 3, 'x')`, `R = QQ['x,y']`.

use super::definitions::{GLOBAL, Lifetime};
use super::rings::{Locality, Pattern, RingStatement, numbered, quoted_names, quotient_ring, skip_argument};
use super::statement::Statement;
use super::{ScriptState, shape};
use crate::Field;
use crate::format::read::fault::{Fault, Parsed};
use crate::format::read::lexer::Lexer;
use crate::format::read::limits;
use crate::format::read::name::{self, small_integer};
use crate::format::read::ring::Declaration;
use crate::format::read::scope::Value;
use crate::format::read::token::Kind;

/// What the right side says of the variables.
#[derive(Default)]
struct RingArguments {
    names: Vec<String>,
    count: Option<i64>,
    locality: Locality,
}

impl<'t> ScriptState<'t> {
    /// Takes in `x, y = var('x y')`. A ring takes such symbols for its own variables of those names.
    pub(super) fn declare_symbols(&mut self, statement: &Statement<'t>) -> bool {
        let mut lexer = statement.lexer;
        let assigned: Vec<&str> = match statement.equals {
            Some(equals) => super::statement::words(lexer.until(equals.start)).collect(),
            None => Vec::new(),
        };
        let is_at_call = !statement.assigns() || Pattern::read_all(&mut lexer).is_some();
        let Some(("var", arguments)) = shape::outermost_call(lexer).filter(|_| is_at_call) else {
            return false;
        };
        let text = &arguments.text[arguments.token.start..];
        let names: Vec<&str> =
            text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|name| !name.is_empty()).collect();
        let is_plain = assigned.is_empty() || assigned == names;
        if is_plain {
            names.iter().for_each(|name| self.definitions.remove(name, GLOBAL, Lifetime::Replaced));
        }
        is_plain
    }

    pub(super) fn sage_ring(&self, lexer: &mut Lexer<'t>) -> Parsed<Option<RingStatement<'t>>> {
        let (mut name, start) = (lexer.spelling(), lexer.token.start);
        let (mut generators, mut patterns) = (None, Vec::new());
        let mut ahead = lexer.ahead();
        if ahead.eat('.') && ahead.eat('<') {
            generators = Some(name::list(&mut ahead, self.integers())?);
            ahead.eat(',');
            ahead.expect('>').and_then(|()| ahead.expect('='))?;
            *lexer = ahead;
        } else {
            let Some(found) = Pattern::read_all(lexer) else { return Ok(None) };
            patterns = found;
        }
        let function = lexer.spelling();
        let Some((field, arguments)) = self.constructor(lexer)? else {
            let fault = match shape::outer_tokens(*lexer).find(|token| token.is('[')) {
                _ if generators.is_none() => return Ok(None),
                Some(open) => self.unsupported_coefficients(lexer.token.start..open.start),
                None if lexer.text[start..].contains(".quo") => quotient_ring(start..lexer.text.len()),
                None => {
                    lexer.expected("a polynomial ring, such as `QQ[]`").hint("the coefficients are Q or Z/p")
                }
            };
            return Err(fault);
        };
        let (span, binds_variables, locality) =
            (start..lexer.position, generators.is_some(), arguments.locality);
        let names = match generators {
            Some(names) if arguments.count.is_some_and(|count| count != names.len() as i64) => {
                return Err(Fault::new(
                    span,
                    format!("this ring names {} variables, but asks for another number", names.len()),
                ));
            }
            Some(names) => names,
            None if function == "polygen" && arguments.names.is_empty() => vec!["x".into()],
            None => arguments.into_names(&span)?,
        };
        let method = match (function, take_method(lexer)) {
            ("polygen", _) => "gen",
            ("polygens", _) => "gens",
            (_, method) => method,
        };
        if (method.starts_with("obj") || method.is_empty()) && !binds_variables {
            name = patterns.remove(0).into_name();
        }
        let whole = Value::Generators(names.clone());
        let bindings = match (method, patterns.len()) {
            ("", 0) => Vec::new(),
            ("gens" | "objgens", 1) => patterns.remove(0).bindings(&names, whole, &span)?,
            ("gen" | "objgen", 1) if !names.is_empty() => {
                patterns.remove(0).bindings(&[], Value::Alias(names[0].clone()), &span)?
            }
            ("gens", count) if count == names.len() => {
                Pattern::Tuple(patterns.into_iter().map(|pattern| pattern.into_name().into()).collect())
                    .bindings(&names, whole, &span)?
            }
            _ => {
                return Err(Fault::new(
                    span,
                    "the names on the left do not match the ring and its variables",
                ));
            }
        };
        Ok(Some(RingStatement {
            bindings,
            binds_variables,
            locality,
            ..RingStatement::new(name, Declaration { field, names, span })
        }))
    }

    fn constructor(&self, lexer: &mut Lexer) -> Parsed<Option<(Parsed<Field>, RingArguments)>> {
        let (open, field);
        if lexer.ahead().token.is('(')
            && ["PolynomialRing", "polygens", "polygen"].iter().any(|word| lexer.eat_word(word))
        {
            open = lexer.advance();
            field = self.coefficients(lexer);
            lexer.eat(',');
        } else {
            let mut ahead = *lexer;
            let found = self.field(&mut ahead);
            let of_names = ahead.token.is('[')
                && (ahead.ahead().token.kind == Kind::Text || ahead.ahead().token.is(']'));
            let Some(found) = found.filter(|_| of_names) else { return Ok(None) };
            (open, field) = (ahead.advance(), found);
            *lexer = ahead;
        }
        let mut arguments = RingArguments::default();
        while !lexer.token.is_any(")]") {
            self.argument(lexer, &mut arguments)?;
            if !lexer.eat(',') {
                break;
            }
        }
        lexer.close(open).map(|()| Some((field, arguments)))
    }

    fn argument(&self, lexer: &mut Lexer, arguments: &mut RingArguments) -> Parsed<()> {
        if lexer.ahead().token.is('=') {
            match lexer.spelling() {
                "names" | "name" | "n" => *lexer = lexer.ahead().ahead(),
                "order" | "sparse" | "implementation" => {
                    let start = lexer.token.start;
                    skip_argument(lexer);
                    let option = &lexer.text[start..lexer.position];
                    if ["neg", "'ds'", "'Ds'", "'ls'"].iter().any(|part| option.contains(part)) {
                        arguments.locality = Locality::Local;
                    } else if option.contains('-') {
                        arguments.locality = Locality::Unclear;
                    }
                    return Ok(());
                }
                _ => return Err(lexer.expected("`names` or `order`")),
            }
        }
        if lexer.token.is_any("([") {
            let open = lexer.advance();
            while lexer.token.kind == Kind::Text && arguments.names.len() <= limits::VARIABLES {
                arguments.names.extend(quoted_names(lexer)?);
                lexer.eat(',');
            }
            lexer.close(open)?;
        } else if lexer.token.kind == Kind::Text && arguments.names.len() <= limits::VARIABLES {
            arguments.names.extend(quoted_names(lexer)?);
        } else if arguments.count.is_none() {
            arguments.count = Some(small_integer(lexer, self.integers())?);
        }
        Ok(())
    }
}

/// Takes `.gens()` or its like, and returns its name. That is empty if there is none.
fn take_method<'t>(lexer: &mut Lexer<'t>) -> &'t str {
    let mut ahead = *lexer;
    let method = if ahead.eat('.') { ahead.spelling() } else { "" };
    let is_known = ["gens", "gen", "objgens", "objgen"].iter().any(|word| ahead.eat_word(word));
    if method.is_empty() || !(is_known && ahead.eat('(') && ahead.eat(')')) {
        return "";
    }
    *lexer = ahead;
    method
}

impl RingArguments {
    /// With a count, `'x'` is x0, x1, …, and `'xyz'` is one letter for each variable.
    fn into_names(self, span: &std::ops::Range<usize>) -> Parsed<Vec<String>> {
        match (&self.names[..], self.count) {
            (names, Some(count)) if count == names.len() as i64 => Ok(self.names),
            ([letters], Some(count)) if count == letters.chars().count() as i64 => {
                Ok(letters.chars().map(String::from).collect())
            }
            ([stem], Some(count)) => numbered(stem, 0, count, span.clone()),
            (_, Some(_)) => {
                Err(Fault::new(span.clone(), "the number of variables is not the number of names"))
            }
            (_, None) => Ok(self.names),
        }
    }
}
