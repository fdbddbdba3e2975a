//! Which of a script's ideals it is about.
//!
//! It is the one that the user picks; or else the one that the script ends by asking for; or else the
//! only one from which no later ideal is made.

use super::ScriptState;
use super::definitions::{Content, Definition, Lifetime, Role};
use super::rings::Locality;
use crate::format::read::Input;
use crate::format::read::arithmetic::Sum;
use crate::format::read::fault::{Fault, Parsed, quoted};
use crate::format::read::lexer::Lexer;
use crate::format::read::lists::picked_place;
use crate::format::read::name::Name;
use crate::format::read::scope::Value;
use crate::{Ideal, Polynomial, Ring};

/// An ideal that a statement asks for.
pub(super) struct Request {
    pub number: usize,
    /// Whether the statement is its name alone, and not a call such as `std(I)`.
    pub is_bare: bool,
}

impl<'t> ScriptState<'t> {
    pub(super) fn into_input(mut self) -> Parsed<Input> {
        let number = self.choose().map_err(|fault| self.unsupported_ring().unwrap_or(fault))?;
        let ideal = self.ideal(number).map_err(|fault| self.suggest_another(fault, number))?;
        let chosen = &self.definitions.all[number];
        let is_rival = |other: &Definition| {
            let is_other = match other.value() {
                Some(value) => value.is_ideal() && value.sums() != chosen.value().and_then(Value::sums),
                None => other.is_unknown() && !other.is_function && !other.spelling.is_empty(),
            };
            is_other && other.lifetime != Lifetime::Replaced
        };
        let is_plain = chosen.role == Role::Candidate && !self.definitions.all.iter().any(is_rival);
        if !is_plain && self.reader.pick.is_none() {
            self.notes.push(format!("took {} as the ideal", quoted(chosen.spelling)));
        }
        let ring = &self.rings[chosen.ring.unwrap_or_default()];
        if ring.locality == Locality::Local {
            self.notes
                .push("the ring's local order is ignored: the ideal is taken in the polynomial ring".into());
        }
        if ring.parameters.is_some() {
            self.notes
                .push(format!("the ideal has none of the ring's parameters: took it in {}", ideal.ring()));
        }
        let mut input = Input::from(ideal);
        input.notes = self.notes;
        Ok(input)
    }

    /// Why the first ring cannot be read, if none can. That matters more than which ideal is meant.
    fn unsupported_ring(&self) -> Option<Fault> {
        let first = self.rings.first()?.scope.as_ref().err();
        first.filter(|_| self.rings.iter().all(|ring| ring.scope.is_err())).cloned()
    }

    /// The number of the definition that the script is about. Its value may be unknown.
    pub(super) fn choose(&self) -> Parsed<usize> {
        if let Some(name) = self.reader.pick.as_deref().filter(|name| name.parse::<usize>().is_err()) {
            return self.picked(name);
        }
        let results = self.final_candidates();
        let shown = || {
            self.shown
                .iter()
                .filter(|shown| self.definitions.all[shown.number].lifetime != Lifetime::Replaced)
        };
        let last_named = shown()
            .rfind(|shown| shown.is_bare)
            .filter(|shown| self.last_result == Some(shown.number) || results.contains(&shown.number));
        let only = shown().next().filter(|first| shown().all(|other| other.number == first.number));
        if let Some(shown) = last_named.or(only) {
            return Ok(shown.number);
        }
        let Some(&first) = results.first() else { return self.only_list() };
        if let Some(&last) = results.last().filter(|&&last| self.definitions.all[last].is_unknown()) {
            return Ok(last);
        }
        let ideal = if results.len() > 1 { self.ideal(first).ok() } else { None };
        match results[1..].iter().find(|&&other| ideal.is_none() || self.ideal(other).ok() != ideal) {
            None => Ok(first),
            Some(&other) => {
                let [first, other] = [first, other].map(|number| &self.definitions.all[number]);
                let names = [first.spelling, other.spelling].map(quoted).join(" and ");
                let fault =
                    Fault::new(other.span.clone(), format!("the file defines more than one ideal: {names}"));
                Err(fault.hint(match [other, first].iter().find(|definition| !definition.key.is_empty()) {
                    Some(named) => {
                        format!("choose one, as by `--pick {}`; {}", named.spelling, self.listed_ideals())
                    }
                    None => "give one a name, and choose it by --pick".into(),
                }))
            }
        }
    }

    /// The candidates from which no other is made. One that was killed counts only if all were, and
    /// one without a name only if no named one follows it.
    fn final_candidates(&self) -> Vec<usize> {
        let all = &self.definitions.all;
        let among = |lifetime| {
            let mut is_source = vec![false; all.len()];
            let (mut results, mut precedes_name) = (Vec::new(), false);
            for (number, definition) in all.iter().enumerate().rev() {
                let is_candidate = definition.role == Role::Candidate && definition.lifetime == lifetime;
                let is_passed_over = precedes_name && definition.key.is_empty();
                precedes_name |= is_candidate && !definition.key.is_empty();
                results.extend((is_candidate && !is_source[number] && !is_passed_over).then_some(number));
                if is_candidate || is_source[number] {
                    definition.sources.iter().for_each(|&source| is_source[source] = true);
                }
            }
            results.reverse();
            Some(results).filter(|results| !results.is_empty())
        };
        among(Lifetime::Current).or_else(|| among(Lifetime::Killed)).unwrap_or_default()
    }

