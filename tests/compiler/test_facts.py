import clingo
import pytest
from hypothesis import given
from hypothesis import strategies as st

from notalog import NotalogError, Score, read_score, score_facts
from notalog.compiler import FactBase
from notalog.compiler.details import DETAILS
from notalog.compiler.index import INDEX
from notalog.compiler.vocabulary import vocabulary
from notalog.compiler.written import WRITTEN
from notalog.knowledge import facts_of
from notalog.load import parse_score
from notalog.score import details
from notalog.sketch import example_score
from notalog.solver.source import Source
from support import EXAMPLES, corpus, note, score_of, words


def atoms(text):
    remarks = []
    control = clingo.Control(logger=lambda _, message: remarks.append(message))
    control.add("base", [], text)
    control.ground([("base", [])])
    assert remarks == []
    return {atom.symbol for atom in control.symbolic_atoms}


def test_the_vocabulary_documents_just_what_is_compiled():
    for group, compiled in (("score", WRITTEN), ("index", INDEX)):
        assert {each.name for each in vocabulary().values() if each.group == group} == set(compiled)
    assert len({each.name for each in vocabulary().values()}) == len(vocabulary())


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.musicxml")), ids=lambda path: path.name)
def test_every_fact_has_its_documented_shape(path):
    base = FactBase(read_score(path))
    for predicate in vocabulary().values():
        shapes = {(atom.name, len(atom.arguments)) for atom in atoms(facts_of(base, predicate))}
        assert shapes <= {(predicate.name, len(predicate.arguments))}


@pytest.mark.parametrize(
    "path", corpus("musicxml-testsuite/[0-24-9]*l", "musicxml-testsuite/3[13]*l", "*/lieder/Wolf*")
)
def test_facts_read_back_as_the_same_facts(path):
    text = score_facts(read_score(path))
    assert sorted(score_facts(parse_score(text.encode())).splitlines()) == sorted(text.splitlines())


@given(st.text(st.characters(codec="utf-8", exclude_categories=["Cc"]), min_size=1) | st.just('"). evil(1). %\\'))
def test_text_from_a_score_stays_text(title):
    score = score_of(note())
    score.title = title
    text = score_facts(score)
    assert [atom.arguments[0].string for atom in atoms(text) if atom.name in ("title", "evil")] == [title]
    assert parse_score(text.encode()).title == title


def test_a_case_needs_only_the_facts_that_matter():
    score = parse_score(b"note(N, oboe, 1, 4 * N, 4) :- N = 0..4. midi(4, 66). wedge(w, oboe, 1, 0, open, dim).")
    [part] = score.parts
    assert ([bar.end for bar in part.bars], part.notes[-1].pitch) == ([16, 32], ("F", 1, 4))
    assert [guess.kind for guess in part.guesses] == ["missing_stop"]


def test_version_1_files_keep_their_meaning():
    score = read_score(EXAMPLES / "opposed-hairpins.lp")
    assert [(each.kind, each.onset, each.end) for each in score.parts[0].wedges] == [("cresc", 0, 16), ("dim", 0, 16)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("note(a, p, 1, 0, 4)", "syntax error"),
        ("nots(a, p, 1, 0, 4).", "unknown predicate 'nots'; did you mean note"),
        ("note(a, p, 1, 0).", "takes 5 arguments"),
        ("note(a, p, 1, -4, 4).", "Onset is a whole number, at least 0"),
        ("note(a, p, 1, 0, 4). stem(b, up).", "'b', which is no note"),
        ("note(a, p, 1, 0, 4). note(a, p, 1, 4, 4).", "used twice"),
        ("note(a, p, 1, 4294967296, 4).", "above the solver's limit"),
        ("facts_version(3).", "newer notalog"),
        ('% more\n#include "other.lp".', "line 2: #include is not allowed"),
        ("% code\n#script (python)\n#end.", "#script is not allowed"),
        ("% nothing", "no part and no note"),
    ],
)
def test_bad_facts_are_refused_with_the_cause(text, cause):
    with pytest.raises(NotalogError, match=cause):
        parse_score(text.encode())


def test_only_the_facts_that_rules_read_are_compiled():
    rules = Source('loud(M) :- says(M, level(f)), not hidden(M). % note(_, _, _, _, _)\nx("rest(a,b,c,d,e)").')
    assert {atom.name for atom in atoms(FactBase(example_score("f r")).facts_for([rules]))} == {"says"}


def test_ticks_that_would_wrap_are_refused():
    with pytest.raises(NotalogError, match="limit"):
        FactBase(Score(2**31, []))


def test_every_detail_survives_a_file_of_facts():
    score = score_of(words("la") + note("C4", 8, '<tie type="start"/>') + note("C4", 8, '<tie type="stop"/>'))
    [part] = score.parts
    head, bar, mark, tie = part.notes[0], part.bars[0], part.marks[0], part.links[0]
    score.lyricist, score.rights, score.date, score.encoded, score.software = 'a "b"', "©", "1826", "2020", "x\\"
    score.groups, score.sections = [details.Group("P1", "P1", "brace")], [details.Section(0, 4, "A")]
    score.expansion = [details.Visit(0, 4, "A"), details.Visit(0, 4, "A", "norep", "taken")]
    part.abbreviation, part.signatures = "Pt.", [details.Signature(0, 0, 4, 4, "3+1/4")]
    part.instruments, part.doublings = [details.Instrument(0, "Flute")], [details.Doubling(0, 0, -1)]
    part.strings, part.capos = [details.OpenString(0, 1, 1, 64)], [details.Capo(0, 1, 2)]
    bar.repeat_after_jump, bar.multi_rest, bar.repeats_bars, bar.starts = True, 2, 1, "page"
    head.beams, head.tuplet_ends = ("end", "backward hook"), (details.TupletEnd("start", 1, 3, 2, "bracket"),)
    head.accidental_styles, head.tremolo = ("editorial", "bracket"), details.Tremolo("single", 3)
    head.fingerings, head.string, head.fret, head.extenders, head.passes = ("3", "1"), 2, 0, ("1",), (2, 3)
    head.ornament_accidentals, head.grace_time = (details.OrnamentAccidental("flat"),), details.GraceTime("previous")
    tie.passes, tie.visible = (1,), False
    mark.harmony, mark.degrees = details.Harmony("B", -1, "dominant", "7", "D"), (details.Degree("add", 9, -1),)
    mark.metronome, mark.harp_pedals = details.Metronome("quarter.", "60"), (details.HarpPedal("D", -1),)
    text = score_facts(score)
    assert [detail.predicate for detail in DETAILS if f"\n{detail.predicate}(" not in text] == []
    assert score_facts(parse_score(text.encode())) == text
    assert parse_score(text.encode()).parts[0].notes[0].fingerings == ("3", "1")
