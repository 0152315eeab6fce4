"""Tempo words, gradual changes and fermatas. A bar is 16 ticks."""

import pytest

from notalog.perform import TempoMap, perform, playing_order
from notalog.score import Mark
from notalog.score.details import Metronome
from support import direction, note, score_of, words

WHOLE = note(duration=16)
FERMATA = "<notations><fermata/></notations>"


def bar(text):
    """A number is a rate, `-` nothing, and any other text words."""
    return (f'<sound tempo="{text}"/>' if text.isdigit() else "" if text == "-" else words(text)) + WHOLE


def rates(tempo, times):
    return [round(15 / (tempo.seconds(time + 1) - tempo.seconds(time))) for time in times]


def at_ends(*bars, **options):
    """The rate on the last tick of each bar played."""
    performance = perform(score_of(*bars), **options)
    return rates(performance.tempo, range(15, sum(end - start for start, end, _ in performance.passages), 16))


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        ("Adagio|Allegro moderato|Sehr langsam|Più mosso|Tempo I", [60, 116, 48, 58, 60]),
        ("100|rit.|-|a tempo", [100, 85, 70, 100]),
        ("100|poco rall.|A tempo|molto accel.|80", [100, 85, 100, 150, 80]),
        ("100|rit.|molto rit.", [100, 70, 40]),
        ("100|meno mosso|rit.|a tempo", [100, 80, 56, 80]),
        ("100|meno mosso|a tempo", [100, 80, 100]),
        ("100|rit.|-|-|-|-|-|-", [100, 85, 70, 100, 100, 100, 100, 100]),
        ("100|rit.|90|80", [100, 100, 90, 80]),
        ("100|attacca l'Allegro|senza rit.|spirito|ritmico|grave, ému", [100] * 6),
        ("100|cédez|-|-|cédez", [100, 85, 70, 100, 70]),
    ],
)
def test_words_set_and_bend_the_tempo(texts, expected):
    assert at_ends(*map(bar, texts.split("|"))) == expected


def test_a_rate_overrules_the_words_beside_it_and_plain_ignores_them():
    assert at_ends(words("Presto") + bar("90")) == [90]
    assert at_ends(bar("90"), bar("rit."), bar("Presto"), modules=["plain"]) == [90] * 3


def test_a_ritardando_follows_its_dashes():
    start = direction("<words>rit.</words>", '<dashes type="start"/>')
    assert at_ends(bar("100"), start + WHOLE + direction('<dashes type="stop"/>'), WHOLE, bar("a tempo")) == [
        100,
        70,
        70,
        100,
    ]


def test_a_metric_modulation_works_on_a_tempo_in_words():
    score = score_of(bar("Adagio"), WHOLE)
    score.parts[0].marks.append(Mark("m", "other", 1, 16, metronome=Metronome("quarter", "quarter.")))
    assert rates(perform(score).tempo, [0, 16]) == [60, 90]


def ending(number, content, repeat=""):
    sign = f'<ending number="{number}" type="%s"/>'
    return f'<barline location="left">{sign % "start"}</barline>{content}<barline>{sign % "stop"}{repeat}</barline>'


@pytest.mark.parametrize(("change", "slowed"), [("50", 50), ("meno mosso", 80), ("rit.", 70)])
def test_a_first_ending_keeps_its_tempo_to_itself(change, slowed):
    opening = '<barline location="left"><repeat direction="forward"/></barline>' + WHOLE
    bars = bar("100"), opening, ending(1, bar(change), '<repeat direction="backward"/>'), ending(2, WHOLE)
    assert at_ends(*bars) == [100, 100, slowed, 100, 100]
    assert at_ends(*bars, place="4") == [100]
    score = score_of(*bars)
    assert rates(TempoMap(score, playing_order(score)), [48, 64]) == [100, 100]


def test_a_tempo_may_hold_for_one_pass_and_then_goes_on():
    first = (
        '<sound tempo="60"/><sound tempo="90" time-only="2"/>'
        + WHOLE
        + '<barline><repeat direction="backward"/></barline>'
    )
    assert at_ends(first, WHOLE) == [60, 90, 90]


def test_a_fermata_holds_all_parts_once_and_spares_the_notes_under_it():
    upper, lower = note(duration=8) + note(duration=8, extra=FERMATA), note(duration=12) + note(extra=FERMATA)
    tempo = perform(score_of(parts=[[upper, WHOLE], [lower, WHOLE]])).tempo
    assert [tempo.seconds(time) for time in (12, 16, 32)] == pytest.approx([1.5, 2.5, 4.5])
