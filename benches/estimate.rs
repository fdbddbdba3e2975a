//! Prints the errors of `grofan estimate` over many seeds as Markdown: `cargo bench --bench estimate`.
//!
//! No constant of the estimate was chosen on these fans. The truth and the time of a full run come from
//! counting each one, on one thread like the estimates. A product of fans has the product of their sizes.

pub mod common;

use std::time::Duration;

use common::{ideal_text, timed};
use grofan::{Estimate, Ideal, Sampling, Search, Symmetry};
use num_bigint::BigUint;
use num_traits::ToPrimitive;

const SEEDS: u64 = 10;
const TIME: Duration = Duration::from_secs(1);

/// Each fan is the product of the fans of its ideals, whose variables differ.
const CASES: [(&str, &[&str]); 9] = [
    ("curve (2,3,5,7,11,13)", &["Q[a,b,c,d,e,f]{a^3-b^2, a*b-c, a^2*b-d, a^4*b-e, a^5*b-f}"]),
    ("curve (1,5,11,24,50)", &["Q[a,b,c,d,e]{a^5-b, a^11-c, a^24-d, a^50-e}"]),
    ("four dimensions: (1,23,157,1001,2500)", &["Q[a,b,c,d,e]{a^23-b, a^157-c, a^1001-d, a^2500-e}"]),
    ("two curves (1,…,6)", &[CURVE, "Q[g,h,i,j,k,l]{g^2-h, g^3-i, g^4-j, g^5-k, g^6-l}"]),
    (
        "curve × two small fans",
        &[CURVE, "Q[x,y,z]{x^2*y-z, y^2*z-x, z^2*x-y}", "Q[u,v,w]{u-v, v-w, u^2-w^2, u^3-1}"],
    ),
    ("narrow: curve × path of 40", &[CURVE, "Q[x,y]{x*y-1, x^39-y}", "Q[u,v]{u^2-v^3, u^3-v^2-u}"]),
    ("narrow: curve × path of 2,000", &[CURVE, "Q[x,y]{x*y-1, x^1999-y}"]),
    (
        "thin: three paths of 100",
        &["Q[a,b]{a*b-1, a^99-b}", "Q[c,d]{c*d-1, c^99-d}", "Q[e,f]{e*f-1, e^99-f}"],
    ),
    ("thin: two paths of 3,000", &["Q[a,b]{a*b-1, a^2999-b}", "Q[c,d]{c*d-1, c^2999-d}"]),
];
const CURVE: &str = "Q[a,b,c,d,e,f]{a^2-b, a^3-c, a^4-d, a^5-e, a^6-f}";

/// The ideals of `benches/ideals` that are estimated up to symmetry: their orbits, and with those their bases.
const SYMMETRIC: [&str; 2] = ["normal-curve7", "minors2-3x6"];

fn product(factors: &[&str]) -> grofan::Result<Ideal> {
    let parts = factors.iter().filter_map(|text| text[2..text.len() - 1].split_once("]{"));
    let (variables, generators): (Vec<&str>, Vec<&str>) = parts.unzip();
    format!("Q[{}]{{{}}}", variables.join(","), generators.join(",")).parse()
}

/// Prints one row, and returns how many intervals held the truth.
fn report(name: &str, search: &Search<'_>, truth: &BigUint) -> grofan::Result<usize> {
    let sample = |seed| search.estimate_count(&Sampling::default().seed(seed).time_limit(TIME));
    let (runs, seconds) = timed(|| (0..SEEDS).map(sample).collect::<grofan::Result<Vec<Estimate>>>());
    let (runs, float) = (runs?, |number: &BigUint| number.to_f64().unwrap_or(f64::NAN));
    let mut ratios: Vec<f64> = runs.iter().map(|run| float(&run.bases()) / float(truth)).collect();
    ratios.sort_by(f64::total_cmp);
    let count = |test: &dyn Fn(&Estimate) -> bool| runs.iter().filter(|run| test(run)).count();
    let held = count(&|run| run.low() <= *truth && run.high().is_none_or(|high| *truth <= high));
    let (exact, open) = (count(&Estimate::is_exact), count(&|run| run.high().is_none()));
    let (least, greatest, each) = (ratios[0], ratios[ratios.len() - 1], seconds / SEEDS as f64);
    println!("| {name} | {truth} | {least:.2} | {greatest:.2} | {exact} | {open} | {held} | {each:.2} |");
    Ok(held)
}

fn main() -> grofan::Result<()> {
    println!(
        "| fan | truth | least | greatest | exact | no upper end | holds | s |\n|---|--:|--:|--:|--:|--:|--:|--:|"
    );
    let mut held = Vec::new();
    for (name, factors) in CASES {
        let count = |text: &&str| Search::new(&text.parse()?).count();
        let truth = factors.iter().map(count).product::<grofan::Result<BigUint>>()?;
        held.push(report(name, &Search::new(&product(factors)?).threads(1), &truth)?);
    }
    for name in SYMMETRIC {
        let ideal: Ideal = ideal_text(name).parse()?;
        let (group, search) = (Symmetry::find(&ideal), Search::new(&ideal).threads(1));
        for (flag, search) in
            [("orbits", search.clone().orbits(&group)?), ("symmetry", search.symmetry(&group)?)]
        {
            held.push(report(&format!("{name} `--{flag}`"), &search, &search.count()?)?);
        }
    }
    println!("\nThe interval held {} of {} times.", held.iter().sum::<usize>(), held.len() as u64 * SEEDS);
    Ok(())
}
