//! Files for Singular, Macaulay2, Sage and OSCAR, read as declarations and never run.
//!
//! Rings, integers, polynomials, lists and ideals are evaluated. Any other statement is skipped
//! only if it cannot change the ideal. If it defines a name, the use of that name is an error.

mod assignment;
mod ideals;
mod macaulay2;
mod oscar;
mod rings;
mod sage;
mod singular;
mod statement;
mod value;
mod vocabulary;

use hashbrown::HashMap;

use super::fault::{Fault, Parsed, quoted};
use super::lexer::Lexer;
use super::name::Integers;
use super::ring::Declaration;
use super::scope::{Scope, Value};
use super::token::Dialect;
use super::{Input, Reader};
use crate::{Field, Ideal, Polynomial};
use statement::Statement;

/// Notes that one file gives at most.
const NOTES: usize = 8;
/// The hint for whatever cannot be evaluated.
const NOT_RUN: &str = "the file is read, not run: let its own system print the generators, and give those";

pub(super) fn read(text: &str, dialect: Dialect, reader: &Reader) -> Parsed<Input> {
    let mut script = Script::new(reader, text.len());
    let mut lexer = Lexer::new(text, dialect);
    while let Some(statement) = Statement::take(&mut lexer)? {
        if vocabulary::ends_file(statement.lexer) {
            break;
        }
        script.run(&statement)?;
    }
    script.finish(&lexer)
}

struct Script<'r> {
    reader: &'r Reader,
    /// The size of the text in bytes.
    length: usize,
    current: Option<Declaration>,
    /// The current ring, with all that has been defined in it.
    scope: Option<Scope>,
    /// The integer constants that were defined before any ring.
    integers: Integers,
    fields: HashMap<String, Parsed<Field>>,
    rings: HashMap<String, Declaration>,
    /// The ideals that no later one was made from, each with the statement that made it.
    results: HashMap<String, std::ops::Range<usize>>,
    /// The last ideal that a statement did nothing but name.
    shown: Option<String>,
    /// The first loop, condition or function. No ideal may be made after it.
    control: Option<Fault>,
    procedures: hashbrown::HashSet<String>,
    /// Sage's names that have stood for one list together, so that `+=` on one changes the other.
    shared_lists: hashbrown::HashSet<String>,
    notes: Vec<String>,
}

