//! Progress on a terminal, for which a pseudo-terminal stands.

use std::fs::File;
use std::io::Read;
use std::os::fd::FromRawFd;
use std::process::{Child, Stdio};
use std::ptr::null_mut;

use crate::{PAPER, common, curve, intractable, signal};

const ERASE: &str = "\r\x1b[K";

/// Starts grofan with its standard error on a new terminal, and returns the side that shows it.
#[allow(unsafe_code)]
fn on_terminal(words: &str, ideal: &str) -> (Child, File) {
    let (mut screen, mut terminal) = (0, 0);
    // SAFETY: openpty stores two new descriptors, which nothing else owns, and may be given no settings.
    let [screen, terminal] = unsafe {
        assert_eq!(libc::openpty(&raw mut screen, &raw mut terminal, null_mut(), null_mut(), null_mut()), 0);
        [screen, terminal].map(|descriptor| File::from_raw_fd(descriptor))
    };
    let mut command = common::on_ideal(words, ideal);
    (command.env("TERM", "xterm").stdout(Stdio::null()).stderr(terminal).spawn().unwrap(), screen)
}

/// What appears on `screen` until `is_enough` says so or the terminal is closed.
fn watch(screen: &mut File, is_enough: impl Fn(&str) -> bool) -> String {
    let (mut shown, mut buffer) = (String::new(), [0; 256]);
    while !is_enough(&shown)
        && let Ok(length @ 1..) = screen.read(&mut buffer)
    {
        shown.push_str(&String::from_utf8_lossy(&buffer[..length]));
    }
    shown
}

#[test]
fn each_slow_command_shows_a_line_and_ctrl_c_erases_it() {
    let (endless, hard) = (curve(16), intractable());
    let cases = [
        ("stats", &endless, " bases"),
        ("draw", &endless, " bases"),
        ("graph", &endless, " bases"),
        ("fan", &hard, "first basis"),
        ("basis", &hard, "computing the basis"),
        ("walk", &hard, "computing the basis"),
        ("symmetries", &hard, "searching for symmetries"),
        ("count --symmetry", &hard, "searching for symmetries"),
    ];
    for (words, ideal, expected) in cases {
        let (mut child, mut screen) = on_terminal(&format!("{words} -j 1"), ideal);
        let shown = watch(&mut screen, |shown| shown.contains(expected) || shown.len() > 20_000);
        signal(&child, "INT");
        child.wait().unwrap();
        assert!(shown.contains(expected) && shown.contains("[00:00:"), "{words}: {shown:?}");
        assert!(watch(&mut screen, |shown| shown.ends_with(ERASE)).ends_with(ERASE), "{words}");
    }
}

#[test]
fn no_progress_shows_nothing() {
    for (words, ideal) in [("estimate --time-limit 0.6 -j 1", &*curve(16)), ("stats", PAPER)] {
        let (mut child, mut screen) = on_terminal(&format!("{words} --no-progress"), ideal);
        assert!(child.wait().unwrap().success());
        assert_eq!(watch(&mut screen, |_| false), "");
    }
}
