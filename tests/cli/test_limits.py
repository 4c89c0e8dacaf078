"""Oversized input, failing output, and names that try to be something else."""

import csv
import gzip
import io
import json
import os
import signal
from html.parser import HTMLParser

from harness import INSTANCES, TOY, Case, ctt, memory_cap, plain_build_only


@plain_build_only
class Limits(Case):
    def refuses_cheaply(self, cause, text, *options, megabytes=48):
        self.refuses(cause, "compare", "-", *options, stdin=text, preexec_fn=memory_cap(megabytes))

    def test_absurd_sizes_are_refused_at_once(self):
        for cause, text in [
            ("number of vertices 4000000000 is out of range", "p edge 4000000000 1\n"),
            ("is the file truncated", "p edge 99999999 999999999\n"),
            ("number of lectures 1000000000 is out of range", ctt({"a": 10**9})),
            ("more events than the limit", ctt({"a": 10**8, "b": 1})),
            ("9000000 timeslots are more", ctt({}, periods=10**6).replace("s: 1\n", "s: 9\n")),
            ("colour 2000000000 is out of range", "p edge 1 0\nf 1 2000000000\n"),
            ("more pairs than the limit",
             "p edge 2000 0\n" + "".join(f"f {v} 1000000\n" for v in range(1, 2001))),
            ("number of events 3000000000 is out of range", "3000000000 1 1 1\n1\n"),
            ("truncated", "99999999 0 0 99999999\n1\n"),
            ("vertices are more than the limit", ":~~~~~~~~\n"),
            ("more pairs than the limit", " ".join(f"{exam:06}" for exam in range(50000))),
            ("longer than the limit of 1000 bytes", "a " + "b" * 1001),
        ]:
            self.refuses_cheaply(cause, text)

    def test_line_length_and_decompressed_size(self):
        self.refuses_cheaply("stdin:1: the line is longer than the limit",
                             gzip.compress(b"#" * (65 << 20), 1), megabytes=300)
        self.refuses_cheaply("--max-input-size", gzip.compress(b"\n" * (9 << 20)),
                             "--max-input-size", "8M")
        self.refuses_cheaply("not a text file", b"\x7fELF\0\0\0\0" * 9)

    def test_courses_and_slots_are_not_stored_pair_by_pair(self):
        huge = ctt({"a": 200000, "b": 100000}, [["a", "b"]], [("b", 7)], periods=400000)
        self.assertHas(self.row("compare", "-", "--solver", "linear", stdin=huge,
                                preexec_fn=memory_cap(100)),
                       conflicts=300000 * 299999 // 2, subdegeneracy=299999, certified=True)

    def test_running_out_of_memory_is_reported(self):
        self.refuses("out of memory", "solve", "-", stdin="p edge 99999999 0\n", status=3,
                     preexec_fn=memory_cap(48))


class FailingOutput(Case):
    def test_a_full_disk_or_a_closed_pipe_is_an_error(self):
        self.write("r", self.subdeg("compare", TOY, "--json").stdout)
        reader, closed_pipe = os.pipe()
        os.close(reader)
        self.addCleanup(os.close, closed_pipe)
        with open("/dev/full", "wb") as full:
            for command in (["compare", TOY], ["solve", TOY], ["export", TOY, "--to", "lp"],
                            ["connectivity", TOY], ["generate", "gnp"], ["report", "r"],
                            ["feasible", TOY], ["--help"]):
                for target in (full, closed_pipe):
                    self.refuses("cannot write to standard output", *command, stdout=target)
        for command in (["solve", TOY, "--certificate"], ["connectivity", TOY, "--certificate"],
                        ["export", TOY, "--to", "col", "-o"], ["report", "r", "-o"]):
            self.refuses("No space left", *command, "/dev/full")
        self.refuses("absent/c.json: cannot write", "solve", TOY, "--certificate", "absent/c.json")

    def test_an_output_named_gz_is_compressed_or_refused(self):
        for command in (["export", TOY, "--to", "cnf", "--bound", 11, "-o"],
                        ["solve", TOY, "--certificate"]):
            self.subdeg(*command, "plain")
            self.subdeg(*command, "out.gz")
            self.assertEqual(gzip.decompress((self.folder / "out.gz").read_bytes()).decode(),
                             self.read("plain"))
        self.subdeg("verify", TOY, "out.gz")
        (self.folder / "full.gz").symlink_to("/dev/full")
        self.refuses("No space left", "solve", TOY, "--certificate", "full.gz")
        self.refuses("without .gz", "compare", TOY, "--resume", "rows.gz")
        self.assertFalse((self.folder / "rows.gz").exists())

    def test_sigchld_may_be_inherited_as_ignored(self):
        def ignore_children():
            signal.signal(signal.SIGCHLD, signal.SIG_IGN)
        self.subdeg("report", "-", "-o", "p.html", preexec_fn=ignore_children,
                    stdin=self.subdeg("compare", TOY, "--json").stdout)
        self.assertIn("<svg", self.read("p.html"))


class PageText(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.tags, self.text = set(), ""
        self.feed(page)

    def handle_starttag(self, tag, _):
        self.tags.add(tag)

    def handle_data(self, data):
        self.text += data


class HostileNames(Case):
    NAME = """=cmd|'<script>'&"\\input{x}%_$^~#,`touch${IFS}pwned`"""

    def test_course_names_stay_text(self):
        names = [self.NAME, "End", "\\N&amp;", "é" * 400]
        self.write("i.ctt", ctt(dict.fromkeys(names, 1), [names[:3]], [(self.NAME, 0)]))
        self.subdeg("solve", "i.ctt", "--certificate", "c.json")
        self.assertIn(self.NAME + "#1", json.loads(self.read("c.json"))["ordering"])
        self.subdeg("verify", "i.ctt", "c.json")
        for model, command in [("m.lp", "glpsol --lp m.lp -w a"), ("m.lp", "cbc m.lp solve solu a"),
                               ("m.mps", "glpsol --freemps m.mps -w a"),
                               ("m.mps", "cbc m.mps solve solu a"), ("m.cnf", "minisat m.cnf a")]:
            self.subdeg("export", "i.ctt", "--bound", 2, "-o", model)
            self.write("a", "")
            self.execute(*command.split(), status=None)
            self.assertHas(self.row("decode", "i.ctt", model, "a"), upper=2)
        self.subdeg("export", "i.ctt", "-o", "g.dot")
        self.subdeg("connectivity", "i.ctt", "--explore", "-o", "e.dot")
        for drawing in ("g.dot", "e.dot"):
            shown = PageText(self.execute("dot", "-Tsvg", drawing).stdout).text
            self.assertTrue(all(name + "#1" in shown for name in names), drawing)

    def test_instance_and_parameter_names_stay_text(self):
        star = (INSTANCES / "star.col").read_text()
        paths = [self.write(f"{self.NAME}{i}.col", f"c subdeg-generated: family={self.NAME} "
                            f"'`touch${{IFS}}pwned`<b>={i}\n{star}") for i in (1, 2)]

        def table(style):
            return self.subdeg("compare", paths[0], "--format", style).stdout
        self.assertEqual(list(csv.reader(io.StringIO(table("csv"))))[1][0], f"'{self.NAME}1")
        self.assertIn(r"""=cmd\textbar{}'\textless{}script\textgreater{}'\&"\textbackslash{}input"""
                      r"\{x\}\%\_\$\textasciicircum{}\textasciitilde{}\#", table("latex"))
        self.assertIn(r"=cmd\|'&lt;script>'&amp;", table("markdown"))
        self.subdeg("report", "-", "-o", "p.html",
                    stdin=self.subdeg("compare", *paths, "--json").stdout)
        page = PageText(self.read("p.html"))
        self.assertIn(self.NAME, page.text)
        self.assertIn('id="sweep-', self.read("p.html"))
        self.assertFalse({"script", "b"} & page.tags or (self.folder / "pwned").exists())
