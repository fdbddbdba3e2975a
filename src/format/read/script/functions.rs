//! The functions and methods that the reader evaluates.

use std::ops::Range;

use super::operators::unsupported;
use super::shape::outer_tokens;
use super::vocabulary::{keeps_ideal, makes_ideal};
use crate::format::read::arithmetic::Sum;
use crate::format::read::expression::Parser;
use crate::format::read::fault::Parsed;
use crate::format::read::lexer::Lexer;
use crate::format::read::number::integer_expression;
use crate::format::read::scope::Value;
use crate::format::read::token::{Dialect, Kind};

/// Whether a function gives a list, a matrix or an ideal that the reader can work out.
pub(super) fn is_function(word: &str) -> bool {
    makes_ideal(word)
        || keeps_ideal(word)
        || takes_sizes(word)
        || is_ring_map(word)
        || matches!(
            word,
            "monomialIdeal" | "gens" | "generators" | "vars" | "transpose" | "entries" | "flatten" | "toList"
        )
}

pub(super) fn is_ring_map(word: &str) -> bool {
    matches!(word, "imap" | "fetch" | "fglm" | "sub" | "substitute")
}

/// Whether the integers among a function's arguments are sizes, and not constant polynomials.
fn takes_sizes(word: &str) -> bool {
    matches!(
        word,
        "minors" | "minor" | "matrix" | "Matrix" | "genericMatrix" | "genericSymmetricMatrix" | "maxideal"
    )
}

impl Parser<'_, '_> {
    /// A function with its arguments, or a method of `receiver`.
    pub(super) fn call(&mut self, receiver: Option<Value>) -> Parsed<Value> {
        let (function, start) = (self.lexer.spelling(), self.lexer.token.start);
        if is_ring_map(function) {
            return self.image(function);
        } else if !is_function(function) && function != "list" {
            return Err(unsupported(&self.lexer, &self.lexer.token.span()).unrecognised());
        }
        self.lexer.advance();
        let is_method = receiver.is_some();
        let (mut arguments, mut sizes): (Vec<Value>, Vec<usize>) =
            (receiver.into_iter().collect(), Vec::new());
        if self.lexer.token.is('(') {
            let open = self.lexer.advance();
            if takes_sizes(function) {
                self.arguments_and_sizes(&mut arguments, &mut sizes)?;
            } else if keeps_ideal(function) && self.lexer.dialect != Dialect::Singular {
                arguments.extend(if is_method { None } else { Some(self.value()?) });
                self.skip_options(is_method)?;
            } else {
                arguments.extend(self.values()?);
            }
            self.lexer.close(open)?;
        } else if self.lexer.token.kind == Kind::Text && makes_ideal(function) {
            arguments.push(self.classic_string()?);
        } else if is_method || self.lexer.dialect != Dialect::Macaulay2 && !makes_ideal(function) {
            return Err(self.lexer.expected("`(`"));
        } else {
            arguments.push(self.primary()?);
        }
        // Sage and OSCAR name the ring first, as in `R.ideal(f)` and `matrix(R, …)`.
        let makes_value = makes_ideal(function) || matches!(function, "matrix" | "Matrix");
        if makes_value
            && self.lexer.dialect != Dialect::Macaulay2
            && matches!(arguments[..], [Value::Ring(_), ..])
        {
            arguments.remove(0);
        }
        self.apply(function, arguments, &sizes, &self.since(start))
    }

    fn apply(
        &mut self,
        function: &str,
        mut arguments: Vec<Value>,
        sizes: &[usize],
        span: &Range<usize>,
    ) -> Parsed<Value> {
        use Dialect::{Macaulay2, Oscar, Sage, Singular};
        use Value::{GeneratingSet, Generators, Ideal, List, Matrix, Polynomial, Ring, Rows, UnorderedIdeal};
        if makes_ideal(function) {
            return self.ideal_of(arguments, span);
        } else if function == "monomialIdeal" {
            let sums = self
                .ideal_of(arguments, span)?
                .into_sums()
                .filter(|sums| sums.iter().all(|sum| sum.len() <= 1));
            return sums.map(UnorderedIdeal).ok_or_else(|| unsupported(&self.lexer, span));
        } else if function.starts_with("generic") {
            return self.generic_matrix(function == "genericSymmetricMatrix", arguments, sizes, span);
        } else if let ("maxideal", [], &[power]) = (function, &arguments[..], sizes) {
            let variables = self.stored("var", span)?;
            let ideal = self.ideal_of(vec![variables], span)?;
            return if power == 1 { Ok(ideal) } else { self.ideal_power(ideal, &power.into(), span) };
        }
        let (Some(argument), true) = (arguments.pop(), arguments.is_empty()) else {
            return Err(unsupported(&self.lexer, span));
        };
        Ok(match (function, argument, sizes, self.lexer.dialect) {
            ("gens" | "generators", Ring(names), ..) => Generators(names),
            ("vars", Ring(names), _, Macaulay2) => Matrix(vec![self.generators(Generators(names), span)?]),
            ("gens" | "generators", Ideal(sums), _, Macaulay2) if !sums.is_empty() => Matrix(vec![sums]),
            ("gens" | "generators", Ideal(sums), _, Sage | Oscar) => List(sums),
            (
                "gens" | "generators" | "entries" | "flatten",
                UnorderedIdeal(sums) | GeneratingSet(sums),
                ..,
            ) => GeneratingSet(sums),
            ("entries", Matrix(rows), _, Macaulay2) => Rows(rows),
            ("flatten", Rows(rows), _, Macaulay2 | Sage) | ("list", Matrix(rows), _, Sage) => {
                List(rows.concat())
            }
            ("toList", list @ (List(_) | Generators(_)), _, Macaulay2) => list,
            ("matrix" | "Matrix", Rows(rows) | Matrix(rows), [], _) => self.matrix_of(rows, span)?,
            ("matrix" | "Matrix", List(sums), &[rows, columns], Sage | Oscar)
                if rows.checked_mul(columns) == Some(sums.len()) =>
            {
                self.filled_matrix(sums, [rows, columns], span)?
            }
            ("matrix", Ideal(sums), [], Singular) => Matrix(vec![sums]),
            ("transpose", Matrix(rows), ..) => Matrix(super::matrices::transposed(&rows)),
            ("minors" | "minor", Matrix(rows), &[size], dialect) => {
                let minors = self.minors(&rows, size, span)?;
                if matches!(dialect, Sage | Oscar) { GeneratingSet(minors) } else { UnorderedIdeal(minors) }
            }
            (_, argument @ (Ideal(_) | UnorderedIdeal(_) | GeneratingSet(_) | Polynomial(_)), _, dialect)
                if keeps_ideal(function) && self.scope.bases_keep_ideals =>
            {
                let sums = self.generators(argument, span)?;
                if dialect == Singular || function == "trim" {
                    UnorderedIdeal(sums)
                } else {
                    GeneratingSet(sums)
                }
            }
            _ => return Err(unsupported(&self.lexer, span)),
        })
    }

