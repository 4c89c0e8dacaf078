"""A sweep on Dask: how often do the moves connect the colourings of a random graph?

Usage: sweep.py [SCHEDULER]    Without a scheduler's address, it starts two workers here.
"""

import sys
from collections import Counter
from contextlib import ExitStack

import networkx
from distributed import Client, Nanny, Scheduler, SpecCluster

import subdeg


def local_cluster(workers: int) -> SpecCluster:
    """LocalCluster would serve its status pages on every interface. This stays on the loopback."""
    here = {"host": "127.0.0.1", "dashboard": False, "dashboard_address": "127.0.0.1:0"}
    worker = {"cls": Nanny, "options": dict(here, nthreads=1)}
    return SpecCluster(scheduler={"cls": Scheduler, "options": dict(here, port=0)},
                       workers={number: worker for number in range(workers)})


def decide(instance: subdeg.Instance) -> dict[str, subdeg.Proof]:
    return instance.connectivity_by_moves(["single", "kempe"], time_limit=10, figure=False)


def sweep(client: Client, colours: range, seeds: range) -> dict[tuple[int, str], Counter[str]]:
    """Instances go to the workers and proofs come back, each pickled."""
    instances = [subdeg.from_networkx(networkx.gnp_random_graph(12, 0.4, seed), timeslots=count)
                 for count in colours for seed in seeds]
    tally: dict[tuple[int, str], Counter[str]] = {}
    for instance, proofs in zip(instances, client.gather(client.map(decide, instances))):
        for moves, proof in proofs.items():
            instance.verify(proof.certificate)  # so no worker has to be trusted
            tally.setdefault((instance.timeslots, moves), Counter())[proof.verdict] += 1
    return tally


def main(scheduler: str = "") -> None:
    with ExitStack() as stack:
        client = stack.enter_context(Client(scheduler or stack.enter_context(local_cluster(2))))
        print(f"{len(client.nthreads())} workers")
        for (colours, moves), verdicts in sweep(client, range(3, 7), range(10)).items():
            print(f"{colours} colours, {moves}:", dict(sorted(verdicts.items())))


if __name__ == "__main__":
    main(*sys.argv[1:])
