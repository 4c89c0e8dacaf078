"""The construction in docs/proofs/yielding.md, run on a step of a certificate.

It shares no code with subdeg. It only makes moves; `subdeg verify` judges them.
"""

import itertools
from collections import Counter, deque
from dataclasses import dataclass

from harness import ctt


class Stuck(Exception):
    """A push found only full slots."""


@dataclass
class Remainder:
    """Courses with their lectures, lists and neighbours, and rooms that suit them all."""
    lectures: dict
    lists: dict
    neighbours: dict
    slots: int
    rooms: int

    def without(self, gone):
        kept = [course for course in self.lectures if course not in gone]
        return Remainder({course: self.lectures[course] for course in kept},
                         {course: self.lists[course] for course in kept},
                         {course: self.neighbours[course] - set(gone) for course in kept},
                         self.slots, self.rooms)

    def slack(self, course):
        around = self.neighbours[course] | {course}
        return len(self.lists[course]) - sum(self.lectures[other] for other in around)

    def as_ctt(self):
        pairs = [pair for pair in itertools.combinations(self.lectures, 2)
                 if pair[1] in self.neighbours[pair[0]]]
        closed = [(course, slot) for course in self.lectures for slot in range(self.slots)
                  if slot not in self.lists[course]]
        return ctt(self.lectures, pairs, closed, periods=self.slots)


def read_ctt(text):
    header, sections = {}, {}
    for words in filter(None, map(str.split, text.splitlines())):
        if len(words) == 1:
            rows = sections[words[0]] = []
        elif sections:
            rows.append(words)
        else:
            header[words[0]] = words[1]
    periods = int(header["Periods_per_day:"])
    slots = int(header["Days:"]) * periods
    lectures = {row[0]: int(row[2]) for row in sections["COURSES:"]}
    lists = {course: set(range(slots)) for course in lectures}
    for course, day, period in sections["UNAVAILABILITY_CONSTRAINTS:"]:
        lists[course].discard(int(day) * periods + int(period))
    taught = {}
    for course, teacher, *_ in sections["COURSES:"]:
        taught.setdefault(teacher, []).append(course)
    neighbours = {course: set() for course in lectures}
    for together in [*taught.values(), *(row[2:] for row in sections["CURRICULA:"])]:
        for course in together:
            neighbours[course] |= set(together) - {course}
    return Remainder(lectures, lists, neighbours, slots, int(header["Rooms:"]))


class Timetable:
    """For each slot, an object from the courses there to their events."""

    def __init__(self, remainder, slot_of_event):
        self.remainder = remainder
        self.at = [{} for _ in range(remainder.slots)]
        for event, slot in slot_of_event.items():
            if event.split("#")[0] in remainder.lectures:
                self.at[slot][event.split("#")[0]] = event

    def slot_of_event(self):
        return {event: slot for slot, there in enumerate(self.at) for event in there.values()}

    def held(self, course):
        return [slot for slot, there in enumerate(self.at) if course in there]

    def is_full(self, slot):
        return len(self.at[slot]) >= self.remainder.rooms

    def free_slots(self, course):
        neighbours = self.remainder.neighbours[course]
        return [slot for slot in sorted(self.remainder.lists[course])
                if course not in self.at[slot] and neighbours.isdisjoint(self.at[slot])]

    def trade(self, movers, one, other):
        """Each mover holds one of the two slots, and gets the other."""
        for course in movers:
            source, target = (one, other) if course in self.at[one] else (other, one)
            self.at[target][course] = self.at[source].pop(course)


