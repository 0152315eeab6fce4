"""Each check carries its own passing and failing cases in its header."""

import pytest

from notalog.check.findings import run_checks
from notalog.compiler import FactBase
from notalog.sketch import example_score
from notalog.solver.catalogue import load_catalogue


@pytest.mark.parametrize("check", load_catalogue().of_kind("check"), ids=lambda check: check.name)
def test_a_check_finds_its_failing_cases_and_no_others(check):
    for key, expected in (("fails", {check.name}), ("passes", set())):
        assert check.details[key]
        for example in check.details[key]:
            assert {found.rule for found in run_checks(FactBase(example_score(example)), [check])} == expected, example
