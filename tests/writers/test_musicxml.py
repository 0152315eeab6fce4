import pytest

from notalog import NotalogError, read_score
from notalog.engraver import engrave
from notalog.load import parse_score
from notalog.score.excerpt import excerpt
from notalog.writers.musicxml import write_musicxml
from notalog.writers.xml import to_bytes
from support import EXAMPLES, corpus, schema_errors


def essence(score):
    time = score.wholes
    return [
        (
            sorted((note.id, note.staff, time(note.onset), time(note.duration), note.midi) for note in part.notes),
            sorted((rest.id, time(rest.onset), time(rest.duration)) for rest in part.rests),
            sorted((wedge.kind, time(wedge.onset), time(wedge.end or 0)) for wedge in part.wedges),
            sorted((mark.text, time(mark.onset)) for mark in part.marks if mark.kind == "dynamic"),
            {(link.start, link.end) for link in part.links if link.kind == "slur"},
            [(bar.label, time(bar.end), bar.repeat_start, bar.repeat_times, bar.voltas) for bar in part.bars],
        )
        for part in score.parts
    ]


@pytest.mark.parametrize("path", corpus("musicxml-testsuite/[0-24-9]*l", "musicxml-testsuite/3[13]*l", "*/lieder/Web*"))
def test_a_written_score_is_valid_and_reads_back_the_same(path):
    score = read_score(path)
    data = to_bytes(write_musicxml(score))
    assert schema_errors(data) == []
    assert essence(parse_score(data)) == essence(score)


def test_a_note_across_a_barline_becomes_tied_notes():
    score = parse_score(b'note(1, "P1", 1, 8, 28). title("<b>&").')
    again = parse_score(to_bytes(write_musicxml(score)))
    [part] = again.parts
    assert [(note.onset, note.duration, note.value) for note in part.notes] == [
        (8, 8, "half"),
        (16, 16, "whole"),
        (32, 4, "quarter"),
    ]
    assert ([link.kind for link in part.links], again.title) == (["tie", "tie"], "<b>&")


def test_an_excerpt_is_engraved_with_its_ids_and_its_clef():
    score = read_score(EXAMPLES / "beethoven-op125-joy.musicxml")
    bars = excerpt(score, score.parts[0].bars[11].start, score.parts[0].bars[12].end)
    [part] = bars.parts
    assert ([bar.label for bar in part.bars], [clef.sign for clef in part.clefs]) == (["103", "104"], ["F"])
    [page] = engrave(to_bytes(write_musicxml(bars))).pages
    assert [note.id for note in score.parts[0].notes if f'id="{note.id}"' in page] == [note.id for note in part.notes]


def test_what_ends_verovio_does_not_end_us():
    with pytest.raises(NotalogError, match="Verovio cannot engrave"):
        engrave("**kern\t**kern\n4c\n4d\t4e\t4f\n*-\n", {"inputFrom": "humdrum"})
    with pytest.raises(NotalogError, match="Verovio cannot engrave"):
        engrave("no music")


def test_a_tuning_does_not_turn_an_ordinary_staff_into_tablature():
    score = parse_score(b'note(a,"P1",1,0,16). on_string(a,1). on_fret(a,0). open_string("P1",1,0,1,1,60).')
    [page] = engrave(to_bytes(write_musicxml(score))).pages
    assert 'class="notehead"' in page
    assert 'class="tabGrp"' not in page


def test_jumps_and_metronome_marks_of_stored_facts_are_printed_once():
    facts = """note(a,"P1",1,0,16). direction(m,"P1",1,0,other,"metronome quarter. 60").
        direction(f,"P1",1,8,fine,""). direction(d,"P1",1,16,dacapo,""). words(w,"P1",1,12,"Da capo al segno")."""
    root = write_musicxml(parse_score(facts.encode()))
    assert sorted(root.xpath("//words/text()")) == ["Da capo al segno", "Fine"]
    assert [child.tag for child in root.find(".//metronome")] == ["beat-unit", "beat-unit-dot", "per-minute"]


def test_a_slur_on_one_note_and_a_loose_end_stay_what_they_are():
    facts = """note(N,"P1",1,4*N-4,4) :- N=1..4. slur(1,1,solid). slur(2,3,solid). slur(open,4,solid)."""
    score = parse_score(facts.encode())
    again = parse_score(to_bytes(write_musicxml(score)))
    assert [(link.start, link.end) for link in again.parts[0].links] == [("_1", "_1"), ("_2", "_3"), (None, "_4")]
