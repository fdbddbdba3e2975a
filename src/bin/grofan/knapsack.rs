//! `grofan knapsack`: the test set of an equality knapsack, a solution, or the Frobenius number.

use grofan::KnapsackMethod;
use num_bigint::BigInt;

use crate::failure::Failure;
use crate::output::Output;
use crate::progress;

/// Print the test set of an equality knapsack, a solution, or the Frobenius number
#[derive(clap::Args)]
#[command(after_help = "Examples:
  grofan knapsack 6,9,20
  grofan knapsack 6,9,20 --solve 49
  grofan knapsack 12223,12224,36674,61119,85569 --frobenius")]
pub struct KnapsackCommand {
    /// The weights: positive integers of any size
    #[arg(value_name = "A1,A2,…", allow_hyphen_values = true, value_parser = parse_weights)]
    weights: Weights,

    /// Print non-negative x1 … xn with a1*x1 + … + an*xn = B, or `infeasible`
    #[arg(long, value_name = "B", allow_negative_numbers = true, value_parser = parse_integer)]
    solve: Option<BigInt>,

    /// Print the largest B that has no solution
    #[arg(long, conflicts_with = "solve")]
    frobenius: bool,

    /// How to compute
    #[arg(long, value_enum, default_value = "auto")]
    method: MethodChoice,

    #[command(flatten)]
    output: Output,
}

#[derive(Clone)]
struct Weights(Vec<BigInt>);

#[derive(Clone, Copy, clap::ValueEnum)]
enum MethodChoice {
    /// Whatever is fastest for these weights
    Auto,
    /// The generic Gröbner walk to the test set
    Walk,
    /// Buchberger's algorithm for the test set
    Buchberger,
}

fn parse_integer(text: &str) -> Result<BigInt, String> {
    let number = text.trim().parse().ok().filter(|_| !text.contains('_'));
    number.ok_or_else(|| format!("`{text}` is not an integer"))
}

fn parse_weights(text: &str) -> Result<Weights, String> {
    let weight =
        |(index, text)| parse_integer(text).map_err(|cause| format!("weight {}: {cause}", index + 1));
    text.split(',').enumerate().map(weight).collect::<Result<_, _>>().map(Weights)
}

impl KnapsackCommand {
    pub fn run(self) -> Result<(), Failure> {
        let knapsack = grofan::Knapsack::new(self.weights.0)?.method(match self.method {
            MethodChoice::Auto => KnapsackMethod::Auto,
            MethodChoice::Walk => KnapsackMethod::Walk,
            MethodChoice::Buchberger => KnapsackMethod::Buchberger,
        });
        let answer = |out: &mut (dyn std::io::Write + Send)| {
            match self.solve {
                Some(b) => match knapsack.solve(b)? {
                    Some(x) => {
                        writeln!(out, "{}", x.iter().map(ToString::to_string).collect::<Vec<_>>().join(" "))
                    }
                    None => writeln!(out, "infeasible"),
                },
                None if self.frobenius => writeln!(out, "{}", knapsack.frobenius()?),
                None => writeln!(out, "{}", knapsack.test_set()?),
            }
            .map_err(Failure::from)
        };
        progress::during("solving the knapsack", || self.output.write(answer))
    }
}
