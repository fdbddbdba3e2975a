//! gfan's syntax, msolve's, and lists as people type or paste them.

use grofan::{Field, Reader};

use crate::{assert_reads, assert_refuses, notes, shown, syntax_error};

#[test]
fn expressions_are_read_as_people_type_them() {
    assert_reads(&[
        ("Q[x,y]{(x+y)^2, (x-1)(x+1), 2(x+y)x}", "Q[x,y]{x^2+2*x*y+y^2,x^2-1,2*x^2+2*x*y}"),
        ("Q[x,y]{x**3 + -y, -x^2, (-x)^2, x*-y, x - -1}", "Q[x,y]{x^3-y,-x^2,x^2,-x*y,x+1}"),
        ("Q[x,y]{1/2x, x/3, (x+y)/(1+1), 2^-1*y, 1//2*x}", "Q[x,y]{1/2*x,1/3*x,1/2*x+1/2*y,1/2*y,1/2*x}"),
        ("Q[x]{0.1x, .25, 1.5e-3*x, 2E2}", "Q[x]{1/10*x,1/4,3/2000*x,200}"),
        ("Q[d,e]{2e-3, 2e5}", "Q[d,e]{2*e-3,2*e^5}"),
        ("Q[x,y]{x^2 = y + 1, x == 0}", "Q[x,y]{x^2-y-1,x}"),
        ("Q[x,y]{x¹² − 2·y, 3×x – y², 𝑥 𝑦}", "Q[x,y]{x^12-2*y,3*x-y^2,x*y}"),
        ("Q[x]{x^(2*3-1), x^{12}, x^0, (x-x)^0}", "Q[x]{x^5,x^12,1,1}"),
        ("Q[x]{x^5000000000*x^4294967295}", "Q[x]{x^9294967295}"),
        ("Q[x]{x^4294967295*x, (x^4294967296)^4294967296}", "Q[x]{x^4294967296,x^18446744073709551616}"),
        ("Z/7Z[x,y]{x/2 + 8y, 7x, (x+y)^7, 3^1000000000000}", "Z/7Z[x,y]{4*x+y,x^7+y^7,4}"),
        ("Z/5Z[x]{1.5x}", "Z/5Z[x]{-x}"),
        ("Q[x,y]{y+x^2, 0, x-x,}", "Q[x,y]{y+x^2}"),
        ("Q[x,y]{}", "Q[x,y]{}"),
        (
            r"$I = \left\langle x_{1}^{2} - \frac{1}{2} \alpha,\, 3\cdot x_2 \right\rangle \subset \mathbb{Q}[x_1,x_2,\alpha]$",
            "Q[x_1,x_2,alpha]{x_1^2-1/2*alpha,3*x_2}",
        ),
    ]);
}

#[test]
fn words_are_split_only_where_the_ring_leaves_one_way() {
    assert_reads(&[
        ("Q[a,b,c,d]{aab-a4dc, 2/3b12}", "Q[a,b,c,d]{a^2*b-a^4*c*d,2/3*b^12}"),
        ("Q[x1,x10]{x10-x1^2}", "Q[x1,x10]{x10-x1^2}"),
        ("Q[x,x1]{x1-x^2, xx1}", "Q[x,x1]{x1-x^2,x*x1}"),
        ("Q[x_1,x_2]{x_1^2x_2-x_2x_1}", "Q[x_1,x_2]{x_1^2*x_2-x_1*x_2}"),
        ("Q[a,b,ab]{ab-ba}", "Q[a,b,ab]{ab-a*b}"),
        ("Q[x,y]{xy^2}", "Q[x,y]{x*y^2}"),
        ("Q[x(1),x_{12},x[3],x_(1,2)]{x_1*x(12)-x₃*x[1,2]}", "Q[x_1,x_12,x_3,x_1_2]{x_1*x_12-x_3*x_1_2}"),
        ("Q[x1,...,x3,a..b]{x2-b}", "Q[x1,x2,x3,a,b]{x2-b}"),
        ("GF(7)[p_{01},θ]{p_01-θ}", "Z/7Z[p_01,θ]{p_01-θ}"),
    ]);
    assert_refuses(&[
        ("Q[a,b,c,ab]{abc}", "more than one way"),
        ("Q[x1,x2]{x12}", "`x12` is not a variable"),
        ("Q[x,x1]{x2}", "`x2` is not a variable"),
        ("Q[x,y]{x2^3}", "two exponents"),
        ("Q[alpha,beta]{alhpa}", "did you mean `alpha`"),
        ("Q[x_1,x_2]{x2}", "did you mean `x_2`"),
    ]);
}

