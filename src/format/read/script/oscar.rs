//! OSCAR's rings: `R, (x, y) = polynomial_ring(QQ, [:x, :y])`, `R, x = QQ[:x => 1:3]`.

use std::ops::Range;

use super::ScriptState;
use super::rings::{Pattern, RingStatement, numbered, quoted_names, skip_argument};
use crate::format::read::fault::{Fault, Parsed};
use crate::format::read::lexer::Lexer;
use crate::format::read::limits;
use crate::format::read::name::{self, small_integer};
use crate::format::read::ring::Declaration;
use crate::format::read::scope::Value;
use crate::format::read::token::{Gap, Kind};

/// The variables that one argument declares, and the Julia value that holds them.
type VariableGroup = (Vec<String>, Value);

impl<'t> ScriptState<'t> {
    pub(super) fn oscar_ring(&self, lexer: &mut Lexer<'t>) -> Parsed<Option<RingStatement<'t>>> {
        let Some(patterns) = Pattern::read_all(lexer) else { return Ok(None) };
        let binds_variables = lexer.eat('@');
        let constructors = ["polynomial_ring", "PolynomialRing", "graded_polynomial_ring"];
        let is_graded = lexer.spelling() == "graded_polynomial_ring";
        let (open, field);
        if lexer.ahead().token.is('(') && constructors.iter().any(|word| lexer.eat_word(word)) {
            open = lexer.advance();
            field = self.coefficients(lexer);
            lexer.expect(',')?;
        } else {
            let Some(found) = self.field(lexer) else { return Ok(None) };
            if !lexer.token.is('[') || !at_symbol(lexer.ahead()) {
                return Ok(None);
            }
            (open, field) = (lexer.advance(), found);
        }
        let mut groups = self.groups(lexer)?;
        // The order and the weights of a grading do not change the ideal.
        while lexer.token.is_any(",;") {
            let is_keyword = lexer.advance().is(';') || lexer.ahead().token.is('=');
            if !is_keyword && !is_graded && !lexer.token.is_any(")]") {
                let fault =
                    Fault::new(lexer.token.span(), "cannot evaluate this argument, which may add variables");
                return Err(fault.hint("write their names out, as in `[:x, :y]`"));
            }
            skip_argument(lexer);
        }
        lexer.close(open)?;

        let span = open.start..lexer.position;
        let names: Vec<String> = groups.iter().flat_map(|group| group.0.clone()).collect();
        // `QQ[:x, :y]` gives one vector of variables, but a call gives one value for each argument.
        let is_vector = matches!(patterns[..], [_, Pattern::Tuple(_)]) || patterns.len() == 2 && open.is('[');
        if is_vector && groups.len() > 1 && groups.iter().all(|group| group.0.len() == 1) {
            groups = vec![(names.clone(), Value::Generators(names.clone()))];
        }
        let mut patterns = patterns.into_iter();
        let name = patterns.next().map(Pattern::into_name).unwrap_or_default();
        let mut bindings = Vec::new();
        for (pattern, (variables, whole)) in patterns.zip(groups) {
            bindings.extend(pattern.bindings(&variables, whole, &span)?);
        }
        Ok(Some(RingStatement {
            bindings,
            binds_variables,
            ..RingStatement::new(name, Declaration { field, names, span })
        }))
    }

    /// The arguments that declare variables.
    fn groups(&self, lexer: &mut Lexer) -> Parsed<Vec<VariableGroup>> {
        let start = lexer.token.start;
        let vector = |names: Vec<String>| (names.clone(), Value::Generators(names));
        let mut ahead = *lexer;
        if let Ok(count) = small_integer(&mut ahead, self.integers()) {
            *lexer = ahead;
            let stem = if ahead.eat(',') && at_symbol(ahead) {
                lexer.expect(',').and_then(|()| symbol(lexer))?
            } else {
                "x".into()
            };
            return Ok(vec![vector(numbered(&stem, 1, count, start..lexer.position)?)]);
        }
        let (mut groups, mut count) = (Vec::<VariableGroup>::new(), 0);
        loop {
            let group = if lexer.token.is('[') { vector(symbols(lexer)?) } else { self.family(lexer)? };
            count += group.0.len();
            groups.push(group);
            if count > limits::VARIABLES {
                return Err(name::too_many(start..lexer.position));
            }
            let next = lexer.ahead();
            let is_option = next.token.kind == Kind::Word
                || next.token.is('[') && next.ahead().token.kind == Kind::Number;
            if !lexer.token.is(',') || is_option || next.token.is_any(")]") {
                return Ok(groups);
            }
            lexer.advance();
        }
    }

    /// Reads `:x`, `:x => 1:3`, `"x#" => 1:3` or `:x => (1:2, 1:3)`, whose first index runs fastest.
    fn family(&self, lexer: &mut Lexer) -> Parsed<VariableGroup> {
        let start = lexer.token.start;
        let template =
            lexer.spelling().strip_prefix('"').and_then(|text| text.strip_suffix("#\"")).filter(|stem| {
                stem.starts_with(char::is_alphabetic) && stem.chars().all(|c| c.is_alphanumeric() || c == '_')
            });
        let stem = match template {
            Some(stem) => {
                lexer.advance();
                stem.to_owned()
            }
            None => symbol(lexer)?,
        };
        if !lexer.eat_kind(Kind::Arrow) {
            return Ok((vec![stem.clone()], Value::Alias(stem)));
        }
        let open = lexer.token.is('(').then(|| lexer.advance());
        let mut ranges = vec![self.range(lexer)?];
        while open.is_some() && lexer.eat(',') && !lexer.token.is(')') {
            ranges.push(self.range(lexer)?);
        }
        open.map_or(Ok(()), |open| lexer.close(open))?;
        let span = start..lexer.position;
        if let [(first, count)] = ranges[..] {
            let names =
                numbered(&if template.is_some() { stem } else { format!("{stem}_") }, first, count, span)?;
            return Ok((names.clone(), Value::Generators(names)));
        } else if template.is_some() || ranges.iter().any(|&(first, _)| first != 1) {
            return Err(Fault::new(span, "an array of variables is read only as in `:x => (1:2, 1:3)`"));
        }
        Ok((array(&stem, &ranges, &span)?, Value::Alias(stem)))
    }

    /// Reads `1:3`, and gives its first value and its length.
    fn range(&self, lexer: &mut Lexer) -> Parsed<(i64, i64)> {
        let first = small_integer(lexer, self.integers())?;
        lexer.expect(':')?;
        Ok((first, small_integer(lexer, self.integers())?.saturating_sub(first).saturating_add(1)))
    }
}

fn array(stem: &str, ranges: &[(i64, i64)], span: &Range<usize>) -> Parsed<Vec<String>> {
    ranges.iter().try_fold(vec![stem.to_owned()], |heads, &(first, count)| {
        let tails = numbered("_", first, count, span.clone())?;
        if heads.len() * tails.len() > limits::VARIABLES {
            return Err(name::too_many(span.clone()));
        } else if heads[0].len() > limits::NAME_BYTES {
            return Err(name::too_long(span.clone()));
        }
        Ok(tails.iter().flat_map(|tail| heads.iter().map(move |head| format!("{head}{tail}"))).collect())
    })
}

fn at_symbol(lexer: Lexer) -> bool {
    lexer.token.is(':') || lexer.token.kind == Kind::Text
}

/// Reads a name such as `:x` or `"x"`.
fn symbol(lexer: &mut Lexer) -> Parsed<String> {
    let span = lexer.token.span();
    let names = if lexer.eat(':') {
        name::Name::read(lexer, &name::Integers::new())?.all()?
    } else {
        quoted_names(lexer)?
    };
    <[String; 1]>::try_from(names)
        .map(|[name]| name)
        .map_err(|_| Fault::new(span, "expected the name of one variable"))
}

/// Reads a list of names such as `[:x, :y]`.
fn symbols(lexer: &mut Lexer) -> Parsed<Vec<String>> {
    let (open, mut names) = (lexer.advance(), Vec::new());
    while at_symbol(*lexer) {
        names.push(symbol(lexer)?);
        if !lexer.eat(',') && at_symbol(*lexer) && lexer.token.gap == Gap::Line {
            return Err(Fault::new(lexer.token.span(), "cannot evaluate a matrix of names")
                .hint("list them with commas, column by column"));
        }
    }
    lexer.close(open).map(|()| names)
}
