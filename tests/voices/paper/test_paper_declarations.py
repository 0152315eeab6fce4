from itertools import product

import pytest

from crowded_cases import parse, remarks, voices
from notalog.compiler import FactBase
from notalog.score import Mark
from notalog.voices.paper import staff_properties
from notalog.voices.paper.sketch import staff_sketch
from notalog.voices.paper.words import count_in_title, count_together, declaration_in

# In each group of four voices the first is held, the second tied, and the last two are active.
OPENING = "A5^2 G5^~ F5^ E5^ A4_2 G4_~ F4_ E4_ | {} G5^ F5^ E5^ G4_ F4_ E4_"
ADDRESSED = {"A": ([1, 2], [5, 6]), "B": ([2], [6]), "C": ([], [])}


@pytest.mark.parametrize(("form", "target", "effect"), list(product("abcd", "ABC", "αβ")))
def test_each_of_the_24_kinds_is_told_and_obeyed(form, target, effect):
    order = slice(None, None, -1 if effect == "α" else 1)
    up, down = (
        ", ".join(f"{voice}." for voice in fixed + active[order])
        for fixed, active in zip(ADDRESSED[target], ([3, 4], [7, 8]), strict=True)
    )
    words = {"a": f"[{up}, {down}]", "b": f"[^{up}] [_{down}]", "c": f"[^{up}]", "d": f"[_{down}]"}[form]
    slashed = {"a": f"[^{up}, {down}]", "b": f"[{up} / {down}]", "c": f"[{up} /]", "d": f"[/ {down}]"}[form]
    upper = [10, 11][order if form != "d" else slice(None)]
    lower = [13, 14][order if form != "c" else slice(None)]
    for sketch in (OPENING.format(words), OPENING.format(slashed)):
        found = staff_properties(FactBase(staff_sketch(sketch)))[0]
        assert ([each.kind for each in found.declarations], found.remarks) == ([form + target + effect], [])
        assert [ids[-1] for ids in voices(sketch).values()] == [1, 9, *upper, 5, 12, *lower]


@pytest.mark.parametrize(("names", "kind"), [("2., 1.", "cAβ"), ("1., 3.", "aCβ")])
def test_the_names_tell_all_up_stemmed_voices_from_all_active_ones(names, kind):
    found = staff_properties(
        FactBase(staff_sketch(f"E5^ C5^2 G4_ | [^{names}] {'A4' if kind == 'cAβ' else 'F5'}^ F4_"))
    )
    assert [each.kind for each in found[0].declarations] == [kind]


def test_the_initial_declaration_names_the_voices():
    assert voices("[I, III] E5^ C5_ | D5^ B4_") == {"v1": [1, 3], "v3": [2, 4]}
    assert voices("[voices: oboe, flute] E5^ C5^ | [voices: flute, oboe] D5^ B4^") == {"oboe": [1, 4], "flute": [2, 3]}


def test_two_lists_say_which_stemless_heads_are_nominally_down():
    assert voices("[1. / 2., 3.] E5 C5 A4 | D5^ B4_ G4_") == {"v1": [1, 4], "v2": [2, 5], "v3": [3, 6]}
    assert voices("[1. / 2.] E5 C5^ | D5^ B4_") == {"v1": [2, 3], "v2": [1, 4]}
    assert remarks("[1. / 2.] E5 C5^ | D5^ B4_") == []
    assert remarks("E5 C5_ | D5_ B4_") == []


def test_players_take_turns_and_play_together():
    sketch = "[a 2] C5^ | D5^ | E5^ C5_ | [1.] F5^ | G5^ | [2.] A4_ | [a 2] r | C5^"
    assert voices(sketch) == {"v1": [1, 2, 3, 5, 6, 8, 9], "v2": [1, 2, 4, 7, 8, 9]}
    assert remarks(sketch) == []


