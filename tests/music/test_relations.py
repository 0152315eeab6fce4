"""The musical relations, against naive twins, music21 and known values."""

from fractions import Fraction
from itertools import combinations, pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from notalog.compiler import FactBase
from notalog.compiler.decompile import read_facts
from notalog.compiler.vocabulary import vocabulary
from notalog.knowledge import facts_of
from notalog.load import parse_score
from notalog.score.speech import interval_in_words, length_in_words
from notalog.solver.terms import parse_atoms
from support import level, musicxml, note, score_of, words

PITCHES = ["C4", "D4", "E4", "F4", "F#4", "G4", "A4", "Bb4", "C5", "D5", "G5", None]
RHYTHMS = [(16,), (8, 8), (4, 4, 8), (6, 2, 4, 4), (2, 4, 2, 8)]
bars = st.sampled_from(RHYTHMS).flatmap(
    lambda lengths: st.tuples(*(st.tuples(st.sampled_from(PITCHES), st.just(each)) for each in lengths))
)
ensembles = st.lists(bars, min_size=2, max_size=4).flatmap(
    lambda pool: st.lists(st.lists(st.sampled_from(pool), min_size=4, max_size=4), min_size=2, max_size=3)
)
scores = ensembles.map(
    lambda parts: score_of(parts=[["".join(note(*each) for each in bar) for bar in part] for part in parts])
)
TIE_START, TIE_STOP = '<tie type="start"/>', '<tie type="stop"/>'


def rows(score, name):
    predicate = next(each for each in vocabulary().values() if each.name == name and each.group.startswith("music."))
    return sorted(parse_atoms(facts_of(FactBase(score), predicate).replace(").\n", ") "))[name], key=str)


def tune(text, length=4):
    return "".join(note(None if pitch == "r" else pitch, length) for pitch in text.split())


def notes_of(score):
    return [each for part in score.parts for each in part.notes]


def test_every_relation_has_a_source_and_the_documented_arguments():
    score = score_of(level("p") + words("pizz.") + tune("C4 E4 G4 C5"), tune("C4 E4 G4 C5"))
    for predicate in (each for each in vocabulary().values() if each.group.startswith("music.")):
        assert {len(row) for row in rows(score, predicate.name)} <= {len(predicate.arguments)}, predicate


@given(scores)
def test_steps_join_successive_notes(score):
    expected = [
        (a.id, b.id, part.id, b.onset, b.pitch.height - a.pitch.height, b.midi - a.midi, b.onset - a.end)
        for part in score.parts
        for a, b in pairwise(part.notes)
    ]
    assert rows(score, "step") == sorted(expected, key=str)


@given(scores)
def test_a_sonority_is_all_that_sounds(score):
    notes = {each.id: each for each in notes_of(score)}
    found = rows(score, "sonority")
    assert {row[0] for row in found} == {each.onset for each in notes.values()}
    for time, _, bass, classes, count in found:
        sounding = [each.midi for each in notes.values() if each.onset <= time < each.end]
        assert (notes[bass].midi, count) == (min(sounding), len(sounding))
        assert {index for index in range(12) if classes >> index & 1} == {midi % 12 for midi in sounding}


@given(scores)
def test_parallels_are_those_of_all_pairs_of_moves(score):
    moves = [(a, b) for part in score.parts for a, b in pairwise(part.notes) if a.end == b.onset and a.midi != b.midi]

    def apart(one, other):
        high, low = (one, other) if one.midi >= other.midi else (other, one)
        steps = high.pitch.height - low.pitch.height
        return steps % 7, (high.midi - low.midi) % 12, steps == 0

    expected = {
        frozenset((a.id, c.id))
        for (a, b), (c, d) in combinations(moves, 2)
        if b.onset == d.onset and (b.midi - a.midi) * (d.midi - c.midi) > 0 and apart(a, c) == apart(b, d)
        if (a.midi - c.midi) * (b.midi - d.midi) >= 0
    }
    assert expected <= {frozenset(row[:2]) for row in rows(score, "parallel")}
    by_id = {a.id: (a, b) for a, b in moves}
    for upper, lower, _ in rows(score, "parallel"):
        (a, b), (c, d) = by_id[upper], by_id[lower]
        assert a.midi >= c.midi and b.onset == d.onset and apart(a, c) == apart(b, d)


@given(scores)
def test_a_bar_returns_exactly_if_an_earlier_one_sounds_the_same(score):
    content = {
        (f"{part.id}/1/1", number): [
            (each.onset - bar.start, each.duration, each.midi)
            for each in part.notes
            if bar.start <= each.onset < bar.end
        ]
        for part in score.parts
        for number, bar in enumerate(part.bars, 1)
    }
    exact = [row for row in rows(score, "returns") if row[4] == "exact"]
    for voice, bar, model, earlier, _ in exact:
        assert earlier < bar and content[voice, bar] == content[model, earlier]
    unbroken = {key: notes for key, notes in content.items() if sum(each[1] for each in notes) == score.resolution}
    again = {
        key
        for key, notes in unbroken.items()
        if any(bar < key[1] and other == notes for (_, bar), other in unbroken.items())
    }
    assert again <= {row[:2] for row in exact}


