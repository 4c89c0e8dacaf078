"""Instances from adjacency matrices of numpy, scipy and pandas."""

from array import array
from collections.abc import Iterable
from importlib import import_module
from typing import Any

from ._arguments import as_list, is_dict, is_frame, is_graph
from ._builder import Builder, SlotLists, Timeslots
from ._labels import Labels, distinct
from .errors import InputError
from .instance import Instance
from .results import Label


def from_matrix(matrix: Any, timeslots: Timeslots = None, fixed: Iterable[Label] = (),
                lists: SlotLists = None, *, labels: Iterable[Label] | None = None,
                unavailable: SlotLists = None, name: str = "graph") -> Instance:
    """As `from_networkx`, for a square numpy array, scipy sparse matrix or DataFrame.

    An entry other than 0 on either side of the diagonal is a conflict. The vertices are `labels`,
    or else the titles of a DataFrame, or else count from 0.

    >>> from_matrix([[0, 1, 0], [1, 0, 2], [0, 2, 0]], labels=["a", "b", "c"]).edges()
    [('a', 'b'), ('b', 'c')]
    """
    numpy = import_module("numpy")
    titles = None
    if is_frame(matrix):
        titles, matrix = list(matrix.columns), _rows_in_order_of_columns(matrix)
    size, rows, columns = (_sparse_entries(matrix) if hasattr(matrix, "tocoo") else
                           _dense_entries(matrix, numpy))
    vertices = titles or list(range(size)) if labels is None else as_list(labels, "labels")
    if not len(vertices) == len(distinct(vertices)) == size:
        raise InputError(f"expected {size} different labels, one for each row")
    builder = Builder(Labels("vertex", vertices), timeslots, name)
    builder.add_edges(array("i", numpy.column_stack([rows, columns]).astype(numpy.intc).tobytes()))
    return builder.finish(fixed, lists, unavailable)


def _check_square(shape: tuple[int, ...]) -> None:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InputError(f"expected a square matrix, found the shape {shape}; see also from_edges "
                         "and from_enrolments")


def _rows_in_order_of_columns(frame: Any) -> Any:
    """The values, with each row in the place of the column that has its label."""
    _check_square(frame.shape)
    values = frame.to_numpy(dtype=object if frame.isna().any(axis=None) else None)
    # After read_csv, the rows are numbers where the titles are text.
    for rows, titles in ((list(frame.index), list(frame.columns)),
                         (list(map(str, frame.index)), list(map(str, frame.columns)))):
        place_of = {label: place for place, label in enumerate(rows)}
        if len(place_of) == len(rows) and place_of.keys() == set(titles):
            return values[[place_of[title] for title in titles]]
    if list(frame.index) == list(range(len(frame))):  # the rows have no labels of their own
        return values
    raise InputError("the rows and the columns of the matrix have different labels; for students "
                     "and their courses, see from_enrolments with input_format='marks'")


def _refuse_nan(values: Any) -> None:
    if (values != values).any():
        raise InputError("the matrix has empty entries; write 0 where there is no conflict")


def _sparse_entries(matrix: Any) -> tuple[int, Any, Any]:
    """The size, and the row and the column of each entry but 0. Zeros may be stored."""
    _check_square(matrix.shape)
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    _refuse_nan(entries.data)
    return matrix.shape[0], entries.row[entries.data != 0], entries.col[entries.data != 0]


def _dense_entries(matrix: Any, numpy: Any) -> tuple[int, Any, Any]:
    """The size, and the row and the column of each entry but 0."""
    if is_graph(matrix) or is_dict(matrix) or numpy.ma.is_masked(matrix):
        raise InputError(f"expected a square matrix of numbers, found {type(matrix).__name__}")
    try:
        values = numpy.asarray(matrix if hasattr(matrix, "shape") else
                               [list(row) for row in matrix], dtype=getattr(matrix, "dtype", float))
        if values.dtype.kind not in "biuf":
            values = values.astype(float)
    except (TypeError, ValueError) as error:
        raise InputError(f"expected a square matrix of numbers: {error}") from None
    _check_square(values.shape)
    _refuse_nan(values)
    rows, columns = numpy.nonzero(values)
    return len(values), rows, columns
