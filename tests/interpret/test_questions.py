import json
from itertools import combinations

import pytest

from dynamics_cases import given_lines
from notalog import NotalogError, Settings
from notalog.dynamics import analyse
from notalog.form.examples import bars_played, sketched
from notalog.interpret import open_questions
from notalog.perform import perform
from notalog.sketch import example_score
from notalog.voices import assign_voices
from notalog.voices.paper.sketch import staff_sketch
from support import EXAMPLES, backup, corpus, level, note, score_of, wedge

CHOPIN = EXAMPLES / "chopin-op35-bars-85-90.musicxml"
BAR = note() * 4
RISING = wedge("<") + note() * 2 + wedge("!") + note() * 2


def velocities(score, modules=()):
    return {name: each.velocity for name, each in perform(score, modules).notes.items()}


def said(score):
    return [[reading.summary for reading in each.readings] for each in open_questions(score)]


def chosen_by(question):
    return [reading.modules for reading in question.readings]


def test_a_score_that_says_everything_raises_no_question(run):
    assert open_questions(example_score("p< . . !f> . . !p .")) == []
    assert run("interpret", "-", input='note(1,"P1",1,0,4). dynamic_mark(2,"P1",1,0,"p").').stdout.startswith("No open")


def test_repeated_hairpins_add_up_or_start_again(run):
    first, second = json.loads(run("interpret", CHOPIN, "--format", "json").stdout)["questions"]
    assert (first["subject"], first["part"], first["bars"], second["bars"]) == ("dynamics", "P1", "85-90", "85")
    assert [(each["with"], each["recommended"]) for each in first["readings"]] == [
        (["hairpins-carry-over@P1:85-90"], True),
        (["simile=last@P1:85-90"], False),
    ]


def test_swells_build_up_or_return():
    score = example_score("p< . . !> !< . . !> !< . . !> !< . . !f")
    assert said(score) == [["they build up to f", "p returns in between; only the last reaches f"]]
    played = velocities(score, open_questions(score)[0].readings[1].modules)
    assert played["n1"] == played["n5"] == played["n9"] == played["n13"] < played["n4"] < played["n16"]


def test_a_swell_that_returns_by_itself_is_no_question():
    assert said(example_score("p< . !> . ! . .")) == []


def test_the_longer_a_difference_lasts_the_sooner_it_is_asked():
    first, second = open_questions(example_score("p< . ! . . . p . . . . . f> . ! " + ". " * 16))
    assert (first.number, first.start > second.start, first.weight > second.weight) == (1, True, True)


@pytest.mark.parametrize(("gap", "module"), [(1, "hairpins-lead-on"), (9, "hairpins-carry-over")])
def test_a_hairpin_that_nearly_reaches_a_level_is_played_up_to_it(gap, module):
    score = example_score("pp< . . . ! " + ". " * gap + "ff .")
    [question] = open_questions(score)
    assert question.readings[0].modules[0].startswith(module)
    assert velocities(score) == velocities(score, [module])
    assert velocities(score, ["hairpins-lead-on"]) != velocities(score, ["hairpins-carry-over"])
    assert analyse(score)[0].repairs == ()


@given_lines(20, analysable=False)
def test_readings_differ_only_at_their_place_and_the_first_is_played_unasked(batch):
    _, score = batch
    unasked, questions = velocities(score), open_questions(score)
    assert velocities(score, [name for each in questions for name in each.readings[0].modules]) == unasked
    for question in questions[:2]:
        assert [each.recommended for each in question.readings] == [True] + [False] * (len(question.readings) - 1)
        played = [unasked, *(velocities(score, each.modules) for each in question.readings[1:])]
        assert all(one != other for one, other in combinations(played, 2))
        own = {note.id for part in question.parts for note in part.notes}
        assert all(each[name] == unasked[name] for each in played for name in unasked.keys() - own)


def test_two_questions_in_one_bar_are_answered_apart():
    eighths = [note(duration=1) * 2] * 2
    twice = wedge("<") + eighths[0] + wedge("!") + eighths[0] + wedge("<") + eighths[1] + wedge("!") + eighths[1]
    score = score_of(level("p") + twice + level("pp") + twice)
    early, late = sorted(open_questions(score), key=lambda each: each.start)
    unasked, onsets = velocities(score), {each.id: each.onset for each in score.parts[0].notes}
    for question in (early, late):
        changed = {name for name, _ in velocities(score, question.readings[1].modules).items() - unasked.items()}
        assert changed
        assert all(question.start <= onsets[name] < question.end for name in changed)
    assert velocities(score, [*early.readings[1].modules, *late.readings[0].modules]) != unasked


