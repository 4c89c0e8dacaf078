"""A dict, a mask, a Series or a graph is taken as it was meant, or refused."""

import networkx
import numpy
import pandas
from harness import TOY, Case

import subdeg

PATH = networkx.path_graph(4)
GRID = networkx.grid_2d_graph(2, 2)


def path(*arguments, **keywords):
    return subdeg.from_networkx(PATH, *arguments, **keywords)


class AsMeant(Case):
    def test_with_timeslots_a_dict_of_fixed_vertices_is_a_precolouring(self):
        self.assertEqual(path(3, fixed={0: 2, 3: 2}), path(3, lists={0: [2], 3: [2]}))
        self.assertEqual(path(2, fixed={0: 1, 3: 1}).connectivity().verdict, "infeasible")
        named = path(["am", "pm"], fixed=pandas.Series({3: "am"}))
        self.assertEqual(named.sample(), {0: "pm", 1: "am", 2: "pm", 3: "am"})
        read = subdeg.read(self.write("path.edges", "0 1\n1 2\n2 3\n"), timeslots=3,
                           fixed={0: 2, 3: 2})
        self.assertEqual(read.digest, path(3, fixed={0: 2, 3: 2}).digest)

    def test_ways_to_give_a_set_of_vertices(self):
        for fixed in ({2, 3}, numpy.array([2, 3]), pandas.Series([2, 3]), [2.0, 3.0], iter([2, 3]),
                      {1: False, 2: True, 3: True}, pandas.Series([False, False, True, True]),
                      dict.fromkeys([2, 3]), PATH.subgraph([2, 3]), PATH.subgraph([2, 3]).nodes):
            self.assertEqual(path(3, fixed=fixed), path(3, fixed=[2, 3]), fixed)
        self.assertEqual(path(fixed={2: "red", 3: "blue"}).fixed, [2, 3])
        self.assertEqual(path(3, fixed=PATH[1]), path(3, fixed=[0, 2]))
        self.assertEqual(path(3, lists={0: {0: False, 2: True}}), path(3, lists={0: [2]}))

    def test_truth_values_can_still_be_labels(self):
        self.assertEqual(subdeg.from_edges([(True, False)], fixed=[True]).fixed, [True])

    def test_ways_to_give_edges(self):
        for edges in (GRID.edges, dict.fromkeys(GRID.edges, 2.5), pandas.Series(list(GRID.edges)),
                      list(map(frozenset, GRID.edges))):
            self.assertEqual(set(map(frozenset, subdeg.from_edges(edges).edges())),
                             set(map(frozenset, GRID.edges)))

    def test_rooms_by_name(self):
        expected = path(4).with_rooms([1, 60], {0: 50}, features=[[], ["piano"]],
                                      needs={1: ["piano"]})
        for seats in ({101: 1, 102: 60}, pandas.Series({101: 1.0, 102: 60.0})):
            self.assertEqual(expected, path(4).with_rooms(
                seats, pandas.Series({0: 50}), features={102: {"piano": True, "sink": False}},
                needs={1: {"piano"}}))
        cramped = path(4).with_rooms({101: 1, 102: 1}, {0: 50})
        self.assertEqual(cramped.connectivity(rooms=True).verdict, "infeasible")

    def test_numpys_integers_and_whole_floats_are_numbers(self):
        pairs = [("Ada", "P"), ("Ada", "Q")]
        for two in (numpy.int64(2), numpy.uint8(2), 2.0, numpy.float32(2), numpy.array(2)):
            self.assertEqual(path(two).with_rooms(two), path(2).with_rooms(2))
            self.assertEqual(len(subdeg.from_enrolments(pairs, lectures={"P": two})), 3)
            self.assertEqual(path(3).sample(two, two, room_count=two, time_limit=10 * two),
                             path(3).sample(2, 2, room_count=2))
        edges = self.write("path.edges", "1 2\n2 3\n")
        self.assertEqual(subdeg.read(edges, timeslots=2.0, header=numpy.False_, fixed=[2.0]),
                         subdeg.read(edges, timeslots=2, fixed=["2"]))

    def test_verify_takes_a_result(self):
        toy = subdeg.read(TOY)
        results = toy.solve(), toy.connectivity(), toy.reconfigure(toy.sample(1), toy.sample(2))
        self.assertEqual([toy.verify(result).kind for result in results],
                         ["value", "verdict", "moves"])


