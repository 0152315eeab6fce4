import json

import pytest

from dynamics_cases import as_musicxml
from support import needs_shared, vectors


@needs_shared
@pytest.mark.parametrize("share", range(2))
def test_properties_repairs_and_limits_agree_with_the_vectors(run, share):
    for case in vectors("dynamics.json")[share::2]:
        text = as_musicxml(case)
        [line] = json.loads(run("properties", "-", "--format", "json", input=text).stdout)["lines"]
        assert {name: line["properties"][name] for name in case["properties"]} == case["properties"], case
        if "with" not in case:
            continue
        chosen = [word for name in case["with"] for word in ("--with", name)]
        result = run("dynamics", "-", *chosen, "--format", "json", input=text)
        [line] = json.loads(result.stdout)["lines"]
        key = "inapplicable" if "inapplicable" in case else "limits"
        assert (result.exit_code, line[key]) == (0, case[key]), case
        assert {repair["module"] for repair in line.get("repairs", ())} <= {name.split("=")[0] for name in case["with"]}
