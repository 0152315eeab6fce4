"""Lines, playing and words: what the cases in the headers cannot show, such as places and wording."""

import random
from itertools import permutations

import pytest

from notalog.check import check_score, review_score
from notalog.check.profile import Profile
from notalog.compiler import FactBase
from notalog.knowledge import rows_of
from notalog.load import parse_score, read_score
from notalog.sketch import example_score
from support import SHARED, note, score_of, words

FILL = "note(N,p,1,16*N,16) :- N=0..3. resolution(16). "


def found(score, *rules):
    score = example_score(score) if isinstance(score, str) else score
    return [(each.place.bar, each.message) for each in check_score(score, Profile(checks=rules))]


def named(name, *bars, program=None):
    score = score_of(*bars)
    score.parts[0].name, score.parts[0].program = name, program
    return score


@pytest.mark.parametrize(
    ("name", "program", "instrument"),
    [
        ("Violini II", None, "violin"),
        ("Vla.", None, "viola"),
        ("Violoncelles", None, "cello"),
        ("Violone", None, "double-bass"),
        ("Viola da gamba", 41, "viol"),
        ("2 Große Flöten", None, "flute"),
        ("Petite Flute", None, "piccolo"),
        ("Piccolo Trumpet", None, "trumpet"),
        ("Cors en fa", None, "horn"),
        ("Cor anglais", None, "english-horn"),
        ("Corni di bassetto", None, "basset-horn"),
        ("Oboe d\N{RIGHT SINGLE QUOTATION MARK}amore", None, "oboe-d-amore"),
        ("Tenor Trombone", None, "trombone"),
        ("Altos", 41, "viola"),
        ("Alto", 52, "alto"),
        ("Bass", 43, "double-bass"),
        ("Bass", None, None),
        ("Coro", None, "voice"),
        ("Staff 1", 73, "flute"),
    ],
)
def test_a_part_is_known_by_its_name(name, program, instrument):
    rows = rows_of(FactBase(named(name, note(), program=program)), "part_instrument/2")
    assert [row[1].strip('"') for row in rows] == [instrument] * bool(instrument)


def test_range_is_told_as_an_interval_at_each_note():
    low = note("C3", 16)
    message = "this note is a fifth below the violin's lowest note"
    assert found(named("Violino I", low, note("G3", 16), low), "out-of-range") == [("1", message), ("3", message)]


def test_a_part_in_the_wrong_octave_is_one_finding():
    [finding] = check_score(named("Oboe", *[note("C3") * 4] * 3), Profile(checks=("out-of-range",)))
    assert (finding.severity, len(finding.ids)) == ("info", 12)


def test_a_name_with_two_instruments_has_both_ranges():
    assert not found(named("Flute and Piccolo", note("C4", 8) + note("C8", 8)), "out-of-range")


def test_stops_agree_with_trying_every_string():
    rng, strings = random.Random(1), (55, 62, 69, 76)
    for _ in range(25):
        chord = rng.sample(range(55, 80), rng.choice((3, 4)))
        facts = "".join(
            f"note({n},p,1,0,4). midi({n},{midi}). " + f"chord({n},0). " * bool(n) for n, midi in enumerate(chord)
        )
        playable = any(all(map(int.__ge__, chord, order)) for order in permutations(strings, len(chord)))
        assert bool(found('part(p,1,"Violin",1). ' + facts, "impossible-stop")) != playable, chord


@pytest.mark.parametrize(
    ("text", "term"),
    [
        ("Andnate", "andante"),
        ("molto expressivo", "espressivo"),
        ("sehr lebhafft", "lebhaft"),
        ("en retennant", "retenant"),
        ("espressiva", None),
        ("dimin.", None),
        ("MÄSSIG", None),
        ("Modere", None),
        ("left hand over", None),
    ],
)
def test_misspelt_terms(text, term):
    messages = [message for _, message in found(score_of(words(text) + note()), "misspelt-term")]
    assert [message.split('"')[3] for message in messages] == [term] * bool(term)


def test_an_instruction_that_a_repeat_needs_is_not_repeated():
    marks = 'words(a,p,1,0,"pizz."). words(b,p,1,16,"pizz."). words(c,p,1,32,"arco"). '
    assert [bar for bar, _ in found(FILL + marks, "repeated-instruction")] == ["2"]
    assert not found(FILL + marks + "repeat_start(p,2). repeat_end(p,3,2).", "repeated-instruction")


def test_a_fermata_or_an_unknown_word_accounts_for_a_tempo():
    resumed = FILL + 'words(a,p,1,48,"a tempo"). '
    assert found(resumed + 'words(b,p,1,16,"dolce").', "needless-a-tempo")
    assert not found(resumed + 'words(b,p,1,16,"zwalniając").', "needless-a-tempo")
    assert not found(resumed + 'note_sign(2,"fermata").', "needless-a-tempo")


