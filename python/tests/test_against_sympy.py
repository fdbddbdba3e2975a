"""Bases of seeded random ideals, beside those of SymPy's own `groebner`."""

import random

import pytest
import sympy
from grofan import Ideal

SYMBOLS = sympy.symbols("x y z")


def random_polynomial(rng):
    def term():
        return rng.randint(-5, 5) * sympy.prod(rng.choices(SYMBOLS, k=rng.randint(0, 3)))

    return sum(term() for _ in range(3)) + rng.choice(SYMBOLS) ** 2


def monic(expressions, field, symbols=SYMBOLS):
    return {sympy.Poly(expression, *symbols, domain=field).monic() for expression in expressions}


@pytest.mark.parametrize("seed", range(40))
def test_bases_normal_forms_and_eliminations_agree(seed):
    rng = random.Random(seed)
    characteristic = rng.choice([0, 0, 7, 32003])
    field = sympy.GF(characteristic) if characteristic else sympy.QQ
    generators = [random_polynomial(rng) for _ in range(rng.randint(2, 3))]
    ideal, f = Ideal(generators, SYMBOLS, characteristic=characteristic), random_polynomial(rng) ** 2
    for order in ("grevlex", "grlex", "lex"):
        expected, basis = sympy.groebner(generators, *SYMBOLS, order=order, domain=field), ideal.basis(order)
        assert monic(basis.to_sympy(), field) == monic(expected.exprs, field)
        assert sympy.Poly(basis.reduce(f).to_sympy() - expected.reduce(f)[1], *SYMBOLS, domain=field).is_zero
        assert ideal.walk(order, "grevlex", method="generic") == basis
    free = [element for element in expected.exprs if not element.has(SYMBOLS[0])]
    assert monic(ideal.eliminate(SYMBOLS[0], "lex").to_sympy(), field) == monic(free, field)


def test_each_basis_of_a_fan_is_that_of_its_weights():
    x, y, z = SYMBOLS
    generators = [x**2 * y - z, y**2 * z - x, z**2 * x - y]
    bases = list(Ideal(generators).bases())
    assert len(set(bases)) == 33
    for basis in bases:
        weights = basis.weights

        class Weighted(sympy.polys.orderings.MonomialOrder):
            def __call__(self, exponents, weights=weights):
                return sum(w * e for w, e in zip(weights, exponents, strict=True)), exponents

        expected = sympy.groebner(generators, *SYMBOLS, order=Weighted())
        assert monic(basis.to_sympy(), sympy.QQ) == monic(expected.exprs, sympy.QQ)
