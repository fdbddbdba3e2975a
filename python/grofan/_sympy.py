"""Conversions from and to SymPy, which is imported only when one is asked for.

Only SymPy's own objects are given to SymPy. It never sees a text, which it would evaluate.
"""

import sys
from collections.abc import Iterable, Sequence
from typing import Any

from ._numbers import Term, exact
from ._ring import Ring
from .errors import RingError


def is_sympy(value: object) -> bool:
    """Whether the value is an object of SymPy. It cannot be one unless SymPy has been imported."""
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.Basic)


def is_ring_element(value: object) -> bool:
    """Whether the value lies in a `sympy.ring`. It is a dictionary too, but one that knows its variables."""
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.polys.rings.PolyElement)


def as_poly(element: Any) -> Any:
    """An element of a `sympy.ring` as a `Poly`."""
    import sympy

    return sympy.Poly.from_dict(dict(element), *element.ring.symbols, domain=element.ring.domain)


def _variables_in(expression: Any) -> set[Any]:
    """The symbols of an expression. An entry such as `a[0]` is one symbol, and its parts are none."""
    if expression.is_symbol:
        return {expression}
    parts = [expression.as_expr()] if expression.is_Poly else expression.args
    return set().union(*map(_variables_in, parts))


def default_symbols(generators: Sequence[Any]) -> tuple[Any, ...]:
    """The variables in the order that SymPy's own `groebner` would give them."""
    import sympy

    declared = {generator.gens for generator in generators if isinstance(generator, sympy.Poly)}
    symbols = set().union(*map(_variables_in, generators))
    if len(declared) > 1 or any(not symbols <= set(gens) for gens in declared):
        raise RingError("a symbol is not among the variables of every Poly: give variables=")
    if declared:
        return tuple(declared.pop())
    return tuple(sympy.polys.polyutils.dict_from_expr(sympy.Add(*symbols))[1]) if symbols else ()


def characteristic(generator: Any) -> int | None:
    """The modulus of a `Poly`. An expression has none of its own."""
    return int(generator.domain.mod) if generator.is_Poly and generator.domain.is_FiniteField else None


def symbols_of(ring: Ring) -> tuple[Any, ...]:
    import sympy

    return ring.symbols or tuple(sympy.Symbol(name) for name in ring.variables)


def terms(generator: Any, ring: Ring) -> list[Term]:
    """The terms of an expression, a `Poly`, or an equation, which means its left side minus its right."""
    import sympy

    sides = (
        [(generator.lhs, 1), (generator.rhs, -1)]
        if isinstance(generator, sympy.Equality)
        else [(generator, 1)]
    )
    places = _places(generator, ring)
    found: list[Term] = []
    for side, sign in sides:
        expression = side.as_expr() if isinstance(side, sympy.Poly) else side
        if not isinstance(expression, sympy.Expr) or not expression.is_commutative:
            raise RingError(f"{generator} is not a polynomial of {ring}")
        floats = {value: sympy.Rational(exact(value)) for value in expression.atoms(sympy.Float)}
        for term in sympy.Add.make_args(sympy.expand(expression.xreplace(floats))):
            coefficient, exponents = sign, [0] * len(ring.variables)
            for factor in sympy.Mul.make_args(term):
                base, exponent = factor.as_base_exp()
                if factor.is_Rational:
                    coefficient *= factor
                elif base in places and exponent.is_Integer and exponent >= 0:
                    exponents[places[base]] += int(exponent)
                else:
                    raise RingError(f"{generator} is not a polynomial of {ring}: it has the factor {factor}")
            found.append((exact(coefficient), tuple(exponents)))
    return found


def _places(generator: Any, ring: Ring) -> dict[Any, int]:
    """The place of each symbol in the ring. Where the ring has only names, symbols are matched by name."""
    if ring.symbols is not None:
        return {symbol: place for place, symbol in enumerate(ring.symbols)}
    names = {name: place for place, name in enumerate(ring.variables)}
    places = {symbol: names[str(symbol)] for symbol in _variables_in(generator) if str(symbol) in names}
    if len(set(places.values())) < len(places):
        raise RingError(f"{generator} has two different symbols of one name")
    return places


def expressions(polynomials: Iterable[Sequence[Term]], ring: Ring) -> list[Any]:
    import sympy

    symbols = symbols_of(ring)

    def product(coefficient: Any, exponents: Sequence[int]) -> Any:
        powers = (symbol**exponent for symbol, exponent in zip(symbols, exponents, strict=True) if exponent)
        return sympy.Mul(sympy.Rational(coefficient.numerator, coefficient.denominator), *powers)

    return [sympy.Add(*(product(*term) for term in polynomial)) for polynomial in polynomials]


def matrix(rows: Sequence[Sequence[int]], columns: int) -> Any:
    import sympy

    return sympy.Matrix(len(rows), columns, [entry for row in rows for entry in row])
