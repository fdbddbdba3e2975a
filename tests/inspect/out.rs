//! The files in `out/` are what the commands of `out/regenerate.sh` print today.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use crate::printed;

fn read(path: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).expect(path).replace("\r\n", "\n")
}

#[test]
fn every_file_is_current() {
    let mut expected = BTreeSet::from(["out/regenerate.sh".to_owned()]);
    for line in read("out/regenerate.sh").lines().filter_map(|line| line.strip_prefix("grofan ")) {
        let (arguments, path) = line.split_once(" -o ").unwrap();
        let current = printed(&arguments.split(' ').collect::<Vec<_>>());
        assert!(current == read(path), "{path} is out of date: run out/regenerate.sh");
        expected.insert(path.to_owned());
    }
    let entries = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("out")).unwrap();
    let found = entries.map(|entry| format!("out/{}", entry.unwrap().file_name().display()));
    assert_eq!(found.filter(|path| !path.starts_with("out/.")).collect::<BTreeSet<_>>(), expected);
}

#[test]
fn the_counts_are_gfans() {
    for (name, count) in
        [("paper", 7), ("twisted-cubic", 8), ("minors-3x3", 108), ("sturmfels", 360), ("curve-247", 904)]
    {
        assert_eq!(read(&format!("out/{name}.count")), format!("{count}\n"));
    }
}
