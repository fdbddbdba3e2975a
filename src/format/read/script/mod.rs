//! Files for Singular, Macaulay2, Sage and OSCAR, read as declarations and never run.
//!
//! Rings, integers, polynomials, lists, matrices and ideals are evaluated. For any other statement,
//! `effects` finds the names that it may change, and their values become unknown. At the end,
//! `choice` finds the ideal that the script is about, which is refused if its value is unknown.

mod assignment;
mod choice;
mod definitions;
mod effects;
mod evaluation;
mod functions;
mod intent;
mod macaulay2;
mod matrices;
mod operators;
mod oscar;
mod rings;
mod sage;
mod shape;
mod singular;
mod skipping;
mod statement;
mod value;
mod vocabulary;

use std::ops::Range;

use hashbrown::HashMap;

use super::arithmetic::ExpansionBudget;
use super::fault::{Fault, Parsed, quoted};
use super::lexer::Lexer;
use super::token::Dialect;
use super::{Input, Reader};
use crate::format::system::System;
use crate::{Polynomial, Ring};
use choice::Request;
use definitions::{Content, Definition, Definitions, GLOBAL, Lifetime, Role};
use effects::Effects;
pub(crate) use intent::Intent;
use rings::{RingKey, ScriptRing};
use statement::Statement;

/// The most notes that one file gives.
const NOTES: usize = 8;

pub(super) fn read(text: &str, dialect: Dialect, reader: &Reader) -> Parsed<Input> {
    ScriptState::after(text, dialect, reader).and_then(ScriptState::into_input).map_err(|fault| {
        fault.hint(match dialect.system().filter(|&system| system != System::Oscar) {
            Some(system) => format!("the script is read, not run; with --run, {system} runs it"),
            None => "the script is read, not run, and --run cannot start OSCAR: let it print the generators"
                .into(),
        })
    })
}

/// The ring of a script's list of ideals, or of its one ideal, and the generators of each.
pub(super) fn read_lists(
    text: &str,
    dialect: Dialect,
    reader: &Reader,
) -> Parsed<(Ring, Vec<Vec<Polynomial>>)> {
    let state = ScriptState::after(text, dialect, reader)?;
    state.lists(state.choose()?)
}

/// Which ideal a script is about, whether or not its value can be read.
pub(super) fn intent(text: &str, dialect: Dialect, reader: &Reader) -> Parsed<Intent> {
    ScriptState::after(text, dialect, reader).map_or(Ok(Intent::Open), |state| state.intent())
}

/// All that is known after some of a script's statements.
struct ScriptState<'t> {
    reader: &'t Reader,
    text: &'t str,
    dialect: Dialect,
    budget: ExpansionBudget,
    definitions: Definitions<'t>,
    rings: Vec<ScriptRing>,
    /// Outside Singular, rings that differ only in their term orders have one number.
    ring_numbers: HashMap<RingKey, usize>,
    current_ring: Option<usize>,
    /// What a call of one of the script's own functions may change.
    function_effects: Effects<'t>,
    /// Whether the script has run code that it does not show, which may have defined any function.
    has_unseen_functions: bool,
    /// Whether Singular has been told to cut its Gröbner bases off at some degree.
    has_degree_bound: bool,
    /// The definition that `oo`, `_` or `ans` stands for, if that is known.
    last_result: Option<usize>,
    /// The definition that the statement before this one made.
    just_assigned: Option<usize>,
    /// The ideals that statements have asked for since the last one was defined.
    shown: Vec<Request>,
    /// Why `--run` refuses a last statement such as `saturate(I,x)`. Reading skips it with a note, but
    /// whoever has the script run may well mean its result.
    unnamed_rival: Option<Fault>,
    /// The ideal that the last statement gives, or gives a basis of, to the system's `oo` or `_`.
    final_result: Option<usize>,
    has_named_ideal: bool,
    /// Why the first statement that might have made an ideal was skipped.
    first_refusal: Option<Fault>,
    notes: Vec<String>,
}

