//! Expressions whose value may be a list or an ideal.
//!
//! ```text
//! value   = term { ("+" | "|") term }
//! term    = primary { "*" primary }
//! primary = (list | function primary | name) { "." method } [ "^" exponent ] | polynomial
//! ```

use super::ideals::unsupported;
use super::vocabulary::{keeps_ideal, makes_ideal};
use crate::format::read::arithmetic::Sum;
use crate::format::read::expression::Parser;
use crate::format::read::fault::{Fault, Parsed};
use crate::format::read::lexer::Lexer;
use crate::format::read::limits;
use crate::format::read::scope::Value;
use crate::format::read::token::{Dialect, Gap, Kind};

impl Parser<'_, '_> {
    /// The rest of the statement. Several values with commas between them make a list.
    pub(super) fn whole_value(&mut self, as_ideal: bool) -> Parsed<Value> {
        let start = self.lexer.token.start;
        let mut values = self.values()?;
        if !self.at_end() {
            return Err(self.lexer.expected("an operator or the end of the statement"));
        }
        let span = self.since(start);
        match values.pop() {
            Some(value) if values.is_empty() && !as_ideal => Ok(value),
            last if as_ideal => self.ideal_of(values.into_iter().chain(last).collect(), &span),
            last => self.list_of(values.into_iter().chain(last).collect(), &span),
        }
    }

    /// Values with commas between them, up to a closing bracket or to the options of a call.
    fn values(&mut self) -> Parsed<Vec<Value>> {
        let mut values = Vec::new();
        while !self.at_end() && !self.lexer.token.is_any(")]};") && !self.at_option() {
            values.push(self.value()?);
            if !self.lexer.eat(',') {
                break;
            }
        }
        Ok(values)
    }

    fn at_option(&self) -> bool {
        let next = self.lexer.ahead().token;
        self.lexer.token.kind == Kind::Word && (next.is('=') || next.kind == Kind::Arrow)
    }

    fn value(&mut self) -> Parsed<Value> {
        if !self.at_collection() {
            return self.polynomial_value(Self::sum);
        }
        let start = self.lexer.token.start;
        let mut value = self.term()?;
        while let Kind::Symbol(operator @ ('+' | '|')) = self.lexer.token.kind {
            self.lexer.advance();
            let right = self.term()?;
            value = self.combine(value, operator, right, &self.since(start))?;
        }
        Ok(value)
    }

    fn polynomial_value(&mut self, parse: fn(&mut Self) -> Parsed<Sum>) -> Parsed<Value> {
        let sum = parse(self)?;
        Ok(Value::Polynomial(self.scope.arithmetic.collect(sum).into_terms()))
    }

    fn term(&mut self) -> Parsed<Value> {
        let start = self.lexer.token.start;
        let mut value = self.primary()?;
        while self.lexer.eat('*') {
            let right = self.primary()?;
            value = self.combine(value, '*', right, &self.since(start))?;
        }
        Ok(value)
    }

    /// Whether what comes next is a list, an ideal or a ring, and not a polynomial.
    fn at_collection(&self) -> bool {
        let mut lexer = self.lexer;
        while lexer.token.is('(') && lexer.token.start < self.lexer.token.start + limits::NESTING {
            lexer.advance();
        }
        let (word, mut next) = (lexer.spelling(), lexer.ahead());
        let selects = next.token.is_any("[(#")
            || next.spelling().starts_with('.') && next.token.kind == Kind::Number
            || next.eat('.') && next.spelling() == "gen";
        let opens = match self.scope.values.get(word) {
            Some(Value::List(_) | Value::Ideal(_) | Value::Span(_) | Value::Generators(_)) => !selects,
            Some(_) => false,
            None => {
                lexer.token.is_any("[{") || is_function(word) && self.scope.variables.place(word).is_none()
            }
        };
        opens || is_tuple(self.lexer)
    }

    fn primary(&mut self) -> Parsed<Value> {
        if !self.at_collection() {
            return self.polynomial_value(|parser| {
                let mut sum = Sum::new();
                parser.product(&mut sum).map(|()| sum)
            });
        }
        let start = self.lexer.token.start;
        let mut value = self.nested(Self::atom)?;
        while self.lexer.token.is('.') && is_function(self.lexer.ahead().spelling()) {
            self.lexer.advance();
            value = self.nested(|parser| parser.call(Some(value)))?;
        }
        match self.exponent()? {
            Some(exponent) => self.ideal_power(value, &exponent, &self.since(start)),
            None => Ok(value),
        }
    }

    fn atom(&mut self) -> Parsed<Value> {
        let (open, word) = (self.lexer.token, self.lexer.spelling());
        if let Some(value) = self.scope.values.get(word) {
            let cost =
                value.sums().map_or(self.scope.ring().arity(), |sums| self.scope.arithmetic.cost(sums));
            self.scope.arithmetic.charge(cost, &self.lexer.advance().span())?;
            return Ok(value.clone());
        } else if open.kind == Kind::Word {
            return self.call(None);
        }
        let tuple = !open.is('(') || is_tuple(self.lexer);
        let before = self.lexer;
        self.lexer.advance();
        let mut values = self.values()?;
        self.lexer.close(open)?;
        let span = self.since(open.start);
        // In Julia's square brackets, a line end stands for a comma.
        let breaks =
            || before.until(span.end).tokens().any(|token| token.gap == Gap::Line && token.is_any("+-"));
        if before.dialect == Dialect::Oscar && open.is('[') && values.len() == 1 && breaks() {
            return Err(
                Fault::new(span, "it is unclear whether these lines are one polynomial").hint("add commas")
            );
        }
        match values.pop() {
            Some(value) if !tuple => Ok(value),
            last => self.list_of(values.into_iter().chain(last).collect(), &span),
        }
    }

