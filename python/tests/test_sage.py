"""The conversions and the stand-in, in the real Sage. They are skipped elsewhere."""

import pickle

import grofan
import pytest

sage = pytest.importorskip("sage.all")


@pytest.mark.parametrize("characteristic", [0, 2, 32003, 2**61 - 1])
@pytest.mark.parametrize(("theirs", "ours"), [("lex", "lex"), ("degrevlex", "grevlex")])
def test_bases_come_back_in_the_ring_that_they_came_from(characteristic, theirs, ours):
    ring = sage.PolynomialRing(sage.GF(characteristic) if characteristic else sage.QQ, "x,y,z", order=theirs)
    x, y, z = ring.gens()
    original = ring.ideal(x**2 - y / 3, y**2 - z * x + 1, z**2 - x)
    ideal = grofan.Ideal(original)
    basis = ideal.basis(ours).to_sage()
    assert set(basis) == set(original.groebner_basis())
    assert basis[0].parent() is ring
    assert ideal.to_sage() == original
    assert ideal == grofan.Ideal(original.gens()) == pickle.loads(pickle.dumps(ideal))
    assert ideal.basis(ours).reduce(x**5).to_sage() == original.reduce(x**5)


def test_sage_numbers_variables_and_matrices_are_understood():
    a, b, t = sage.QQ["a,b,t"].gens()
    curve = grofan.Ideal([a - t**2, b - t**3], [t, a, b])
    assert str(curve.eliminate(t).to_sage()) == "[a^3 - b^2]"
    assert curve.basis(sage.vector([sage.QQ(1) / 2, 2, 2]), threads=sage.Integer(1)) == curve.basis([1, 4, 4])
    assert grofan.Ideal.toric(sage.matrix([[2, 3]]), "a,b").basis() == curve.eliminate([t])
    assert curve.basis(sage.matrix([[1, 2, 2], [0, 1, 0]])) == curve.basis([[1, 2, 2], [0, 1, 0]])
    assert curve.basis(sage.TermOrder("degrevlex", 3)) == curve.basis()
    assert grofan.Ideal(["a-1"], sage.GF(7)["b,a"]) == grofan.Ideal("Z/7Z[b,a]{a-1}")
    assert (curve.basis().reduce(a - t**2) == sage.Integer(0), "underline" in sage.latex(curve.basis())) == (
        True,
        True,
    )
    (s,) = sage.QQ["s"].gens()
    assert grofan.Ideal([s**2 - 1, s**3 - 1]).basis().to_sage() == [s - 1]
    assert grofan.Ideal([s.parent().zero()]).generators == ()


def test_other_rings_are_refused():
    rings = [
        sage.GF(4)["x,y"],
        sage.RR["x,y"],
        sage.Zmod(6)["x,y"],
        sage.QQ["a"].fraction_field()["x,y"],
        sage.ZZ["x,y"],
        sage.PolynomialRing(sage.QQ, "x,y", order="ds"),
        sage.BooleanPolynomialRing(2, "x"),
    ]
    for ring in [*rings, sage.QQ["x,y"].quotient(sage.QQ["x,y"].gen() ** 2)]:
        with pytest.raises(grofan.InputError):
            grofan.Ideal(ring.ideal(ring.gen(1)))


def test_a_fan_becomes_a_polyhedral_complex(curve):
    fan = curve(3).fan()
    cells = fan.to_sage().cells()
    assert tuple(len(cells[dimension]) for dimension in (1, 2, 3)) == fan.f_vector


def test_one_call_puts_grofan_under_groebner_fan():
    x, y, z = sage.QQ["x,y,z"].gens()
    ideal = sage.ideal(x**2 * y - z, y**2 * z - x, z**2 * x - y)
    expected = {frozenset(basis) for basis in ideal.groebner_fan().reduced_groebner_bases()}
    assert "grofan" not in sage.gfan("", "version")
    grofan.use_in_sage()
    assert "grofan" in sage.gfan("", "version")
    fan = ideal.groebner_fan()
    assert {frozenset(basis) for basis in fan.reduced_groebner_bases()} == expected
    assert (len(fan.weight_vectors()), fan.polyhedralfan().f_vector()[-1]) == (33, 33)
