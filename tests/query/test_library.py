"""The Prolog library, against Python twins and music21. One engine in this process serves them all."""

import random
from fractions import Fraction

import pytest

from notalog import read_score
from notalog.check import check_score
from notalog.compiler import FactBase
from notalog.compiler.decompile import read_facts
from notalog.compiler.vocabulary import vocabulary
from notalog.query.predicates import fact_predicates, library_predicates
from notalog.query.prolog import Engine
from notalog.score import place_of
from notalog.sketch import example_score
from support import EXAMPLES, backup, corpus, level, note, score_of, words

GRAVE = EXAMPLES / "beethoven-op13-grave.musicxml"
TIE_START, TIE_STOP = '<tie type="start"/>', '<tie type="stop"/>'


@pytest.fixture(scope="module")
def engine(swipl):
    return Engine([], None)


@pytest.fixture
def ask(engine):
    def answers(score, goal):
        rows = [tuple(bindings.values()) for _, bindings, *_ in engine.answer(FactBase(score), goal)["answers"]]
        return [row[0] if len(row) == 1 else row for row in rows]

    return answers


def tune(text):
    return "".join(note(None if pitch == "r" else pitch) for pitch in text.split())


def test_every_documented_predicate_exists_and_no_name_is_taken_twice(engine):
    assert not library_predicates().keys() & fact_predicates().keys()
    assert len(fact_predicates()) == len(vocabulary()) + 2
    for predicate in library_predicates().values():
        assert engine.plan(str(predicate)).facts, predicate


def test_the_whole_vocabulary_loads(engine):
    base = FactBase(read_score(GRAVE))
    for predicate in fact_predicates().values():
        goal = f"{predicate.name}({','.join('_' * len(predicate.arguments))})"
        [(_, bindings, *_)] = engine.answer(base, f"aggregate_all(count, {goal}, N)")["answers"]
        assert engine.plan(goal).facts
        assert bindings["N"] > 0 or predicate.name not in ("note", "level", "in_voice", "property")


@pytest.mark.parametrize(
    ("goal", "compiled"),
    [
        ("X = level(a, b, c)", set()),
        ("crescendo(L, S, E)", {"crescendo/3"}),
        ("\\+ title(_), forall(tie(A, _), true), setof(A, B^chord(A, B), _)", {"title/1", "tie/2", "chord/2"}),
        ("maplist(midi, [], _), foldl([X, _, _]>>hidden(X), [], 0, _)", {"midi/2", "hidden/1"}),
        ("G =.. [composer, _], catch(G, _, true)", {"composer/1"}),
    ],
)
def test_only_what_the_goal_reaches_is_compiled(engine, goal, compiled):
    engine.answer(FactBase(read_score(GRAVE)), goal)
    assert engine.compiled == compiled


def test_nothing_is_left_over_from_the_score_before(ask):
    goal = "assertz(seen(x)), aggregate_all(count, seen(_), N), level_at(_, 0, Level)"
    assert [ask(example_score(example), goal) for example in ("p .", "ff .")] == [[(1, "p")], [(1, "ff")]]


@pytest.mark.parametrize(
    "path", [GRAVE, *corpus("musicxml-testsuite/11[ach]-*", "musicxml-testsuite/46[de]-*", "musicxml-testsuite/23a*")]
)
def test_bars_and_beats_are_those_of_every_other_command(ask, path):
    score = read_score(path)
    places = [(each.id, place_of(score, part, each.onset)) for part in score.parts for each in part.notes]
    found = [(name, bar, Fraction(beat)) for name, bar, beat in ask(score, "note_at(Id, _, Bar, Beat)")]
    assert found == [(name, place.bar, place.beat) for name, place in places]


def test_metres_keys_movements_and_bar_numbers(ask):
    score = read_facts(
        """bar("P", 1, "0", 0, 4). bar("P", 2, "1", 4, 16). bar("P", 3, "2a", 16, 28). bar("P", 4, "X", 28, 40).
        metre("P", 0, 3, 4). metre("P", 16, 6, 8). part("P", 1, "Harp", 2). note(1, "P", 1, 0, 40).
        key("P", 0, 0, -2, ""). key("P", 2, 16, 3, ""). movement(1, 0, ""). movement(2, 28, "")."""
    )
    assert ask(score, "downbeat(_, T)") == [4, 16, 28]
    assert ask(score, "member(T, [0, 6, 18]), on_beat(_, T), metre_at(_, T, B, U)") == [(0, 3, 4), (18, 6, 8)]
    assert ask(score, "member(T, [0, 4, 27, 28]), in_bars(_, T, 1, 2)") == [4, 27]
    assert ask(score, "key_at(_, Staff, 20, Fifths)") == [(1, -2), (2, 3)]
    assert ask(score, "member(_T, [27, 28]), in_movement(_T, N)") == [1, 2]
    assert ask(score, "wholes(10 - 4, W), part_name(_, Name)") == [("3/8", "Harp")]


def test_intervals_agree_with_music21(ask):
    music21 = pytest.importorskip("music21")
    chance = random.Random(6)
    names = [chance.choice("CDEFGAB") + chance.choice(["", "", "#", "b"]) + chance.choice("345") for _ in range(32)]
    score = score_of(*(tune(" ".join(names[start : start + 4])) for start in range(0, 32, 4)))
    assert ask(score, "note_name(_, Name)") == names
    goal = "note_name(_A, A), note_name(_B, B), interval(_A, _B, N), simple_interval(_A, _B, S), semitones(_A, _B, H)"
    rows = ask(score, goal)
    assert len(rows) == 32 * 32
    for one, other, name, simple, semitones in rows:
        pitches = [music21.pitch.Pitch(each.replace("b", "-")) for each in (one, other)]
        assert semitones == pitches[1].midi - pitches[0].midi
        expected = music21.interval.Interval(*sorted(pitches, key=lambda each: (each.diatonicNoteNum, each.midi)))
        assert (name, simple) == (expected.name, expected.semiSimpleName), (one, other)


