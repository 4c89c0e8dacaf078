import json
import os
import resource

from harness import INSTANCES, TOY, Case, dimacs, limited, random_graph

SOLVERS = {
    "cnf": ["cadical m.cnf > answer", "minisat m.cnf answer", "cryptominisat5 m.cnf > answer",
            "z3 -dimacs m.cnf > answer"],
    "opb": ["clasp m.opb > answer"],
    "opb24": ["minisat+ m.opb24 > answer"],
    "lp": ["glpsol --lp m.lp -w answer", "glpsol --lp m.lp -o answer",
           "cbc m.lp solve solu answer"],
    "mps": ["glpsol --freemps m.mps -w answer", "cbc m.mps solve solu answer"],
}


class ExportCase(Case):
    def solve(self, command):
        (self.folder / "answer").unlink(missing_ok=True)
        done = self.execute("sh", "-c", command, status=None)
        self.assertIn(done.returncode, (0, 10, 20, 30), done.stdout + done.stderr)

    def answers(self, instance, kind, *options):
        self.subdeg("export", instance, "--to", kind, "-o", f"m.{kind}", *options)
        for command in SOLVERS[kind]:
            self.solve(command)
            yield self.row("decode", instance, f"m.{kind}", "answer")

    def round_trip(self, instance, *options):
        value = self.row("solve", instance)["subdegeneracy"]
        for kind in SOLVERS:
            for encoding, bound, wanted in [
                ("order", value, dict(upper=value, checked=True)),
                ("order", value - 1, dict(claimed_lower=value, checked=False)),
                ("core", value, dict(claimed_upper=value, checked=False)),
                ("core", value - 1, dict(lower=value, checked=True)),
                ("order", None, dict(upper=value, claimed_lower=value)),
                ("core", None, dict(lower=value, claimed_upper=value)),
            ]:
                if bound == -1 or (bound is None and kind == "cnf"):
                    continue
                asked = ["--encoding", encoding] + ([] if bound is None else ["--bound", bound])
                with self.subTest(instance=instance, kind=kind, asked=asked):
                    for row in self.answers(instance, kind, *asked, *options):
                        self.assertHas(row, **wanted)