class Construction:
    """One run of a yielding step, from the goal. `moves` is its move list; `seen` counts."""

    def __init__(self, remainder, step, goal, neighbourhood):
        self.remainder, self.neighbourhood = remainder, neighbourhood
        self.group = step["courses"]
        self.rest = [course for course in remainder.lectures if course not in self.group]
        covered = {course for clique in step["cliques"] for course in clique}
        self.cliques = step["cliques"] + [[course] for course in remainder.lectures
                                          if course not in covered]
        self.slack = {member: remainder.slack(member) for member in self.group}
        self.goal, self.now = Timetable(remainder, goal), Timetable(remainder, goal)
        self.turn = None  # in the second stage, the position of the member whose turn it is
        self.moves, self.seen = [], Counter()

    def move(self, movers, one, other):
        first, last = movers[0], movers[-1]
        source, target = (one, other) if first in self.now.at[one] else (other, one)
        self.moves.append({"event": self.now.at[source][first], "from": source, "to": target})
        if self.neighbourhood == "swap" and first != last:
            self.moves[-1]["with"] = self.now.at[target][last]
        self.now.trade(movers, one, other)

    def movable(self, slot):
        """The courses whose lecture in the slot may be pushed."""
        members = [member for member in self.group[self.turn:] if member in self.now.at[slot]]
        if self.turn is not None and self.group[self.turn] in self.goal.at[slot]:
            return [member for member in members if member != self.group[self.turn]]
        return members

    def reach(self, root, starters, barred):
        """Breadth first, through full slots and others: each slot, with the step into it."""
        entry, queue = {}, deque((course, root) for course in starters)
        followed = set()
        while queue:
            course, source = queue.popleft()
            if course in followed:
                continue
            followed.add(course)
            for slot in self.now.free_slots(course):
                if slot not in entry and slot != root and slot not in barred:
                    entry[slot] = (course, source)
                    queue.extend((pushed, slot) for pushed in self.movable(slot))
        return entry

    def push(self, root, starters, barred, use):
        entry = self.reach(root, starters, barred)
        if use.endswith("clash"):
            self.check_caps(set(entry), len({root} | barred))
        else:
            self.check_caps(set(entry) | {root}, len(barred))
        end = next((slot for slot in entry if not self.now.is_full(slot)), None)
        if end is None:
            raise Stuck(f"{use}: {starters} cannot leave slot {root}")
        before = len(self.moves)
        while end != root:
            course, source = entry[end]
            self.move([course], source, end)
            end = source
        self.seen.update([use, f"pushes of {len(self.moves) - before}"])

    def make_way(self, movers, one, other):
        """The first stage, for one move of the rest."""
        for slot, far in (one, other), (other, one):
            arriving = {course for course in movers if course in self.now.at[far]}
            barred = set() if self.neighbourhood == "single" else {far}
            for member in self.movable(slot):
                if arriving & self.remainder.neighbours[member]:
                    self.push(slot, [member], barred, "clash")
            while len(set(self.now.at[slot]) - set(movers) | arriving) > self.remainder.rooms:
                self.push(slot, self.movable(slot), barred, "room")
        self.move(movers, one, other)
        self.seen["moves of the rest"] += 1

    def go_to_goal(self):
        """The second stage, once the rest is at the goal."""
        for self.turn, member in enumerate(self.group):
            wanted = self.goal.held(member)
            for slot in wanted:
                if member in self.now.at[slot]:
                    continue
                for neighbour in sorted(self.remainder.neighbours[member] & set(self.now.at[slot])):
                    self.push(slot, [neighbour], set(), "goal clash")
                if self.now.is_full(slot):
                    self.push(slot, self.movable(slot), set(), "goal room")
                self.move([member], min(set(self.now.held(member)) - set(wanted)), slot)
        self.turn = None

    def cap(self, clique, size, beta):
        members = self.group[self.turn:]
        bound = {course: size + beta - self.slack[course] for course in clique if course in members}
        counting = sum(self.remainder.lectures[course] for course in bound if bound[course] > 0)
        outside = sum(self.remainder.lectures[course] for course in clique if course in self.rest)
        if self.turn is not None:
            outside = 0
        return min(size, max(outside, min(outside + counting, max(bound.values(), default=0))))

    def check_caps(self, closed, beta):
        """No clique exceeds its cap in the slots that a push can reach."""
        counted = Counter(course for slot in closed for course in
                          (self.now.at[slot] if self.turn is None else self.movable(slot)))
        for clique in self.cliques:
            there = sum(counted[course] for course in clique)
            assert there <= self.cap(clique, len(closed), beta), (clique, closed)

    def check_lemma(self):
        """The sets that a push reaches are large. So try the lemma on the f fullest slots too."""
        fullest = sorted(range(self.remainder.slots), key=lambda slot: -len(self.now.at[slot]))
        for member in self.group:
            around = self.remainder.neighbours[member] | {member}
            outside, there = set(self.now.free_slots(member)), 0
            for size, slot in enumerate(fullest, 1):
                outside.discard(slot)
                there += len(around.intersection(self.now.at[slot]))
                if len(outside) <= 2:
                    bound = size + len(outside) - self.slack[member]
                    assert there <= bound, (member, fullest[:size])
                    self.seen["lemma, with equality" if there == bound else "lemma, strictly"] += 1
