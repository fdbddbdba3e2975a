//! Reading ideals, lists of bases and matrices, in the forms that users have them in.
//!
//! Bytes become a `document`, the `lexer` cuts it into tokens, and `expression` evaluates
//! polynomials while it parses them. Above that stands one module for each kind of file.
//!
//! The invariant: a text is read as its author meant it, or refused with the place and the cause.
//! Whatever is decided or skipped without the text's say-so is reported in a note.

mod ambiguity;
mod arithmetic;
mod document;
mod expression;
mod fault;
mod gfan;
mod input;
mod json;
mod lexer;
mod limits;
mod lists;
mod matrix;
mod name;
mod number;
mod plain;
mod recognition;
mod ring;
mod scope;
mod script;
mod sequence;
mod token;
mod transcript;
mod variables;

use std::str::FromStr;

use document::Document;
pub use input::Input;
pub use lists::Lists;
pub use matrix::Matrix;
pub(crate) use script::Intent;
pub(crate) use sequence::Sequence;
use token::Dialect;

use super::system::System;
use crate::{Error, Field, Ideal, Result, Ring, lattice};

/// Reads ideals, lists of bases and matrices.
///
/// The format and the encoding are recognised by content.
///
/// ```
/// use grofan::{Field, Reader};
///
/// let reader = Reader::new().variables(["y", "x"]).field(Field::prime(7)?);
/// let input = reader.ideal(b"Q[x,y] {x^2 - y/2}")?;
/// assert_eq!(input.ideal().to_string(), "Z/7Z[y,x]\n{\nx^2+3*y}");
/// # Ok::<(), grofan::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    variables: Option<Vec<String>>,
    pub(crate) field: Option<Field>,
    pub(crate) name: Option<String>,
    pub(crate) pick: Option<String>,
    default_ring: Option<Ring>,
}

impl Reader {
    /// A reader that takes the ring from the text.
    pub fn new() -> Reader {
        Reader::default()
    }

    /// Sets the variables, largest first, in place of any that the text declares. An entry may be
    /// a list such as `x,y` or a range such as `x1..x5`.
    #[must_use]
    pub fn variables(mut self, names: impl IntoIterator<Item = impl Into<String>>) -> Reader {
        self.variables = Some(names.into_iter().map(Into::into).collect());
        self
    }

    /// Sets the field, in place of any that the text declares.
    #[must_use]
    pub fn field(mut self, field: Field) -> Reader {
        self.field = Some(field);
        self
    }

    /// Sets the ring that a list of bases was written for. JSON declares none, and a script may have
    /// other names for its variables.
    #[must_use]
    pub fn default_ring(mut self, ring: Ring) -> Reader {
        self.default_ring = Some(ring);
        self
    }

    /// Sets what errors call the text, such as its path. Its extension may tell a script's system.
    #[must_use]
    pub fn name(mut self, name: impl Into<String>) -> Reader {
        self.name = Some(name.into());
        self
    }

    /// Chooses the ideal of that name from a script, or by its number from a list of bases.
    ///
    /// ```
    /// let script = b"ring r = 0,(x,y),dp; ideal I = x2-y; ideal J = radical(I);";
    /// let input = grofan::Reader::new().pick("I").ideal(script)?;
    /// assert_eq!(input.ideal().to_string(), "Q[x,y]\n{\nx^2-y}");
    /// # Ok::<(), grofan::Error>(())
    /// ```
    #[must_use]
    pub fn pick(mut self, name: impl Into<String>) -> Reader {
        self.pick = Some(name.into());
        self
    }

    /// Reads an ideal: gfan's syntax, a plain list, msolve's or PHCpack's format, or the declarations in a file
    /// for Singular, Macaulay2, Sage or OSCAR.
    ///
    /// # Errors
    /// [`Error::Syntax`] if the text is wrong, unclear or past a limit, and [`Error::Invalid`] if
    /// the bytes are not text.
    pub fn ideal(&self, bytes: &[u8]) -> Result<Input> {
        let reader = self.checked()?;
        let document = Document::decode(bytes, self.name.as_deref())?;
        let statements = transcript::statements(&document.text);
        let text = statements.as_deref().unwrap_or(&document.text);
        let read = match recognition::recognise(text, self.extension().as_deref()) {
            _ if json::is_json(text) => lists::read_json(text, &reader),
            Dialect::Plain => {
                recognition::refuse_other_system(text).and_then(|()| plain::read(text, &reader))
            }
            dialect => script::read(text, dialect, &reader)
                .map_err(|fault| recognition::refuse_other_system(text).err().unwrap_or(fault)),
        };
        let mut input = read.map_err(|fault| document.locate(fault))?;
        input.notes.extend(statements.map(|_| "read only the lines that follow a prompt".into()));
        Ok(input)
    }

    /// The decoded text of a script without any prompts, and the system that it seems to be for.
    pub(crate) fn script_text(&self, bytes: &[u8]) -> Result<(String, Option<System>)> {
        self.checked()?;
        let document = Document::decode(bytes, self.name.as_deref())?;
        let text = transcript::statements(&document.text).unwrap_or_else(|| document.text.into_owned());
        let system = recognition::recognise_program(&text, self.extension().as_deref()).system();
        Ok((text, system))
    }

    /// Which ideal [`Reader::ideal`] would take from the text of a script, even if it cannot evaluate that.
    pub(crate) fn intent(&self, text: &str, system: System) -> Result<Intent> {
        let dialect = match system {
            System::Singular => Dialect::Singular,
            System::Macaulay2 => Dialect::Macaulay2,
            System::Sage => Dialect::Sage,
            System::Oscar => Dialect::Oscar,
        };
        script::intent(text, dialect, &self.checked()?)
            .map_err(|fault| Error::Syntax(Box::new(fault.locate(text, self.name.as_deref()))))
    }

