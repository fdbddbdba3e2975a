//! The records in which a driver hands over what a script has left, and the ideal that they describe.
//!
//! | record | meaning |
//! |---|---|
//! | `start`, `end` | the driver has begun, or has printed everything |
//! | `error TEXT` | the script has failed |
//! | `value KIND NAME` | opens a value that can stand for an ideal. The records below belong to it, and are left out if it cannot be the one that is chosen |
//! | `field P`, `field integers` | the coefficients: Q for 0, the integers modulo P, or Z |
//! | `unfit CAUSE DETAIL` | in place of `field`: why grofan cannot take the ring |
//! | `local` | the ring's order is no term order |
//! | `variable NAME` | the next variable, as the system spells it |
//! | `generator TEXT` | the next generator, in the variables `v1`, `v2`, … and with its leading term first |

use hashbrown::HashSet;

use crate::format::read::{Input, Reader};
use crate::{Error, Field, Result};

/// What kind of value is offered. Without a pick, only the first kind that occurs is considered.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum OfferKind {
    Ideal,
    /// An ideal in a ring of Singular's other than the current one.
    IdealElsewhere,
    /// The result of the last statement, which has no name of its own.
    LastResult,
    /// A list of polynomials.
    List,
    /// A polynomial, a row of a matrix or the like, which is taken only if it is picked.
    Other,
}

/// A value that the script has left, and that can stand for an ideal.
#[derive(Debug)]
pub(super) struct Offer {
    pub kind: OfferKind,
    pub name: String,
    pub content: OfferContent,
}

#[derive(Debug, Default, PartialEq, Eq)]
pub(super) struct OfferContent {
    field: String,
    unfit: Option<String>,
    is_local: bool,
    variables: Vec<String>,
    generators: Vec<String>,
}

pub(super) fn parse(records: &[String]) -> Vec<Offer> {
    let mut offers: Vec<Offer> = Vec::new();
    for (key, text) in records.iter().map(|record| first_word(record)) {
        match (key, offers.last_mut().map(|offer| &mut offer.content)) {
            ("value", _) => offers.push(Offer::new(text)),
            ("field", Some(content)) => content.field = text.to_owned(),
            ("unfit", Some(content)) => content.unfit = Some(text.to_owned()),
            ("local", Some(content)) => content.is_local = true,
            ("variable", Some(content)) => content.variables.push(text.to_owned()),
            ("generator", Some(content)) => content.generators.push(text.to_owned()),
            _ => {}
        }
    }
    offers
}

fn first_word(text: &str) -> (&str, &str) {
    text.split_once(' ').unwrap_or((text, ""))
}

impl Offer {
    fn new(text: &str) -> Offer {
        let (kind, name) = first_word(text);
        let kind = match kind {
            "ideal" => OfferKind::Ideal,
            "elsewhere" => OfferKind::IdealElsewhere,
            "result" => OfferKind::LastResult,
            "list" => OfferKind::List,
            _ => OfferKind::Other,
        };
        Offer { kind, name: name.to_owned(), content: OfferContent::default() }
    }

    /// Whether this is only a list of variables, as the generators of a ring are.
    pub fn lists_variables(&self) -> bool {
        let is_variable = |text: &String| {
            let power = text.strip_prefix("+1*").unwrap_or(text);
            let index = power.strip_suffix("^1").unwrap_or(power).strip_prefix('v');
            index.is_some_and(|index| index.parse::<usize>().is_ok())
        };
        self.kind == OfferKind::List && self.content.generators.iter().all(is_variable)
    }

    /// The ideal, with the variables and the field of `reader` if it has any.
    pub fn read(&self, reader: &Reader, notes: &mut Vec<String>) -> Result<Input> {
        let Offer { name, content, .. } = self;
        let field = self.field(reader).map_err(|cause| Error::Invalid(format!("`{name}` {cause}")))?;
        if content.is_local {
            notes.push(format!(
                "the ring of `{name}` has a local order, but its generators are taken as polynomials"
            ));
        }
        let variables = canonical_names(&content.variables, notes);
        let generators: Vec<String> = content.generators.iter().map(|text| spelt(text, &variables)).collect();
        let text = format!("{field}[{}]\n{{{}}}", variables.join(","), generators.join(",\n"));
        let mut reader = reader.clone().name("the generators that were handed over");
        reader.pick = None;
        reader.ideal(text.as_bytes())
    }

