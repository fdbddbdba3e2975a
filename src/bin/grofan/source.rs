//! Where the ideal comes from: a file, standard input or the command line.

use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use grofan::{Field, Input, Interpreter, Reader, System};

use crate::failure::{Failure, note};
use crate::progress;
use crate::syntax::system_parser;

#[derive(clap::Args)]
pub struct Source {
    /// The ideal, as gfan, Singular, Macaulay2, Sage, OSCAR or msolve has it, or as a plain list
    /// [default: standard input]
    #[arg(value_name = "FILE")]
    pub file: Option<PathBuf>,

    /// Take the ideal from TEXT instead of a file, as in --ideal 'x^2-y, y^2-x'
    #[arg(short = 'e', long, value_name = "TEXT", conflicts_with = "file", allow_hyphen_values = true)]
    pub ideal: Option<String>,

    /// Set or override the variables, largest first, as in x,y,z or x1..x5
    #[arg(long, value_name = "NAMES")]
    pub vars: Option<String>,

    /// Set or override the field: Q, or a prime
    #[arg(long, value_name = "FIELD")]
    pub field: Option<Field>,

    /// Read an integer matrix in 4ti2's format, and take its toric ideal
    #[arg(long)]
    pub toric: bool,

    /// Read the generators of a lattice, as in 4ti2's .lat, .mar and .gro, and take the lattice ideal
    #[arg(long, conflicts_with = "toric")]
    pub lattice: bool,

    /// Take the ideal of this name from a script, or the one of this number from a list of bases
    #[arg(long, value_name = "NAME", conflicts_with_all = ["toric", "lattice"])]
    pub pick: Option<String>,

    /// Have Singular, Macaulay2 or Sage run the script, and take the ideal that it leaves. The script can
    /// do whatever you can [default SYSTEM: told by the file's name or content]
    #[arg(long, value_name = "SYSTEM", require_equals = true, conflicts_with_all = ["toric", "lattice"])]
    #[arg(ignore_case = true, value_parser = system_parser(&["singular", "macaulay2", "sage"]))]
    pub run: Option<Option<System>>,
}

impl Source {
    /// Reads the ideal, and prints the reader's notes on standard error.
    pub fn read(&self) -> Result<Input, Failure> {
        let (name, bytes) = match &self.ideal {
            Some(text) => ("--ideal".into(), text.clone().into_bytes()),
            None => load(self.file.as_deref())?,
        };
        let reader = self.pick.iter().fold(self.reader().name(name), Reader::pick);
        let input = if let Some(system) = self.run {
            let interpreter = system.into_iter().fold(Interpreter::new(reader), Interpreter::system);
            let interpreter = self.folder().into_iter().fold(interpreter, Interpreter::folder);
            progress::during("running the script", || interpreter.run(&bytes))?
        } else if self.toric {
            progress::during("computing the toric ideal", || reader.toric_ideal(&bytes))?.into()
        } else if self.lattice {
            progress::during("computing the lattice ideal", || reader.lattice_ideal(&bytes))?.into()
        } else {
            reader.ideal(&bytes)?
        };
        input.notes().iter().for_each(|text| note(format_args!("note: {text}")));
        Ok(input)
    }

    /// The folder of the file, unless that is the current one.
    fn folder(&self) -> Option<&Path> {
        self.file.as_deref()?.parent().filter(|folder| !folder.as_os_str().is_empty())
    }

    /// A reader that has the variables and the field of the options.
    pub fn reader(&self) -> Reader {
        let reader = self.vars.iter().fold(Reader::new(), |reader, names| reader.variables([names]));
        self.field.into_iter().fold(reader, Reader::field)
    }
}

/// The name for messages and the bytes of a file, or of standard input for `-` or no path.
pub fn load(path: Option<&Path>) -> Result<(String, Vec<u8>), Failure> {
    let Some(path) = path.filter(|path| *path != Path::new("-")) else {
        if io::stdin().is_terminal() {
            note("note: reading from the terminal; end with Ctrl-D");
        }
        let mut bytes = Vec::new();
        let failed = |error| Failure::Failed(format!("cannot read standard input: {error}"));
        io::stdin().read_to_end(&mut bytes).map_err(failed)?;
        return Ok(("standard input".into(), bytes));
    };
    let name = path.display().to_string();
    match std::fs::read(path) {
        Ok(bytes) => Ok((name, bytes)),
        Err(error) => {
            let mut message = format!("cannot read {name}: {error}");
            if name.contains(['^', '*', '{', ',', '+']) {
                message.push_str("\n  = hint: to give the ideal itself, write --ideal before it");
            }
            let misnamed = matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::IsADirectory);
            Err(if misnamed { Failure::Usage(message) } else { Failure::Failed(message) })
        }
    }
}
