"""The fingering rules against a shortest path worked out in Python."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from notalog import NotalogError
from notalog.notation import load_style, notate
from notation.helpers import save, sounding, sounds
from support import backup, note

STRINGS = [64, 59, 55, 50, 45, 40]


def least_effort(choices):
    """`choices` lists the frets allowed for each note of a melody."""
    costs = dict.fromkeys(range(1, 23), 0)
    for index, frets in enumerate(choices):
        costs = {
            hand: min(reach) + hand - 1 + min(cost + 4 * abs(hand - last) * bool(index) for last, cost in costs.items())
            for hand in range(1, 23)
            if (reach := [fret for fret in frets if fret == 0 or hand <= fret <= hand + 4])
        }
    return min(costs.values())


def efforts(folder, melody):
    stops = [each.written for each in notate(save(folder, "".join(map(sounding, melody))), "guitar-tab").notes]
    assert [STRINGS[each.string - 1] + each.fret for each in stops] == melody
    allowed = [[midi - string for string in STRINGS if 0 <= midi - string <= 22] for midi in melody]
    return least_effort([[each.fret] for each in stops]), least_effort(allowed)


@settings(max_examples=15)
@given(st.lists(st.integers(40, 86), min_size=1, max_size=12))
def test_a_phrase_takes_the_cheapest_path(tmp_path, melody):
    found, best = efforts(tmp_path, melody)
    assert found == best


def test_a_long_melody_in_stretches_is_nearly_as_cheap(tmp_path):
    walk, melody = random.Random(1), [60]
    while len(melody) < 120:
        melody.append(min(84, max(40, melody[-1] + walk.randint(-5, 5))))
    found, best = efforts(tmp_path, melody)
    assert found <= 1.02 * best


def chord(*pitches):
    return "".join(note(pitch, before="<chord/>" * bool(index)) for index, pitch in enumerate(pitches))


def stops(notation):
    return [(each.written.string, each.written.fret) for each in notation.notes]


def test_a_chord_takes_its_open_shape_and_an_impossible_one_is_named(tmp_path):
    shape = stops(notate(save(tmp_path, chord("C3", "E3", "G3", "C4", "E4")), "guitar-tab"))
    assert shape == [(5, 3), (4, 2), (3, 0), (2, 1), (1, 0)]
    with pytest.raises(NotalogError, match=r"beat 4: .* together with the other notes of its chord"):
        notate(save(tmp_path, note("C4") + chord("E2", "F2")), "guitar-tab")


def test_many_chords_with_more_notes_than_strings_are_refused(tmp_path):
    crowded = [
        chord(*(f"{letter}{octave}" for letter in letters for octave in (3, 4, 5))) for letters in ("CEG", "DFA")
    ]
    with pytest.raises(NotalogError, match=r"bar 1, beat 1: .* other notes of its chord"):
        notate(save(tmp_path, *["".join(crowded) * 2] * 8), "guitar-tab")


def test_a_held_note_keeps_its_string(tmp_path):
    result = notate(save(tmp_path, note("E4", 16) + backup(12) + note("F4")), "guitar-tab")
    assert stops(result)[0][0] != stops(result)[1][0]
    forced = notate(save(tmp_path, note("E2", 16) + backup(12) + note("F2")), "guitar-tab")
    assert "a held note is cut short" in forced.notices[0]


def test_any_strings_and_any_frets(tmp_path):
    style = load_style("guitar-tab", strings=["D2", "A2", "D3"], tuning="19edo")
    result = notate(save(tmp_path, sounding(38 + 24 / 19) + sounding(50)), style)
    assert (stops(result), result.off_grid()[0]) == ([(3, 2), (1, 0)], 0)
    assert sounds(result) == pytest.approx([38 + 24 / 19, 50])
