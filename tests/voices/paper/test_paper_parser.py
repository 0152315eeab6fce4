from itertools import pairwise, product

import pytest

from crowded_cases import STRATEGIES, joined, parse, remarks, untidy_sketch, voices
from notalog import NotalogError
from notalog.compiler import FactBase
from notalog.voices.paper import parse_staves, sections, staff_properties
from notalog.voices.paper.layers import layers_of
from notalog.voices.paper.positions import strand_of
from notalog.voices.paper.sketch import staff_sketch
from notalog.voices.paper.strategy import complete
from support import backup, note, score_of

CROSSING = "E5^ C5^2 | A4^ | D5^ B4^"


def titled(sketch, title):
    score = staff_sketch(sketch)
    score.title = title
    return score


def test_a_lone_module_is_completed():
    assert voices(CROSSING, "physical-order") == {"v1": [1, 3, 5], "v2": [2, 4]}
    for module in ("solumExplicitum", "perAltitudinemCaputis", "perCaudaeSequentiam", "maxCommunes", "duplex"):
        assert voices(CROSSING, module) == {"v1": [1, 3, 4], "v2": [2, 5]}


@pytest.mark.parametrize(
    ("modules", "cause"),
    [
        (["suonaeProximae", "perCaudaeSequentiam"], "needs heads sorted by height"),
        (["perAltitudinemCaputis", "perCaudaeSequentiam"], "cannot be combined"),
        (["simplex", "duplex"], "cannot be combined"),
        (["nonCommunes", "communes"], "cannot be combined"),
        (["simplex@1"], "cannot be confined"),
        (["communes=x"], "as in 1[+]2"),
        (["secaFurcas"], "cannot be used here"),
    ],
)
def test_a_senseless_choice_is_refused(modules, cause):
    with pytest.raises(NotalogError, match=cause):
        parse(CROSSING, *modules)


def test_the_three_sortings_differ_on_a_shared_stem():
    sketch = "G5^ E5^ C5^ | F4^ G4+D5^"
    modules = ("perAltitudinemCaputis", "perAltitudinemCaputisVelSequentiam")
    assert [[ids[1] for ids in voices(sketch, module).values()] for module in modules] == [[6, 5, 4], [4, 6, 5]]
    assert remarks(sketch, "perCaudaeSequentiam") == [("warning", "no-sequence", 2)]


def test_one_stem_direction_takes_no_crossing_from_stems():
    assert voices("C5^ G4_ | G4^ C5_", "simplex") == {"v1": [1, 4], "v2": [2, 3]}


def test_tied_heads_are_one_and_a_line_leaves_from_the_last():
    assert voices("C5^~ G4^ | C5^>a E5^ | D5^ A4^<a") == {"v1": [1, 3, 6], "v2": [2, 4, 5]}


@pytest.mark.parametrize(
    "sketch",
    ["E5^=a C5^ | A4^=a D5^", "E5^(a C5^ | A4^)a D5^", "E5^>a C5^=b | A4^<a=b D5^", "E5^=a C5^(a | A4^=a)a D5^"],
)
def test_lines_come_before_beams_and_beams_before_slurs(sketch):
    assert voices(sketch) == {"v1": [1, 3], "v2": [2, 4]}


def test_beams_and_slurs_can_be_switched_off():
    assert voices("E5^=a(a C5^ | A4^=a)a D5^", "drawn-leads-only") == {"v1": [1, 4], "v2": [2, 3]}


def test_a_long_slur_leads_only_where_its_chain_is_plain():
    assert voices("E5^(a C5^ | A4^ D5^2 | G4^)a")["v1"] == [1, 3, 5]
    assert voices("E5^(a C5^ | A4^ D5^ | G4^)a F5^")["v1"] == [1, 4, 6]