impl<'r> Script<'r> {
    fn new(reader: &'r Reader, length: usize) -> Script<'r> {
        Script {
            reader,
            length,
            current: None,
            scope: None,
            integers: Integers::new(),
            fields: HashMap::new(),
            rings: HashMap::new(),
            results: HashMap::new(),
            shown: None,
            control: None,
            procedures: hashbrown::HashSet::new(),
            shared_lists: hashbrown::HashSet::new(),
            notes: Vec::new(),
        }
    }

    fn integers(&self) -> &Integers {
        self.scope.as_ref().map_or(&self.integers, |scope| &scope.integers)
    }

    fn value(&self, name: &str) -> Option<&Value> {
        self.scope.as_ref()?.values.get(name)
    }

    fn is_ideal(&self, name: &str) -> bool {
        matches!(self.value(name), Some(Value::Ideal(_) | Value::Span(_)))
    }

    fn note(&mut self, note: String) {
        if self.notes.len() < NOTES {
            self.notes.push(note);
        }
    }

    fn run(&mut self, statement: &Statement) -> Parsed<()> {
        let mut lexer = statement.lexer;
        if lexer.dialect == Dialect::Singular && lexer.eat_word("proc") {
            self.procedures.insert(lexer.spelling().into());
            return Ok(());
        }
        if vocabulary::acts_unseen(lexer) || statement.words().any(|word| self.procedures.contains(word)) {
            return Err(statement.refusal());
        }
        // A function whose result is kept, as in `L = append(L, f)`, leaves its argument alone.
        let in_place =
            |word: &str| vocabulary::mutates(word) && (!statement.assigns() || word.starts_with("pop"));
        if vocabulary::is_control(lexer) || statement.words().any(in_place) || statement.is_marked_in_place()
        {
            return self.skip_control(statement);
        }
        if self.declare_ring(statement)? {
            return Ok(());
        }
        if statement.assigns() || lexer.dialect == Dialect::Singular && vocabulary::declares(lexer) {
            return self.assign(statement);
        }
        self.expression(statement)
    }

    /// A loop, a condition or a change in place is harmless if it writes to nothing that we hold.
    fn skip_control(&mut self, statement: &Statement) -> Parsed<()> {
        let holds = |word: &str| self.is_ideal(word) || matches!(self.value(word), Some(Value::List(_)));
        let in_place = statement.words().any(vocabulary::mutates) || statement.is_marked_in_place();
        let mutates = in_place && statement.words().any(holds);
        let makes_ideal = statement.words().any(vocabulary::makes_ideal);
        if mutates || makes_ideal || statement.targets().any(|name| self.is_ideal(name)) {
            return Err(self.control.take().unwrap_or_else(|| statement.refusal()));
        }
        self.control.get_or_insert_with(|| statement.refusal());
        Ok(())
    }

    /// A statement that assigns nothing.
    fn expression(&mut self, statement: &Statement) -> Parsed<()> {
        let lexer = statement.lexer;
        if self.is_ideal(statement.text()) {
            self.shown = Some(statement.text().into());
        } else if statement.words().any(vocabulary::makes_ideal)
            && self.scope.is_some()
            && self.results.is_empty()
        {
            let value = self.evaluate(lexer).map_err(|fault| statement.explain(fault))?;
            self.bind(String::new(), value, statement)?;
        } else if self.scope.is_some() && self.is_stray_term(lexer) {
            let fault = Fault::new(statement.span(), "this polynomial belongs to no statement");
            return Err(fault.hint("to continue a line, end it with an operator or leave a bracket open"));
        } else if self.may_be_ideal(lexer) || self.computes_with_another_ideal(statement) {
            self.note(format!("skipped {}, whose result is not kept", quoted(statement.text())));
        }
        Ok(())
    }

    /// Whether a statement such as `std(I+f)` asks for the basis of an ideal that it makes from ours.
    fn computes_with_another_ideal(&self, statement: &Statement) -> bool {
        statement.words().any(vocabulary::keeps_ideal)
            && statement.words().any(|word| self.is_ideal(word))
            && statement.lexer.tokens().any(|token| token.is_any("+*^"))
    }

    /// Whether a statement opens as the rest of a polynomial would.
    fn is_stray_term(&self, lexer: Lexer) -> bool {
        let is_variable =
            self.scope.as_ref().is_some_and(|scope| scope.variables.split(lexer.spelling(), &(0..0)).is_ok());
        lexer.token.is_any("+-*^,/") || is_variable && lexer.tokens().any(|token| token.is_any("+-"))
    }

    /// Whether an expression that was not evaluated might be an ideal that the user means.
    fn may_be_ideal(&self, lexer: Lexer) -> bool {
        let mut words = statement::words(lexer);
        !vocabulary::is_query(lexer) && words.any(|word| self.is_ideal(word) || vocabulary::gives_ideal(word))
    }

    fn finish(mut self, lexer: &Lexer) -> Parsed<Input> {
        let end = lexer.position..lexer.position;
        let Some(mut scope) = self.scope.take() else {
            return Err(Fault::new(end, "the file declares no polynomial ring"));
        };
        let mut results: Vec<_> = self.results.drain().collect();
        results.sort_unstable_by_key(|(_, span)| span.start);
        let ideals = scope.values.values().filter(|value| matches!(value, Value::Ideal(_))).count();
        if results.is_empty() && self.control.is_none() {
            results.extend(only_list(&scope).map(|name| (name, end.clone())));
        }
        if let Some(name) = &self.reader.pick {
            if scope.values.get(name).and_then(Value::sums).is_none() {
                return Err(Fault::new(end, format!("the file defines no ideal {}", quoted(name))));
            }
            results = vec![(name.clone(), end.clone())];
        }
        if let Some(shown) = results.iter().position(|(name, _)| Some(name) == self.shown.as_ref()) {
            results = vec![results.swap_remove(shown)];
        }
        let mut generators = |name: &str| -> Vec<Polynomial> {
            let sums = scope.values.remove(name).and_then(Value::into_sums).unwrap_or_default();
            sums.into_iter().map(|sum| scope.arithmetic.collect(sum)).collect()
        };
        let Some((name, _)) = results.first() else {
            let fault = self.control.unwrap_or_else(|| Fault::new(end, "the file defines no ideal"));
            return Err(fault);
        };
        let taken = generators(name);
        if let Some((other, span)) = results[1..].iter().find(|(other, _)| generators(other) != taken) {
            let cause =
                format!("the file defines more than one ideal: {} and {}", quoted(name), quoted(other));
            return Err(Fault::new(span.clone(), cause)
                .hint(format!("to choose, end the file with the line `{other};`")));
        }
        if ideals != 1 && !name.is_empty() {
            self.notes.push(format!("took {} as the ideal", quoted(name)));
        }
        let mut input = Input::from(Ideal::from_parts(scope.ring().clone(), taken));
        input.notes = self.notes;
        Ok(input)
    }
}

/// The name of the one list of polynomials in a file that defines no ideal.
fn only_list(scope: &Scope) -> Option<String> {
    let clean = !scope.values.values().any(|value| matches!(value, Value::Unknown(_)));
    let mut lists = scope.values.iter().filter(|(_, value)| matches!(value, Value::List(_)));
    lists.next().filter(|_| clean && lists.next().is_none()).map(|(name, _)| name.clone())
}
