"""The notebook, the sweep on Dask, and the Python in the manual."""

import json
import os
import re
import sys
from pathlib import Path

from harness import INSTANCES, ROOT, Case

EXAMPLES = ROOT / "python/examples"
# The kernel talks through files in the test's folder, and so needs no port.
RUN_NOTEBOOK = """
import sys, nbclient, nbformat
from traitlets.config import Config
notebook = nbformat.read(sys.argv[1], 4)
config = Config(KernelManager={"transport": "ipc", "ip": "kernel"})
nbclient.NotebookClient(notebook, config=config, timeout=300).execute()
nbformat.write(notebook, "done.ipynb")
"""


class Examples(Case):
    def python(self, *arguments):
        refused = self.write("refused", "")
        paths = [str(Path(__file__).parent / "loopback"), os.environ["PYTHONPATH"]]
        done = self.execute(sys.executable, "-B", *arguments, env={
            **os.environ, "PYTHONPATH": os.pathsep.join(paths), "REFUSED_ADDRESSES": str(refused),
            "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
            "HOME": str(self.folder), "DASK_TEMPORARY_DIRECTORY": str(self.folder)})
        self.assertEqual(refused.read_text(), "")
        return done.stdout

    def test_the_notebook(self):
        self.python("-c", RUN_NOTEBOOK, EXAMPLES / "tutorial.ipynb")
        shown = [output.get("data", {}) for cell in json.loads(self.read("done.ipynb"))["cells"]
                 for output in cell.get("outputs", [])]
        (figure,) = [data["image/svg+xml"] for data in shown if "image/svg+xml" in data]
        self.assertIn("exams: disconnected", "".join(figure))
        self.assertEqual(sum("image/png" in data for data in shown), 1)

    def test_the_sweep_on_two_worker_processes(self):
        first, *rows = self.python(EXAMPLES / "sweep.py").splitlines()
        self.assertEqual(first, "2 workers")
        self.assertEqual([sum(map(int, re.findall(r": (\d+)", row))) for row in rows], [10] * 8)
        self.assertEqual(rows[-1], "6 colours, kempe: {'connected': 10}")

    def test_the_manual(self):
        (self.folder / "instances").symlink_to(INSTANCES)
        blocks = [block for page in (ROOT / "README.md", ROOT / "docs/guides/python.md")
                  for block in re.findall("```python\n(.*?)```", page.read_text(), re.S)]
        self.assertIn("11 0\n[Move(", self.python("-c", "\n".join(blocks)))
