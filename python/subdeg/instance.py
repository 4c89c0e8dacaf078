"""An instance, and all that can be asked of it."""

import json
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import count, takewhile
from typing import Any, NamedTuple

from ._labels import Labels, flat_pairs, not_text
from ._library import (NULL, FilePath, c_ints, c_string, call, ffi, ints, lib, make, new_options,
                       optional_text, patiently, text, texts, warn)
from .errors import InputError
from .results import (Advice, Decoded, Evidence, Feasibility, Label, Move, Proof, Route, Score,
                      Timetable, Value, Verdict, Verified)

HEURISTICS = tuple(map(text, takewhile(bool, map(lib.subdeg_heuristic_name, count()))))

# Below this many vertices and edges, a call of linear time is over before Ctrl-C could matter.
QUICK_SIZE = 200_000

_VERDICTS: tuple[Verdict, ...] = ("unknown", "connected", "disconnected", "infeasible")

GivenTimetable = Mapping[Label, Label] | FilePath
Pairs = Iterable[tuple[Label, Label]]


class _Facts(NamedTuple):
    name: str
    digest: str
    reading: str
    conflicts: int
    vertex_names: list[str]
    course_names: list[str]
    slot_names: list[str]
    first_slot: int
    lectures: list[int]
    fixed: list[int]


def _or_none(number: int) -> int | None:
    return None if number < 0 else number


def _listed(numbers: Any) -> list[int]:
    return ints(numbers.at, numbers.count)


def _restore(saved: str, courses: Sequence[Label] | None,
             slots: Sequence[Label] | None) -> "Instance":
    """Pickles call this, so it keeps its name and its arguments."""
    handle = patiently(NULL, make, "subdeg_instance", lib.subdeg_instance_free,
                       lib.subdeg_from_text, saved.encode())
    return Instance(handle, courses, slots)


