"""Graphs, tables and files go in, and the user's own labels come out."""

import doctest
import pickle
import warnings

import igraph
import networkx
import pandas
from harness import INSTANCES, TOY, Case

import subdeg

PAIRS = [("s1", "Logic"), ("s1", 204), ("s2", "Logic"), ("s2", "Art"), ("s3", 17), ("s3", 204)]


class Labels(Case):
    def test_any_hashable_labels_come_back(self):
        for labels in ([1, "1", (1,), 1.5, frozenset()], ["é", "e\u0301", "x"], [-2, 10**30],
                       ["", "a\0b", "a\nb"], ["slot@0", "slot@@0", "a#1"],
                       ["slot@1", "x" * 2000, "\ud800"]):
            graph = networkx.complete_graph(labels)
            instance = subdeg.from_networkx(graph, len(labels) + 1, lists={labels[0]: [0, 1]})
            value, timetable = instance.solve(), instance.sample()
            self.assertEqual(set(instance.events), set(labels))
            self.assertEqual(len(set(value.ordering)), 2 * len(labels) + 1)
            self.assertEqual(instance.score(value.ordering).gap, 0)
            self.assertEqual(len({timetable[label] for label in labels}), len(labels))
            self.assertIn(timetable[labels[0]], (0, 1))
            instance.save(self.folder / "graph.json")
            self.subdeg("verify", "graph.json",
                        self.write("c", instance.connectivity().certificate))

    def test_every_kind_of_graph_is_one_instance(self):
        graph = networkx.les_miserables_graph()
        edges = networkx.to_pandas_edgelist(graph)
        named = igraph.Graph.TupleList(graph.edges)
        for instance in (subdeg.from_networkx(networkx.MultiGraph(graph)),
                         subdeg.from_networkx(networkx.DiGraph(list(graph.edges))),
                         subdeg.from_igraph(named), subdeg.from_edges(iter(graph.edges)),
                         subdeg.from_edges(edges, "source", "target")):
            self.assertTrue(networkx.utils.edges_equal(instance.edges(), graph.edges))
        self.assertEqual(subdeg.from_igraph(igraph.Graph(3, [(0, 2)])).events, [0, 1, 2])
        self.assertEqual(subdeg.from_networkx(networkx.Graph()).solve().ordering, [])

    def test_certificates_pass_to_the_users_own_files(self):
        self.write("list.csv", "student,course\n" + "".join(f"{s},{c}\n" for s, c in PAIRS))
        pandas.DataFrame(PAIRS, columns=["Who", "What"]).to_excel(self.folder / "list.xlsx")
        self.refuses("pandas.read_excel", "solve", "list.xlsx")
        for instance in (subdeg.from_enrolments(PAIRS, timeslots=3),
                         subdeg.from_enrolments(pandas.read_excel(self.folder / "list.xlsx"), "Who",
                                                "What", timeslots=3)):
            self.subdeg("verify", "list.csv", "--timeslots", 3,
                        self.write("c.json", instance.connectivity().certificate))
        graph = networkx.Graph([(30, 4), (4, 7), (7, 30), (7, 1)])
        networkx.write_edgelist(graph, self.folder / "graph.edges")
        self.assertEqual(subdeg.from_networkx(graph).digest,
                         self.row("solve", "graph.edges")["digest"])

    def test_lectures_slot_names_and_rooms(self):
        plain = subdeg.from_enrolments(PAIRS, timeslots=["Mon", "Tue", "Wed", "Thu"],
                                       lectures={"Logic": 2}, unavailable={"Logic": ["Mon", "Tue"]})
        self.assertEqual(set(plain.neighbours(("Art", 1))), {("Logic", 1), ("Logic", 2)})
        self.assertEqual({plain.sample()["Logic", k] for k in (1, 2)}, {"Wed", "Thu"})
        housed = plain.with_rooms([10, 50], {17: 40, "Art": 40}, features=[["piano"], []],
                                  needs={204: ["piano"]}, before=[(17, "Art")])
        for copy in (housed, pickle.loads(pickle.dumps(housed))):
            timetable = copy.sample(rooms=True)
            self.assertEqual((timetable[17, 1], timetable["Art", 1]), ("Mon", "Tue"))
            with self.assertRaisesRegex(subdeg.LimitError, "no timetable"):
                copy.sample(room_count=1)
        self.assertEqual(plain.with_rooms(1).connectivity(rooms=True).verdict, "infeasible")
        self.assertRaisesRegex(subdeg.InputError, "rooms", plain.connectivity, rooms=True)

    def test_docstring_examples(self):
        for module in (subdeg, subdeg.edge_lists, subdeg.enrolments, subdeg.files, subdeg.graphs,
                       subdeg.instance, subdeg.matrices):
            failed, tried = doctest.testmod(module)
            self.assertEqual((failed, tried > 0), (0, True))


