//! The library's interface as release 0.1.0 has it. This file must go on compiling as it stands, so
//! lines may be added to it but never changed.

#![allow(
    dead_code,
    clippy::extra_unused_lifetimes,
    clippy::needless_lifetimes,
    reason = "these functions are only compiled"
)]

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::io::{Read, Write};
use std::ops::{ControlFlow, RangeInclusive};
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::Duration;

use grofan::{
    Basis, Checkpoint, Cluster, Colouring, Cone, Error, Estimate, Fan, FanOptions, Field, GfanCall, Ideal,
    Input, Knapsack, KnapsackMethod, Listing, Lists, Matrix, Method, Monitor, Permutation, Phase, Picture,
    Polynomial, Progress, Reader, Result, Ring, Sampling, Search, Stats, Step, Symmetry, SyntaxError, Term,
    TermOrder, Verdict, Walk,
};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

/// Calls each function from a function of its released signature.
macro_rules! signatures {
    ($life:lifetime; $($function:path: ($($argument:ident: $kind:ty),*) -> $result:ty;)*) => {$(
        const _: () = {
            fn call<$life>($($argument: $kind),*) -> $result {
                $function($($argument),*)
            }
        };
    )*};
}

/// Requires each type to have these traits, and to be fit for threads.
macro_rules! traits {
    ($($kind:ty: [$($bound:tt)*];)*) => {$(
        const _: () = {
            const fn has<T: Send + Sync + $($bound)*>() {}
            has::<$kind>();
        };
    )*};
}

