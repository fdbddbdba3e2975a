//! Passing over a statement that cannot be evaluated: whatever it may change becomes unknown.

use super::definitions::{Content, Definition, GLOBAL, Role};
use super::effects::{Effects, NameWrite};
use super::statement::{Statement, is_assignment, words};
use super::{ScriptState, evaluation, shape, vocabulary};
use crate::format::read::fault::{Fault, Parsed};
use crate::format::read::lexer::Lexer;
use crate::format::read::token::Dialect;

impl<'t> ScriptState<'t> {
    pub(super) fn define_function(&mut self, name: &'t str, statement: &Statement<'t>) {
        let mut effects = Effects::of_call(statement.lexer);
        effects.writes.retain(|write| write.stem != name);
        self.function_effects.extend(effects);
        let content = Content::Unknown(statement.refusal());
        let definition = Definition::new(content, statement.span());
        self.definitions
            .add(Definition { spelling: name, key: name.into(), is_function: true, ..definition }, name);
    }

    /// Makes all that `statement` may change unknown, for the reason `fault`.
    pub(super) fn skip(&mut self, statement: &Statement<'t>, fault: Fault) -> Parsed<()> {
        self.skip_effects(Effects::of(statement.lexer), statement, &fault).map(drop)
    }

    /// Applies the `effects` of a statement. The result is a nameless definition that stands for the
    /// statement, and from which each name that it assigns is made.
    pub(super) fn skip_effects(
        &mut self,
        mut effects: Effects<'t>,
        statement: &Statement<'t>,
        fault: &Fault,
    ) -> Parsed<Definition<'t>> {
        let sources = evaluation::numbers(&self.mentions(statement.lexer)?);
        let calls = sources.iter().any(|&source| self.definitions.all[source].is_function);
        let mut mutable = sources.clone();
        mutable.retain(|&source| self.has_mutable_values() && self.definitions.all[source].is_mutable());
        if effects.holds_function {
            self.function_effects.extend(Effects::of_call(statement.lexer));
        }
        if calls {
            let mut called = self.function_effects.clone();
            self.budget.charge(called.writes.len() + called.mutated.len(), &statement.span())?;
            called.writes.retain(|write| {
                self.definitions.invalidate_indexed(write.stem, fault);
                if called.visits_rings {
                    self.definitions.invalidate_in_rings(write.stem, fault);
                }
                !self.find(write.stem).is_some_and(Definition::is_unknown)
            });
            if !called.mutated.is_empty() {
                mutable.iter().for_each(|&source| self.definitions.invalidate_aliases(source, fault));
            }
            effects.extend(called);
        }
        if effects.runs_unseen_code || self.has_unseen_functions && self.calls_foreign_function(statement) {
            self.has_unseen_functions = true;
            self.definitions.invalidate_all(&statement.refusal());
            self.first_refusal.get_or_insert_with(|| statement.refusal());
            effects.changes_ring = true;
        } else if statement.words().any(vocabulary::gives_ideal) {
            self.first_refusal.get_or_insert_with(|| fault.clone());
        }
        for name in effects.mutated.iter().filter(|_| self.has_mutable_values()).collect::<Vec<_>>() {
            if let Some(number) = self.definitions.find(name, GLOBAL) {
                self.definitions.invalidate_aliases(number, fault);
            }
        }

