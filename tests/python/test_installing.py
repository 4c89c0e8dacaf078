"""pip installs the package into a new environment, where it works without the checkout."""

import os
import re
import shutil
import sys
import unittest
from pathlib import Path

from harness import ROOT, SUBDEG, TOY, Case

FRESH = {key: value for key, value in os.environ.items()
         if key not in ("PYTHONPATH", "MAKEFLAGS", "MFLAGS", "MAKELEVEL", "BUILD")}
USE = f"""import subdeg, sys
print(subdeg.read({str(TOY)!r}).solve("sat").subdegeneracy, subdeg.__file__.startswith(sys.prefix),
      {{"networkx", "igraph", "pandas", "numpy"}} & set(sys.modules))"""


class Installing(Case):
    def python(self, *arguments, status=0):
        return self.execute(self.folder / "venv/bin/python", *arguments, status=status,
                            env={**FRESH, "CFLAGS": "-O0"})

    def install(self, source):
        self.execute(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip",
                     "venv")
        self.python("-m", "pip", "install", "--no-index", "--no-build-isolation", "--no-cache-dir",
                    source)

    def test_from_the_wheel(self):
        (wheel,) = Path(SUBDEG).parent.glob("wheel/*.whl")
        self.install(wheel)
        self.assertEqual(self.python("-c", USE).stdout, "11 True set()\n")
        (library,) = self.folder.glob("venv/lib/*/site-packages/subdeg/libsubdeg.so")
        library.write_bytes(re.sub(rb"(?<=libglpk.so.)\d", b"9", library.read_bytes()))
        self.assertRegex(self.python("-c", USE, status=1).stderr,
                         "needs the system library libglpk.so.9.*apt install libglpk40")

    @unittest.skipUnless((ROOT / ".git").exists(), "needs a git checkout")
    def test_from_a_git_url(self):
        self.execute("git", "clone", "-q", ROOT, "clone")
        self.install(f"git+file://{self.folder}/clone")
        shutil.rmtree(self.folder / "clone")
        self.assertEqual(self.python("-c", USE).stdout, "11 True set()\n")
