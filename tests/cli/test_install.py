"""Installation, and the examples that the documentation gives."""

import filecmp
import os
import re
import shutil
import unittest
from pathlib import Path

from harness import INSTANCES, ROOT, SUBDEG, Case, plain_build_only

# A build of its own, whatever make runs these tests with.
PLAIN_ENVIRONMENT = {key: value for key, value in os.environ.items()
                     if key not in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "BUILD", "CFLAGS")}


def borrow_objects(source):
    """Spares a build what ours has just compiled. It still compiles a file that differs from
    ours, or whose header does, and still fails if either is missing."""
    build = Path(SUBDEG).parent
    for made in [build / "flags", *(path for folder in source.iterdir()
                                    for path in build.glob(f"{folder.name}/**/*.[od]"))]:
        copy = source / "build" / made.relative_to(build)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(made, copy)
    for path in source.rglob("*.[ch]"):
        ours = ROOT / path.relative_to(source)
        if not ours.exists() or not filecmp.cmp(path, ours, shallow=False):
            path.touch()
    os.utime(source / "build/flags", (0, 0))


@plain_build_only
class Install(Case):
    def make(self, folder, *arguments):
        self.execute("make", "-s", "-C", folder, *arguments, env=PLAIN_ENVIRONMENT)

    def install_and_use(self, source):
        borrow_objects(source)
        prefix, stage = self.folder / "prefix", self.folder / "stage"
        self.make(source, "install", f"DESTDIR={stage}", "PREFIX=/usr")
        self.assertTrue((stage / "usr/share/bash-completion/completions/subdeg").exists())
        self.make(source, "uninstall", f"DESTDIR={stage}", "PREFIX=/usr")
        self.assertEqual([path for path in stage.rglob("*") if not path.is_dir()], [])
        self.make(source, "install", f"PREFIX={prefix}")
        shutil.rmtree(source)

        documents = prefix / "share/doc/subdeg"
        self.assertIn("1 of 1 instance solved", self.execute(
            prefix / "bin/subdeg", "compare", documents / "instances/toy.ctt").stdout)
        self.execute("mandoc", "-T", "lint", "-W", "warning", prefix / "share/man/man1/subdeg.1")
        for library, table in (("libsubdeg.so", "-D"), ("libsubdeg.a", "-g")):
            listing = self.execute("nm", table, "--defined-only", prefix / "lib" / library).stdout
            self.assertEqual(set(re.findall(r"^\w+ \w (\w*?_)", listing, re.M)), {"subdeg_"})
        environment = {**os.environ, "PKG_CONFIG_PATH": f"{prefix}/lib/pkgconfig",
                       "LD_LIBRARY_PATH": f"{prefix}/lib"}
        for linkage in ("", "-static"):
            output = self.execute("sh", "-c", f"cc -Wall -Werror {documents}/docs/example.c "
                                  f"{linkage} $(pkg-config --cflags --libs {linkage and '--static'}"
                                  " subdeg) && ./a.out", env=environment).stdout
            self.assertRegex(output, r"^subdegeneracy 3\n.* gap \d\nconnected\n"
                                     r"(\w+#\d: \d -> \d\n)+$")
            for shared in prefix.glob("lib/libsubdeg.so*"):
                shared.unlink()

    def test_from_the_source_archive(self):
        self.make(ROOT, "dist", f"BUILD={self.folder}")
        (archive,) = self.folder.glob("subdeg-*.tar.gz")
        self.execute("tar", "xf", archive)
        self.install_and_use(self.folder / archive.name[:-len(".tar.gz")])

    @unittest.skipUnless((ROOT / ".git").exists(), "needs a git checkout")
    def test_from_a_git_clone(self):
        self.execute("git", "clone", "-q", ROOT, "clone")
        self.install_and_use(self.folder / "clone")


@plain_build_only
class Portability(Case):
    def compile(self, *words):
        self.execute("cc", "-std=c11", "-D_GNU_SOURCE", "-Werror", "-fsyntax-only", "-I.",
                     f"-I{ROOT}", *words)

    def test_nettle_4_takes_no_length_for_a_digest(self):
        self.write("nettle/version.h", "#define NETTLE_VERSION_MAJOR 4\n")
        self.write("nettle/sha2.h", "#include_next <nettle/sha2.h>\n#undef sha256_digest\n"
                   "void sha256_digest(struct sha256_ctx *hash, uint8_t *digest);\n")
        self.compile(ROOT / "model/digest.c")

    @unittest.skipUnless(os.uname().machine == "x86_64", "needs a compiler that knows -m32")
    def test_the_default_memory_limit_fits_32_bits(self):
        self.compile("-m32", self.write("fits.c", """#include "base/limits.h"
            _Static_assert((__SIZE_TYPE__)DEFAULT_MEMORY_BYTES == DEFAULT_MEMORY_BYTES, "");"""))


@plain_build_only
class Examples(Case):
    def shell(self, script):
        (self.folder / "instances").symlink_to(INSTANCES)
        path = f"{Path(SUBDEG).parent}:{os.environ['PATH']}"
        return self.execute("bash", "-e", "-c", script, env={**os.environ, "PATH": path}).stdout

    def test_the_example_in_each_help_runs(self):
        commands = re.findall(r"^  (\w+)  ", self.subdeg("--help").stdout, re.M)
        self.assertGreaterEqual(len(commands), 11)
        self.shell("\n".join(re.search("Example:\n(.*)", self.subdeg(command, "--help").stdout)[1]
                             for command in commands))

    def test_the_commands_in_the_documentation_run(self):
        pages = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
        blocks = [block for page in pages
                  for block in re.findall("```sh\n(.*?)```", page.read_text(), re.S)]
        self.assertGreater(len(blocks), 5)
        for folder in ("docs", "tools"):
            (self.folder / folder).symlink_to(ROOT / folder)
        self.shell("\n".join(blocks))

    def test_the_output_in_the_readme_is_real(self):
        def timeless(text):
            return re.sub(r" +\d+\.\d+s", " 0s", text)
        block = re.search("```console\n(.*?)```", (ROOT / "README.md").read_text(), re.S)[1]
        runs = re.findall(r"^\$ (.*)\n((?:[^$].*\n)+)", block, re.M)
        self.assertEqual(len(runs), 2)
        commands, outputs = zip(*runs)
        self.assertEqual(timeless(self.shell("\n".join(commands))), timeless("".join(outputs)))

    def test_bash_completion(self):
        self.assertEqual(self.shell(f"""source {ROOT}/cli/subdeg.bash
            try() {{
              COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)); _subdeg $1; echo ${{COMPREPLY[*]}}
            }}
            try subdeg co; try subdeg compare --jo; try subdeg export --encoding c"""),
                         "compare connectivity\n--jobs\ncore\n")
