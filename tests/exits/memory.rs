//! Running out of memory, under a limit on the address space.

use std::fs;

use crate::common::{outcome, success};
use crate::{Folder, curve};

/// Kilobytes that suffice to start, but not to hold the input of these tests.
const LIMIT: &str = "ulimit -v 250000";

#[test]
fn lack_of_memory_is_status_1_with_advice_and_nothing_is_lost() {
    let (folder, ideal) = (Folder::new(), curve(7));
    let stopped = outcome(&mut folder.shell("count --checkpoint state --time-limit 0", &ideal));
    assert_eq!(stopped.0, 3, "{stopped:?}");
    let saved = fs::read(folder.path("state")).unwrap();

    let line = format!(r#"echo a > out; {LIMIT}; exec "$0" count /dev/zero -o out --checkpoint state"#);
    let (status, _, message) = outcome(&mut folder.shell(&line, ""));
    assert!(status == 1 && message.starts_with("error: out of memory\n  = hint: try "), "{message}");
    assert_eq!((folder.read("out"), fs::read(folder.path("state")).unwrap()), ("a\n".into(), saved));
    assert_eq!(success(&mut folder.shell("count --checkpoint state", &ideal)), "4073\n");
    assert_eq!(folder.names(), ["out"]);
}

#[test]
fn threads_that_do_not_fit_are_status_1_too() {
    let line = format!("{LIMIT}; count -j 4000");
    let (status, _, message) = outcome(&mut Folder::new().shell(&line, &curve(16)));
    assert!(status == 1 && message.contains("-j"), "{status}: {message}");
}
