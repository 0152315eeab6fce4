"""The values that the paper and the specification give."""

import json
import re

import pytest

from notalog.load import parse_score
from notalog.notation import load_style, notate, notate_pitch, styles
from notalog.notation.scala import read_scala
from notalog.notation.signs import outlines
from notalog.resources import shipped, shipped_table
from support import SHARED, corpus, needs_shared, schema_errors

BP_STEP = 1.4630423
TWO_FIVES_TWO_SEVENS = ["accidentalDoubleSharpTwoArrowsDown", "accidentalRaiseTwoSeptimalCommas"]
SOPRANO = [
    52,
    53,
    54,
    55,
    56,
    57,
    58,
    60,
    62,
    64,
    65,
    67,
    69,
    71,
    72,
    73,
    74,
    75,
    76,
    77,
    79,
    81,
    83,
    84,
    85,
    86,
    88,
    90,
]


@pytest.mark.parametrize(
    ("pitch", "style", "name", "accidentals", "written", "position", "sounding"),
    [
        ("60.125", "16th-tone", "C4", ["accSagittal5CommaUp"], 60, -2, 60.125),
        ("60.07", "16th-tone", "C4", ["accSagittal5CommaUp"], 60, -2, 60.07),
        ("60.06", "16th-tone", "C4", [], 60, -2, 60.06),
        ("70.5", "quarter-tone", "B4", ["accidentalQuarterToneFlatStein"], 71, 4, 70.5),
        ("71.36", "19edo", "B#4", ["accidentalSharp"], 72, 4, 71.36),
        ("75/49", "just", "F##4", TWO_FIVES_TWO_SEVENS, 67, 1, 67.369),
        ("7/4", "just", "Bb4", ["accidentalFlat", "accidentalLowerOneSeptimalComma"], 70, 4, 69.688),
        ("11/8", "just", "F4", ["accidentalRaiseOneUndecimalQuartertone"], 65, 1, 65.513),
        ("5/16", "just", "E2", ["accidentalNaturalOneArrowDown"], 40, -14, 39.863),
        ("64", "just", "E4", ["accidentalNaturalEqualTempered"], 64, 0, 64),
        ("49.98", "bp-t", "N", [], 59, -1, 49.98),
        ("58.76", "bp-t", "T", [], 69, 5, 58.76),
        ("69", "bp-n", "N", [], 69, 5, 69),
        ("48.52", "bp-z", "Z", [], 69, 5, 48.52),
        ("59.05", "bp-t-fifths", "T", ["accSagittal5CommaUp"], 69, 5, 59.05),
        ("38", "percussion", "Acoustic Snare", [], 72, 5, 38),
    ],
)  # fmt: skip
def test_a_pitch_on_the_command_line(run, pitch, style, name, accidentals, written, position, sounding):
    found = json.loads(run("notate", "--pitch", pitch, "--style", style, "--format", "json").stdout)
    assert [found[key] for key in ("name", "accidentals", "written", "position")] == [
        name,
        accidentals,
        written,
        position,
    ]
    assert found["sounding"] == pytest.approx(sounding, abs=1e-3)


def test_the_nineteen_names_and_the_step_of_the_worked_example():
    names = [notate_pitch(60 + 12 * step / 19, "19edo").name[:-1] for step in range(19)]
    assert " ".join(names) == "C C# Db D D# Eb E E# F F# Gb G G# Ab A A# Bb B B#"
    assert (notate_pitch(71.36, "19edo").step, round(notate_pitch(71.36, "19edo").error_cents, 2)) == (113, -0.84)


@pytest.mark.parametrize(("steps", "fifth"), [(17, 10), (19, 11), (31, 18), (41, 24)])
def test_a_name_leads_back_to_its_step_along_the_fifths(tmp_path, steps, fifth):
    (tmp_path / "scale.txt").write_text(" ".join(f"{1200 * step / steps:.6f}" for step in range(steps)))
    for step, note in enumerate(notate(tmp_path / "scale.txt", f"{steps}edo").notes):
        name = note.written.name
        fifths = "FCGDAEB".index(name[0]) - 1 + 7 * (name.count("#") - name.count("b"))
        assert fifths * fifth % steps == step


@pytest.mark.parametrize(
    ("style", "lowest", "written"),
    [("bp-soprano-clarinet", 49.98, [*SOPRANO, 92]), ("bp-tenor-clarinet", 39.74, [51, *SOPRANO, 91, 92, 93, 95])],
)
def test_the_clarinets_fingerings_and_their_inverse(style, lowest, written):
    for step, key in enumerate(written):
        assert notate_pitch(lowest + step * BP_STEP, style).written == key
        assert notate_pitch(key, "cents", read_as=style).sounding == pytest.approx(lowest + step * BP_STEP, abs=0.005)


def test_each_drum_has_its_own_position_and_head():
    drums = [load_style("percussion").map.options(key)[0] for key in range(35, 82)]
    assert len({(drum.pitch, drum.head) for drum in drums}) == 47
    assert {drum.pitch.midi for drum in drums} == {62, 64, 65, 67, 69, 71, 72, 74, 76, 77, 79, 81}


def glyphs_named():
    def walk(value):
        if isinstance(value, str):
            return [value] if value.startswith("acc") else []
        items = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
        return [name for item in items for name in walk(item)]

    return {name for style in styles() for name in walk(shipped_table("styles", f"{style.name}.toml"))}


def test_every_glyph_of_a_style_can_be_drawn():
    assert len(glyphs_named()) > 100
    assert all(outlines()[name] for name in glyphs_named())
    assert {style.name for style in styles()} == {path.stem for path in shipped("facts", "styles").iterdir()}


@needs_shared
def test_every_glyph_name_is_smufl():
    known = json.loads((SHARED / "corpus/schema/smufl/glyphnames.json").read_text())
    signs = shipped_table("notation", "signs.toml")
    assert {*glyphs_named(), *signs["cents"], *signs["musicxml"], *outlines()} <= known.keys()


@pytest.mark.parametrize("path", corpus("microtonal/symbtr/*.xml"))
def test_makam_scores_have_the_commas_of_their_text_versions(path):
    rows = [line.split("\t") for line in path.with_suffix(".txt").read_text().splitlines()[1:]]
    commas = {row[0]: int(row[5]) for row in rows if row[1] not in ("8", "51") and int(row[5]) > 0}
    # A comment in each note gives its row; a note cut at a barline gives it twice.
    order = [index for index in re.findall(r"note_index (\d+)", path.read_text()) if index in commas]
    data = notate(path, "makam").musicxml()
    found = [note.midi * 53 / 12 for note in parse_score(data).parts[0].notes if not note.grace]
    assert set(order) == commas.keys()
    assert found == pytest.approx([commas[index] for index in order], abs=1e-4)
    assert not schema_errors(data)


@pytest.mark.parametrize("path", corpus("microtonal/scala/*.scl"))
def test_scala_tunings_agree_with_music21_and_suit_both_views(path):
    from music21.scale.scala import ScalaData

    peer = ScalaData(path.read_text(encoding="latin-1"))
    peer.parse()
    assert read_scala(path) == pytest.approx(peer.getCentsAboveTonic(), abs=1e-4)
    conventional, logical = notate(path, path), notate(path, load_style("scale-staff", tuning=path))
    assert conventional.off_grid()[0] == logical.off_grid()[0] == 0
    assert sorted(note.written.position for note in logical.notes) == list(range(-2, peer.pitchCount - 1))
