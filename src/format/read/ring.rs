//! Fields and rings as each system spells them, and the options that override them.

use std::ops::Range;
use std::str::FromStr;

use hashbrown::HashSet;

use super::Reader;
use super::fault::{Fault, Parsed, quoted};
use super::lexer::Lexer;
use super::limits;
use super::name::{self, Integers};
use super::number::{integer_expression, integer_operand};
use super::token::{Dialect, Gap, Kind};
use crate::number::Int;
use crate::{Error, Field, Ring};

/// A ring as a text declares it. A bad field is an error only if no option replaces it.
#[derive(Clone)]
pub(super) struct Declaration {
    pub field: Parsed<Field>,
    pub names: Vec<String>,
    pub span: Range<usize>,
}

impl Declaration {
    /// Reads `Q[x,y]` and its like, if that is what comes next.
    pub fn read(lexer: &mut Lexer) -> Parsed<Option<Declaration>> {
        let (mut ahead, integers) = (*lexer, Integers::new());
        let Some(field) = field(&mut ahead, &integers) else { return Ok(None) };
        let parameters = parameters_in_brackets(&mut ahead);
        if !ahead.token.is('[') || ahead.ahead().token.kind == Kind::Number {
            return Ok(None);
        }
        let open = ahead.advance();
        let names = name::list(&mut ahead, &integers)?;
        ahead.eat(',');
        ahead.close(open)?;
        *lexer = ahead;
        let mut declaration = Declaration { field, names, span: open.start..ahead.position };
        if let (Some((listed, span)), Ok(field)) = (parameters, &declaration.field) {
            let options = option_for_parameters(&listed, &declaration.names);
            let options = options.map(|option| format!("{option} --field {}", field.characteristic()));
            declaration.field = Err(self::parameters(span, options));
        }
        Ok(Some(declaration))
    }

    /// The ring, once the reader's options have overridden what they set.
    pub fn ring(&self, reader: &Reader) -> Parsed<Ring> {
        let field = reader.field.map_or_else(|| self.field.clone(), Ok)?;
        let names = reader.variables.as_ref().unwrap_or(&self.names);
        let mut seen = HashSet::new();
        if names.len() > limits::VARIABLES {
            return Err(name::too_many(self.span.clone()));
        } else if names.iter().any(|name| name.len() > limits::NAME_BYTES) {
            return Err(name::too_long(self.span.clone()));
        } else if let Some(name) = names.iter().find(|name| !seen.insert(*name)) {
            return Err(Fault::new(self.span.clone(), format!("the variable `{name}` is declared twice")));
        }
        Ring::new(field, names).map_err(|error| Fault::new(self.span.clone(), error.to_string()))
    }
}

/// Takes the `(a,b)` of `Q(a,b)[x,y]`.
fn parameters_in_brackets(lexer: &mut Lexer) -> Option<(Vec<String>, Range<usize>)> {
    let (mut ahead, start) = (*lexer, lexer.token.start);
    let names = ahead.eat('(').then(|| name::list(&mut ahead, &Integers::new()).ok())??;
    ahead.eat(')').then(|| *lexer = ahead)?;
    Some((names, start..ahead.position))
}

/// Takes the name of a field or of another ring of coefficients. `None` if there is none.
pub(super) fn field(lexer: &mut Lexer, integers: &Integers) -> Option<Parsed<Field>> {
    let mut ahead = *lexer;
    let field = spelt_field(&mut ahead, integers)?;
    *lexer = ahead;
    Some(field)
}

fn spelt_field(lexer: &mut Lexer, integers: &Integers) -> Option<Parsed<Field>> {
    let start = lexer.token.start;
    let braced = lexer.eat_word("\\mathbb") && lexer.eat('{');
    let word = lexer.spelling();
    if !lexer.eat_kind(Kind::Word) || braced && !lexer.eat('}') {
        return None;
    }
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit() || super::token::subscript(c).is_some());
    let modulus = match stem.trim_end_matches('_') {
        "Q" | "QQ" | "ℚ" | "Rationals" | "RationalField" | "rational_field" if stem == word => {
            if lexer.token.is('(') && lexer.ahead().token.is(')') {
                *lexer = lexer.ahead().ahead();
            }
            return Some(Ok(Field::RATIONALS));
        }
        "Z" | "ZZ" | "ℤ" if stem == word && lexer.eat('/') => {
            let modulus = integer_operand(lexer, integers, 0).ok()?;
            let _ = ["Z", "ZZ", "ℤ"].iter().any(|word| lexer.eat_word(word));
            modulus
        }
        "Z" | "ℤ" | "F" | "𝔽" | "GF" if stem != word => {
            let digits = word[stem.len()..].chars().map(|c| super::token::subscript(c).unwrap_or(c));
            digits.take(40).collect::<String>().parse().ok()?
        }
        "Z" | "ℤ" | "F" | "𝔽" if word.ends_with('_') || lexer.eat('_') => {
            integer_operand(lexer, integers, 0).ok()?
        }
        "GF" | "FiniteField" | "Zmod" | "Integers" | "IntegerModRing" | "fpField"
            if lexer.token.is('(') || stem == "GF" =>
        {
            integer_operand(lexer, integers, 0).ok()?
        }
        "Z" | "ZZ" | "ℤ" | "R" | "RR" | "ℝ" | "C" | "CC" | "ℂ" | "QQbar" | "RDF" | "CDF" | "k" | "K" => {
            return Some(Err(unsupported(start..lexer.position, lexer.text)));
        }
        _ => return None,
    };
    Some(prime_field(&modulus, start..lexer.position))
}