    /// Reads a list of lists of marked polynomials, as gfan and `grofan bases` print it, with or without
    /// `--json` or `--syntax`; or a single list. Except in a script, each is parsed only when the
    /// iterator comes to it.
    ///
    /// ```
    /// let lists = grofan::Reader::new().lists(b"Q[x,y] {{x-y^2}, {y^2-x}}")?;
    /// assert_eq!(lists.collect::<Result<Vec<_>, _>>()?.len(), 2);
    /// # Ok::<(), grofan::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Reader::ideal`]. A fault after the ring comes from the iterator.
    pub fn lists<'a>(&self, bytes: &'a [u8]) -> Result<Lists<'a>> {
        Lists::open(&self.checked()?, Document::decode(bytes, self.name.as_deref())?)
    }

    /// Reads an integer matrix in 4ti2's format: the numbers of rows and columns, then the entries.
    /// Rows in brackets, as in `[[1,1],[0,2]]`, are read too.
    ///
    /// ```
    /// let matrix = grofan::Reader::new().matrix(b"2 3\n1 1 1\n0 1 2\n")?;
    /// assert_eq!((matrix.rows().len(), matrix.columns()), (2, 3));
    /// # Ok::<(), grofan::Error>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Reader::ideal`].
    pub fn matrix(&self, bytes: &[u8]) -> Result<Matrix> {
        let document = Document::decode(bytes, self.name.as_deref())?;
        matrix::read(&document.text, self.field.is_some()).map_err(|fault| document.locate(fault))
    }

    /// Reads a matrix as [`Reader::matrix`] does, and gives its [toric ideal](Ideal::toric).
    ///
    /// # Errors
    /// Also if the text's name says that it holds a lattice's generators, as 4ti2's `.lat` does.
    pub fn toric_ideal(&self, bytes: &[u8]) -> Result<Ideal> {
        if let Some(extension @ ("lat" | "mar" | "gro" | "gra" | "cir" | "zbas")) =
            self.extension().as_deref()
        {
            return Err(Error::Invalid(format!(
                "a .{extension} file holds the generators of a lattice, but --toric takes a matrix whose kernel is \
                 the lattice\n  = hint: write --lattice; if it is such a matrix, rename it to .mat"
            )));
        }
        let matrix = self.matrix(bytes)?;
        lattice::toric_ideal(self.ring_of(&matrix)?, matrix.rows())
    }

    /// Reads a matrix whose rows generate a lattice, and gives the [lattice ideal](Ideal::lattice).
    ///
    /// # Errors
    /// As for [`Reader::matrix`], and if the text is named as 4ti2's `.mat`, whose kernel is the lattice.
    pub fn lattice_ideal(&self, bytes: &[u8]) -> Result<Ideal> {
        if self.extension().as_deref() == Some("mat") {
            return Err(Error::Invalid(
                "a .mat file holds a matrix whose kernel is the lattice, but --lattice takes the lattice's \
                 generators\n  = hint: write --toric; if its rows are the generators, rename it to .lat"
                    .into(),
            ));
        }
        let matrix = self.matrix(bytes)?;
        lattice::lattice_ideal(self.ring_of(&matrix)?, matrix.rows())
    }

    /// The names in a list such as `x(1),y[2,3],a..c`, spelt as a [`Ring`] that was read has them.
    ///
    /// ```
    /// assert_eq!(grofan::Reader::names("x(1..2), y[2,3]")?, ["x_1", "x_2", "y_2_3"]);
    /// # Ok::<(), grofan::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the text is no list of names.
    pub fn names(list: &str) -> Result<Vec<String>> {
        ring::listed_names(list)
    }

    /// The ring with a variable for each column of `matrix`. Unless this reader sets them, the
    /// field is Q and the variables are `x1` to `xn`.
    ///
    /// # Errors
    /// If the variables that were set are not names, or not one for each column.
    pub fn ring_of(&self, matrix: &Matrix) -> Result<Ring> {
        let columns = matrix.columns();
        let names =
            self.checked()?.variables.unwrap_or_else(|| (1..=columns).map(|i| format!("x{i}")).collect());
        if names.len() != columns {
            let given = names.len();
            return Err(Error::Ring(format!(
                "the matrix has {columns} columns, but {given} variables are given"
            )));
        }
        Ring::new(self.field.unwrap_or(Field::RATIONALS), names)
    }

    /// The extension of the text's name in small letters, without that of gzip.
    fn extension(&self) -> Option<String> {
        let name = self.name.as_deref()?.to_ascii_lowercase();
        Some(name.strip_suffix(".gz").unwrap_or(&name).rsplit_once('.')?.1.into())
    }

    /// This reader with its variables checked, one to an entry, and spelt canonically.
    fn checked(&self) -> Result<Reader> {
        let variables = self.variables.as_deref().map(ring::given_variables).transpose()?;
        Ok(Reader { variables, ..self.clone() })
    }
}

/// Reads any text that [`Reader::ideal`] does, and drops the notes.
///
/// ```
/// let ideal: grofan::Ideal = "Q[x,y] {x^2-y, (x+y)^2}".parse()?;
/// assert_eq!(ideal.generators().len(), 2);
/// # Ok::<(), grofan::Error>(())
/// ```
impl FromStr for Ideal {
    type Err = Error;

    fn from_str(text: &str) -> Result<Ideal> {
        Reader::new().ideal(text.as_bytes()).map(Input::into_ideal)
    }
}
