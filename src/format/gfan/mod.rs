//! gfan's protocol: its commands, flags, input and output, over this library's algorithms.
//!
//! A call is either answered in full or refused before any input is read, so that the caller can
//! hand it to another program. As in gfan, text after the last item that a command needs is ignored.

mod bases;
mod commands;
mod complex;
mod cone;
mod forms;
mod lists;
mod orders;
mod render;
mod tropical;

use std::io::{Read, Write};

use crate::format::read::Sequence;
use crate::number::Int;
use crate::polynomial::text;
use crate::{Error, Ideal, Permutation, Polynomial, Reader, Result, Ring};
use commands::{COMMANDS, Command, SHIFT};

/// A call of one of gfan's commands, which this library answers as gfan 0.6.2 does.
///
/// ```
/// let call = grofan::GfanCall::new("_buchberger", ["-w"])?;
/// let mut output = Vec::new();
/// call.run(&mut "Q[x,y]{x-y^2}(1,1)".as_bytes(), &mut output)?;
/// assert_eq!(output, b"Q[x,y]\n{\ny^2-x}\n");
/// # Ok::<(), grofan::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct GfanCall {
    command: &'static Command,
    flags: Vec<&'static str>,
    /// The value of `--shiftVariables`.
    shift: usize,
}

impl GfanCall {
    /// The names of the commands that are supported, such as `_bases`.
    pub fn commands() -> impl Iterator<Item = &'static str> {
        COMMANDS.iter().map(|command| command.name)
    }

    /// The call of `command` with these flags.
    ///
    /// # Errors
    /// If the command or a flag is not supported. The message names it.
    pub fn new(command: &str, flags: impl IntoIterator<Item = impl AsRef<str>>) -> Result<GfanCall> {
        let unsupported = |what: String| Error::Invalid(format!("{what} is not supported by grofan"));
        let found = COMMANDS.iter().find(|known| known.name == command);
        let command = found.ok_or_else(|| unsupported(format!("the command `gfan {command}`")))?;
        let mut call = GfanCall { command, flags: Vec::new(), shift: 0 };
        let mut words = flags.into_iter();
        while let Some(word) = words.next() {
            let word = word.as_ref();
            let (name, attached) = word.strip_prefix(SHIFT).map_or((word, ""), |rest| (SHIFT, rest));
            let known = command.flags.iter().find(|(flag, _)| *flag == name);
            let (flag, _) =
                known.ok_or_else(|| unsupported(format!("the flag `{word}` of `gfan {}`", command.name)))?;
            if name == SHIFT {
                let next = attached.is_empty().then(|| words.next()).flatten();
                let value = next.as_ref().map_or(attached, AsRef::as_ref);
                let refusal = |_| Error::Invalid(format!("{SHIFT} needs a whole number, not `{value}`"));
                call.shift = value.parse().map_err(refusal)?;
            }
            call.flags.push(flag);
        }
        Ok(call)
    }

    /// What the command does, and its flags.
    pub fn help(&self) -> String {
        let Command { name, about, flags, .. } = self.command;
        let flags: String = flags.iter().map(|(flag, effect)| format!("{flag}:\n {effect}\n")).collect();
        format!("gfan {name}, as grofan answers it. {about}\nOptions:\n{flags}")
    }

    /// Reads the command's input to its end, if it takes any, and writes the answer.
    ///
    /// # Errors
    /// If the input is wrong or past a limit, or if reading or writing fails.
    pub fn run(&self, input: &mut dyn Read, out: &mut (dyn Write + Send)) -> Result<()> {
        let Some(answer) = self.command.answer else {
            // Macaulay2 reads the second line.
            let version = env!("CARGO_PKG_VERSION");
            return Ok(writeln!(out, "Gfan version:\ngfan0.6.2\n\nAnswered by:\ngrofan {version}")?);
        };
        let mut bytes = Vec::new();
        input.read_to_end(&mut bytes)?;
        answer(self, Sequence::open(&Reader::new(), &bytes)?, out)
    }

    fn has(&self, flag: &str) -> bool {
        debug_assert!(self.command.flags.iter().any(|(known, _)| *known == flag));
        self.flags.contains(&flag)
    }
}

type Out<'a> = &'a mut (dyn Write + Send);

fn read_list(input: &mut Sequence<'_>) -> Result<Ideal> {
    let polynomials = input.read(|parser| parser.polynomials())?;
    Ok(Ideal::from_parts(input.ring().clone(), polynomials))
}

fn read_weights(input: &mut Sequence<'_>) -> Result<Vec<Int>> {
    let weights = input.read(|parser| parser.vector())?;
    check_length("weight vector", &weights, input.ring()).map(|()| weights)
}

fn read_permutations(input: &mut Sequence<'_>) -> Result<Vec<Permutation>> {
    let vectors = input.read(|parser| parser.vectors())?;
    let place = |entry: &Int| {
        entry.narrow().ok_or_else(|| Error::Invalid(format!("{entry} cannot be an entry of a permutation")))
    };
    let permutation = |vector: &Vec<Int>| {
        check_length("permutation", vector, input.ring())?;
        Permutation::new(vector.iter().map(place).collect::<Result<Vec<usize>>>()?)
    };
    vectors.iter().map(permutation).collect()
}

fn check_length(what: &str, vector: &[Int], ring: &Ring) -> Result<()> {
    let (found, arity) = (vector.len(), ring.arity());
    if found == arity {
        return Ok(());
    }
    Err(Error::Invalid(format!("a {what} has {found} entries, but {ring} has {arity} variables")))
}

/// The inner normals of the cone in which each polynomial of `list` keeps its marking.
fn normals(list: &Ideal) -> Vec<Vec<Int>> {
    list.generators().iter().flat_map(Polynomial::normals).collect()
}

/// A list in gfan's layout, with its line end.
fn list_text(ring: &Ring, polynomials: &[Polynomial]) -> String {
    let mut list = String::new();
    text::write_list(&mut list, polynomials, |list, polynomial| {
        text::write_polynomial(list, ring, polynomial)
    });
    list + "\n"
}
