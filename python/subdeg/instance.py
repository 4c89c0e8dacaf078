"""An instance, and all that can be asked of it."""

import json
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from importlib import import_module
from itertools import count, takewhile
from typing import Any

from . import _answers
from ._arguments import as_list, flat_pairs, is_dict, whole_number
from ._calls import QUICK_SIZE, Event, call, make, new_options, run_cancellably
from ._library import NULL, FilePath, c_ints, c_string, ffi, ints, lib, text
from ._messages import warn
from ._numbering import Numbering
from ._rooms import set_rooms
from ._saved import from_saved, to_saved
from .errors import InputError
from .results import (Decoded, Evidence, Feasibility, Label, Proof, Route, Score, Timetable, Value,
                      Verified)

HEURISTICS = tuple(map(text, takewhile(bool, map(lib.subdeg_heuristic_name, count()))))

GivenTimetable = Mapping[Label, Label] | FilePath
GivenCertificate = Value | Proof | Route | Evidence | str | bytes | Mapping[str, Any] | FilePath
Pairs = Iterable[tuple[Label, Label]]


def _restore(saved: str, courses: Sequence[Label] | None,
             slots: Sequence[Label] | None) -> "Instance":
    """Pickles call this, so it keeps its module, its name and its arguments."""
    return Instance(from_saved(saved), courses, slots)


