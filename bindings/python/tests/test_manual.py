"""The sessions in the manual print what it says."""

import doctest
from pathlib import Path


def test_the_examples_are_right():
    outcome = doctest.testfile(str(Path(__file__).parents[3] / "docs/python.md"), module_relative=False)
    assert outcome.attempted > 5 and not outcome.failed
