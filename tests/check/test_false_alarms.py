"""The default profile warns of what an editor would correct. What may be meant is an info, or nothing."""

import pytest

from format_cases import kern
from notalog.check import check_score
from notalog.load import parse_score
from notalog.sketch import example_score
from support import backup, direction, level, note, score_of

HANDS = 'part(p,1,"Piano",2). metre(p,0,4,4). bar(p,1,"1",0,16). bar(p,2,"2",16,36). bar(p,3,"3",36,52).'
DUET = 'metre((p;q),0,4,4). bar((p;q),1,"1",0,16). bar((p;q),2,"2",16,40). bar((p;q),3,"3",40,56). bar_filled(q,2,16).'
TRIO = 'note(P,P,1,0,16) :- P=1..3. dynamic_mark(m,1,1,0,"f"). dynamic_mark(n,2,1,0,"f").'
SHORT_STAFF = 'note(a,p,1,0,12). note(b,p,2,0,16). note_voice(a,"1"). note_voice(b,"2").'
TRIPLET = 'resolution(12). note(N,p,1,N,1) :- N=0..2. tuplet(0..2,3,2). tuplet_end(0,1,start,1,3,2,"").'
TWO_LEVELS = 'note(a,p,1,0,16). dynamic_mark(m,p,1,0,"f"). dynamic_mark(n,p,1,0,"p").'
HELD = 'note(a,p,1,0,4). note(b,p,1,4,8). tie(a,b). lyric(b,"1","men",end).'
SIGNS = 'note(N,p,1,4*N,4) :- N=0..2. pitch(1,c,1,4). accidental(1,"sharp").'


def severities(score, rule, profile="default"):
    score = example_score(score) if isinstance(score, str) else score
    return [each.severity for each in check_score(score, profile) if each.rule == rule]


def tune(text):
    return parse_score(f"X:1\nM:4/4\nL:1/4\nK:C\n{text}\n".encode())


@pytest.mark.parametrize(
    ("rule", "fault", "doubt"),
    [
        ("bar-length", f"{HANDS} note(a,p,1,16,20). note(b,p,2,16,16).", "note(c,p,2,32,4)."),
        ("bar-length", f"{HANDS} note(a,p,2,16,16). note(N,p,1,16+N,1) :- N=0..19.", "note(N+99,p,1,N,1) :- N=16..35."),
        ("bar-length", f"{DUET} note(a,p,1,16,24). note(b,q,1,16,16).", 'note_sign(b,"fermata").'),
        ("short-staff", SHORT_STAFF, 'note_sign(a,"small").'),
        ("short-staff", SHORT_STAFF, "hidden(a)."),
        ("unclosed-tuplet", TRIPLET, "hidden(2)."),
        ("unclosed-tuplet", TRIPLET, "note(g,p,1,0,0). grace(g,1). tuplet(g,3,2)."),
        ("conflicting-levels", TWO_LEVELS, "repeat_end(p,1,2)."),
        ("conflicting-levels", TWO_LEVELS, 'part(p,1,"Piano",2).'),
        ("missing-initial-dynamic", TRIO, 'dynamic_mark(s,3,1,0,"sf").'),
        ("hairpin-over-rests", "note(a,p,1,0,4). wedge(w,p,1,4,8,dim). note(b,p,1,48,4).", "note(c,p,1,8,4)."),
        ("missing-accidental", f"{SIGNS} pitch(2,b,-1,5).", 'pitch(0,b,-1,4). accidental(0,"flat").'),
    ],
)
def test_a_warning_becomes_an_info_where_it_may_be_meant(rule, fault, doubt):
    assert severities(fault, rule) == ["warning"]
    assert severities(f"{fault} {doubt}", rule) == ["info"]


def test_a_spare_bar_at_the_end_is_an_info():
    spare = 'note(a,p,1,0,16). bar(p,1,"1",0,16). bar(p,2,"2",16,32). bar_filled(p,2,0).'
    assert severities(spare, "empty-bars") == ["info"]