class Instance:
    """A conflict graph, with any timeslots, lists, fixed vertices and rooms.

    It never changes, so threads may share it, and it can be pickled. `len`, `in` and `for` go by
    its events. Two instances are equal if they have the same digest, labels and rooms.

    A timetable is a dict from events to slots; where one is taken, the path of a solution file does
    as well. Keywords mean what the command's options of that name do:

    - `time_limit` is in seconds, with 0 or None for no limit.
    - `work_limit` stops a search after so much work, which unlike time is the same in every run.
    - `rooms=True` makes the rooms and precedences hard constraints, and `room_count` does so with
      that many rooms that suit every event.
    - `cancel` takes a `threading.Event`. Once any thread sets it, the call raises CancelledError.
    """

    def __init__(self, handle: Any, courses: Sequence[Label] | None = None,
                 slots: Sequence[Label] | None = None, *, size: int | None = None,
                 inputs: Sequence[str] = ()) -> None:
        """Not for users: see `read` and the `from_` functions.

        `size` is roughly that of H_G, if known. `inputs` are files that no output may replace.
        """
        self._handle, self._size, self._inputs = handle, size, inputs
        self._numbering = Numbering(handle, courses, slots, size is not None and size < QUICK_SIZE)

    def __reduce__(self) -> tuple[object, ...]:
        numbering = self._numbering
        return _restore, (to_saved(self._handle), numbering.own_courses, numbering.own_slots)

    def __repr__(self) -> str:
        return (f"<Instance {self.name!r}: {len(self)} events, {self.conflicts} conflicts, "
                f"{self.timeslots} timeslots>")

    def __len__(self) -> int:
        return int(lib.subdeg_instance_events(self._handle))

    def __bool__(self) -> bool:
        """Even one without events is true, so that `if instance:` tells it from None."""
        return True

    def __iter__(self) -> Iterator[Label]:
        return iter(self._numbering.events.labels)

    def __contains__(self, event: object) -> bool:
        return event in self._numbering.events

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Instance):
            return NotImplemented
        return self is other or (self.digest == other.digest and self.courses == other.courses
                                 and self.slots == other.slots and self._rooms() == other._rooms())

    def __hash__(self) -> int:
        return hash(self.digest)

    # What it holds

    @property
    def name(self) -> str:
        """As certificates and figures show it."""
        return self._numbering.description.name

    @property
    def digest(self) -> str:
        """What ties a certificate to this instance."""
        return self._numbering.description.digest

    @property
    def reading(self) -> str:
        """How the table in its file was read, in one line."""
        return self._numbering.description.reading

    @property
    def events(self) -> list[Label]:
        """The vertices of the conflict graph."""
        return list(self._numbering.events.labels)

    @property
    def courses(self) -> list[Label]:
        """The same as the events, unless some course has several lectures."""
        return list(self._numbering.courses.labels)

    @property
    def conflicts(self) -> int:
        """The number of edges of the conflict graph."""
        return self._numbering.description.conflicts

    @property
    def timeslots(self) -> int:
        """Their number; 0 for a plain graph."""
        return int(lib.subdeg_instance_timeslots(self._handle))

    @property
    def slots(self) -> list[Label]:
        """As timetables have them: by name, or else by number as the file counts."""
        return list(self._numbering.slots.labels)

    @property
    def fixed(self) -> list[Label]:
        """F: the chosen vertices, the events that have one available slot, and the slots."""
        return self._numbering.vertices.decode(self._numbering.description.fixed)

    def neighbours(self, event: Label) -> list[Label]:
        """In H_G: the events that it conflicts with, and then the slots that it cannot take."""
        numbering = self._numbering
        return numbering.vertices.decode(self._neighbour_numbers(numbering.events.number(event)))

    neighbors = neighbours

    def edges(self) -> list[tuple[Label, Label]]:
        """Of the conflict graph, as for `networkx.Graph`."""
        labels = self._numbering.events.labels
        return [(label, labels[other]) for event, label in enumerate(labels)
                for other in self._neighbour_numbers(event) if event < other < len(labels)]

    def to_networkx(self) -> Any:
        """The conflict graph as a `networkx.Graph`, without the slots, lists and rooms."""
        graph = import_module("networkx").Graph(name=self.name)
        graph.add_nodes_from((event, {}) for event in self)
        graph.add_edges_from(self.edges())
        return graph

    def with_rooms(self, seats: Sequence[int] | Mapping[Label, int] | int,
                   students: Mapping[Label, int] | None = None, *,
                   features: Sequence[Iterable[Label]] | Mapping[Label, Iterable[Label]] = (),
                   needs: Mapping[Label, Iterable[Label]] | None = None,
                   before: Pairs = ()) -> "Instance":
        """A copy with these rooms, which count in calls with `rooms=True`.

        `seats` and `features` have an entry for each room, in a list or in a dict by room; a number
        alone makes so many rooms of no seats. `students` and `needs` go by course. `before` holds
        pairs (earlier, later) of courses of one lecture.
        """
        numbering, handle = self._numbering, from_saved(to_saved(self._handle))
        set_rooms(handle, numbering.courses, seats, students, features, needs, before)
        return Instance(handle, numbering.own_courses, numbering.own_slots, inputs=self._inputs)

    def save(self, path: FilePath) -> None:
        """Writes it as JSON that the command reads, so that `subdeg verify` takes its certificates.

        There, and after `read`, a label is its `str`.
        """
        self._do(lib.subdeg_save, self._output(path))

    # Subdegeneracy

    def solve(self, solver: str = "linear", *, encoding: str | None = None,
              cardinality: str | None = None, cold: bool = False, time_limit: float | None = 60,
              memory_limit: str | None = None, cancel: Event | None = None) -> Value:
        """The subdegeneracy, with a checked ordering and witness, in linear time.

        The solver "sat", "ilp" or "subsets" then proves it independently, or raises LimitError.
        `cold` gives sat and ilp complete formulas, and no solution to begin from.
        """
        has_options = (encoding, cardinality, memory_limit, cancel) != (None, None, None, None)
        if solver == "linear" and not has_options:
            found = self._ask_in_linear_time("subdeg_solution", lib.subdeg_solve_with)
        else:
            found = self._ask(
                "subdeg_solution", lib.subdeg_solve_with, solver=solver, encoding=encoding,
                cardinality=cardinality, cold=bool(cold), time_limit=time_limit or 0,
                memory_limit=memory_limit, cancel=cancel)
        return _answers.value_of(found, solver, self._numbering)

    def score(self, ordering: Iterable[Label]) -> Score:
        """Rates an ordering of your own. It may leave out the slots and the rest of F.

        Its value is the most neighbours that any free vertex has before it.

        >>> import subdeg
        >>> path = subdeg.from_edges([("a", "b"), ("b", "c")])
        >>> path.score(["a", "c", "b"]).gap
        1
        """
        if is_dict(ordering) and any(value is not None for value in dict(ordering).values()):
            raise InputError("expected a list of vertices in order, found a dict; if it gives each "
                             "vertex its position, pass sorted(positions, key=positions.get)")
        given = c_ints(self._numbering.vertices.encode_list(ordering, "vertices in order"))
        found = self._ask_in_linear_time("subdeg_score", lib.subdeg_score_ordering, given,
                                         len(given))
        return _answers.score_of(found, self._numbering)

    def heuristic(self, name: str = "elimination", *, prefix: bool = False, seed: int = 1,
                  cancel: Event | None = None) -> Score:
        """Scores one of HEURISTICS. With `prefix`, F goes after the longest independent prefix."""
        found = self._ask("subdeg_score", lib.subdeg_run_heuristic, c_string(name), bool(prefix),
                          seed=seed, cancel=cancel)
        return _answers.score_of(found, self._numbering)

    def feasible(self, before: Pairs = (), *, time_limit: float | None = 60,
                 memory_limit: str | None = None, cancel: Event | None = None) -> Feasibility:
        """Has some ordering in S' the first vertex of each pair before the second?"""
        found = self._ask("subdeg_feasibility", lib.subdeg_feasible, *self._precedences(before),
                          time_limit=time_limit or 0, memory_limit=memory_limit, cancel=cancel)
        return _answers.feasibility_of(found, self._numbering)

    def export(self, path: FilePath, to: str | None = None, *, bound: int | None = None,
               encoding: str | None = None, cardinality: str | None = None, plain: bool = False,
               before: Pairs = (), room_count: int | None = None, memory_limit: str | None = None,
               cancel: Event | None = None) -> None:
        """Writes "subdeg <= bound" for another solver, or H_G for another tool.

        `to` is cnf, 2sat, lp, mps, opb, opb24, col or dot; by default the extension of `path`.
        """
        self._do(lib.subdeg_export, self._output(path), *self._precedences(before), to=to,
                 bound=bound, encoding=encoding, cardinality=cardinality, plain=bool(plain),
                 room_count=room_count, memory_limit=memory_limit, cancel=cancel)

    def decode(self, model: FilePath, answer: FilePath, *, memory_limit: str | None = None,
               cancel: Event | None = None) -> Decoded:
        """Checks what a solver answered to an exported model. A false answer raises CheckError."""
        found = self._ask("subdeg_decoded", lib.subdeg_decode, c_string(model), c_string(answer),
                          memory_limit=memory_limit, cancel=cancel)
        return _answers.decoded_of(found, self._numbering)

    # Connectedness

    def connectivity(self, moves: str = "kempe", rooms: bool = False,
                     time_limit: float | None = 60, **keywords: Any) -> Proof:
        """Do the moves, "kempe", "single" or "swap", connect all timetables?

        At a limit the verdict is "unknown", which is no error. Fixed vertices never move. The
        further keywords are those of `connectivity_by_moves`.
        """
        if not isinstance(moves, str) or moves == "all" or "," in moves:
            raise InputError("connectivity takes one kind of moves; see connectivity_by_moves")
        (proof,) = self.connectivity_by_moves([moves], rooms, time_limit, **keywords).values()
        return proof

    def connectivity_by_moves(self, moves: Iterable[str] = ("single", "swap", "kempe"),
                              rooms: bool = False, time_limit: float | None = 60, *,
                              room_count: int | None = None, samples: int | None = None,
                              solutions: Iterable[GivenTimetable] = (),
                              proof_time: float | None = None, seed: int = 1,
                              max_states: int | None = None, figure: bool = True,
                              work_limit: int | None = None,
                              cancel: Event | None = None) -> dict[str, Proof]:
        """A verdict for each kind of moves, where one proof may serve several.

        The limits hold for each. An unknown one gets evidence: `samples` timetables and your own
        `solutions`, joined by moves in the time that `proof_time` leaves.
        """
        if is_dict(solutions):
            raise InputError("solutions is a dict; expected a list of timetables")
        given = [self._timetable(solution, rooms=bool(rooms), room_count=room_count)
                 for solution in as_list(solutions, "timetables")]
        slots = c_ints(slot for timetable in given for slot in timetable)
        first = self._ask(
            "subdeg_finding", lib.subdeg_decide_sized, slots, len(slots), len(given), moves=moves,
            rooms=bool(rooms), room_count=room_count, samples=samples, time_limit=time_limit or 0,
            proof_time=proof_time, seed=seed, max_states=max_states, figure=bool(figure),
            work_limit=work_limit, cancel=cancel)
        return {proof.neighbourhood: proof for proof in _answers.proofs_of(first, self._numbering)}

    def sample(self, seed: int = 1, number: int = 0, *, rooms: bool = False,
               room_count: int | None = None, time_limit: float | None = 60,
               work_limit: int | None = None, cancel: Event | None = None) -> Timetable:
        """A checked timetable from local search, so not a uniform one; or LimitError.

        Those of one seed, whatever their `number`, agree on the fixed vertices.
        """
        slots = ffi.new("int[]", len(self))
        options = new_options(dict(seed=seed, rooms=bool(rooms), room_count=room_count,
                                   time_limit=time_limit or 0, work_limit=work_limit))
        run_cancellably(options, call, lib.subdeg_sample_sized, self._handle,
                        whole_number(number, "number"), options, slots, len(slots), NULL, 0,
                        cancel=cancel)
        return self._numbering.decode_timetable(slots)

    def reconfigure(self, start: GivenTimetable, target: GivenTimetable, moves: str = "kempe", *,
                    rooms: bool = False, room_count: int | None = None,
                    time_limit: float | None = 60, seed: int = 1, max_moves: int | None = None,
                    max_states: int | None = None, work_limit: int | None = None,
                    cancel: Event | None = None) -> Route:
        """Moves from one timetable to the other, up to the order of each course's lectures.

        Raises LimitError if it finds neither those nor a proof that there are none.
        """
        first = self._timetable(start, rooms=bool(rooms), room_count=room_count)
        last = self._timetable(target, rooms=bool(rooms), room_count=room_count)
        found = self._ask(
            "subdeg_route", lib.subdeg_reconfigure_sized, first, len(first), last, len(last),
            moves=moves, rooms=bool(rooms), room_count=room_count, time_limit=time_limit or 0,
            seed=seed, max_moves=max_moves, max_states=max_states, work_limit=work_limit,
            cancel=cancel)
        return _answers.route_of(found, self._numbering)

    def read_timetable(self, path: FilePath, *, solution_format: str | None = None,
                       rooms: bool = False, room_count: int | None = None) -> Timetable:
        """Reads and checks a solution file."""
        slots = self._timetable(path, solution_format=solution_format, rooms=bool(rooms),
                                room_count=room_count)
        return self._numbering.decode_timetable(slots)

    def write_timetable(self, timetable: GivenTimetable, path: FilePath, *, rooms: bool = False,
                        room_count: int | None = None) -> None:
        """Checks it, and writes it in the usual solution format of the instance, rooms included."""
        slots = self._timetable(timetable, rooms=bool(rooms), room_count=room_count)
        self._do(lib.subdeg_write_timetable_sized, slots, len(slots), self._output(path),
                 rooms=bool(rooms), room_count=room_count)

    def verify(self, certificate: GivenCertificate, *, rooms: bool = False,
               room_count: int | None = None, time_limit: float | None = 60,
               cancel: Event | None = None) -> Verified:
        """Checks any certificate: a result that has one, its JSON text, that text parsed, or the
        path of its file.

        Raises CheckError if it is not valid, and warns if it proves less than it says.
        """
        function, source = _verifying_call(certificate)
        verified = _answers.verified_of(self._ask(
            "subdeg_verified", function, source, rooms=bool(rooms), room_count=room_count,
            time_limit=time_limit or 0, cancel=cancel))
        if verified.note:
            warn(verified.note)
        return verified

    # Calling the library

    def _ask(self, kind: str, function: Any, *arguments: object, cancel: Event | None = None,
             **keywords: object) -> Any:
        """Calls `function(instance, *arguments, options)` for its result of the C type `kind`."""
        options = new_options(keywords)
        return run_cancellably(options, make, kind, lib.subdeg_result_free, function, self._handle,
                               *arguments, options, cancel=cancel)

    def _ask_in_linear_time(self, kind: str, function: Any, *arguments: object) -> Any:
        """The same without options. For a small instance it saves the thread."""
        if self._size is None:
            self._size = self.conflicts + len(self) * (1 + self.timeslots)
        if self._size >= QUICK_SIZE:
            return self._ask(kind, function, *arguments)
        return make(kind, lib.subdeg_result_free, function, self._handle, *arguments, NULL)

    def _do(self, function: Any, *arguments: object, cancel: Event | None = None,
            **keywords: object) -> None:
        """As `_ask`, for a call without a result."""
        options = new_options(keywords)
        run_cancellably(options, call, function, self._handle, *arguments, options, cancel=cancel)

    def _rooms(self) -> object:
        """With the precedences, they are the one part that the digest does not cover."""
        return json.loads(to_saved(self._handle))["rooms"]

    def _output(self, path: FilePath) -> bytes:
        encoded = c_string(path)
        if os.path.realpath(path) in self._inputs:
            raise InputError(f"{os.fspath(path)}: this is an input; choose another output file")
        return encoded

    def _neighbour_numbers(self, event: int) -> list[int]:
        found = ffi.new("int[]", lib.subdeg_neighbours(self._handle, event, NULL, 0))
        return ints(found, lib.subdeg_neighbours(self._handle, event, found, len(found)))

    def _precedences(self, before: Pairs) -> tuple[Any, int]:
        """The C array of the pairs, and their number."""
        ends = c_ints(self._numbering.vertices.encode(flat_pairs(before, "precedence")))
        return ends, len(ends) // 2

    def _timetable(self, given: GivenTimetable, **keywords: object) -> Any:
        """The C array with the slot of each event. The keywords are for reading a file."""
        if not isinstance(given, (str, os.PathLike)):
            return self._numbering.encode_timetable(given)
        slots, options = ffi.new("int[]", len(self)), new_options(keywords)
        run_cancellably(options, call, lib.subdeg_read_timetable_sized, self._handle,
                        c_string(given), options, slots, len(slots))
        return slots


def _verifying_call(certificate: GivenCertificate) -> tuple[Any, bytes]:
    """The function that checks it, and its argument: JSON text, or a path."""
    if isinstance(certificate, (Value, Proof, Route, Evidence)):
        certificate = certificate.certificate
    elif isinstance(certificate, Mapping):
        certificate = json.dumps(dict(certificate))
    elif isinstance(certificate, bytes):
        certificate = certificate.decode("utf-8", "replace")
    if not isinstance(certificate, (str, os.PathLike)):
        raise InputError("expected a result that has a certificate, its JSON text or the path of "
                         f"its file, found {type(certificate).__name__}")
    if isinstance(certificate, str) and certificate.lstrip("\ufeff \t\r\n")[:1] in "{[":
        if "\0" in certificate:
            raise InputError("not valid JSON: it holds a zero byte")
        return lib.subdeg_verify_with, certificate.lstrip("\ufeff").encode()
    return lib.subdeg_verify_file, c_string(certificate)