@pytest.mark.parametrize(
    ("sketch", "expected"),
    [
        ("E5^2 C5_ | D5^ B4_", ("error", "heads-differ", 2)),
        ("E5^2 C5_ | | D5^ B4_", ("error", "heads-differ", 2)),
        ("[1., 2.] E5^ C5_ | D5^ B4^ G4_", ("error", "heads-differ", 2)),
        ("E5^>a C5^ | D5^ B4^ | C5^<a A4^", ("error", "lead-from-inactive", 3)),
        ("E5^2>a C5^ | B4^<a", ("error", "lead-from-inactive", 2)),
        ("E5^>a C5^>b | D5^<a<b B4^", ("error", "leads-conflict", 2)),
        ("E5^2 C5^>a | B4^<a", ("warning", "redundant-lead", 2)),
        ("E5^2 C5^ A4^ G4^ | [2.] B4^ G4^ F4^", ("error", "declaration-length", 2)),
        ("E5^2 C5^ | [2., 1.] B4^", ("error", "declaration-contradicts", 2)),
        ("E5^>a C5^ | [2., 1.] D5^<a B4^", ("error", "declaration-contradicts", 2)),
        ("E5^2 C5^ A4^ | [2., 4.] B4^ G4^", ("error", "voice-not-active", 2)),
        ("E5^ C5^ | [1., 3.] B4^ G4^", ("warning", "voice-enters", 2)),
        ("E5^ C5^ | [1., 1.] B4^ G4^", ("error", "declaration-repeats", 2)),
        ("[1., 2., 3.] E5^ C5^", ("error", "initial-declaration", 1)),
        ("[1.] E5^ C5^", ("error", "initial-declaration", 1)),
        ("[1., 2. / 3.] E5^ C5_ A4_", ("error", "initial-declaration", 1)),
        ("E5 C5_ | D5^ B4_", ("error", "stems-not-visible", 1)),
    ],
)
def test_each_error_and_warning_has_its_place_and_no_head_is_lost(sketch, expected):
    assert remarks(sketch) == [expected]
    staff = parse(sketch)
    assert sorted(name for ids in staff.voices.values() for name in ids) == [note.id for note in staff.part.notes]


def test_at_equal_height_a_declaration_may_put_a_held_voice_on_either_side():
    assert remarks("E5^2 C5^ | [2., 1.] E5^") == remarks("E5^2 C5^ | [1., 2.] E5^") == []


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *((text, [2, 1]) for text in ("2., 1.", "2.1.", "2. 1.", "II, I", "II. I.", "v2, v1", "2, 1", "II+I", "II/I")),
        *((text, None) for text in ("2", "3 4", "dolce", "1.5", "I love", "3/4", "C", "99.", "/", "")),
    ],
)
def test_which_words_declare_voices(text, expected):
    found = declaration_in([Mark("m", "words", 1, 0, text)])
    assert (found and found.voices) == expected


def test_counts_in_titles_and_words():
    titles = ["Fuga à 5", "Fuga IV a 3 voci", "Ricercar a sei", "Fugue for four voices", "Sonata in A 2", "à 4 mains"]
    assert list(map(count_in_title, titles)) == [5, 3, 6, 4, None, None]
    assert list(map(count_together, ["a 2", "a2", "à 3", "zu 2", "a due", "a tempo"])) == [2, 2, 3, 2, 2, 0]


def test_the_number_of_a_string_declares_nothing():
    score = staff_sketch("[III] E5^ C5_")
    assert remarks(score) == [("error", "initial-declaration", 1)]
    score.parts[0].name = "Violoncello"
    assert remarks(score) == []


def test_the_numbers_of_endings_declare_nothing():
    score = staff_sketch("E5^4 C5_4 | | | | [1.] E5^4 C5_4 | | | | [2.] E5^4 C5_4")
    assert remarks(score)
    score.parts[0].bars[1].repeat_times = 2
    assert remarks(score) == []
