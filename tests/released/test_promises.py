"""What has been released keeps working. The files in stored/ were written by a release and are never edited."""

import json
import shutil
from pathlib import Path

import pytest

from released.surface import released, surface


@pytest.fixture(autouse=True)
def stored(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(Path(__file__).with_name("stored"), tmp_path / "stored"))


def answer(run, *words):
    return json.loads(run(*words, "--format", "json").stdout)


def test_nothing_released_has_gone():
    assert released()
    assert sorted(released() - surface()) == []


def test_version_1_facts_read_back_whole(run):
    written = {line for line in Path("score-1.lp").read_text().splitlines() if line[:1].isalpha()}
    assert written - set(run("facts", "score-1.lp").stdout.splitlines()) <= {"facts_version(1)."}


def test_a_version_1_profile_with_its_lexicon_and_baseline(run):
    [file] = answer(run, "check", "score-1.lp", "--profile", "profile-1.toml")["files"]
    assert (file["findings"], file["accepted"]) == ([], 1)
    [line] = answer(run, "properties", "score-1.lp", "--lexicon", "lexicon-1.toml")["lines"]
    assert line["properties"]["sineFurca"] is False


def test_a_version_1_baseline_loses_nothing_when_added_to(run):
    [old] = json.loads(Path("baseline-1.json").read_text())["files"]["score-1.lp"]
    shutil.copy("score-1.lp", "other.lp")
    run("check", "other.lp", "--profile", "profile-1.toml", "--accept", "required-property@1")
    assert {**old, "file": "score-1.lp"} in json.loads(Path("baseline-1.json").read_text())["accepted"]
    files = answer(run, "check", "score-1.lp", "other.lp", "--profile", "profile-1.toml")["files"]
    assert [(file["findings"], file["accepted"]) for file in files] == [([], 1)] * 2


def test_a_version_2_baseline_knows_its_score_under_another_name(run):
    Path("score-1.lp").rename("renamed.lp")
    [file] = answer(run, "check", "renamed.lp", "--profile", "profile-1.toml", "--baseline", "baseline-2.json")["files"]
    assert (file["findings"], file["accepted"]) == ([], 1)


def test_a_version_1_style(run):
    assert answer(run, "notate", "--pitch", "71.36", "--style", "style-1.toml")["name"] == "B#4"


def test_a_version_1_index(run):
    hits = answer(run, "search", "C4 D4 Eb4", "--db", "index-1.db", "--mode", "exact")["hits"]
    assert [(Path(hit["path"]).name, hit["bar"]) for hit in hits] == [("score-1.lp", "1")]