#[test]
fn lists_come_in_many_shapes() {
    let expected = "Q[x,y]{x^2-y,y^2-x}";
    let texts = [
        "Q[x,y](x^2-y,y^2-x}",
        "R = QQ[x,y];\nI = <x^2-y, y^2-x>.",
        "ℚ[x,y]\n[x^2-y,\n y^2\n -x];",
        "Q[x,y]\nx^2 -\n  y\ny^2-x",
        "Q[x,y]\nx^2\n  - y,\ny^2\n  - x",
        "x^2-y; y^2-x;",
        "(x^2-y)\n(y^2-x)",
        "x^2=y, y^2=x",
        "f1 = x^2-y\nf2 = y^2-x",
        "f(x,y) = x^2-y\ng(x,y) := y^2-x",
        "_[1]=x^2-y\n_[2]=y^2-x",
        "ideal (x^2-y, y^2-x)",
        "I = ideal([x^2-y, y^2-x])",
        "ideal I = x^2-y, y^2-x;",
        "variables: x, y\nx^2-y\ny^2-x",
        "(x,y)\n{x^2-y,y^2-x}",
        "x, y\n0\nx^2\n-y,\ny^2-x",
        "Two parabolas\nGenerators:\nx^2-y\ny^2-x",
        "Zeros of x^2-y and y^2-x\nQ[x,y]{x^2-y,y^2-x}",
        "% one\n-- two\n/* three */ Q[x,y] // four\n{x^2-y, # five\n y^2-x}",
        "{x^2,y^2}\n{x^2-y,y^2-x}",
    ];
    assert_reads(&texts.map(|text| (text, expected)));
    assert_reads(&[("x^2-y\n-y^2+x", "Q[x,y]{x^2-y,-y^2+x}"), ("(x+y)*(x-y), x", "Q[x,y]{x^2-y^2,x}")]);
}

#[test]
fn a_list_without_a_ring_shows_its_variables() {
    assert_reads(&[
        ("{af-be, aaac+bb}", "Q[a,b,c,e,f]{a*f-b*e,a^3*c+b^2}"),
        ("{a4dc-b2}", "Q[a,b,c,d]{a^4*c*d-b^2}"),
        ("x10*x2-ab*x1", "Q[ab,x1,x2,x10]{x2*x10-ab*x1}"),
        ("x1x2-x3^2", "Q[x1,x2,x3]{x1*x2-x3^2}"),
        ("x_1x_{10}-x₂", "Q[x_1,x_2,x_10]{x_1*x_10-x_2}"),
        ("x²y − 3xz", "Q[x,y,z]{x^2*y-3*x*z}"),
        ("alpha^2-beta", "Q[alpha,beta]{alpha^2-beta}"),
        ("y = x^2\nz = x^3", "Q[x,y,z]{y-x^2,z-x^3}"),
        ("A*b-1e3", "Q[b,A]{b*A-1000}"),
        ("{ab-c}\n{(1,0,2)}\nx y z", "Q[a,b,c]{a*b-c}"),
    ]);
    assert!(notes("y*x-1").contains("took Q[x,y]"));
    assert!(notes("x*y-xy").contains("`xy` is one variable"));
    assert_eq!(notes("Q[x,y]{y*x-1}"), "");
    let unclear =
        ["x2-y3", "x*y-3xz+z", "2*xy+x-y", "x-x1+x2", "2e5-x", "f = x+y\ng = f^2", "x,y\nx^2-y", "{1}"];
    assert_refuses(&unclear.map(|text| (text, "--vars")));
}

