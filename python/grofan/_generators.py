"""The ring and the terms of generators, which may come from SymPy, Sage, texts, dictionaries or grofan."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from . import _core, _sage, _sympy
from ._numbers import Term, exact, is_list, listed, whole
from ._polynomial import Polynomial
from ._progress import wait
from ._ring import Ring
from ._settings import ReadSettings
from .errors import InputError, RingError

Variables = str | Iterable[Any]


def variable_name(variable: Any) -> str:
    """The name of a variable that is given as a text, a SymPy symbol or a generator of a Sage ring."""
    is_sympy = _sympy.is_sympy(variable) and variable.is_symbol
    if (
        isinstance(variable, str)
        or is_sympy
        or (_sage.is_polynomial(variable) and variable in variable.parent().gens())
    ):
        return str(variable)
    raise TypeError(
        f"a variable must be a name, a SymPy symbol or a generator of a Sage ring, not {variable!r}"
    )


def named_ring(variables: Variables, characteristic: int) -> Ring:
    """The ring in these variables. One text lists them all, as in "x,y,z" or "x1..x5"."""
    if isinstance(variables, str):
        return Ring(tuple(_core.names(variables)), characteristic)
    if _sage.is_ring(variables):
        return Ring(_sage.ring_of(variables).variables, characteristic)
    is_one = _sage.is_polynomial(variables) or (_sympy.is_sympy(variables) and not is_list(variables))
    entries = (variables,) if is_one else tuple(listed(variables, "the variables, whose order matters,"))
    symbols = entries if entries and all(map(_sympy.is_sympy, entries)) else None
    return Ring(tuple(map(variable_name, entries)), characteristic, symbols)


def checked(generator: Any) -> Any:
    """The generator in a form that the other functions here understand."""
    if _sympy.is_ring_element(generator):
        return _sympy.as_poly(generator)
    if isinstance(generator, bool):
        raise TypeError(
            f"expected a polynomial, not {generator}: write an equation as f - g or sympy.Eq(f, g)"
        )
    if (
        isinstance(generator, Polynomial | str | Mapping)
        or _sympy.is_sympy(generator)
        or _sage.is_polynomial(generator)
    ):
        return generator
    try:
        return exact(generator)
    except TypeError:
        raise TypeError(
            "expected a polynomial, as a SymPy expression, a Sage polynomial, a text or a dictionary "
            f"of terms, not {type(generator).__name__}"
        ) from None


def own_ring(generator: Any) -> Ring | None:
    """The ring that a generator carries with it, if it does."""
    if isinstance(generator, Polynomial):
        return generator._ring
    return _sage.ring_of(generator.parent()) if _sage.is_polynomial(generator) else None


def _modulus(generator: Any) -> int | None:
    """The prime modulo which a generator's coefficients are meant, if they are."""
    ring = own_ring(generator)
    if ring is not None:
        return ring.characteristic or None
    return _sympy.characteristic(generator) if _sympy.is_sympy(generator) else None


def common_ring(
    generators: Sequence[Any], variables: Variables | None, characteristic: int | None, notes: list[str]
) -> Ring:
    """The ring that the caller has given, completed from the generators. What was assumed goes to `notes`."""
    if characteristic is None and _sage.is_ring(variables):
        characteristic = _sage.ring_of(variables).characteristic
    if characteristic is None:
        characteristic = next(filter(None, map(_modulus, generators)), 0)
    rings = {ring.key: ring for ring in map(own_ring, generators) if ring is not None}
    if variables is not None:
        ring = named_ring(variables, characteristic)
    elif len({names for names, _ in rings}) > 1:
        raise RingError("the generators lie in rings with different variables: give variables=")
    elif rings:
        ring = Ring(next(iter(rings))[0], characteristic)
    else:
        ring = named_ring(_found_variables(generators, notes), characteristic)
    return rings.get(ring.key, ring) if ring.symbols is None else ring


def _found_variables(generators: Sequence[Any], notes: list[str]) -> Sequence[Any]:
    texts = [generator for generator in generators if isinstance(generator, str)]
    expressions = [generator for generator in generators if _sympy.is_sympy(generator)]
    if texts and not expressions:
        ideal, remarks, _ = wait(_core.read(_braced(texts), ReadSettings(name="the generators")))
        notes.extend(remarks)
        return ideal.ring()[0]
    symbols = _sympy.default_symbols(expressions) if expressions and not texts else ()
    if not symbols:
        raise RingError("the generators do not tell their variables: give variables=")
    return symbols


def _braced(texts: Iterable[str]) -> bytes:
    return encoded("{" + "\n,".join(texts) + "\n}")


def encoded(text: str) -> bytes:
    """A lone surrogate is left for the reader to refuse, with its place."""
    return text.encode(errors="surrogatepass")


def terms(generator: Any, ring: Ring) -> Sequence[Term]:
    """The terms of one polynomial in `ring`."""
    generator = checked(generator)
    modulus = _modulus(generator)
    if modulus is not None and modulus != ring.characteristic:
        raise RingError(f"{generator} has coefficients modulo {modulus}, so it is not a polynomial of {ring}")
    if isinstance(generator, Polynomial):
        return _renamed(generator, ring)
    if isinstance(generator, str):
        return _parsed(generator, ring)
    if isinstance(generator, Mapping):
        return [term(coefficient, exponents) for exponents, coefficient in generator.items()]
    if _sympy.is_sympy(generator):
        return _sympy.terms(generator, ring)
    if _sage.is_polynomial(generator):
        return _sage.terms(generator, ring)
    return [(generator, (0,) * len(ring.variables))]


def term(coefficient: Any, exponents: Iterable[Any]) -> Term:
    powers = tuple(
        whole(exponent, "an exponent") for exponent in listed(exponents, "the exponents of a term")
    )
    if any(power < 0 for power in powers):
        raise InputError(f"the exponents {powers} have a negative entry")
    return exact(coefficient), powers


def _parsed(text: str, ring: Ring) -> Sequence[Term]:
    settings = ReadSettings("a generator", ring.variables, ring.characteristic)
    read = wait(_core.read(_braced([text]), settings))[0]
    if read.size() > 1 or len(read.ring()[0]) != len(ring.variables):
        raise InputError(f"expected one polynomial of {ring}, not {text!r}")
    return read.terms()[0] if read.size() else ()


def _renamed(polynomial: Polynomial, ring: Ring) -> Sequence[Term]:
    """The terms of a polynomial of another ring, whose variables are matched with this one's by name."""
    if polynomial.variables == ring.variables:
        return polynomial.terms
    found = []
    for coefficient, exponents in polynomial.terms:
        powers = {name: power for name, power in zip(polynomial.variables, exponents, strict=True) if power}
        found.append((coefficient, tuple(powers.pop(name, 0) for name in ring.variables)))
        if powers:
            raise RingError(f"{polynomial} is not a polynomial of {ring}: it has the variable {min(powers)}")
    return found
