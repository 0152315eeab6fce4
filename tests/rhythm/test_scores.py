"""Scores as trees. The largest files of the corpus make their round trip in the benchmark."""

import json

import pytest
from lxml import etree

from notalog import read_score
from notalog.rhythm import equivalent, format_term, parse_term, score_tree, timed_events
from notalog.sketch import example_score
from rhythm.round_trip import survives
from support import EXAMPLES, backup, corpus, level, musicxml, note, score_of, wedge, words

GRAVE = EXAMPLES / "beethoven-op13-grave.musicxml"
SMALL = corpus("musicxml-testsuite/**/*.xml", "musicxml/asap/Bach_Fugue*", "musicxml/lieder/Brahms*")


def first_voice(score):
    return format_term(score_tree(score).args[0].args[0])


@pytest.mark.parametrize("path", [GRAVE, EXAMPLES / "beethoven-op125-joy.musicxml", *SMALL])
def test_a_score_survives_the_round_trip(path):
    assert survives(read_score(path))


@pytest.mark.parametrize(
    ("metre", "expected"), [("3,4", "d3(N,d2(C,N),d2(N,N))"), ("6,8", "d2(N,d3(N,N,N))")], ids=["simple", "compound"]
)
def test_a_bar_is_divided_as_its_metre_is(metre, expected):
    score = example_score(f'metre("P1",0,{metre}). note(a,"P1",1,0,6). note(T,"P1",1,T,2) :- T=(6;8;10).')
    assert first_voice(score).replace("[C4]", "") == expected


def test_ties_graces_and_marks():
    score = score_of(
        level("p") + wedge("<") + note("C4", 8) + wedge("!") + note("E4", 8, '<tie type="start"/>'),
        note("E4", 8, '<tie type="stop"/>') + note("F#4", None, before="<grace/>") + note("G4", 8),
    )
    assert first_voice(score) == "b(d2(N[C4],N[E4]),d2(C,o(N[F#4],N[G4])))"
    marks = {(each.symbol, str(each.start), str(each.end)) for each in timed_events(score_tree(score))}
    assert {("P", "0", "0"), ("CRESC", "0", "1/2"), ("METRE", "0", "0")} <= marks


def test_overlapping_notes_of_one_voice_take_a_branch_each():
    assert survives(score_of(note("C4", 12) + backup(8) + note("E4", 12), note("G4", 3)))


def test_chosen_bars_and_parts():
    score = score_of(parts=[[note("C4", 16), note("D4", 16)], [note("E4", 16), note("F4", 16)]])
    assert equivalent(score_tree(score, part="P2", bars="2"), parse_term("PART[P2](N[F4])"))


def test_the_command_prints_and_draws_a_score(run, tmp_path):
    answer = json.loads(run("tree", GRAVE, "--format", "json").stdout)
    assert run("tree", GRAVE).stdout == answer["term"] + "\n"
    assert run("tree", answer["term"], "--canonical").stdout == answer["canonical"] + "\n"
    drawing = run("tree", GRAVE, "--bars", "1").stdout
    assert "Piano, bar 1, voice 1" in drawing and "bar 2" not in drawing and "N[Eb3]" in drawing


def test_text_from_a_score_stays_text_in_terms_and_drawings(run, tmp_path):
    (tmp_path / "a.xml").write_text(musicxml(words('&lt;b&gt;"]),N') + note("C4", 16)))
    assert survives(read_score(tmp_path / "a.xml"))
    assert run("tree", tmp_path / "a.xml", "-o", tmp_path / "a.svg").exit_code == 0
    assert 'WORDS["<b>\\"]),N"]' in etree.parse(tmp_path / "a.svg").xpath("//text()")
