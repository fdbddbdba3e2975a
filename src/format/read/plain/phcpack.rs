//! PHCpack's format: the number of polynomials, perhaps that of the unknowns, and the polynomials,
//! each ended by a semicolon. What follows them is a title and the solutions.

use hashbrown::HashSet;

use crate::format::read::expression::Parser;
use crate::format::read::fault::{Fault, Parsed, quoted};
use crate::format::read::lexer::Lexer;
use crate::format::read::name::{Integers, Name};
use crate::format::read::number::power_of_ten;
use crate::format::read::ring::Declaration;
use crate::format::read::scope::Scope;
use crate::format::read::token::{Gap, Kind, Token};
use crate::format::read::{Input, Reader};
use crate::{Field, Ideal};

pub(in crate::format::read) fn is_phcpack(mut lexer: Lexer) -> bool {
    counts(&mut lexer).is_some()
        && lexer.tokens().find(|token| token.is_any(",;")).is_some_and(|token| token.is(';'))
}

/// Takes the first line: the numbers of polynomials and of unknowns.
fn counts(lexer: &mut Lexer) -> Option<(usize, usize)> {
    let line: Vec<_> = lexer.line().take(3).map(|token| lexer.text[token.span()].parse().ok()).collect();
    let counts = match line[..] {
        [Some(polynomials @ 1..)] => (polynomials, polynomials),
        [Some(polynomials @ 1..), Some(unknowns)] => (polynomials, unknowns),
        _ => return None,
    };
    lexer.skip_line();
    Some(counts)
}

pub(super) fn read(mut lexer: Lexer, reader: &Reader) -> Parsed<Input> {
    let start = lexer.token.start;
    let (count, unknowns) = counts(&mut lexer).unwrap_or_default();
    let header = start..lexer.position;
    let miscount = |found: &str| {
        Fault::new(header.clone(), format!("this line announces {count} polynomials, but there are {found}"))
            .hint("in PHCpack's format, each polynomial ends with `;`")
    };
    let last =
        lexer.tokens().filter(|token| token.is(';')).nth(count - 1).ok_or_else(|| miscount("fewer"))?;
    let rest = Lexer::within(lexer.text, last.end..lexer.text.len(), lexer.dialect);
    let is_prose = |(a, b): (Token, Token)| {
        a.kind == Kind::Word && (b.kind == Kind::Word && b.gap != Gap::None || b.is(':'))
    };
    let next = rest.tokens().take_while(|token| !token.is(';'));
    if rest.tokens().any(|token| token.is(';')) && !next.clone().zip(next.skip(1)).any(is_prose) {
        return Err(miscount("more"));
    }

    let body = lexer.until(last.end);
    let names = variables(body, reader)?;
    let found = names.len();
    let ring = Declaration { field: Ok(Field::RATIONALS), names, span: header }.ring(reader)?;
    let mut scope = Scope::new(ring.clone(), lexer.text.len());
    let mut parser = Parser::new(body, &mut scope);
    let polynomial =
        |_| parser.equation().and_then(|polynomial| parser.lexer.expect(';').map(|()| polynomial));
    let generators = (0..count).map(polynomial).collect::<Parsed<_>>()?;
    let mut notes = scope.notes;
    if reader.variables.is_none() {
        let remark =
            if found == unknowns { String::new() } else { format!(", though it announces {unknowns}") };
        notes.push(format!(
            "took {ring}, with the unknowns in the order in which the file first has them{remark}"
        ));
    }
    Ok(Input::from(Ideal::from_parts(ring, generators)).with_notes(notes))
}

/// The unknowns in the order of their first occurrence, which is PHCpack's.
fn variables(mut lexer: Lexer, reader: &Reader) -> Parsed<Vec<String>> {
    let (mut names, mut seen) = (Vec::new(), HashSet::new());
    while !lexer.at_end() {
        if lexer.token.kind != Kind::Word {
            let mut ahead = lexer.ahead();
            let has_power = lexer.token.kind == Kind::Number && power_of_ten(&mut ahead).is_some();
            lexer = if has_power { ahead } else { lexer.ahead() };
            continue;
        }
        let name = Name::read(&mut lexer, &Integers::new())?;
        let word = name.single()?.into_owned();
        if word.eq_ignore_ascii_case("i") && !reader.variables.iter().flatten().any(|given| *given == word) {
            let cause = format!(
                "{} is PHCpack's imaginary unit: complex coefficients are not supported",
                quoted(&word)
            );
            return Err(Fault::new(name.span, cause)
                .hint(format!("list it in --vars, and add `{word}^2+1` to the polynomials")));
        }
        names.extend(seen.insert(word.clone()).then_some(word));
    }
    Ok(names)
}
