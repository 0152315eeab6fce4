"""Accidentals, form, parts together, bars and rhythm: who is blamed, what counts as a habit, and what is said once."""

import random

import pytest

from benchmarks.planted_faults import trials
from benchmarks.planting import structure
from notalog import read_score
from notalog.check import check_score, review_score
from notalog.check.fixing import fix_file
from notalog.load import parse_score
from notalog.sketch import example_score
from notalog.solver.catalogue import load_catalogue
from support import SHARED, needs_shared

CASES = {
    "unnoticed/accidental-not-printed": "missing-accidental",
    "unnoticed/bar-numbers": "bar-number-jumps",
    "unnoticed/beam-unclosed": "unclosed-beam",
    "unnoticed/beam-vs-metre": "beam-against-metre",
    "unnoticed/courtesy-accidental": "missing-cautionary",
    "unnoticed/doubling-articulation": "doubled-articulation",
    "unnoticed/ds-no-segno": "jump-without-target",
    "unnoticed/duplicate-note": "pitch-twice-in-chord",
    "unnoticed/fermata": "fermata-in-some-parts",
    "unnoticed/final-barline": "missing-final-barline",
    "unnoticed/hidden-beat": "hidden-beat",
    "unnoticed/metre-differs": "metre-differs",
    "unnoticed/misspelling": "odd-spelling",
    "unnoticed/needless-accidental": "needless-accidental",
    "unnoticed/no-metre": "missing-metre",
    "unnoticed/redundant-clef-key-time": "needless-signature",
    "unnoticed/rehearsal": "rehearsal-order",
    "unnoticed/transposed-key": "key-differs",
    "unnoticed/tuplet-unclosed": "unclosed-tuplet",
    "reports/bar-missing-in-part": "unequal-parts",
    "reports/bar-numbers-differ": "bar-numbers-differ",
    "reports/empty-bar-solo": "empty-bars",
    "reports/measure-repeat-no-notes": "hollow-abbreviation",
    "reports/metre-differs": "missed-metre-change",
    "reports/multirest-bars-absent": "hollow-abbreviation",
    "reports/repeat-never-closed": "unclosed-repeat",
    "reports/tie-to-other-accidental": "tie-between-pitches",
    "reports/volta-without-repeat": "unpaired-ending",
}


def said(score, profile="default"):
    return [(each.rule, each.place.part, each.place.bar) for each in check_score(score, profile)]


def tune(*voices, head="M:4/4\nK:C"):
    body = "".join(f"V:{number}\n{voice}\n" for number, voice in enumerate(voices, 1))
    return parse_score(f"X:1\nL:1/4\n{head}\n{body}".encode())


def parts_blamed(score, rule, profile="default"):
    order = [part.id for part in score.parts]
    return [(order.index(part) + 1, bar) for name, part, bar in said(score, profile) if name == rule]


@needs_shared
@pytest.mark.parametrize(("case", "rule"), CASES.items())
def test_a_small_faulty_score_gets_the_finding_for_its_fault(case, rule):
    assert rule in {name for name, _, _ in said(read_score(SHARED / "cases" / f"{case}.musicxml"), "critical-edition")}


@needs_shared
@pytest.mark.parametrize("case", ["idle-voice-reenters-above", "swell-on-one-note", "tuplet-export-remainder"])
def test_what_is_no_fault_gets_no_finding(case):
    assert said(read_score(SHARED / "cases" / "false-alarms" / f"{case}.musicxml")) == []


@needs_shared
@pytest.mark.parametrize(
    "case", ["accidental-not-printed", "courtesy-accidental", "needless-accidental", "duplicate-note", "final-barline"]
)
def test_a_fix_leaves_no_finding(case):
    result = fix_file(SHARED / "cases" / "unnoticed" / f"{case}.musicxml", "critical-edition", unsafe=True)
    assert {each.rule for each in result.fixed} == {CASES[f"unnoticed/{case}"]}
    assert said(parse_score(result.data), "critical-edition") == []


@needs_shared
def test_faults_planted_in_a_song_are_found_at_their_bars():
    song = SHARED / "corpus" / "musicxml" / "lieder" / "Brahms_Nicht_mehr_zu_dir_zu_gehen_lc5846184.mxl"
    found = [found for _, found, _ in trials(song, random.Random(1), 1, structure)]
    assert len(found) > 10
    assert sum(found) >= 0.8 * len(found)


@pytest.mark.parametrize("odd", range(3))
def test_the_one_part_in_another_key_is_blamed_wherever_it_stands(odd):
    voices = ["[K:Eb]G4|G4|]" if number == odd else "G4|G4|]" for number in range(3)]
    assert parts_blamed(tune(*voices), "key-differs") == [(odd + 1, "1")]


