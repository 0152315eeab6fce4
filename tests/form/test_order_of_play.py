"""The order of play, against forms built with a known order."""

from itertools import count

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from notalog import NotalogError
from notalog.compiler import FactBase
from notalog.form import form_of, playing_order
from notalog.form.examples import bars_played, sketched
from notalog.form.facts import provide
from notalog.score import Mark, Movement
from notalog.score.details import Visit
from notalog.sketch import example_score


def played(sketch, *modules):
    return bars_played(sketched(sketch) if isinstance(sketch, str) else sketch, modules).replace(" ", "")


@pytest.mark.parametrize(
    ("sketch", "order"),
    [
        ("A B :| C", "ABABC"),
        ("A :| B :|3", "AABBB"),
        ("A [1 B :| [2 C ] D E :|", "ABACDEDE"),
        ("|: A [1 B :| C", "ABAC"),
        ("|: A [1 B ] C :| [2 D", "ABCAD"),
        ("|: A [1 B :| [2 |: C ] D :|", "ABACDCD"),
        ("|: A [1 B :| [2 |: C ] [1 D :| [2 E", "ABACDCE"),
        ("|: A [1 B :| [2 C :| D", "ABACD"),
        ("|: A [1,3 B :| [2,4 C :| D", "ABACABACD"),
        ("|: A [1 B [2 C ] D :|", "ABDACD"),
        ("A [1 B [2 C ] D", "ABCD"),
        ("A [1 B [2 C fine ] D dacapo", "ABDAC"),
        ("A [1 B dacapo [2 C", "ABAC"),
        ("A [1,3 B fine@3 :| [2 C ] D dacapo", "ABACDAB"),
        ("segno |: A [1 B :| [2 C dalsegno [3 D", "ABACAD"),
        ("segno A B dalsegno@1,2 C", "ABABABC"),
        ("|: A tocoda B :| coda C", "ABAC"),
        ("|: A tocoda@3 B :|3 coda C", "ABABAC"),
        ("|: A tocoda B :| C dacapo coda D :|", "ABABCADD"),
        ("A coda B dacapo coda C", "ABAC"),
        ("A To_Coda B D.C._al_Coda Coda C", "ABAC"),
        ("A segno B Fine C Dal_segno_al_fine", "ABCB"),
        ("A Fine B D.C. C D.C.", "ABACA"),
        ("A Fine B D.C._al_Fine C", "ABA"),
        ("A Fine B Menuetto_da_capo_e_poi_la_coda Coda C", "ABAC"),
        ("|: A :| Fine B D.C._con_replica", "AABAA"),
        ("A B dalsegno C", "ABC"),
        ("A fine B", "AB"),
        (">[A,B,A] |: A :| B", "ABA"),
        (">short[B] |: A :| B", "AAB"),
    ],
)
def test_the_usual_reading(sketch, order):
    assert played(sketch) == order


@pytest.mark.parametrize(
    ("sketch", "module", "order"),
    [
        ("|: A [1 B :| [2 C ] Fine D D.C.", "repeats-after-jumps", "ABACDABAC"),
        ("|: A fine B :| C dacapo", "repeats-after-jumps", "ABABCABA"),
        ("|: A :| Fine B D.C._senza_replica", "repeats-after-jumps", "AABA"),
        ("|: A [1,2 B :| [3 C ] Fine D D.C.", "skip-repeats", "ACDAC"),
        (">[A,A,B] >norep[B,A] |: A :| B", "skip-repeats", "BA"),
        (">[A,A,B] |: A :| B", "skip-repeats", "AB"),
        (">[A,A,B] >short[B] A B", "expansion=short", "B"),
        (">[B] |: A :| B", "signs-only", "AAB"),
    ],
)
def test_other_readings(sketch, module, order):
    assert played(sketch, module) == order


@st.composite
def strains(draw, names):
    """The signs, the order with repeats, and the order without."""
    signs, full, short = "", "", ""
    for kind in draw(st.lists(st.sampled_from(["plain", "repeat", "endings"]), min_size=1, max_size=2)):
        body, times = next(names), draw(st.integers(2, 3))
        if kind == "plain":
            signs, full, short = f"{signs} {body}", full + body, short + body
        elif kind == "repeat":
            signs, full, short = f"{signs} |: {body} :|{times}", full + body * times, short + body
        else:
            first, last = next(names), next(names)
            signs += f" |: {body} [{','.join(map(str, range(1, times)))} {first} :| [{times} {last} ]"
            full, short = full + (body + first) * (times - 1) + body + last, short + body + last
    return signs, full, short


@given(st.data(), st.sampled_from(["fine", "coda", "plain"]), st.booleans(), st.integers(0, 2))
def test_strains_joined_by_a_jump_are_played_as_they_were_built(data, way, from_sign, reading):
    names = (chr(code) for code in count(ord("A")))
    opening, main, middle, coda = (data.draw(strains(names)) for _ in range(4))
    opening = opening if from_sign else ("", "", "")
    leave, then = {"fine": ("fine", ""), "coda": ("tocoda", f"coda {coda[0]}"), "plain": ("", coda[0])}[way]
    target, jump = ("segno", "dalsegno") if from_sign else ("", "dacapo")
    sketch = f"{opening[0]} {target} {main[0]} {leave} {middle[0]} {jump} {then}"
    modules, first, again = [((), 1, 2), (["repeats-after-jumps"], 1, 1), (["skip-repeats"], 2, 2)][reading]
    rest = {"fine": "", "coda": coda[first], "plain": middle[again] + coda[first]}[way]
    assert played(sketch, *modules) == opening[first] + main[first] + middle[first] + main[again] + rest


