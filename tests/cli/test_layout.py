"""The check behind `make lint` that keeps the folders in layers."""

from harness import ROOT, Case


class Layout(Case):
    def check(self, status):
        return self.execute("python3", ROOT / "tools/check_layout.py", status=status).stderr

    def test_each_kind_of_fault_is_named(self):
        self.write("connectivity/search/a.c", '#include "connectivity/rules/b.h"\n')
        self.check(0)
        self.write("connectivity/check/c.c",
                   '#include "connectivity/search/a.h"\n#include "exact/linear.h"\n')
        self.write("model/x.c", '#include "model/y.h"\n')
        self.write("model/y.h", '#include "model/x.h"\n')
        for number in range(17):
            self.write(f"encode/{number}.c", "")
        for fault in ("c.c:1: includes connectivity/search/a.h, which lies above",
                      "c.c:2: checking code",
                      "include each other", "17 source files"):
            self.assertIn(fault, self.check(1))
