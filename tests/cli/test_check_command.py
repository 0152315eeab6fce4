import json

import pytest

from support import level, musicxml, note, wedge

WHOLE = note("C4", 16)
STRAY = musicxml(level("p") + WHOLE, wedge("!") + WHOLE, WHOLE)
BARE = musicxml(WHOLE, level("f") + WHOLE, wedge("!") + WHOLE)


@pytest.fixture
def score(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a score.musicxml").write_text(BARE)
    return tmp_path / "a score.musicxml"


def rules(result):
    return [finding["rule"] for file in json.loads(result.stdout)["files"] for finding in file["findings"]]


def test_rules_are_selected_and_ignored(run, score):
    def found(*flags):
        return rules(run("check", score, "--format", "json", *flags))

    assert found() == ["missing-initial-dynamic", "unopened-hairpin"]
    assert found("--select", "unopened-hairpin") == found("--profile", "baroque") == ["unopened-hairpin"]
    assert found("--ignore", "unopened-hairpin,missing-initial-dynamic") == []
    assert found("--select", "bar-length", "--require", "initial-level") == ["required-property"]


def test_a_project_file_above_the_working_folder_applies_unless_a_profile_is_named(run, score, monkeypatch):
    (score.parent / "notalog.toml").write_text('ignore = ["unopened-hairpin"]')
    (score.parent / "below").mkdir()
    monkeypatch.chdir("below")
    assert rules(run("check", score, "--format", "json")) == ["missing-initial-dynamic"]
    assert len(rules(run("check", score, "--format", "json", "--profile", "default"))) == 2
    assert "unopened-hairpin" not in run("profile", "show").stdout


def test_a_baseline_hides_old_findings_and_shows_new_ones(run, score):
    score.write_text(STRAY)
    assert run("check", score, "--write-baseline", "accepted.json").exit_code == 0
    result = run("check", score.name, "--baseline", "accepted.json", "--fix")
    assert (result.exit_code, score.read_text()) == (0, STRAY)
    assert "1 accepted" in result.stdout
    score.write_text(musicxml(level("p") + WHOLE, wedge("!") + WHOLE, wedge("!") + WHOLE))
    [file] = json.loads(run("check", score, "--baseline", "accepted.json", "--format", "json").stdout)["files"]
    assert [finding["bar"] for finding in file["findings"]] == ["3"]


def test_a_version_1_baseline_still_opens(run, score):
    entry = {"rule": "unopened-hairpin", "part": "P1", "bar": "3", "beat": "1", "message": "any"}
    (score.parent / "old.json").write_text(json.dumps({"notalog_baseline": 1, "files": {score.name: [entry]}}))
    assert rules(run("check", score, "--baseline", "old.json", "--format", "json")) == ["missing-initial-dynamic"]


def test_a_file_that_is_no_baseline_is_not_overwritten(run, score):
    result = run("check", score, "--write-baseline", score)
    assert (result.exit_code, score.read_text()) == (2, BARE)
    assert "not a baseline" in result.stderr


def test_diff_changes_nothing_and_fix_makes_only_safe_repairs(run, score):
    shown = run("check", score, "--diff")
    assert shown.stdout.startswith("--- ")
    assert score.read_text() == BARE
    assert rules(run("check", score, "--fix", "--format", "json")) == ["missing-initial-dynamic"]
    assert score.read_text() == musicxml(WHOLE, level("f") + WHOLE, WHOLE)
    assert run("check", score, "--fix", "--unsafe-fixes").exit_code == 0
    assert "<mf/>" in score.read_text()


def test_sarif_has_rules_results_and_source_lines(run, score):
    result = run("check", score.name, "absent.xml", "--format", "sarif")
    log = json.loads(result.stdout)
    [sarif] = log["runs"]
    stray = sarif["results"][1]
    assert (result.exit_code, log["version"], sarif["invocations"][0]["executionSuccessful"]) == (2, "2.1.0", False)
    assert sarif["tool"]["driver"]["rules"][stray["ruleIndex"]]["id"] == stray["ruleId"] == "unopened-hairpin"
    assert stray["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "a%20score.musicxml"},
        "region": {"startLine": 6},
    }


def test_the_run_says_what_it_could_not_check(run, score):
    assert "short-staff (the score has no voices)." in run("check", score).stdout


def test_many_infos_are_folded_unless_all_are_asked_for(run, score):
    sudden = level("f") + wedge("<") + WHOLE + wedge("!"), level("p") + WHOLE
    score.write_text(musicxml(*sudden * 7))
    assert run("check", score).stdout.count("subito") == 5
    assert run("check", score, "--all").stdout.count("subito") == 7


def test_an_inferred_profile_is_written_and_used(run, score):
    assert run("profile", "infer", score, "-o", "house.toml").exit_code == 0
    assert run("check", score, "--profile", "house.toml").exit_code == 0
    score.write_text(musicxml(level("p") + wedge("<") + WHOLE + wedge("!")))
    assert "sineFurca" in run("check", score, "--profile", "house.toml").stdout


def test_an_unknown_profile_lists_those_there_are(run, score):
    result = run("check", score, "--profile", "strict")
    assert result.exit_code == 2
    assert all(line.split()[0] in result.stderr for line in run("profile", "list").stdout.splitlines())
