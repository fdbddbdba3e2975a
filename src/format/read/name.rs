//! Names with indices, and ranges of them.
//!
//! `x_1`, `x_{1}`, `x(1)`, `x[1]` and `x₁` are one name, whose canonical spelling is `x_1`. Further
//! indices follow as in `x_1_2`, and −1 is `m1`. So a printed name is always a single word.

use std::borrow::Cow;
use std::ops::Range;

use hashbrown::HashMap;

use super::fault::{Fault, Parsed, quoted};
use super::lexer::Lexer;
use super::limits;
use super::token::{self, Dialect, Gap, Kind};

/// The integer constants of a script, such as the `n` of `x(1..n)`.
pub(super) type Integers = HashMap<String, i64>;

pub(super) struct Name<'t> {
    pub stem: Cow<'t, str>,
    /// The values of each index: one, unless it is a range.
    pub indices: Vec<Vec<String>>,
    /// The bracket that the indices stand in, which is a round one for Macaulay2's `x_1`. It is `None`
    /// if there are no indices, or if they stand in several brackets that are not all round.
    pub bracket: Option<char>,
    pub span: Range<usize>,
}

impl<'t> Name<'t> {
    /// Reads a word and the indices that follow it.
    #[inline]
    pub fn read(lexer: &mut Lexer<'t>, integers: &Integers) -> Parsed<Name<'t>> {
        if lexer.token.kind != Kind::Word {
            return Err(lexer.expected("a name"));
        }
        let stem = canonical(lexer.spelling());
        let mut name = Name { stem, indices: Vec::new(), bracket: None, span: lexer.advance().span() };
        if lexer.dialect == Dialect::Macaulay2 {
            name.detach_subscript(integers);
        }
        let lowered =
            name.stem.ends_with('_') && matches!(lexer.dialect, Dialect::Plain | Dialect::Macaulay2);
        if lexer.token.closer().is_some() || lowered {
            name.read_indices(lexer, integers, lowered)?;
        }
        Ok(name)
    }

    /// In Macaulay2 the underscore is an operator, so `x_n` and `I_0` have an index.
    fn detach_subscript(&mut self, integers: &Integers) {
        let Some((stem, index)) = self.stem.rsplit_once('_') else { return };
        let padded = index.len() > 1 && index.starts_with('0');
        if let Some(index) = index.parse().ok().filter(|_| !padded).or_else(|| integers.get(index).copied()) {
            self.indices.push(vec![spell(index)]);
            (self.stem, self.bracket) = (stem.to_owned().into(), Some('('));
        }
    }

    /// Reads the brackets of indices. If the first are `lowered`, they follow an underscore.
    fn read_indices(&mut self, lexer: &mut Lexer<'t>, integers: &Integers, mut lowered: bool) -> Parsed<()> {
        loop {
            let near = lexer.token.gap == Gap::None || lexer.dialect == Dialect::Singular;
            let opens = match lexer.dialect {
                _ if lowered => lexer.token.is_any("{(["),
                Dialect::Plain | Dialect::Singular => near && lexer.token.is_any("(["),
                Dialect::Sage | Dialect::Oscar => near && lexer.token.is('['),
                Dialect::Macaulay2 => false,
            };
            let mut ahead = *lexer;
            match opens.then(|| index_group(&mut ahead, integers, lowered)).flatten() {
                Some(group) => {
                    let bracket = lexer.spelling().chars().next();
                    let all_round = self.bracket == Some('(') && bracket == Some('(');
                    self.bracket = bracket.filter(|_| self.indices.is_empty() || all_round);
                    self.indices.extend(group);
                }
                None if lowered => return Err(lexer.expected("an index, as in `x_1` or `x_{12}`")),
                None => return Ok(()),
            }
            if std::mem::take(&mut lowered) {
                self.stem.to_mut().pop();
            }
            *lexer = ahead;
            self.span.end = lexer.position;
            if self.indices.iter().fold(self.indices.len(), |count, index| count.saturating_mul(index.len()))
                > limits::NAME_BYTES * limits::VARIABLES
                || self.indices.len() > limits::NAME_BYTES
            {
                return Err(too_many(self.span.clone()));
            }
        }
    }

    /// Takes as an index what else selects an entry: Sage's `R.0` and `R.gen(0)`, Macaulay2's `L#0`.
    pub fn read_selector(&mut self, lexer: &mut Lexer, integers: &Integers) -> Parsed<()> {
        let sage = lexer.dialect == Dialect::Sage && lexer.token.gap == Gap::None;
        let index =
            if let (true, Some(Ok(index))) = (sage, lexer.spelling().strip_prefix('.').map(str::parse)) {
                lexer.advance();
                index
            } else if sage && lexer.token.is('.') && lexer.ahead().spelling() == "gen"
                || lexer.dialect == Dialect::Macaulay2 && lexer.token.is('#')
            {
                lexer.advance();
                lexer.eat_word("gen");
                super::number::integer_operand(lexer, integers, 0)?.narrow().unwrap_or(i64::MAX)
            } else {
                return Ok(());
            };
        self.bracket = self.indices.is_empty().then_some('[');
        self.indices.push(vec![spell(index)]);
        self.span.end = lexer.position;
        Ok(())
    }

    pub fn is_range(&self) -> bool {
        self.indices.iter().any(|index| index.len() > 1)
    }

    /// What a script's definition of this name is kept under. It is `None` for an entry such as
    /// `I[2]`. Singular's `f(1)` and `f_1` are two names.
    #[inline]
    pub fn key(&self, dialect: Dialect) -> Option<Cow<'_, str>> {
        match (self.bracket, dialect) {
            _ if self.indices.is_empty() => Some(Cow::Borrowed(&self.stem)),
            (Some('('), Dialect::Macaulay2) => self.single().ok(),
            (Some('('), Dialect::Singular) => Some(format!("{}()", self.single().ok()?).into()),
            _ => None,
        }
    }

