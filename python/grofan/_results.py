"""The small results: a group, an estimate, and a step of a walk."""

from typing import NamedTuple

from ._basis import Basis
from ._numbers import Rows, Vector


class Symmetry(NamedTuple):
    """A group of signed permutations of the variables that fix an ideal.

    The notation is gfan's: the generator `p` takes variable `p[i]` to variable `i` times its `i`th sign.
    """

    generators: Rows
    signs: Rows
    """The signs of each generator, 1 or -1 for each variable."""
    order: int
    """The number of permutations in the group."""
    is_complete: bool
    """Whether the group is known to hold every symmetry of the ideal."""


class Estimate(NamedTuple):
    """The probable number of bases, and the time that counting them would take."""

    bases: int
    low: int
    """The lower end of an interval that is meant to hold the truth 19 times in 20."""
    high: int | None
    """Its upper end, unless the sample gives no evidence for one."""
    is_exact: bool
    """Whether the bases were counted."""
    seconds: float


class Step(NamedTuple):
    """One step of a Gröbner walk."""

    normal: Vector
    """The primitive normal of the wall that was crossed. It points into the cone that was left."""
    basis: Basis
    """The basis beyond the wall."""
