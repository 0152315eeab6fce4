"""What the suspicions say, and how they weigh their evidence."""

from dataclasses import replace

import pytest

from notalog.check import check_score, review_score
from notalog.check.profile import Profile, load_profile
from notalog.load import parse_score
from support import SHARED, level, needs_shared, note, score_of

SIGNS = {
    "(": '<notations><slur type="start"/></notations>',
    ")": '<notations><slur type="stop"/></notations>',
    "[": '<tie type="start"/>',
    "]": '<tie type="stop"/>',
    ".": "<notations><articulations><staccato/></articulations></notations>",
    "!": "<accidental>sharp</accidental>",
}
TUNE = "D4 E4 G4 A4 B4 A4 G4 E4"
SLURRED = "D4( E4 G4 A4) B4( A4 G4 E4)"


def bar(text):
    """Notes of equal length, each with at most one sign or a syllable after it."""
    words, written = text.split(), ""
    for word in words:
        word, _, syllable = word.partition("=")
        extra = f"<lyric><text>{syllable}</text></lyric>" if syllable else SIGNS.get(word[-1], "")
        written += note(None if word == "r" else word.rstrip("".join(SIGNS)), 16 // len(words), extra)
    return written


def apart(*bars):
    """With a rest after each, so that they stand in the odd bars."""
    return [each for text in bars for each in (text if "<" in text else bar(text), bar("r"))]


def suspicions(*parts, least=None, attributes=""):
    profile = load_profile("proofread")
    if least:
        profile = replace(profile, options={name: {"least": least} for name in profile.checks if "suspect" in name})
    found = check_score(score_of(parts=parts, attributes=attributes), profile)
    return [each for each in found if each.rule.startswith("suspect-")]


def sung(text):
    return " ".join(map("=".join, zip(TUNE.split(), text.split(), strict=True)))


@pytest.mark.parametrize(
    ("right", "wrong", "beat", "message", "suggestion"),
    [
        (TUNE, "D4 E4 G4 A4 C5 A4 G4 E4", 3, "this C natural is B natural in bars 1 and 5", "write B natural"),
        (
            SLURRED,
            "D4( E4 G4 A4) B4 A4 G4 E4",
            3,
            "this passage is slurred in bars 1 and 5, but not here",
            "slur four notes from here",
        ),
        (
            SLURRED,
            "D4( E4 G4) A4 B4( A4 G4 E4)",
            2,
            "this slur ends on another note in bars 1 and 5",
            "end it one note later",
        ),
        (
            SLURRED,
            "D4( E4 G4 A4) B4 A4( G4 E4)",
            3.5,
            "this slur starts on another note in bars 1 and 5",
            "start it one note earlier",
        ),
        (
            "D4 E4 G4[ G4] B4 A4 G4 E4",
            "D4 E4 G4 G4 B4 A4 G4 E4",
            2,
            "this G natural is tied in bars 1 and 5, but not here",
            "tie it to the next",
        ),
        (
            "D4. E4. G4. A4 B4 A4 G4 E4",
            "D4. E4 G4. A4 B4 A4 G4 E4",
            1.5,
            "this note has a staccato dot in bars 1 and 5, but none here",
            "add it",
        ),
        (level("sf") + bar(TUNE), TUNE, 1, "this passage is marked sf in bars 1 and 5, but not here", "write sf"),
        (
            sung("and all the trees are in the wind"),
            sung("and all the tress are in the wind"),
            2.5,
            "this syllable is “tress” here and “trees” in bars 1 and 5",
            "write “trees”",
        ),
    ],
)
def test_the_odd_one_of_three_is_named_with_its_evidence(right, wrong, beat, message, suggestion):
    [found] = suspicions(apart(right, wrong, right))
    assert (found.place.bar, found.place.beat, found.message, found.suggestion) == ("3", beat, message, suggestion)
    assert [each.place.bar for each in found.evidence] == ["1", "5"]
    assert 1 <= found.rank <= 100
    assert not suspicions(apart(right, right, right))


def test_one_of_two_ranks_lower_and_is_reported_once():
    wrong = "D4( E4 G4) A4 B4( A4 G4 E4)"
    [of_two], [of_three] = (suspicions(apart(*bars), least=1) for bars in ((SLURRED, wrong), (SLURRED, wrong, SLURRED)))
    assert of_two.place.bar == "3"
    assert of_two.rank < of_three.rank


def test_a_variation_that_itself_returns_is_meant():
    other = "D4 E4 G4 A4 C5 A4 G4 E4"
    assert not suspicions(apart(TUNE, other, TUNE, other, TUNE))


def test_two_kinds_of_evidence_make_one_likelier_finding():
    right, wrong = "D4 E4 G4 A4 F#4! A4 G4 E4", "D4 E4 G4 A4 F4 A4 G4 E4"
    [alone] = suspicions(apart(right, wrong, right))
    [both] = suspicions(apart(right, wrong, right), apart(*["r r F#3! r"] * 3))
    assert (both.place.part, both.place.bar) == ("P1", "3")
    assert both.rank > alone.rank
    assert both.suggestion.startswith("write F sharp, which")


def test_a_lost_accidental_is_one_finding_for_the_bar():
    [found] = suspicions([bar("F4 A4 F4 A4")], [bar("F#3! D3 F#3 D3")], [bar("F#2! D2 F#2 D2")])
    assert (found.place.part, found.place.beat) == ("P1", 1)
    assert found.message == "this F natural clashes with the F sharp in Part 3"


@pytest.mark.parametrize("rule", ["suspect-pitch", "forgotten-accidental"])
def test_a_transposing_part_is_corrected_at_written_pitch(rule):
    in_b_flat = "<attributes><transpose><diatonic>-1</diatonic><chromatic>-2</chromatic></transpose></attributes>"
    flute = [bar("D5 E5 F#5! G5 A5 G5 E5 D5")]
    score = score_of(parts=[[in_b_flat + bar("E4 F#4! G4 A4 B4 A4 F#4 E4")], flute, flute])
    [found] = check_score(score, Profile(checks=(rule,)))
    assert found.place.part == "P1"
    assert found.suggestion.startswith("write G sharp")


def test_a_score_full_of_clashes_has_them_as_its_style():
    def clashing(count):
        return suspicions([bar("F4 r r r")] * count, [bar("F#3! r r r")] * count)

    assert clashing(1)
    assert not clashing(40)


def test_a_chromatic_neighbour_is_left_alone():
    assert not suspicions([bar("F4 E4 F4 A4"), bar("G4 F#4! G4 A4"), bar("F4 E4 F4 D4")])


def test_a_note_outside_its_chord_is_suspect_only_between_leaps():
    chord = [[bar(pitch)] for pitch in ("G3", "E3", "C3")]
    [found] = suspicions([bar("C5 F4 C5 G4")], *chord)
    assert (found.place.beat, "foreign to its chord" in found.message) == (2, True)
    assert not suspicions([bar("G4 F4 E4 G4")], *chord)


def test_the_least_rank_is_a_parameter():
    music = apart(TUNE, "D4 E4 G4 A4 C5 A4 G4 E4", TUNE)
    [found] = suspicions(music)
    assert suspicions(music, least=found.rank)
    assert not suspicions(music, least=found.rank + 1)


def reel(music, *rules, head="M:4/4\nL:1/8\nK:C"):
    found = check_score(parse_score(f"X:1\n{head}\n{music}|]\n".encode()), "proofread")
    return [each for each in found if each.rule.startswith(rules or "suspect-")]


@pytest.mark.parametrize(
    ("right", "wrong", "beat", "message", "suggestion"),
    [
        ("DEGA BAGE", "DEGA zAGE", 3, "this passage has one more note in bars 1 and 5", "add B natural"),
        (
            "DEGA [GBd]AGE",
            "DEGA [Gd]AGE",
            3,
            "this passage has one more note in bars 1 and 5",
            "add B natural",
        ),
        (
            "DEGA B>AGE",
            "DEGA BAGE",
            3,
            "this note is an eighth here and a dotted eighth in bars 1 and 5",
            "write it as there",
        ),
        (
            "DEGA BAGE",
            "DEGA bAGE",
            3,
            "this B natural leaps out of its line and back, as it does not in bars 1 and 5",
            "write it an octave lower",
        ),
    ],
)
def test_a_returning_bar_gives_away_a_lost_note_a_value_or_an_octave(right, wrong, beat, message, suggestion):
    [found] = reel("|z8|".join([right, wrong, right]))
    assert (found.place.bar, found.place.beat, found.message, found.suggestion) == ("3", beat, message, suggestion)
    assert not reel("|z8|".join([right, wrong, right, wrong]))


@pytest.mark.parametrize(
    ("third", "beat", "suggestion"),
    [("EFGA", 3, "slur four notes from here"), ("E(FGA)", 3.25, "start it one note earlier")],
)
def test_one_group_of_a_sequence_is_slurred_unlike_its_neighbours(third, beat, suggestion):
    def sequence(group):
        return reel(f"(CDEF) (DEFG) {group} (FGAB)|c16", head="M:4/4\nL:1/16\nK:C")

    [found] = sequence(third)
    assert (found.place.beat, found.suggestion) == (beat, suggestion)
    assert "in the groups beside it" in found.message
    assert not sequence("(EFGA)")


def test_a_pattern_may_go_on_without_its_slurs():
    assert not reel("(CDEF) (DEFG) (EFGA) FGAB|c16", head="M:4/4\nL:1/16\nK:C")


def test_a_lost_beam_is_found_unless_a_phrase_ends_there():
    beamed = "CD EF GA Bc|" * 5
    [found] = reel(beamed + "CD E F GA Bc", "missing-beam")
    assert (found.place.bar, found.place.beat) == ("6", 2)
    assert not reel(beamed + "(CD E) F GA Bc", "missing-beam")
    assert not reel(beamed + "C D E F G A B c", "missing-beam")


def test_a_fault_that_is_a_habit_is_listed_once_and_counted():
    def slurred(bars, profile):
        score = parse_score(f"X:1\nM:4/4\nL:1/2\nK:C\n{'(CC)|z2|' * bars}]\n".encode())
        found, unchecked = review_score(score, profile)
        return [each.rule for each in found].count("slur-for-tie"), dict(unchecked).get("slur-for-tie")

    assert slurred(3, "proofread") == (3, None)
    assert slurred(12, "proofread") == (1, "of 12 places, only the first is listed")
    assert slurred(12, replace(load_profile("proofread"), options={})) == (12, None)


def test_of_too_many_suspicions_the_likeliest_stay():
    tunes = [
        " ".join(f"{letter}4" for letter in order)
        for order in ("DEGABAGE", "CDCDEFGA", "BAGFEDCD", "EEGGAAFF", "CEDFEGFA", "GFFEEDDC")
    ]
    music = []
    for count, tune in enumerate(tunes, 2):
        words = tune.split()
        right, wrong = (" ".join([words[0] + "(", *words[1:n], words[n] + ")", *words[n + 1 :]]) for n in (3, 2))
        music += apart(*[right] * count, wrong)
    every, kept = suspicions(music, least=40), suspicions(music)
    assert 0 < len(kept) < len(every)
    assert min(each.rank for each in kept) > max(each.rank for each in every if each not in kept)


@needs_shared
@pytest.mark.parametrize(
    ("case", "rule"),
    [
        ("harp", "harp-pedals"),
        ("tuplet-unclosed", "unclosed-tuplet"),
        ("doubling-dynamics", "doubled-parts-disagree"),
        ("level-after-rest", "missing-level-after-rest"),
    ],
)
def test_one_mistake_is_one_finding(case, rule):
    found = check_score(SHARED / "cases" / "unnoticed" / f"{case}.musicxml", "proofread")
    assert [each.rule for each in found] == [rule]


def test_a_slur_for_a_tie_is_not_also_a_missing_tie():
    right, wrong = "DEG-G BAGE", "DE(GG) BAGE"
    assert [each.rule for each in reel("|z8|".join([right, wrong, right]), "suspect-", "slur-")] == ["slur-for-tie"]


def test_a_lost_accidental_is_not_also_a_missing_reminder():
    found = reel("G2A2G2^F2|F2G2A2B2|c8", "suspect-", "missing-cautionary", "forgotten-")
    assert [each.rule for each in found] == ["forgotten-accidental"]
    found = reel("G2F2G2_A2|A2G2B2c2|c8", "suspect-", "missing-cautionary")
    assert [each.rule for each in found] == ["suspect-pitch"]


def test_an_accent_shows_a_slurred_note_to_be_repeated_only_on_the_second():
    assert reel("(!>!G4G4)", "slur-for-tie")
    assert not reel("(G4!>!G4)", "slur-for-tie")
