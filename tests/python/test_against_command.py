"""The package gives what the command gives, and each takes the other's certificates."""

import dataclasses
import json
import random

import networkx
from harness import INSTANCES, ROOT, TOY, Case

import subdeg

FILES = ["toy.ctt", "guest.ectt", "availability.tim", "lists.col", "star.col", "prism.col",
         "exams.stu", "session.exam", "subjects.edges", "petersen.g6", "students.csv"]


def random_case(seed):
    """A small graph, and the keywords of from_networkx."""
    chance = random.Random(seed)
    size, colours = chance.randint(3, 9), range(1, chance.randint(3, 5) + 1)
    graph = networkx.relabel_nodes(networkx.gnp_random_graph(size, 0.45, seed), lambda v: v + 1)
    lists = {v: chance.sample(colours, chance.randint(2, len(colours))) for v in graph}
    fixed = chance.sample(list(graph), 1) if seed % 4 == 0 else []
    return graph, dict(timeslots=colours, lists=lists, fixed=fixed)


def names(labels):
    return [str(label) for label in labels]


class Subdegeneracy(Case):
    def test_values_and_certificates_of_each_format(self):
        for name in FILES:
            with self.subTest(name):
                instance, row = subdeg.read(INSTANCES / name), self.row("solve", INSTANCES / name)
                value = instance.solve()
                self.assertHas(row, subdegeneracy=value.subdegeneracy, ordering=value.ordering,
                               witness=value.witness, digest=instance.digest, fixed=instance.fixed)
                self.assertEqual(instance.verify(row).subdegeneracy, value.subdegeneracy)
                self.subdeg("verify", INSTANCES / name, self.write("c.json", value.certificate))

    def test_degeneracy_against_networkx(self):
        for seed in range(200):
            graph = networkx.gnp_random_graph(1 + seed % 40 if seed % 25 else 300, seed % 9 / 10,
                                              seed)
            value = subdeg.from_networkx(graph).solve()
            self.assertEqual({value.degeneracy, value.subdegeneracy},
                             {max(networkx.core_number(graph).values())})

    def test_solvers_and_heuristics(self):
        toy = subdeg.read(TOY)
        row = self.row("compare", TOY, "--heuristics", "all", "--seed", 5, "--solver", "linear")
        scores = {name + "+prefix" * prefix: toy.heuristic(name, prefix=prefix, seed=5)
                  for name in subdeg.HEURISTICS for prefix in (False, True)}
        self.assertEqual(row["heuristics"], [dict(name=name, value=score.value, gap=score.gap)
                                             for name, score in scores.items()])
        for solver in ("sat", "ilp"):
            for cold, encoding in ((False, "order"), (True, "core")):
                value = toy.solve(solver, cold=cold, encoding=encoding)
                self.assertEqual((value.subdegeneracy, value.warm_start, value.encoding),
                                 (row["subdegeneracy"], not cold, encoding))

    def test_scores_and_feasibility_of_random_graphs(self):
        seen = set()
        for seed in range(16):
            graph, keywords = random_case(seed)
            instance, chance = subdeg.from_networkx(graph, **keywords), random.Random(seed)
            instance.save(path := self.folder / "graph.subdeg")
            ordering = chance.sample(vertices := instance.solve().ordering, len(vertices))
            ordering = ordering if seed % 2 else [v for v in ordering if v not in instance.fixed]
            score = instance.score(ordering)
            self.assertHas(self.row("score", path, self.write("order", "\n".join(names(ordering)))),
                           in_s_prime=score.in_s_prime, value=score.value, gap=score.gap,
                           with_prefix=score.with_prefix, critical=names(score.critical))
            before = [chance.sample(vertices, 2) for _ in range(4)]
            answer = instance.feasible(before)
            self.assertHas(self.row("feasible", path, *(f"--before={a}:{b}" for a, b in before)),
                           feasible=bool(answer),
                           ordering=answer.ordering and names(answer.ordering),
                           conflict=answer.conflict and list(map(names, answer.conflict)))
            seen |= {("score", score.in_s_prime), ("feasible", answer.feasible)}
        self.assertEqual(len(seen), 4)

    def test_exports_are_the_same_bytes(self):
        toy = subdeg.read(TOY)
        for name, keywords in [("a.cnf", dict(bound=10)), ("a.lp", dict(encoding="core")),
                               ("a.opb.gz", dict(bound=11)), ("a.mps", {}), ("a.col", {}),
                               ("a.dot", {}), ("a.txt", dict(to="2sat"))]:
            toy.export(self.folder / name, **keywords)
            self.subdeg("export", TOY, "-o", f"b{name}",
                        *(f"--{k}={v}" for k, v in keywords.items()))
            self.assertEqual((self.folder / name).read_bytes(),
                             (self.folder / f"b{name}").read_bytes(), name)

    def test_decoding(self):
        toy, model = subdeg.read(TOY), self.folder / "model.cnf"
        for bound, status in ((10, 20), (11, 10)):
            toy.export(model, bound=bound)
            answer = self.write("answer", self.execute("cadical", model, status=status).stdout)
            decoded, row = toy.decode(model, answer), self.row("decode", TOY, model, answer)
            self.assertEqual({key: value for key, value in dataclasses.asdict(decoded).items()
                              if key != "meaning" and value is not None},
                             {key: value for key, value in row.items()
                              if key not in ("instance", "checked") and value is not None})
        with self.assertRaisesRegex(subdeg.CheckError, "claim is false"):
            toy.decode(model, self.write("answer", "s UNSATISFIABLE\n"))


