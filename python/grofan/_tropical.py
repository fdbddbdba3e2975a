"""A tropical variety or prevariety."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from . import _core
from ._fan import PolyhedralFan
from ._numbers import Vector
from ._polynomial import Polynomial
from ._progress import wait
from ._ring import Ring

_MOST_RAYS_DRAWN = 200


class TropicalFan(PolyhedralFan):
    """The result of `Ideal.tropical` or `Ideal.prevariety`.

    Initial forms take the greatest weight, as in gfan. Two fans are
    equal if they have the same cones and multiplicities.
    """

    def __init__(self, ring: Ring, compiled: _core.TropicalFan) -> None:
        self._ring = ring
        self._compiled = compiled

    def _handle(self) -> _core.TropicalFan:
        return self._compiled

    @property
    def dimension(self) -> int | None:
        """The greatest dimension of a cone, or `None` if the fan is empty."""
        return self._compiled.dimension()

    @property
    def is_pure(self) -> bool:
        """Whether all maximal cones have the same dimension."""
        return self._compiled.is_pure()

    @cached_property
    def multiplicities(self) -> Vector:
        """The multiplicity of each maximal cone. A prevariety has none, unless it is one hypersurface."""
        return self._compiled.multiplicities()

    @cached_property
    def orbit_sizes(self) -> Vector:
        """The size of each maximal cone's orbit, if `orbits=True` has kept only one cone of each."""
        return tuple(self._compiled.orbit_sizes())

    @cached_property
    def initial_ideals(self) -> tuple[tuple[Polynomial, ...], ...]:
        """Generators of each maximal cone's initial ideal, if `initial_ideals=True` has asked for them."""
        ideals = self._compiled.initial_ideals()
        return tuple(tuple(Polynomial(self._ring, terms) for terms in ideal.terms()) for ideal in ideals)

    def svg(self) -> str:
        """The fan as a graph, if its dimension exceeds that of its lineality space by at most two."""
        return wait(self._compiled.svg()).decode()

    def _repr_svg_(self) -> str | None:
        is_graph = self.dimension is not None and 1 <= self.dimension - len(self.lineality_space) <= 2
        return self.svg() if is_graph and self._compiled.sizes()[0] <= _MOST_RAYS_DRAWN else None

    def _key(self) -> tuple[object, ...]:
        return *super()._key(), self.multiplicities, self.orbit_sizes

    def __getstate__(self) -> tuple[Any, ...]:
        return self._ring.stored(), self._compiled.to_bytes()

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self._ring, self._compiled = Ring(*state[0]), _core.TropicalFan(state[1])