        let whole =
            Definition { sources, ..Definition::new(Content::Unknown(fault.clone()), statement.span()) };
        let number = self.definitions.add(whole.clone(), "");
        mutable.into_iter().for_each(|source| self.definitions.link_aliases(number, source));
        let template =
            Definition { sources: vec![number], is_function: calls || effects.holds_function, ..whole };
        let changes_ring = effects.changes_ring || effects.writes.iter().any(|write| self.may_be_ring(write));
        for write in effects.writes {
            if effects.visits_rings {
                self.definitions.invalidate_in_rings(write.stem, fault);
            }
            self.forget(write, &template, fault);
        }
        if changes_ring {
            self.enter_unknown_ring(fault.clone());
        }
        Ok(template)
    }

    /// Whether the system's lists and matrices are objects that several names can share.
    pub(super) fn has_mutable_values(&self) -> bool {
        matches!(self.dialect, Dialect::Sage | Dialect::Oscar)
    }

    /// Gives a name the unknown value of `template`.
    fn forget(&mut self, write: NameWrite<'t>, template: &Definition<'t>, fault: &Fault) {
        let old = self.find(write.stem);
        let declared_type = match (write.declared_type, old) {
            ("", Some(old)) => old.declared_type,
            (declared_type, _) => declared_type,
        };
        let old_role = old.map_or(Role::Other, |old| old.role);
        let role = self.role_of_unknown(declared_type, write.right).max(old_role);
        self.definitions.invalidate_indexed(write.stem, fault);
        let definition = Definition {
            spelling: write.stem,
            key: write.stem.into(),
            declared_type,
            role,
            ..template.clone()
        };
        self.define(Definition { ring: self.current_ring, ..definition }, write.stem);
    }

    /// The role of a name of this type whose value, if it is given one, could not be evaluated.
    pub(super) fn role_of_unknown(&self, declared_type: &str, right: Option<Lexer>) -> Role {
        // Of `K = J = I^2`, the inner name is the candidate.
        let assigns = |right: Lexer| shape::outer_tokens(right).any(|token| is_assignment(token, right.text));
        let is_outer = self.dialect != Dialect::Singular && right.is_some_and(assigns);
        let subject = right.map(shape::subject);
        // `G = std(I)` is the ideal `I` again, which remains the candidate.
        let restates = subject.is_some_and(|(subject, wants_basis)| {
            let named = self.find(subject.spelling()).filter(|_| subject.ahead().at_end());
            wants_basis && named.is_some_and(|named| named.role == Role::Candidate)
        });
        let may_be_ideal =
            subject.is_some_and(|(subject, wants_basis)| wants_basis || self.may_be_ideal(subject));
        match declared_type {
            "ideal" | "def" | "" if restates => Role::Ideal,
            "" if is_outer && right.is_some_and(|right| !shape::is_query(right)) => Role::Ideal,
            "ideal" => Role::Candidate,
            "def" | "" if may_be_ideal => Role::Candidate,
            _ => Role::Other,
        }
    }

    /// Whether an expression that was not evaluated might be an ideal that the user means.
    pub(super) fn may_be_ideal(&self, lexer: Lexer) -> bool {
        let suggests_ideal = |word: &str| match self.find(word).or(self.find(shape::stem(word, self.dialect)))
        {
            Some(named) => named.role != Role::Other,
            None => vocabulary::gives_ideal(word) || vocabulary::names_result(word, self.dialect),
        };
        words(lexer).any(suggests_ideal) && !shape::is_query(lexer) && !self.is_quotient_ring(lexer)
    }

    /// Whether an expression is such as `R/I`, `R.quotient(I)` or `quo(R, I)`.
    fn is_quotient_ring(&self, lexer: Lexer) -> bool {
        let is_ring = |lexer: Lexer| self.find(lexer.spelling()).is_some_and(Definition::is_ring);
        match shape::outermost_call(lexer) {
            Some((function, arguments)) => function.starts_with("quo") && is_ring(arguments),
            None => is_ring(lexer) && lexer.ahead().token.is('/'),
        }
    }

    /// Whether Macaulay2 may assign a ring here, which binds the names of that ring's variables.
    fn may_be_ring(&self, write: &NameWrite) -> bool {
        let Some(right) = write.right.filter(|_| self.dialect == Dialect::Macaulay2) else { return false };
        let (subject, wants_basis) = shape::subject(right);
        let Some(head) = words(subject).next().filter(|_| !wants_basis && !shape::is_query(subject)) else {
            return false;
        };
        if self.field(&mut subject.clone()).is_some() {
            return true;
        }
        let leads_to_ring = |word: &str| match self.find(word) {
            Some(named) => named.is_ring() || named.is_unknown() || named.role != Role::Other,
            None => ["Ring", "ring", "Algebra", "Field"].iter().any(|part| word.contains(part)),
        };
        match self.find(head).or(self.find(shape::stem(head, self.dialect))) {
            Some(named) if !named.is_function => named.is_ring() && !head.contains('_'),
            _ => !vocabulary::gives_no_ring(head) && words(subject).any(leads_to_ring),
        }
    }

    /// Whether a statement has a word that is neither defined in the script nor known to be harmless.
    fn calls_foreign_function(&self, statement: &Statement) -> bool {
        statement.words().any(|word| {
            let is_known = vocabulary::reports(word) || vocabulary::gives_no_ring(word);
            !is_known && self.find(word).is_none() && !vocabulary::is_keyword(word, self.dialect)
        })
    }
}