class Connectedness(Case):
    def test_verdicts_of_random_graphs_in_each_search_space(self):
        seen = set()
        for seed in range(24):
            graph, keywords = random_case(seed)
            instance = subdeg.from_networkx(graph, **keywords)
            instance.save(path := self.folder / "graph.subdeg")
            count, flags = (3, ["--room-count", 3]) if seed % 4 == 1 else (None, [])
            proofs = instance.connectivity_by_moves(room_count=count)
            for row in self.rows("connectivity", path, "--moves", "all", *flags):
                proof = proofs[row["neighbourhood"]]
                self.assertHas(row, verdict=proof.verdict, argument=proof.argument)
                self.subdeg("verify", path, self.write("ours.json", proof.certificate), *flags)
                seen.add(proof.verdict)
            self.subdeg("connectivity", path, "--certificate", "theirs.json", *flags)
            self.assertEqual(instance.verify(self.folder / "theirs.json", room_count=count).verdict,
                             proofs["kempe"].verdict)
        self.assertEqual(seen, {"connected", "disconnected", "infeasible"})

    def test_a_disconnected_verdict_with_its_figure_and_advice(self):
        prism = subdeg.read(INSTANCES / "prism.col")
        proof = prism.connectivity()
        row = self.row("connectivity", INSTANCES / "prism.col", "--figure", "prism.svg")
        self.assertHas(row, verdict="disconnected", timetables=proof.timetables,
                       separating=proof.separating, reason=proof.reason)
        self.assertEqual(proof.enough.extra_timeslots, row["enough"]["extra_timeslots"])
        self.assertEqual(proof._repr_svg_(), self.read("prism.svg"))
        route = prism.reconfigure(*proof.timetables)
        self.assertEqual((route.moves, bool(route)), (None, False))
        self.assertEqual(prism.verify(route.certificate).verdict, "disconnected")

    def test_an_unknown_verdict_gets_evidence(self):
        pinned = subdeg.read(INSTANCES / "pinned.ctt")
        proof = pinned.connectivity(proof_time=1e-9, samples=2, solutions=[pinned.sample(9)])
        self.assertEqual((proof.verdict, proof.evidence.sampled, proof.evidence.given_groups),
                         ("unknown", 2, [1]))
        self.assertTrue(set(pinned.courses) >= set(proof.remaining) > set())
        self.assertHas(self.row("verify", INSTANCES / "pinned.ctt",
                                self.write("evidence.json", proof.evidence.certificate)),
                       timetables=3, groups=pinned.verify(proof.evidence.certificate).groups)

    def test_samples_and_moves(self):
        toy = subdeg.read(TOY)
        for seed, moves in enumerate(("kempe", "single", "swap")):
            start, target = toy.sample(seed, rooms=True), INSTANCES / "toy-b.sol"
            toy.write_timetable(start, self.folder / "start.sol", rooms=True)
            self.assertEqual(self.read("start.sol"),
                             self.subdeg("sample", TOY, "--seed", seed, "--rooms").stdout)
            start = toy.read_timetable(self.folder / "start.sol")
            route = toy.reconfigure(start, target, moves, rooms=True)
            row = self.row("reconfigure", TOY, "start.sol", target, "--moves", moves, "--rooms")
            self.assertEqual(json.loads(route.certificate), row)
            self.assertEqual(toy.verify(row).moves, len(route.moves))

    def test_a_swap_names_its_partner(self):
        pair = subdeg.from_edges([("a", "b")], timeslots=["am", "pm"])
        (move,) = pair.reconfigure({"a": "am", "b": "pm"}, {"a": "pm", "b": "am"}, "swap").moves
        self.assertIn(move, [("a", "am", "pm", "b"), ("b", "pm", "am", "a")])

    def test_a_version_1_certificate_proves_less_than_it_says(self):
        instance = subdeg.from_edges([(1, 2)], timeslots=3, fixed=[1])
        old = {"format": "subdeg-connectivity", "version": 1, "instance": "graph",
               "digest": instance.digest, "verdict": "connected", "argument": "degeneracy",
               "steps": [], "ordering": ["slot@0", "slot@1", "slot@2", "1", "2"],
               "timetable": {"1": 0, "2": 1}}
        with self.assertWarnsRegex(subdeg.ReadWarning, "lets the fixed vertices move"):
            verified = instance.verify(old)
        self.assertEqual(verified.verdict, "unknown")
        self.assertIn("version 1", verified.note)

    def test_false_certificates_raise(self):
        toy = subdeg.read(TOY)
        claim = json.loads(toy.solve().certificate)
        self.assertRaises(subdeg.CheckError, toy.verify, {**claim, "subdegeneracy": 10})
        self.assertRaises(subdeg.CheckError, toy.verify,
                          ROOT / "tests/cli/version-1/disconnected.json")
        self.assertRaises(subdeg.InputError, toy.verify, "{")
