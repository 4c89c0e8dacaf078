"""The construction for a yielding group never gets stuck, even from crowded timetables.

SUBDEG_YIELDING_RUNS sets the runs for each step, and has their counts printed.
"""

import json
import os
import random
from collections import Counter

from harness import DATA, Case, ctt, needs_data, plain_build_only, with_rooms
from yielding import Construction, Remainder, Stuck, read_ctt

RUNS = int(os.environ.get("SUBDEG_YIELDING_RUNS", 3))
RANDOM_MOVES = 60  # tried on the rest in each run
MOVES = ["single", "swap", "kempe"]
USES = ["clash", "room", "goal clash", "goal room"]


class Obstructed(Construction):
    """Just before each push, the group fills as many as it can of the slots that would end it."""

    def push(self, root, starters, barred, use):
        nearest = {slot for course in starters for slot in self.now.free_slots(course)} - barred
        sources = set(range(self.remainder.slots)) - nearest - barred - {root}
        for source in sorted(sources):
            for course in self.movable(source):
                if any(course in self.remainder.neighbours[other] | {other} for other in starters):
                    continue
                usable = [slot for slot in self.now.free_slots(course)
                          if slot in nearest and not self.now.is_full(slot)]
                if usable:
                    self.move([course], source, usable[0])
        super().push(root, starters, barred, use)


def crowd(run, courses, ranking):
    """Takes lectures to the best-ranked slots that will have them. Returns the moves."""
    made, before = [], -1
    while len(made) > before:
        before = len(made)
        for course in courses:
            worst = max(run.now.held(course), key=ranking.index)
            usable = [slot for slot in run.now.free_slots(course) if not run.now.is_full(slot)]
            best = min([worst, *usable], key=ranking.index)
            if best != worst:
                made.append(([course], worst, best))
                run.move(*made[-1])
    run.check_lemma()
    return made


def rank_slots(run, chance):
    """Every other time, one member's free slots come first, so that it has to push."""
    ranking = chance.sample(range(run.remainder.slots), run.remainder.slots)
    if chance.random() < 0.5:
        free = run.now.free_slots(min(chance.choices(run.group, k=3), key=run.slack.get))
        ranking.sort(key=lambda slot: slot not in free)
    return ranking


def random_move_of_the_rest(run, chance):
    """It aims at a crowded slot. None if it is not legal on the rest alone."""
    remainder, course = run.remainder, chance.choice(run.rest)
    source = chance.choice(run.now.held(course))
    target = max(chance.choices(range(remainder.slots), k=2), key=lambda at: len(run.now.at[at]))
    here, there = ({*run.now.at[slot]} & {*run.rest} for slot in (source, target))
    if course in there:
        return None
    movers = [course]
    if run.neighbourhood == "kempe":
        for mover in movers:
            movers += sorted(remainder.neighbours[mover] & (here ^ there) - {*movers})
    elif run.neighbourhood == "swap" and there - here and chance.random() < 0.7:
        movers.append(chance.choice(sorted(there - here)))
    for slot, after in (source, here ^ {*movers}), (target, there ^ {*movers}):
        if len(after) > remainder.rooms or any(
                slot not in remainder.lists[other] or remainder.neighbours[other] & after
                for other in after):
            return None
    return movers, source, target


def run_from_a_crowd(run, chance):
    """The rest wanders and then retraces its way to the goal. Returns the crowded start."""
    ranking = rank_slots(run, chance)
    courses = chance.sample(run.group + run.rest, len(run.group + run.rest))
    path = [move for move in crowd(run, courses, ranking) if move[0][0] in run.rest]
    start, run.moves = run.now.slot_of_event(), []
    run.seen["full slots at the start"] += sum(map(run.now.is_full, ranking))

    def follow(move):
        if chance.random() < 0.05:
            crowd(run, run.group, rank_slots(run, chance))
        run.make_way(*move)

    for _ in range(RANDOM_MOVES if run.rest else 0):
        if move := random_move_of_the_rest(run, chance):
            follow(move)
            path.append(move)
    for move in reversed(path):
        follow(move)
    crowd(run, run.group, rank_slots(run, chance))
    run.go_to_goal()
    return start


