//! The help, the completions and the manual page know the same commands.

use crate::printed;

#[test]
fn each_command_has_an_example_a_completion_and_a_section() {
    let help = printed(&["--help"]);
    let listed =
        help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let commands: Vec<&str> = listed.filter_map(|line| line.split_whitespace().next()).collect();
    assert!(commands.contains(&"count") && commands.contains(&"man"));

    let page = printed(&["man"]);
    let scripts = ["bash", "zsh", "fish"].map(|shell| printed(&["completions", shell]));
    for command in commands.into_iter().filter(|command| *command != "help") {
        let help = printed(&[command, "--help"]);
        let (_, examples) = help.split_once("\nExample").expect(command);
        assert!(examples.contains(&format!("grofan {command}")), "{command}");
        assert!(page.contains(&format!(".SH \"GROFAN {}\"", command.to_uppercase())), "{command}");
        assert!(scripts.iter().all(|script| script.contains(command)), "{command}");
    }
    assert!(page.contains("\\-\\-slice") && scripts.iter().all(|script| script.contains("slice")));
}
