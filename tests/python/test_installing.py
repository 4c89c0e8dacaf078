"""pip installs the package and the command into a new environment, where they work without the
checkout."""

import os
import re
import shutil
import sys
import unittest
from pathlib import Path

from harness import ROOT, SUBDEG, TOY, Case
from test_install import PLAIN_ENVIRONMENT, borrow_objects

FRESH = {key: value for key, value in PLAIN_ENVIRONMENT.items() if key != "PYTHONPATH"}
USE = f"""import subdeg, sys
print(subdeg.read({str(TOY)!r}).solve("sat").subdegeneracy, subdeg.__file__.startswith(sys.prefix),
      {{"networkx", "igraph", "pandas", "numpy"}} & set(sys.modules))"""
# Prints each shared library that importing and solving has loaded.
LIST_LOADED = f"""import re, _cffi_backend
def loaded():
    return set(re.findall(r"/.*/lib[^/]*\\.so.*", open("/proc/self/maps").read()))
before = loaded()
import subdeg
subdeg.read({str(TOY)!r}).solve("ilp")
print(*loaded() - before, sep="\\n")"""
# Takes the order of the two steps, and the mode in which to load the system's GLPK.
BESIDE_GLPK = f"""import ctypes, sys
for step in sys.argv[1:3]:
    if step == "subdeg":
        import subdeg
    else:
        glpk = ctypes.CDLL("libglpk.so", getattr(ctypes, sys.argv[3]))
        glpk.glp_create_prob.restype = ctypes.c_void_p
        problem = ctypes.c_void_p(glpk.glp_create_prob())
        glpk.glp_add_rows(problem, 7)
print(subdeg.read({str(TOY)!r}).solve("ilp", cold=True).subdegeneracy,
      glpk.glp_get_num_rows(problem))"""


class InstallCase(Case):
    def python(self, *arguments, status=0, **variables):
        return self.execute(self.folder / "venv/bin/python", *arguments, status=status,
                            env={**FRESH, **variables})

    def install(self, source, **variables):
        """Returns the folder of the installed package, once that and the command have worked."""
        self.execute(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip",
                     "venv")
        self.python("-m", "pip", "install", "--no-index", "--no-build-isolation", "--no-cache-dir",
                    source, **variables)
        shutil.rmtree(self.folder / "source", ignore_errors=True)
        self.assertEqual(self.python("-c", USE).stdout, "11 True set()\n")
        self.assertIn("1 of 1 instance solved",
                      self.execute(self.folder / "venv/bin/subdeg", "compare", TOY).stdout)
        (package,) = self.folder.glob("venv/lib/*/site-packages/subdeg")
        return package.resolve()


class Wheel(InstallCase):
    def test_it_carries_all_but_the_c_runtime_with_their_licences(self):
        (wheel,) = Path(SUBDEG).parent.glob("wheel/*.whl")
        self.assertRegex(wheel.name, r"-py3-none-manylinux_2_\d+_")
        package = self.install(wheel)
        loaded = set(map(Path, self.python("-c", LIST_LOADED).stdout.splitlines()))
        carried = set(package.glob("libs/*"))
        self.assertEqual({path for path in loaded if not path.name.startswith("libgcc_s.")},
                         carried | {package / "libsubdeg.so"})
        stems = {path.name.partition("-subdeg-")[0] for path in carried}
        self.assertLessEqual({"libglpk", "libjansson", "libnettle", "libutf8proc", "libz"}, stems)
        licences = (package / "LICENSES.txt").read_text(encoding="utf-8")
        for stem in stems | {"libcadical"}:
            self.assertRegex(licences, rf"(?m)^{stem}\.\S+\n    (package|from no)")

    def test_it_solves_beside_the_systems_glpk(self):
        """The package under test is the unpacked wheel."""
        for steps in ("glpk", "subdeg"), ("subdeg", "glpk"):
            for mode in "RTLD_LOCAL", "RTLD_GLOBAL":
                done = self.execute(sys.executable, "-B", "-c", BESIDE_GLPK, *steps, mode)
                self.assertEqual(done.stdout, "11 7\n", (steps, mode))


class Manylinux(Case):
    def tag_of(self, *link_options, status=0):
        self.write("one.c", "int call(void); int main(void) { return call(); }")
        self.execute("cc", "one.c", *link_options, "-o", "program")
        script = "from manylinux import *; print(platform_tag([Path('program')]))"
        done = self.execute(sys.executable, "-B", "-c", script, status=status,
                            env={**os.environ, "PYTHONPATH": str(ROOT / "tools/portable")})
        return done.stdout + done.stderr

    def library(self, name, version):
        """One that passes for `name`, and has a function of that version."""
        self.write("call.c", "int call(void) { return 0; }")
        self.write("versions.map", version + " { global: call; };")
        self.execute("cc", "-shared", "-fPIC", "call.c", "-o", "call.so",
                     f"-Wl,-soname,{name},--version-script,versions.map")
        return "./call.so"

    def test_the_tag_follows_the_newest_symbol(self):
        self.assertIn("manylinux_2_99_", self.tag_of(self.library("libm.so.6", "GLIBC_2.99")))

    def test_no_tag_for_what_a_system_may_lack(self):
        for name, version in [("libm.so.6", "GLIBC_PRIVATE"), ("libgcc_s.so.1", "GCC_14.0.0")]:
            self.assertIn(f"version {version} are needed",
                          self.tag_of(self.library(name, version), status=1))
        self.assertIn("needs libglpk.so.40, which is not carried",
                      self.tag_of(self.library("libglpk.so.40", "ANY"), status=1))


class FromSource(InstallCase):
    """These link to the system's libraries."""

    def test_from_the_source_package(self):
        """It is made from a copy, since setuptools writes into the folder that it packs."""
        self.execute("make", "-s", "-C", ROOT, "dist", f"BUILD={self.folder}", env=FRESH)
        self.execute("sh", "-c", "mkdir copy source && tar xf subdeg-*.tar.gz -C copy --strip 1")
        self.execute("env", "-C", "copy", sys.executable, "-c",
                     "from setuptools import build_meta; build_meta.build_sdist('../sdist')",
                     env=FRESH)
        self.execute("sh", "-c", "tar xf sdist/subdeg-*.tar.gz -C source --strip 1")
        self.assertIn("License: GPL-3.0-or-later", self.read("source/PKG-INFO"))
        borrow_objects(self.folder / "source")
        library = self.install(self.folder / "source") / "libsubdeg.so"

        library.write_bytes(re.sub(rb"(?<=libglpk.so.)\d", b"9", library.read_bytes()))
        self.assertRegex(self.python("-c", USE, status=1).stderr,
                         "needs the system library libglpk.so.9.*apt install libglpk40")

    @unittest.skipUnless((ROOT / ".git").exists(), "needs a git checkout")
    def test_from_a_git_url(self):
        self.execute("git", "clone", "-q", ROOT, "source")
        self.install(f"git+file://{self.folder}/source", CFLAGS="-O0")
