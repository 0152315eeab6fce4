"""What is played when."""

import io
import json

import mido
import pytest

from hearing import tracks
from notalog.perform import perform, playing_order, to_midi
from support import backup, level, musicxml, note, score_of, wedge, words

SIGNS = {
    "|:": '<barline location="left"><repeat direction="forward"/></barline>',
    ":|": '<barline><repeat direction="backward"/></barline>',
    ":|3": '<barline><repeat direction="backward" times="3"/></barline>',
    "segno": '<sound segno="s"/>',
    "coda": '<sound coda="c"/>',
    "dc": '<sound dacapo="yes"/>',
    "ds": '<sound dalsegno="s"/>',
    "fine": '<sound fine="yes"/>',
    "tocoda": '<sound tocoda="c"/>',
    "Fine": words("Fine"),
    "D.C.": words("Menuetto D.C. al Fine"),
    "-": "",
}
TIE, TIED = ('<tie type="start"/>', '<tie type="stop"/>')


def bar(signs, content=None):
    """Signs with + between them; `[1` is a volta bracket over this bar."""
    before = after = ""
    for sign in signs.split("+"):
        if sign.startswith("["):
            before += f'<barline location="left"><ending number="{sign[1:]}" type="start"/></barline>'
            after += f'<barline><ending number="{sign[1:]}" type="stop"/></barline>'
        elif sign in ("|:", "segno", "coda"):
            before += SIGNS[sign]
        else:
            after += SIGNS[sign]
    return before + (content or note(duration=16)) + after


