"""Reading microtones, choosing styles, moving notes, and what is printed."""

import json

import pytest

from notalog import NotalogError, Settings, read_score
from notalog.notation import load_style, notate, notate_pitch, suitable_styles
from notation.helpers import again, names, printed, save, sounding, sounds, tone
from support import EXAMPLES, SHARED, direction, note, schema_errors

JOY = EXAMPLES / "bohlen-pierce-joy.musicxml"
CLARINET = "<key><fifths>2</fifths></key><transpose><diatonic>-1</diatonic><chromatic>-2</chromatic></transpose>"
COMMA = 12 / 53


def test_microtones_are_read_from_alter_sign_or_smufl_name(tmp_path):
    bar = tone("C4", -0.15) + tone("D4", None, "quarter-sharp") + tone("E4", None, "accSagittal5CommaUp") + tone("E4")
    assert sounds(notate(save(tmp_path, bar, tone("E4")), "cents")) == [59.85, 62.5, 64.125, 64.125, 64]


def test_helmholtz_ellis_signs_make_the_whole_staff_just(tmp_path):
    path = save(tmp_path, tone("C4") + tone("E4", None, "accidentalNaturalOneArrowDown") + tone("G4"))
    assert [str(each.written.ratio) for each in notate(path, "just").notes] == ["1", "5/4", "3/2"]


def test_under_makam_the_sign_overrides_the_alter(tmp_path):
    signs = [("B4", -0.5, "quarter-flat"), ("E5", None, "slash-flat"), ("A4", -1, "flat"), ("F4", 0.5, "quarter-sharp")]
    result = notate(save(tmp_path, "".join(tone(*each) for each in signs), tone("C5", 1, "sharp")), "makam")
    assert sounds(result) == pytest.approx([comma * COMMA for comma in (313, 332, 300, 288, 322)])
    assert "gives 5 notes another pitch" in result.notices[0]


def test_ordinary_music_is_not_moved_by_the_makam_style(tmp_path):
    result = notate(save(tmp_path, tone("F4", 1, "sharp") + tone("A4")), "makam")
    assert (sounds(result), result.off_grid()[0]) == ([66, 69], 2)


def test_from_takes_the_written_notes_as_another_tuning_means_them(tmp_path):
    result = notate(save(tmp_path, note("C#4") + note("Db4")), "cents", read_as="19edo")
    assert sounds(result) == pytest.approx([60 + 12 / 19, 60 + 24 / 19])
    with pytest.raises(NotalogError, match="beat 4: the style bp-soprano-clarinet has no note B3"):
        notate(save(tmp_path, note("C4") + note("B3")), "bp-t", read_as="bp-soprano-clarinet")


def test_a_sign_holds_for_the_bar_and_through_a_tie(tmp_path):
    start, stop = '<tie type="start"/>', '<tie type="stop"/>'
    first = sounding(60.5) + sounding(60.5) + sounding(60) + sounding(60.5, extra=start)
    result = notate(save(tmp_path, first, sounding(60.5, extra=stop) + sounding(60) + sounding(60)), "quarter-tone")
    half = "accidentalQuarterToneSharpStein"
    assert printed(result) == [half, None, "natural", half, None, "natural", None]


def test_spelling_follows_the_score_the_key_and_the_line(tmp_path):
    assert names(notate(save(tmp_path, note("Gb4") + note("E#4") + note("F##4")), "16th-tone")) == "Gb4 E#4 F##4"
    (tmp_path / "list.txt").write_text("0 100 200 100 0")
    assert names(notate(tmp_path / "list.txt", "12edo")) == "C4 C#4 D4 Db4 C4"


def test_a_user_rule_changes_the_spelling(tmp_path):
    rule = "preferred(C, O) :- option(C, O, _, -1, _, _)."
    (tmp_path / "flats.lp").write_text(f'%*\nname = "flats"\nkind = "spelling"\nsummary = "Flats."\n*%\n{rule}')
    assert notate_pitch(66, "12edo").name == "F#4"
    assert notate_pitch(66, "12edo", settings=Settings(rules=(tmp_path,))).name == "Gb4"


