"""What the calls return: plain data in the user's labels, which can be pickled.

A certificate is JSON text. `Instance.verify` checks it, and so does `subdeg verify` once it is
written to a file.

Pickles name these classes, so they stay in this module. A field that is added needs a default,
which is what an older pickle then has: `work` is None there.
"""

from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

Label = Any  # any hashable object
Timetable = dict[Label, Label]  # the slot of each event
Verdict = Literal["unknown", "connected", "disconnected", "infeasible"]


@dataclass
class Value:
    """The subdegeneracy, between an ordering that reaches it and a witness that rules out less."""

    subdegeneracy: int
    degeneracy: int
    elimination: int  # VertexElimination alone: the paper's lambda
    ordering: list[Label] = field(repr=False)  # of H_G, where a slot is a string like "slot@0"
    witness: list[Label] = field(repr=False)
    certificate: str = field(repr=False)
    certified: bool  # more timeslots than the subdegeneracy, and a timetable exists
    infeasible: bool  # certainly no timetable exists; False leaves that open
    solver: str
    encoding: str | None = field(repr=False)  # that sat or ilp used
    warm_start: bool = field(repr=False)
    seconds: float = field(repr=False, compare=False)  # that the solver took


@dataclass
class Score:
    """How good an ordering is. Outside S' it has a `violation`, and no `value` or `gap`."""

    value: int | None
    gap: int | None
    subdegeneracy: int
    with_prefix: int  # its value with F right after the longest independent prefix
    violation: str | None
    critical: list[Label] = field(repr=False)  # the free vertices that set the value
    ordering: list[Label] = field(repr=False)  # with the vertices of F that it left out

    @property
    def in_s_prime(self) -> bool:
        return self.violation is None


@dataclass
class Feasibility:
    """An `ordering` in S' that has the precedences, or a `conflict` among them. True if one has."""

    feasible: bool
    ordering: list[Label] | None = field(repr=False)
    conflict: list[tuple[Label, Label]] | None
    stage: Literal["2sat", "sat"]
    checked: bool  # the answer rests on no solver

    def __bool__(self) -> bool:
        return self.feasible


@dataclass
class Decoded:
    """What another solver's answer shows. The claimed bounds rest on its word."""

    status: str  # satisfiable, unsatisfiable, cyclic or unknown
    lower: int | None
    upper: int | None
    claimed_lower: int | None
    claimed_upper: int | None
    ordering: list[Label] | None = field(repr=False)
    witness: list[Label] | None = field(repr=False)
    meaning: str = field(repr=False)


@dataclass
class Advice:
    """Each of these changes alone would let the rules prove "connected"."""

    extra_timeslots: int | None
    extra_rooms: int | None
    lift: list[tuple[Label, Label]]  # (course, slot) pairs to make available


@dataclass
class Evidence:
    """Timetables in groups that checked moves join. That proves no verdict."""

    sampled: int
    groups: int
    given_groups: list[int]  # of the caller's own timetables, from 1
    certificate: str = field(repr=False)


@dataclass
class Proof:
    """A verdict. "unknown" means not certified. `print` gives the reason; a notebook draws it."""

    verdict: Verdict
    argument: str
    neighbourhood: str
    rooms: bool
    reason: str = field(repr=False)
    timetables: list[Timetable] = field(repr=False)  # one if connected, two if disconnected
    separating: list[Label] = field(repr=False)  # the events that keep those two apart
    stuck: str | None = field(repr=False)  # the same in words
    remaining: list[Label] = field(repr=False)  # unknown: the courses that no rule removed
    enough: Advice | None = field(repr=False)  # if unknown or disconnected
    evidence: Evidence | None = field(repr=False)  # if unknown
    certificate: str = field(repr=False)
    figure: str | None = field(repr=False)  # SVG
    work: int | None = field(default=None, repr=False, compare=False)  # as `work_limit` counts it

    def __str__(self) -> str:
        return "\n".join(filter(None, [self.verdict, self.reason, self.stuck]))

    def _repr_svg_(self) -> str | None:
        return self.figure


class Move(NamedTuple):
    """An event changes slot. Its Kempe chain goes along; in a swap, `partner` comes the other way.
    """

    event: Label
    source: Label
    target: Label
    partner: Label = None


@dataclass
class Route:
    """Checked moves; or None, and then the certificate proves that none exist. True if some do."""

    moves: list[Move] | None
    stuck: str | None  # if none exist: what cannot move, in words
    certificate: str = field(repr=False)
    work: int | None = field(default=None, repr=False, compare=False)  # as `work_limit` counts it

    @property
    def exists(self) -> bool:
        return self.moves is not None

    def __bool__(self) -> bool:
        return self.exists


@dataclass
class Verified:
    """What a valid certificate proves. The fields of other kinds are None."""

    kind: str  # value, verdict, moves or evidence
    subdegeneracy: int | None
    verdict: Verdict | None
    moves: int | None
    timetables: int | None
    groups: int | None
    neighbourhood: str | None
    rooms: bool
    note: str | None  # the certificate proves less than it says, and `verdict` is that less


@dataclass
class Reading:
    """One way to read a file: `subdeg.read(path, **reading.options)`."""

    options: dict[str, str]
    events: int
    conflicts: int
    description: str