class Instance:
    """A conflict graph, with any timeslots, lists, fixed vertices and rooms.

    It never changes, so threads may share it, and it can be pickled. A timetable is a dict from
    events to slots; where one is taken, the path of a solution file does as well.

    Keywords mean what the command's options of that name do. `time_limit` is in seconds, with 0 or
    None for no limit. `rooms=True` makes the rooms and precedences hard constraints, and
    `room_count` does so with that many rooms that suit every event.
    """

    def __init__(self, handle: Any, courses: Sequence[Label] | None = None,
                 slots: Sequence[Label] | None = None, *, size: int | None = None,
                 inputs: Sequence[str] = ()) -> None:
        """Not for users: see `read` and the `from_` functions."""
        self._handle, self._own_courses, self._own_slots = handle, courses, slots
        self._size, self._inputs = size, inputs

    def __reduce__(self) -> tuple[object, ...]:
        return _restore, (self._saved(), self._own_courses, self._own_slots)

    def __repr__(self) -> str:
        return (f"<Instance {self.name!r}: {len(self.events)} events, {self.conflicts} conflicts, "
                f"{self.timeslots} timeslots>")

    # What it holds

    @property
    def name(self) -> str:
        return self._facts.name

    @property
    def digest(self) -> str:
        """What ties a certificate to this instance."""
        return self._facts.digest

    @property
    def reading(self) -> str:
        """How a table was read, in one line."""
        return self._facts.reading

    @property
    def events(self) -> list[Label]:
        """The vertices of the conflict graph."""
        return list(self._events.labels)

    @property
    def courses(self) -> list[Label]:
        return list(self._courses.labels)

    @property
    def conflicts(self) -> int:
        return self._facts.conflicts

    @property
    def timeslots(self) -> int:
        """0 for a plain graph."""
        return int(lib.subdeg_instance_timeslots(self._handle))

    @property
    def slots(self) -> list[Label]:
        """As timetables have them: by name, or else by number as the file counts."""
        return list(self._slots.labels)

    @property
    def fixed(self) -> list[Label]:
        """F: the chosen vertices, the events that have one available slot, and the slots."""
        return self._vertices.decode(self._facts.fixed)

    def neighbours(self, event: Label) -> list[Label]:
        """In H_G: the events that it conflicts with, and then the slots that it cannot take."""
        return self._vertices.decode(self._neighbours(self._events.number(event)))

    def edges(self) -> list[tuple[Label, Label]]:
        """Of the conflict graph, as for `networkx.Graph`."""
        labels = self._events.labels
        return [(label, labels[other]) for event, label in enumerate(labels)
                for other in self._neighbours(event) if event < other < len(labels)]

    def with_rooms(self, seats: Sequence[int] | int, students: Mapping[Label, int] | None = None, *,
                   features: Sequence[Iterable[Label]] = (),
                   needs: Mapping[Label, Iterable[Label]] | None = None,
                   before: Pairs = ()) -> "Instance":
        """A copy with these rooms, which count in calls with `rooms=True`.

        `seats` and `features` have an entry for each room; a number alone makes so many rooms of
        no seats. `students` and `needs` go by course. `before` holds pairs (earlier, later) of
        courses of one lecture.
        """
        sizes = [0] * seats if isinstance(seats, int) else list(seats)
        offers = [set(not_text(offer, "features")) for offer in features] or [set()] * len(sizes)
        if len(offers) != len(sizes):
            raise InputError(f"features has {len(offers)} entries for {len(sizes)} rooms")
        attending = [0] * len(self._courses.labels)
        demands: list[set[Label]] = [set()] * len(attending)
        for course, number in dict({} if students is None else students).items():
            attending[self._courses.number(course)] = number
        for course, demand in dict({} if needs is None else needs).items():
            demands[self._courses.number(course)] = set(not_text(demand, "features"))
        kinds = sorted(set().union(*demands), key=repr)
        pairs = self._courses.encode(flat_pairs(before, "precedence"))
        arrays = [c_ints(sizes), c_ints(attending),
                  *(ffi.new("unsigned char[]", [kind in row for row in rows for kind in kinds])
                    for rows in (offers, demands)), c_ints(pairs)]
        copy = _restore(self._saved(), self._own_courses, self._own_slots)
        call(lib.subdeg_instance_set_rooms, copy._handle,
             ffi.new("subdeg_rooms *", (len(sizes), len(kinds), *arrays, len(pairs) // 2)))
        copy._inputs = self._inputs
        return copy

    def save(self, path: FilePath) -> None:
        """Writes it as JSON that the command reads, so that `subdeg verify` takes its certificates.

        There, and after `read`, a label is its `str`.
        """
        self._do(lib.subdeg_save, self._output(path), keywords={})

    # Subdegeneracy

    def solve(self, solver: str = "linear", *, encoding: str | None = None,
              cardinality: str | None = None, cold: bool = False, time_limit: float | None = 60,
              memory_limit: str | None = None) -> Value:
        """The subdegeneracy, with a checked ordering and witness, in linear time.

        The solver "sat", "ilp" or "subsets" then proves it independently, or raises LimitError.
        `cold` gives sat and ilp complete formulas, and no solution to begin from.
        """
        if solver == "linear" and encoding is cardinality is memory_limit is None:
            found = self._ask_quickly("subdeg_solution", lib.subdeg_solve_with)
        else:
            found = self._ask("subdeg_solution", lib.subdeg_solve_with, keywords=dict(
                solver=solver, encoding=encoding, cardinality=cardinality, cold=bool(cold),
                time_limit=time_limit or 0, memory_limit=memory_limit))
        value, decode = found.value, self._vertices.decode
        return Value(value.subdegeneracy, value.degeneracy, value.elimination,
                     decode(ints(value.ordering, value.ordering_count)),
                     decode(ints(value.witness, value.witness_count)), text(value.certificate),
                     bool(found.certified), bool(found.infeasible), solver,
                     optional_text(found.encoding), bool(found.warm_start), found.seconds)

    def score(self, ordering: Iterable[Label]) -> Score:
        """Rates an ordering of your own. It may leave out the slots and the rest of F.

        Its value is the most neighbours that any free vertex has before it.

        >>> import subdeg
        >>> path = subdeg.from_edges([("a", "b"), ("b", "c")])
        >>> path.score(["a", "c", "b"]).gap
        1
        """
        given = c_ints(self._vertices.encode(ordering))
        return self._score(
            self._ask_quickly("subdeg_score", lib.subdeg_score_ordering, given, len(given)))

    def heuristic(self, name: str = "elimination", *, prefix: bool = False, seed: int = 1) -> Score:
        """Scores one of HEURISTICS. With `prefix`, F goes after the longest independent prefix."""
        return self._score(self._ask("subdeg_score", lib.subdeg_run_heuristic, c_string(name),
                                     bool(prefix), keywords=dict(seed=seed)))

    def feasible(self, before: Pairs = (), *, time_limit: float | None = 60,
                 memory_limit: str | None = None) -> Feasibility:
        """Has some ordering in S' the first vertex of each pair before the second?"""
        found = self._ask("subdeg_feasibility", lib.subdeg_feasible, *self._precedences(before),
                          keywords=dict(time_limit=time_limit or 0, memory_limit=memory_limit))
        ends = self._vertices.decode(_listed(found.conflict))
        return Feasibility(bool(found.feasible), self._vertices_or_none(found.ordering),
                           None if found.feasible else list(zip(ends[::2], ends[1::2])),
                           "sat" if found.needed_sat else "2sat", bool(found.checked))

    def export(self, path: FilePath, to: str | None = None, *, bound: int | None = None,
               encoding: str | None = None, cardinality: str | None = None, plain: bool = False,
               before: Pairs = (), room_count: int | None = None,
               memory_limit: str | None = None) -> None:
        """Writes "subdeg <= bound" for another solver, or H_G for another tool.

        `to` is cnf, 2sat, lp, mps, opb, opb24, col or dot; by default the extension of `path`.
        """
        self._do(lib.subdeg_export, self._output(path), *self._precedences(before), keywords=dict(
            to=to, bound=bound, encoding=encoding, cardinality=cardinality, plain=bool(plain),
            room_count=room_count, memory_limit=memory_limit))

    def decode(self, model: FilePath, answer: FilePath, *,
               memory_limit: str | None = None) -> Decoded:
        """Checks what a solver answered to an exported model. A false answer raises CheckError."""
        found = self._ask("subdeg_decoded", lib.subdeg_decode, c_string(model), c_string(answer),
                          keywords=dict(memory_limit=memory_limit))
        return Decoded(text(found.status), _or_none(found.lower), _or_none(found.upper),
                       _or_none(found.claimed_lower), _or_none(found.claimed_upper),
                       self._vertices_or_none(found.ordering),
                       self._vertices_or_none(found.witness), text(found.meaning).strip())

    # Connectedness

    def connectivity(self, moves: str = "kempe", rooms: bool = False,
                     time_limit: float | None = 60, **keywords: Any) -> Proof:
        """Do the moves, "kempe", "single" or "swap", connect all timetables?

        At the time limit the verdict is "unknown", which is no error. Fixed vertices never move.
        The further keywords are those of `connectivity_by_moves`.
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
                              max_states: int | None = None,
                              figure: bool = True) -> dict[str, Proof]:
        """A verdict for each kind of moves, where one proof may serve several.

        Each has the time limit. An unknown one gets evidence: `samples` timetables and your own
        `solutions`, joined by moves in the time that `proof_time` leaves.
        """
        space = dict(rooms=bool(rooms), room_count=room_count)
        given = [self._timetable(solution, space) for solution in not_text(solutions, "timetables")]
        first = self._ask(
            "subdeg_finding", lib.subdeg_decide, c_ints(slot for row in given for slot in row),
            len(given), keywords=dict(
                space, moves=moves if isinstance(moves, str) else list(moves), samples=samples,
                time_limit=time_limit or 0, proof_time=proof_time, seed=seed,
                max_states=max_states, figure=bool(figure)))
        return {proof.neighbourhood: proof for proof in self._proofs(first)}

    def sample(self, seed: int = 1, number: int = 0, *, rooms: bool = False,
               room_count: int | None = None, time_limit: float | None = 60) -> Timetable:
        """A checked timetable from local search, so not a uniform one; or LimitError.

        Those of one seed, whatever their `number`, agree on the fixed vertices.
        """
        if not 0 <= number < 2**31:
            raise InputError(f"number {number} is out of range")
        slots = ffi.new("int[]", len(self._events.labels))
        options = new_options(dict(seed=seed, rooms=bool(rooms), room_count=room_count,
                                   time_limit=time_limit or 0))
        patiently(options, call, lib.subdeg_sample_with, self._handle, number, options, slots, NULL)
        return self._shown_timetable(slots)

    def reconfigure(self, start: GivenTimetable, target: GivenTimetable, moves: str = "kempe", *,
                    rooms: bool = False, room_count: int | None = None,
                    time_limit: float | None = 60, seed: int = 1, max_moves: int | None = None,
                    max_states: int | None = None) -> Route:
        """Moves from one timetable to the other, up to the order of each course's lectures.

        Raises LimitError if it finds neither those nor a proof that there are none.
        """
        space = dict(rooms=bool(rooms), room_count=room_count)
        found = self._ask(
            "subdeg_route", lib.subdeg_reconfigure_with, self._timetable(start, space),
            self._timetable(target, space), keywords=dict(
                space, moves=moves, time_limit=time_limit or 0, seed=seed, max_moves=max_moves,
                max_states=max_states))
        path, events, slots = found.path, self._events.labels, self._slots.labels
        if not path.exists:
            return Route(None, text(found.stuck).strip(), text(path.separation))
        return Route([Move(events[move.event], slots[getattr(move, "from")], slots[move.to],
                           None if partner < 0 else events[partner])
                      for move, partner in zip(path.moves[0:path.move_count],
                                               ints(found.partners, path.move_count))],
                     None, text(path.certificate))

    def read_timetable(self, path: FilePath, *, solution_format: str | None = None,
                       rooms: bool = False, room_count: int | None = None) -> Timetable:
        """Reads and checks a solution file."""
        return self._shown_timetable(self._timetable(path, dict(
            solution_format=solution_format, rooms=bool(rooms), room_count=room_count)))

    def write_timetable(self, timetable: GivenTimetable, path: FilePath, *, rooms: bool = False,
                        room_count: int | None = None) -> None:
        """Checks it, and writes it in the usual solution format of the instance, rooms included."""
        space = dict(rooms=bool(rooms), room_count=room_count)
        self._do(lib.subdeg_write_timetable, self._timetable(timetable, space), self._output(path),
                 keywords=space)

    def verify(self, certificate: str | bytes | Mapping[str, Any] | FilePath, *,
               rooms: bool = False, room_count: int | None = None,
               time_limit: float | None = 60) -> Verified:
        """Checks any certificate: its JSON text, that text parsed, or the path of its file.

        Raises CheckError if it is not valid, and warns if it proves less than it says.
        """
        if isinstance(certificate, Mapping):
            certificate = json.dumps(dict(certificate))
        elif isinstance(certificate, bytes):
            certificate = certificate.decode("utf-8", "replace")
        if isinstance(certificate, str) and certificate.lstrip("\ufeff \t\r\n")[:1] in "{[":
            function, source = lib.subdeg_verify_with, certificate.lstrip("\ufeff").encode()
            if b"\0" in source:
                raise InputError("not valid JSON: it holds a zero byte")
        else:
            function, source = lib.subdeg_verify_file, c_string(certificate)
        found = self._ask("subdeg_verified", function, source, keywords=dict(
            rooms=bool(rooms), room_count=room_count, time_limit=time_limit or 0))
        kind, note = text(found.kind), optional_text(found.note)
        if note:
            warn(note)
        return Verified(kind, found.subdegeneracy if kind == "value" else None,
                        _VERDICTS[found.verdict] if kind == "verdict" else None,
                        found.moves if kind in ("moves", "evidence") else None,
                        found.timetables if kind == "evidence" else None,
                        found.groups if kind == "evidence" else None,
                        optional_text(found.neighbourhood), bool(found.rooms), note)

    # Calling the library

    def _ask(self, kind: str, function: Any, *arguments: object,
             keywords: Mapping[str, object]) -> Any:
        options = new_options(keywords)
        return patiently(options, make, kind, lib.subdeg_result_free, function, self._handle,
                         *arguments, options)

    def _ask_quickly(self, kind: str, function: Any, *arguments: object) -> Any:
        """For linear time and no options."""
        if self._size is None:
            self._size = self.conflicts + len(self._events.labels) * (1 + self.timeslots)
        if self._size >= QUICK_SIZE:
            return self._ask(kind, function, *arguments, keywords={})
        return make(kind, lib.subdeg_result_free, function, self._handle, *arguments, NULL)

    def _do(self, function: Any, *arguments: object, keywords: Mapping[str, object]) -> None:
        options = new_options(keywords)
        patiently(options, call, function, self._handle, *arguments, options)

    def _saved(self) -> str:
        saved = self._ask("subdeg_strings", lib.subdeg_to_text, keywords={})
        return text(saved.at)

    def _output(self, path: FilePath) -> bytes:
        if os.path.realpath(path) in self._inputs:
            raise InputError(f"{os.fspath(path)}: this is an input; choose another output file")
        return c_string(path)

    def _neighbours(self, event: int) -> list[int]:
        found = ffi.new("int[]", lib.subdeg_neighbours(self._handle, event, NULL, 0))
        return ints(found, lib.subdeg_neighbours(self._handle, event, found, len(found)))

    # Labels

    @cached_property
    def _facts(self) -> _Facts:
        arguments = "subdeg_description", lib.subdeg_result_free, lib.subdeg_describe, self._handle
        is_small = self._size is not None and self._size < QUICK_SIZE
        found = make(*arguments) if is_small else patiently(NULL, make, *arguments)
        return _Facts(text(found.name), text(found.digest), text(found.reading), found.conflicts,
                      texts(found.vertex_names), texts(found.course_names), texts(found.slot_names),
                      found.first_slot, _listed(found.lectures), _listed(found.fixed))

    @cached_property
    def _courses(self) -> Labels:
        own = self._own_courses
        return Labels("course", self._facts.course_names if own is None else own, own is None)

    @cached_property
    def _events(self) -> Labels:
        own, events = self._own_courses, lib.subdeg_instance_events(self._handle)
        if own is None:
            return Labels("event", self._facts.vertex_names[:events], are_text=True)
        if len(own) < events:
            own = [(course, lecture + 1) for course, lectures in zip(own, self._facts.lectures)
                   for lecture in range(lectures)]
        return Labels("event", own)

    @cached_property
    def _vertices(self) -> Labels:
        events = self._events
        if not self.timeslots:
            return Labels("vertex", events.labels, events.are_text)
        slots = self._facts.vertex_names[len(events.labels):]
        return Labels("vertex", [*events.labels, *slots], events.are_text)

    @cached_property
    def _slots(self) -> Labels:
        if self._own_slots is not None:
            return Labels("slot", self._own_slots)
        first, names = self._facts.first_slot, self._facts.slot_names
        return Labels("slot", names or range(first, first + self.timeslots), are_text=bool(names))

    def _vertices_or_none(self, numbers: Any) -> list[Label] | None:
        return self._vertices.decode(_listed(numbers)) if numbers.at else None

    def _precedences(self, before: Pairs) -> tuple[Any, int]:
        ends = self._vertices.encode(flat_pairs(before, "precedence"))
        return c_ints(ends), len(ends) // 2

    def _timetable(self, given: GivenTimetable, keywords: Mapping[str, object]) -> Any:
        events = self._events
        slots = c_ints([-1] * len(events.labels))
        if isinstance(given, (str, os.PathLike)):
            options = new_options(keywords)
            patiently(options, call, lib.subdeg_read_timetable, self._handle, c_string(given),
                      options, slots)
            return slots
        if not hasattr(given, "items"):
            raise InputError("a timetable is a dict from events to slots, or the path of a file")
        if not self.timeslots:
            raise InputError("the instance has no timeslots")
        for event, slot in given.items():
            slots[events.number(event)] = self._slots.number(slot)
        for event, slot in zip(events.labels, slots):
            if slot < 0:
                raise InputError(f"the timetable gives {event!r} no slot")
        return slots

    def _shown_timetable(self, slots: Any) -> Timetable:
        events = self._events.labels
        return dict(zip(events, self._slots.decode(ints(slots, len(events)))))

    def _score(self, found: Any) -> Score:
        decode = self._vertices.decode
        return Score(_or_none(found.value), _or_none(found.gap), found.subdegeneracy,
                     found.with_prefix, optional_text(found.violation),
                     decode(_listed(found.critical)), decode(_listed(found.ordering)))

    def _proofs(self, found: Any) -> Iterator[Proof]:
        """The caller keeps the first finding alive."""
        while found:
            proof, lifts = found.proof, _listed(found.lifts)
            verdict = _VERDICTS[proof.verdict]
            advice = Advice(found.extra_timeslots or None, found.extra_rooms or None, list(zip(
                self._courses.decode(lifts[::2]), self._slots.decode(lifts[1::2]))))
            evidence = None if not found.evidence else Evidence(
                found.sampled, found.groups, [group + 1 for group in _listed(found.given_groups)],
                text(found.evidence))
            yield Proof(
                verdict, text(proof.argument), text(found.neighbourhood), bool(found.rooms),
                text(found.reason).strip(),
                [self._shown_timetable(slots) for slots in (proof.timetable, proof.other_timetable)
                 if slots],
                self._events.decode(_listed(found.separating)), optional_text(found.stuck),
                self._courses.decode(_listed(found.remaining)),
                advice if verdict in ("unknown", "disconnected") else None, evidence,
                text(proof.certificate), optional_text(found.figure))
            found = found.next
