"""Ornaments, tremolos, grace notes, articulation and pedals, as heard in the MIDI file. A quarter is 4 ticks."""

from itertools import groupby, pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hearing import messages, tracks
from notalog import NotalogError
from notalog.perform import perform
from notalog.score import Key
from support import direction, level, note, score_of, wedge, words

REPEAT = '<barline><repeat direction="backward"/></barline>'


def heard(*bars, modules=(), **options):
    return [each[:3] for each in tracks(perform(score_of(*bars, **options), modules))[0].notes]


def keys(*bars, **options):
    return [key for *_, key in heard(*bars, **options)]


def ornament(*signs, pitch="C5", duration=4, extra="", before=""):
    tags = "".join(sign if sign[0] == "<" else f"<{sign}/>" for sign in signs)
    return note(pitch, duration, f"{extra}<notations><ornaments>{tags}</ornaments></notations>", before=before)


def accidental(sign, side="above"):
    return f'<accidental-mark placement="{side}">{sign}</accidental-mark>'


def tremolo(strokes, kind="single", value="half", extra="", **options):
    return ornament(f'<tremolo type="{kind}">{strokes}</tremolo>', extra=f"<type>{value}</type>{extra}", **options)


def grace(pitch="D5", value="eighth", attributes=""):
    return note(pitch, None, f"<type>{value}</type>", before=f"<grace {attributes}/>")


@pytest.mark.parametrize(
    ("bar", "played"),
    [
        (ornament("mordent"), [72, 71, 72]),
        (ornament("inverted-mordent"), [72, 74, 72]),
        (ornament("mordent", accidental("flat")), [72, 70, 72]),
        (ornament("turn"), [74, 72, 71, 72]),
        (ornament("turn", accidental("flat", "below")), [74, 72, 70, 72]),
        (ornament("turn", accidental("flat"), accidental("flat")), [73, 72, 70, 72]),
        (ornament("inverted-turn"), [71, 72, 74, 72]),
        (ornament("delayed-turn"), [72, 74, 72, 71, 72]),
        (note("Db5") + ornament("inverted-mordent"), [73, 72, 73, 72]),
        (note("Db4") + ornament("inverted-mordent"), [61, 72, 74, 72]),
        (ornament("mordent", pitch="C4") + note("E4", before="<chord/>"), [60, 64, 62, 64]),
    ],
)
def test_an_ornament_takes_its_neighbours_from_its_accidentals_and_the_bar(bar, played):
    assert keys(bar) == played


@settings(max_examples=25)
@given(st.integers(-6, 6), st.integers(0, 6))
def test_a_trill_stays_in_its_key(fifths, degree):
    scale = [(7 * fifths + step) % 12 for step in (0, 2, 4, 5, 7, 9, 11)]
    letter = (4 * fifths + degree) % 7
    alter = (scale[degree] - (0, 2, 4, 5, 7, 9, 11)[letter] + 6) % 12 - 6
    score = score_of(ornament("trill-mark", pitch="CDEFGAB"[letter] + "#" * alter + "b" * -alter + "4"))
    score.parts[0].keys = [Key(0, 0, fifths)]
    played = tracks(perform(score))[0].keys
    assert [key % 12 for key in played[:3]] == [scale[degree], scale[(degree + 1) % 7], scale[degree]]
    assert played[-1] == played[0]


def test_a_trill_keeps_its_speed_in_any_tempo_and_runs_through_a_tie():
    tied = ornament("trill-mark", duration=16, extra='<tie type="start"/>'), note("C5", 8, '<tie type="stop"/>')
    quick, slow = (heard(f'<sound tempo="{rate}"/>{tied[0]}', tied[1]) for rate in (120, 60))
    assert len(slow) == pytest.approx(2 * len(quick), abs=3)
    assert all(one[1] == other[0] and one[2] != other[2] for one, other in pairwise(quick))
    assert (quick[0][0], quick[-1][1], quick[-1][0] > 22) == (0, 24, True)


def test_a_manner_starts_trills_from_above_or_leaves_them_out():
    played = keys(ornament("trill-mark"), modules=["trills-from-above"])
    assert (played[:2], played[-1]) == ([74, 72], 72)
    assert heard(ornament("trill-mark"), modules=["plain"]) == [(0, 4, 72)]


PAIR = "<time-modification><actual-notes>2</actual-notes><normal-notes>1</normal-notes></time-modification>"


@pytest.mark.parametrize(
    ("bar", "played"),
    [
        (tremolo(1, duration=8), [(time, 72) for time in (0, 2, 4, 6)]),
        (tremolo(1, value="eighth", duration=2), [(0, 72), (1, 72)]),
        (tremolo(1, duration=8) + note("E5", 8, before="<chord/>"), [(t, k) for t in (0, 2, 4, 6) for k in (72, 76)]),
        (
            tremolo(1, "start", extra=PAIR) + tremolo(1, "stop", extra=PAIR, pitch="E5"),
            [(0, 72), (2, 76), (4, 72), (6, 76)],
        ),
    ],
)
def test_a_measured_tremolo_divides_its_note(bar, played):
    assert sorted((start, key) for start, _, key in heard(bar)) == played


