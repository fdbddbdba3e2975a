//! What a system prints while it runs a script: the driver's records, the system's errors, and the
//! script's own output, of which only the last lines are kept.

use std::collections::VecDeque;
use std::process::ExitStatus;
use std::time::{Duration, Instant};

use super::launch::SCRIPT;
use crate::format::system::System;
use crate::{Error, Result};

/// What a line of the driver opens with.
const RECORD: &str = "@grofan ";
/// Singular opens each line of an error with this, and then goes on with the next statement.
const SINGULAR_ERROR: &str = "   ? ";
/// Singular's warnings after which the ideal may not be the one that its author meant.
const SINGULAR_WARNINGS: [&str; 2] = ["overflow", "is invalid as characteristic"];
/// The most lines of output that a message quotes, and the most characters of each.
const QUOTED_LINES: usize = 8;
const QUOTED_LENGTH: usize = 200;
/// How long the further lines of an error may take to arrive.
const ERROR_WAIT: Duration = Duration::from_millis(200);

pub(super) struct SessionLog {
    system: System,
    records: Vec<String>,
    /// The last lines of other output. For Macaulay2 they go back to the echo of the last statement.
    recent: VecDeque<String>,
    error: Vec<String>,
    error_began: Option<Instant>,
    is_error_whole: bool,
    warnings: Vec<String>,
    status: Option<ExitStatus>,
}

impl SessionLog {
    pub fn new(system: System) -> SessionLog {
        SessionLog {
            system,
            records: Vec::new(),
            recent: VecDeque::new(),
            error: Vec::new(),
            error_began: None,
            is_error_whole: false,
            warnings: Vec::new(),
            status: None,
        }
    }

    pub fn add(&mut self, line: String) {
        let is_singular = self.system == System::Singular;
        if let Some(error) = line.strip_prefix(SINGULAR_ERROR).filter(|_| is_singular) {
            self.error_began.get_or_insert_with(Instant::now);
            self.error.push(printable(error));
            self.is_error_whole = self.error.len() == QUOTED_LINES || error.starts_with("error occurred");
        } else if !self.error.is_empty() {
            self.is_error_whole = true;
        } else if let Some(record) = line.strip_prefix(RECORD) {
            self.add_record(record);
        } else if !line.is_empty() && !line.ends_with("--back trace--") {
            let is_warning = line.starts_with("// **") && SINGULAR_WARNINGS.iter().any(|w| line.contains(w));
            if is_singular && is_warning && self.warnings.is_empty() {
                self.warnings.push(format!("Singular warns: {}", printable(line[5..].trim())));
            }
            if self.system == System::Macaulay2 && is_macaulay2_prompt(&line) {
                self.recent.clear();
            } else if self.recent.len() == QUOTED_LINES {
                let keeps_statement =
                    self.system == System::Macaulay2 && is_macaulay2_prompt(&self.recent[0]);
                self.recent.remove(keeps_statement.into());
            }
            self.recent.push_back(printable(&line));
        }
    }

    fn add_record(&mut self, record: &str) {
        match record.strip_prefix("error ") {
            Some(error) => self.error.push(printable(error)),
            None if record == "start" && !self.records.is_empty() => {
                self.error.push("a file that the script loads restarts the system".into());
            }
            None => self.records.push(record.to_owned()),
        }
        self.is_error_whole = !self.error.is_empty();
    }

    /// Whether the script has failed, so that there is no point in letting it go on.
    pub fn has_whole_error(&self) -> bool {
        self.is_error_whole || self.error_began.is_some_and(|began| began.elapsed() > ERROR_WAIT)
    }

    pub fn set_status(&mut self, status: Option<ExitStatus>) {
        self.status = status;
    }

    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The driver's records, if the script called `name` has run to its end without an error.
    pub fn into_records(self, name: &str) -> Result<Vec<String>> {
        let system = self.system;
        let (cause, lines) = match self.status {
            _ if !self.error.is_empty() => (format!("{system} reports an error in {name}"), self.error),
            Some(status) if !status.success() => {
                (format!("{system} failed on {name} ({status})"), self.recent.into())
            }
            _ if self.records.last().is_some_and(|record| record == "end") => return Ok(self.records),
            _ => {
                let cause = format!(
                    "{system} ended before it could hand over the ideal: {name} may leave a bracket or a \
                     string open, or quit from a file that it loads"
                );
                (cause, self.recent.into())
            }
        };
        let quoted: String = lines.iter().map(|line| format!("\n  | {}", renamed(line, name))).collect();
        Err(Error::Invalid(cause + &quoted))
    }
}

/// Whether `line` opens as Macaulay2's echo of a statement does: `i12 : `.
fn is_macaulay2_prompt(line: &str) -> bool {
    let number = line.split_once(" : ").and_then(|(prompt, _)| prompt.strip_prefix('i'));
    number.is_some_and(|number| number.parse::<u32>().is_ok())
}

/// The start of `line`, without the control characters that would drive a terminal.
fn printable(line: &str) -> String {
    line.chars().take(QUOTED_LENGTH).map(|c| if c.is_control() { ' ' } else { c }).collect()
}

/// `line` with `name` in place of the path of the script's copy.
fn renamed(line: &str, name: &str) -> String {
    let Some((before, after)) = line.split_once(&format!("{SCRIPT}.")) else { return line.to_owned() };
    let before = before.trim_end_matches(|c: char| !c.is_whitespace() && c != '(');
    format!("{before}{name}{}", after.trim_start_matches(|c: char| c.is_ascii_alphanumeric()))
}