def test_a_bar_whose_number_has_come_before_can_be_chosen():
    score = score_of(level("p") + BAR, BAR, level("p") + RISING, RISING)
    for bar, label in zip(score.parts[0].bars, "1212", strict=True):
        bar.label = label
    [question] = open_questions(score)
    assert question.readings[1].modules == ("simile=last@P1:1~2-2~2",)
    assert question.place == "Part 1, bars 1-2 (the second bar 1 of the file)"
    assert velocities(score, question.readings[1].modules) == velocities(score, ["simile=last"]) != velocities(score)


def test_staves_with_their_own_dynamics_are_answered_apart():
    def staff(number, name, sign):
        notes = note(extra=f"<staff>{number}</staff>") * 2
        return (
            level(name, staff=number) * bool(name)
            + wedge(sign, number, staff=number)
            + notes
            + wedge("!", number, staff=number)
            + notes
        )

    bars = [staff(1, upper, "<") + backup(16) + staff(2, lower, ">") for upper, lower in (("p", "f"), ("", ""))]
    score = score_of(*bars, attributes="<staves>2</staves>")
    upper, lower = sorted(open_questions(score), key=lambda each: each.staff)
    played = velocities(score, [*upper.readings[1].modules, *lower.readings[0].modules])
    changed = {name for name, _ in played.items() - velocities(score).items()}
    assert {each.staff for each in score.parts[0].notes if each.id in changed} == {1}


@pytest.mark.parametrize(
    ("place", "cause"), [("1/9", "no beat 9"), ("1~2", "no bar '1~2'"), ("1/3-1/2", "ends before"), ("P1/2:1", "P1/2")]
)
def test_a_fine_place_that_is_not_there(place, cause):
    with pytest.raises(NotalogError, match=cause):
        analyse(score_of(level("p") + RISING), [f"hairpins-return@{place}"])


def test_parts_with_the_same_question_answer_it_together():
    rising = [level("p") + RISING, RISING]
    assert chosen_by(*open_questions(score_of(parts=[rising] * 2)))[1] == ("simile=last@1-2",)
    [question] = open_questions(score_of(parts=[rising, [level("p") + BAR, BAR], rising]))
    assert chosen_by(question)[1] == ("simile=last@P1:1-2", "simile=last@P3:1-2")


def test_a_voice_without_dynamics_may_follow_the_piano():
    piano = [level("pp") + wedge("<") + BAR + wedge("!"), level("f") + BAR]
    score = score_of(parts=[[BAR, BAR], piano])
    [question] = open_questions(score)
    played = velocities(score, question.readings[1].modules)
    voice, accompaniment = ([played[each.id] for each in part.notes] for part in score.parts)
    assert (question.readings[1].summary, voice) == ("with the dynamics of Part 2, from pp", accompaniment)
    assert "P9 is no other part" in analyse(score, ["follow-part=P9"])[0].refusal.reason


@pytest.mark.parametrize(
    ("sketch", "orders"),
    [
        ("|: A :| Fine |: B :| D.C.", ["A A B B A", "A A B B A A"]),
        (">[A,A,B] >short[A,B] |: A :| B", ["A A B", "A B"]),
        (">[A,B,A] |: A :| B", ["A B A", "A A B"]),
        ("A Fine |: B :| D.C.", []),
        ("|: A :| B", []),
    ],
)
def test_orders_of_play_that_differ_are_a_question(sketch, orders):
    score = sketched(sketch)
    readings = [reading for each in open_questions(score) if each.subject == "form" for reading in each.readings]
    assert [bars_played(score, each.modules) for each in readings] == orders
    assert all(f"{len(order.split())} bars" in each.summary for each, order in zip(readings, orders, strict=True))


def test_doubtful_voices_are_a_question_that_perform_accepts():
    score = staff_sketch("G5^ E4_ | G5^ C5^ C5^ E4_ | G5^ B4^ D5^ E4_ | r")
    [question] = [each for each in open_questions(score) if each.subject == "voices"]
    first, second = (assign_voices(score, each.modules)[0].voices for each in question.readings)
    assert assign_voices(score)[0].voices == first != second
    assert velocities(score, question.readings[1].modules) == velocities(score)
    assert all(each.subject != "voices" for each in open_questions(score, settings=Settings(voices="file")))


def test_a_place_keeps_the_numbers():
    assert [each.number for each in open_questions(CHOPIN, place="87-90")] == [1]


@pytest.mark.parametrize("path", corpus("musicxml/lieder/Brahms_[NW]*", "musicxml/lieder/Hensel*"))
def test_a_song_fits_one_screen(run, path):
    lines = run("interpret", path).stdout.splitlines()
    assert 10 < len(lines) <= 40
    assert max(map(len, lines)) <= 100