    /// A function with its arguments, or a method of `receiver`.
    fn call(&mut self, receiver: Option<Value>) -> Parsed<Value> {
        let function = self.lexer.spelling();
        let start = self.lexer.advance().start;
        let mut arguments: Vec<Value> = receiver.into_iter().collect();
        let is_method = !arguments.is_empty();
        if matches!(function, "imap" | "fetch" | "fglm") && self.lexer.ahead().ahead().token.is(',') {
            // All rings that hold an ideal are equal, so the map is the identity.
            let open = self.lexer.advance();
            self.lexer = self.lexer.ahead().ahead();
            arguments.push(self.value()?);
            self.lexer.close(open)?;
        } else if function == "matrix" {
            return self.row_matrix(start);
        } else if self.lexer.token.is('(') {
            let open = self.lexer.advance();
            let takes_more = !is_method || !keeps_ideal(function);
            arguments.extend(if takes_more { self.values()? } else { Vec::new() });
            if keeps_ideal(function) {
                self.skip_options()?;
            }
            self.lexer.close(open)?;
        } else if self.lexer.token.kind == Kind::Text && makes_ideal(function) {
            arguments.push(self.classic_string()?);
        } else {
            arguments.push(self.primary()?);
        }
        let span = self.since(start);
        if makes_ideal(function) || function == "monomialIdeal" {
            let names_ring = is_method || self.lexer.dialect != Dialect::Macaulay2 && arguments.len() > 1;
            if names_ring && matches!(arguments[0], Value::Generators(_)) {
                arguments.remove(0);
            }
            let ideal = self.ideal_of(arguments, &span)?;
            let monomial = ideal.sums().is_some_and(|sums| sums.iter().all(|sum| sum.len() <= 1));
            return if makes_ideal(function) || monomial {
                Ok(ideal)
            } else {
                Err(unsupported(&self.lexer, &span))
            };
        }
        match (<[Value; 1]>::try_from(arguments), function) {
            (Ok([Value::Ideal(sums)]), "gens" | "generators") if self.lexer.dialect != Dialect::Macaulay2 => {
                Ok(Value::List(sums))
            }
            (Ok([value @ Value::Generators(_)]), "gens" | "generators" | "vars") => Ok(value),
            (Ok([Value::Ideal(sums) | Value::Span(sums)]), _) => Ok(Value::Span(sums)),
            _ => Err(unsupported(&self.lexer, &span)),
        }
    }

    /// The entries of Macaulay2's `matrix{{f, g}}`, whose name began at `start`.
    fn row_matrix(&mut self, start: usize) -> Parsed<Value> {
        let round = self.lexer.token.is('(').then(|| self.lexer.advance());
        if self.lexer.dialect == Dialect::Macaulay2
            && self.lexer.token.is('{')
            && self.lexer.ahead().token.is('{')
        {
            let open = self.lexer.advance();
            let row = self.primary()?;
            if self.lexer.token.is('}') {
                return [Some(open), round]
                    .into_iter()
                    .flatten()
                    .try_for_each(|open| self.lexer.close(open))
                    .map(|()| row);
            }
        }
        Err(unsupported(&self.lexer, &self.since(start)))
    }

    /// Skips the order and the algorithm of a Gröbner basis. A bound on the degree would matter.
    fn skip_options(&mut self) -> Parsed<()> {
        let mut depth = 0_usize;
        while !self.at_end() && (depth > 0 || !self.lexer.token.is(')')) {
            let word = self.lexer.spelling().to_ascii_lowercase();
            if ["limit", "bound", "stop"].iter().any(|part| word.contains(part)) {
                return Err(unsupported(&self.lexer, &self.lexer.token.span()));
            }
            let token = self.lexer.advance();
            depth = depth + usize::from(token.is('(')) - usize::from(token.is(')'));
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

fn is_function(word: &str) -> bool {
    makes_ideal(word)
        || keeps_ideal(word)
        || matches!(
            word,
            "monomialIdeal" | "matrix" | "gens" | "generators" | "vars" | "imap" | "fetch" | "fglm"
        )
}

/// Whether round brackets come next, with a comma or with nothing between them.
fn is_tuple(mut lexer: Lexer) -> bool {
    if !lexer.eat('(') {
        return false;
    }
    let (mut depth, empty) = (1_usize, lexer.token.is(')'));
    for token in lexer.tokens() {
        depth = depth + usize::from(token.is_any("([{")) - usize::from(token.is_any(")]}"));
        if depth == 0 || depth == 1 && token.is(',') {
            return depth == 1 || empty;
        }
    }
    false
}
