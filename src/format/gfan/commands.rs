//! The commands that are supported, each with its flags and its help.

use super::{GfanCall, Out, bases, complex, cone, forms, lists, render, tropical};
use crate::Result;
use crate::format::read::Sequence;

type Answer = fn(&GfanCall, Sequence<'_>, Out<'_>) -> Result<()>;

#[derive(Debug)]
pub(super) struct Command {
    pub name: &'static str,
    pub about: &'static str,
    pub flags: &'static [(&'static str, &'static str)],
    /// Only `_version`, which takes no input, has none.
    pub answer: Option<Answer>,
}

/// The one flag that takes a value.
pub(super) const SHIFT: &str = "--shiftVariables";

/// Sage adds this to every call for an ideal that was given by a Gröbner basis.
const GIVEN: (&str, &str) =
    ("-g", "The input is a Groebner basis. The answer is the same without this flag.");
const RESTRICT: (&str, &str) = ("--restrict", "Cut with the non-negative orthant.");
const XML: (&str, &str) = ("--xml", "Write polymake's old XML format.");
const NO_CONES: (&str, &str) = ("--nocones", "Leave out the lists of all cones. Those of the orbits stay.");
const MANY: (&str, &str) = ("-m", "Read a list of lists, and answer for each.");

pub(super) static COMMANDS: [Command; 21] = [
    Command {
        name: "_bases",
        about: "Reads a ring and generators, and lists all marked reduced Groebner bases of the ideal.",
        flags: &[
            GIVEN,
            ("--symmetry", "Read permutations after the generators, and list one basis of each orbit."),
            ("-e", "With --symmetry, print the permutations before the bases."),
            ("--disableSymmetryTest", "Do not check that the permutations fix the ideal."),
        ],
        answer: Some(bases::all),
    },
    Command {
        name: "_buchberger",
        about: "Reads a ring and generators, and prints the reduced basis for the lexicographic order.",
        flags: &[
            ("-w", "Read a weight vector after the generators, and compare by it first."),
            ("-r", "Break ties in reverse lexicographic order. Without -w, the input must be homogeneous."),
            ("-W", "Convert to the lexicographic order, whatever -w and -r say."),
            GIVEN,
        ],
        answer: Some(bases::one),
    },
    Command {
        name: "_groebnercone",
        about: "Reads a ring and marked polynomials, and prints the cone of weights that agree with the marks.",
        flags: &[
            RESTRICT,
            ("--pair", "Read initial forms first, and keep the weights for which they are homogeneous."),
            ("--asfan", "Print the cone as a fan, with its rays and faces."),
            XML,
            GIVEN,
        ],
        answer: Some(cone::of_marking),
    },
    Command {
        name: "_homogeneityspace",
        about: "Reads a ring and polynomials, and prints the space of weights that make them all homogeneous.",
        flags: &[XML, GIVEN],
        answer: Some(cone::of_gradings),
    },
    Command {
        name: "_initialforms",
        about: "Reads a ring, polynomials and a weight vector, and prints the initial forms.",
        flags: &[
            ("--ideal", "Take the initial forms of a Groebner basis, which generate the initial ideal."),
            ("--pair", "Print the polynomials after their initial forms."),
            ("--mark", "Mark each polynomial by the weights, then in reverse lexicographic order."),
            ("--list", "Read a list of weight vectors, and answer for each."),
        ],
        answer: Some(forms::initial),
    },
    Command {
        name: "_ismarkedgroebnerbasis",
        about: "Reads a ring and marked polynomials, and prints whether they are a Groebner basis so marked.",
        flags: &[],
        answer: Some(bases::test),
    },
    Command {
        name: "_leadingterms",
        about: "Reads a ring and marked polynomials, and prints the marked terms.",
        flags: &[MANY],
        answer: Some(forms::leading),
    },
    Command {
        name: "_markpolynomialset",
        about: "Reads a ring, polynomials and a weight vector, and marks by the weights, then lexicographically.",
        flags: &[],
        answer: Some(forms::mark),
    },
    Command {
        name: "_polynomialsetunion",
        about: "Reads a ring and a list of lists of polynomials, and prints each polynomial once.",
        flags: &[("-s", "Sort by degree.")],
        answer: Some(lists::union),
    },
    Command {
        name: "_render",
        about: "Reads a ring and a list of bases, and draws their cones on a triangle of weights, for xfig.",
        flags: &[
            ("-L", "Use a triangle that reaches beyond the non-negative weights."),
            (SHIFT, "Followed by N: skip N variables before the three at the corners."),
            GIVEN,
        ],
        answer: Some(render::figure),
    },
    Command {
        name: "_stats",
        about: "Reads a ring and a list of bases, and prints their number, degrees and sizes.",
        flags: &[GIVEN],
        answer: Some(lists::statistics),
    },
    Command {
        name: "_topolyhedralfan",
        about: "Reads a ring and a list of bases, and prints the fan of their cones with all its faces.",
        flags: &[
            RESTRICT,
            ("--symmetry", "Read permutations after the ring. One basis of each orbit is then enough."),
            XML,
            GIVEN,
        ],
        answer: Some(complex::of_bases),
    },
    Command {
        name: "_tropicalbasis",
        about: "Reads a ring and generators, and adds polynomials until they are a tropical basis.",
        flags: &[("-h", "The input is not homogeneous. The answer is the same without this flag."), GIVEN],
        answer: Some(tropical::basis),
    },
    Command {
        name: "_tropicalbruteforce",
        about: "Reads a ring and generators, and prints the tropical variety without multiplicities.",
        flags: &[XML],
        answer: Some(tropical::brute_force),
    },
    Command {
        name: "_tropicalhypersurface",
        about: "Reads a ring and a list of one polynomial, and prints its tropical hypersurface.",
        flags: &[XML],
        answer: Some(tropical::hypersurface),
    },
    Command {
        name: "_tropicalintersection",
        about: "Reads a ring and polynomials, and prints the common refinement of their tropical hypersurfaces.",
        flags: &[
            (
                "--tropicalbasistest",
                "Print 1 for a tropical basis, or else 0 and a vector outside the variety.",
            ),
            ("--symmetryPrinting", "Read permutations after the polynomials, and list the cones by orbits."),
            ("--symmetryExploit", "The same as --symmetryPrinting."),
            NO_CONES,
            XML,
            GIVEN,
        ],
        answer: Some(tropical::intersection),
    },
    Command {
        name: "_tropicalmultiplicity",
        about: "Reads a ring and the initial ideal of a maximal tropical cone, and prints its multiplicity.",
        flags: &[],
        answer: Some(tropical::multiplicity),
    },
    Command {
        name: "_tropicalstartingcone",
        about: "Reads a ring and generators, and prints the initial forms and the basis of a maximal tropical cone.",
        flags: &[GIVEN],
        answer: Some(tropical::starting_cone),
    },
    Command {
        name: "_tropicaltraverse",
        about: "Reads a ring, initial forms and a basis, and prints the whole tropical variety of that basis.",
        flags: &[
            ("--symmetry", "Read permutations after the basis, and work and list by orbits."),
            ("--symsigns", "With --symmetry, read a vector of signs for each permutation."),
            ("--disableSymmetryTest", "Do not check that the permutations fix the ideal."),
            NO_CONES,
            XML,
        ],
        answer: Some(tropical::traverse),
    },
    Command { name: "_version", about: "Prints the version of the protocol.", flags: &[], answer: None },
    Command {
        name: "_weightvector",
        about: "Reads a ring and a marked basis, and prints positive weights that select it.",
        flags: &[MANY, ("-e", "Print each basis before its weights."), GIVEN],
        answer: Some(lists::weights),
    },
];