SIGNS = "A A A A A A |: :| :| :|3 [1 [2 [1,2 [3 ] segno coda tocoda fine dacapo dalsegno dacapo@2 tocoda@1"


@settings(max_examples=120)
@given(
    st.lists(st.sampled_from(SIGNS.split()), min_size=6, max_size=20),
    st.sampled_from([(), ("con-replica",), ("senza-replica",)]),
)
def test_any_jumble_of_signs_gives_one_walk_that_ends(signs, modules):
    form = form_of(FactBase(sketched(" ".join(["A", *signs]))), modules)
    assert not form.endless
    assert sorted(step for _, step, _ in form.atoms["step"]) in ([], list(range(1, len(form.sections) + 1)))
    assert form.sections[0].start == 0


@pytest.mark.parametrize("sketch", ["|: A tocoda B dacapo [1 C coda D :| [2 E", "A segno [1 B dalsegno@1 :| [2 C"])
def test_a_jump_into_an_ending_does_not_repeat_for_ever(sketch):
    assert not form_of(FactBase(sketched(sketch))).endless


def marked(*marks, bars=3):
    score = example_score(". . . . " * bars)
    score.parts[0].marks = [
        Mark(f"m{number}", kind, 1, time, *text) for number, (kind, time, *text) in enumerate(marks)
    ]
    return score


@pytest.mark.parametrize(
    ("marks", "passages"),
    [
        ([("repeat_start", 4), ("repeat_end", 24, "3")], [(0, 24), (4, 24), (4, 48)]),
        ([("fine", 24), ("dacapo", 48)], [(0, 48), (0, 24)]),
        ([("segno", 12), ("dalsegno", 40)], [(0, 40), (12, 48)]),
        ([("tocoda", 8), ("dacapo", 24), ("coda", 24)], [(0, 24), (0, 8), (24, 48)]),
        # Words, a sign beside its note, and a last jump on the last note wait for the barline.
        ([("words", 20, "Fine"), ("words", 36, "D.C.")], [(0, 48), (0, 32)]),
        ([("segno", 17), ("fine", 32), ("dalsegno", 44)], [(0, 48), (16, 32)]),
        ([("repeat_end", 28, "2"), ("words", 24, "Fine"), ("dacapo", 48)], [(0, 28), (0, 48), (0, 28)]),
        ([("segno", 0, "a"), ("segno", 16, "b"), ("dalsegno", 48, "a")], [(0, 48), (0, 48)]),
    ],
)
def test_signs_inside_a_bar(marks, passages):
    assert [each[:2] for each in playing_order(marked(*marks))] == passages


def test_a_file_may_ask_for_one_repeat_after_the_jump():
    score = sketched("|: A :| |: B :| fine C dacapo")
    score.parts[0].bars[0].repeat_after_jump = True
    assert played(score) == "AABBCAAB"


def test_repeats_inside_listed_parts_are_taken_each_time():
    score = sketched("A [1 B :| [2 C ] D :|")
    score.expansion = [Visit(*span, "", "", "taken") for span in ((0, 48), (48, 64), (0, 48))]
    assert played(score) == "ABACDDABAC"


def test_nothing_reaches_into_another_movement():
    score = sketched("A fine B dacapo C D :| E dacapo")
    score.movements = [Movement(0, 1), Movement(32, 2)]
    assert played(score) == "ABACDCDECDE"
    assert provide(FactBase(score), "leap").split() == ["leap(32,0).", "leap(64,32).", "leap(80,32)."]


def test_the_relations_tell_signs_targets_passes_and_what_is_left_out():
    base = FactBase(sketched("|: A [1 B :| [2 C ] Fine D D.C._al_Fine E"))
    facts = {name: provide(base, name).split() for name in ("form_jump", "form_mark", "played_next", "never_played")}
    assert facts["form_jump"] == ["form_jump(dacapo,64,0).", "form_jump(repeat_end,32,0)."]
    assert facts["form_mark"] == ['form_mark("m0","P1",fine,48).', 'form_mark("m1","P1",dacapo,64).']
    assert [each for each in facts["played_next"] if "(16," in each] == [
        "played_next(16,16,1).",
        "played_next(16,32,2).",
        "played_next(16,32,3).",
    ]
    assert facts["never_played"] == ["never_played(64,80)."]


def test_a_score_without_signs_never_starts_the_solver(monkeypatch):
    monkeypatch.delattr("notalog.form.order.derive")
    assert provide(FactBase(sketched("A B")), "played_section") == "played_section(1,0,32,1).\n"


def test_endless_repeats_are_refused_for_play_and_read_as_printed_by_checks(monkeypatch):
    monkeypatch.setattr("notalog.form.order.MOST_STEPS", 50)
    score = sketched("A :|99")
    with pytest.raises(NotalogError, match="more often than the limit"):
        playing_order(score)
    with pytest.warns(UserWarning, match="read as printed"):
        assert provide(FactBase(score), "leap") == ""


@pytest.mark.parametrize(
    ("modules", "cause"),
    [
        (["expansion=shrot"], "unknown list 'shrot'.*short"),
        (["skip-repeats@1"], "whole score"),
        (["skip-repeats", "con-replica"], "cannot be combined"),
    ],
)
def test_an_impossible_reading_is_refused(modules, cause):
    with pytest.raises(NotalogError, match=cause):
        played(">short[A] A B", *modules)
