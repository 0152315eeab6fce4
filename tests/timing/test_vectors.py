import json

import pytest

from support import SHARED, needs_shared, vectors

CASES = [pytest.param(case, id=case["id"]) for case in vectors("timing.json")] if SHARED.is_dir() else [None]


@needs_shared
@pytest.mark.parametrize("case", CASES)
def test_the_command_gives_the_vector(run, case):
    factor = case["factor"]
    words = ["--ramp", ",".join(map(str, factor["ramp"]))] if isinstance(factor, dict) else ["--factor", factor]
    for key in ("expression", "level", "background", "keep", "reference"):
        words += [] if case.get(key) is None else [f"--{key}", case[key]]
    words += ["--estimate"] * case["estimate"]
    tree = json.dumps(vectors("timing-objects.json")[case["object"]])
    result = run("timing", case["operation"], "-", *words, "--format", "json", input=tree)
    assert (result.exit_code, result.stderr) == (0, "")
    assert json.loads(result.stdout)["notes"] == [pytest.approx(note, abs=1e-6) for note in case["expected"]]