signatures! {
    'a;
    Basis::reduce: (this: &'a Basis, polynomial: &Polynomial) -> Result<Polynomial>;
    Basis::ring: (this: &'a Basis) -> &'a Ring;
    Basis::polynomials: (this: &'a Basis) -> &'a [Polynomial];
    Checkpoint::open: (path: impl Into<PathBuf>) -> Result<Checkpoint>;
    Checkpoint::every: (this: Checkpoint, interval: Duration) -> Checkpoint;
    Checkpoint::claims: (this: &'a Checkpoint, path: &Path) -> bool;
    Checkpoint::remove: (this: Checkpoint) -> Result<()>;
    Cluster::join: () -> Result<Option<Cluster>>;
    Cluster::rank: (this: &'a Cluster) -> usize;
    Cluster::size: (this: &'a Cluster) -> usize;
    Cluster::serve: (this: &'a Cluster) -> Result<()>;
    Cone::orbit_size: (this: &'a Cone<'a>) -> BigUint;
    Cone::basis: (this: &'a Cone<'a>) -> Basis;
    Cone::weights: (this: &'a Cone<'a>) -> Vec<BigInt>;
    Cone::walls: (this: &'a Cone<'a>) -> Vec<Vec<BigInt>>;
    Estimate::bases: (this: &'a Estimate) -> BigUint;
    Estimate::is_exact: (this: &'a Estimate) -> bool;
    Estimate::low: (this: &'a Estimate) -> BigUint;
    Estimate::high: (this: &'a Estimate) -> Option<BigUint>;
    Estimate::seconds: (this: &'a Estimate) -> f64;
    Estimate::threads: (this: &'a Estimate) -> usize;
    Fan::f_vector: (this: &'a Fan) -> Result<Vec<BigUint>>;
    Fan::write_gfan: (this: &'a Fan, out: &mut dyn Write) -> Result<()>;
    Fan::ambient_dimension: (this: &'a Fan) -> usize;
    Fan::lineality_space: (this: &'a Fan) -> Vec<Vec<BigInt>>;
    Fan::rays: (this: &'a Fan) -> impl ExactSizeIterator<Item = Vec<BigInt>> + 'a;
    Fan::maximal_cones: (this: &'a Fan) -> impl ExactSizeIterator<Item = &'a [u32]>;
    Fan::bases: (this: &'a Fan) -> impl ExactSizeIterator<Item = &'a str>;
    Fan::orbits: (this: &'a Fan) -> impl Iterator<Item = &'a [usize]>;
    Fan::write_polymake: (this: &'a Fan, out: &mut dyn Write) -> Result<()>;
    FanOptions::restricted: (this: FanOptions, restricted: bool) -> FanOptions;
    FanOptions::bases: (this: FanOptions, bases: bool) -> FanOptions;
    Field::prime: (p: u64) -> Result<Field>;
    Field::characteristic: (this: &'a Field) -> u64;
    GfanCall::commands: () -> impl Iterator<Item = &'static str>;
    GfanCall::new: (command: &str, flags: impl IntoIterator<Item = impl AsRef<str>>) -> Result<GfanCall>;
    GfanCall::help: (this: &'a GfanCall) -> String;
    GfanCall::run: (this: &'a GfanCall, input: &mut dyn Read, out: &mut (dyn Write + Send)) -> Result<()>;
    Ideal::toric: (ring: Ring, matrix: &[Vec<BigInt>]) -> Result<Ideal>;
    Ideal::new: (ring: Ring, generators: impl IntoIterator<Item = Polynomial>) -> Result<Ideal>;
    Ideal::ring: (this: &'a Ideal) -> &'a Ring;
    Ideal::generators: (this: &'a Ideal) -> &'a [Polynomial];
    Ideal::verify: (this: &'a Ideal, lists: impl Iterator<Item = Result<Ideal>> + Send) -> Result<Verdict>;
    Ideal::basis: (this: &'a Ideal, order: &TermOrder) -> Result<Basis>;
    Input::ideal: (this: &'a Input) -> &'a Ideal;
    Input::into_ideal: (this: Input) -> Ideal;
    Input::notes: (this: &'a Input) -> &'a [String];
    Input::permutations: (this: &'a Input) -> &'a [Vec<usize>];
    Input::signs: (this: &'a Input) -> &'a [Vec<i8>];
    Knapsack::new: (weights: impl IntoIterator<Item = impl Into<BigInt>>) -> Result<Knapsack>;
    Knapsack::method: (this: Knapsack, method: KnapsackMethod) -> Knapsack;
    Knapsack::test_set: (this: &'a Knapsack) -> Result<Basis>;
    Knapsack::solve: (this: &'a Knapsack, b: impl Into<BigInt>) -> Result<Option<Vec<BigUint>>>;
    Knapsack::frobenius: (this: &'a Knapsack) -> Result<BigInt>;
    Listing::initial_ideals: (this: Listing, initial: bool) -> Listing;
    Listing::weights: (this: Listing, weights: bool) -> Listing;
    Listing::orbit_sizes: (this: Listing, sizes: bool) -> Listing;
    Listing::json_lines: (this: Listing, json: bool) -> Listing;
    Listing::sorted: (this: Listing, sorted: bool) -> Listing;
    Lists::ring: (this: &'a Lists<'a>) -> &'a Ring;
    Matrix::columns: (this: &'a Matrix) -> usize;
    Matrix::rows: (this: &'a Matrix) -> &'a [Vec<BigInt>];
    Monitor::estimate: (this: &'a Monitor, sampling: &Sampling) -> Option<Estimate>;
    Monitor::new: () -> Monitor;
    Monitor::phase: (this: &'a Monitor) -> Phase;
    Monitor::bases: (this: &'a Monitor) -> u64;
    Monitor::resumed: (this: &'a Monitor) -> u64;
    Monitor::stop: (this: &'a Monitor) -> ();
    Permutation::new: (list: impl IntoIterator<Item = usize>) -> Result<Permutation>;
    Permutation::with_signs: (this: Permutation, signs: impl IntoIterator<Item = i8>) -> Result<Permutation>;
    Permutation::listed: (input: &Input) -> Result<Vec<Permutation>>;
    Permutation::sources: (this: &'a Permutation) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator + Clone + 'a;
    Permutation::signs: (this: &'a Permutation) -> impl ExactSizeIterator<Item = i8> + Clone + 'a;
    Permutation::apply: (this: &'a Permutation, vector: &[u8]) -> Option<Vec<u8>>;
    Picture::slice: (this: Picture, variables: [impl Into<String>; 3]) -> Picture;
    Picture::colouring: (this: Picture, colouring: Colouring) -> Picture;
    Picture::walk: (this: Picture, from: TermOrder, to: TermOrder) -> Picture;
    Polynomial::new: (ring: &Ring, terms: impl IntoIterator<Item = (BigRational, Vec<u64>)>) -> Result<Polynomial>;
    Polynomial::terms: (this: &'a Polynomial) -> &'a [Term];
    Polynomial::display: (this: &'a Polynomial, ring: &'a Ring) -> impl Display + 'a;
    Reader::new: () -> Reader;
    Reader::variables: (this: Reader, names: impl IntoIterator<Item = impl Into<String>>) -> Reader;
    Reader::field: (this: Reader, field: Field) -> Reader;
    Reader::name: (this: Reader, name: impl Into<String>) -> Reader;
    Reader::ideal: (this: &'a Reader, bytes: &[u8]) -> Result<Input>;
    Reader::lists: (this: &'a Reader, bytes: &'a [u8]) -> Result<Lists<'a>>;
    Reader::matrix: (this: &'a Reader, bytes: &[u8]) -> Result<Matrix>;
    Reader::ring_of: (this: &'a Reader, matrix: &Matrix) -> Result<Ring>;
    Ring::new: (field: Field, variables: impl IntoIterator<Item = impl Into<String>>) -> Result<Ring>;
    Ring::field: (this: &'a Ring) -> Field;
    Ring::variables: (this: &'a Ring) -> &'a [String];
    Sampling::seed: (this: Sampling, seed: u64) -> Sampling;
    Sampling::time_limit: (this: Sampling, time: Duration) -> Sampling;
    Search::estimate: (this: &'a Search<'a>, sampling: &Sampling) -> Result<Estimate>;
    Search::fan: (this: &'a Search<'a>, options: &FanOptions) -> Result<Fan>;
    Search::write_dot: (this: &'a Search<'a>, out: &mut dyn Write) -> Result<()>;
    Search::write_svg: (this: &'a Search<'a>, picture: &Picture, out: &mut dyn Write) -> Result<()>;
    Search::new: (ideal: &'a Ideal) -> Search<'a>;
    Search::threads: (this: Search<'a>, threads: usize) -> Search<'a>;
    Search::table_bytes: (this: Search<'a>, bytes: usize) -> Search<'a>;
    Search::limit: (this: Search<'a>, bases: u64) -> Search<'a>;
    Search::monitor: (this: Search<'a>, monitor: &'a Monitor) -> Search<'a>;
    Search::checkpoint: (this: Search<'a>, checkpoint: &'a Checkpoint) -> Search<'a>;
    Search::cluster: (this: Search<'a>, cluster: &'a Cluster) -> Search<'a>;
    Search::symmetry: (this: Search<'a>, symmetry: &Symmetry) -> Result<Search<'a>>;
    Search::orbits: (this: Search<'a>, symmetry: &Symmetry) -> Result<Search<'a>>;
    Search::count: (this: &'a Search<'a>) -> Result<BigUint>;
    Search::for_each: (this: &'a Search<'a>, visit: impl Fn(&Cone<'_>) -> ControlFlow<()> + Sync) -> Result<()>;
    Search::stats: (this: &'a Search<'a>) -> Result<Stats>;
    Search::write_bases: (this: &'a Search<'a>, listing: &Listing, out: &mut (dyn Write + Send)) -> Result<()>;
    Search::spool_bases: (this: &'a Search<'a>, listing: &Listing) -> Result<PathBuf>;
    Search::universal_basis: (this: &'a Search<'a>) -> Result<Ideal>;
    Stats::bases: (this: &'a Stats) -> BigUint;
    Stats::ambient_dimension: (this: &'a Stats) -> usize;
    Stats::lineality_dimension: (this: &'a Stats) -> usize;
    Stats::polynomials: (this: &'a Stats) -> RangeInclusive<usize>;
    Stats::terms: (this: &'a Stats) -> RangeInclusive<usize>;
    Stats::degree: (this: &'a Stats) -> RangeInclusive<BigUint>;
    Stats::facets: (this: &'a Stats) -> RangeInclusive<usize>;
    Stats::walls: (this: &'a Stats) -> RangeInclusive<usize>;
    Stats::to_json: (this: &'a Stats) -> String;
    Step::normal: (this: &'a Step<'a>) -> Vec<BigInt>;
    Step::size: (this: &'a Step<'a>) -> usize;
    Step::terms: (this: &'a Step<'a>) -> usize;
    Step::basis: (this: &'a Step<'a>) -> Basis;
    Symmetry::find: (ideal: &Ideal) -> Symmetry;
    Symmetry::new: (ideal: &Ideal, generators: impl IntoIterator<Item = Permutation>) -> Result<Symmetry>;
    Symmetry::of: (input: &Input) -> Result<Symmetry>;
    Symmetry::unchecked: (ideal: &Ideal, generators: impl IntoIterator<Item = Permutation>) -> Result<Symmetry>;
    Symmetry::generators: (this: &'a Symmetry) -> &'a [Permutation];
    Symmetry::order: (this: &'a Symmetry) -> BigUint;
    Symmetry::is_complete: (this: &'a Symmetry) -> bool;
    SyntaxError::line: (this: &'a SyntaxError) -> usize;
    SyntaxError::column: (this: &'a SyntaxError) -> usize;
    SyntaxError::cause: (this: &'a SyntaxError) -> &'a str;
    SyntaxError::hint: (this: &'a SyntaxError) -> Option<&'a str>;
    Term::coefficient: (this: &'a Term) -> BigRational;
    Term::exponents: (this: &'a Term) -> Vec<BigUint>;
    TermOrder::lex: () -> TermOrder;
    TermOrder::grlex: () -> TermOrder;
    TermOrder::grevlex: () -> TermOrder;
    TermOrder::weighted: (this: TermOrder, weights: impl IntoIterator<Item = impl Into<BigInt>>) -> TermOrder;
    Verdict::is_correct: (this: &'a Verdict) -> bool;
    Verdict::entry: (this: &'a Verdict) -> Option<usize>;
    Walk::to: (order: TermOrder) -> Walk;
    Walk::from: (this: Walk, order: TermOrder) -> Walk;
    Walk::method: (this: Walk, method: Method) -> Walk;
    Walk::eliminate: (this: Walk, variables: impl IntoIterator<Item = impl Into<String>>) -> Walk;
    Walk::run: (this: &'a Walk, ideal: &Ideal) -> Result<Basis>;
    Walk::run_with_progress: (this: &'a Walk, ideal: &Ideal, report: impl FnMut(Progress)) -> Result<Basis>;
    Walk::trace: (this: &'a Walk, ideal: &Ideal, visit: impl FnMut(&Step<'_>)) -> Result<Basis>;
}

traits! {
    Basis: [Clone + Debug + Eq + Hash + Display];
    Checkpoint: [Debug];
    Cluster: [Debug];
    Colouring: [Clone + Copy + Debug + Default + Eq + Hash];
    Error: [Debug + std::error::Error + From<std::io::Error>];
    Estimate: [Clone + Debug];
    Fan: [Clone + Debug];
    FanOptions: [Clone + Debug + Default + Eq + Hash];
    Field: [Clone + Copy + Debug + Eq + Hash + Display + FromStr<Err = Error>];
    GfanCall: [Clone + Debug];
    Ideal: [Clone + Debug + Eq + Hash + Display + FromStr<Err = Error> + From<Basis>];
    Input: [Clone + Debug + Eq + From<Ideal>];
    Knapsack: [Clone + Debug];
    KnapsackMethod: [Clone + Copy + Debug + Default + Eq + Hash];
    Listing: [Clone + Debug + Default + Eq + Hash];
    Lists<'static>: [Debug + Iterator<Item = Result<Ideal>>];
    Matrix: [Clone + Debug + Eq];
    Method: [Clone + Copy + Debug + Default + Eq + Hash + Display + FromStr<Err = Error>];
    Monitor: [Clone + Debug + Default];
    Permutation: [Clone + Debug + Eq + Hash + Display];
    Phase: [Clone + Copy + Debug + Default + Eq];
    Picture: [Clone + Debug + Default + Eq + Hash];
    Polynomial: [Clone + Debug + Default + Eq + Hash];
    Progress: [Clone + Copy + Debug + Eq];
    Reader: [Clone + Debug + Default];
    Ring: [Clone + Debug + Eq + Hash + Display];
    Sampling: [Clone + Debug + Eq + Default];
    Search<'static>: [Clone + Debug];
    Stats: [Clone + Debug + Eq + Display];
    Symmetry: [Clone + Debug];
    SyntaxError: [Clone + Debug + Eq + Display + std::error::Error];
    Term: [Clone + Debug + Eq + Hash];
    TermOrder: [Clone + Debug + Eq + Hash + Display + FromStr<Err = Error>];
    Verdict: [Clone + Debug + Eq + Display];
    Walk: [Clone + Debug];
}

const RATIONALS: Field = Field::RATIONALS;
const COLOURINGS: [Colouring; 2] = [Colouring::Size, Colouring::Degree];
const KNAPSACK_METHODS: [KnapsackMethod; 3] =
    [KnapsackMethod::Auto, KnapsackMethod::Walk, KnapsackMethod::Buchberger];
const METHODS: [Method; 6] = [
    Method::Auto,
    Method::Generic,
    Method::Classical,
    Method::Perturbed(1_usize, 1_usize),
    Method::Fglm,
    Method::Buchberger,
];
const PHASES: [Phase; 3] = [Phase::Preparing, Phase::Searching, Phase::Finished];
const PROGRESS: [Progress; 2] = [Progress::Walls(0_usize), Progress::Primes(0_usize)];

fn errors(text: String, syntax: Box<SyntaxError>, io: std::io::Error) -> [Error; 7] {
    let [ring, order, invalid, checkpoint] =
        [Error::Ring, Error::Order, Error::Invalid, Error::Checkpoint].map(|variant| variant(text.clone()));
    [ring, order, invalid, checkpoint, Error::Syntax(syntax), Error::Stopped, Error::Io(io)]
}
