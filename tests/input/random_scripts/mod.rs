//! Seeded random scripts, of which the real systems say what each name means. The reader must agree
//! or refuse.

mod macaulay2;
mod sage;
mod singular;

use std::fs;
use std::process::Command;

use fastrand::Rng;
use grofan::{Ideal, Reader, TermOrder};

/// The names that a random script may leave ideals under.
const IDEALS: [&str; 3] = ["I", "J", "K"];

/// A system's language, as templates. A `$` and a letter in one stand for any template of that kind.
struct Grammar {
    /// The letter of each kind, and its templates. A script is one `B` and a few `S`.
    kinds: &'static [(char, &'static [&'static str])],
    /// What ends a script that asks for the ideal `$`.
    request: &'static str,
}

impl Grammar {
    /// A random text of one kind. From some `depth` on, only each kind's first templates are used,
    /// which are the simplest.
    fn expand(&self, kind: char, depth: usize, rng: &mut Rng) -> String {
        let templates = self.kinds.iter().find(|(letter, _)| *letter == kind).unwrap().1;
        let choices = if depth > 3 && "pae".contains(kind) { 3 } else { templates.len() };
        let mut parts = templates[rng.usize(..choices)].split('$');
        let mut text = parts.next().unwrap().to_owned();
        for part in parts {
            text += &self.expand(part.chars().next().unwrap(), depth + 1, rng);
            text += &part[1..];
        }
        text
    }

    /// Set `GROFAN_SEED` for other scripts.
    fn scripts(&self, count: usize) -> Vec<String> {
        let mut rng = Rng::with_seed(std::env::var("GROFAN_SEED").map_or(11, |seed| seed.parse().unwrap()));
        let mut script = || {
            let kinds = std::iter::once('B').chain(std::iter::repeat_n('S', rng.usize(1..7)));
            kinds.map(|kind| self.expand(kind, 0, &mut rng) + "\n").collect()
        };
        (0..count).map(|_| script()).collect()
    }

    /// Compares the reader with a system's `report`, in which `@end` follows each script's part. A part
    /// has the word `error` if the script failed, and a line `@I Q[x,y]{…}` for each ideal.
    fn check(&self, scripts: &[String], report: &str) {
        let parts: Vec<&str> = report.split("@end").collect();
        assert_eq!(parts.len(), scripts.len() + 1, "{:.2000}", parts[parts.len() - 1]);
        let (mut agreed, mut refused, mut wrong) = (0, 0, Vec::new());
        for (script, part) in scripts.iter().zip(parts).filter(|(_, part)| !part.contains("error")) {
            for name in IDEALS {
                let Some(line) = part.lines().find_map(|line| line.split_once(&format!("@{name} "))) else {
                    continue;
                };
                let meant = line.1.parse::<Ideal>().ok();
                let asking = script.clone() + &self.request.replace('$', name);
                for read in [
                    Reader::new().pick(name).ideal(script.as_bytes()),
                    Reader::new().ideal(asking.as_bytes()),
                ] {
                    match read {
                        Err(_) => refused += 1,
                        Ok(input) if meant.as_ref().is_some_and(|meant| are_equal(meant, input.ideal())) => {
                            agreed += 1
                        }
                        Ok(input) => wrong.push(format!(
                            "{script}{name} is {}\nbut was read as {}",
                            line.1,
                            input.ideal()
                        )),
                    }
                }
            }
        }
        println!("{agreed} readings agree, {refused} are refusals, {} are wrong", wrong.len());
        wrong.sort_by_key(String::len);
        assert!(wrong.is_empty(), "\n{}", wrong[..wrong.len().min(6)].join("\n\n"));
        assert!(agreed > scripts.len() && refused > scripts.len() / 10);
    }
}

fn are_equal(a: &Ideal, b: &Ideal) -> bool {
    let basis = |ideal: &Ideal| ideal.basis(&TermOrder::grevlex()).unwrap();
    a.ring() == b.ring() && (a == b || basis(a) == basis(b))
}

/// What a program prints on both of its outputs when `input` is typed into it.
fn session(program: &str, arguments: &[&str], input: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let [typed, printed] = ["typed", "printed"].map(|name| folder.path().join(name));
    fs::write(&typed, input).unwrap();
    let log = fs::File::create(&printed).unwrap();
    let mut command = Command::new(program);
    command.args(arguments).current_dir(&folder).stdin(fs::File::open(&typed).unwrap());
    command.stdout(log.try_clone().unwrap()).stderr(log).status().unwrap();
    fs::read_to_string(printed).unwrap()
}

#[test]
fn a_damaged_script_is_refused_briefly_or_read() {
    let mut rng = Rng::with_seed(5);
    for grammar in [singular::GRAMMAR, macaulay2::GRAMMAR, sage::GRAMMAR] {
        let scripts = grammar.scripts(500);
        let mut read = 0;
        for script in &scripts {
            let (mut text, donor) = (script.clone(), rng.choice(&scripts).unwrap());
            for _ in 0..rng.usize(1..4) {
                let (at, from) = (rng.usize(..text.len()), rng.usize(..donor.len()));
                let removed = at..text.len().min(at + rng.usize(..6));
                text.replace_range(removed, &donor[from..donor.len().min(from + rng.usize(..12))]);
            }
            match Reader::new().pick("I").ideal(text.as_bytes()) {
                Ok(_) => read += 1,
                Err(error) => assert!(error.to_string().len() < 1000, "{text}"),
            }
        }
        assert!(read > scripts.len() / 20);
    }
}
