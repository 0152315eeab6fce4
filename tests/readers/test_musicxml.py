import io
import zipfile
from fractions import Fraction

import pytest

from notalog import NotalogError, read_score
from notalog.load import parse_score
from notalog.score import place_of
from support import backup, direction, musicxml, note, score_of, wedge

QUARTER = note()


def timed(score, part=0):
    return [(score.wholes(each.onset), score.wholes(each.duration), each.midi) for each in score.parts[part].notes]


def wedges(score):
    part = score.parts[0]
    return [(each.kind, each.onset, each.end) for each in part.wedges], [guess.kind for guess in part.guesses]


def test_a_note_keeps_what_is_printed():
    details = (
        '<voice>2</voice><type>eighth</type><dot/><accidental>sharp</accidental><stem>down</stem><beam number="1">begin'
        "</beam><notations><articulations><staccato/></articulations></notations><lyric><text>Ah</text></lyric>"
    )
    closing = note("A4", 1, '<voice>2</voice><beam number="1">end</beam>')
    first, second = score_of(note("F#4", 3, details, attributes='id="a" default-x="81.5"') + closing).parts[0].notes
    assert (first.id, first.midi, first.x, first.stem, first.voice, first.dots) == ("a", 66, 81.5, "down", "2", 1)
    assert (first.accidental, first.signs, first.lyrics[0].text) == ("sharp", ("staccato",), "Ah")
    assert first.beam == second.beam == "a"


def test_chords_graces_backup_and_forward():
    grace, third = note("D4", None, before='<grace slash="yes"/>'), note("E4", 4, before="<chord/>")
    gap = "<forward><duration>8</duration></forward>"
    score = score_of(grace + QUARTER + third + backup(4) + gap + note("G3"))
    quarter = Fraction(1, 4)
    assert timed(score) == [(0, 0, 62), (0, quarter, 60), (0, quarter, 64), (2 * quarter, quarter, 55)]
    assert score.parts[0].rests == []


def test_time_stays_exact_when_divisions_change_or_durations_are_decimal():
    score = score_of(
        note("C4", 16), "<attributes><divisions>3</divisions></attributes>" + note("C4", 1) + note("C4", 0.5)
    )
    assert [length for _, length, _ in timed(score)] == [1, Fraction(1, 12), Fraction(1, 24)]


def test_transposition_gives_the_sounding_pitch():
    horn = "<transpose><diatonic>-1</diatonic><chromatic>-2</chromatic><octave-change>-1</octave-change></transpose>"
    [played] = score_of(note("C5"), attributes=horn).parts[0].notes
    assert (played.pitch.midi, played.midi) == (72, 58)


def test_a_microtone_may_stand_in_alter_or_in_the_sign_alone():
    sign = "<accidental>quarter-flat</accidental>"
    altered = note("E4", 4, sign).replace("<octave>", "<alter>-0.15</alter><octave>")
    score = score_of(altered + note("B4", 4, sign) + note("B4"), note("B4"))
    assert [midi for *_, midi in timed(score)] == [63.85, 70.5, 70.5, 71]
    assert score.parts[0].notes[0].accidental == "quarter-flat"


def test_ties_are_matched_by_pitch_and_a_loose_one_stays_open():
    start, stop = '<tie type="start"/>', '<notations><tied type="stop"/></notations>'
    score = score_of(note("C4", 4, start) + note("E4", 4, start, before="<chord/>") + note("E4", 4, stop))
    assert {(link.start, link.end) for link in score.parts[0].links} == {("n2", "n3"), ("n1", None)}


def test_repeats_and_voltas():
    ending = '<barline location="left"><ending number="1, 2" type="start"/></barline>'
    closing = '<barline><ending number="1, 2" type="stop"/><repeat direction="backward" times="3"/></barline>'
    opening = '<barline location="left"><repeat direction="forward"/></barline>'
    bars = score_of(opening + QUARTER, ending + QUARTER, QUARTER + closing, QUARTER).parts[0].bars
    assert [(bar.repeat_start, bar.voltas, bar.repeat_times) for bar in bars] == [
        (True, (), 0),
        (False, (1, 2), 0),
        (False, (1, 2), 3),
        (False, (), 0),
    ]