    fn arguments_and_sizes(&mut self, arguments: &mut Vec<Value>, sizes: &mut Vec<usize>) -> Parsed<()> {
        loop {
            let mut ahead = self.lexer;
            let size = integer_expression(&mut ahead, &self.scope.integers, 0)
                .ok()
                .filter(|_| ahead.token.is_any(",)"));
            match size.and_then(|size| size.narrow()) {
                Some(size) => {
                    sizes.push(size);
                    self.lexer = ahead;
                }
                None => arguments.push(self.value()?),
            }
            if !self.lexer.eat(',') {
                return Ok(());
            }
        }
    }

    /// The value of a call such as `imap(r, I)`, which the scope holds under the text of the call.
    fn image(&mut self, function: &str) -> Parsed<Value> {
        let start = self.lexer.token.start;
        let end = outer_tokens(self.lexer).nth(2).map_or(self.lexer.token.end, |close| close.end);
        let image = self.stored(&self.lexer.text[start..end], &(start..end))?;
        while self.lexer.position < end {
            self.lexer.advance();
        }
        Ok(match image {
            Value::Ideal(sums) if function == "fglm" => Value::UnorderedIdeal(sums),
            image => image,
        })
    }

    /// Takes `det(M)`, `det M` or `M.det()`, if it comes next.
    pub(in crate::format::read) fn determinant(&mut self) -> Parsed<Option<Sum>> {
        let is_determinant = |word| matches!(word, "det" | "determinant");
        let (word, start) = (self.lexer.spelling(), self.lexer.token.start);
        let is_matrix = self.scope.values.get(word).is_some_and(|value| value.size().is_some());
        let matrix = if is_matrix
            && self.lexer.ahead().token.is('.')
            && is_determinant(self.lexer.ahead().ahead().spelling())
        {
            let matrix = self.atom()?;
            self.lexer = self.lexer.ahead().ahead();
            self.lexer.expect('(').and_then(|()| self.lexer.expect(')')).map(|()| matrix)?
        } else if is_determinant(word)
            && !self.scope.values.contains_key(word)
            && self.scope.variables.place(word).is_none()
        {
            self.lexer.advance();
            if !self.lexer.token.is('(') && self.lexer.token.kind != Kind::Word {
                return Err(self.lexer.expected("a matrix"));
            }
            self.nested(Self::atom)?
        } else {
            return Ok(None);
        };
        let span = self.since(start);
        match matrix {
            Value::Matrix(rows) if rows.len() == rows[0].len() => {
                Ok(Some(self.minors(&rows, rows.len(), &span)?.concat()))
            }
            _ => Err(unsupported(&self.lexer, &span)),
        }
    }

    /// Skips the order and the algorithm of a Gröbner basis. A bound on the degree or a local order
    /// would give another ideal.
    fn skip_options(&mut self, is_method: bool) -> Parsed<()> {
        if !is_method && !self.lexer.token.is_any(",;") {
            return Ok(());
        }
        let (mut depth, mut after_comma) = (0_usize, false);
        while !self.at_end() && (depth > 0 || !self.lexer.token.is(')')) {
            let word = self.lexer.spelling().to_ascii_lowercase();
            let is_bare_number = after_comma && depth == 0 && self.lexer.token.kind == Kind::Number;
            if is_bare_number
                || self.lexer.token.is('-')
                || ["limit", "bound", "stop", "neg", "eliminat"].iter().any(|part| word.contains(part))
            {
                return Err(unsupported(&self.lexer, &self.lexer.token.span()));
            }
            let token = self.lexer.advance();
            depth =
                (depth + usize::from(token.is_any("([{"))).saturating_sub(usize::from(token.is_any(")]}")));
            after_comma = token.is(',');
        }
        Ok(())
    }

    /// The `"x2-y,xy"` of Macaulay2's package Classic.
    fn classic_string(&mut self) -> Parsed<Value> {
        let string = self.lexer.advance();
        let inside = Lexer::within(self.lexer.text, string.start + 1..string.end - 1, Dialect::Plain);
        let mut parser = Parser::new(inside, self.scope);
        let mut sums = vec![parser.sum()?];
        while parser.lexer.eat(',') {
            sums.push(parser.sum()?);
        }
        if parser.at_end() { Ok(Value::List(sums)) } else { Err(parser.lexer.expected("`,`")) }
    }
}
