//! The computer algebra systems whose languages grofan reads and writes.

use std::fmt;
use std::str::FromStr;

use crate::{Error, Result};

/// A computer algebra system. It parses from its name in any case, and displays as that name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum System {
    /// Singular.
    Singular,
    /// Macaulay2.
    Macaulay2,
    /// SageMath.
    Sage,
    /// OSCAR, in Julia.
    Oscar,
}

impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            System::Singular => "Singular",
            System::Macaulay2 => "Macaulay2",
            System::Sage => "Sage",
            System::Oscar => "OSCAR",
        })
    }
}

impl FromStr for System {
    type Err = Error;

    fn from_str(name: &str) -> Result<System> {
        match name.to_ascii_lowercase().as_str() {
            "singular" => Ok(System::Singular),
            "macaulay2" | "m2" => Ok(System::Macaulay2),
            "sage" | "sagemath" => Ok(System::Sage),
            "oscar" => Ok(System::Oscar),
            _ => Err(Error::Invalid(format!("`{name}` is none of singular, macaulay2, sage and oscar"))),
        }
    }
}
