"""There and back, in every style, returns the sounding pitch within 0.01 cent."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from notalog import read_score
from notalog.check import check_score
from notalog.notation import load_style, notate, styles
from notalog.notation.maps import Printed
from notalog.score.clefs import bottom_line
from notation.helpers import again, save, sounding, sounds
from support import SHARED, backup, corpus, needs_shared, schema_errors, score_of

EXACT = 1e-4
NAMES = [style.name for style in styles()]


def pitches(name):
    low, high = load_style(name).map.compass() or (36, 90)
    return (
        st.integers(low, high) if name == "percussion" else st.floats(low, high) | st.integers(int(low) + 1, int(high))
    )


@pytest.mark.parametrize("name", NAMES)
@settings(max_examples=8)
@given(data=st.data())
def test_a_melody_survives_any_style_and_the_way_back(tmp_path, name, data):
    melody = data.draw(st.lists(pitches(name), min_size=1, max_size=8))
    there = notate(save(tmp_path, "".join(sounding(midi, 2) for midi in melody)), name)
    assert sounds(there) == pytest.approx(melody, abs=EXACT)
    back = again(tmp_path, there, data.draw(st.sampled_from(["12edo", "cents", "just", "makam", "bp-z", name])))
    assert sounds(back) == pytest.approx(melody, abs=EXACT)
    if SHARED.is_dir():
        assert schema_errors(there.musicxml()) == schema_errors(back.musicxml()) == []


@pytest.mark.parametrize("name", [name for name in NAMES if "tab" not in name])
@settings(max_examples=25)
@given(data=st.data())
def test_the_inverse_map_undoes_the_map(name, data):
    style, midi = load_style(name), data.draw(pitches(name))
    options = style.map.options(midi)
    assert options
    for option in options:
        seen = Printed(option.pitch, option.pitch.height - bottom_line(style.clef), option.glyphs, option.head)
        assert style.map.sound(seen) == pytest.approx(option.midi, abs=1e-9)
        if grid := style.map.tuning:
            assert abs(option.midi - midi) <= grid.period / len(grid.degrees) / 200 + 1e-9


@pytest.mark.parametrize("name", ["quarter-tone", "8th-tone", "16th-tone", "31edo", "makam", "bp-t-fifths", "just"])
@settings(max_examples=8)
@given(steps=st.lists(st.integers(0, 10), min_size=1, max_size=8), key=st.integers(-4, 4))
def test_what_is_printed_is_enough_to_find_the_sounds(tmp_path, name, steps, key):
    """Reads only positions, keys and printed signs, so a sign left out of a bar shows."""
    grid = load_style(name).map.tuning
    ratios = [60, 63.8631371, 64.0782000, 63.1564129, 62.6687091, 64.350841, 64, 63, 67.3693061, 65, 65.5131794]
    melody = [grid.pitch(grid.nearest(63) + step) if grid else ratios[step] for step in steps]
    path = save(
        tmp_path, "".join(sounding(midi, 2) for midi in melody), attributes=f"<key><fifths>{key}</fifths></key>"
    )
    read = again(tmp_path, notate(path, name), "cents", read_as=name)
    assert sounds(read) == pytest.approx(melody, abs=EXACT)


@pytest.mark.parametrize("name", [name for name in NAMES if name != "percussion"])
def test_chords_voices_graces_and_a_transposing_instrument(tmp_path, name):
    grace = sounding(58.7, before="<grace/>").replace("<duration>4</duration>", "")
    upper = grace + sounding(61.3, 8) + sounding(57.15, 8, before="<chord/>") + sounding(62, 8)
    clarinet = "<transpose><diatonic>-1</diatonic><chromatic>-2</chromatic></transpose>"
    path = save(tmp_path, upper + backup(12) + sounding(53.4, 12), sounding(60.6, 16) + grace, attributes=clarinet)
    there = notate(path, name)
    expected = [56.7, 59.3, 55.15, 60, 51.4, 58.6, 56.7]
    assert sounds(there) == pytest.approx(expected, abs=EXACT)
    assert sounds(again(tmp_path, there, "12edo")) == pytest.approx(expected, abs=EXACT)
    assert "sign-against-sound" not in {each.rule for each in check_score(there.score)} or name == "12edo"


def test_a_grace_note_at_the_end_of_a_bar_keeps_its_sound_in_a_fingering():
    grace = sounding(58.76, before="<grace/>").replace("<duration>4</duration>", "")
    score = score_of(sounding(49.98, 16) + grace, sounding(69, 16) + grace)
    assert sounds(notate(score, "bp-soprano-clarinet")) == pytest.approx([49.98, 58.76, 69, 58.76], abs=EXACT)


@needs_shared
@pytest.mark.parametrize("path", corpus("musicxml-testsuite/**/01[df]*", "musicxml-testsuite/**/[47][23][a-e]*"))
def test_files_of_the_test_suite_keep_ids_and_sounds(path):
    before = [(note.id, note.midi) for part in read_score(path).parts for note in part.notes]
    for name in ("31edo", "bp-t"):
        after = [
            (note.id, pytest.approx(note.midi, abs=EXACT))
            for part in notate(path, name).score.parts
            for note in part.notes
        ]
        assert before == after
