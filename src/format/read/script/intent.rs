//! What the end of a script says about its ideal. `--run` follows that, so that it never takes another
//! ideal than the reader does.

use super::definitions::{GLOBAL, Lifetime};
use super::rings::Locality;
use super::statement::{Statement, words};
use super::{ScriptState, shape, vocabulary};
use crate::format::read::fault::{Fault, Parsed, quoted};
use crate::format::read::lexer::Lexer;
use crate::format::read::token::Kind;

/// The ideal that a script is about, as far as its text tells.
#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Intent {
    /// Only the values can tell. The reader refuses such a script.
    Open,
    /// The value of a name, spelt as by [`Reader::names`](crate::Reader::names).
    Named { name: String, is_in_current_ring: bool },
    /// The result of the last statement.
    LastResult,
}

impl<'t> ScriptState<'t> {
    /// It is an error if the ideal is one that the system cannot hand over, or if it is unclear.
    pub(super) fn intent(&self) -> Parsed<Intent> {
        if let Some(fault) = self.unnamed_rival.clone().filter(|_| self.reader.pick.is_none()) {
            return Err(fault);
        }
        let Ok(number) = self.choose() else { return Ok(Intent::Open) };
        let chosen = &self.definitions.all[number];
        let is_asked_for = self.shown.iter().any(|shown| shown.number == number);
        if chosen.key.is_empty() && self.final_result == Some(number) {
            Ok(Intent::LastResult)
        } else if chosen.key.is_empty() || chosen.lifetime != Lifetime::Current && !chosen.is_unknown() {
            let cause = format!("the script is about {}, but does not keep it", quoted(chosen.spelling));
            Err(Fault::new(chosen.span.clone(), cause).hint("keep it under a name, or choose one by --pick"))
        } else if chosen.is_unknown() && !is_asked_for {
            Ok(Intent::Open)
        } else {
            Ok(Intent::Named {
                name: chosen.key.trim_end_matches("()").into(),
                is_in_current_ring: [GLOBAL, self.namespace()].contains(&chosen.namespace),
            })
        }
    }

    /// Takes in that a statement asks for the ideal of a definition. The statement's result generates
    /// that ideal, unless it is only printed, or an option or a local order may change it.
    pub(super) fn conclude_with(&mut self, number: usize, statement: &Statement) {
        let is_global = self.current_ring.is_none_or(|ring| self.rings[ring].locality == Locality::Global);
        let has_options = statement.lexer.tokens().any(|token| token.is('=') || token.kind == Kind::Arrow);
        let is_printed = statement.words().any(vocabulary::passes_result_on);
        let is_kept = is_global && !self.has_degree_bound && !has_options && !is_printed;
        (self.final_result, self.unnamed_rival) = (is_kept.then_some(number), None);
    }

    /// Takes in a statement whose result has no name. If that is a new ideal, it may be the one that is
    /// meant, unless the script asks only for the basis of another.
    pub(super) fn weigh_rival(&mut self, subject: Lexer, wants_basis: bool, statement: &Statement) {
        if wants_basis || self.shown.iter().all(|shown| shown.is_bare) && self.is_new_ideal(subject) {
            let cause =
                format!("it is unclear whether the result of {} is the ideal", quoted(statement.text()));
            let hint = format!("assign it to a name, or choose another by --pick; {}", self.listed_ideals());
            self.unnamed_rival = Some(Fault::new(statement.span(), cause).hint(hint));
        }
    }

    /// Whether an expression is such as `saturate(I,x)`, `I+J` or `minors(2,M)`.
    fn is_new_ideal(&self, lexer: Lexer) -> bool {
        let is_ideal = |word| self.find(word).is_some_and(|named| named.may_be_asked_for());
        shape::outermost_call(lexer).is_some_and(|(function, _)| vocabulary::derives_ideal(function))
            || is_ideal(lexer.spelling()) && lexer.ahead().token.is_any("+*^:∩")
            || shape::makes_ideal(lexer) && !words(lexer).any(is_ideal)
    }
}
