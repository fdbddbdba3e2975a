"""Tropical varieties and prevarieties."""

import pickle
import subprocess
import sys

from grofan import Ideal

GRASSMANNIAN = "b*f-a*h-c*e, b*g-a*i-d*e, c*g-a*j-d*f, c*i-b*j-d*h, f*i-e*j-g*h"


def test_a_parabola_has_three_weighted_rays():
    curve = Ideal("Q[x,y]{y-x^2-1}").tropical(initial_ideals=True)
    assert (curve.rays, curve.multiplicities) == (((-1, 0), (0, -1), (1, 2)), (1, 2, 1))
    assert (curve.dimension, curve.is_pure, curve.f_vector) == (1, True, (1, 3))
    assert Ideal(curve.initial_ideals[1]).basis() == Ideal("Q[x,y]{x^2+1}").basis()
    assert curve != Ideal("Q[x,y]{(y-x^2-1)^2}").tropical()


def test_the_grassmannian_is_the_same_with_its_group_and_after_a_pickle(tmp_path):
    ideal = Ideal(GRASSMANNIAN)
    variety = ideal.tropical()
    assert (variety.f_vector, variety.multiplicities) == ((1, 10, 15), (1,) * 15)
    assert ideal.tropical(orbits=True).orbit_sizes == (15,)
    expected = subprocess.check_output([sys.executable, "-m", "grofan", "tropical", "--ideal", GRASSMANNIAN])
    for other in (
        ideal.tropical(symmetry=True, checkpoint=tmp_path / "state"),
        pickle.loads(pickle.dumps(variety)),
    ):
        other.save(tmp_path / "cycle.json")
        assert (other, hash(other), (tmp_path / "cycle.json").read_bytes()) == (
            variety,
            hash(variety),
            expected,
        )
        assert "<svg" in other._repr_svg_()


def test_a_monomial_leaves_the_empty_variety():
    empty = Ideal("x*y").tropical()
    assert (len(empty), empty.dimension, empty.f_vector, empty._repr_svg_()) == (0, None, (), None)


def test_a_prevariety_may_be_larger_than_the_variety():
    planes = Ideal("a+b+c+1, a+b+2*c")
    assert (planes.prevariety().dimension, planes.tropical().dimension) == (2, 1)
    assert (planes.is_tropical_basis(), planes.tropical_basis().is_tropical_basis()) == (False, True)