@pytest.mark.parametrize("odd", range(3))
def test_the_one_part_with_a_long_bar_is_blamed_wherever_it_stands(odd):
    voices = ["G4|G4A|G4|]" if number == odd else "G4|z4|G4|]" for number in range(3)]
    assert parts_blamed(tune(*voices), "bar-length") == [(odd + 1, "2")]


def test_a_bar_that_all_parts_lengthen_is_one_info():
    [finding] = check_score(tune("G4|G6|G4|]", "E4|E6|E4|]", "C4|C6|C4|]"))
    assert (finding.rule, finding.severity) == ("bar-length", "info")


def test_bars_of_two_semibreves_under_a_cut_sign_are_one_finding():
    [finding] = check_score(tune("G4A4|G8|" * 3 + "G4A4|G4A4|]", head="M:C|\nK:C"))
    assert finding.message.startswith("eight bars are a whole note too long")


@pytest.mark.parametrize(
    "voices",
    [
        ["G|:c4|d3:|e|c4|c3|]"],
        ["G|c4|d3|\ne|c4|c3|]"],
        ["G4|A4|G8|]", "E4|F4|E8|]"],
        ["[M:3/2]G6|A6|]", "[M:2/2]E4|F4|E4|]"],
    ],
    ids=["repeat", "line break", "final long", "two mensurations"],
)
def test_upbeats_split_bars_and_mensurations_are_no_fault(voices):
    assert said(tune(*voices)) == []


def test_a_missed_change_of_metre_is_one_finding_and_not_one_for_each_bar():
    score = tune("G4|[M:3/4]G3|G3|G3|]", "E4|E3|E3|E3|]")
    assert [(rule, bar) for rule, _, bar in said(score, "critical-edition")] == [("missed-metre-change", "2")]


def test_a_horn_without_a_signature_is_no_fault_and_a_clarinet_is():
    facts = 'note(P,P,1,0,16) :- P=1..2. part(1,1,"Flute",1). part(2,2,"{}",1).'
    facts += ' key(1,0,0,-3,""). transposition(2,0,0,-1,-200000).'
    assert said(example_score(facts.format("Horn in Bb"))) == []
    assert said(example_score(facts.format("Clarinet in Bb"))) == [("key-differs", "2", "1")]


@pytest.mark.parametrize(("bars", "findings"), [(2, 2), (6, 0)])
def test_a_sign_that_holds_for_the_other_octave_is_a_slip_until_it_is_a_habit(bars, findings):
    facts = f"note(10*B+V,p,1,16*B,16) :- B=1..{bars}, V=4..5. pitch(10*B+V,f,1,V) :- B=1..{bars}, V=4..5."
    review = review_score(example_score(f'resolution(16). {facts} accidental(10*B+4,"sharp") :- B=1..{bars}.'))
    assert [each.rule for each in review.findings] == ["missing-accidental"] * findings
    assert ("missing-accidental" in dict(review.unchecked)) == (not findings)


def test_one_lost_sign_is_one_finding_however_often_the_bar_repeats_the_note():
    facts = 'note(N,p,1,4*N,4) :- N=0..4. pitch(0..3,f,1,4). pitch(4,b,-1,4). accidental(4,"flat").'
    assert [each.ids for each in check_score(example_score(facts))] == [("0",)]


def test_a_piece_without_dynamics_is_told_once_that_first_levels_were_not_checked():
    review = review_score(tune("G4|]", "E4|]"))
    assert (list(review.findings), dict(review.unchecked)["missing-initial-dynamic"]) == (
        [],
        "the score has no dynamics",
    )


def test_a_part_that_alone_starts_unmarked_gets_the_warning():
    [finding] = check_score(tune("!p!G4|]", "E4|]", "!p!C4|]"))
    assert (finding.rule, finding.severity) == ("missing-initial-dynamic", "warning")


def test_every_rule_that_one_check_explains_away_exists():
    catalogue = load_catalogue()
    for check in catalogue.of_kind("check"):
        lines = (line for line in check.source.text.splitlines() if line.startswith(("explains(", "follows_from(")))
        assert all(name in catalogue for line in lines for name in line.partition(":-")[0].split('"')[1::2])


@pytest.mark.parametrize(("middle", "findings"), [("CDEF GABc", 1), ("CDEF GA", 2)])
def test_under_a_wrong_metre_only_a_short_bar_inside_a_section_is_a_second_mistake(middle, findings):
    full = "CDEF GABc | " * 3
    tune = f"X:1\nM:2/4\nL:1/8\nK:C\nGA | {full}{middle} | {full}CDEF G2 :| GA | {full}CDEF G2 |]\n"
    found = [place for first in check_score(parse_score(tune.encode())) for place in first.run or [first]]
    assert [each.rule for each in found] == ["bar-length"] * findings