@plain_build_only
class Yielding(Case):
    def run_step(self, remainder, step, goal, moves, runs):
        """`verify` replays each run on the remainder, as an instance of its own."""
        seen, rooms = Counter(), ("--room-count", remainder.rooms)
        self.write("remainder.ctt", remainder.as_ctt())
        digest = self.row("solve", "remainder.ctt")["digest"]
        for seed in range(runs):
            run = Obstructed(remainder, step, goal, moves)
            start = run_from_a_crowd(run, random.Random(seed))
            self.write("moves.json", json.dumps({
                "format": "subdeg-moves", "version": 3, "digest": digest, "neighbourhood": moves,
                "rooms": True, "start": start, "target": run.goal.slot_of_event(),
                "moves": run.moves}))
            self.assertHas(self.row("verify", "remainder.ctt", "moves.json", *rooms), valid=True)
            seen += run.seen + Counter({"runs": 1, "moves verified": len(run.moves)})
        return seen

    def run_certificate(self, path, moves):
        self.assertHas(self.row("connectivity", path, "--rooms", "--moves", moves,
                                "--certificate", "proof.json"), verdict="connected")
        proof = json.loads(self.read("proof.json"))
        remainder, seen = read_ctt(path.read_text()), Counter()
        for step in proof["steps"]:
            if step["rule"] == "yielding":
                seen += self.run_step(remainder, step, proof["timetable"], moves, RUNS)
            elif step["rule"] != "roomy":
                break
            remainder = remainder.without(step.get("courses", [step["course"]]))
        self.assertGreaterEqual(seen["runs"], RUNS, f"{path.name} has no yielding step")
        if "SUBDEG_YIELDING_RUNS" in os.environ:
            print(path.name, moves, json.dumps(seen, sort_keys=True), flush=True)
        return seen

    def assertCovers(self, seen, wanted):
        self.assertEqual([what for what in wanted if not seen[what]], [], seen)

    def test_the_example_of_the_proof(self):
        path = self.write("example.ctt", with_rooms(ctt(dict.fromkeys("ABCD", 3), periods=6), 3))
        step = {"rule": "yielding", "course": "A", "courses": list("ABCD"), "cliques": []}
        goal = {f"{course}#{lecture + 1}": 3 * (course in "BD") + lecture
                for course in "ABCD" for lecture in range(3)}
        self.write("proof.json", json.dumps({
            "format": "subdeg-connectivity", "version": 3, "neighbourhood": "single", "rooms": True,
            "digest": self.row("solve", path)["digest"], "verdict": "connected",
            "argument": "room-rules", "steps": [step], "timetable": goal}))
        self.assertHas(self.row("verify", path, "proof.json"), valid=True)
        self.assertCovers(self.run_step(read_ctt(path.read_text()), step, goal, "single", 20),
                          ["goal room", "lemma, with equality"])

    def test_a_generated_instance(self):
        """48 lectures for 64 places. The seed gives a group of nearly all courses."""
        chance, names = random.Random(4), [f"c{number}" for number in range(24)]
        curricula = [names[first:first + 3] for first in range(0, 24, 3)]
        curricula += [chance.sample(names, 2) for _ in range(4)]
        closed = [(name, slot) for name in names
                  for slot in chance.sample(range(16), chance.randrange(4))]
        path = self.write("generated.ctt", with_rooms(
            ctt(dict.fromkeys(names, 2), curricula, closed, periods=16), 4))
        seen = sum((self.run_certificate(path, moves) for moves in MOVES), Counter())
        self.assertCovers(seen, [*USES, "pushes of 2"])

    @needs_data
    def test_the_comp_instances(self):
        """comp03 and comp15 have no proof under single moves, and a slow one under swaps."""
        proved = ["swap", "kempe"] if "SUBDEG_YIELDING_RUNS" in os.environ else ["kempe"]
        spaces = [(name, moves) for name in ("comp03", "comp15") for moves in proved]
        spaces += [(name, moves) for name in ("comp08", "comp13") for moves in MOVES]
        seen = sum((self.run_certificate(DATA / f"cbctt/{name}.ctt", moves)
                    for name, moves in spaces), Counter())
        self.assertCovers(seen, [*USES, "pushes of 2"])

    def test_a_group_that_breaks_the_rule_gets_stuck(self):
        """Two lectures in two slots with one room."""
        remainder = Remainder({"a": 1, "b": 1}, {"a": {0, 1}, "b": {0, 1}},
                              {"a": set(), "b": set()}, slots=2, rooms=1)
        run = Construction(remainder, {"courses": ["b"], "cliques": []}, {"a": 0, "b": 1}, "single")
        with self.assertRaises(Stuck):
            run.make_way(["a"], 0, 1)
