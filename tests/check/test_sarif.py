import pytest

from notalog.check import sarif
from notalog.solver.catalogue import load_catalogue

RULE = "unopened-hairpin"


def run(path, *places):
    shared = {"rule": RULE, "severity": "warning", "part": "P1", "beat": "1", "onset": "0", "where": "", "message": ""}
    findings = [{**shared, "bar": bar, "line": line, "key": bar} for bar, line in places]
    file = {"path": path, "findings": findings, "unchecked": [], "error": None}
    return sarif.sarif_log([file], [load_catalogue().get(RULE)])["runs"][0]


@pytest.mark.parametrize(("path", "line", "start"), [("a.mxl", 9, 1), ("a.xml", None, 1), ("a.xml", 9, 9)])
def test_every_result_has_a_region(path, line, start):
    [result] = run(path, ("1", line))["results"]
    assert result["locations"][0]["physicalLocation"]["region"] == {"startLine": start}


def test_more_results_than_github_takes_are_kept_and_remarked_on(monkeypatch):
    monkeypatch.setattr(sarif, "MOST_RESULTS", 1)
    assert not run("a.xml", ("1", 1))["invocations"][0]["toolExecutionNotifications"]
    with pytest.warns(UserWarning, match="this has 2"):
        log = run("a.xml", ("1", 1), ("2", 2))
    assert len(log["results"]) == 2 and log["invocations"][0]["toolExecutionNotifications"][0]["level"] == "warning"