def test_a_syllable_on_a_tie_is_a_warning_unless_it_is_a_figure_or_follows_a_portamento():
    assert severities(f'{HELD} lyric(a,"1","A",begin).', "syllable-on-tie") == ["warning"]
    assert severities(f'{HELD} note(c,p,1,0,0). lyric(c,"1","A",begin).', "syllable-on-tie") == ["info"]
    figures = 'note(a,p,1,0,4). note(b,p,1,4,4). tie(a,b). lyric(a,"1","6",single). lyric(b,"1","5",single).'
    assert severities(figures, "syllable-on-tie") == ["info"]


def test_a_tie_to_the_wrong_pitch_is_one_finding():
    score = example_score("note(a,p,1,0,4). note(b,p,1,4,4). midi(b,62). tie(a,open). tie(open,b).")
    assert [each.rule for each in check_score(score)] == ["unclosed-tie"]


def test_a_file_without_the_stops_of_ties_is_one_finding_for_all_parts():
    assert severities("note(N,N/6,1,N\\6*4,4) :- N=0..11. tie((0..4;6..10),open).", "unclosed-tie") == ["warning"]


def test_ties_typed_for_slurs_are_one_finding_for_a_tune():
    assert severities(tune("C-D E-F|G4|z4|A-B c-d|"), "unclosed-tie") == ["warning"]


def test_a_tie_reaches_its_stop_though_another_voice_strikes_the_pitch_between():
    upper, lower = "<voice>1</voice>", "<voice>2</voice>"
    first = note("C4", 8, f'<tie type="start"/>{upper}') + note(None, 8, upper)
    first += backup(16) + note("E3", 12, lower) + note("C4", 2, lower) + note("E3", 2, lower)
    assert check_score(score_of(first, note("C4", 16, f'<tie type="stop"/>{upper}'))) == []


def test_a_slur_among_grace_notes_may_stop_with_another_number():
    ends = [
        f'<notations><slur type="{role}" number="{number}"/></notations>'
        for role, number in [("start", 1), ("stop", 2)]
    ]
    graces = "".join(note("D4", None, end, before="<grace/>") for end in ends)
    assert [each.severity for each in check_score(score_of(graces + note("C4", 16)))] == ["info"]


@pytest.mark.parametrize(("heights", "findings"), [((25, -70), 0), ((-75, -70), 1)])
def test_levels_above_and_below_a_staff_are_told_apart_by_their_height(heights, findings):
    marks = "".join(direction(f'<dynamics default-y="{height}"><f/></dynamics>') for height in heights)
    assert len(severities(score_of(marks + note("C4", 16)), "duplicate-dynamic")) == findings


def test_a_fiddler_may_play_a_unison_and_a_section_may_open_with_an_upbeat():
    assert check_score(tune("[DD]4|E4|\nP:B\nG|A4|B4|]")) == []


@pytest.mark.parametrize(("mark", "rules"), [("N", []), ("", ["unclosed-slur", "unopened-slur"])])
def test_a_kern_slur_leaves_its_staff_only_if_it_is_linked(mark, rules):
    head = "!!!RDF**kern: N = linked ;; **kern | **kern ;; *Ipiano | *Ipiano ;; *staff2 | *staff1"
    score = kern(f"{head} ;; {mark}(2C | 2r ;; 2r | 2e{mark}) ;; *- | *-")
    assert [each.rule for each in check_score(score)] == rules


@pytest.mark.parametrize(("profile", "findings"), [("default", 0), ("proofread", 1), ("critical-edition", 1)])
def test_a_fermata_in_one_of_two_parts_concerns_only_the_stricter_profiles(profile, findings):
    pause = note("C4", 16, "<notations><fermata/></notations>")
    score = score_of(parts=[[level("p") + pause], [level("p") + note("C4", 16)]])
    assert len(severities(score, "fermata-in-some-parts", profile)) == findings