@pytest.mark.parametrize("line", ['line-type="wavy">', 'line-type="solid">gliss.'])
def test_a_glissando_is_no_leading_line(line):
    def head(pitch, role=""):
        drawn = f'<notations><glissando type="{role}" {line}</glissando></notations>' if role else ""
        return note(pitch, 8, f"<stem>up</stem>{drawn}", attributes=f'id="{pitch}"')

    score = score_of(head("E5", "start") + head("A4", "stop") + backup(16) + head("C5") + head("D5"))
    assert parse(score).voices == {"v1": ["E5", "D5"], "v2": ["C5", "A4"]}


@pytest.mark.parametrize(("look", "module"), [("small", "size"), ("diamond", "shape"), ("#FF0000", "colour")])
def test_the_filter_sets_heads_apart_and_leaves_gaps_alone(look, module):
    sketch = f"C5^ E4^3 G4^/{look} | C5^/{look} | G4^"
    apart = {"v1": [1, 5], "v2": [2], f"{look}.v1": [3, 4]}
    assert voices(sketch) == voices(sketch, f"filter-{module}") == apart
    assert remarks(sketch) == []
    others = [f"filter-{other}" for other in ("size", "shape", "colour") if other != module]
    assert list(voices(sketch, "no-filter")) == list(voices(sketch, *others)) == ["v1", "v2", "v3"]


def test_segments_are_read_afresh():
    sketch = "E5^ C5_ | G5^ E5^ C5_ | D5_"
    assert voices(sketch) == {"v1": [1, 3, 6], "v2": [2, 4], "v3": [5]}
    assert [(each.kind, each.onset) for each in parse(sketch).remarks] == [("segment", 4), ("segment", 8)]
    assert remarks(sketch, "no-segments") == [("error", "heads-differ", 2), ("error", "heads-differ", 3)]


def test_held_and_led_voices_keep_their_names_over_a_cut():
    assert voices("C5_2 | E5^ | G5^ C5_") == {"v1": [1, 4], "v2": [2, 3]}
    assert voices("C5_=a | E5^ B4_=a") == {"v1": [1, 3], "v2": [2]}


def test_a_title_declares_the_count():
    sketch = "rG5 C5_ | E5^ rC5 G4_ | G5^ E5^ C5^ A4_ F4_"
    assert voices(titled(sketch, "Fuga à 5")) == {
        "v1": [1, 3, 6],
        "v2": [1, 4, 7],
        "v3": [1, 4, 8],
        "v4": [1, 4, 9],
        "v5": [2, 5, 10],
    }
    assert remarks(titled("E5^ C5_ | G5^ E5^ C5_ | E5^ C5_", "Fuga a 3")) == [
        ("error", "initial-declaration", 1),
        ("error", "heads-differ", 3),
    ]


def test_a_shared_rest_may_last_while_others_move():
    assert voices("G5^ E5^ C5_ | rG52 C5_ | B4_ | F5^ D5^ A4_") == {
        "v1": [1, 4, 7],
        "v2": [2, 4, 8],
        "v3": [3, 5, 6, 9],
    }


@pytest.mark.parametrize("count", range(4, 8))
def test_every_expansion_of_ambiguous_rests_is_listed_and_can_be_chosen(count):
    score = titled("rA5 E5^ rC5 A4^ rF4", f"Fuga à {count + 2}")
    expected = [shares for shares in product(range(count, 0, -1), repeat=3) if sum(shares) == count]
    assert staff_properties(FactBase(score))[0].expansions == {0: expected}
    assert all("+".join(map(str, shares)) in parse(score).remarks[0].message for shares in expected)
    for top, middle, bottom in expected[:3]:
        module = f"communes={top}+{middle}+{bottom}@1"
        assert list(voices(score, module).values()) == [[1]] * top + [[2]] + [[3]] * middle + [[4]] + [[5]] * bottom
        assert remarks(score, module) == []
    assert ("warning", "expansion-unfit", 1) in remarks(score, "communes=9+9")


