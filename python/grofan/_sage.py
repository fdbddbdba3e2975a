"""Conversions from and to Sage, which is imported only when one is asked for."""

from collections.abc import Iterable, Sequence
from typing import Any

from ._numbers import Rows, Term, exact
from ._ring import Ring
from .errors import RingError


def _is_instance(value: object, *classes: str) -> bool:
    """Whether the value's class derives from one of Sage's with these names. It imports nothing."""
    return any(
        kind.__name__ in classes and kind.__module__.startswith("sage.") for kind in type(value).__mro__
    )


def is_polynomial(value: object) -> bool:
    return _is_instance(value, "MPolynomial", "Polynomial")


def is_ideal(value: object) -> bool:
    return _is_instance(value, "Ideal_generic")


def is_ring(value: object) -> bool:
    return _is_instance(value, "MPolynomialRing_base", "PolynomialRing_generic", "PolynomialRing_general")


def ring_of(parent: Any) -> Ring:
    """The ring of a Sage polynomial ring over Q or a prime field. The integers stand for Q."""
    from sage.all import QQ, ZZ

    base = parent.base_ring()
    is_prime_field = base is QQ or (
        base.is_finite() and base.is_field() and base.order() == base.characteristic()
    )
    if (
        not is_polynomial(parent.one())
        or _is_instance(parent.one(), "BooleanPolynomial")
        or not (is_prime_field or base is ZZ)
    ):
        raise RingError(f"grofan needs a polynomial ring over QQ or GF(p), not {parent}")
    if hasattr(parent, "term_order") and not parent.term_order().is_global():
        raise RingError(f"{parent} has a local order, so its ideals are not those of a polynomial ring")
    return Ring(
        tuple(parent.variable_names()), int(base.characteristic()), None, parent if is_prime_field else None
    )


def terms(polynomial: Any, ring: Ring) -> list[Term]:
    """The terms of a Sage polynomial, whose variables are matched with the ring's by name."""
    own = ring_of(polynomial.parent())
    places = {name: place for place, name in enumerate(ring.variables)}
    found: list[Term] = []
    for powers, coefficient in polynomial.dict().items():
        exponents = [0] * len(places)
        for name, exponent in zip(
            own.variables,
            powers if isinstance(powers, Iterable) or hasattr(powers, "__len__") else [powers],
            strict=True,
        ):
            if exponent and name not in places:
                raise RingError(f"{polynomial} is not a polynomial of {ring}: it has the variable {name}")
            if exponent:
                exponents[places[name]] = int(exponent)
        found.append((int(coefficient) if own.characteristic else exact(coefficient), tuple(exponents)))
    return found


def parent_of(ring: Ring) -> Any:
    from sage.all import GF, QQ, PolynomialRing

    if ring.sage_ring is not None:
        return ring.sage_ring
    return PolynomialRing(
        GF(ring.characteristic) if ring.characteristic else QQ, len(ring.variables), ring.variables
    )


def polynomials(lists: Iterable[Sequence[Term]], ring: Ring) -> list[Any]:
    from sage.all import QQ

    parent = parent_of(ring)
    field, is_univariate = parent.base_ring(), _is_instance(parent.one(), "Polynomial")

    def polynomial(terms: Sequence[Term]) -> Any:
        return parent(
            {
                powers[0] if is_univariate else powers: field(QQ((value.numerator, value.denominator)))
                for value, powers in terms
            }
        )

    return [polynomial(terms) for terms in lists]


def polyhedral_complex(rays: Rows, lineality: Rows, cones: Rows, dimension: int) -> Any:
    from sage.all import QQ, PolyhedralComplex, Polyhedron

    def cone(numbers: Sequence[int]) -> Any:
        own = [rays[number] for number in numbers]
        return Polyhedron(vertices=[[0] * dimension], rays=own, lines=lineality, base_ring=QQ)

    return PolyhedralComplex(
        [cone(numbers) for numbers in cones], maximality_check=False, ambient_dim=dimension
    )
