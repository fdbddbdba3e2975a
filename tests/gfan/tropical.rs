//! gfan's tropical commands: by themselves, beside the real gfan, and under the real clients.

use crate::normal_form::normal_form;
use crate::{Stage, refusal, stdout};

const TRAVERSAL: &str = "gfan _tropicalstartingcone | gfan _tropicaltraverse";
const GRASSMANNIAN: &str =
    "Q[a,b,c,d,e,f,g,h,i,j]{a*h-b*f+c*e, a*i-b*g+d*e, a*j-c*g+d*f, b*j-c*i+d*h, e*j-f*i+g*h}";
const PLUCKER: &str = "Q[a,b,c,d,e,f]{a*f-b*e}{a*f-b*e+c*d}{(1,0,2,3,5,4)}";

#[test]
fn each_command_answers_without_gfan() {
    let stage = Stage::new();
    let f_vector = |line: &str, input| stage.answer(&format!("{line} | grep -A1 F_VECTOR | tail -1"), input);
    let planes = "Q[a,b,c]{a+b+c+1, a+b+2c}";
    assert_eq!(f_vector(TRAVERSAL, GRASSMANNIAN), "1 10 15\n");
    assert_eq!(f_vector("gfan _tropicalintersection", planes), "1 4 3\n");
    assert_eq!(f_vector("gfan _tropicalbasis -h | gfan _tropicalintersection", planes), "1 3\n");
    assert_eq!(f_vector("gfan _tropicalbruteforce", planes), "1 3\n");
    assert_eq!(f_vector("gfan _tropicalhypersurface", "Q[x,y,z]{yz+xz+xy+xyz}"), "1 4 6\n");
    assert!(stage.answer("gfan _tropicalintersection --tropicalbasistest", planes).starts_with("0\n("));
    assert_eq!(stage.answer("gfan _tropicalmultiplicity", "Q[x,y,z]{x^4-y^2*z^2}"), "2\n");
    assert_eq!(stage.answer(TRAVERSAL, "Q[x,y]{x*y}"), "Polyhedral fan is empty. Printing not supported.\n");

    let line = "gfan _tropicaltraverse --symmetry --symsigns --nocones";
    let orbits = stage.answer(line, &format!("{PLUCKER}{{(1,1,-1,1,1,1)}}"));
    assert!(orbits.contains("\nMULTIPLICITIES_ORBITS\n") && !orbits.contains("\nCONES\n"), "{orbits}");
}

#[test]
fn wrong_input_is_named() {
    let stage = Stage::new();
    for (line, input, cause) in [
        ("gfan _tropicaltraverse --symmetry", PLUCKER, "does not fix the ideal"),
        ("gfan _tropicaltraverse --symmetry --symsigns", &format!("{PLUCKER}{{}}"), "vectors of signs"),
        ("gfan _tropicalintersection --symmetryExploit", "Q[x,y]{x+y^2+1}{(1,0)}", "map the fan to itself"),
        ("gfan _tropicalhypersurface", "Q[x,y]{x+1, y+1}", "one polynomial"),
        ("gfan _tropicalmultiplicity", "Q[x,y,z]{x+y+z}", "maximal cone"),
    ] {
        let message = refusal(stage.shell(&["links", "decoy"], line, input), 2);
        assert!(message.contains(cause), "{line}: {message}");
    }
}

#[test]
#[ignore = "needs gfan"]
fn fans_agree_with_gfan() {
    let stage = Stage::new();
    let compare = |line: &str, input: &str| {
        let (ours, theirs) = (stage.answer(line, input), stdout(stage.shell(&[], line, input)));
        assert_eq!(normal_form(&ours), normal_form(&theirs), "{line} on {input}");
    };
    for prime in
        [GRASSMANNIAN, "Q[a,b,c,d]{a^2+b^2+c^2+d^2, a*b+2*c*d+3*b*c}", "Q[x,y,z]{x^4+y^4+x^2*z^2+y*z^3}"]
    {
        for xml in ["", " --xml"] {
            compare(&format!("{TRAVERSAL}{xml}"), prime);
            compare(&format!("gfan _tropicalintersection{xml}"), prime);
        }
    }
    compare(
        "gfan _buchberger | gfan _tropicalbruteforce",
        "Q[a,b,c,d]{aa+ab+ac, ab+bb+bc, acd+bcd+ccd+dad+dbd+dcd}",
    );
    compare("gfan _tropicalhypersurface", "Q[x,y]{x^2+y^2+x^3*y+1}");
    for flags in ["", "--nocones", "--xml"] {
        compare(
            &format!("gfan _tropicaltraverse --symmetry --symsigns {flags}"),
            &format!("{PLUCKER}{{(1,1,-1,1,1,1)}}"),
        );
    }
}

#[test]
#[ignore = "needs Macaulay2 and gfan"]
fn macaulay2_gets_the_same_varieties() {
    let (stage, script) = (Stage::new(), include_str!("tropical.m2"));
    let run = |folders, text: &str| stdout(stage.shell(folders, "M2 --script input", text));
    let [setting, _] = stage.advice("Macaulay2");
    let theirs = run(&[], script);
    assert_eq!(theirs.lines().count(), 9, "{theirs}");
    // gfan aborts on a prime of this size.
    let beyond = "S = ZZ/65537[s,t,u]; print(#maxCones tropicalVariety ideal(s+t+u));";
    assert_eq!(run(&["decoy"], &format!("{setting}{script}{beyond}\n")), theirs + "3\n");
}

#[test]
#[ignore = "needs polymake and gfan"]
fn polymake_gets_the_same_cycles() {
    let (stage, script) = (Stage::new(), include_str!("tropical.pl"));
    let line = "POLYMAKE_USER_DIR=\"$PWD/settings\" polymake --script ./input";
    let theirs = stdout(stage.shell(&[], line, script));
    assert!(theirs.lines().count() > 10, "{theirs}");
    let settings = stage.instructions.lines().filter(|line| line.contains("set_custom $gfan_tropical"));
    stdout(stage.shell(
        &[],
        line,
        &format!("use application 'tropical';\n{}\n", Vec::from_iter(settings).join("\n")),
    ));
    // gfan aborts on an ideal that is not homogeneous.
    let beyond =
        "print gfan_tropicalvariety_of_prime(new ideal::Ideal(GENERATORS => [$r + $s + 1]))->WEIGHTS;";
    assert_eq!(stdout(stage.shell(&["decoy"], line, &format!("{script}{beyond}"))), theirs + "1 1 1");
}
