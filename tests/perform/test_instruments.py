"""Programs, drums, doublings and signatures in the MIDI file."""

import pytest

from hearing import messages, tracks
from notalog.perform import perform
from notalog.score import Key, Metre, Transposition
from notalog.score.details import Doubling, Instrument
from notalog.sketch import example_score


def solo(facts="", **lists):
    score = example_score("note(a, p, 1, 0, 16). note(b, p, 1, 16, 16). note(c, p, 1, 32, 16)." + facts)
    for name, value in lists.items():
        setattr(score.parts[0], name, value)
    return perform(score)


def programs(performance):
    return [(time, each.program) for time, each in messages(performance, "program_change")]


def test_the_program_follows_changes_of_instrument_and_goes_back_with_a_repeat():
    changes = [Instrument(0, program=73), Instrument(16, "Piccolo"), Instrument(32, "?")]
    assert programs(solo("repeat_end(p, 3, 2).", instruments=changes)) == [(0, 73), (16, 72), (48, 73), (64, 72)]


@pytest.mark.parametrize(("name", "program"), [("Violoncello", 42), ("Flöte II", 73), ("Bass Clarinet", 71), ("?", 0)])
def test_a_part_without_a_program_is_known_by_its_name(name, program):
    assert programs(solo(name=name)) == [(0, program)]


@pytest.mark.parametrize(
    ("facts", "given", "channel"),
    [
        ("", 10, 9),
        ('note_sign(a, "unpitched").', 0, 9),
        ('note_sign(a, "unpitched").', 1, 0),
        ('note_sign(a, "unpitched"). pitch(a, c, 0, 5). midi(a, 38).', 1, 9),
    ],
)
def test_drums_and_only_drums_play_on_channel_ten(facts, given, channel):
    assert messages(solo(facts, instruments=[Instrument(0, channel=given)]), "note_on")[0][1].channel == channel


@pytest.mark.parametrize(
    ("doublings", "keys"),
    [
        ([Doubling(0, 0, -1), Doubling(16, 0, 0)], [48, 60, 60, 60]),
        ([Doubling(16, 1, 1, 32)], [60, 60, 60, 72]),
        ([Doubling(0, 2, 1)], [60] * 3),
    ],
)
def test_a_doubling_adds_its_octave_while_it_lasts(doublings, keys):
    assert sorted(tracks(solo(doublings=doublings))[0].keys) == keys


def test_cues_are_silent_even_if_there_is_nothing_else():
    assert messages(solo('note_sign((a; b; c), "cue").'), "note_on") == []


@pytest.mark.parametrize(("beats", "unit", "clocks"), [(4, 4, 24), (6, 8, 36), (3, 8, 12), (2, 2, 48), (6, 4, 72)])
def test_the_click_is_the_beat(beats, unit, clocks):
    assert messages(solo(metres=[Metre(0, beats, unit)]), "time_signature")[0][1].clocks_per_click == clocks


@pytest.mark.parametrize(
    ("fifths", "mode", "shift", "key"),
    [
        (-3, "minor", (0, 0), "Cm"),
        (7, "minor", (0, 0), "A#m"),
        (-7, "", (0, 0), "Cb"),
        (8, "", (0, 0), "Ab"),
        (2, "", (-1, -2), "C"),
    ],
)
def test_the_key_signature_is_the_sounding_one(fifths, mode, shift, key):
    performance = solo(keys=[Key(0, 0, fifths, mode)], transpositions=[Transposition(0, 0, *shift)])
    assert [each.key for _, each in messages(performance, "key_signature")] == [key]