#[test]
fn text_with_two_readings_is_refused() {
    assert_refuses(&[
        ("Q[x,y]{x/2y}", "divides or multiplies"),
        ("Q[x]{x^2^3}", "power of a power"),
        ("Q[x,y]{x^2-y\n y^2-x}", "comma may be missing"),
        ("Q[x,y]{x^2*y-y y^2-x}", "is missing"),
        ("Q[x,y]\nx^2-y,\ny^2-x\nx*y", "other lines end with a comma"),
        ("Q[x,y]\nx^2\n+y", "continues"),
        ("Q[x,y]\nx^2\n  - y", "continues"),
        ("Q[x,y]\n- x^2-y\n- y^2-x", "bullets"),
        ("Q[x,y]\n(1) x^2-y\n(2) y^2-x", "label"),
        ("Q[x,y]\nx^2-y  (2)", "label"),
        ("Q[x,y]{x-0,5*y}", "decimal comma"),
        ("Q[x,y]\nx-1,5*y\ny^2-x", "decimal comma"),
        ("Q[x,y]{x 2}", "an operator"),
        ("Q[d,e]{1.5e-3}", "power of ten"),
        ("Q[x,y]{x-y}, y^2-1", "one list"),
        ("Q[x,y]{x-y}\ny^2-1", "after the end of the list"),
        ("Q[x,y]{x-y}\n{y^2-1}", "second list"),
        ("Q[x,y]{{x-y},{y-x}}", "list of lists"),
        ("sin(x)-y", "cannot evaluate `sin`"),
        ("x^2-y the first one", "text or a factor"),
    ]);
}

#[test]
fn bad_input_names_its_cause() {
    assert_refuses(&[
        ("", "no polynomials"),
        ("Q[x,y] # nothing", "no polynomials"),
        ("Q[x,y]{x-y", "unclosed `{`"),
        ("Q[x,y]{(x-y", "unclosed `(`"),
        ("Q[x,y]{x-}", "expected a number"),
        ("Q[x,y]{x,,y}", "expected a number"),
        ("Q[x,y]{x /* y}", "never closed"),
        ("Q[x,y]{x±y}", "U+00B1"),
        ("Q[x]{1/0}", "division by zero"),
        ("Z/7Z[x]{x/14}", "divisible by 7"),
        ("Z/7Z[x]{x/(3+4)}", "divisible by 7"),
        ("Z/15Z[x]{x}", "not a prime"),
        ("Z/18446744073709551629Z[x]{x}", "below 2^63"),
        ("RR[x]{x}", "--field"),
        ("Q[x,y]{x/y}", "division by a variable"),
        ("Q[x]{x^-1}", "negative exponent"),
        ("Q[x]{(x+1)^(-2)}", "negative exponent"),
        ("Q[x]{x^1.5}", "an integer"),
        ("Q[x]{x^(1/2)}", "expected `)`"),
        ("Q[x,y,x]{x}", "declared twice"),
        ("Q[x,y]{x-y}{(1,-1)}", "counted from 0"),
        ("Q[x,y]{x-y}{(1,0)}{(2,-1)}", "1 or -1"),
    ]);
}

#[test]
fn limits_sit_above_real_use_and_refuse_the_rest() {
    let nested = |depth| format!("Q[x]{{{}x{}}}", "(".repeat(depth), ")".repeat(depth));
    assert_reads(&[(&nested(256), "Q[x]{x}")]);
    let ideal: grofan::Ideal = "Q[x,y,z,w]{(x+y+z+w+1)^20}".parse().unwrap();
    assert_eq!(ideal.generators()[0].terms().len(), 10_626);
    assert_refuses(&[
        (&nested(257), "nested too deeply"),
        (&nested(100_000), "nested too deeply"),
        ("Q[x,y]{(x+y)^100000}", "too large to expand"),
        ("Z/2Z[x,y]{(x+y)^99999999999999999999}", "too large to expand"),
        ("Q[x]{9^99999999999}", "coefficient is too large"),
        ("Q[x]{1e999999999}", "number is too large"),
        (&format!("Q[x]{{x^{}}}", "9".repeat(200)), "exponent is too large"),
        (&format!("Q[x]{{{}}}", "9".repeat(300_001)), "number is too large"),
        ("Q[x(1..99999999999)]{1}", "too many variables"),
        (&format!("Q[{}]{{1}}", "x".repeat(101)), "name is too long"),
    ]);
}

#[test]
fn an_error_shows_its_line_and_a_caret() {
    let error =
        syntax_error(Reader::new().name("a.ideal").ideal("Q[θ,beta]\r\n{θ^2,\r\n θ-betta}".as_bytes()));
    assert_eq!((error.line(), error.column()), (3, 4));
    let expected = "`betta` is not a variable of the ring\n --> a.ideal, line 3, column 4\n\
                    3 |  θ-betta}\n  |    ^^^^^\n  = hint: did you mean `beta`?";
    assert_eq!(error.to_string(), expected);

    let long = format!("Q[x]{{{0}w+{0}1}}", "x+".repeat(5000));
    let message = syntax_error(long.parse::<grofan::Ideal>()).to_string();
    let lines: Vec<&str> = message.lines().collect();
    assert!(message.len() < 400 && lines[2].find('w') == lines[3].find('^'), "{message}");
}

