//! Prints the paper's table of Aardal–Lenstra knapsacks as Markdown: `cargo bench --bench knapsacks`.
//!
//! A time counts only after its answer is checked: the test set has the size that the paper gives,
//! is the same for every method, and finds the published Frobenius number infeasible.

pub mod common;

use grofan::{Basis, Knapsack, KnapsackMethod, Polynomial};
use num_rational::BigRational;

/// The name, the weights, the paper's `|G_τ|` and the Frobenius number.
const CASES: [(&str, &[u32], usize, u32); 14] = [
    ("cuww1", &[12223, 12224, 36674, 61119, 85569], 7343, 89643481),
    ("cuww2", &[12228, 36679, 36682, 48908, 61139, 73365], 2472, 89716838),
    ("cuww3", &[12137, 24269, 36405, 36407, 48545, 60683], 4888, 58925134),
    ("cuww4", &[13211, 13212, 39638, 52844, 66060, 79268, 92482], 7937, 104723595),
    ("cuww5", &[13429, 26850, 26855, 40280, 40281, 53711, 53714, 67141], 1724, 45094583),
    ("prob1", &[25067, 49300, 49717, 62124, 87608, 88025, 113673, 119169], 410, 33367335),
    ("prob2", &[11948, 23330, 30635, 44197, 92754, 123389, 136951, 140745], 142, 14215206),
    ("prob3", &[39559, 61679, 79625, 99658, 133404, 137071, 159757, 173977], 425, 58424799),
    ("prob4", &[48709, 55893, 62177, 65919, 86271, 87692, 102881, 109765], 757, 60575665),
    ("prob5", &[28637, 48198, 80330, 91980, 102221, 135518, 165564, 176049], 516, 62442884),
    ("prob6", &[20601, 40429, 42207, 45415, 53725, 61919, 64470, 69340, 78539, 95043], 1035, 22382774),
    ("prob7", &[18902, 26720, 34538, 34868, 49201, 49531, 65167, 66800, 84069, 137179], 461, 27267751),
    ("prob8", &[17035, 45529, 48317, 48506, 86120, 100178, 112464, 115819, 125128, 129688], 558, 21733990),
    ("prob10", &[45276, 70778, 86911, 92634, 97839, 125941, 134269, 141033, 147279, 153525], 2416, 106925261),
];

const RUNS: usize = 5;

/// Whether the normal form of `t^b` is free of `t`.
fn is_feasible(test_set: &Basis, b: u32) -> grofan::Result<bool> {
    let mut exponents = vec![0; test_set.ring().variables().len()];
    exponents[0] = b;
    let power = Polynomial::new(test_set.ring(), [(BigRational::from_integer(1.into()), exponents)])?;
    Ok(test_set.reduce(&power)?.terms()[0].exponents()[0] == 0u8.into())
}

fn main() -> grofan::Result<()> {
    println!(r"| example | \|G_σ\| | \|G_τ\| | walk (ms) | Buchberger (ms) | auto (ms) |");
    println!("|---|--:|--:|--:|--:|--:|");
    for (name, weights, size, frobenius) in CASES {
        let knapsack = Knapsack::new(weights.iter().copied())?;
        let expected = knapsack.test_set()?;
        assert_eq!(expected.polynomials().len(), size, "{name}");
        assert!(!is_feasible(&expected, frobenius)? && is_feasible(&expected, frobenius + 1)?, "{name}");
        let time = |method| {
            let knapsack = knapsack.clone().method(method);
            common::milliseconds(RUNS, &expected, || knapsack.test_set())
        };
        let (walk, buchberger) = (time(KnapsackMethod::Walk), time(KnapsackMethod::Buchberger));
        let auto = time(KnapsackMethod::Auto);
        println!("| {name} | {} | {size} | {walk:.1} | {buchberger:.1} | {auto:.1} |", weights.len());
    }
    Ok(())
}
