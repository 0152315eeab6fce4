import json

import pytest

from dynamics_cases import as_musicxml, as_one_score
from support import needs_shared, vectors


def lines_of(run, *words, cases):
    result = run(*words, "-", "--format", "json", input=as_one_score(cases))
    assert result.exit_code == 0
    return zip(cases, json.loads(result.stdout)["lines"], strict=True)


@needs_shared
def test_properties_agree_with_the_vectors(run):
    for case, line in lines_of(run, "properties", cases=vectors("dynamics.json")):
        assert {name: line["properties"][name] for name in case["properties"]} == case["properties"], case


@needs_shared
@pytest.mark.parametrize("measure", ["m1", "m2", "mT"])
def test_limits_groups_and_readings_agree_with_the_vectors(run, measure):
    cases = [case for case in vectors("dynamics.json") if "with" in case]
    for modules in {tuple(case["with"]) for case in cases}:
        words = ["dynamics", "--count", "--measure", measure, *(word for name in modules for word in ("--with", name))]
        for case, line in lines_of(run, *words, cases=[case for case in cases if tuple(case["with"]) == modules]):
            if "inapplicable" in case:
                assert line["inapplicable"] == case["inapplicable"], case
                continue
            found = line["limits"], line["groups"], line["readings"]
            assert found == (case["limits"], case["groups"][measure], case["readings"]), case
            assert bool(line["clashes"]) == (case["readings"] == 0), case
            assert {repair["module"] for repair in line["repairs"]} <= {name.split("=")[0] for name in modules}


@needs_shared
def test_a_case_on_its_own_is_measured_by_duration(run):
    case = next(case for case in vectors("dynamics.json") if case.get("with") == [] and len(case["hairpins"]) > 3)
    [line] = json.loads(run("dynamics", "-", "--format", "json", input=as_musicxml(case)).stdout)["lines"]
    assert line["groups"] == case["groups"]["mT"]