@pytest.mark.parametrize(
    ("style", "interval", "semitones"),
    [("cents", "-33.3c", -0.333), ("just", "3/2", 7.01955), ("just", "-3/2", -7.01955), ("bp-t", "2steps", 2.926085)],
)
def test_transposition_in_any_style(style, interval, semitones):
    before = [each.midi + semitones for each in read_score(JOY).parts[0].notes]
    assert sounds(notate(JOY, style, transpose=interval)) == pytest.approx(before, abs=1e-5)


def test_key_names_and_chord_symbols_follow_a_transposition(tmp_path):
    chord = "<harmony><root><root-step>D</root-step></root><kind>major</kind></harmony>"
    path = save(tmp_path, chord + note("D4") + note("F#4") + note("G#4"), attributes="<key><fifths>2</fifths></key>")
    result = notate(path, "12edo", transpose="100c")
    part = result.score.parts[0]
    assert (names(result), printed(result)) == ("Eb4 G4 A4", [None, None, "natural"])
    assert (part.keys[0].fifths, part.marks[0].text) == (-3, "Eb")


def test_a_transposing_instrument_stays_so_where_the_style_allows(tmp_path):
    path = save(tmp_path, note("D4") + note("F#4"), attributes=CLARINET)
    assert names(notate(path, "quarter-tone")) == "D4 F#4"
    for result in (notate(path, "cents", concert=True), notate(path, "31edo")):
        assert (names(result), result.score.parts[0].keys[0].fifths, sounds(result)) == ("C4 E4", 0, [60, 64])


def test_retuning_by_signs_keeps_a_transposing_instrument_in_the_tuning(tmp_path):
    result = notate(save(tmp_path, note("D4") + note("F#4"), attributes=CLARINET), "19edo", read_as="19edo")
    assert sounds(result) == pytest.approx([60, 60 + 6 * 12 / 19])


def test_only_fitting_moves_a_note_and_it_says_so(run, tmp_path):
    path, out = save(tmp_path, note("E4")), tmp_path / "out.mxl"
    kept = run("notate", path, "--style", "19edo", "-o", out)
    assert (kept.exit_code, read_score(out).parts[0].notes[0].midi) == (0, 64)
    assert "bar 1, beat 4: E4 is +21.1 cents off" in kept.stderr
    fitted = run("notate", path, "--style", "19edo", "--fit", "-o", out)
    assert "fitting moved 1 note, by up to 21.1 cents" in fitted.stderr
    assert read_score(out).parts[0].notes[0].midi == pytest.approx(60 + 6 * 12 / 19)


def test_fitting_to_a_scala_file_with_its_own_reference(tmp_path):
    (tmp_path / "triad.scl").write_text("Triad\n3\n5/4\n3/2\n2/1\n")
    style = load_style("cents", tuning=f"{tmp_path}/triad.scl@A3")
    assert sounds(notate(save(tmp_path, note("C#4") + note("A4")), style, fit=True)) == pytest.approx([60.863137, 69])


def test_each_staff_has_its_own_style(run, tmp_path):
    both = note("A4", extra="<staff>1</staff>") + note("Eb3", extra="<staff>2</staff>")
    path = save(tmp_path, parts=[[both], [both]], attributes="<key><fifths>-3</fifths></key><staves>2</staves>")
    out = tmp_path / "out.musicxml"
    styles = ("--style", "8th-tone", "--style", "P1/2=bp-z", "--style", "Part 2=bp-t")
    report = json.loads(run("notate", path, *styles, "-o", out, "--format", "json").stdout)
    assert [staff["style"] for staff in report["staves"]] == ["8th-tone", "bp-z", "bp-t", "bp-t"]
    score = read_score(out)
    assert [each.midi for part in score.parts for each in part.notes] == pytest.approx([69, 51] * 2)
    assert [(key.staff, key.fifths) for key in score.parts[0].keys] == [(1, -3), (2, 0)]
    assert not SHARED.is_dir() or not schema_errors(out.read_bytes())