@pytest.mark.parametrize(
    ("bars", "order"),
    [
        ("- :| -", "12123"),
        ("- |: :|3 -", "12323234"),
        (":| :|", "1122"),
        ("- [1+:| [2 - :|", "12134545"),
        ("|: [1,2+:| [3", "121213"),
        ("|: [1+:| [2+:| [3", "121314"),
        ("|: [1+:| -", "1213"),
        ("|: [1 :| [2", "12314"),
        ("|: [1+:| [2+|: :|", "1213434"),
        ("|: [1+:| [2 |: [1+:| [2", "12134546"),
        (":|+fine :|+dc", "11221"),
        ("- [1+:| [2+fine dc", "1213413"),
        ("- segno tocoda ds coda+:|", "12342355"),
        ("- Fine D.C.", "12312"),
        ("- dc |: :|", "12123434"),
        ("ds -", "12"),
    ],
)
def test_repeats_voltas_and_jumps_unroll(bars, order):
    passages = playing_order(score_of(*map(bar, bars.split())))
    assert "".join(str(time // 16 + 1) for start, end, _ in passages for time in range(start, end, 16)) == order


def test_signs_in_one_part_hold_for_all():
    score = score_of(parts=[[bar("-"), bar("[1+:|"), bar("[2")], [bar("-")] * 3])
    assert [len(track.notes) for track in tracks(perform(score))] == [4, 4]
    assert [len(track.notes) for track in tracks(perform(score, repeats=False))] == [3, 3]


def test_a_tie_holds_into_either_ending():
    held, arrived = note(duration=16, extra=TIE), note(duration=16, extra=TIED)
    [track] = tracks(perform(score_of(bar("-", held), bar("[1+:|", arrived), bar("[2", arrived))))
    assert [each[:2] for each in track.notes] == [(0, 32), (32, 64)]


def test_a_tied_note_reached_by_a_jump_is_struck():
    [track] = tracks(perform(score_of(note(duration=16, extra=TIE), bar("|:+:|", note(duration=16, extra=TIED)))))
    assert [each[:2] for each in track.notes] == [(0, 32), (32, 48)]


def test_a_tie_holds_across_a_leap_wherever_its_pitch_follows():
    held = note(duration=16, extra=TIE)
    [track] = tracks(perform(score_of(bar("-"), bar("[1+:|", held), bar("[2", note(duration=16, extra=TIED)))))
    assert [each[:2] for each in track.notes] == [(0, 16), (16, 48), (48, 64)]


def test_notes_and_ties_may_be_for_some_passes_only():
    tied = note(extra='<tie type="start" time-only="2"/>') + note(extra='<tie type="stop" time-only="2"/>')
    [track] = tracks(perform(score_of(bar(":|", tied + note("D4", 8, attributes='time-only="1"')))))
    assert [each[:3] for each in track.notes] == [(0, 4, 60), (4, 8, 60), (8, 16, 62), (16, 24, 60)]


@pytest.mark.parametrize(
    ("bars", "velocities"),
    [
        ("p,- ff,[1+:| ,[2 ,-", [52, 100, 52, 52, 52]),
        (",- ff,[1+:| ,[2", [76, 100, 76, 76]),
        ("p,- ff,[1+:| f,[2", [52, 100, 52, 88]),
        ("p,- ,|: ff,[1+:| ,[2", [52, 52, 100, 52, 52]),
        ("p,tocoda ff,dc ,coda", [52, 100, 52, 52]),
        ("p,- ff,[1+:| ,[2 ,|: pp,[1+:| ,[2", [52, 100, 52, 52, 52, 41, 52, 52]),
    ],
)
def test_a_level_stays_in_the_ending_where_it_is_written(bars, velocities):
    pairs = (word.split(",") for word in bars.split())
    score = score_of(*(bar(signs, (level(name) if name else "") + note(duration=16)) for name, signs in pairs))
    assert tracks(perform(score))[0].velocities == velocities


def test_a_hairpin_in_a_second_ending_sets_out_from_the_level_played_before():
    rising = wedge("<") + note(duration=8) * 2 + wedge("!")
    bars = (
        level("p") + bar("-"),
        bar("[1+:|", level("ff") + note(duration=16)),
        bar("[2", rising),
        level("f") + bar("-"),
    )
    performance = perform(score_of(*bars))
    assert tracks(performance)[0].velocities[3:] == [52, 70, 88]
    assert 32 not in performance.curves[0].analysis.written_levels


def test_a_reading_of_the_form_is_chosen_like_any_module(run, tmp_path):
    (tmp_path / "dance.musicxml").write_text(musicxml(bar(":|+fine"), bar("dc")))
    choices = [], ["--with", "repeats-after-jumps"], ["--with", "skip-repeats", "--measure", "m1"]
    outputs = (run("perform", tmp_path / "dance.musicxml", "--format", "json", *each).stdout for each in choices)
    assert [json.loads(output)["seconds"] for output in outputs] == [8, 10, 6]


def test_the_tempo_goes_back_with_a_repeat():
    score = score_of('<sound tempo="60"/>' + bar("-"), '<sound tempo="120"/>' + bar(":|"))
    performance = perform(score)
    assert [performance.tempo.seconds(time) for time in (16, 32, 48, 64)] == [4, 6, 10, 12]
    assert mido.MidiFile(file=io.BytesIO(to_midi(performance))).length == pytest.approx(12)


def test_transposing_instruments_sound_as_they_should():
    score = score_of(
        note("D4", 16), attributes="<transpose><diatonic>-1</diatonic><chromatic>-2</chromatic></transpose>"
    )
    assert tracks(perform(score))[0].keys == [60]


def test_grace_notes_come_before_the_beat_and_a_unison_is_struck_once():
    graces = note("D4", None, before="<grace/>") + note("E4", None, before="<grace/>")
    [track] = tracks(perform(score_of(note(duration=8) + graces + note("G4", 8) + backup(16) + note(duration=16))))
    assert [each[:3] for each in track.notes] == [(0, 16, 60), (7, 7.5, 62), (7.5, 8, 64), (8, 16, 67)]


def test_an_excerpt_starts_at_once_at_the_level_in_force():
    [track] = tracks(perform(score_of(level("ff") + bar("-"), bar(":|")), place="2"))
    assert track.notes == [(0, 16, 60, 100)]


def test_each_line_of_an_orchestra_gets_a_channel_of_its_own():
    with pytest.warns(UserWarning, match="more than one MIDI port"):
        file = mido.MidiFile(file=io.BytesIO(to_midi(perform(score_of(parts=[[bar("-")]] * 20)))))
    outlets = {(track[1].port, track[2].channel) for track in file.tracks[1:]}
    assert (len(outlets), {channel for _, channel in outlets}) == (20, set(range(16)) - {9})
