import grofan
import pytest


@pytest.fixture
def paper():
    """The example of *The generic Gröbner walk*, which has seven bases."""
    return grofan.Ideal("Q[x,y]{x^2-y^3, x^3-y^2-x}")


@pytest.fixture
def curve():
    """The toric ideal of (1, ..., n). It has 4,073 bases for n = 7, and too many to list for n = 14."""
    return lambda n: grofan.Ideal.toric([range(1, n + 1)])
