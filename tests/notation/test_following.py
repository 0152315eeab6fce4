"""What has to follow the notes: chord symbols, the signs of ornaments and figures, and frets above a capo."""

import pytest

from notalog import NotalogError
from notalog.notation import notate
from notalog.notation.scala import parse_scala
from notation.helpers import again, save
from support import needs_shared, note, schema_errors


def key(fifths):
    return f"<attributes><key><fifths>{fifths}</fifths></key></attributes>"


def chord(step, alter=0):
    root = f"<root-step>{step}</root-step><root-alter>{alter}</root-alter>"
    return f"<harmony><root>{root}</root><kind>major</kind></harmony>"


def capo(fret):
    return f"<attributes><staff-details><capo>{fret}</capo></staff-details></attributes>"


@pytest.mark.parametrize("style", ["12edo", "guitar-tab"])
def test_chord_symbols_are_spelt_by_the_key_in_force(tmp_path, style):
    path = save(tmp_path, key(5) + chord("B") + note("B4", 16), key(-3) + chord("E", -1) + note("Eb4", 16))
    marks = notate(path, style, transpose="200c").score.parts[0].marks
    assert [mark.text for mark in marks if mark.harmony] == ["Db", "F"]


@pytest.mark.parametrize(
    ("ornament", "signs", "expected"),
    [
        ("trill-mark", ["flat"], ["natural"]),
        ("mordent", ["sharp"], ["sharp"]),
        ("mordent", ["natural"], ["natural"]),
        ("turn", ["natural", "flat"], ["sharp", "flat"]),
    ],
)
def test_the_signs_of_ornaments_follow_a_transposition(tmp_path, ornament, signs, expected):
    """From A to B: above, B flat becomes C and B becomes C sharp; below, G becomes A."""
    marks = "".join(f"<accidental-mark>{sign}</accidental-mark>" for sign in signs)
    path = save(tmp_path, note("A4", extra=f"<notations><ornaments><{ornament}/>{marks}</ornaments></notations>"))
    [moved] = notate(path, "12edo", transpose="200c").score.parts[0].notes
    assert [each.sign for each in moved.ornament_accidentals] == expected


def test_the_signs_of_figures_follow_a_transposition(tmp_path):
    """G sharp over E becomes B natural over G."""
    figure = "<figured-bass><figure><prefix>sharp</prefix></figure></figured-bass>"
    [mark] = notate(save(tmp_path, figure + note("E3")), "12edo", transpose="300c").score.parts[0].marks
    assert mark.text == "n"


def test_frets_count_from_the_capo_in_force(tmp_path):
    tablature = notate(save(tmp_path, capo(4) + note("B2", 16), capo(0) + note("E2", 16)), "guitar-tab")
    assert [(each.written.string, each.written.fret) for each in tablature.notes] == [(6, 3), (6, 0)]
    for result in (tablature, again(tmp_path, tablature, "12edo")):
        assert [(each.onset, each.fret) for each in result.score.parts[0].capos] == [(0, 4), (16, 0)]
    with pytest.raises(NotalogError, match="capo at fret 4"):
        notate(save(tmp_path, capo(4) + note("F2")), "guitar-tab")


@needs_shared
def test_tablature_with_a_capo_is_valid(tmp_path):
    assert schema_errors(notate(save(tmp_path, capo(2) + note("B2", 16)), "guitar-tab").musicxml()) == []


def test_whatever_follows_a_scala_value_is_a_remark():
    assert parse_scala(b"a\n3;pitches\n100.0;semitone\n2(octave)\n4/1,two\n") == [100, 1200, 2400]
