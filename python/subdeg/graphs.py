"""Instances from the graphs of NetworkX and igraph. Neither library is imported."""

from collections.abc import Iterable
from itertools import chain
from typing import Any

from ._builder import Builder, SlotLists, Timeslots
from ._labels import Labels, distinct, in_file_order
from .edge_lists import from_edges
from .enrolments import from_enrolments
from .errors import InputError
from .instance import Instance
from .results import Label

# The last two were released in this module, and a pickle of either names it.
__all__ = ["from_networkx", "from_igraph", "from_edges", "from_enrolments"]

# More rows take fewer calls, but their labels leave the cache before they are numbered.
_ROWS_AT_ONCE = 128


def from_networkx(graph: Any, timeslots: Timeslots = None, fixed: Iterable[Label] = (),
                  lists: SlotLists = None, *, unavailable: SlotLists = None,
                  name: str | None = None) -> Instance:
    """Takes a conflict graph with any hashable labels. Directions and weights do not count.

    `timeslots` is their number, and then they count from 0; or a list of their labels. `fixed`
    lists the vertices of F; with timeslots, a dict {vertex: slot} keeps each in its slot. `lists`
    gives some vertices the only slots that they may take, and `unavailable` those that they may
    not. Loops are dropped with a warning.

    >>> import networkx
    >>> from_networkx(networkx.petersen_graph(), timeslots=4).connectivity().verdict
    'connected'
    """
    if not hasattr(type(graph), "adjacency"):
        raise InputError(f"expected a NetworkX graph, found {type(graph).__name__}; see also "
                         "from_igraph, from_edges and from_matrix")
    adjacency = dict(graph.adjacency())
    vertices = in_file_order(list(adjacency))
    builder = Builder(Labels("vertex", vertices), timeslots, name or str(graph.name or "graph"))
    rows = list(map(adjacency.__getitem__, vertices))
    if set(map(type, rows)) != {dict}:  # the `len` of a view's row need not be what it yields
        rows = [list(iter(row)) for row in rows]
    neighbours = builder.numbers(list(chain.from_iterable(rows[:_ROWS_AT_ONCE])))
    for start in range(_ROWS_AT_ONCE, len(rows), _ROWS_AT_ONCE):
        some = rows[start:start + _ROWS_AT_ONCE]
        neighbours += builder.numbers(list(chain.from_iterable(some)))
    builder.add_adjacency(list(map(len, rows)), neighbours)
    return builder.finish(fixed, lists, unavailable)


def from_igraph(graph: Any, timeslots: Timeslots = None, fixed: Iterable[Label] = (),
                lists: SlotLists = None, *, unavailable: SlotLists = None,
                name: str = "graph") -> Instance:
    """As `from_networkx`. A vertex's label is its attribute "name", or else its index."""
    if not hasattr(graph, "get_edgelist"):
        raise InputError(f"expected an igraph graph, found {type(graph).__name__}")
    ends = list(chain.from_iterable(graph.get_edgelist()))
    vertices = list(range(graph.vcount()))
    if "name" in graph.vertex_attributes():
        names = graph.vs["name"]
        vertices, ends = in_file_order(distinct(names)), [names[end] for end in ends]
        if len(vertices) < len(names):
            raise InputError('two vertices have the same "name"')
    builder = Builder(Labels("vertex", vertices), timeslots, name)
    builder.add_edges(builder.numbers(ends))
    return builder.finish(fixed, lists, unavailable)