class Refused(Case):
    def assertAllRefused(self, cause, *attempts):
        for number, attempt in enumerate(attempts):
            with self.subTest(cause, number=number):
                self.assertRaisesRegex(subdeg.InputError, cause, attempt)

    def test_masks(self):
        mask = [False, False, True, True]
        for given in (mask, numpy.array(mask), [0, 0, 1, 1]):
            self.assertAllRefused(
                "found a mask", lambda: path(fixed=given), lambda: path(4, lists={0: given}),
                lambda: path(4, unavailable={0: given}), lambda: path().score(given))
        self.assertAllRefused("found a mask", lambda: path([True, False]),
                              lambda: subdeg.from_edges([(2, 3)], vertices=mask),
                              lambda: path(2).with_rooms(1, features=[[True, False]]))

    def test_dicts(self):
        self.assertAllRefused(
            "a dict", lambda: path().score({0: 3, 1: 2, 2: 1, 3: 0}), lambda: path({"Mon": 3}),
            lambda: subdeg.from_edges(networkx.to_dict_of_lists(GRID)),
            lambda: subdeg.from_edges(GRID.adj), lambda: subdeg.from_edges({(1, 2): 0}),
            lambda: subdeg.from_edges([], vertices={0: "a"}), lambda: path(3, lists={0: {1: 2}}),
            lambda: subdeg.from_networkx(GRID).feasible({(0, 0): (0, 1)}),
            lambda: path(3).connectivity(solutions=path(3).sample()),
            lambda: subdeg.read(TOY, slot_names={0: "am", 1: "pm"}))
        self.assertAllRefused(
            "expected a dict", lambda: path(3, lists=[[0], [1], [2], [0]]),
            lambda: path(3).with_rooms([9], [1, 2, 3, 4]),
            lambda: path(3, lists=pandas.DataFrame({0: [1, 2]})))

    def test_series_that_could_be_a_list_or_a_dict(self):
        self.assertAllRefused("found a Series", lambda: path(3, fixed=pandas.Series({0: 2, 3: 1})),
                              lambda: path(3, fixed=pandas.Series([1, 2, 1, 2])),
                              lambda: path().score(pandas.Series([1, 2, 3, 0])))
        self.assertAllRefused("same key", lambda: path(3, lists=pandas.Series([[0], [1]], [2, 2])))

    def test_graphs_and_frames(self):
        line = networkx.line_graph(PATH)
        self.assertAllRefused(
            "found a graph", lambda: subdeg.from_edges(line), lambda: subdeg.from_enrolments(line),
            lambda: subdeg.from_edges(subdeg.from_networkx(line)), lambda: path().feasible(line),
            lambda: path().score(PATH))
        self.assertAllRefused("found a DataFrame", lambda: path(fixed=pandas.DataFrame([[2, 3]])),
                              lambda: path().feasible(pandas.DataFrame([[2, 3]])))
        self.assertAllRefused("no pair", lambda: path().feasible([{1, 2}]))

    def test_what_is_no_count(self):
        pairs = [("Ada", "P"), ("Ada", "Q")]
        for number in (-1, 1.5, True, "2", numpy.nan, numpy.inf):
            self.assertAllRefused(
                "expected a whole number", lambda: path(2).with_rooms(number),
                lambda: path(2).with_rooms([number]), lambda: path(2).with_rooms(1, {0: number}),
                lambda: subdeg.from_enrolments(pairs, lectures={"P": number}),
                lambda: path(2).sample(number=number))

    def test_one_slot_for_several_lectures(self):
        toy = subdeg.read(TOY)
        self.assertAllRefused(
            "lectures", lambda: subdeg.read(TOY, fixed={toy.events[0]: 0}),
            lambda: subdeg.from_enrolments([("Ada", "P"), ("Ada", "Q")], timeslots=3,
                                           lectures={"P": 2}, fixed={"P": 0}))

    def test_messages_name_keywords(self):
        self.assertAllRefused("room_count=", lambda: path(2).connectivity(rooms=True))
        self.assertAllRefused("to='cnf'", lambda: path().export(self.folder / "model"))
        self.assertAllRefused("give first_slot=1", lambda: path(2).read_timetable(
            self.write("t.sol", "0 1\n1 2\n2 1\n3 2\n")))
        self.assertAllRefused("a result that has a certificate",
                              lambda: path().verify(path().heuristic()))