    /// The definition of `name`. In Singular, that of the current ring comes before any other.
    fn picked(&self, name: &str) -> Parsed<usize> {
        let mut lexer = Lexer::new(name, self.dialect);
        let parsed = Name::read(&mut lexer, self.integers()).ok().filter(|_| lexer.at_end());
        let key = parsed.as_ref().and_then(|name| name.key(self.dialect)).unwrap_or(name.into());
        let all = &self.definitions.all;
        let mut others = (0..all.len())
            .filter(|&number| all[number].key == key && all[number].lifetime != Lifetime::Replaced);
        match (self.definitions.find(&key, self.namespace()), others.next(), others.next()) {
            (Some(number), ..) | (None, Some(number), None) if !key.is_empty() => Ok(number),
            (None, _, Some(second)) if !key.is_empty() => {
                let cause = format!("{} is defined more than once, and not in the last ring", quoted(name));
                Err(Fault::new(all[second].span.clone(), cause)
                    .hint("end the file with `setring` and its ring"))
            }
            _ => {
                let fault = Fault::new(self.end(), format!("the file defines no ideal {}", quoted(name)));
                Err(if self.named_ideals().next().is_none() {
                    fault
                } else {
                    fault.hint(self.listed_ideals())
                })
            }
        }
    }

    pub(super) fn listed_ideals(&self) -> String {
        let names: Vec<String> =
            self.named_ideals().take(8).map(|(_, named)| quoted(named.spelling)).collect();
        format!("it defines {}", names.join(", "))
    }

    fn named_ideals(&self) -> impl DoubleEndedIterator<Item = (usize, &Definition<'t>)> {
        self.definitions.all.iter().enumerate().filter(|(_, definition)| {
            definition.role != Role::Other
                && !definition.key.is_empty()
                && definition.lifetime == Lifetime::Current
        })
    }

    /// The one list in a file that defines no ideal, and nothing that could not be evaluated.
    fn only_list(&self) -> Parsed<usize> {
        let all = &self.definitions.all;
        let current = || {
            (0..all.len())
                .filter(|&number| all[number].lifetime == Lifetime::Current && !all[number].key.is_empty())
        };
        let mut lists = current()
            .filter(|&number| matches!(all[number].value(), Some(Value::List(_) | Value::Ideals(_))));
        let unknown = current().filter(|&number| !all[number].is_function).find_map(|number| {
            match &all[number].content {
                Content::Unknown(fault) => Some(fault),
                _ => None,
            }
        });
        if let (Some(list), None, None) = (lists.next(), lists.next(), unknown) {
            return Ok(list);
        } else if let Some(fault) = &self.first_refusal {
            return Err(fault.clone());
        }
        let cause = if self.rings.is_empty() {
            "the file declares no polynomial ring"
        } else {
            "the file defines no ideal"
        };
        let fault = Fault::new(self.end(), cause);
        Err(
            match current().rfind(|&number| {
                all[number].is_unknown() || all[number].value().and_then(Value::sums).is_some()
            }) {
                Some(last) if !all[last].is_function => {
                    fault.hint(format!("name the generators, as by `--pick {}`", all[last].spelling))
                }
                _ if all.iter().any(|definition| definition.is_function) => {
                    fault.hint("an ideal inside a function is not seen")
                }
                _ => fault,
            },
        )
    }

    /// The ideal that a definition is or generates, or the one that the reader picks from its list.
    fn ideal(&self, number: usize) -> Parsed<Ideal> {
        let (ring, mut lists) = self.lists(number)?;
        let pick = self.reader.pick.as_deref().filter(|pick| pick.parse::<usize>().is_ok());
        let place = picked_place(lists.len(), pick, self.definitions.all[number].span.clone())?;
        Ok(Ideal::from_parts(ring, lists.swap_remove(place)))
    }

    /// The ring of a definition, and the generators of each ideal in it.
    pub(super) fn lists(&self, number: usize) -> Parsed<(Ring, Vec<Vec<Polynomial>>)> {
        let definition = &self.definitions.all[number];
        let refusal = || {
            Fault::new(definition.span.clone(), format!("{} is not an ideal", quoted(definition.spelling)))
        };
        let value = match &definition.content {
            Content::Value(value) => value,
            Content::Unknown(fault) => return Err(fault.clone()),
            _ => return Err(refusal()),
        };
        let ring =
            self.rings[definition.ring.ok_or_else(refusal)?].scope.as_ref().map_err(Fault::clone)?.ring();
        let list = |sums: &[Sum]| sums.iter().map(|sum| Polynomial::sum(ring.field(), sum.clone())).collect();
        let lists = match &**value {
            Value::Ideals(ideals) => ideals.iter().map(|sums| list(sums)).collect(),
            value => vec![list(value.sums().ok_or_else(refusal)?)],
        };
        Ok((ring.clone(), lists))
    }

    /// Adds to the refusal of a definition the name of an ideal that could be taken instead.
    fn suggest_another(&self, fault: Fault, refused: usize) -> Fault {
        match self.named_ideals().rfind(|(number, named)| *number != refused && !named.is_unknown()) {
            Some((_, named)) if self.reader.pick.is_none() => {
                let wanted = quoted(self.definitions.all[refused].spelling);
                fault.hint(format!(
                    "the ideal is taken to be {wanted}; `--pick {}` takes that one instead",
                    named.spelling
                ))
            }
            _ => fault,
        }
    }
}