def test_a_mute_e_may_be_tied():
    sung = FILL + 'tie(0,1). lyric(0,"1","ro",begin). lyric(1,"1","{}",end).'
    assert not found(sung.format("ses,"), "syllable-on-tie")
    assert found(sung.format("sa"), "syllable-on-tie")


def test_one_wrong_syllable_is_one_finding():
    sung = 'lyric(0,"1","Ky",begin). lyric(1,"1","ri",single). lyric(2,"1","e",end).'
    assert [bar for bar, _ in found(FILL + sung, "broken-hyphen")] == ["1"]


def test_a_habit_is_told_once():
    chords = note("G3") + note("A3", before="<chord/>")
    review = review_score(named("Violins", chords * 4, chords * 4), Profile(checks=("impossible-stop",)))
    assert (len(review.findings), len(review.unchecked)) == (0, 1)


@pytest.mark.parametrize(
    ("facts", "rule", "loose"),
    [
        ("repeat_end(p,2,2). tie(1,open). midi(2,62).", "unclosed-tie", False),
        ("repeat_end(p,2,2). tie(1,open). midi((0;2),62).", "unclosed-tie", True),
        ("repeat_start(p,3). repeat_end(p,4,2). tie(1,open).", "unclosed-tie", True),
        ("repeat_start(p,2). repeat_end(p,3,2). tie(open,1).", "unopened-tie", False),
        ("repeat_start(p,2). repeat_end(p,3,2). tie(open,1). midi(2,62).", "unopened-tie", True),
        ("repeat_end(p,2,2). slur(1,open,solid).", "unclosed-slur", False),
        ("repeat_start(p,3). repeat_end(p,4,2). slur(1,open,solid).", "unclosed-slur", True),
        ("volta(p,2,1). repeat_end(p,2,2). volta(p,3,2). slur(open,2,solid).", "unopened-slur", False),
        ("repeat_end(p,2,2). slur(open,2,solid).", "unopened-slur", True),
    ],
)
def test_loose_ends_follow_the_order_of_play(facts, rule, loose):
    assert bool(found(FILL + facts, rule)) == loose


def test_a_part_that_ends_no_tie_is_one_finding():
    [finding] = check_score(
        example_score("note(N,p,1,4*N,4) :- N=0..5. tie(0..4,open)."), Profile(checks=("unclosed-tie",))
    )
    assert (finding.message, len(finding.ids)) == (
        "the file starts five ties and ends few or none; this is the first",
        5,
    )


SHARED_CASES = {
    "unnoticed/clef-ledger": "ledger-lines",
    "unnoticed/div-unis": "uncancelled-instruction",
    "unnoticed/double-stop": "impossible-stop",
    "unnoticed/dynamic-on-rest": "level-on-rest",
    "unnoticed/harp": "harp-pedals",
    "unnoticed/lyrics": "broken-hyphen",
    "unnoticed/mute": "repeated-instruction",
    "unnoticed/ottava-unclosed": "unclosed-ottava",
    "unnoticed/parallels": "parallel-perfects",
    "unnoticed/pedal-unclosed": "unclosed-pedal",
    "unnoticed/pizz-arco": "repeated-instruction",
    "unnoticed/range": "out-of-range",
    "unnoticed/score-order": "score-order",
    "unnoticed/slur-for-tie": "slur-for-tie",
    "unnoticed/staccato-on-tie": "articulation-on-tie",
    "unnoticed/stems": "stem-direction",
    "unnoticed/tempo": "needless-a-tempo",
    "unnoticed/text-typo": "misspelt-term",
    "unnoticed/wind-chord": "chord-for-wind",
    "reports/omr-tie-as-slur": "slur-for-tie",
    "false-alarms/one-note-slur": "one-note-slur",
}


@pytest.mark.skipif(not (SHARED / "cases").is_dir(), reason="needs the shared cases")
@pytest.mark.parametrize(("case", "rule"), SHARED_CASES.items())
def test_shared_cases(case, rule):
    [path] = (SHARED / "cases").glob(f"{case}.*")
    assert found(read_score(path), rule)
    assert not found(read_score(SHARED / "cases" / "unnoticed" / "clean.musicxml"), rule)


@pytest.mark.parametrize(("lost", "findings"), [(5, 5), (8, 0)])
def test_a_handful_of_lost_syllables_is_no_habit(lost, findings):
    words = ["la * la la"] * lost + ["la la la la"] * (10 - lost)
    song = f'X:1\nM:4/4\nL:1/4\nV:1 name="Voice"\nK:C\n{"C D E F |" * 10}]\nw: {" ".join(words)}\n'
    found = check_score(parse_score(song.encode()), Profile(checks=("missing-syllable",)))
    assert sum(len(first.run or [first]) for first in found) == findings
