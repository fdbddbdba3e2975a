//! A true list is accepted, and each way of spoiling one is caught at its entry.

use std::fs;
use std::process::Command;

use grofan::{Ideal, Polynomial, Reader, Verdict};
use num_bigint::BigUint;
use num_rational::BigRational;

use crate::{PAPER, THREE_BINOMIALS, TWISTED_CUBIC, cones, grofan, printed};

type Terms = Vec<(BigRational, Vec<BigUint>)>;
type List = Vec<Vec<Terms>>;

const IDEALS: [&str; 5] = [
    PAPER,
    TWISTED_CUBIC,
    THREE_BINOMIALS,
    "Z/7Z[x,y,z]{x^2+3*y*z+1, x*y-z+2}",
    "Q[x,y,z,w]{x^2-y*z, 2*w^2-3*w+1, y*w-z}",
];

fn list_of(ideal: &Ideal) -> List {
    let terms =
        |p: &Polynomial| p.terms().iter().map(|term| (term.coefficient(), term.exponents())).collect();
    cones(ideal, |cone| cone.basis().polynomials().iter().map(terms).collect())
}

fn entry_of(ideal: &Ideal, basis: &[Terms]) -> Ideal {
    let polynomials = basis.iter().map(|terms| Polynomial::new(ideal.ring(), terms.clone()).unwrap());
    Ideal::new(ideal.ring().clone(), polynomials).unwrap()
}

fn verify(ideal: &Ideal, list: &List) -> Verdict {
    ideal.verify(list.iter().map(|basis| Ok(entry_of(ideal, basis)))).unwrap()
}

/// Runs `check` with a fresh copy of the true list, for each entry of each ideal.
fn for_each_entry(mut check: impl FnMut(&Ideal, List, usize)) {
    for ideal in IDEALS.map(|text| text.parse().unwrap()) {
        let list = list_of(&ideal);
        (0..list.len()).for_each(|index| check(&ideal, list.clone(), index));
    }
}

#[test]
fn scale_and_order_are_free() {
    let mut rng = fastrand::Rng::with_seed(1);
    for text in IDEALS.into_iter().chain(["Q[x,y]{}", "Q[x,y]{x,x-1}", "Q[x]{x^2-1}", "Q[x,y]{x^70000-y}"]) {
        let ideal = text.parse().unwrap();
        let mut list = list_of(&ideal);
        rng.shuffle(&mut list);
        list.iter_mut().for_each(|basis| rng.shuffle(basis));
        for terms in list.iter_mut().flatten() {
            rng.shuffle(&mut terms[1..]);
            let scale = BigRational::new(rng.i32(-6..0).into(), rng.i32(1..7).into());
            terms.iter_mut().for_each(|(coefficient, _)| *coefficient *= &scale);
        }
        assert!(verify(&ideal, &list).is_correct(), "{text}");
    }
}

/// Drops an entry, and checks that the verdict names an order that has it as its basis.
fn check_dropped(ideal: &Ideal, mut list: List, index: usize) {
    let dropped = entry_of(ideal, &list.remove(index));
    let verdict = verify(ideal, &list);
    assert!(!verdict.is_correct());
    let order = verdict.to_string().split('\'').nth(1).unwrap().parse().unwrap();
    assert_eq!(Ideal::from(ideal.basis(&order).unwrap()), dropped);
}

#[test]
fn a_dropped_basis_is_named_by_an_order() {
    for_each_entry(check_dropped);
}

#[test]
fn cones_with_too_many_rays_are_matched_too() {
    let sum: Vec<String> = (1..=12).map(|i| format!("x{i}")).collect();
    let ideal = format!("Q[{}]{{{}+1}}", sum.join(","), sum.join("+")).parse().unwrap();
    let list = list_of(&ideal);
    assert!(verify(&ideal, &list).is_correct());
    check_dropped(&ideal, list, 5);
}

#[test]
fn a_repeat_is_caught_though_it_is_written_otherwise() {
    for_each_entry(|ideal, mut list, index| {
        list.push(list[index].iter().rev().cloned().collect());
        assert_eq!(
            verify(ideal, &list).to_string(),
            format!("entry {}: it repeats entry {}", list.len(), index + 1)
        );
    });
}

