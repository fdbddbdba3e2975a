//! Sage's rings: `R.<x,y> = QQ[]`, `R = PolynomialRing(GF(7), 3, 'x')`, `R = QQ['x,y']`.

use super::Script;
use super::rings::{Pattern, RingStatement, numbered, quoted_names, skip_argument};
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
struct Arguments {
    names: Vec<String>,
    count: Option<i64>,
}

impl Script<'_> {
    pub(super) fn sage_ring(&self, lexer: &mut Lexer) -> Parsed<Option<RingStatement>> {
        let (mut name, start) = (lexer.spelling().to_owned(), lexer.token.start);
        let (mut generators, mut pattern) = (None, None);
        let mut ahead = lexer.ahead();
        if ahead.eat('.') && ahead.eat('<') {
            generators = Some(name::list(&mut ahead, self.integers())?);
            ahead.eat(',');
            ahead.expect('>').and_then(|()| ahead.expect('='))?;
            *lexer = ahead;
        } else {
            let Some(patterns) = Pattern::read_all(lexer) else { return Ok(None) };
            let mut patterns = patterns.into_iter();
            name = patterns.next().map(Pattern::into_name).unwrap_or_default();
            pattern = patterns.next();
        }
        let Some((field, arguments)) = self.constructor(lexer)? else {
            let fault =
                lexer.expected("a polynomial ring, such as `QQ[]`").hint("the coefficients are Q or Z/p");
            return if generators.is_some() { Err(fault) } else { Ok(None) };
        };
        let span = start..lexer.position;
        let names = match generators {
            Some(names) if arguments.count.is_some_and(|count| count != names.len() as i64) => {
                return Err(Fault::new(
                    span,
                    format!("this ring names {} variables, but asks for another number", names.len()),
                ));
            }
            Some(names) => names,
            None => arguments.into_names(&span)?,
        };
        let mut bindings = Vec::new();
        if let Some(pattern) = pattern {
            if !(lexer.eat('.') && lexer.eat_word("objgens") && lexer.eat('(') && lexer.eat(')')) {
                return Err(lexer.expected("`.objgens()`"));
            }
            bindings = pattern.bindings(&names, Value::Generators(names.clone()), &span)?;
        }
        Ok(Some(RingStatement { name, declaration: Declaration { field, names, span }, bindings }))
    }

    fn constructor(&self, lexer: &mut Lexer) -> Parsed<Option<(Parsed<Field>, Arguments)>> {
        let (open, field);
        if lexer.ahead().token.is('(') && lexer.eat_word("PolynomialRing") {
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
        let mut arguments = Arguments::default();
        while !lexer.token.is_any(")]") {
            self.argument(lexer, &mut arguments)?;
            if !lexer.eat(',') {
                break;
            }
        }
        lexer.close(open).map(|()| Some((field, arguments)))
    }

    fn argument(&self, lexer: &mut Lexer, arguments: &mut Arguments) -> Parsed<()> {
        if lexer.ahead().token.is('=') {
            match lexer.spelling() {
                "names" | "name" | "n" => *lexer = lexer.ahead().ahead(),
                "order" | "sparse" | "implementation" => {
                    skip_argument(lexer);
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

impl Arguments {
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