def test_a_roll_follows_its_hairpin():
    roll = level("p") + wedge("<") + tremolo(0, "unmeasured", "whole", duration=16) + wedge("!")
    [track] = tracks(perform(score_of(roll, level("f") + note())))
    assert len(track.notes) > 20
    assert track.velocities == sorted(track.velocities) and len(set(track.velocities)) > 20


@pytest.mark.parametrize(
    ("written", "modules", "played"),
    [
        (grace(), [], [(0, 4), (4, 6), (6, 16)]),
        (grace(value="half"), [], [(0, 4), (4, 10), (10, 16)]),
        (grace(attributes='slash="yes"'), [], [(0, 3.5), (3.5, 4), (4, 16)]),
        (grace(attributes='steal-time-following="25"'), [], [(0, 4), (4, 7), (7, 16)]),
        (grace(attributes='steal-time-previous="25"'), [], [(0, 3), (3, 4), (4, 16)]),
        (grace(attributes='slash="yes"'), ["graces-on-beat"], [(0, 4), (4, 4.5), (4.5, 16)]),
        (grace(), ["graces-before-beat"], [(0, 3.5), (3.5, 4), (4, 16)]),
        (grace(), ["long-appoggiaturas"], [(0, 4), (4, 12), (12, 16)]),
    ],
)
def test_a_grace_note_takes_its_time_from_one_side(written, modules, played):
    found = heard(note("A4") + written + note("C5", 12, "<dot/>"), modules=modules)
    assert [time for each in found for time in each[:2]] == pytest.approx([t for each in played for t in each])


def test_grace_notes_stay_with_their_note_on_every_pass():
    opening, closing = grace("B4", attributes='slash="yes"'), grace("E5", attributes='slash="yes"')
    assert keys(opening + note("C5", 16) + closing + REPEAT, note("G5", 16)) == [71, 72, 71, 76, 72, 76, 79]
    assert keys(note("C5", 16) + REPEAT, "\n" + opening + note("G5", 16)) == [72, 72, 71, 79]


@pytest.mark.parametrize(
    ("signs", "end"), [("<staccato/>", 2), ("<staccatissimo/>", 1.2), ("<staccato/><tenuto/>", 3), ("<tenuto/>", 4)]
)
def test_articulation_shortens_the_whole_chord(signs, end):
    chord = note(extra=f"<notations><articulations>{signs}</articulations></notations>") + note("E4", before="<chord/>")
    assert [each[1] for each in heard(chord)] == pytest.approx([end, end])


def test_an_arpeggio_rises_and_ends_together():
    sign = "<notations><arpeggiate/></notations>"
    found = heard(note("G4", 8, sign) + note("C4", 8, sign, before="<chord/>") + note("E4", 8, sign, before="<chord/>"))
    assert [each[1:] for each in found] == [(8, 60), (8, 64), (8, 67)]
    assert 0 == found[0][0] < found[1][0] < found[2][0] < 1


def pedals(*bars, control=64):
    found = messages(perform(score_of(*bars)), "control_change")
    return [(time, each.value > 63) for time, each in found if each.control == control]


def pedal(kind):
    return direction(f'<pedal type="{kind}"/>')


def test_the_pedal_is_changed_just_after_the_note_and_follows_repeats():
    bar = pedal("start") + note(duration=8) + pedal("change") + note(duration=8) + pedal("stop")
    assert pedals(bar) == [(0, True), (8, False), (8.25, True), (16, False)]
    assert [down for down, _ in groupby(down for _, down in pedals(bar + REPEAT))] == [True, False] * 4


def test_pedals_in_words_and_without_a_release():
    whole = note(duration=16)
    assert pedals(words("Ped.") + whole, whole) == [(0, True), (16, False)]
    assert pedals(words("col Pedale") + whole, whole) == [(0, True), (16, False)]
    assert pedals(words("una corda") + whole, whole, words("tre corde") + whole, control=67) == [(0, True), (32, False)]


def test_a_pedal_that_lost_its_release_does_not_blur_the_bars_up_to_the_next():
    whole = note(duration=16)
    bars = pedal("start") + whole, whole, pedal("start") + whole + pedal("stop"), whole + pedal("stop")
    assert pedals(*bars) == [(0, True), (16, False), (32, True), (48, False)]


def test_the_table_keeps_one_entry_for_each_head():
    assert len(perform(score_of(ornament("trill-mark") + tremolo(2) + REPEAT)).notes) == 2


@pytest.mark.parametrize(
    ("modules", "options", "cause"),
    [
        (["graces-on-beat", "graces-before-beat"], {}, "cannot be combined"),
        (["plain@1"], {}, "whole score"),
        (["skip-repeats"], {"repeats": False}, "cannot apply"),
    ],
)
def test_impossible_manners_are_refused(modules, options, cause):
    with pytest.raises(NotalogError, match=cause):
        perform(score_of(note()), modules, **options)


def test_endless_tremolos_are_refused(monkeypatch):
    monkeypatch.setattr("notalog.perform.midi._MOST_STROKES", 3)
    with pytest.raises(NotalogError, match="use --with plain"):
        heard(tremolo(1, duration=8))
