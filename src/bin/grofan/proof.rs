//! `--no-proof`: trusting a result over Q that was found modulo primes.

use grofan::{Field, Ideal};

use crate::failure::note;

#[derive(clap::Args)]
pub struct ProofOption {
    /// Over Q, trust the primes and skip the proof of the result. That is faster, and very rarely wrong
    #[arg(long)]
    no_proof: bool,
}

impl ProofOption {
    /// Whether results for `ideal` are to be proved. If they are not, a note says so.
    pub fn proves(&self, ideal: &Ideal) -> bool {
        let trusts_primes = self.no_proof && ideal.ring().field() == Field::RATIONALS;
        if trusts_primes {
            note("note: with --no-proof, the result over Q is found modulo primes and is not proved");
        }
        !trusts_primes
    }
}
