//! What the clients send and what they parse, without the clients.

use crate::{Stage, refusal};

/// As Sage writes it.
const IDEAL: &str = "Q[x, y, z]{x^2*y-z,y^2*z-x,x*z^2-y}";

fn section<'a>(text: &'a str, name: &str) -> Vec<&'a str> {
    text.lines().skip_while(|line| *line != name).skip(1).take_while(|line| !line.is_empty()).collect()
}

/// The polynomials of each basis, taken apart as Sage does.
fn split(bases: &str) -> Vec<String> {
    let flat = bases.replace('\n', "");
    let lists = flat.strip_prefix("Q[x,y,z]{{").unwrap().strip_suffix("}}").unwrap();
    lists.split("},{").map(String::from).collect()
}

#[test]
fn bases_come_in_a_fixed_order_with_the_lex_basis_first() {
    let stage = Stage::new();
    let bases = stage.answer("gfan _bases", IDEAL);
    assert_eq!(split(&bases).len(), 33);
    assert_eq!(split(&bases)[0], "z^15-z,y-z^11,x-z^9");
    for line in ["gfan", "gfan_bases", "gfan -g", "gfan _buchberger -g | gfan _bases -g"] {
        assert_eq!(stage.answer(line, IDEAL), bases, "{line}");
    }
}

#[test]
fn each_weight_vector_is_positive_and_selects_its_basis() {
    let stage = Stage::new();
    let bases = stage.answer("gfan _bases", IDEAL);
    let weights = stage.answer("gfan _weightvector -m", &bases).replace(['{', '}'], "");
    let vectors: Vec<&str> = weights.trim().split(",\n").collect();
    assert!(vectors.len() == 33 && !weights.contains('-'));
    for (vector, basis) in vectors.iter().zip(split(&bases)) {
        let found = stage.answer("gfan _buchberger -w", &format!("{IDEAL}{vector}"));
        assert_eq!(found.replace('\n', ""), format!("Q[x,y,z]{{{basis}}}"));
    }
}

#[test]
fn a_fan_lists_all_cones_with_their_dimensions() {
    let text = Stage::new().answer("gfan _topolyhedralfan -g", "Q[x, y]{{x+y^2+1},{y^2+x+1}}");
    assert_eq!(section(&text, "RAYS"), ["-1 0\t# 0", "0 -1\t# 1", "2 1\t# 2"]);
    assert_eq!(section(&text, "F_VECTOR"), ["1 3 2"]);
    let cones = ["{}\t# Dimension 0", "{0}\t# Dimension 1", "{1}", "{2}", "{0 2}\t# Dimension 2", "{1 2}"];
    assert_eq!(section(&text, "CONES"), cones);
    assert_eq!(section(&text, "MAXIMAL_CONES"), cones[4..]);
}

#[test]
fn orbits_of_bases_give_the_whole_fan() {
    let (stage, input) = (Stage::new(), format!("{IDEAL}{{(1,2,0)}}"));
    let text = stage.answer("gfan _bases --symmetry -e | gfan _topolyhedralfan --symmetry", &input);
    assert_eq!(section(&text, "F_VECTOR"), ["1 19 51 33"]);
    assert_eq!(section(&text, "MAXIMAL_CONES_ORBITS").len(), 11);
    assert_eq!(section(&text, "CONES").len(), 1 + 19 + 51 + 33);
}

#[test]
fn cones_have_facets_equations_and_a_point() {
    let stage = Stage::new();
    let lex = stage.answer("gfan _buchberger | gfan _groebnercone --restrict", IDEAL);
    assert_eq!(section(&lex, "FACETS"), ["0 0 1", "0 1 -11", "1 0 -9"]);
    assert_eq!(section(&lex, "RELATIVE_INTERIOR_POINT"), ["10 12 1"]);
    let wall = stage.answer("gfan _groebnercone --pair", "Q[x,y,z]{x-y^2}{x-y^2+z}");
    assert_eq!(section(&wall, "IMPLIED_EQUATIONS"), ["1 -2 0"]);
    assert_eq!(section(&wall, "FACETS"), ["0 2 -1"]);
    assert_eq!(section(&stage.answer("gfan _homogeneityspace", "{a+b3}"), "LINEALITY_SPACE"), ["3 1"]);
}

#[test]
fn a_cone_with_a_billion_rays_still_has_its_facets() {
    let names: Vec<String> = (0..31).map(|index| format!("x{index}")).collect();
    let input = format!("Q[{}]{{{}+1}}", names.join(","), names.join("+"));
    assert_eq!(section(&Stage::new().answer("gfan _groebnercone --restrict", &input), "FACETS").len(), 60);
}