class Files(Case):
    def test_reading_options_and_inspection(self):
        path = self.write("odd.csv", "A list\nP|Q|R\n" + "".join(f"x|{c}|{s}\n" for s, c in PAIRS))
        instance = subdeg.read(path, skip_lines=1, separator="|", header=True, student_column="R",
                               course_column=2, slot_names=["am", "pm"], fixed=[17])
        self.assertEqual((instance.conflicts, instance.slots, instance.fixed[0]),
                         (3, ["am", "pm"], "17"))
        readings = subdeg.inspect(INSTANCES / "students.csv")
        self.assertEqual([(found.events, found.conflicts) for found in readings],
                         [(found["events"], found["conflicts"])
                          for found in self.row("inspect", INSTANCES / "students.csv")["readings"]])
        for found in readings:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                instance = subdeg.read(INSTANCES / "students.csv", **found.options)
            self.assertEqual(instance.conflicts, found.conflicts)

    def test_a_file_of_many(self):
        path = self.write("all.g6", self.execute("nauty-geng", "-q", 4).stdout)
        self.assertEqual([instance.digest for instance in subdeg.read_all(path)],
                         [row["digest"] for row in self.rows("compare", path, "--solver=linear")])
        self.assertRaisesRegex(subdeg.InputError, "subdeg.read_all takes them", subdeg.read, path)

    def test_warnings_blame_the_caller(self):
        for words, load in [
                ("self-loop", lambda: subdeg.read(self.write("a.edges", "1 1\n1 2\n"))),
                ("self-loop", lambda: subdeg.from_edges([(1, 1)])),
                ("count as two", lambda: subdeg.from_enrolments([(5, "Art"), (5, "art")])),
                ("count as two", lambda: subdeg.from_edges([(1, "a"), ("1", "b")])),
                ("count as two", lambda: subdeg.from_edges([("x", "a"), ("x ", "b")]))]:
            with self.assertWarnsRegex(subdeg.ReadWarning, words) as caught:
                load()
            self.assertEqual(caught.filename, __file__)

    def test_bad_input_names_its_cause(self):
        path, toy = networkx.path_graph(3), subdeg.read(self.write("toy.ctt", TOY.read_bytes()))
        line = subdeg.from_networkx(path, timeslots=2)
        frame = pandas.DataFrame({"Who": ["a", None], "What": ["x", "y"]})
        for cause, attempt in [
                (r"bad.col:2", lambda: subdeg.read(self.write("bad.col", "p edge 2 1\ne 1 3\n"))),
                ("'slots' is no reading option", lambda: subdeg.read(TOY, slots=3)),
                ("timeslots: expected", lambda: subdeg.read(TOY, timeslots="many")),
                ("timeslots is -1", lambda: subdeg.from_networkx(path, -1)),
                ("timeslots is 2.5", lambda: subdeg.from_networkx(path, 2.5)),
                ("7 is no vertex", lambda: subdeg.from_networkx(path, fixed=[7])),
                ("list of fixed vertices", lambda: subdeg.from_networkx(path, fixed=1)),
                ("2 is no slot", lambda: subdeg.from_networkx(path, 2, lists={0: [2]})),
                ("need timeslots", lambda: subdeg.from_networkx(path, lists={0: [0]})),
                ("expected a NetworkX graph", lambda: subdeg.from_networkx([(1, 2)])),
                ("row 2 is 'ab'", lambda: subdeg.from_edges([(1, 2), "ab"])),
                ("hashable", lambda: subdeg.from_edges([([], 2)])),
                ("row 2 has the empty", lambda: subdeg.from_edges([(1, 2), (None, 2)])),
                ("^row 2: .* no student", lambda: subdeg.from_enrolments(frame, "Who", "What")),
                (r"\['Who', 'What'\]", lambda: subdeg.from_enrolments(frame)),
                ("lacks the free vertex '2'", lambda: line.score([0, 1])),
                ("twice", lambda: line.score([0, 1, 1, 2])),
                ("gives 2 no slot", lambda: line.reconfigure({0: 0, 1: 1}, {})),
                ("clash", lambda: line.reconfigure({0: 0, 1: 0, 2: 1}, line.sample())),
                ("no timeslots", lambda: subdeg.from_networkx(path).connectivity()),
                ("'chain' is not one of", lambda: toy.connectivity("chain")),
                ("'z3' is not one of", lambda: toy.solve("z3")),
                ("time_limit", lambda: toy.connectivity(time_limit=-1)),
                ("say what to write", lambda: toy.export(self.folder / "model")),
                ("is an input", lambda: toy.export(self.folder / "toy.ctt", "col"))]:
            with self.subTest(cause), self.assertRaisesRegex(subdeg.InputError, cause):
                attempt()
        self.assertRaises(FileNotFoundError, subdeg.read, self.folder / "absent.col")
        self.assertRaises(FileNotFoundError, toy.export, self.folder / "absent/model.col")
        self.assertEqual({path.name for path in self.folder.iterdir()}, {"bad.col", "toy.ctt"})


class Pickles(Case):
    def test_an_instance_of_each_format_survives(self):
        for name in ("toy.ctt", "guest.ectt", "enrolment.tim", "lists.col", "star.col", "exams.stu",
                     "session.exam", "students.csv"):
            instance = subdeg.read(INSTANCES / name, timeslots=50, first_slot=1)
            copy, rooms = pickle.loads(pickle.dumps(instance)), name.endswith(("ctt", "tim"))
            self.assertEqual((copy.digest, copy.name, copy.solve(), copy.connectivity(rooms=rooms)),
                             (instance.digest, instance.name, instance.solve(),
                              instance.connectivity(rooms=rooms)))
            for one, file in ((instance, "a"), (copy, "b")):
                one.write_timetable(one.sample(rooms=rooms), self.folder / file)
            self.assertEqual(self.read("a"), self.read("b"))

    def test_a_name_with_a_tab_survives(self):
        instance = subdeg.read(self.write("a.csv", 'student,course\ns1,"A\tB"\ns1,C\ns2,C\n'))
        self.assertEqual(pickle.loads(pickle.dumps(instance)).events, ["A\tB", "C"])

    def test_results_survive(self):
        toy = subdeg.read(TOY)
        results = [toy.solve(), toy.heuristic(), toy.feasible(), toy.connectivity(),
                   toy.reconfigure(toy.sample(1), toy.sample(2)),
                   toy.verify(toy.solve().certificate)]
        self.assertEqual(pickle.loads(pickle.dumps(results)), results)