    /// Each single name in the range, the last index running fastest.
    pub fn members(&self) -> Parsed<Vec<Name<'t>>> {
        let count = self.indices.iter().fold(1_usize, |count, index| count.saturating_mul(index.len()));
        if count > limits::VARIABLES {
            return Err(too_many(self.span.clone()));
        }
        let member = |mut number: usize| {
            let mut indices = vec![Vec::new(); self.indices.len()];
            for (chosen, values) in indices.iter_mut().zip(&self.indices).rev() {
                chosen.push(values[number % values.len()].clone());
                number /= values.len();
            }
            Name { stem: self.stem.clone(), indices, bracket: self.bracket, span: self.span.clone() }
        };
        Ok((0..count).map(member).collect())
    }

    /// The canonical spelling of a name that is no range.
    #[inline]
    pub fn single(&self) -> Parsed<Cow<'_, str>> {
        if self.indices.is_empty() {
            return Ok(Cow::Borrowed(&self.stem));
        }
        match <[String; 1]>::try_from(self.all()?) {
            Ok([name]) => Ok(name.into()),
            Err(_) => Err(Fault::new(self.span.clone(), "a range of variables cannot stand here")),
        }
    }

    /// The canonical spelling of each name in the range, the last index running fastest.
    pub fn all(&self) -> Parsed<Vec<String>> {
        let parts = self.indices.iter().map(|index| index.iter().map(|value| format!("_{value}")).collect());
        concatenations(std::iter::once(vec![self.stem.to_string()]).chain(parts), &self.span)
    }
}

/// Reads indices such as `(1,2)`, `{12}` or `[1..3]`. After an underscore, an index may also be a word.
fn index_group(lexer: &mut Lexer, integers: &Integers, lowered: bool) -> Option<Vec<Vec<String>>> {
    let closer = lexer.advance().closer()?;
    let mut group = Vec::new();
    while group.len() < limits::NAME_BYTES {
        let (spelling, start) = (lexer.spelling(), lexer.token.start);
        let alone = lexer.ahead().token.is_any(",)]}");
        let verbatim = match lexer.token.kind {
            Kind::Number => lexer.dialect == Dialect::Plain && !spelling.contains('.'),
            Kind::Word => lowered && !integers.contains_key(spelling),
            _ => false,
        };
        if alone && verbatim {
            lexer.advance();
            group.push(vec![canonical(&lexer.text[start..lexer.position]).into_owned()]);
        } else {
            let first = small_integer(lexer, integers).ok()?;
            let last = if lexer.eat_kind(Kind::Dots) { small_integer(lexer, integers).ok()? } else { first };
            group.push(run(first, last).map(spell).collect());
        }
        if !lexer.eat(',') {
            break;
        }
    }
    lexer.eat(closer).then_some(group)
}

/// A sum of products of integers and integer constants, such as `2*n-1`.
pub(super) fn small_integer(lexer: &mut Lexer, integers: &Integers) -> Parsed<i64> {
    let mut sum = 0_i64;
    loop {
        let mut product = Some(if !lexer.eat('+') && lexer.eat('-') { -1_i64 } else { 1 });
        loop {
            let factor = match lexer.token.kind {
                Kind::Number => lexer.spelling().parse().ok(),
                _ => integers.get(lexer.spelling()).copied(),
            };
            product = product.zip(factor).and_then(|(product, factor)| product.checked_mul(factor));
            if product.is_none() || !lexer.ahead().token.is('*') {
                break;
            }
            *lexer = lexer.ahead().ahead();
        }
        let next = product.and_then(|product| sum.checked_add(product));
        sum = next.ok_or_else(|| lexer.expected("a small integer"))?;
        lexer.advance();
        if !lexer.token.is_any("+-") {
            return Ok(sum);
        }
    }
}

/// The integers from `first` to `last`, up or down. They stop one past the limit on variables.
pub(super) fn run(first: i64, last: i64) -> impl Iterator<Item = i64> {
    let steps = first.abs_diff(last).min(limits::VARIABLES as u64) as i64;
    (0..=steps).map(move |step| if first <= last { first + step } else { first - step })
}

