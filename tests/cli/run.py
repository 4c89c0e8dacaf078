"""Runs the command-line tests. Arguments narrow them, as in: run.py test_compare.py"""

import sys
import unittest
from pathlib import Path


def main() -> int:
    suite = unittest.TestSuite()
    for pattern in sys.argv[1:] or ["test_*.py"]:
        suite.addTests(unittest.defaultTestLoader.discover(str(Path(__file__).parent), pattern))
    result = unittest.TextTestRunner().run(suite)
    for test, reason in result.skipped:
        print(f"skipped {test.id()}: {reason}")
    failed = len(result.failures) + len(result.errors)
    passed = max(result.testsRun - failed - len(result.skipped), 0)
    print(f"cli: {passed} passed, {failed} failed, {len(result.skipped)} skipped")
    return 0 if passed and not failed else 1


if __name__ == "__main__":
    sys.exit(main())
