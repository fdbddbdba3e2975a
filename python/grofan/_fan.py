"""Polyhedral fans: what all have in common, and the Gröbner fan."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import cached_property
from typing import Any, Protocol

from . import _core, _files, _sage, _sympy
from ._basis import Basis
from ._numbers import Rows, Vector, bounded
from ._progress import wait
from ._ring import Ring
from ._settings import Path, SearchSettings

_MOST_CONES_DRAWN = 5000


class _CompiledFan(Protocol):
    def sizes(self) -> tuple[int, int]: ...
    def lineality_space(self) -> Rows: ...
    def rays(self) -> Rows: ...
    def maximal_cones(self) -> Rows: ...
    def f_vector(self) -> _core.Task[list[int]]: ...
    def file(self, is_gfan: bool) -> _core.Task[bytes]: ...


class PolyhedralFan(ABC):
    """Cones with a common lineality space. Each is the sum of that space and of the cone on some rays."""

    _ring: Ring

    @abstractmethod
    def _handle(self) -> _CompiledFan: ...

    @property
    def ambient_dimension(self) -> int:
        """The number of variables."""
        return len(self._ring.variables)

    @cached_property
    def lineality_space(self) -> Rows:
        """A basis of the largest subspace that lies in every cone."""
        return self._handle().lineality_space()

    @cached_property
    def rays(self) -> Rows:
        """The rays in lexicographic order. Each is primitive and orthogonal to the lineality space."""
        return self._handle().rays()

    @cached_property
    def maximal_cones(self) -> Rows:
        """The maximal cones, each as the increasing numbers of its rays."""
        return self._handle().maximal_cones()

    @cached_property
    def f_vector(self) -> Vector:
        """The number of cones of each dimension, from the lineality space up, as gfan gives it."""
        return tuple(wait(self._handle().f_vector()))

    def save(self, path: Path, format: str = "polymake") -> None:
        """Writes the file that the command line would, in the format "polymake" or "gfan"."""
        _files.write(path, wait(self._handle().file(_files.is_gfan(format))))

    def to_sympy(self) -> list[Any]:
        """A SymPy matrix for each maximal cone, whose rows are its rays."""
        return [
            _sympy.matrix([self.rays[ray] for ray in cone], self.ambient_dimension)
            for cone in self.maximal_cones
        ]

    def to_sage(self) -> Any:
        """The cones, with their lineality space, as a Sage `PolyhedralComplex`."""
        return _sage.polyhedral_complex(
            self.rays, self.lineality_space, self.maximal_cones, self.ambient_dimension
        )

    def _key(self) -> tuple[object, ...]:
        return self.ambient_dimension, self.lineality_space, self.rays, self.maximal_cones

    def __len__(self) -> int:
        """The number of maximal cones."""
        return self._handle().sizes()[1]

    def __iter__(self) -> Iterator[Vector]:
        """The maximal cones."""
        return iter(self.maximal_cones)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, PolyhedralFan) or type(other) is not type(self):
            return NotImplemented
        return self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        rays, cones = self._handle().sizes()
        return (
            f"<{type(self).__name__} in R^{self.ambient_dimension}: maximal cones {cones}, rays {rays}, "
            f"lineality dimension {len(self.lineality_space)}>"
        )


class Fan(PolyhedralFan):
    """A Gröbner fan, from `Ideal.fan`. Two fans are equal if they have the same cones."""

    def __init__(self, ring: Ring, ideal: _core.Ideal, compiled: _core.Fan) -> None:
        self._ring = ring
        self._ideal = ideal
        self._compiled = compiled

    def _handle(self) -> _core.Fan:
        return self._compiled

    @cached_property
    def bases(self) -> tuple[Basis, ...]:
        """The basis of each maximal cone, if `Ideal.fan(bases=True)` has kept those."""
        # The texts are read in a ring of the same names, as the reader spells them.
        texts = (f"{self._ring}{text}" for text in self._compiled.bases())
        return tuple(Basis._of_terms(self._ring, Basis(text)._all_terms()) for text in texts)

    def cones(self, dimension: int) -> Rows:
        """All cones of a dimension, which counts the lineality space, as the numbers of their rays."""
        return tuple(map(tuple, wait(self._compiled.cones(bounded(dimension, "the dimension", 0)))))

    def svg(self) -> str:
        """The picture of `grofan draw`. The fan is searched again for it."""
        return wait(_core.Search(self._ideal, None, SearchSettings()).svg()).decode()

    def _repr_svg_(self) -> str | None:
        return self.svg() if 2 <= self.ambient_dimension <= 4 and len(self) <= _MOST_CONES_DRAWN else None

    def __getstate__(self) -> tuple[Any, ...]:
        return (
            self._ring.stored(),
            self._ideal.terms(),
            self.lineality_space,
            self.rays,
            self.maximal_cones,
            self._compiled.bases(),
        )

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._ring = Ring(*state[0])
        self._ideal = self._ring.compiled(state[1])
        self._compiled = _core.Fan(self.ambient_dimension, *state[2:])