pub(super) fn spell(index: i64) -> String {
    index.to_string().replace('-', "m")
}

/// A word without a LaTeX backslash, bold or italic letters, and lowered digits.
#[inline]
fn canonical(word: &str) -> Cow<'_, str> {
    let word = word.strip_prefix('\\').unwrap_or(word);
    if word.is_ascii() {
        return word.into();
    }
    let mut name = String::new();
    let mut lowered = false;
    for c in word.chars() {
        let digit = token::subscript(c);
        if digit.is_some() && !lowered {
            name.push('_');
        }
        lowered = digit.is_some();
        name.push(digit.unwrap_or(if c == '′' { '\'' } else { token::upright(c) }));
    }
    name.into()
}

/// Reads names with commas between them, and ranges: `a..d`, `x(1..3)`, `x_(1,1)..x_(2,3)`, `x1,...,x5`.
pub(super) fn list(lexer: &mut Lexer, integers: &Integers) -> Parsed<Vec<String>> {
    let mut names: Vec<String> = Vec::new();
    loop {
        let start = lexer.token.start;
        if lexer.eat_kind(Kind::Dots) {
            lexer.eat(',');
            let last = Name::read(lexer, integers)?;
            let first = names.pop().unwrap_or_default();
            names.extend(between(&first, &last.single()?, &(start..last.span.end))?);
        } else {
            names.extend(Name::read(lexer, integers)?.all()?);
        }
        if names.len() > limits::VARIABLES {
            return Err(too_many(start..lexer.position));
        }
        let next = lexer.ahead().token.kind;
        if lexer.token.is(',') && matches!(next, Kind::Word | Kind::Dots) {
            // Macaulay2's options follow the variables.
            if lexer.ahead().ahead().token.kind == Kind::Arrow {
                return Ok(names);
            }
            lexer.advance();
        } else if lexer.token.kind != Kind::Dots {
            return Ok(names);
        }
    }
}

/// The names from `first` to `last`: two letters, or two names that differ only in their numbers.
pub(super) fn between(first: &str, last: &str, span: &Range<usize>) -> Parsed<Vec<String>> {
    let unlike =
        || Fault::new(span.clone(), format!("no range runs from {} to {}", quoted(first), quoted(last)));
    if let (&[a], &[b]) = (first.as_bytes(), last.as_bytes()) {
        // As in Macaulay2, the capitals follow the small letters.
        let letters: Vec<u8> = (b'a'..=b'z').chain(b'A'..=b'Z').collect();
        let place = |letter| letters.iter().position(|&other| other == letter);
        let (from, to) = place(a).zip(place(b)).filter(|(from, to)| from <= to).ok_or_else(unlike)?;
        return Ok(letters[from..=to].iter().map(|&letter| char::from(letter).into()).collect());
    }
    let part = |(a, b): (&str, &str)| match (a.parse::<i64>(), b.parse::<i64>()) {
        (Ok(from), Ok(to)) if from <= to => {
            Some(run(from, to).map(|i| format!("{i:00$}", a.len())).collect())
        }
        _ => (a == b).then(|| vec![a.to_owned()]),
    };
    let alike = first.len() <= limits::NAME_BYTES && runs(first).count() == runs(last).count();
    let parts = alike.then(|| runs(first).zip(runs(last)).map(part).collect::<Option<Vec<_>>>());
    concatenations(parts.flatten().ok_or_else(unlike)?, span)
}

/// The runs of digits and of other characters.
pub(super) fn runs(mut name: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let numeric = name.bytes().next()?.is_ascii_digit();
        let run;
        (run, name) = name.split_at(name.find(|c: char| c.is_ascii_digit() != numeric).unwrap_or(name.len()));
        Some(run)
    })
}

/// Each way to join one string from every part, in order.
fn concatenations(parts: impl IntoIterator<Item = Vec<String>>, span: &Range<usize>) -> Parsed<Vec<String>> {
    parts.into_iter().try_fold(vec![String::new()], |heads, tails| {
        let long = heads.len() > 1 || tails.len() > 1;
        if heads.len() * tails.len() > limits::VARIABLES {
            return Err(too_many(span.clone()));
        }
        if long && heads.iter().chain(&tails).any(|part| part.len() > limits::NAME_BYTES) {
            return Err(too_long(span.clone()));
        }
        Ok(heads.iter().flat_map(|head| tails.iter().map(move |tail| format!("{head}{tail}"))).collect())
    })
}

pub(super) fn too_many(span: Range<usize>) -> Fault {
    Fault::new(span, format!("too many variables: the limit is {}", limits::VARIABLES))
}

pub(super) fn too_long(span: Range<usize>) -> Fault {
    Fault::new(span, format!("a variable's name is too long: the limit is {} bytes", limits::NAME_BYTES))
}
