"""A marked reduced Gröbner basis."""

from __future__ import annotations

import os
from collections.abc import Iterator, Sequence
from typing import Any, overload

from . import _core, _files, _generators, _latex, _sage, _sympy
from ._numbers import Rows, Term, Vector
from ._polynomial import Polynomial, summary
from ._progress import wait
from ._ring import Ring
from ._settings import Path, ReadSettings


class Basis(Sequence[Polynomial]):
    """A marked reduced Gröbner basis: a sequence of monic polynomials, each with its initial term first.

    Two bases are equal exactly when they belong to the same cone of the same ideal. `Basis(text)` and
    `Basis(Path(name))` read back what `str` and `save` have written, and check that it is such a basis. The
    reader respells a name such as `a[0]` as `a_0`, which a pickle does not.
    """

    __slots__ = ("_compiled", "_orbit_size", "_ring", "_terms")
    _ring: Ring
    # A basis from a search has only its compiled form at first, and one from a pickle only its terms.
    _compiled: _core.Basis | None
    _terms: tuple[tuple[Term, ...], ...] | None
    _orbit_size: int | None

    def __init__(self, text: str | os.PathLike[str]) -> None:
        content = _generators.encoded(text) if isinstance(text, str) else _files.read(text)
        marked = wait(_core.read(content, ReadSettings()))[0]
        variables, characteristic = marked.ring()
        self._ring = Ring(tuple(variables), characteristic)
        self._compiled, self._terms, self._orbit_size = wait(marked.as_basis()), None, None

    @classmethod
    def _wrap(cls, ring: Ring, compiled: _core.Basis) -> Basis:
        basis = cls.__new__(cls)
        basis._ring, basis._compiled, basis._terms, basis._orbit_size = ring, compiled, None, None
        return basis

    @classmethod
    def _of_terms(cls, ring: Ring, terms: tuple[tuple[Term, ...], ...]) -> Basis:
        basis = cls.__new__(cls)
        basis._ring, basis._compiled, basis._terms, basis._orbit_size = ring, None, terms, 1
        return basis

    def _handle(self) -> _core.Basis:
        if self._compiled is None:
            self._compiled = wait(self._generators().as_basis())
        return self._compiled

    def _generators(self) -> _core.Ideal:
        return self._compiled.generators() if self._compiled else self._ring.compiled(self._all_terms())

    def _all_terms(self) -> tuple[tuple[Term, ...], ...]:
        if self._terms is None:
            self._terms = self._generators().terms()
        return self._terms

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the ring's variables, largest first."""
        return self._ring.variables

    @property
    def characteristic(self) -> int:
        """Zero over Q, and p over Z/p."""
        return self._ring.characteristic

    @property
    def leading_exponents(self) -> Rows:
        """The exponents of each initial term. They generate the initial ideal."""
        return tuple(terms[0][1] for terms in self._all_terms())

    @property
    def orbit_size(self) -> int:
        """The number of bases in its orbit if it came from `bases(orbits=True)`, and otherwise 1."""
        return self._orbit_size or self._handle().orbit_size()

    @property
    def weights(self) -> Vector:
        """Positive weights that select this basis, however their ties are broken."""
        return wait(self._handle().weights())[0]

    @property
    def rays(self) -> Rows:
        """The primitive rays of its cone, which are orthogonal to the lineality space."""
        return wait(self._handle().rays())

    @property
    def facets(self) -> Rows:
        """The primitive inner normals of all facets of its cone."""
        return wait(self._handle().facets())

    @property
    def walls(self) -> Rows:
        """The normals of those facets that have another basis on their other side."""
        return wait(self._handle().walls())

    @property
    def lineality_space(self) -> Rows:
        """A basis of the weights for which the ideal is homogeneous."""
        return wait(self._handle().lineality_space())

    def reduce(self, polynomial: Any) -> Polynomial:
        """The normal form of a polynomial, which may be given in any way that a generator may."""
        remainder = wait(
            self._handle().reduce(self._ring.compiled([_generators.terms(polynomial, self._ring)]))
        )
        return Polynomial(self._ring, remainder.terms()[0] if remainder.size() else ())

    def contains(self, polynomial: Any) -> bool:
        """Whether a polynomial lies in the ideal. The operator `in` only looks among the elements."""
        return not self.reduce(polynomial)

    def to_sympy(self) -> list[Any]:
        """The elements as SymPy expressions."""
        return _sympy.expressions(self._all_terms(), self._ring)

    def to_sage(self) -> list[Any]:
        """The elements as Sage polynomials, in the ring that the ideal came from if that was Sage's."""
        return _sage.polynomials(self._all_terms(), self._ring)

    def save(self, path: Path) -> None:
        """Writes the basis in gfan's syntax, as `grofan basis` prints it."""
        _files.write(path, f"{self}\n".encode())

    def __len__(self) -> int:
        return self._compiled.size() if self._compiled else len(self._all_terms())

    @overload
    def __getitem__(self, index: int) -> Polynomial: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[Polynomial, ...]: ...
    def __getitem__(self, index: int | slice) -> Polynomial | tuple[Polynomial, ...]:
        return (
            tuple(self)[index]
            if isinstance(index, slice)
            else Polynomial(self._ring, self._all_terms()[index])
        )

    def __iter__(self) -> Iterator[Polynomial]:
        return (Polynomial(self._ring, terms) for terms in self._all_terms())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Basis):
            return NotImplemented
        return self._ring.key == other._ring.key and self._all_terms() == other._all_terms()

    def __hash__(self) -> int:
        return hash(str(self))

    def __getstate__(self) -> tuple[Any, ...]:
        return self._ring.stored(), self._all_terms(), self.orbit_size

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._ring, self._compiled, self._terms, self._orbit_size = Ring(*state[0]), None, state[1], state[2]

    def __str__(self) -> str:
        return self._compiled.text() if self._compiled else self._generators().text()

    def __repr__(self) -> str:
        return summary("Basis", self._ring, self._generators().texts())

    def _latex_(self) -> str:
        return _latex.for_sage(self._repr_latex_())

    def _repr_latex_(self) -> str | None:
        return _latex.formula(self._all_terms(), self._ring, r"\left\{%s\right\}", is_marked=True)
