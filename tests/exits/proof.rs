//! A result that is not proved never leaves without a note.

use crate::PAPER;
use crate::common::{on_ideal, outcome};

#[test]
fn no_proof_is_noted_over_the_rationals_only() {
    for words in ["basis", "walk", "count", "fan", "bases --sorted"] {
        let (status, proved, notes) = outcome(&mut on_ideal(words, PAPER));
        assert_eq!((status, notes.as_str()), (0, ""));
        let (status, trusted, notes) = outcome(&mut on_ideal(&format!("{words} --no-proof"), PAPER));
        assert!(status == 0 && trusted == proved && notes.contains("not proved"), "{words}: {notes}");
        assert_eq!(outcome(&mut on_ideal(&format!("{words} --no-proof --field 7"), PAPER)).2, "");
    }
}