    /// The field in gfan's syntax, or the rest of a sentence that says why there is none.
    fn field(&self, reader: &Reader) -> std::result::Result<String, String> {
        if let Some((cause, detail)) = self.content.unfit.as_deref().map(first_word) {
            return Err(match cause {
                "parameters" => format!(
                    "lies in a ring with parameters ({detail})\n  = hint: give them values, or make them variables"
                ),
                "quotient" => {
                    "lies in a quotient ring\n  = hint: make the ideal in the polynomial ring, and \
                               add the relations to it"
                        .into()
                }
                "noncommutative" => "lies in a ring that is not commutative".into(),
                "coefficients" => format!("has coefficients in {detail}, but only Q and Z/p are supported"),
                _ => format!("lies in {detail}, which is no polynomial ring"),
            });
        }
        let wanted = reader.field.map(|field| field.characteristic().to_string());
        match (self.content.field.as_str(), wanted) {
            ("integers", None) => {
                Err("has coefficients in Z, which is no field\n  = hint: write --field Q, or a prime".into())
            }
            ("integers" | "0", _) => Ok("Q".into()),
            (modulus, _) if modulus.parse().ok().and_then(|p| Field::prime(p).ok()).is_none() => {
                Err(format!(
                    "has coefficients modulo {modulus}, but only Q and Z/p are supported, for a prime below 2^63"
                ))
            }
            (prime, Some(wanted)) if wanted != prime => Err(format!(
                "was computed modulo {prime}, so --field cannot take it to another field\n  = hint: change \
                 the ring in the script"
            )),
            (prime, _) => Ok(format!("Z/{prime}Z")),
        }
    }
}

/// The names as the reader spells them. One that it cannot read, or that would then stand twice, is
/// made from its letters and its position.
fn canonical_names(spellings: &[String], notes: &mut Vec<String>) -> Vec<String> {
    let read = |spelling: &String| Reader::names(spelling).ok().filter(|names| names.len() == 1)?.pop();
    let names: Vec<Option<String>> = spellings.iter().map(read).collect();
    let (mut taken, mut seen): (HashSet<_>, _) = (names.iter().flatten().cloned().collect(), HashSet::new());
    let settle = |(index, (name, spelling)): (usize, (Option<String>, &String))| {
        name.filter(|name| seen.insert(name.clone())).unwrap_or_else(|| {
            let letters: String = spelling.chars().filter(char::is_ascii_alphabetic).take(20).collect();
            let mut name = format!("{}{}", if letters.is_empty() { "v" } else { &letters }, index + 1);
            while !taken.insert(name.clone()) {
                name.push('v');
            }
            notes.push(format!("the variable `{spelling}` is called `{name}` here"));
            name
        })
    };
    names.into_iter().zip(spellings).enumerate().map(settle).collect()
}

/// `generator` with the names of `variables` in place of `v1`, `v2`, ….
fn spelt(generator: &str, variables: &[String]) -> String {
    let mut pieces = generator.split('v');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (index, rest) = piece.split_at(piece.find(|c: char| !c.is_ascii_digit()).unwrap_or(piece.len()));
        let name = index.parse::<usize>().ok().and_then(|index| variables.get(index.checked_sub(1)?));
        // The reader refuses the question mark, so a damaged record cannot pass for another ideal.
        text.push_str(name.map_or("?", String::as_str));
        text.push_str(rest);
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(records: &str, reader: &Reader) -> Result<String> {
        let records: Vec<String> = format!("value ideal I|{records}").split('|').map(String::from).collect();
        parse(&records)[0].read(reader, &mut Vec::new()).map(|input| input.ideal().to_string())
    }

    #[test]
    fn names_that_clash_or_cannot_be_read_are_replaced() {
        let records = "field 0|variable x(1)|variable x_1|variable @|variable v3|generator v1-v2*v3^2+v4";
        assert_eq!(read(records, &Reader::new()).unwrap(), "Q[x_1,x2,v3v,v3]\n{\nx_1-x2*v3v^2+v3}");
    }

    #[test]
    fn residues_are_not_taken_to_another_field() {
        let seven = Reader::new().field(Field::prime(7).unwrap());
        for field in ["0", "integers", "7"] {
            let records = format!("field {field}|variable x|generator v1+9");
            assert_eq!(read(&records, &seven).unwrap(), "Z/7Z[x]\n{\nx+2}");
        }
        let refusal = read("field 5|variable x|generator v1-1", &seven).unwrap_err();
        assert!(refusal.to_string().contains("modulo 5"));
    }
}