#[test]
fn symmetries_and_notes_follow_the_ideal() {
    let input = Reader::new().ideal(b"Q[x,y]{x+y}\n{(1,0)}\n{(-1,1)}\nSee the paper, page 3.").unwrap();
    assert_eq!((input.permutations(), input.signs()), (&[vec![1, 0]][..], &[vec![-1, 1]][..]));
    assert!(input.notes()[0].contains("See the paper"));
    for text in ["(aa-b,bb-a}\n((1,0))", "aa-b\nbb-a\n{(1,0)}", "{aa-b,bb-a}{{1, 0}}\n{(1,0)}"] {
        let input = Reader::new().ideal(text.as_bytes()).unwrap();
        assert_eq!((input.permutations(), input.signs().len()), (&[vec![1, 0]][..], 0), "{text}");
    }
}

#[test]
fn options_set_or_override_the_ring() {
    let reader = Reader::new().variables(["y,x", "z(1..2)"]).field("GF(5)".parse().unwrap());
    for text in ["x2-y/2", "RR[x,y]{x^2-0.5y}", "ring r=real,(x,y),dp; ideal i=var(1)^2-y/2;"] {
        assert_eq!(shown(&reader, text), "Z/5Z[y,x,z_1,z_2]{x^2+2*y}");
    }
    assert!(shown(&Reader::new().variables(["x"]), "Q[x,y]{x-y}").contains("`y` is not a variable"));
    assert!(shown(&Reader::new().variables(["x+y"]), "x").contains("the list of variables"));
    assert!(shown(&Reader::new().variables(["x,x"]), "x").contains("twice"));
    for (text, p) in [
        ("Q", 0),
        ("QQ", 0),
        ("0", 0),
        ("7", 7),
        ("Z/7Z", 7),
        ("ZZ/7", 7),
        ("F_7", 7),
        ("2^31-1", (1 << 31) - 1),
    ] {
        assert_eq!(text.parse::<Field>().unwrap().characteristic(), p);
    }
    assert!(["8", "R", "", "7x", "-7"].iter().all(|text| text.parse::<Field>().is_err()));
}

/// gfan's examples, as Debian installs them. Each lists permutations of all its variables.
#[test]
#[ignore = "needs gfan"]
fn gfans_examples_are_read_without_options() {
    let mut count = 0;
    for entry in std::fs::read_dir("/usr/share/doc/gfan/examples").unwrap() {
        let path = entry.unwrap().path();
        let input = Reader::new().name(path.display().to_string()).ideal(&std::fs::read(&path).unwrap());
        let input = input.unwrap_or_else(|error| panic!("{error}"));
        let variables = input.ideal().ring().variables();
        assert!(input.permutations().iter().all(|images| images.len() == variables.len()), "{path:?}");
        if path.ends_with("hankel3x3of4x4") {
            assert_eq!((variables.len(), input.ideal().generators().len()), (7, 16));
        }
        count += 1;
    }
    assert!(count >= 30);
}

#[test]
fn remarks_and_decimal_commas_never_become_generators() {
    assert_refuses(&[
        ("x^2-y\ny^3-x\nover Q", "a remark or a monomial"),
        ("x^2-y\ny^3-x\nend", "a remark or a monomial"),
        ("cyclic3\nx+y+z\nxy+yz+zx\nxyz-1", "a remark or a monomial"),
        ("x^2 - 1,5*y, y^2 - 2", "decimal comma"),
        ("x^2 - y, y^2 - 2,25", "decimal comma"),
        ("{x^2 - 1,000*y}", "decimal comma"),
    ]);
    assert_reads(&[
        ("Cyclic3\nx+y+z\nxy+yz+zx\nxyz-1", "Q[x,y,z]{x+y+z,x*y+x*z+y*z,x*y*z-1}"),
        ("xx-y\nxyz", "Q[x,y,z]{x^2-y,x*y*z}"),
        ("{x^2-1,5*y, y^2}", "Q[x,y]{x^2-1,5*y,y^2}"),
    ]);
}
