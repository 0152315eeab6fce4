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


def test_a_version_1_style(run):
    assert answer(run, "notate", "--pitch", "71.36", "--style", "style-1.toml")["name"] == "B#4"


def test_a_version_1_index(run):
    hits = answer(run, "search", "C4 D4 Eb4", "--db", "index-1.db", "--mode", "exact")["hits"]
    assert [(Path(hit["path"]).name, hit["bar"]) for hit in hits] == [("score-1.lp", "1")]
