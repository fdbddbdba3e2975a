//! Integer matrices: 4ti2's format, and rows in brackets as gfan and the other systems write them.

use num_bigint::BigInt;

use super::fault::{Fault, Parsed};
use super::lexer::Lexer;
use super::limits;
use super::token::{Dialect, Gap, Kind};

/// An integer matrix with at least one column, and perhaps no row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    columns: usize,
    rows: Vec<Vec<BigInt>>,
}

impl Matrix {
    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The rows, each with [`Matrix::columns`] entries.
    pub fn rows(&self) -> &[Vec<BigInt>] {
        &self.rows
    }
}

/// The integers of one line or one pair of brackets, and where they stand.
type WrittenRow = (Vec<BigInt>, std::ops::Range<usize>);

/// Reads a matrix. Unless the field `is_given`, a title that mentions one is refused.
pub(super) fn read(text: &str, is_given: bool) -> Parsed<Matrix> {
    let mut lexer = Lexer::new(text, Dialect::Plain);
    // Words before the first number are a title.
    while lexer.token.kind == Kind::Word {
        lexer.skip_line();
    }
    if !is_given {
        super::plain::refuse_mention_of_field(Lexer::new(text, Dialect::Plain).until(lexer.position))?;
    }
    if lexer.token.closer().is_some() {
        let rows = bracketed(&mut lexer)?;
        return rectangular(rows.first().map_or(0, |row| row.0.len()), rows, 0..0);
    }
    let start = lexer.token.start;
    let mut size = |what| {
        let fault =
            lexer.expected(what).hint("a matrix opens with its numbers of rows and columns, as in `2 4`");
        lexer.integer().ok().and_then(|size| size.narrow::<usize>()).ok_or(fault)
    };
    let (height, width) = (size("the number of rows")?, size("the number of columns")?);
    let header = start..lexer.position;
    let on_header_line = lexer.token.gap != Gap::Line;
    let mut rows = lines(&mut lexer)?;
    let count: usize = rows.iter().map(|row| row.0.len()).sum();
    // 4ti2 counts entries, not lines. Lines are believed only if there is one for each row.
    if width > 0 && height.checked_mul(width) == Some(count) && (rows.len() != height || on_header_line) {
        let entries: Vec<BigInt> = rows.into_iter().flat_map(|row| row.0).collect();
        rows = entries.chunks(width).map(|row| (row.to_vec(), header.clone())).collect();
    }
    if rows.len() != height || on_header_line && count != height.saturating_mul(width) {
        let cause = format!("expected {height} rows of {width} entries, found {count} entries");
        return Err(Fault::new(header, cause).hint("the first line gives the numbers of rows and columns"));
    }
    rectangular(width, rows, header)
}

fn lines(lexer: &mut Lexer) -> Parsed<Vec<WrittenRow>> {
    let mut rows = Vec::new();
    while !lexer.at_end() {
        let (start, mut entries) = (lexer.token.start, Vec::new());
        while !lexer.at_end() && (entries.is_empty() || lexer.token.gap != Gap::Line) {
            entries.push(BigInt::from(&lexer.integer()?));
        }
        rows.push((entries, start..lexer.position));
    }
    Ok(rows)
}

fn bracketed(lexer: &mut Lexer) -> Parsed<Vec<WrittenRow>> {
    let outer = lexer.advance();
    let mut rows = Vec::new();
    while lexer.token.closer().is_some() {
        let (open, mut entries) = (lexer.advance(), Vec::new());
        while lexer.token.kind == Kind::Number || lexer.token.is_any("+-") {
            entries.push(BigInt::from(&lexer.integer()?));
            lexer.eat(',');
        }
        lexer.close(open)?;
        rows.push((entries, open.start..lexer.position));
        lexer.eat(',');
    }
    lexer.close(outer)?;
    if lexer.at_end() { Ok(rows) } else { Err(lexer.expected("the end of the input")) }
}

fn rectangular(columns: usize, rows: Vec<WrittenRow>, header: std::ops::Range<usize>) -> Parsed<Matrix> {
    if !(1..=limits::VARIABLES).contains(&columns) {
        return Err(Fault::new(header, format!("a matrix needs from 1 to {} columns", limits::VARIABLES)));
    }
    if let Some((index, (entries, span))) = rows.iter().enumerate().find(|(_, row)| row.0.len() != columns) {
        let cause = format!("row {} has {} entries, expected {columns}", index + 1, entries.len());
        return Err(Fault::new(span.clone(), cause));
    }
    Ok(Matrix { columns, rows: rows.into_iter().map(|row| row.0).collect() })
}