@pytest.mark.parametrize(
    ("content", "expected", "guesses"),
    [
        (QUARTER * 2 + wedge("!") + backup(8) + wedge("<") + QUARTER, [("cresc", 0, 8)], []),
        (wedge("<", 16) + QUARTER + wedge("!", 16), [("cresc", 0, 4)], []),
        (wedge("<", 1) + QUARTER + wedge("!", 2), [("cresc", 0, 4)], ["mismatched_number"]),
        (
            wedge("<") + QUARTER + wedge(">") + QUARTER + wedge("!"),
            [("cresc", 0, None), ("dim", 4, 8)],
            ["missing_stop"],
        ),
        (QUARTER + wedge("!") + wedge(">") + QUARTER + wedge("!"), [("dim", 4, 8)], ["missing_start"]),
        (wedge("<") + QUARTER + wedge(">") + wedge("!") + QUARTER + wedge("!"), [("cresc", 0, 4), ("dim", 4, 8)], []),
        (
            wedge("!") + wedge("<") + QUARTER + wedge(">") + QUARTER + wedge("!"),
            [("cresc", 0, 0), ("dim", 4, 8)],
            ["no_length"],
        ),
        (QUARTER + wedge("<") + wedge("!", offset=-1) + QUARTER, [("cresc", 4, 4)], ["stop_before_start"]),
        (
            wedge("<")
            + QUARTER
            + direction('<wedge type="stop"/>', '<wedge type="diminuendo"/>')
            + QUARTER
            + wedge("!"),
            [("cresc", 0, 4), ("dim", 4, 8)],
            [],
        ),
        (
            wedge("<") + QUARTER + wedge(">") + QUARTER + wedge("!") + QUARTER + wedge("!"),
            [("cresc", 0, 12), ("dim", 4, 8)],
            ["shared_number", "shared_number"],
        ),
    ],
)
def test_wedges_are_paired_in_time_and_doubts_are_recorded(content, expected, guesses):
    assert wedges(score_of(content)) == (expected, guesses)


def test_a_slur_across_the_staves_does_not_take_another_voices_start():
    def slurred(role, voice, staff):
        return note(extra=f'<voice>{voice}</voice><staff>{staff}</staff><notations><slur type="{role}"/></notations>')

    upper = slurred("start", 1, 1) + note(extra="<voice>1</voice>") + slurred("stop", 1, 1)
    crossing = backup(8) + slurred("stop", 2, 1) + backup(8) + slurred("start", 5, 2)
    assert {(link.start, link.end) for link in score_of(upper + crossing).parts[0].links} == {
        ("n1", "n3"),
        ("n5", "n4"),
    }


def test_a_stale_start_does_not_take_a_distant_stray_stop():
    whole = note("C4", 16)
    score = score_of(wedge("<") + whole, wedge(">") + whole + wedge("!"), *[whole] * 10, whole + wedge("!"))
    assert wedges(score) == ([("cresc", 0, None), ("dim", 16, 32)], ["missing_stop", "missing_start"])


def test_faults_in_timing_are_mended_and_recorded():
    overrun = note("D4", -2, "<type>eighth</type>")
    score = score_of(note("C4", 16), QUARTER + backup(8) + note("C4", 16) + overrun + "<unheard-of/>")
    assert [onset for onset, *_ in timed(score)] == [0, 1, 1, 2]
    assert wedges(score)[1] == ["backup_past_barline", "unknown_element", "missing_duration"]


def test_parts_keep_their_barlines_together():
    score = score_of(parts=[[note("C4", 16), QUARTER], [note("C4", 8), QUARTER], ["", QUARTER]])
    assert [timed(score, part)[-1][0] for part in range(3)] == [1, 1, 1]


def test_a_rounded_tuplet_in_one_part_does_not_shift_the_piece():
    score = score_of(parts=[[note("C4", 1025), QUARTER], [note("C4", 1024), QUARTER]], divisions=256)
    assert [timed(score, part)[-1][0] for part in range(2)] == [1, 1]


