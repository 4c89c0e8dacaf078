"""Subdegeneracy and Kempe connectedness of timetables and graph colourings.

>>> import subdeg
>>> square = subdeg.from_edges([(1, 2), (2, 3), (3, 4), (4, 1)], timeslots=3)
>>> square.solve().subdegeneracy
2
>>> square.connectivity().verdict
'connected'

Everything is computed and checked by libsubdeg. Start at `read`, `from_networkx` or
`from_enrolments`, which give an `Instance`.
"""

from ._library import library_version
from .edge_lists import from_edges
from .enrolments import from_enrolments
from .errors import (CancelledError, CheckError, Error, InputError, LimitError, ReadWarning,
                     SolverError)
from .files import inspect, read, read_all
from .graphs import from_igraph, from_networkx
from .instance import HEURISTICS, Instance
from .matrices import from_matrix
from .results import (Advice, Decoded, Evidence, Feasibility, Move, Proof, Reading, Route, Score,
                      Value, Verified)

__version__ = library_version()
__all__ = [
    "read", "read_all", "inspect", "from_networkx", "from_igraph", "from_edges", "from_enrolments",
    "from_matrix", "Instance", "HEURISTICS",
    "Value", "Score", "Feasibility", "Decoded", "Proof", "Advice", "Evidence", "Route", "Move",
    "Verified", "Reading",
    "Error", "InputError", "CheckError", "LimitError", "CancelledError", "SolverError",
    "ReadWarning",
]