def test_other_programs_see_the_written_notes_of_a_fingering():
    notes = notate(JOY, "bp-soprano-clarinet").score.parts[0].notes
    assert [each.pitch.midi for each in notes[:4]] == pytest.approx([64, 64, 65, 69], abs=1e-5)


def test_a_style_leaves_nothing_behind_and_the_rest_of_the_file_stays(tmp_path):
    path = save(tmp_path, direction("<eyeglasses/>") + sounding(67.3693061) + sounding(60.3))
    result = notate(path, "just", cents=True)
    for style in ("bp-t-fifths", "guitar-tab", "cents", "12edo"):
        result = again(tmp_path, result, style)
    text = result.musicxml().decode()
    assert "<eyeglasses/>" in text
    assert not [word for word in ("notalog-", "staff-lines", "fret", "transpose", "smufl") if word in text]


def test_drums_are_left_alone_beside_pitched_parts(tmp_path):
    drummed = notate(save(tmp_path, parts=[[sounding(42)], [note("C4")]]), {"P1": "percussion"})
    (tmp_path / "kit.musicxml").write_bytes(drummed.musicxml().replace(b"Notation:", b"Kit"))
    result = notate(tmp_path / "kit.musicxml", "12edo", transpose="200c")
    assert (sounds(result), result.score.parts[0].notes[0].shape) == ([42, 62], "x")


def test_the_sound_counts_where_facts_give_another_written_pitch(tmp_path):
    (tmp_path / "in.lp").write_text('note(a,"P1",1,0,4). pitch(a,c,0,4). midi(a,67). detune(a,25000).')
    assert sounds(notate(tmp_path / "in.lp", "8th-tone")) == [67.25]


def test_the_styles_that_suit_a_score():
    found = {style.name for style in suitable_styles(read_score(JOY))}
    assert {"cents", "bp-t", "bp-n", "bp-soprano-clarinet"} <= found
    assert not found & {"12edo", "19edo", "percussion", "guitar-tab"}


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (("--style", "bp-soprano-clarinet"), "in.musicxml: Part 1, bar 1, beat 4: C1 (MIDI 24) cannot be played"),
        (("--style", "percussion"), "beat 4: MIDI 24 is no instrument of percussion"),
        (("--style", "tab"), "beat 4: C1 (MIDI 24) cannot be played in guitar-tab, which runs from E2 to D6"),
        (("--style", "12edo", "--transpose", "-2000c"), "beat 4: E-1 would stand at position"),
        (("--style", "12edo", "--transpose", "-3000c"), "would move to MIDI -6"),
        (("--style", "12edo", "--transpose", "7"), "write cents (700c)"),
        (("--style", "just", "--fit"), "has no fixed steps"),
        (("--style", "18edo"), "unknown style '18edo'"),
        (("--style", "P9=just"), "unknown part 'P9'"),
        (("--style", "P1/2=just"), "has no staff 2"),
        (("--style", "just", "--style", "cents"), "two styles"),
        (("--style", "cents", "--tuning", "3ed1"), "a period lies between"),
        (("--style", "cents", "--strings", "E2"), "needs a tablature"),
        (("--style", "cents", "--pitch", "60"), "either a SCORE or --pitch"),
    ],
)
def test_a_call_that_cannot_work_writes_nothing(run, tmp_path, words, cause):
    result = run("notate", save(tmp_path, note("C4") + note("C1")), *words, "-o", tmp_path / "out.musicxml")
    assert (result.exit_code, (tmp_path / "out.musicxml").exists()) == (2, False)
    assert cause in result.stderr


def test_the_input_is_never_overwritten(run, tmp_path):
    path = save(tmp_path, note("C4"))
    assert "this is an input file" in run("notate", path, "--style", "bp-t", "-o", path).stderr