impl<'t> ScriptState<'t> {
    fn after(text: &'t str, dialect: Dialect, reader: &'t Reader) -> Parsed<ScriptState<'t>> {
        let mut state = ScriptState {
            reader,
            text,
            dialect,
            budget: ExpansionBudget::new(text.len()),
            definitions: Definitions::default(),
            rings: Vec::new(),
            ring_numbers: HashMap::new(),
            current_ring: None,
            function_effects: Effects::default(),
            has_unseen_functions: false,
            has_degree_bound: false,
            last_result: None,
            just_assigned: None,
            shown: Vec::new(),
            unnamed_rival: None,
            final_result: None,
            has_named_ideal: false,
            first_refusal: None,
            notes: Vec::new(),
        };
        let mut lexer = Lexer::new(text, dialect);
        while !vocabulary::ends_file(lexer)
            && let Some(statement) = Statement::take(&mut lexer)?
        {
            state.run(&statement)?;
        }
        Ok(state)
    }

    /// Takes in one statement. It fails only if the script is past a limit.
    fn run(&mut self, statement: &Statement<'t>) -> Parsed<()> {
        let previous = self.just_assigned.take();
        self.final_result = None;
        let lexer = statement.lexer;
        let is_singular = self.dialect == Dialect::Singular;
        self.has_degree_bound |= is_singular && statement.words().any(vocabulary::bounds_degree);
        if vocabulary::is_inert(lexer) {
            return Ok(());
        } else if let Some(name) = shape::defined_function(statement) {
            self.define_function(name, statement);
        } else if vocabulary::is_control(lexer) {
            self.skip(statement, statement.refusal())?;
        } else if is_singular && lexer.spelling() == "kill" && !statement.text().contains(['(', '`']) {
            let namespace = self.namespace();
            statement.words().for_each(|name| self.definitions.remove(name, namespace, Lifetime::Killed));
        } else if let Some(name) = shape::cleared_symbol(statement) {
            self.definitions.remove(name, GLOBAL, Lifetime::Replaced);
        } else if self.declare_ring(statement)? {
            // The ring is now the current one.
        } else if statement.assigns() || is_singular && vocabulary::declares(lexer) {
            self.assign(statement)?;
        } else {
            return self.expression(statement, previous);
        }
        // In Singular and Sage, only an expression has a result.
        if matches!(self.dialect, Dialect::Macaulay2 | Dialect::Oscar) || vocabulary::is_control(lexer) {
            self.last_result = self.just_assigned;
        }
        Ok(())
    }

    /// Takes in a statement that assigns nothing. `previous` was defined by the one before it.
    fn expression(&mut self, statement: &Statement<'t>, previous: Option<usize>) -> Parsed<()> {
        let (subject, wants_basis) = shape::subject(statement.lexer);
        let is_bare =
            subject.token.start == statement.lexer.token.start && subject.text.len() == statement.span().end;
        let named = self.named(subject)?;
        let mut result = named.filter(|_| is_bare);
        let has_name = |number: usize| !self.definitions.all[number].key.is_empty();
        let has_shown_name = self.shown.last().is_some_and(|shown| has_name(shown.number));
        if let Some(number) = named.filter(|&number| self.definitions.all[number].may_be_asked_for()) {
            if is_bare || wants_basis {
                // An ideal that is asked for by its name supersedes the nameless results before it.
                if has_name(number) && !has_shown_name {
                    self.shown.retain(|shown| has_name(shown.number));
                }
                self.shown.push(Request { number, is_bare });
                self.conclude_with(number, statement);
            }
        } else if wants_basis && !has_shown_name || !self.has_named_ideal && shape::makes_ideal(subject) {
            let number = self.define_result(subject, statement)?;
            result = Some(number).filter(|_| is_bare);
            self.shown.extend(wants_basis.then_some(Request { number, is_bare: false }));
            self.conclude_with(number, statement);
        } else if let Some(previous) = previous.filter(|_| self.is_stray_term(statement.lexer)) {
            let fault = Fault::new(statement.span(), "this polynomial belongs to no statement")
                .hint("to continue a line, end it with an operator or leave a bracket open");
            self.definitions.invalidate(previous, &fault);
        } else if self.may_be_ideal(subject) {
            self.weigh_rival(subject, wants_basis, statement);
            self.note(format!("skipped {}, whose result is not kept", quoted(statement.text())));
        }
        self.skip(statement, statement.refusal())?;
        self.last_result = result;
        Ok(())
    }

    /// Defines an ideal that has no name, such as that of `gens gb minors(2,M)`.
    fn define_result(&mut self, subject: Lexer<'t>, statement: &Statement<'t>) -> Parsed<usize> {
        let mentions = self.mentions(subject)?;
        let (content, ring) = match self.evaluate(&mentions, subject, |parser| parser.whole_ideal()) {
            Ok((value, ring)) => (Content::Value(value.into()), Some(ring)),
            Err(fault) => (Content::Unknown(statement.explain(fault)), self.current_ring),
        };
        let definition = Definition {
            spelling: &subject.text[subject.token.start..],
            ring,
            role: Role::Candidate,
            sources: evaluation::numbers(&mentions),
            ..Definition::new(content, statement.span())
        };
        Ok(self.definitions.add(definition, ""))
    }

    /// Whether a statement opens as the rest of a polynomial would.
    fn is_stray_term(&self, lexer: Lexer) -> bool {
        let scope = self.current_ring.and_then(|ring| self.rings[ring].scope.as_ref().ok());
        let is_variable = scope.is_some_and(|scope| scope.variables.split(lexer.spelling(), &(0..0)).is_ok());
        lexer.token.is_any("+-*^,/") || is_variable && lexer.tokens().any(|token| token.is_any("+-"))
    }

    /// The namespace in which Singular's polynomials and ideals are now defined.
    fn namespace(&self) -> usize {
        self.current_ring.filter(|_| self.dialect == Dialect::Singular).map_or(GLOBAL, |ring| ring + 1)
    }

    fn find(&self, key: &str) -> Option<&Definition<'t>> {
        self.definitions.find(key, self.namespace()).map(|number| &self.definitions.all[number])
    }

    fn integers(&self) -> &super::name::Integers {
        &self.definitions.integers
    }

    /// The empty span after the last character that is not blank.
    fn end(&self) -> Range<usize> {
        self.text.trim_end().len()..self.text.trim_end().len()
    }

    fn note(&mut self, note: String) {
        if self.notes.len() < NOTES && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }
}
