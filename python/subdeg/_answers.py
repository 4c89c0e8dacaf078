"""Copies the library's results into the classes of `results`, in the user's labels."""

from collections.abc import Iterator
from typing import Any

from ._library import ints, listed, optional_text, text
from ._messages import with_keywords
from ._numbering import Numbering
from .results import (Advice, Decoded, Evidence, Feasibility, Label, Move, Proof, Route, Score,
                      Value, Verdict, Verified)

# In the order of subdeg_verdict.
_VERDICTS: tuple[Verdict, ...] = ("unknown", "connected", "disconnected", "infeasible")


def _unless_negative(number: int) -> int | None:
    return None if number < 0 else number


def _vertices_if_any(numbers: Any, numbering: Numbering) -> list[Label] | None:
    return numbering.vertices.decode(listed(numbers)) if numbers.at else None


def value_of(solution: Any, solver: str, numbering: Numbering) -> Value:
    value, decode = solution.value, numbering.vertices.decode
    return Value(
        subdegeneracy=value.subdegeneracy, degeneracy=value.degeneracy,
        elimination=value.elimination, ordering=decode(ints(value.ordering, value.ordering_count)),
        witness=decode(ints(value.witness, value.witness_count)),
        certificate=text(value.certificate), certified=bool(solution.certified),
        infeasible=bool(solution.infeasible), solver=solver,
        encoding=optional_text(solution.encoding), warm_start=bool(solution.warm_start),
        seconds=solution.seconds)


def score_of(score: Any, numbering: Numbering) -> Score:
    decode = numbering.vertices.decode
    return Score(
        value=_unless_negative(score.value), gap=_unless_negative(score.gap),
        subdegeneracy=score.subdegeneracy, with_prefix=score.with_prefix,
        violation=optional_text(score.violation), critical=decode(listed(score.critical)),
        ordering=decode(listed(score.ordering)))


def feasibility_of(found: Any, numbering: Numbering) -> Feasibility:
    ends = numbering.vertices.decode(listed(found.conflict))
    return Feasibility(
        feasible=bool(found.feasible), ordering=_vertices_if_any(found.ordering, numbering),
        conflict=None if found.feasible else list(zip(ends[::2], ends[1::2])),
        stage="sat" if found.needed_sat else "2sat", checked=bool(found.checked))


def decoded_of(found: Any, numbering: Numbering) -> Decoded:
    return Decoded(
        status=text(found.status), lower=_unless_negative(found.lower),
        upper=_unless_negative(found.upper), claimed_lower=_unless_negative(found.claimed_lower),
        claimed_upper=_unless_negative(found.claimed_upper),
        ordering=_vertices_if_any(found.ordering, numbering),
        witness=_vertices_if_any(found.witness, numbering), meaning=text(found.meaning).strip())


def _advice_of(finding: Any, numbering: Numbering) -> Advice:
    lifts = listed(finding.lifts)
    courses, slots = numbering.courses.decode(lifts[::2]), numbering.slots.decode(lifts[1::2])
    return Advice(extra_timeslots=finding.extra_timeslots or None,
                  extra_rooms=finding.extra_rooms or None, lift=list(zip(courses, slots)))


def _evidence_of(finding: Any) -> Evidence:
    return Evidence(sampled=finding.sampled, groups=finding.groups,
                    given_groups=[group + 1 for group in listed(finding.given_groups)],
                    certificate=text(finding.evidence))


def proofs_of(first: Any, numbering: Numbering) -> Iterator[Proof]:
    """One for each finding in the list. The first owns the memory of them all."""
    finding = first
    while finding:
        proof = finding.proof
        verdict = _VERDICTS[proof.verdict]
        has_advice = verdict in ("unknown", "disconnected")
        yield Proof(
            verdict=verdict, argument=text(proof.argument),
            neighbourhood=text(finding.neighbourhood), rooms=bool(finding.rooms),
            reason=with_keywords(text(finding.reason).strip()),
            timetables=[numbering.decode_timetable(slots)
                        for slots in (proof.timetable, proof.other_timetable) if slots],
            separating=numbering.events.decode(listed(finding.separating)),
            stuck=optional_text(finding.stuck),
            remaining=numbering.courses.decode(listed(finding.remaining)),
            enough=_advice_of(finding, numbering) if has_advice else None,
            evidence=_evidence_of(finding) if finding.evidence else None,
            certificate=text(proof.certificate), figure=optional_text(finding.figure),
            work=finding.work)
        finding = finding.next


def route_of(route: Any, numbering: Numbering) -> Route:
    path, events, slots = route.path, numbering.events.labels, numbering.slots.labels
    if not path.exists:
        return Route(moves=None, stuck=text(route.stuck).strip(), certificate=text(path.separation),
                     work=route.work)
    partners = ints(route.partners, path.move_count)
    moves = [Move(event=events[move.event], source=slots[getattr(move, "from")],
                  target=slots[move.to], partner=None if partner < 0 else events[partner])
             for move, partner in zip(path.moves[0:path.move_count], partners)]
    return Route(moves=moves, stuck=None, certificate=text(path.certificate), work=route.work)


def verified_of(found: Any) -> Verified:
    kind = text(found.kind)
    return Verified(
        kind=kind, subdegeneracy=found.subdegeneracy if kind == "value" else None,
        verdict=_VERDICTS[found.verdict] if kind == "verdict" else None,
        moves=found.moves if kind in ("moves", "evidence") else None,
        timetables=found.timetables if kind == "evidence" else None,
        groups=found.groups if kind == "evidence" else None,
        neighbourhood=optional_text(found.neighbourhood), rooms=bool(found.rooms),
        note=optional_text(found.note))