@given(scores)
def test_shared_runs_count_the_notes_in_octaves(score):
    tunes = {part.id: [(each.onset, each.duration, each.midi % 12) for each in part.notes] for part in score.parts}
    expected = []
    for one, other in ((one, other) for one in tunes for other in tunes if one != other):
        for index, entry in enumerate(tunes[one]):
            if entry in tunes[other]:
                pairs = zip(tunes[one][index:], tunes[other][tunes[other].index(entry) :], strict=False)
                expected.append((one, other, entry[0], [*(a == b for a, b in pairs), False].index(False)))
    assert rows(score, "shared_run") == sorted(expected, key=str)


def test_transposed_and_rhythmic_returns_name_the_answering_notes():
    score = score_of(tune("C4 D4 E4 C4"), tune("D4 E4 F4 D4"), tune("C4 G4 C4 G4"))
    assert rows(score, "returns") == [("P1/1/1", 2, "P1/1/1", 1, "transposed"), ("P1/1/1", 3, "P1/1/1", 1, "rhythm")]
    assert ("n7", "n3", "P1", 24, "transposed", 4) in rows(score, "answers")


def test_parts_that_move_together():
    score = score_of(parts=[[tune("C5 D5 E5 C5")], [tune("C5 D5 E5 C5")], [tune("C4 D4 E4 C4")], [tune("E3 F3 G3 E3")]])
    assert [(row[2], row[5]) for row in rows(score, "moves_with")] == [
        ("P2", "unison"),
        ("P3", "octaves"),
        ("P4", "rhythm"),
    ]


@pytest.mark.parametrize("metre", ["2/4", "3/4", "4/4", "6/8", "9/8", "12/8", "3/2"])
def test_the_weights_of_a_bar_fall_in_music21s_order(metre):
    signature = pytest.importorskip("music21").meter.TimeSignature(metre)
    beats, unit = map(int, metre.split("/"))
    score = read_facts(f"metre(p,0,{beats},{unit}). note(N,p,1,2*N,2) :- N = 0..{8 * beats // unit - 1}.")
    weights = [(row[6], signature.getAccentWeight(Fraction(row[2], 4))) for row in rows(score, "place")]
    assert all(theirs > other for (ours, theirs) in weights for (lower, other) in weights if ours > lower)
    assert rows(score, "pulse") == [(beats, unit, 4 * signature.beatDuration.quarterLength)]


def test_an_upbeat_is_the_end_of_a_bar():
    score = score_of(note("G4"), tune("C4 D4 E4 F4"))
    assert [row[3:] for row in rows(score, "place")][:2] == [(1, 4, 12, 2), (2, 1, 0, 4)]


@pytest.mark.parametrize(
    "names", ["C4 E4 G4", "E4 A4 C5", "B3 D4 F4", "F4 G4 B4 D5", "C4 E4 Bb4", "D4 F4 A4 C5", "C4 D4 E4"]
)
def test_roots_agree_with_music21(names):
    chord = pytest.importorskip("music21").chord.Chord(names.replace("b", "-"))
    found = rows(score_of(parts=[[note(name, 16)] for name in names.split()]), "chord_at")
    assert [row[1] for row in found] == [chord.root().pitchClass] * (names != "C4 D4 E4")


def test_what_is_in_force_for_a_note():
    opening = "<key><fifths>-2</fifths></key><clef><sign>C</sign><line>3</line></clef>"
    opening += "<transpose><diatonic>-1</diatonic><chromatic>-2</chromatic></transpose>"
    shift = '<direction><direction-type><octave-shift type="{}" size="8"/></direction-type></direction>'
    score = score_of(note("C4", 8) + shift.format("down") + note("C5", 8) + shift.format("stop"), attributes=opening)
    assert [row[3:] for row in rows(score, "context")] == [("C3", -2, 4, 4, 0, -2), ("C3", -2, 4, 4, 1, -2)]
    assert [row[4] for row in rows(score, "staff_position")] == [4, 4]


def test_an_accidental_holds_to_the_barline_and_through_a_tie():
    flat = note("Eb4", 4, "<accidental>flat</accidental>")
    score = score_of(
        flat + note("E4") + note("E5") + note("Eb4", 4, TIE_START),
        note("Eb4", 4, TIE_STOP) + note("E4") + note("F#4", 8),
        attributes="<key><fifths>1</fifths></key>",
    )
    assert [row[4:7] for row in rows(score, "spelling")] == [
        (-1, 0, 0),
        (0, 0, -1),
        (0, 0, 0),
        (-1, 0, -1),
        (-1, 0, -1),
        (0, 0, 0),
        (1, 1, 1),
    ]
    assert [(row[0], row[1], row[4]) for row in rows(score, "same_line")] == [
        ("n1", "n2", 0),
        ("n2", "n4", 0),
        ("n4", "n5", 1),
        ("n5", "n6", 0),
    ]


