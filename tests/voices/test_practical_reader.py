"""The practical reader on small staves, in the shorthand of notalog.voices.paper.sketch."""

import random
from dataclasses import replace
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from notalog import NotalogError, Settings
from notalog.compiler import FactBase
from notalog.compiler.decompile import read_facts
from notalog.load import parse_score
from notalog.solver.catalogue import load_catalogue
from notalog.voices import assign_voices
from notalog.voices.facts import provide
from notalog.voices.paper.sketch import staff_sketch
from notalog.voices.practical.courses import Courses
from notalog.voices.practical.links import links_of
from notalog.voices.practical.page import page_of
from notalog.voices.practical.solving import contest_of, decide
from notalog.voices.practical.symbols import name_of
from support import backup, note, score_of
from voice_cases import counterpoint


def lines(staff):
    items = {item.id: item for item in staff.part.notes + staff.part.rests}
    voices = (
        sorted(map(items.get, ids + staff.rests[name]), key=lambda item: item.onset)
        for name, ids in staff.voices.items()
    )
    return [" ".join(map(name_of, voice)) for voice in voices]


def read(sketch, *modules, name=None, **options):
    score = staff_sketch(sketch)
    score.parts[0].name = name or ""
    return assign_voices(score, modules, reasons=True, **options)[0]


@pytest.mark.parametrize(
    ("sketch", "expected", "reason"),
    [
        ("C5^ E4_ | E4^ C5_", ["C5 E4", "E4 C5"], "same_stem"),
        ("C5^=a E4_=b | E4_=a C5^=b", ["C5 E4", "E4 C5"], "beam"),
        ("E5^ G4_~ | G4^ C4_", ["E5 C4", "G4 G4"], "tie"),
        ("E5>a C4 | E5 C4<a", ["E5 C4", "C4 E5"], "line"),
        ("E5^ C5^(a | D5^)a B4^", ["E5 B4", "C5 D5"], "slur"),
        ("G5 E5 | D5 B4", ["G5 D5", "E5 B4"], "highest"),
        ("D5_ | E5^ C5_ | C5_", ["D5 E5 C5", "C5"], "usual_stem"),
        ("G5^ E5^ F4^ | A5^ G4^", ["G5 A5", "F4 G4", "E5"], "step"),
        ("C5+E5^ C4_ | B4+D5^ G3+G4_", ["E5 C5 D5 B4", "C4 G4 G3"], "same_stem"),
        ("r E4_ | C5^ D4_", ["rest C5", "E4 D4"], "same_place"),
        ("C5^2 E4_ | D4_ | B4^ G4_", ["C5 B4", "E4 D4 G4"], "no_rival"),
    ],
)
def test_links_and_their_reasons(sketch, expected, reason):
    staff = read(sketch)
    assert sorted(lines(staff)) == sorted(expected)
    assert reason in {link.reason for link in staff.links}
    assert staff.remarks == ()


@pytest.mark.parametrize("module", load_catalogue().of_kind("voice-preference"), ids=lambda module: module.name)
def test_the_example_of_a_preference_needs_it(module):
    def reasons(*modules):
        staves = assign_voices(staff_sketch(module.details["example"]), modules, reasons=True)
        return {link.reason for staff in staves for link in staff.links}

    assert reasons() & module.messages.keys()
    assert not reasons(f"{module.name}=0") & module.messages.keys()


def test_a_preference_is_turned_off_in_some_bars_only():
    bar = "C5^ E4_ | E4^ C5_ | r2 | |"
    staff = read(f"{bar} {bar}", "keep-stems=0@2", "keep-order=0@2")
    assert {link.onset for link in staff.links if link.reason == "same_stem"} == {4}
    assert "n6" in next(ids for ids in staff.voices.values() if "n9" in ids)


def test_a_voice_does_not_take_what_another_needs_more():
    contest = contest_of((10, 9, 8, 1), 2, 0)
    outcomes = decide(FactBase(staff_sketch("C4")), [contest])[contest]
    assert {outcome.start: outcome.end for outcome in outcomes} == {0: 1, 1: 0}


def test_the_course_of_a_voice_through_its_bar():
    base = FactBase(staff_sketch("C5^2 E5^ E4_4 | | A4^2 | | B4^4"))
    page = page_of(base, base.score.parts[0])
    courses = Courses(page, links_of(base).following)
    found = {str(symbol): tuple(courses.of(symbol)) for symbol in page.symbols}
    assert found["E5"] == (0, 2, "up", 0, "partial")
    assert found["C5"] == found["A4"] == (1, 1, "up", 1, "whole")
    assert found["E4"] == (2, 0, "none", 0, "whole")
    assert found["B4"] == (0, 0, "none", 0, "whole")


