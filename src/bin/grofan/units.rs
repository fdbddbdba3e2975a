//! Times, sizes and counts, as options give them and as messages show them.

use std::time::Duration;

pub fn parse_seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or_else(|| "write a number of seconds, as in 3600 or 0.5".into())
}

/// Reads a whole number of bytes, with an optional K, M, G or T for a power of 1024.
pub fn parse_size(text: &str) -> Result<usize, String> {
    let (digits, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let unit = unit.trim().to_ascii_uppercase();
    let power = ["", "K", "M", "G", "T"]
        .iter()
        .position(|&known| known == unit.trim_end_matches("IB").trim_end_matches('B'));
    let size = digits.parse::<usize>().ok().zip(power);
    size.and_then(|(count, power)| count.checked_mul(1024_usize.checked_pow(power as u32)?))
        .ok_or_else(|| "write a whole number of bytes with an optional K, M, G or T, as in 512M".into())
}

/// A time to two digits or so, in the largest unit of which it holds two.
pub fn in_words(seconds: f64) -> String {
    const UNITS: [(f64, &str); 5] =
        [(31_557_600.0, "years"), (86_400.0, "days"), (3600.0, "hours"), (60.0, "minutes"), (1.0, "seconds")];
    let unit = UNITS.into_iter().find(|(length, _)| seconds >= 2.0 * length);
    let (length, name) = unit.unwrap_or(if seconds >= 1.0 { UNITS[4] } else { (0.001, "ms") });
    match seconds / length {
        count @ ..10.0 => format!("{count:.1} {name}"),
        count @ ..1e6 => format!("{count:.0} {name}"),
        count => format!("{count:.1e} {name}"),
    }
}

/// A time as hours, minutes and seconds.
pub fn on_clock(time: Duration) -> String {
    let seconds = time.as_secs();
    format!("{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}

/// A number with a comma between each three digits.
pub fn with_commas(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", with_commas(number / 1000), number % 1000),
    }
}
