//! gfan's files for polyhedral objects: named sections, as text or as the XML of polymake 2.

use std::fmt::{Display, Write as _};
use std::io::{Result, Write};

use super::lines::{join, write_lines, write_number};
use crate::number::Int;
use crate::symmetry::Permutation;

/// A file that is being written. Its names and numbers need no escaping.
pub(crate) struct GfanWriter<'a> {
    out: &'a mut dyn Write,
    is_xml: bool,
}

/// Cones of one dimension.
pub(crate) struct Level<'a> {
    pub dimension: usize,
    /// The rays of each cone, and whether it is marked as the first of an orbit.
    pub cones: Box<dyn Iterator<Item = (&'a [u32], bool)> + 'a>,
}

impl<'a> GfanWriter<'a> {
    pub fn open(
        out: &'a mut dyn Write,
        is_xml: bool,
        application: &str,
        kind: &str,
    ) -> Result<GfanWriter<'a>> {
        if is_xml {
            writeln!(out, r#"<?xml version="1.0" encoding="utf-8"?>"#)?;
            write!(out, r#"<object name="1" type="{application}::{kind}&lt;Rational&gt;" version="2.9.9""#)?;
            writeln!(out, r#" xmlns="http://www.math.tu-berlin.de/polymake/#3">"#)?;
        } else {
            writeln!(out, "_application {application}\n_version 2.2\n_type {kind}")?;
        }
        Ok(GfanWriter { out, is_xml })
    }

    pub fn is_xml(&self) -> bool {
        self.is_xml
    }

    pub fn close(self) -> Result<()> {
        if self.is_xml { writeln!(self.out, "</object>") } else { Ok(()) }
    }

    pub fn value(&mut self, name: &str, value: impl Display) -> Result<()> {
        if self.is_xml {
            writeln!(self.out, r#"<property name="{name}" value="{value}" />"#)
        } else {
            writeln!(self.out, "\n{name}\n{value}")
        }
    }

    pub fn truth(&mut self, name: &str, holds: bool) -> Result<()> {
        if self.is_xml { self.value(name, holds) } else { self.value(name, u8::from(holds)) }
    }

    pub fn vector(&mut self, name: &str, entries: &[impl Display]) -> Result<()> {
        let line = entries.iter().map(ToString::to_string).collect::<Vec<_>>().join(" ");
        if self.is_xml {
            writeln!(self.out, "<property name=\"{name}\">\n<v>{line}</v>\n</property>")
        } else {
            self.value(name, line)
        }
    }

    pub fn matrix(&mut self, name: &str, rows: &[Vec<Int>]) -> Result<()> {
        self.rows(name, rows, false)
    }

    pub fn generators(&mut self, generators: &[Permutation]) -> Result<()> {
        let rows: Vec<Vec<Int>> = generators.iter().map(|g| g.sources().map(Int::from).collect()).collect();
        self.matrix("SYMMETRY_GENERATORS", &rows)
    }

    /// Writes a matrix whose rows carry their numbers in comments.
    pub fn numbered_matrix(&mut self, name: &str, rows: &[Vec<Int>]) -> Result<()> {
        self.rows(name, rows, true)
    }

    fn rows(&mut self, name: &str, rows: &[Vec<Int>], is_numbered: bool) -> Result<()> {
        let is_xml = self.is_xml;
        self.section(name, |writer| {
            writer.element(None, |writer| {
                write_lines(writer.out, rows, |index, row, text| {
                    text.push_str(if is_xml { "<v>" } else { "" });
                    join(text, row, " ", Int::write);
                    if is_numbered && !is_xml {
                        let _ = write!(text, "\t# {index}");
                    }
                    text.push_str(if is_xml { "</v>\n" } else { "\n" });
                })
            })
        })
    }

    /// Writes a section with the cones of one dimension. XML states the number of `rays`, if that is given.
    pub fn cones(&mut self, name: &str, level: Level<'_>, rays: Option<usize>) -> Result<()> {
        self.section(name, |writer| writer.level(level, rays))
    }

    /// Writes a section as [`GfanWriter::cones`] does, but with cones of several dimensions.
    pub fn graded_cones<'c>(
        &mut self,
        name: &str,
        mut levels: impl Iterator<Item = Level<'c>>,
        rays: Option<usize>,
    ) -> Result<()> {
        self.section(name, |writer| {
            writer.element(None, |writer| levels.try_for_each(|level| writer.level(level, rays)))
        })
    }

    fn level(&mut self, level: Level<'_>, rays: Option<usize>) -> Result<()> {
        let is_xml = self.is_xml;
        self.element(rays, |writer| {
            write_lines(writer.out, level.cones, |index, (cone, opens_orbit), text| {
                text.push_str(if is_xml { "<v>" } else { "{" });
                join(text, cone, " ", write_number);
                text.push_str(if is_xml { "</v>" } else { "}" });
                if opens_orbit && !is_xml {
                    text.push_str("\t# New orbit");
                }
                if index == 0 && !is_xml {
                    let _ = write!(text, "\t# Dimension {}", level.dimension);
                }
                text.push('\n');
            })
        })
    }

    fn section(&mut self, name: &str, body: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        if !self.is_xml {
            writeln!(self.out, "\n{name}")?;
            return body(self);
        }
        writeln!(self.out, r#"<property name="{name}">"#)?;
        body(self)?;
        writeln!(self.out, "</property>")
    }

    /// Writes the rows of a matrix through `body`, and in XML the element that holds them.
    fn element(&mut self, columns: Option<usize>, body: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        if !self.is_xml {
            return body(self);
        }
        writeln!(self.out, "<m{}>", columns.map(|count| format!(r#" cols="{count}""#)).unwrap_or_default())?;
        body(self)?;
        writeln!(self.out, "</m>")
    }
}