def test_a_user_adds_a_preference(tmp_path):
    (tmp_path / "leap.lp").write_text(
        '%*\nname = "leap"\nkind = "voice-preference"\nsummary = "Mine."\nmessages.wide = "it leaps"\n*%\n'
        'cue(wide, "leap", 900). favours(A, B, wide, 1) :- gap(A, B, Leap, _), Leap > 3.'
    )
    mine = Settings(rules=(tmp_path,))
    assert lines(read("C5^ C4_ | C5^ C4_", settings=mine)) == ["C5 C5", "C4 C4"]
    staff = read("C5^ C4_ | C5^ C4_", "leap", settings=mine)
    assert sorted(lines(staff)) == ["C4 C5", "C5 C4"]
    assert {link.message for link in staff.links} == {"it leaps"}


def test_equally_good_readings_are_reported_at_their_place():
    staff = read("G5^ E4_ | G5^ C5^ C5^ E4_ | G5^ B4^ D5^ E4_")
    assert [(remark.kind, remark.onset) for remark in staff.remarks] == [("ambiguous", 8)]


def test_a_head_with_two_stems_and_a_lone_rest_are_in_both_voices():
    assert lines(read("C5^ E4_ | G4^_ | r | D5^ F4_")) == ["C5 G4 rest D5", "E4 G4 rest F4"]


def test_a_line_that_goes_on_alone_returns_to_the_first_voice():
    assert lines(read("C5^4 E4_2 | | G4_2~ | | G4^4 | | | | A4^4")) == ["C5 A4", "E4 G4 G4"]


def test_grace_notes_go_with_the_note_that_they_lead_to():
    def grace(pitch, stem):
        return note(pitch, None, f"<stem>{stem}</stem>", before="<grace/>")

    upper, lower = note("C5", 16, "<stem>up</stem>"), note("E4", 16, "<stem>down</stem>")
    score = score_of(grace("B4", "down") + upper + backup(16) + grace("F4", "up") + lower)
    assert lines(assign_voices(score)[0]) == ["F4 C5", "B4 E4"]


def test_a_beam_across_staves_is_one_voice_of_the_staff_that_it_would_leave_empty():
    score = read_facts(
        "note(m,p,1,0,8). pitch(m,c,0,6). stem(m,up). note(a,p,1,0,2). note(b,p,1,2,2). note(c,p,2,4,2)."
        "note(d,p,2,6,2). beam(a,a). beam(b,a). beam(c,a). beam(d,a)."
    )
    assert [staff.voices for staff in assign_voices(score)] == [{"v1": ["m"]}, {"v1": ["a", "b", "c", "d"]}]


def test_a_rest_under_a_beam_is_in_the_beams_voice():
    assert lines(read("C5^3 E4_=a | r | G4_=a")) == ["C5", "E4 rest G4"]


@pytest.mark.parametrize(
    ("sketch", "name", "modules", "expected"),
    [
        ("[a 2] C5^ | C5+E5^ | D5^ | r", None, (), ["C5 E5 D5 rest", "C5 C5 D5 rest"]),
        ("[1.] C5^ | r | D5^ | [2.] G4^ | C5+E5^ | F4^", None, (), ["C5 rest D5 E5 F4", "rest G4 C5 F4"]),
        ("[zu 3] C5^ | C4+E4+G4^ | C5+E5^ G4_", None, (), ["C5 G4 E5", "C5 E4 C5", "C5 C4 G4"]),
        ("[4.] C4^ | C4+E4^", "Horns III, IV", (), ["E4", "C4 C4"]),
        ("C5+E5^ | E5^ C5_", "2 Oboi", (), ["E5 E5", "C5 C5"]),
        ("C5+E5^ | D5^", None, ["players"], ["E5 D5", "C5 D5"]),
        ("[a 2] C5+E5^", None, ["players=1"], ["E5 C5"]),
        ("C5+E5^ | D5^", "Violin", (), ["E5 C5 D5"]),
        ("D4+B4^ | [div.] C5+E5^ | D5^ | [unis.] G4+E5^", "Violin I", (), ["B4 D4 E5 D5 E5 G4", "B4 D4 C5 D5 E5 G4"]),
        ("[div. a 3] C4+E4+G4^", "Viole", (), ["G4", "E4", "C4"]),
        ("[a 2] C5^ | D5^", "Flute 2", (), ["C5 D5"]),
        ("[I.] C5^ | [II.] C5+E5^ | [III.] D5^", "Violin", (), ["C5 E5 C5 D5"]),
    ],
)
def test_players_on_one_staff(sketch, name, modules, expected):
    assert lines(read(sketch, *modules, name=name)) == expected


def test_a_single_line_for_two_players_without_an_instruction_is_ambiguous():
    assert [(each.kind, each.onset) for each in read("r | C5^ | [a 2] D5^").remarks] == [("ambiguous", 4)]


def test_an_overfull_place_is_reported_and_the_rest_is_read():
    staff = read(" ".join(["C4^"] * 40) + " | | | | C5^ E4_ | E4^ C5_")
    assert [(each.severity, each.kind, each.onset) for each in staff.remarks] == [("error", "overcrowded", 0)]
    assert [staff.voices[name][-2:] for name in ("v1", "v2")] == [["n41", "n43"], ["n42", "n44"]]


