"""The `voices` command, the files that it writes, and the parts that it extracts."""

import json
import zipfile
from collections import Counter

import pytest
from lxml import etree

from notalog import read_score
from notalog.engraver import engrave
from notalog.voices import assign_voices, extract_voices, write_voices
from notalog.voices.paper.sketch import staff_sketch
from support import (
    EXAMPLES,
    SHARED,
    backup,
    corpus,
    level,
    musicxml,
    needs_shared,
    note,
    schema_errors,
    score_of,
    wedge,
    words,
)
from voice_cases import accuracy_tool, link_counts

ROUND = EXAMPLES / "frere-jacques-two-flutes.musicxml"


def up(pitch, duration=8, extra="", **options):
    return note(pitch, duration, f"<stem>up</stem>{extra}", **options)


def down(pitch, duration=8, extra="", **options):
    return note(pitch, duration, f"<stem>down</stem>{extra}", **options)


def rewritten(tmp_path, text, *modules):
    (tmp_path / "in.musicxml").write_text(text)
    write_voices(tmp_path / "in.musicxml", tmp_path / "out.musicxml", modules)
    return etree.parse(tmp_path / "out.musicxml").getroot()


def content(score):
    found = Counter()
    for part in score.parts:
        heads = {each.id: (part.id, each.staff, each.onset, each.duration, each.midi) for each in part.notes}
        onsets = {each.id: each.onset for each in part.notes + part.rests}
        found.update((heads[each.id], onsets.get(each.beam), each.visible) for each in part.notes)
        found.update((link.kind, heads.get(link.start), heads.get(link.end)) for link in part.links)
        printed = [rest for rest in part.rests if rest.visible]
        found.update((type(each), part.id, each.onset, each.end) for each in printed + part.wedges + part.marks)
        found.update((part.id, bar.start, bar.end) for bar in part.bars)
    return found


def test_json_has_the_promised_keys_and_reasons_on_request(run):
    [staff] = json.loads(run("voices", ROUND, "--format", "json", "--bars", "2", "--why").stdout)["staves"]
    assert (staff["part"], staff["staff"]) == ("P1", 1)
    assert staff["voices"] == {"v1": ["n5", "n6", "n7"], "v2": ["n8", "n9", "n10", "n11"]}
    assert {"start": "n5", "end": "n6", "onset": "5/4", "bar": "2", "reason": "same_stem"}.items() <= next(
        link for link in staff["links"] if link["start"] == "n5"
    ).items()


def test_the_papers_parser_reports_a_staff_at_its_bar_and_still_writes(run, tmp_path):
    two, three = up("C5", 16) + backup(16) + down("C4", 16), backup(16) + down("C3", 16)
    (tmp_path / "in.xml").write_text(musicxml(parts=[[two, two + three], [two, two]]))
    result = run(
        "voices", tmp_path / "in.xml", "--with", "solumExplicitum", "--with", "no-segments", "-o", tmp_path / "out.xml"
    )
    assert result.exit_code == 0
    assert "bar 2, beat 1  error" in result.stdout
    assert [each.voice for each in read_score(tmp_path / "out.xml").parts[1].notes] == ["1", "2", "1", "2"]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--extract"], "name it with -o"),
        (["-o", "x.mei"], "written as MusicXML"),
        (["-o", ROUND], "this is an input file"),
        (["-o", "x.xml", "--bars", "1"], "whole score"),
        (["--with", "keep-stem"], "unknown module"),
    ],
)
def test_an_unusable_call_gets_one_message(run, words, cause):
    result = run("voices", ROUND, *words)
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr


def test_a_bar_in_order_changes_only_in_its_voices(tmp_path):
    bar = "<!-- kept -->" + up("C5", 16, attributes='id="a" color="#FF0000"') + backup(16) + down("C4", 16)
    root = rewritten(tmp_path, musicxml(bar))
    assert [each.text for each in root.iter("voice")] == ["1", "2"]
    etree.strip_elements(root, "voice", with_tail=False)
    assert etree.tostring(root) == etree.tostring(etree.fromstring(musicxml(bar).encode()))


def test_interleaved_voices_are_sorted_and_everything_keeps_its_time(tmp_path):
    bar = down("C4") + backup(8) + up("C5") + level("f") + up("D5") + backup(8) + down("D4") + "<barline/>"
    root = rewritten(tmp_path, musicxml(bar))
    order = [each.findtext("pitch/octave") or each.tag for each in root.find("part/measure")]
    assert order == ["attributes", "5", "direction", "5", "backup", "4", "4", "barline"]
    assert content(read_score(tmp_path / "out.musicxml")) == content(score_of(bar))


def test_directions_and_invisible_rests_follow_their_notes(tmp_path):
    def voiced(pitch, voice, stem, **options):
        return note(pitch, 8, f"<voice>{voice}</voice>{f'<stem>{stem}</stem>' * bool(pitch)}", **options)

    lower = level("p", voice=1) + voiced("C4", 1, "down") + voiced(None, 1, None, attributes='print-object="no"')
    root = rewritten(tmp_path, musicxml(lower + backup(16) + voiced("C5", 7, "up") * 2))
    assert [each.text for each in root.iter("voice")] == ["2", "2", "2", "1", "1"]


