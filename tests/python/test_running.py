"""Ctrl-C, threads and memory."""

import gc
import os
import signal
import threading
from concurrent.futures import ThreadPoolExecutor, wait
from ctypes import CDLL, Structure, c_size_t
from functools import partial
from unittest import mock

import networkx
from harness import INSTANCES, Case

import subdeg


def library_threads():
    return [thread for thread in threading.enumerate() if thread.name == "subdeg"]


def endless_calls():
    """None of these would end within hours."""
    dense = subdeg.from_networkx(networkx.gnp_random_graph(90, 0.5, 1), fixed=range(9))
    tight = subdeg.from_networkx(networkx.gnp_random_graph(300, 0.5, 1), timeslots=24)
    return [partial(dense.solve, "sat", cold=True, encoding="order", time_limit=None),
            partial(dense.solve, "ilp", cold=True, encoding="order", time_limit=None),
            partial(tight.connectivity, time_limit=None), partial(tight.sample, time_limit=None)]


class Interrupts(Case):
    def test_ctrl_c_ends_the_work_itself(self):
        self.addCleanup(signal.signal, signal.SIGINT,
                        signal.signal(signal.SIGINT, signal.default_int_handler))
        for number, endless in enumerate(endless_calls()):
            with self.subTest(number):
                with self.assertRaises(KeyboardInterrupt):
                    threading.Timer(0.4, os.kill, (os.getpid(), signal.SIGINT)).start()
                    endless()
                for thread in library_threads():
                    thread.join(60)
                self.assertEqual(library_threads(), [])
        self.assertEqual(subdeg.read(INSTANCES / "toy.ctt").solve("ilp").subdegeneracy, 11)

    def test_an_event_cancels_the_work_in_any_thread(self):
        cancel = threading.Event()
        with ThreadPoolExecutor(4) as pool:
            running = [pool.submit(endless, cancel=cancel) for endless in endless_calls()]
            self.assertEqual(wait(running, timeout=0.4).done, set())
            cancel.set()
            for call in running:
                self.assertIsInstance(call.exception(60), subdeg.CancelledError)
        for thread in library_threads():
            thread.join(60)
        self.assertEqual(library_threads(), [])

    def test_an_event_matters_only_once_it_is_set(self):
        cancel, path = threading.Event(), INSTANCES / "toy.ctt"
        toy = subdeg.read(path, cancel=cancel)
        value, timetable = toy.solve(cancel=cancel), toy.sample(cancel=cancel)
        self.assertEqual(value.subdegeneracy, 11)
        cancel.set()
        for call in (partial(subdeg.read, path), partial(subdeg.inspect, path), toy.solve,
                     toy.heuristic, toy.feasible, partial(toy.export, self.folder / "toy.col"),
                     partial(toy.reconfigure, timetable, timetable), partial(toy.verify, value)):
            self.assertRaises(subdeg.CancelledError, call, cancel=cancel)
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_a_call_works_where_no_thread_can_start(self):
        """As in an atexit handler, from Python 3.12 on."""
        with mock.patch.object(threading.Thread, "start", side_effect=RuntimeError):
            self.assertEqual(subdeg.read(INSTANCES / "toy.ctt").connectivity().verdict, "connected")

    def test_a_time_limit_raises(self):
        dense = subdeg.from_networkx(networkx.gnp_random_graph(60, 0.5, 1))
        with self.assertRaisesRegex(subdeg.LimitError, "time limit"):
            dense.solve("sat", cold=True, encoding="order", time_limit=0.01)


class Work(Case):
    def test_a_work_limit_ends_a_search_at_the_same_point_each_time(self):
        tight = subdeg.from_networkx(networkx.gnp_random_graph(300, 0.5, 1), timeslots=24)
        first, again, longer = (tight.connectivity(time_limit=None, work_limit=limit, figure=False)
                                for limit in (20, 20.0, 100))
        self.assertEqual((first.verdict, first, first.work), ("unknown", again, again.work))
        self.assertTrue(0 < first.work < longer.work)
        self.assertRaises(subdeg.LimitError, tight.sample, time_limit=None, work_limit=20)

    def test_a_route_reports_its_work(self):
        toy = subdeg.read(INSTANCES / "toy.ctt")
        ends = toy.sample(1), toy.sample(2)
        route = toy.reconfigure(*ends)
        limited = toy.reconfigure(*ends, time_limit=None, work_limit=route.work + 1)
        self.assertEqual((limited, limited.work), (route, route.work))
        self.assertRaisesRegex(subdeg.InputError, "^work_limit: ", toy.reconfigure, *ends,
                               work_limit=-1)


class Threads(Case):
    def test_a_call_releases_the_lock(self):
        """The reader waits in C for what only this thread can write."""
        os.mkfifo(pipe := self.folder / "pipe.edges")
        with ThreadPoolExecutor(1) as pool:
            reading = pool.submit(subdeg.read, pipe)
            pipe.write_text("a b\n")
            self.assertEqual(reading.result().events, ["a", "b"])

    def test_threads_share_an_instance_in_different_search_spaces(self):
        prism = subdeg.read(INSTANCES / "prism.col", timeslots=4)
        spaces = [(moves, count) for moves in ("single", "swap", "kempe") for count in (None, 1, 2)]

        def decide(space):
            return prism.connectivity(space[0], room_count=space[1])

        alone = list(map(decide, spaces))
        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(decide, spaces * 3)), alone * 3)


class Usage(Structure):
    _fields_ = [(name, c_size_t) for name in "arena a b c mapped d e used f g".split()]


def bytes_in_use():
    gc.collect()
    mallinfo = CDLL(None).mallinfo2
    mallinfo.restype = Usage
    return mallinfo().used + mallinfo().mapped, len(gc.get_objects())


class Memory(Case):
    def test_a_long_loop_leaks_nothing(self):
        def work(rounds):
            for _ in range(rounds):
                instance = subdeg.from_networkx(networkx.cycle_graph("abcde"), timeslots=4)
                instance.score(instance.solve("ilp").ordering)
                instance.verify(instance.connectivity().certificate)
                instance.reconfigure(instance.sample(1), instance.sample(2))
                instance.with_rooms(2).feasible([("a", "b")])
                self.assertRaises(subdeg.InputError, instance.solve, "none")
            return bytes_in_use()

        (before, objects), (after, more_objects) = work(50), work(300)
        self.assertLess(after - before, 300 * 100)
        self.assertLess(more_objects - objects, 100)
