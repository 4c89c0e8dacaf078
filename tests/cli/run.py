"""Runs the command-line tests, on all cores. Arguments narrow them: run.py test_compare.py"""

import os
import sys
import unittest
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path


def cases_of(suite: unittest.TestSuite) -> Iterator[unittest.TestCase]:
    for test in suite:
        yield from cases_of(test) if isinstance(test, unittest.TestSuite) else [test]


CASES = [case for pattern in sys.argv[1:] or ["test_*.py"] for case in cases_of(
    unittest.defaultTestLoader.discover(str(Path(__file__).parent), pattern))]


def run_case(number: int) -> tuple[str, str]:
    """Returns the outcome, and what there is to say about it."""
    case, result = CASES[number], unittest.TestResult()
    unittest.TestSuite([case]).run(result)
    if not result.wasSuccessful():
        return "failed", "".join(f"FAILED {test}\n{trace}\n"
                                 for test, trace in result.failures + result.errors)
    if result.skipped:
        return "skipped", f"skipped {case.id()}: {result.skipped[0][1]}\n"
    return "passed", ""


def main() -> int:
    counts: Counter[str] = Counter()
    with ProcessPoolExecutor(min(os.cpu_count() or 1, 4)) as pool:
        for outcome, words in pool.map(run_case, range(len(CASES))):
            counts[outcome] += 1
            print(words, end="", flush=True)
    print(f"cli: {counts['passed']} passed, {counts['failed']} failed, {counts['skipped']} skipped")
    return 0 if counts["passed"] and not counts["failed"] else 1


if __name__ == "__main__":
    sys.exit(main())