pub(super) fn unsupported(span: Range<usize>, text: &str) -> Fault {
    let cause =
        format!("coefficients in {} are not supported: only Q and Z/p are", quoted(&text[span.clone()]));
    Fault::new(span, cause).hint("`--field Q` reads the polynomials over the rationals")
}

/// The refusal of a ring with parameters. `options` would make them variables, if their names are known.
pub(super) fn parameters(span: Range<usize>, options: Option<String>) -> Fault {
    let options = options.map(|options| format!(", as by `{options}`")).unwrap_or_default();
    Fault::new(span, "the ring has parameters, which are not supported: the coefficients are Q or Z/p")
        .hint(format!("give the parameters values, or make them variables{options}"))
}

/// The option that makes `parameters` the first variables of a ring, if it is short enough to show.
pub(super) fn option_for_parameters(parameters: &[String], variables: &[String]) -> Option<String> {
    Some(format!("--vars {}", [parameters, variables].concat().join(","))).filter(|option| option.len() < 200)
}

/// Reads a characteristic, which gives Q if it is 0 and otherwise Z/p. The outer error is that there is
/// no integer, and the inner one that it is no prime.
pub(super) fn characteristic(lexer: &mut Lexer, integers: &Integers) -> Parsed<Parsed<Field>> {
    let start = lexer.token.start;
    let p = integer_expression(lexer, integers, 0)?;
    Ok(if p.is_zero() { Ok(Field::RATIONALS) } else { prime_field(&p, start..lexer.position) })
}

fn prime_field(p: &Int, span: Range<usize>) -> Parsed<Field> {
    let field = p.narrow().map(|p| Field::prime(p).map_err(|error| error.to_string()));
    let field = field.unwrap_or_else(|| Err("the modulus must be a prime below 2^63".into()));
    field.map_err(|cause| Fault::new(span, cause).hint("the coefficients are Q, or Z/p for a prime p"))
}

/// The variables for the entries of `--vars`, each of which may be a list or a range.
pub(super) fn given_variables(entries: &[String]) -> crate::Result<Vec<String>> {
    let text = entries.join(",");
    let names = listed_names(&text)?;
    let declaration = Declaration { field: Ok(Field::RATIONALS), names, span: 0..text.len() };
    declaration.ring(&Reader::new()).map_err(|fault| in_list_of_variables(fault, &text))?;
    Ok(declaration.names)
}

/// The canonical names in an option's list, which may stand in brackets and hold ranges.
pub(super) fn listed_names(text: &str) -> crate::Result<Vec<String>> {
    let read = || {
        let (mut lexer, mut names) = (Lexer::new(text, Dialect::Plain), Vec::new());
        let open = lexer.token.closer().is_some().then(|| lexer.advance());
        while names.is_empty() || lexer.token.kind == Kind::Word && lexer.token.gap != Gap::None {
            names.extend(name::list(&mut lexer, &Integers::new())?);
            if names.len() > limits::VARIABLES {
                return Err(name::too_many(0..text.len()));
            }
        }
        open.map_or(Ok(()), |open| lexer.close(open))?;
        if lexer.at_end() { Ok(names) } else { Err(lexer.expected("a name")) }
    };
    read().map_err(|fault| in_list_of_variables(fault, text))
}

fn in_list_of_variables(fault: Fault, text: &str) -> Error {
    Error::Syntax(Box::new(fault.locate(text, Some("the list of variables"))))
}

/// Reads `Q`, `QQ` or `0`, and for a prime `7`, `Z/7Z`, `ZZ/7` or `GF(7)`.
impl FromStr for Field {
    type Err = Error;

    fn from_str(text: &str) -> crate::Result<Field> {
        let (mut lexer, integers) = (Lexer::new(text, Dialect::Plain), Integers::new());
        let found = field(&mut lexer, &integers).or_else(|| characteristic(&mut lexer, &integers).ok());
        match found.filter(|_| lexer.at_end()) {
            Some(field) => field.map_err(|fault| Error::Ring(fault.locate(text, None).cause().into())),
            None => Err(Error::Ring(format!("{} is no field: write Q, or a prime", quoted(text)))),
        }
    }
}
