import json
import random

import pytest

from notalog import NotalogError, read_score
from notalog.form.examples import sketched
from notalog.interpret import open_questions
from notalog.sketch import example_score
from rendered import match_text
from support import EXAMPLES, corpus

CHOPIN = EXAMPLES / "chopin-op35-bars-85-90.musicxml"
RISES = "f . . . . . . . pp" + "< . . . ! . . . " * 4 + "pp . . . . . . . ff . . . . . . ."


@pytest.fixture
def hear(tmp_path):
    def questions(score, text):
        (tmp_path / "played.match").write_text(text)
        return open_questions(score, heard=tmp_path / "played.match")

    return questions


@pytest.mark.parametrize("path", [CHOPIN, *corpus("musicxml/lieder/Hensel*", "musicxml/lieder/Brahms_Nicht*")])
def test_our_own_rendering_is_named(hear, path):
    score, chance = read_score(path), random.Random(1)
    questions = [each for each in open_questions(score) if each.subject == "dynamics"]
    picks = [chance.randrange(1, len(each.readings)) * (each.number != 2) for each in questions]
    modules = [name for each, pick in zip(questions, picks, strict=True) for name in each.readings[pick].modules]
    heard = [each for each in hear(score, match_text(score, modules)) if each.subject == "dynamics"]
    assert [(each.heard, each.clarity) for each in heard] == [(pick, "clear") for pick in picks]


def test_a_first_level_and_the_hairpins_under_it_are_both_named(hear):
    score = example_score("< . ! . " * 4 + "p . . . . . . .")
    opening, hairpins = sorted(open_questions(score), key=lambda each: "crescendos" in each.text)
    heard = hear(score, match_text(score, [*opening.readings[2].modules, *hairpins.readings[1].modules]))
    assert [heard[opening.number - 1].readings[2].fit, heard[hairpins.number - 1].readings[1].fit] == [1, 1]


@pytest.mark.parametrize("pick", [0, 1])
def test_a_softer_and_uneven_player_is_understood(hear, pick):
    score, chance = example_score(RISES), random.Random(pick)
    modules = open_questions(score)[0].readings[pick].modules
    [heard] = hear(score, match_text(score, modules, lambda velocity: 10 + 0.6 * velocity + chance.gauss(0, 2)))
    assert heard.heard == pick
    assert heard.readings[1 - pick].fit < heard.readings[pick].fit < 1


@pytest.mark.parametrize("touch", [lambda _: 64, lambda velocity: 127 - velocity])
def test_playing_that_ignores_the_dynamics_decides_nothing(hear, touch):
    score = example_score(RISES)
    assert [(each.heard, each.clarity) for each in hear(score, match_text(score, (), touch))] == [(None, "undecided")]


def test_a_performance_that_stops_before_the_place_decides_nothing(hear):
    score = example_score(RISES)
    [heard] = hear(score, "\n".join(match_text(score).splitlines()[:11]))
    assert (heard.heard, [each.fit for each in heard.readings]) == (None, [0, 0])


@pytest.mark.parametrize(("modules", "pick"), [([], 0), (["repeats-after-jumps"], 1), (["skip-repeats"], None)])
def test_the_order_of_play_is_heard(hear, modules, pick):
    score = sketched("|: A B :| Fine |: C :| D.C.")
    assert [each.heard for each in hear(score, match_text(score, modules)) if each.subject == "form"] == [pick]


def test_another_piece_and_another_kind_of_file_are_refused(hear):
    with pytest.raises(NotalogError, match=r"played\.match: only \d+ of the \d+ written notes"):
        hear(example_score(RISES), match_text(read_score(CHOPIN)))
    with pytest.raises(NotalogError, match=r"played\.match: not a match file"):
        hear(example_score(RISES), "MThd")


def test_the_command_gives_the_fit_and_saves_what_was_heard(run, tmp_path):
    (tmp_path / "a.match").write_text(match_text(read_score(CHOPIN), ["simile=last"]))
    words = ["interpret", CHOPIN, "--heard", tmp_path / "a.match"]
    assert "Heard: clearly b" in run(*words).stdout
    saved = run(*words, "--choose", "heard", "--choices", tmp_path / "a.toml", "--format", "json")
    adding, restarting = json.loads(saved.stdout)["questions"][0]["readings"]
    assert adding["fit"] < restarting["fit"] == 1
    assert "simile=last@P1:85-90" in (tmp_path / "a.toml").read_text()