#[test]
fn statistics_and_pictures_have_the_lines_that_sage_counts_on() {
    let stage = Stage::new();
    let statistics = stage.answer("gfan _bases | gfan _stats", IDEAL);
    let values: Vec<&str> = statistics.lines().map(|line| line.split_once(": ").unwrap().1).collect();
    assert_eq!(values, ["33", "3", "0", "15", "4", "8", "16"]);
    for flags in ["", "--shiftVariables 1 -L"] {
        let figure = stage.answer(&format!("gfan _bases | gfan _render {flags}"), IDEAL);
        let lines: Vec<&str> = figure.lines().skip(9).collect();
        assert_eq!(lines.len(), 2 * 33);
        for pair in lines.chunks(2) {
            let corners: usize =
                pair[0].strip_prefix("2 3").unwrap().rsplit(' ').next().unwrap().parse().unwrap();
            assert_eq!(pair[1].split_whitespace().count(), 2 * corners);
        }
    }
}

#[test]
fn macaulay2_finds_the_help_and_the_version() {
    let stage = Stage::new();
    assert_eq!(stage.answer("gfan _version", "").lines().nth(1), Some("gfan0.6.2"));
    assert!(refusal(stage.shell(&["links"], "gfan --help", ""), 0).contains("--symmetry"));
    assert!(refusal(stage.shell(&["links"], "gfan_render --help", ""), 0).contains("--shiftVariables"));
}

#[test]
fn small_calls_have_these_answers() {
    let stage = Stage::new();
    for (call, input, expected) in [
        ("_markpolynomialset", "Q[x01,x_2]{x01 + -2*x_2}{1, 2}", "Q[x01,x_2]{x_2-1/2*x01}"),
        ("_initialforms --pair", "Q[x,y]{2*y+x+1}(1,1)", "Q[x,y]{2*y+x}{2*y+x+1}"),
        ("_initialforms --ideal", "Q[x,y]{x*y-1,x-y}(1,0)", "Q[x,y]{y^2-1,x}"),
        ("_initialforms --ideal", "Q[x,y]{x-y^2}(-1,-1)", "Q[x,y]{x}"),
        ("_buchberger -w -r", "Q[x,y]{x+y^2}(2,1)", "Q[x,y]{x+y^2}"),
        ("_leadingterms -m", "Q[x,y]{{2*y+x},{x+y,1}}", "Q[x,y]{{2*y},{x,1}}"),
        ("_polynomialsetunion -s", "Q[x,y]{{x^2+y},{y+x^2,x-y,y-x}}", "Q[x,y]{x-y,y-x,x^2+y}"),
        ("_ismarkedgroebnerbasis", "Q[x,y]{2*x+y,x^2+1/2*x*y}", "true"),
        ("_ismarkedgroebnerbasis", "Q[x,y]{x-y,y-x}", "false"),
        // gfan misreads these, or aborts.
        ("_buchberger", "Q[x1,x10]{x10-x1^2}", "Q[x1,x10]{x1^2-x10}"),
        ("_buchberger", "Q[x,x1]{0,(x1-x)^2}", "Q[x,x1]{x^2-2*x*x1+x1^2}"),
        ("_buchberger -w", "Z/65537Z[x,y]{x^9999999999+y}(1,10000000000)", "Z/65537Z[x,y]{y+x^9999999999}"),
        ("_bases", "Q[x]{0}", "Q[x]{{}}"),
    ] {
        assert_eq!(stage.answer(&format!("gfan {call}"), input).replace('\n', ""), expected, "{call}");
    }
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let stage = Stage::new();
    for (call, input, cause) in [
        ("_bases", "Q[x,y]{x+w}", "`w`"),
        ("_bases --symmetry", "Q[x,y]{x+2*y}{(1,0)}", "does not fix"),
        ("_bases --symmetry", "Q[x,y]{x+y}{(1,0,2)}", "3 entries"),
        ("_bases --symmetry", "Q[x,y]{x+y}{(-1,0)}", "-1 cannot"),
        ("_buchberger -w", "Q[x,y]{x+y}", "a vector"),
        ("_buchberger -w", "Q[x,y]{x+y}(1)", "1 entries"),
        ("_buchberger -r", "Q[x,y]{x+y+1}", "homogeneous"),
        ("_initialforms --ideal", "Q[x,y]{x+y+1}(-1,1)", "homogeneous"),
        ("_groebnercone --pair", "Q[x,y]{y}{x+y}", "same marked terms"),
        ("_weightvector -m", "Q[x,y]{{x+y},{1+x}}", "list 2"),
        ("_topolyhedralfan", "Q[x,y]{{x+y},{x+y^2}}", "lineality"),
        ("_topolyhedralfan", "Q[x,y]{{x+y,y+x}}", "no weights"),
        ("_topolyhedralfan --symmetry", "Q[x,y]{(1,0)}{{x+y^2}}", "lineality"),
    ] {
        let message = refusal(stage.shell(&["links", "decoy"], &format!("gfan {call}"), input), 2);
        assert!(message.contains(cause), "{call} on {input}: {message}");
    }
}
