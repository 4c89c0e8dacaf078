"""Graphs and matrices go in as the libraries that made them see them, and instances follow
Python's habits."""

import gzip
import io
import pickle
import random
import warnings

import networkx
import numpy
import pandas
import scipy.sparse
from harness import TOY, Case

import subdeg

CLASSES = (networkx.Graph, networkx.DiGraph, networkx.MultiGraph, networkx.MultiDiGraph)


def edge_set(edges):
    return {frozenset(edge) for edge in edges if edge[0] != edge[1]}


def random_graph(kind, draw):
    labels = draw.choice([range(9), "abcdefghi", [(i % 3, i // 3) for i in range(9)]])
    graph = kind()
    graph.add_nodes_from(draw.sample(list(labels), 9))
    graph.add_edges_from(draw.choices(labels, k=2) for _ in range(draw.randrange(30)))
    return graph


def views_of(graph, draw):
    edges = list(graph.edges(keys=True) if graph.is_multigraph() else graph.edges)
    some_edges = draw.sample(edges, len(edges) // 2)
    some_nodes = draw.sample(list(graph), 2 * len(graph) // 3)
    yield graph.copy(as_view=True)
    yield graph.to_undirected(as_view=True)
    yield graph.to_directed(as_view=True)
    yield graph.subgraph(some_nodes)
    yield graph.edge_subgraph(some_edges)
    yield networkx.restricted_view(graph, some_nodes[:1], some_edges)
    if graph.is_directed():
        yield graph.reverse(copy=False)


class MiscountedRow(dict):
    """From NetworkX 3.4 on, a filtered row of a multigraph has the length of the whole row."""

    def __len__(self):
        return super().__len__() + 2


class MiscountedGraph(networkx.Graph):
    adjlist_inner_dict_factory = MiscountedRow


class NetworkX(Case):
    def test_each_class_and_view_has_the_edges_that_networkx_lists(self):
        draw = random.Random(1)
        for kind in CLASSES * 8:
            graph = random_graph(kind, draw)
            views = [graph, *views_of(graph, draw)]
            for view in views + [inner for view in views[1:] for inner in views_of(view, draw)]:
                with warnings.catch_warnings():
                    warnings.filterwarnings("ignore", "dropped .* self-loop")
                    instance = subdeg.from_networkx(view)
                self.assertEqual(set(instance.events), set(view))
                self.assertEqual(edge_set(instance.edges()), edge_set(view.edges()))

    def test_a_row_counts_as_what_it_yields(self):
        graph = networkx.cycle_graph(5, MiscountedGraph)
        self.assertEqual(edge_set(subdeg.from_networkx(graph).edges()), edge_set(graph.edges))

    def test_an_undirected_view_has_the_verdict_of_its_copy(self):
        view = networkx.DiGraph({0: [2, 3], 1: [2, 3], 2: [4, 1]}).to_undirected(as_view=True)
        self.assertEqual(subdeg.from_networkx(view, 3), subdeg.from_networkx(view.copy(), 3))
        self.assertEqual(subdeg.from_networkx(view, 3).connectivity().verdict, "connected")

    def test_the_way_back(self):
        graph = networkx.grid_2d_graph(3, 2)
        graph.add_node("alone")
        back = subdeg.from_networkx(graph, 3, lists={"alone": [0]}, name="grid").to_networkx()
        self.assertEqual((type(back), back.name, set(back), edge_set(back.edges)),
                         (networkx.Graph, "grid", set(graph), edge_set(graph.edges)))
        self.assertEqual(subdeg.read(TOY).to_networkx().number_of_edges(), 90)


class Matrices(Case):
    def test_each_kind_of_matrix_is_the_same_graph(self):
        for seed in range(5):
            graph = networkx.gnp_random_graph(8, 0.3, seed)
            dense = networkx.to_numpy_array(graph, nodelist=range(8))
            frame = pandas.DataFrame(dense)
            for matrix in (dense, dense.astype(bool), -numpy.triu(dense), dense.tolist(),
                           dense.astype(object), numpy.asfortranarray(dense), frame,
                           frame.iloc[::-1], frame.astype("Int64"), scipy.sparse.csr_matrix(dense),
                           scipy.sparse.csc_array(numpy.tril(dense)),
                           scipy.sparse.dok_matrix(dense),
                           scipy.sparse.csr_matrix(dense).todense()):
                self.assertEqual(subdeg.from_matrix(matrix, 4), subdeg.from_networkx(graph, 4))

    def test_a_stored_zero_is_no_edge(self):
        matrix = scipy.sparse.coo_matrix(([0, 1, 1, -1], ([0, 1, 0, 0], [1, 2, 2, 2])), (3, 3))
        self.assertEqual(subdeg.from_matrix(matrix, labels=["a", "b", "c"]).edges(), [("b", "c")])
        self.assertEqual(matrix.nnz, 4)

    def test_a_frame_is_the_instance_of_its_file(self):
        for text in (",3,1,2\n3,0,1,0\n1,1,0,0\n2,0,0,0\n", ",c,a,b\nc,0,1,0\na,1,0,1\nb,0,1,0\n"):
            path = self.write("matrix.csv", text)
            self.assertEqual(subdeg.from_matrix(pandas.read_csv(path, index_col=0)),
                             subdeg.read(path))

    def test_what_is_no_adjacency_matrix_is_refused(self):
        for cause, matrix in [
                ("square", numpy.ones((3, 2))), ("square", scipy.sparse.eye(2, 3)),
                ("square", networkx.path_graph(2)), ("square", [[0, 1], [1]]),
                ("empty entries", numpy.array([[0, numpy.nan], [1, 0]])),
                ("of numbers", pandas.DataFrame([["", "x"], ["x", ""]])),
                ("different labels", pandas.DataFrame(1, ["Ada", "Bo"], ["Art", "Law"]))]:
            with self.subTest(cause):
                self.assertRaisesRegex(subdeg.InputError, cause, subdeg.from_matrix, matrix)
        with self.assertRaisesRegex(subdeg.InputError, "2 different labels"):
            subdeg.from_matrix(numpy.zeros((2, 2)), labels=["a", "a"])


class Habits(Case):
    def test_an_instance_holds_its_events(self):
        path = subdeg.from_edges([("a", "b"), ("b", "c")], timeslots=2)
        self.assertEqual((len(path), list(path)), (3, ["a", "b", "c"]))
        self.assertEqual([label in path for label in ("a", "z", "slot@0", [])],
                         [True, False, False, False])
        self.assertEqual(path.neighbors("b"), ["a", "c"])
        self.assertEqual((len(subdeg.from_edges([])), bool(subdeg.from_edges([]))), (0, True))

    def test_equal_instances_have_the_same_digest_labels_and_rooms(self):
        def path(labels=(1, 2, 3), timeslots=2, **keywords):
            return subdeg.from_networkx(networkx.path_graph(labels), timeslots, **keywords)

        different = [path(), path(("1", "2", "3")), path((1, 3, 2)), path(timeslots=3),
                     path(timeslots=["am", "pm"]), path(fixed=[1]), path(lists={1: [0]}),
                     path().with_rooms(2), path().with_rooms(3),
                     path().with_rooms(2, before=[(1, 2)]), subdeg.read(TOY)]
        copies = pickle.loads(pickle.dumps(different))
        self.assertEqual([different.index(copy) for copy in copies], list(range(len(different))))
        self.assertEqual(len({*different, *copies, path(name="other")}), len(different))
        self.assertNotEqual(path(), path().digest)

    def test_read_takes_an_open_file(self):
        toy, text = subdeg.read(TOY), TOY.read_text()
        with open(TOY) as as_text, open(TOY, "rb") as as_bytes:
            for file in (as_text, as_bytes, io.StringIO(text), io.BytesIO(text.encode("utf-16")),
                         io.BytesIO(gzip.compress(text.encode()))):
                self.assertEqual(subdeg.read(file), toy)
        with open(self.write("bad.col", "p edge 2 1\ne 1 3\n")) as file:
            self.assertRaisesRegex(subdeg.InputError, "bad.col:2", subdeg.read, file)
        self.assertRaisesRegex(subdeg.InputError, "empty", subdeg.read, io.StringIO())
        self.assertRaisesRegex(subdeg.InputError, "a path or an open file", subdeg.read, None)