def test_slurs_beams_and_tuplets_know_their_notes():
    def eighth(pitch, beam, notations=""):
        ratio = "<time-modification><actual-notes>3</actual-notes><normal-notes>2</normal-notes></time-modification>"
        return note(
            pitch, 1, f'<type>eighth</type>{ratio}<beam number="1">{beam}</beam><notations>{notations}</notations>'
        )

    def triplet(stop):
        return (
            eighth("C4", "begin", '<slur type="start"/><tuplet type="start"/>')
            + eighth("D4", "continue")
            + eighth("E4", "end", '<slur type="stop"/>' + stop)
        )

    score = score_of(triplet('<tuplet type="stop"/>') + triplet("") + note("C4", 6), divisions=3)
    assert [row[0] for row in rows(score, "under_slur") if row[1] == "n1"] == ["n1", "n2", "n3"]
    assert [row[:2] + row[5:] for row in rows(score, "beam_group")] == [("n1", "n3", 0, 3), ("n4", "n6", 3, 3)]
    assert [row[:2] for row in rows(score, "tuplet_group")] == [("n1", "n3"), ("n4", "open")]
    assert ("n2", "n1") in rows(score, "in_tuplet")


ENDINGS = """note(N,p,1,16*N,16) :- N = 0..3. bar(p,N+1,"",16*N,16*N+16) :- N = 0..3.
volta(p,2,1). repeat_end(p,2,2). volta(p,3,2)."""


def test_a_first_ending_does_not_reach_the_second():
    score = read_facts(
        ENDINGS
        + 'dynamic_mark(a,p,1,0,"p"). dynamic_mark(b,p,1,16,"ff"). words(c,p,1,0,"arco"). words(d,p,1,16,"pizz.").'
    )
    assert rows(score, "note_level") == [("0", "p"), ("1", "ff"), ("2", "p"), ("3", "p")]
    assert [row[2:] for row in rows(score, "state") if row[2] == "pizzicato"] == [("pizzicato", 16, 32)]
    assert [row[5] for row in rows(score, "switch") if row[0] == "d"] == ["arco"]


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("Con sord.", ("mute", "on")),
        ("ohne Dämpfer", ("mute", "off")),
        ("Otez les sourdines", ("mute", "off")),
        ("non div.", ("division", "united")),
        ("poco rit.", ("tempo", "slowing")),
        ("Tempo I.", ("tempo", "first")),
        ("senza rit.", None),
        ("dolce", None),
    ],
)
def test_words_switch_states(text, meaning):
    assert [row[4:] for row in rows(score_of(words(text) + note("C4", 16)), "instruction")] == [meaning] * bool(meaning)


def test_a_tempo_holds_for_all_parts_and_is_one_change():
    score = score_of(parts=[[words("rit.") + note("C4", 16)], [words("rit.") + note("C4", 16)], [note("C4", 16)]])
    assert [row[0] for row in rows(score, "state")] == ["P1", "P2", "P3"]
    assert {row[5] for row in rows(score, "switch")} == {"none"}


def test_families_players_and_the_year():
    text = musicxml(parts=[[note("C4", 16)], [note("C4", 16, "<lyric><text>la</text></lyric>")]])
    score = parse_score(text.replace("Part 1", "2 Oboi").replace("Part 2", "Alt").encode())
    score.date = "c. 1803-1804"
    assert rows(score, "part_family") == [("P1", "woodwind"), ("P2", "voice")]
    assert (rows(score, "part_players"), rows(score, "year")) == ([("P1", 2)], [(1803,)])


@pytest.mark.parametrize(
    ("wholes", "spoken"),
    [
        ("1/8", "an eighth"),
        ("3/8", "a dotted quarter"),
        ("5/8", "five eighths"),
        ("1/12", "a triplet eighth"),
        ("5/4", "five quarters"),
        ("1", "a whole note"),
        ("37/1024", "about a 32nd"),
        ("19/1024", "about a 64th"),
        ("3/2000", "less than a 128th"),
    ],
)
def test_lengths_are_note_values(wholes, spoken):
    assert length_in_words(Fraction(wholes)) == spoken


def test_distances_are_intervals():
    spoken = [interval_in_words(*each) for each in [(4, 7), (-2, -3), (3, 6), (7, 12), (15, 26)]]
    assert spoken == ["a fifth", "a minor third", "an augmented fourth", "an octave", "two octaves and a major second"]


def test_a_grace_note_before_the_barline_is_read_in_its_own_bar():
    sharp = note("F#4", 16, "<accidental>sharp</accidental>")
    score = score_of(sharp + note("F#4", None, before="<grace/>"), note("F4", 16))
    assert [row[4:7] for row in rows(score, "spelling")] == [(1, 0, 0), (1, 0, 1), (0, 0, 0)]
