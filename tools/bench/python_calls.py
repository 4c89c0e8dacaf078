"""Times the Python package, and prints the rows of python_parts.py. Usage: python_calls.py PEER"""

import json
import os
import random
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import networkx

import subdeg

Row = tuple[str, list[float], list[float], str, str]
ROUNDS = 7


def seconds(work: Callable[[], object], repeats: int = 1) -> float:
    start = time.perf_counter()
    for _ in range(repeats):
        work()
    return (time.perf_counter() - start) / repeats


def small_call(peer: str, name: str, graph: Any, repeats: int = 1000) -> Row:
    numbered = networkx.convert_node_labels_to_integers(graph)
    edges = "".join(f"{u} {v}\n" for u, v in numbered.edges)
    ours, allowed = [], []
    for _ in range(5 * ROUNDS):  # these are short, and vary more
        value, in_c = subprocess.run([peer, str(len(graph)), str(repeats)], input=edges, text=True,
                                     stdout=subprocess.PIPE, check=True).stdout.split()
        if int(value) != subdeg.from_networkx(graph).solve().subdegeneracy:
            raise SystemExit("C and Python disagree")
        ours.append(1e6 * seconds(lambda: subdeg.from_networkx(graph).solve(), repeats))
        allowed.append(1e6 * (3 * float(in_c) + seconds(lambda: list(graph.edges()), repeats)))
    return f"{name}: call against allowance", ours, allowed, "µs", "≤ 1"


def loading() -> list[Row]:
    chance = random.Random(1)
    pairs = [[(u := chance.randrange(n), (u + chance.randrange(1, n)) % n) for _ in range(10 * n)]
             for n in (10**5, 10**4)]
    graphs = [networkx.Graph(edges) for edges in pairs]
    ways: list[tuple[Callable[[Any], object], list[Any]]] = [
        (subdeg.from_networkx, graphs), (subdeg.from_edges, pairs)]
    rows: list[Row] = []
    for load, inputs in ways:
        full, tenth = zip(*([seconds(lambda: load(given)) for given in inputs]
                            for _ in range(ROUNDS)))
        rows.append((f"`{load.__name__}`, a million edges against a tenth", list(full),
                     list(tenth), "s", "≤ 15"))
    return rows


def long_loop() -> Row:
    def megabytes_after(rounds: int) -> float:
        for _ in range(rounds):
            instance = subdeg.from_networkx(graph, timeslots=6)
            instance.score(instance.solve().ordering)
            instance.verify(instance.connectivity().certificate)
        pages = int(Path("/proc/self/statm").read_text().split()[1])
        return pages * os.sysconf("SC_PAGE_SIZE") / 2**20

    graph = networkx.petersen_graph()
    early = megabytes_after(1000)
    return "memory after 10,000 rounds against 1,000", [megabytes_after(9000)], [early], "MiB", "1"


def main(peer: str) -> None:
    memory = long_loop()
    print(json.dumps([
        small_call(peer, "10 vertices, 15 edges", networkx.petersen_graph()),
        small_call(peer, "34 vertices, 78 edges", networkx.karate_club_graph()),
        small_call(peer, "77 named vertices, 254 edges", networkx.les_miserables_graph()),
        small_call(peer, "100 vertices, 1000 edges", networkx.gnm_random_graph(100, 1000, 1), 300),
        *loading(), memory]))


if __name__ == "__main__":
    main(*sys.argv[1:])
