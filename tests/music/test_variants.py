"""Twins and inflections, against pairing everything and known values."""

from itertools import permutations

from hypothesis import given
from hypothesis import strategies as st

from notalog.compiler import FactBase
from notalog.compiler.vocabulary import vocabulary
from notalog.knowledge import rows_of
from support import note, score_of

PITCHES = ["C4", "D4", "F4", "F#4", "Bb3", "B4"]
STACCATO = "<notations><articulations><staccato/></articulations></notations>"


def rows(score, name):
    """Each as a dictionary, with texts unquoted."""
    predicate = next(each for each in vocabulary().values() if each.name == name)
    return [
        {
            key: each.strip('"') if isinstance(each, str) else each
            for key, each in zip(predicate.arguments, row, strict=True)
        }
        for row in rows_of(FactBase(score), predicate.signature)
    ]


def bars_of(score):
    notes = score.parts[0].notes
    return [notes[start : start + 4] for start in range(0, len(notes), 4)]


def quarters(values):
    return st.lists(st.tuples(*[st.sampled_from(values)] * 4), min_size=2, max_size=8, unique=True)


def lone_differences(bars, value):
    """The notes in which a bar differs from another, and in no other."""
    unlike = (
        [a for a, b in zip(one, other, strict=True) if value(a) != value(b)] for one, other in permutations(bars, 2)
    )
    return {notes[0].id for notes in unlike if len(notes) == 1}


@given(quarters(["C4", "G4"]))
def test_pitch_variants_are_the_bars_that_differ_in_one_note(bars):
    score = score_of(
        *("".join(note(pitch) for pitch in ("E4", *bar[1:])) for bar in {bar[1:]: bar for bar in bars}.values())
    )
    found = {row["Id"] for row in rows(score, "pitch_variant") if row["Heads"] == 1 and row["How"] == "exact"}
    assert found == lone_differences(bars_of(score), lambda each: each.pitch)


@given(quarters(["", STACCATO]))
def test_marking_variants_are_the_bars_that_differ_in_one_sign(bars):
    score = score_of(*("".join(note("C4", extra=sign) for sign in bar) for bar in bars))
    found = {row["Id"] for row in rows(score, "marking_variant")}
    assert found == lone_differences(bars_of(score), lambda each: each.signs)


def test_a_transposed_twin_names_the_note_in_its_own_key():
    tunes = "C4 E4 G4 A4", "F4 A4 C5 D5", "D4 F4 A4 B4"
    score = score_of(*("".join(map(note, tune.split())) for tune in tunes))
    [row] = [each for each in rows(score, "pitch_variant") if each["Others"] == 2]
    assert (row["Time"], row["Steps"], row["Semitones"]) == (score.parts[0].notes[9].onset, 0, 1)
    assert (row["Name"], row["How"], row["Places"]) == ("F sharp", "transposed", 2)


def test_identical_bars_have_no_variants_and_one_odd_bar_has_few():
    bar, odd = ("".join(map(note, tune.split())) for tune in ("C4 E4 G4 A4", "C4 E4 F4 A4"))
    assert not rows(score_of(*[bar] * 300), "pitch_variant")
    found = rows(score_of(*[bar] * 150, odd, *[bar] * 150), "pitch_variant")
    assert len(found) <= 4
    assert max(row["Others"] for row in found) == 300


@given(st.lists(st.lists(st.sampled_from(PITCHES), min_size=4, max_size=4), min_size=2, max_size=4))
def test_cross_relations_are_one_letter_with_two_signs(voices):
    score = score_of(parts=[["".join(map(note, voice))] for voice in voices])
    pairs = permutations([each for part in score.parts for each in part.notes], 2)
    expected = {
        (a.id, b.pitch.alter - a.pitch.alter)
        for a, b in pairs
        if a.onset == b.onset and a.pitch.step == b.pitch.step and a.pitch.alter != b.pitch.alter
    }
    assert {(row["Id"], row["Shift"]) for row in rows(score, "cross_relation")} == expected


@given(st.lists(st.sampled_from(PITCHES), min_size=16, max_size=16))
def test_other_inflections_are_counted_within_two_bars(pitches):
    score = score_of(*("".join(map(note, pitches[start : start + 4])) for start in range(0, 16, 4)))
    notes, expected = score.parts[0].notes, set()
    for one in notes:
        near = [each for each in notes if abs(each.onset - one.onset) <= 2 * score.resolution and each is not one]
        signs = [each.pitch.alter for each in near if each.pitch.step == one.pitch.step]
        if others := len(signs) - signs.count(one.pitch.alter):
            expected.add((one.id, len(signs) - others, others))
    assert {(row["Id"], row["Same"], row["Others"]) for row in rows(score, "other_inflection")} == expected


def test_intervals_are_counted_in_fifths():
    score = score_of(parts=[[note("F4") + note("G#4") + note("G#4") + note("A4")], [note("C3", 16)]])
    sharp = score.parts[0].notes[1].id
    [line] = [row for row in rows(score, "in_melody") if row["Id"] == sharp]
    [chord] = [row for row in rows(score, "in_harmony") if row["Id"] == sharp]
    assert [line[key] for key in ("StepsIn", "FifthsIn", "StepsOut", "FifthsOut", "Repeats")] == [1, 9, 1, -5, 2]
    assert [chord[key] for key in ("Sharper", "Classes", "Count", "Nearest")] == [8, 1 << 4, 1, 4]


@given(st.lists(st.tuples(*[st.booleans()] * 4), min_size=2, max_size=8, unique=True))
def test_absent_heads_are_those_of_bars_with_one_note_fewer(bars):
    bars = [bar for bar in bars if any(bar)] or [(True,) * 4]
    score = score_of(*("".join(note("C4" if sounds else None) for sounds in bar) for bar in bars))
    found = {4 * row["Time"] // score.resolution for row in rows(score, "absent_head")}
    assert found == {
        4 * index + beat
        for index, bar in enumerate(bars)
        for beat in range(4)
        if not bar[beat] and (*bar[:beat], True, *bar[beat + 1 :]) in bars
    }
