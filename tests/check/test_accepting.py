"""Accepting single findings, and knowing them again after edits."""

import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from notalog import read_score
from notalog.check import baseline_entries, check_score, load_profile
from notalog.check.baseline import Baseline
from support import musicxml, note, score_of, wedge

RULE = "unopened-hairpin"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def bars(text):
    """A whole note for each letter; `!` puts a stray stop before it."""
    return [wedge("!") * ("!" in word) + note(f"{word[-1]}4", 16) for word in text.split()]


def write(text, name="a.xml"):
    Path(name).write_text(musicxml(*bars(text)))


@pytest.fixture
def check(run):
    return lambda *words: run("check", *words, "--select", RULE)


@pytest.fixture
def standing(check):
    def of(*words):
        files = json.loads(check(*words, "--format", "json").stdout)["files"]
        return [place["bar"] for file in files for each in file["findings"] for place in each.get("places", [each])]

    return of


def stored(name="notalog-baseline.json"):
    return json.loads(Path(name).read_text())["accepted"]


def test_one_finding_stays_accepted_after_renaming_and_inserting(check, standing):
    write("C !D E C !D E F")
    key = check("a.xml", "--keys").stdout.splitlines()[1].split()[-1]
    assert check("a.xml", "--accept", key, "--reason", 'so in the "MS" <b>').exit_code == 1
    assert standing("a.xml") == ["2"] and standing("a.xml", "--no-baseline") == ["2", "5"]
    Path("a.xml").unlink()
    write("G A C !D E C B !D E F", "b.xml")
    assert standing("b.xml") == ["4"]
    check("b.xml", "--write-baseline", "notalog-baseline.json")
    assert [(each["file"], each["bar"], each.get("reason")) for each in stored()] == [
        ("b.xml", "4", None),
        ("b.xml", "8", 'so in the "MS" <b>'),
    ]


def test_the_same_fault_in_another_score_or_part_stands(check, standing):
    write("C !D E F G")
    write("C !D E A B", "other.xml")
    check("a.xml", "--accept", f"{RULE}@2")
    assert (standing("a.xml"), standing("other.xml")) == ([], ["2"])
    Path("duet.xml").write_text(musicxml(parts=[bars("A !B")] * 2).replace("Part 2", "Part 1"))
    assert check("duet.xml", "--accept", f"{RULE}@P2:2").exit_code == 1
    assert standing("duet.xml") == ["2"]


def test_a_look_alike_does_not_inherit_from_a_mended_finding(check, standing):
    write("C !D E C D E")
    check("a.xml", "--accept", f"{RULE}@2")
    write("C D E C !D E")
    assert standing("a.xml") == ["5"]


def test_runs_and_lines_of_several_parts_are_accepted_whole_or_by_place(check, standing):
    Path("a.xml").write_text(musicxml(parts=[bars("!C !C !C !C")] * 2))
    check("a.xml", "--accept", check("a.xml", "--keys", "--all").stdout.splitlines()[2].split()[-1])
    assert standing("a.xml") == [*"134", *"1234"]
    check("a.xml", "--accept", json.loads(check("a.xml", "--format", "json").stdout)["files"][0]["findings"][0]["key"])
    assert standing("a.xml") == [*"1234"]
    check("a.xml", "--accept", check("a.xml", "--keys", "--no-baseline").stdout.splitlines()[0].split()[-1])
    assert standing("a.xml") == [] and len(stored()) == 8


def test_an_export_is_a_baseline_and_can_be_merged(check, standing):
    write("!C D !E F !G")
    score = read_score("a.xml")
    first, second, _ = baseline_entries(score, check_score(score, load_profile().only([RULE])))
    Path("downloads").mkdir()
    export = {"notalog_baseline": 2, "accepted": [*first, {**second[0], "reason": "meant"}]}
    Path("downloads/x.json").write_text(json.dumps(export))
    assert standing("a.xml", "--baseline", "downloads/x.json") == ["5"]
    check("a.xml", "--accept", f"{RULE}@3-5")
    for _ in range(2):
        assert check("a.xml", "--accept", "downloads/x.json").exit_code == 0
    assert [(each["bar"], each.get("reason")) for each in stored()] == [("1", None), ("3", "meant"), ("5", None)]


@pytest.mark.parametrize(
    ("name", "cause"), [("00000000", "no finding is"), ("what", "is no key"), (f"{RULE}@1", "name one score")]
)
def test_a_name_that_fits_nothing_or_two_scores_accepts_nothing(check, name, cause):
    write("!C D")
    write("!E F", "b.xml")
    result = check(".", "--accept", name)
    assert result.exit_code == 2 and cause in result.stderr and not Path("notalog-baseline.json").exists()


def test_sarif_has_the_same_keys(check):
    write("!C D !C D")
    keys = [each["key"] for each in json.loads(check("a.xml", "--format", "json").stdout)["files"][0]["findings"]]
    results = json.loads(check("a.xml", "--format", "sarif").stdout)["runs"][0]["results"]
    assert [each["partialFingerprints"]["primaryLocationLineHash"] for each in results] == keys and len(set(keys)) == 2


@given(st.lists(st.sampled_from(["C", "D", "!C", "!D"]), max_size=8), st.data())
def test_just_the_accepted_place_is_hidden_whatever_is_inserted_elsewhere(words, data):
    def found(words, **options):
        score = score_of(*bars(" ".join(words)), **options)
        return score, [one for each in check_score(score, load_profile().only([RULE])) for one in each.run or [each]]

    at = data.draw(st.integers(0, len(words)))
    words.insert(at, "!C")
    score, findings = found(words)
    baseline = Baseline("none.json", create=True)
    entries = [entry for [entry] in baseline_entries(score, findings)]
    baseline.accept("-", entries, {each["key"]: None for each in entries if each["bar"] == str(at + 1)})
    gap = data.draw(st.integers(0, len(words)))
    words[gap:gap] = ["E", "!F"]
    score, findings = found(words)
    hidden = {each.place.bar for each in findings} - {each.place.bar for each in baseline.unaccepted(score, findings)}
    assert hidden == {str(at + 1 + 2 * (gap <= at))}