def test_intervals_are_those_that_sound(ask):
    clarinet = "<attributes><transpose><diatonic>-1</diatonic><chromatic>-2</chromatic></transpose></attributes>"
    score = score_of(parts=[[clarinet + note("D5", 16)], [note("F4", 16)]])
    assert ask(score, 'note(_A, "P1", _, _, _), sounds_with(_A, _B), interval(_A, _B, Name)') == ["P5"]


def test_notes_that_sound_together(ask):
    score = read_score(GRAVE)
    notes = score.parts[0].notes
    pairs = [(a.id, b.id) for a in notes for b in notes if a is not b and b.onset <= a.onset < b.onset + b.duration]
    assert sorted(ask(score, "sounds_with(A, B)")) == sorted(pairs)
    extremes = [max(notes, key=lambda each: each.midi).midi, min(notes, key=lambda each: each.midi).midi]
    assert ask(score, "(highest_note(_, _Id) ; lowest_note(_, _Id)), midi(_Id, Midi)") == extremes


def test_a_melody_runs_over_ties_and_rests(ask):
    score = score_of(
        note("C4", 2) + note("E4", 4) + note(None, 2) + note("G4", 8, TIE_START),
        note("G4", 4, TIE_STOP) + tune("G4 F#4 r"),
    )
    moves = [("M3", "up"), ("m3", "up"), ("P1", "same"), ("m2", "down")]
    assert ask(score, "melodic_interval(_, _, Name, Way)") == moves
    assert ask(score, "note_length(_, Wholes)") == ["1/8", "1/4", "3/4", "1/4", "1/4"]
    assert ask(score, "melody(_Id, [3, 0, -1]), note_name(_Id, Name)") == ["E4"]
    assert ask(score, "syncopated(_Id), note_name(_Id, Name)") == ["E4"]


@pytest.mark.parametrize(
    ("upper", "lower", "found"),
    [
        ("G4 A4 A4 A4", "C4 D4 D4 D4", [("G4", "P5")]),
        ("C5 D5 B4 r", "C3 D3 G3 r", [("C5", "P8")]),
        ("C4 D4 r r", "C4 D4 r r", [("C4", "P1")]),
        ("G4 r A4 r", "C4 r D4 r", []),
        ("G4 F4 r r", "C4 B3 r r", []),
        ("G4 D5 r r", "C4 G3 r r", []),
    ],
)
def test_parallels(ask, upper, lower, found):
    score = score_of(parts=[[tune(upper)], [tune(lower)]])
    assert ask(score, "parallel(_Id, _, Name), note_name(_Id, Upper)") == [pair[::-1] for pair in found]


def test_parallels_between_the_voices_of_one_staff(ask):
    upper, lower = (
        "".join(note(pitch, 8, f"<stem>{stem}</stem>") for pitch in pitches)
        for pitches, stem in ((("G4", "A4"), "up"), (("C4", "D4"), "down"))
    )
    assert ask(score_of(upper + backup(16) + lower), "parallel(_, _, Name)") == ["P5"]


def test_the_rhythm_of_a_bar(ask):
    score = score_of(note("C4", 8) + tune("C4 r"), note("C4", 16))
    assert ask(score, "bar_rhythm(_, _, Start, Rhythm)") == [
        (0, ["note", ["note", "rest"]]),
        (score.resolution, "note"),
    ]


def test_levels_and_hairpins(ask):
    score = example_score("f< . !p . < . !ff> !")
    assert ask(score, "note_level(_, Level)") == ["f", "f", "p", "p", "p", "p", "ff", "ff"]
    assert ask(score, "under_hairpin(Id, Way)") == [(f"n{n}", "cresc") for n in (1, 2, 5, 6)] + [("n7", "dim")]
    assert ask(score, "crescendo(_L, _, End), sudden(_L, End, Level)") == [(8, "p")]
    assert ask(score, "diminuendo(_L, S, _), level_at(_L, S, Level), louder(Level, f)") == [(24, "ff")]


@pytest.mark.parametrize("mark", [words("subito") + level("p"), words("sub. p")])
def test_a_level_marked_subito_is_sudden(ask, mark):
    assert ask(score_of(level("f") + note("C4", 8) + mark + note("C4", 8)), "sudden(_, _, Level)") == ["p"]


def test_findings_are_those_of_check(ask):
    score = example_score(". < . f")
    expected = [(each.rule, each.place.onset * 16, each.message, each.severity) for each in check_score(score)]
    assert len(expected) >= 2
    assert ask(score, "finding(Rule, _, Time, Message), rule_severity(Rule, Severity)") == expected


def test_an_engine_answers_with_values_of_every_kind(ask):
    goal = 'A is 2 ** 70, B = 3r8, C = [0.5, "é\\"", x, _], D = f("s", \'T\', _), E is inf'
    assert ask(example_score("."), goal) == [(2**70, "3/8", [0.5, 'é"', "x", None], "f(\"s\",'T',_)", "1.0Inf")]


@pytest.mark.parametrize(
    "goal", ["bar_at(_, T, X)", "metre_at(_, T, X, _)", "key_at(_, 2, T, X)", "level_at(_, T, X)", "sounding(X, T)"]
)
def test_what_takes_any_time_agrees_with_the_facts_at_each_moment(ask, goal):
    score = read_score(GRAVE)
    assert sorted(ask(score, f"in_movement(T, _), {goal}")) == sorted(ask(score, f"T = T, notalog_facts:{goal}")) != []