#[test]
fn a_changed_coefficient_is_caught() {
    for_each_entry(|ideal, mut list, index| {
        let place = list[index].iter().rposition(|terms| terms.len() > 1).unwrap();
        list[index][place][1].0 *= BigRational::from_integer(2.into());
        let expected = format!("entry {}: polynomial {} is not in the ideal", index + 1, place + 1);
        assert_eq!(verify(ideal, &list).to_string(), expected);
    });
}

#[test]
fn a_changed_marking_is_caught() {
    let mut rng = fastrand::Rng::with_seed(2);
    for_each_entry(|ideal, mut list, index| {
        let terms = rng.choice(list[index].iter_mut().filter(|terms| terms.len() > 1).collect::<Vec<_>>());
        terms.unwrap().swap(0, 1);
        // The new marking may be that of another entry, and the later of the two is then at fault.
        let verdict = verify(ideal, &list);
        let is_named = verdict.to_string().ends_with(&format!("repeats entry {}", index + 1));
        assert!(verdict.entry() == Some(index + 1) || is_named, "{verdict}");
    });
}

#[test]
fn each_fault_has_its_cause() {
    let cubic = |lists: &str| (TWISTED_CUBIC, format!("Q[a,b,c,d]{lists}"));
    for ((ideal, lists), cause) in [
        (cubic("{}"), "the list is empty"),
        (cubic("{{}}"), "entry 1: it generates a smaller ideal, which lacks generator 1"),
        (cubic("{{a*c-b^2}}"), "entry 1: it generates a smaller ideal, which lacks generator 2"),
        (cubic("{{1}}"), "entry 1: polynomial 1 is not in the ideal"),
        (cubic("{{a*c-b^2, b*c-a*d, b*d-c^2}}"), "entry 1: no term order"),
        (cubic("{{b^2-a*c, b*c-a*d, b*d-c^2}}"), "entry 1: it is not a Gröbner basis"),
        (cubic("{{a*c-b^2, a*d-b*c, b*d-c^2, a*c*d-b^2*d}}"), "entry 1: it is not reduced"),
        (("Q[x]{x^2-x}", "Q[x]{{x-x^2}}".into()), "entry 1: no term order"),
        (("Q[x]{x}", "Z/2Z[x]{{x}}".into()), "entry 1: it lies in Z/2Z[x], but the ideal lies in Q[x]"),
        (("Q[x]{x}", "Q[x]{{x},{x},{x-1},{".into()), "entry 2: it repeats entry 1"),
    ] {
        let verdict = ideal.parse::<Ideal>().unwrap().verify(Reader::new().lists(lists.as_bytes()).unwrap());
        let verdict = verdict.unwrap();
        assert!(!verdict.is_correct() && verdict.to_string().starts_with(cause), "{lists}: {verdict}");
    }
}

#[test]
fn the_command_exits_with_its_verdict() {
    let text = printed(&["verify", "examples/ideals/minors-3x3.ideal", "-j", "3", "out/minors-3x3.bases"]);
    assert_eq!(text, "correct: the list holds all 108 reduced Gröbner bases, each once\n");
    assert!(printed(&["verify", "--ideal", PAPER, "out/paper.bases"]).starts_with("correct"));

    let file = tempfile::NamedTempFile::new().unwrap();
    for (list, status, cause) in
        [("Q[x,y]{{x-y}}", 1, "entry 1: no listed cone"), ("", 1, "empty"), ("Q[x,y]{{x-y},{y-", 2, "line 1")]
    {
        fs::write(&file, list).unwrap();
        let (found, _, err) = grofan(&["verify", "--ideal", "Q[x,y]{x-y}", file.path().to_str().unwrap()]);
        assert!(found == status && err.contains(cause), "{list}: {err}");
    }
    for arguments in
        [&["out/paper.bases"][..], &["-", "-"], &["-e", PAPER, "out/paper.bases", "out/paper.bases"]]
    {
        assert_eq!(grofan(&[&["verify"], arguments].concat()).0, 2, "{arguments:?}");
    }
}

#[test]
#[ignore = "needs gfan"]
fn gfans_own_lists_are_accepted() {
    let folder = tempfile::tempdir().unwrap();
    for text in IDEALS {
        let path = folder.path().join("ideal");
        fs::write(&path, text).unwrap();
        let listed =
            Command::new("gfan").arg("_bases").stdin(fs::File::open(&path).unwrap()).output().unwrap();
        let verdict = text.parse::<Ideal>().unwrap().verify(Reader::new().lists(&listed.stdout).unwrap());
        assert!(verdict.unwrap().is_correct(), "{text}");
    }
}
