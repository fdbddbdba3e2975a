"""Gröbner fans, Gröbner bases and tropical varieties, exactly and on all cores.

>>> import grofan
>>> ideal = grofan.Ideal("x^2-y^3, x^3-y^2-x")
>>> ideal.count()
7
>>> ideal.basis("lex")
Basis('Q[x,y]{y^9-2*y^6-y^4+y^3, x-y^7+y^4+y^2}')
>>> ideal.fan().f_vector
(1, 8, 7)
"""

from ._basis import Basis
from ._core import VERSION as __version__
from ._fan import Fan
from ._ideal import Ideal
from ._polynomial import Polynomial
from ._progress import Progress
from ._results import Estimate, Step, Symmetry
from ._stand_in import use_in_sage
from ._tropical import TropicalFan
from .errors import (
    CheckpointError,
    Error,
    InexactError,
    InputError,
    InternalError,
    OrderError,
    ParseError,
    RingError,
)

__all__ = [
    "Basis",
    "CheckpointError",
    "Error",
    "Estimate",
    "Fan",
    "Ideal",
    "InexactError",
    "InputError",
    "InternalError",
    "OrderError",
    "ParseError",
    "Polynomial",
    "Progress",
    "RingError",
    "Step",
    "Symmetry",
    "TropicalFan",
    "__version__",
    "use_in_sage",
]

# Pickles and tracebacks then name the public path, which stays when a private module is renamed.
for _class in (Basis, Estimate, Fan, Ideal, Polynomial, Progress, Step, Symmetry, TropicalFan):
    _class.__module__ = __name__
