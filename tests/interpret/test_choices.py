import json
import shutil
from pathlib import Path

import pytest

from notalog.load import score_facts
from notalog.voices.paper.sketch import staff_sketch
from support import EXAMPLES, ROOT


@pytest.fixture(autouse=True)
def _folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(EXAMPLES / "chopin-op35-bars-85-90.musicxml", "my song.musicxml")


def played(run, *words):
    return json.loads(run("perform", *words, "--format", "json").stdout)


def test_choices_are_saved_added_to_and_changed(run):
    song, choices = "my song.musicxml", ("--choices", "my song.choices.toml")
    assert "--choices 'my song.choices.toml'" in run("interpret", song, "--choose", "1b").stdout
    assert played(run, song, *choices)["notes"] == played(run, song, "--with", "simile=last")["notes"]
    run("interpret", song, "--choose", "2B")
    run("interpret", song, "--choose", "1a")
    assert played(run, song, *choices)["with"] == ["hairpins-carry-over@P1:85-90", "reparatInit.norma=p@P1"]
    assert run("interpret", song, *choices).stdout.count("(your choice)") == 2


def test_each_command_takes_the_choices_that_concern_it(run):
    Path("staff.lp").write_text(score_facts(staff_sketch("G5^ E4_ | G5^ C5^ C5^ E4_ | G5^ B4^ D5^ E4_ | r")))
    run("interpret", "staff.lp", "--choose", "1b")
    assert "none of its choices is about voices" in run("voices", "staff.lp", "--choices", "staff.choices.toml").stderr
    run("interpret", "staff.lp", "--choose", "2b")
    chosen = run("voices", "staff.lp", "--choices", "staff.choices.toml").stdout
    assert chosen == run("voices", "staff.lp", "--with", "voice-reading=2@1").stdout != run("voices", "staff.lp").stdout
    assert played(run, "staff.lp", "--choices", "staff.choices.toml")["with"] == ["reparatInit.norma=p@P1"]


@pytest.mark.parametrize("words", [["perform"], ["voices"], ["interpret", "--choose", "1a"]])
def test_the_choices_for_another_score_are_refused_and_kept(run, words):
    run("interpret", "my song.musicxml", "--choose", "1b", "--choices", "mine.toml")
    before = Path("mine.toml").read_text()
    result = run(*words, EXAMPLES / "swells.lp", "--choices", "mine.toml")
    assert (result.exit_code, Path("mine.toml").read_text()) == (2, before)
    assert "mine.toml: these choices belong to another score, my song.musicxml" in result.stderr


@pytest.mark.parametrize(("pick", "cause"), [("9a", "no question 9"), ("1z", "choose from a, b"), ("b", "as in 1b,3a")])
def test_a_choice_that_is_not_there_saves_nothing(run, pick, cause):
    result = run("interpret", "my song.musicxml", "--choose", f"2b,{pick}")
    assert (result.exit_code, cause in result.stderr, list(Path().glob("*.toml"))) == (2, True, [])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("version = 2", "needs a newer notalog"),
        ("version = 1\n[levels]\np = 40", "not a file of choices"),
        ('version = 1\n[[choice]]\nsubject = "dynamics"\nwith = "simile"', "choice 1 needs"),
        ("<score/>", "not valid TOML"),
    ],
)
def test_a_damaged_file_is_named(run, text, cause):
    Path("bad.toml").write_text(text)
    result = run("perform", "my song.musicxml", "--choices", "bad.toml")
    assert (result.exit_code, "bad.toml" in result.stderr, cause in result.stderr) == (2, True, True)


def test_a_version_1_file(run):
    stored = ROOT / "tests" / "released" / "stored"
    found = played(run, stored / "choices-1.lp", "--choices", stored / "choices-1.toml")
    assert sorted(found["with"]) == ["reparatInit.norma=p@P1", "simile=last@P1:1-4"]
