"""A polynomial of a result."""

from __future__ import annotations

from fractions import Fraction
from numbers import Rational
from typing import Any

from . import _latex, _sage, _sympy
from ._numbers import Term
from ._ring import Ring


class Polynomial:
    """An element of a `Basis` or a generator of an `Ideal`. For arithmetic, convert it to SymPy or Sage.

    Two polynomials are equal if they have the same ring and the same terms, whichever of those is marked.
    A constant equals its value.
    """

    __slots__ = ("_ring", "_terms")

    def __init__(self, ring: Ring, terms: tuple[Term, ...]) -> None:
        self._ring = ring
        self._terms = terms

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the ring's variables, largest first."""
        return self._ring.variables

    @property
    def characteristic(self) -> int:
        """Zero over Q, and p over Z/p."""
        return self._ring.characteristic

    @property
    def terms(self) -> tuple[Term, ...]:
        """The pairs of a coefficient and its exponents. In a basis the initial term comes first."""
        return self._terms

    def as_dict(self) -> dict[tuple[int, ...], int | Fraction]:
        """The coefficient of each tuple of exponents. Over Z/p it lies between 1 and p - 1."""
        return {exponents: coefficient for coefficient, exponents in self._terms}

    def to_sympy(self) -> Any:
        """The polynomial as a SymPy expression."""
        return _sympy.expressions([self._terms], self._ring)[0]

    def to_sage(self) -> Any:
        """The polynomial as an element of a Sage polynomial ring."""
        return _sage.polynomials([self._terms], self._ring)[0]

    def _constant(self) -> int | Fraction | None:
        """The value of a polynomial that has no variable."""
        return (
            None
            if any(any(exponents) for _, exponents in self._terms)
            else sum(value for value, _ in self._terms)
        )

    def _sympy_(self) -> Any:
        """Lets SymPy's functions take the polynomial, unless they would lose its field."""
        from sympy import SympifyError

        if self.characteristic:
            raise SympifyError(
                f"{self}, which has coefficients modulo {self.characteristic}: call to_sympy()"
            )
        return self.to_sympy()

    def __bool__(self) -> bool:
        return bool(self._terms)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Polynomial):
            return self._constant() == other if isinstance(other, Rational) else NotImplemented
        return self._ring.key == other._ring.key and set(self._terms) == set(other._terms)

    def __hash__(self) -> int:
        constant = self._constant()
        return hash((self._ring.key, frozenset(self._terms)) if constant is None else constant)

    def __getstate__(self) -> tuple[Any, ...]:
        return self._ring.stored(), self._terms

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._ring, self._terms = Ring(*state[0]), state[1]

    def __str__(self) -> str:
        return self._ring.compiled([self._terms]).texts()[0] if self._terms else "0"

    def __repr__(self) -> str:
        return str(self)

    def _latex_(self) -> str:
        return _latex.for_sage(self._repr_latex_())

    def _repr_latex_(self) -> str | None:
        return _latex.formula([self._terms], self._ring, "%s")


def summary(kind: str, ring: Ring, texts: list[str]) -> str:
    """The `repr` of a list of polynomials: the call that reads its text, or its start if it is long."""
    text = f"{ring}{{{', '.join(texts)}}}"
    if len(text) <= 2000:
        return f"{kind}({text!r})"
    return f"<{kind} with {len(texts)} polynomials: {text[:500]}...>"