@pytest.mark.parametrize(
    ("modules", "cause"),
    [
        (["keep-stems=-5"], "from 0 to 10000"),
        (["keep-stems=much"], "whole number"),
        (["players=0"], "from 1 to 16"),
        (["simile"], "cannot be used here"),
        (["solumExplicitum", "keep-stems"], "cannot be combined"),
        (["keep-stems@99"], "no bar '99'"),
    ],
)
def test_an_unusable_choice_is_refused(modules, cause):
    with pytest.raises(NotalogError, match=cause):
        read("C5^", *modules)


@pytest.mark.parametrize("voices", [2, 3])
@pytest.mark.parametrize("beams", [True, False])
def test_made_up_counterpoint_is_recovered(voices, beams):
    found = assign_voices(parse_score(counterpoint(300, voices, beams=beams).encode()))[0].voices
    assert sorted(sorted({each[:2] for each in ids}) for ids in found.values()) == [[f"v{n}"] for n in range(voices)]


symbols = st.builds(
    "{}{}{}{}".format,
    st.sampled_from(["C4", "E4", "G4", "B4", "C5+E5", "r"]),
    st.sampled_from(["^", "_", ""]),
    st.sampled_from(["", "", "2"]),
    st.sampled_from(["", "", "~"]),
)
sketches = st.lists(st.lists(symbols, min_size=1, max_size=3).map(" ".join), min_size=2, max_size=6).map(" | ".join)


@settings(max_examples=30)
@given(sketches)
def test_every_head_has_one_voice_and_no_voice_overlaps_itself(sketch):
    staff = read(sketch)
    items = {item.id: item for item in staff.part.notes + staff.part.rests}
    assert sorted(each for ids in staff.voices.values() for each in ids) == sorted(n.id for n in staff.part.notes)
    for name, ids in staff.voices.items():
        stems = {
            getattr(items[each], "chord", each): (items[each].onset, items[each].end)
            for each in ids + staff.rests[name]
        }
        assert all(one[1] <= other[0] for one, other in pairwise(sorted(stems.values())))
    voice = {each: name for name, ids in staff.voices.items() for each in ids}
    assert all(voice[link.start] == voice[link.end] for link in staff.links if {link.start, link.end} <= voice.keys())


@settings(max_examples=30)
@given(sketches, st.integers(0, 99))
def test_what_is_not_printed_changes_nothing(sketch, seed):
    rng, score = random.Random(seed), staff_sketch(sketch)
    before, part = assign_voices(score)[0], score.parts[0]
    for items in (part.notes, part.rests):
        items += [replace(item, id=f"{item.id}-hidden", visible=False, duration=12) for item in items[:2]]
        rng.shuffle(items)
        for item in items:
            item.voice = rng.choice("123")
    after = assign_voices(score)[0]
    assert (after.voices, after.rests) == (before.voices, before.rests)


@given(
    st.integers(1, 4).flatmap(
        lambda width: st.lists(st.lists(st.integers(0, 5), min_size=width, max_size=width), min_size=1, max_size=4)
    )
)
def test_the_rules_first_make_the_links_that_are_strongest_with_a_companion(rows):
    possible = [(a, b, strength) for a, row in enumerate(rows) for b, strength in enumerate(row) if strength]
    expected = {}
    for _, start, end in sorted(
        (-own - max((other for c, d, other in possible if c != a and d != b), default=0), a, b)
        for a, b, own in possible
    ):
        if start not in expected and end not in expected.values():
            expected[start] = end
    contest = contest_of(tuple(each or None for row in rows for each in row), len(rows[0]), 0)
    outcomes = decide(FactBase(staff_sketch("C4")), [contest])[contest]
    assert {outcome.start: outcome.end for outcome in outcomes} == expected


def test_the_facts_about_voices():
    base = FactBase(staff_sketch("C5+E5^ E4_ | D5^ G4_~ | r | | G4^"))

    def rows(name):
        return sorted(provide(base, name).replace('"', "").replace(name, "").split())

    assert rows("voice_next") == ["(n2,n4).", "(n3,n5).", "(n4,n7)."]
    assert rows("voice_link") == ["(n2,n4).", "(n3,n5).", "(n4,n6)."]
    assert rows("voice_reason")[0] == "(n2,n4,same_stem)."
    assert rows("crowded_voice") == [f"(n{n},P1,1,{voice})." for n, voice in enumerate([1, 1, 2, 1, 2], 1)]
    assert rows("in_voice")[-3:] == ["(n6,P1,1,1).", "(n6,P1,1,2).", "(n7,P1,1,1)."]
    assert rows("voice_ambiguity") == []
    assert '"P1",1,4,' in provide(FactBase(staff_sketch("G5^ C5^ C5^ E4_ | G5^ B4^ D5^ E4_")), "voice_ambiguity")