class Export(ExportCase):
    def test_every_solver_at_the_optimum_and_one_below(self):
        self.round_trip(TOY)

    def test_plain_models(self):
        self.write("g.col", random_graph(6, 0.6) + "c subdeg-fixed 1 2\n")
        self.round_trip("g.col", "--plain", "--cardinality", "sequential")
        self.write("free.col", dimacs(10, []))
        formula = self.subdeg("export", "free.col", "--to", "cnf", "--plain", "--bound", 0).stdout
        self.assertIn("p cnf 45 240\n", formula)

    def test_degenerate_models_load_everywhere(self):
        for text in (dimacs(0, []), dimacs(3, []), dimacs(2, [(1, 2)], "c subdeg-fixed 1 2\n"),
                     dimacs(4, [(1, 2)], "c subdeg-fixed 4\n")):
            self.write("g.col", text)
            self.round_trip("g.col")

    def test_the_two_sat_formula(self):
        path = self.write("g.col", dimacs(3, [(1, 2), (2, 3)], "c subdeg-fixed 3\n"))
        for before, status in [(["2:3"], "satisfiable"), (["2:3", "1:2"], "unsatisfiable")]:
            self.subdeg("export", path, "--to", "2sat", "-o", "m.cnf",
                        *(f"--before={pair}" for pair in before))
            clauses = [line for line in self.read("m.cnf").splitlines() if line[0] not in "cp"]
            self.assertEqual(max(len(clause.split()) for clause in clauses), 3)
            for command in SOLVERS["cnf"]:
                self.solve(command)
                self.assertHas(self.row("decode", path, "m.cnf", "answer"), status=status)

    def test_h_g_reads_back_with_the_same_value(self):
        col = self.subdeg("export", TOY, "--to", "col").stdout
        self.assertHas(self.row("compare", "-", stdin=col), events=36, conflicts=90 + 32 + 190,
                       subdegeneracy=11)

    def test_dot_shows_f_the_ordering_and_the_witness(self):
        self.subdeg("export", TOY, "-o", "toy.dot")
        nodes = json.loads(self.execute("dot", "-Tjson0", "toy.dot").stdout)["objects"]
        self.assertEqual(sum(node.get("shape") == "box" for node in nodes), 20)
        self.assertEqual(sum(node.get("color") == "red3" for node in nodes), 8)
        self.assertIn("position 36", nodes[-1]["label"])

    def test_a_model_explains_itself_and_is_reproducible(self):
        for kind in SOLVERS:
            command = ["export", TOY, "--to", kind, "--bound", 10, "--encoding", "core"]
            text = self.subdeg(*command).stdout
            self.assertEqual(text, self.subdeg(*command).stdout)
            for words in ("means subdeg > 10", '"TecCos#1"', "1: class 1 is in the witness"):
                self.assertIn(words, text)

    def test_a_failed_write_leaves_the_old_file(self):
        self.write("m.cnf", "precious")
        self.refuses("m.cnf: cannot write", "export", TOY, "--bound", 11, "-o", "m.cnf",
                     preexec_fn=limited(resource.RLIMIT_FSIZE, 500))
        self.refuses("--bound", "export", TOY, "-o", "m.cnf")
        self.refuses("clauses", "export", TOY, "--bound", 11, "--plain", "--memory-limit", "64K",
                     "-o", "m.cnf", status=3)
        self.assertEqual((os.listdir(self.folder), self.read("m.cnf")), (["m.cnf"], "precious"))
        self.write("g.col", dimacs(1, []))
        self.refuses("this is an input", "export", "g.col", "-o", "./g.col")

    def test_damage_and_mismatch_are_named(self):
        self.subdeg("export", TOY, "--bound", 11, "-o", "m.cnf")
        self.solve(SOLVERS["cnf"][1])
        model, answer = self.read("m.cnf"), self.read("answer")
        self.refuses("another instance", "decode", INSTANCES / "star.col", "m.cnf", "answer",
                     status=1)
        for text, cause in [(model[:model.rindex("\n", 0, -1)], "the model is truncated"),
                            (model.replace("bound 11", "bound 12"), "the model was changed"),
                            (model[model.index("p cnf"):], "header"),
                            (model.replace("version 1", "version 9"), "version 9")]:
            self.write("bad.cnf", text)
            self.refuses(cause, "decode", TOY, "bad.cnf", "answer")
        for text, cause, status in [(answer[:len(answer) // 2].rstrip("-"), "truncated", 2),
                                    ("SAT\n99999 0\n", "no variable 99999", 2),
                                    ("SAT\n1 -1 0\n", "both true and false", 2),
                                    ("hello\n", "no status line", 2),
                                    ("Optimal - objective value 0\n", "an ILP solver", 2),
                                    ("SAT\n0\n", "bad:", 1),
                                    ("s UNSATISFIABLE\n", "claim is false", 1),
                                    ("s UNKNOWN\n", "", 3)]:
            self.write("bad", text)
            self.refuses(cause, "decode", TOY, "m.cnf", "bad", status=status)

    def test_opb_keeps_each_limit_as_one_constraint(self):
        opb, lp = (self.subdeg("export", TOY, "--to", kind, "--bound", 11).stdout
                   for kind in ("opb", "lp"))
        rows = [line for line in opb.splitlines() if line[0] != "*"]
        self.assertEqual(len(rows), lp.count(">= "))
        self.assertRegex(opb, rf"^\* #variable= \d+ #constraint= {len(rows)} ")
        for row in rows:
            self.assertRegex(row, r"^([-+]\d+ x\d+ )+>= -?\d+ ;$")

    def test_opb_has_the_2024_header_and_every_variable(self):
        for options in (["--bound", 3], ["--bound", 11], [], ["--encoding", "core"]):
            head, *lines = self.subdeg("export", TOY, "--to", "opb24", *options).stdout.splitlines()
            rows = [line.split() for line in lines if line[0] != "*"]
            names = {word for row in rows for word in row if word[0] == "x"}
            largest = max(sum(abs(int(word)) for word in row if word.lstrip("+-").isdigit())
                          for row in rows)
            self.assertEqual(names, {f"x{number + 1}" for number in range(len(names))})
            self.assertEqual(head, f"* #variable= {len(names)} #constraint= "
                             f"{sum('>=' in row for row in rows)} #equal= 0 "
                             f"intsize= {largest.bit_length()}")
            older = self.subdeg("export", TOY, "--to", "opb", *options).stdout.splitlines()
            self.assertEqual([older[0], *older[2:]], [head.replace("#eq", "* #eq"), *lines[1:]])

    def test_lp_solve(self):
        for options, wanted in [(["--bound", 11], dict(upper=11, checked=True)),
                                (["--bound", 10], dict(claimed_lower=11)), ([], dict(upper=11)),
                                (["--encoding", "core"], dict(lower=11))]:
            self.subdeg("export", TOY, "-o", "m.mps", *options)
            for detail in ("-S3", "-S4"):
                answer = self.execute("lp_solve", detail, "-fmps", "m.mps", status=None).stdout
                self.assertHas(self.row("decode", TOY, "m.mps", "-", stdin=answer), **wanted)

    def test_a_line_without_its_final_0_counts_only_if_it_is_whole(self):
        self.subdeg("export", TOY, "--bound", 11, "-o", "m.cnf")
        answer = self.execute("z3", "-dimacs", "m.cnf").stdout.rstrip()
        self.assertHas(self.row("decode", TOY, "m.cnf", "-", stdin=answer), upper=11)
        self.refuses("truncated", "decode", TOY, "m.cnf", "-", stdin=answer.rsplit(" ", 1)[0])

    def test_values_without_a_status_line(self):
        self.subdeg("export", TOY, "--bound", 11, "-o", "m.cnf")
        self.solve(SOLVERS["cnf"][1])
        line = self.read("answer").split("\n")[1]
        for text in (line, f"c a remark\nv {line}\n"):
            self.assertHas(self.row("decode", TOY, "m.cnf", "-", stdin=text), upper=11)
        self.refuses("truncated", "decode", TOY, "m.cnf", "-", stdin=line[:-2])
        for kind in ("lp", "opb"):
            self.subdeg("export", TOY, "--bound", 11, "-o", f"m.{kind}")
            count = self.read(f"m.{kind}").count(" before class ")
            pairs = [(abs(int(word)), int(int(word) > 0)) for word in line.split()[:count]]
            for head, form in [("", "x{} {}\n"), ("# Objective value = 0\n", "x{}\t{}.0e0\n"),
                               ("name,value\n", '"x{}",{}\r\n'), ("", "x{} = {}\n")]:
                text = head + "".join(form.format(*pair) for pair in pairs)
                self.assertHas(self.row("decode", TOY, f"m.{kind}", "-", stdin=text), upper=11,
                               claimed_lower=None)
        self.refuses("stdin:2: x2 is '0.5'", "decode", TOY, "m.lp", "-", stdin="x1 1\nx2 0.5\n")
        self.refuses("stdin:1: x1 is 'n/a'", "decode", TOY, "m.lp", "-", stdin="x1 n/a\nx2 1\n")
        literals = " ".join(f"{'' if value else '-'}x{name}" for name, value in pairs)
        self.assertHas(self.row("decode", TOY, "m.opb", "-", stdin=literals), upper=11)
        self.refuses("stdin", "decode", TOY, "m.lp", "-", stdin="x1 1\n", status=1)

    def test_a_solver_that_stopped_or_kept_its_values_gave_no_answer(self):
        self.subdeg("export", TOY, "--bound", 11, "-o", "m.cnf")
        self.solve("cadical -n m.cnf > answer")
        self.assertHas(self.row("decode", TOY, "m.cnf", "answer", status=3), status="unknown")
        self.write("g.col", random_graph(14, 0.5))
        self.subdeg("export", "g.col", "-o", "m.lp")
        self.solve("cbc m.lp maxIterations 5 solve solu answer")
        self.assertIn("Stopped on", self.read("answer"))
        for text in (self.read("answer"), "Stopped on time - objective value 3\n 0 x1 0.5 0\n"):
            self.assertHas(self.row("decode", "g.col", "m.lp", "-", stdin=text, status=3),
                           status="unknown", checked=False)
        self.subdeg("export", TOY, "--bound", 11, "-o", "m.lp")
        self.solve(SOLVERS["lp"][2])
        stopped = self.read("answer").replace("Optimal", "Stopped on time")
        self.assertHas(self.row("decode", TOY, "m.lp", "-", stdin=stopped), upper=11)
        self.subdeg("decode", TOY, "m.lp", "-", stdin=stopped.split("\n")[0], status=3)
