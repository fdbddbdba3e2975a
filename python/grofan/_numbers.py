"""Exact numbers from whatever Python, SymPy, Sage or NumPy calls a number."""

import math
import numbers
import operator
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from typing import Any

from .errors import InexactError, InputError

Vector = tuple[int, ...]
Rows = tuple[Vector, ...]
Term = tuple[int | Fraction, Vector]


def exact(value: Any) -> int | Fraction:
    """The value as an `int` if it is whole, and otherwise as a `Fraction`."""
    if type(value) is int:
        return value
    fraction = _fraction(value)
    return fraction.numerator if fraction.denominator == 1 else fraction


def _fraction(value: Any) -> Fraction:
    if hasattr(value, "numerator") and hasattr(value, "denominator"):
        # These are methods in Sage, and attributes elsewhere.
        parts = [part() if callable(part) else part for part in (value.numerator, value.denominator)]
        return Fraction(operator.index(parts[0]), operator.index(parts[1]))
    if isinstance(value, Decimal) and value.is_finite():
        return Fraction(value)
    if isinstance(value, numbers.Real | Decimal) or getattr(value, "is_Float", False):
        return _plainly_exact(value)
    raise TypeError(f"expected an integer or a fraction, not {type(value).__name__}")


def _plainly_exact(value: Any) -> Fraction:
    """A float whose binary value is the decimal that it prints as, such as 0.5 or 3.0 but not 0.1."""
    double = float(value)
    # A narrower float has its own decimal, which the double does not print.
    if (
        abs(double) < 2**53
        and value - double == 0
        and Fraction(repr(double)) == Fraction(str(value)) == double
    ):
        return Fraction(double)
    raise InexactError(
        f"the float {value} may not be exact: write an integer or a fraction, such as Fraction(1, 10)"
    )


def whole(value: Any, what: str) -> int:
    """The value as an `int`. `what` names it in the error."""
    number = exact(value)
    if not isinstance(number, int):
        raise InputError(f"{what} must be an integer, not {number}")
    return number


def bounded(value: Any, what: str, least: int, most: int = 2**63) -> int:
    """The value as an `int` from `least` to `most`."""
    number = whole(value, what)
    if not least <= number <= most:
        raise InputError(f"{what} must lie between {least} and {most}")
    return number


def seconds(value: Any, what: str) -> float:
    """A time, which need not be exact."""
    if isinstance(value, str) or not float(value) >= 0:
        raise InputError(f"{what} must be a number of seconds that is not negative")
    return float(value)


def is_list(value: object) -> bool:
    """Whether the value has entries. Vectors and matrices of SymPy and Sage give theirs only by index."""
    return isinstance(value, Iterable) or (hasattr(value, "__len__") and hasattr(value, "__getitem__"))


def listed(value: Any, what: str) -> list[Any]:
    """The entries of a value in which their order matters. `what` names it in the error."""
    if isinstance(value, str | bytes | Mapping | Set) or not is_list(value):
        raise TypeError(f"{what} must be a list, not {type(value).__name__}")
    return list(value)


def cleared(weights: Iterable[Any]) -> Vector:
    """The weights times the least common multiple of their denominators."""
    entries = [exact(weight) for weight in listed(weights, "the weights")]
    scale = math.lcm(*(entry.denominator for entry in entries))
    return tuple(int(entry * scale) for entry in entries)


def matrix_rows(matrix: Any) -> list[Any]:
    """The rows of a nested list, or of a matrix of SymPy, Sage or NumPy."""
    return listed(matrix.tolist() if hasattr(matrix, "tolist") else matrix, "a matrix or a vector")