@pytest.mark.parametrize(
    ("sketch", "modules", "breaks"),
    [
        ("E5^ C5^ | rE5 rC5", ["maxCommunes"], True),
        ("E5^ C5^ | rE52 rC5", ["maxCommunes"], False),
        ("C5^ +E5^2", ["caudaeCommunes"], True),
        ("C5^ +E5^2", ["caudaeCommunes", "caudaeCommunes.div"], False),
        ("C5^ +E5^.", ["caudaeCommunes"], False),
        ("C5^ +E5^.", ["caudaeCommunes.idemPuncta"], True),
        ("C5^ +C5_.", ["caputCommunis"], True),
        ("C5^ +C5_.", ["caputCommunis", "caputCommunis.punctaMixta"], False),
        ("C5^ +C5_2", ["caputCommunis.punctaMixta"], True),
    ],
)
def test_a_named_style_is_asked_of_the_staff(sketch, modules, breaks):
    assert [kind for _, kind, _ in remarks(sketch, *modules)] == ["breach"] * breaks


def test_a_head_with_two_stems_is_in_two_voices():
    assert voices("E5^ C5_ | D5^_ | E5^ B4_") == {"v1": [1, 3, 4], "v2": [2, 3, 5]}


def test_grace_notes_go_with_their_note_and_hidden_ones_are_reported():
    grace = note("F5", None, before="<grace/>", attributes='id="g"')
    upper, lower = note("E5", 16, attributes='id="e"'), note("C4", 16, attributes='id="c"')
    staff = parse(score_of(lower + backup(16) + grace + upper, note("C4", 16, attributes='id="h" print-object="no"')))
    assert staff.voices == {"v1": ["g", "e"], "v2": ["c"]}
    assert [(each.kind, each.ids) for each in staff.remarks] == [("left-out", ("h",))]


def test_a_staff_beyond_the_limit_is_reported_and_the_next_is_read():
    first, second = parse_staves(joined([staff_sketch("C5^ | " + "C5^ " * 25), staff_sketch("C5^")]), [])
    assert (first.voices, [(each.kind, each.onset) for each in first.remarks]) == ({}, [("too-many-voices", 4)])
    assert second.voices == {"v1": ["n1"]}


@pytest.mark.parametrize("strategy", [*STRATEGIES, ("simplex", "nonCommunes")], ids="+".join)
def test_whatever_is_written_each_symbol_has_a_voice_and_no_voice_overlaps_itself(strategy):
    for staff in parse_staves(joined([staff_sketch(untidy_sketch(seed)) for seed in range(50)]), strategy):
        symbols = {each.id: each for each in [*staff.part.notes, *staff.part.rests]}
        lines = [[symbols[name] for name in ids + staff.rests[voice]] for voice, ids in staff.voices.items()]
        assert {each.id for line in lines for each in line} == set(symbols), staff.part.id
        for line in lines:
            line.sort(key=lambda each: each.onset)
            assert all(one.end <= other.onset for one, other in pairwise(line)), staff.part.id


def test_expansions_are_not_listed_where_there_would_be_millions():
    staff = parse(titled("rA5 rG52 " * 6, "Fuga à 24"))
    assert len(staff.voices) == 24
    assert [each.message[-16:] for each in staff.remarks] == ["too many to list"]


@pytest.mark.parametrize("strategy", STRATEGIES[:2], ids="+".join)
def test_a_staff_read_in_sections_reads_as_it_does_whole(strategy, monkeypatch):
    sketches = [untidy_sketch(seed).replace("[a 2]", "").replace("[a 3]", "") for seed in range(12)]
    sketches += ["[1., 2.] E5^ C5_ | D5^ B4_ | E5^ C5_ | D5^ B4^ G4_", "E5 C5 | D5 B4 | A4 F4 | E5 C5"]
    base = joined([staff_sketch(sketch) for sketch in sketches])
    whole = parse_staves(base, strategy)
    monkeypatch.setattr(sections, "HEADS_IN_A_SECTION", 2)
    assert sum(len(sections.sections_of(strand_of(layer))) for layer in layers_of(base, complete(base, ()))) > 25
    assert parse_staves(base, strategy) == whole