def test_bar_labels_are_only_labels_and_an_upbeat_counts_from_the_end():
    text = musicxml(QUARTER, note("C4", 16), note("C4", 16)).replace('number="2"', 'number="X"')
    score = parse_score(text.replace('number="3"', 'number="X"').encode())
    places = [place_of(score, score.parts[0], time).bar_and_beat for time in (0, 10, 20)]
    assert places == ["bar 1, beat 4", "bar X, beat 2.5", "bar X, beat 1"]


def test_ids_are_unique_even_if_the_files_are_not():
    score = score_of(note(attributes='id="n2"') + QUARTER + note(attributes='id="n2"'))
    assert [each.id for each in score.parts[0].notes] == ["n2", "n2_", "n3"]


def test_timewise_equals_partwise():
    bar = "<attributes><divisions>4</divisions></attributes>" + note("C4", 16)
    listed = '<part-list><score-part id="A"/><score-part id="B"/></part-list>'
    timewise = f'<measure number="1"><part id="A">{bar}</part><part id="B">{bar}</part></measure>'
    partwise = "".join(f'<part id="{name}"><measure number="1">{bar}</measure></part>' for name in "AB")
    one, other = (
        parse_score(f"<score-{kind}>{listed}{body}</score-{kind}>".encode())
        for kind, body in (("timewise", timewise), ("partwise", partwise))
    )
    assert one == other
    assert timed(one, 1) == [(0, 1, 60)]


def archive(members):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as packed:
        for name, text in members.items():
            packed.writestr(name, text)
    return buffer.getvalue()


TEXT = musicxml(QUARTER).replace("Part 1", "Flöte")
CONTAINER = '<container><rootfiles><rootfile full-path="{}"/></rootfiles></container>'
DOCTYPE = '<!DOCTYPE score-partwise PUBLIC "-//Recordare//DTD MusicXML 4.0 Partwise//EN" "partwise.dtd">'


@pytest.mark.parametrize(
    "data",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        TEXT.replace("UTF-8", "UTF-16").encode("utf-16-be"),
        TEXT.replace("UTF-8", "UTF-16").encode(),
        TEXT.replace("UTF-8", "windows-1252").encode("cp1252"),
        TEXT.replace("\n", "\r\n").encode(),
        TEXT.replace("?>", f"?>{DOCTYPE}").encode(),
        f"  {TEXT}".encode(),
        archive({"META-INF/container.xml": CONTAINER.format("a/b.xml"), "other.xml": "<x/>", "a/b.xml": TEXT}),
        archive({"META-INF/container.xml": CONTAINER.format("Fl?te.xml"), "Flöte.XML": TEXT}),
    ],
    ids=range(10),
)
def test_the_way_a_file_was_saved_makes_no_difference(data):
    assert parse_score(data) == parse_score(TEXT.encode())


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (TEXT.encode()[:-61], "truncated"),
        (archive({"score.xml": TEXT})[:-30], "truncated"),
        (archive({"letter.txt": "hello"}), "no MusicXML file"),
        (b"<html><body/></html>", "root element is <html>"),
        (b"Dear Clara,", "not a score"),
        (b"%PDF-1.4", "PDF"),
        (b"MThd\0\0\0\6", "MIDI"),
        (TEXT.encode("cp1252"), "encoding"),
        (TEXT.replace("<duration>4", "<duration>long").encode(), "line 4: <duration> holds 'long'"),
        (TEXT.replace("<step>C", "<step>H").encode(), "<pitch>"),
        (TEXT.replace("<divisions>4", "<divisions>0").encode(), "<divisions>"),
        (TEXT.replace("?>", '?><!DOCTYPE s [<!ENTITY e "x">]>').replace("Flöte", "&e;").encode(), "entity &e;"),
    ],
    ids=range(13),
)
def test_a_bad_file_is_refused_by_name_and_cause(tmp_path, data, cause):
    path = tmp_path / "bad.musicxml"
    path.write_bytes(data)
    with pytest.raises(NotalogError, match=f"bad.musicxml: .*{cause}"):
        read_score(path)
