"""What the argument `fixed` means: the set F, or with timeslots also a precolouring."""

from typing import Any, NamedTuple

from ._arguments import (as_dict, is_dict, is_graph, is_indexed_by, is_series,
                         stands_for_its_keys)
from ._labels import Labels, is_mask_by_key


class Fixed(NamedTuple):
    """Only one of the two has entries."""

    vertices: list[int]
    slot_of: dict[int, int]  # by vertex


_NOTHING = Fixed([], {})


def _maps_vertices(series: Any, vertices: Labels) -> bool:
    """Its index holds vertices and its values do not, so it can only be meant as a dict."""
    return is_indexed_by(series, vertices) and not all(value in vertices for value in series)


def parse_fixed(fixed: Any, vertices: Labels, slots: Labels) -> Fixed:
    """Takes a list of vertices, a subgraph, a dict of truth values, or a dict of slots."""
    if isinstance(fixed, tuple) and not fixed:
        return _NOTHING
    if is_graph(fixed) and hasattr(fixed, "nodes"):
        fixed = list(fixed.nodes)
    if is_series(fixed) and _maps_vertices(fixed, vertices):
        fixed = as_dict(fixed, "fixed", "vertices to slots")
    if not is_dict(fixed) or stands_for_its_keys(fixed) or is_mask_by_key(fixed):
        return Fixed(vertices.encode_subset(fixed, "fixed vertices"), {})
    if not slots:  # the subdegeneracy depends on which vertices are coloured, not on how
        return Fixed(vertices.encode(list(fixed)), {})
    return Fixed([], {vertices.number(label): slots.number(slot) for label, slot in fixed.items()})
