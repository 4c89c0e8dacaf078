"""Tells whether a file is read as a known graph, whatever names its vertices get."""

from collections import defaultdict

from harness import Case


def neighbours(edges, vertices=()):
    lists = defaultdict(set, {vertex: set() for vertex in vertices})
    for u, v in edges:
        lists[u].add(v)
        lists[v].add(u)
    return dict(lists)


def are_isomorphic(graph, other):
    """By backtracking, which is quick on the small graphs of the tests."""
    def extend(image):
        if len(image) == len(graph):
            return True
        vertex = max(graph.keys() - image.keys(),
                     key=lambda v: (len(graph[v] & image.keys()), len(graph[v])))
        taken = set(image.values())
        placed = {image[u] for u in graph[vertex] if u in image}
        return any(extend({**image, vertex: twin}) for twin in other.keys() - taken
                   if len(other[twin]) == len(graph[vertex]) and other[twin] & taken == placed)

    def degrees(lists):
        return sorted(sorted(len(lists[u]) for u in near) for near in lists.values())

    return degrees(graph) == degrees(other) and extend({})


class Reading(Case):
    def graph(self, name, *options):
        """None if the file is refused."""
        done = self.subdeg("export", name, "--to", "col", *options, status=None)
        self.assertIn(done.returncode, (0, 2), done.stderr)
        if done.returncode:
            return None
        lines = [line.split() for line in done.stdout.splitlines()]
        (size,) = (int(line[2]) for line in lines if line[0] == "p")
        return neighbours((map(int, line[1:]) for line in lines if line[0] == "e"),
                          range(1, size + 1))

    def outcome(self, name, text, edges, vertices=()):
        """One of read, misread, offered (first), ill-advised and refused (without a reading)."""
        wanted = neighbours(edges, vertices)
        found = self.graph(self.write(name, text).name)
        if found is not None:
            return "read" if are_isomorphic(found, wanted) else "misread"
        readings = self.row("inspect", name, status=None)["readings"]
        if not readings:
            return "refused"
        first = self.graph(name, *readings[0]["options"])
        return "offered" if are_isomorphic(first, wanted) else "ill-advised"
