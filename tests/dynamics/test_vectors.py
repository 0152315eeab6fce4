import json

import pytest

from dynamics_cases import as_musicxml
from support import needs_shared, vectors


@needs_shared
@pytest.mark.parametrize("share", range(2))
def test_properties_limits_groups_and_readings_agree_with_the_vectors(run, share):
    for case in vectors("dynamics.json")[share::2]:
        text = as_musicxml(case)
        [line] = json.loads(run("properties", "-", "--format", "json", input=text).stdout)["lines"]
        assert {name: line["properties"][name] for name in case["properties"]} == case["properties"], case
        if "with" not in case:
            continue
        chosen = [word for name in case["with"] for word in ("--with", name)]
        result = run("dynamics", "-", *chosen, "--count", "--format", "json", input=text)
        [line] = json.loads(result.stdout)["lines"]
        key = "inapplicable" if "inapplicable" in case else "limits"
        assert (result.exit_code, line[key]) == (0, case[key]), case
        assert {repair["module"] for repair in line.get("repairs", ())} <= {name.split("=")[0] for name in case["with"]}
        if key == "limits":
            assert (line["groups"], line["readings"]) == (case["groups"]["mT"], case["readings"]), case
            assert bool(line["clashes"]) == (case["readings"] == 0), case
            for measure in ("m1", "m2"):
                result = run("dynamics", "-", *chosen, "--measure", measure, "--format", "json", input=text)
                assert json.loads(result.stdout)["lines"][0]["groups"] == case["groups"][measure], case