def test_other_formats_and_archives_are_written(tmp_path):
    (tmp_path / "in.lp").write_text("note(a,p,1,0,16). stem(a,down). note(b,p,1,0,16). stem(b,up).")
    write_voices(tmp_path / "in.lp", tmp_path / "one.mxl")
    with zipfile.ZipFile(tmp_path / "one.mxl", "a") as archive:
        archive.writestr("cover.png", b"picture")
    write_voices(tmp_path / "one.mxl", tmp_path / "two.mxl")
    assert {each.id: each.voice for each in read_score(tmp_path / "two.mxl").parts[0].notes} == {"a": "2", "b": "1"}
    assert zipfile.ZipFile(tmp_path / "two.mxl").read("cover.png") == b"picture"


def parts_of(score):
    return extract_voices(score, assign_voices(score)).parts


def test_two_players_each_get_a_complete_part_with_their_dynamics():
    score = read_score(ROUND)
    first, second = parts_of(score)
    assert (len(first.notes), len(second.notes)) == (19, 13)
    for part, entry in ((first, 0), (second, 1)):
        assert sum(item.duration for item in part.notes + part.rests) == score.end
        assert [(mark.text, score.wholes(mark.onset)) for mark in part.marks] == [("p", entry), ("f", 4)]
    ids = [item.id for part in (first, second) for item in part.notes + part.rests + part.marks]
    assert len(set(ids)) == len(ids)


def test_marks_above_and_below_go_to_their_own_voices_and_a_hairpin_to_those_who_play():
    above = level("f").replace("<direction>", '<direction placement="above">')
    both = above + level("p") + up("C5", 16) + backup(16) + down("C4", 16)
    upper, lower = parts_of(score_of(both, words("dolce") + wedge("<") + up("C5", 16) + wedge("!")))
    assert [[mark.text for mark in part.marks] for part in (upper, lower)] == [["f", "dolce"], ["p", "dolce"]]
    assert (len(upper.wedges), len(lower.wedges)) == (1, 0)


def test_a_slur_on_shared_stems_is_in_both_parts_and_a_tie_in_one():
    upper, lower = parts_of(staff_sketch("[a 2] C5+E5^(a | C5+G5^)a | C5~ | C5"))
    assert [sorted(link.kind for link in part.links) for part in (upper, lower)] == [["slur", "tie"]] * 2


def test_an_accidental_that_another_voice_gave_is_restated():
    bar = up("F#4", extra="<accidental>sharp</accidental>") + up("Bb4") + backup(16) + down("C4") + down("F#4")
    upper, lower = parts_of(score_of(bar, attributes="<key><fifths>-1</fifths></key>"))
    assert [[each.accidental for each in part.notes] for part in (upper, lower)] == [["sharp", None], [None, "sharp"]]


@pytest.mark.parametrize(("onset", "rests"), [(3, [3, 6, 12, 24]), (4, [4, 2, 3, 12, 24]), (42, [24, 12, 6, 3])])
def test_gaps_are_filled_with_rests_that_show_the_beat(onset, rests):
    gap = f"<forward><duration>{onset}</duration></forward>"
    _, lower = parts_of(score_of(up("C5", 48) + backup(48) + gap + down("C4", 3), divisions=12))
    assert [rest.duration for rest in lower.rests] == rests


@pytest.mark.parametrize("path", corpus("musicxml/lieder/Schumann_R_Im*", "musicxml/lieder/Debussy_Le*"))
def test_real_scores_come_back_valid_and_whole(path, tmp_path):
    score, _ = write_voices(path, tmp_path / "out.musicxml")
    assert schema_errors((tmp_path / "out.musicxml").read_bytes()) == []
    assert content(read_score(tmp_path / "out.musicxml")) == content(score)
    write_voices(path, tmp_path / "parts.musicxml", extract=True)
    assert schema_errors((tmp_path / "parts.musicxml").read_bytes()) == []
    parts = read_score(tmp_path / "parts.musicxml").parts
    assert sum(len(part.notes) for part in parts) == sum(each.visible for part in score.parts for each in part.notes)
    assert all(
        sum(rest.duration for rest in part.rests) + sum(n.duration for n in part.notes if n.chord == n.id) == part.end
        for part in parts
    )


@pytest.mark.parametrize("extract", [False, True])
def test_music21_and_verovio_find_the_same_notes(tmp_path, extract):
    import music21

    target = tmp_path / "out.musicxml"
    write_voices(ROUND, target, extract=extract)
    score = read_score(target)
    expected = Counter((4 * score.wholes(each.onset), each.midi) for part in score.parts for each in part.notes)
    chords = music21.converter.parse(target, forceSource=True).flatten().notes
    assert Counter((chord.offset, pitch.midi) for chord in chords for pitch in chord.pitches) == expected
    assert "".join(engrave(target.read_text()).pages).count('class="note"') == expected.total()


@needs_shared
def test_accuracy_on_a_fugue_and_a_piano_piece():
    folder = SHARED / "corpus" / "musicxml" / "asap"
    tally = link_counts(folder / "Bach_Fugue_bwv_865.musicxml") + link_counts(
        folder / "Brahms_Six_Pieces_op_118_2.musicxml"
    )
    assert accuracy_tool().f1(tally, "all") > 0.96
    assert accuracy_tool().f1(tally, "steady") > 0.98
