"""Each kind of repair gives back the score as it was meant, and each kind of evidence decides where it should."""

import random
import re

import pytest

from mend.shorthand import FULL, heard, score
from notalog.mend import mend
from notalog.mend.examples import run_example
from notalog.settings import Settings
from notalog.solver.catalogue import load_catalogue

KERN = str.maketrans(" |", "\t\n")
QUARTERS = "C3:4 D3:4 E3:4 F3:4"


def kinds(data):
    return [[edit.kind for edit in bar.repairs[0].edits] if bar.repairs else [] for bar in mend(data).bars]


@pytest.mark.parametrize(
    ("kind", "faulty", "meant"),
    [
        ("add_dot", "C4+E4:4 D4:8 E4:2", "C4+E4:4. D4:8 E4:2"),
        ("remove_dot", "[C4:8 D4:8. E4:8 F4:8] G4:2", "[C4:8 D4:8 E4:8 F4:8] G4:2"),
        ("change_value", "C4:2. r:8 D4:4", "C4:2. r:8 D4:8"),
        ("add_tuplet", "C4:4 [D4:8 E4:8 F4:8] G4:2", "C4:4 [D4:8t E4:8t F4:8t] G4:2"),
        ("add_triplets", "[C4:8 D4:8 E4:8] " * 4, "[C4:8t D4:8t E4:8t] " * 4),
        ("remove_tuplet", "r:8 [C4:8t D4:8t E4:8t] F4:2", "r:8 [C4:8 D4:8 E4:8] F4:2"),
        ("add_rest", "[C4:8 D4:8] [E4:8 F4:8] [G4:8 A4:8]", "[C4:8 D4:8] r:4 [E4:8 F4:8] [G4:8 A4:8]"),
        ("add_last_rest", "[C4:8 D4:8] [E4:8 F4:8] [G4:8 A4:8]", "[C4:8 D4:8] [E4:8 F4:8] [G4:8 A4:8] r:4"),
        ("remove_rest", "C4:4 r:16 D4:4 E4:2", "C4:4 D4:4 E4:2"),
    ],
)
def test_a_bar_is_mended_like_its_return(kind, faulty, meant):
    data = score([faulty, meant], [QUARTERS, QUARTERS])
    assert kinds(data) == [[kind]]
    assert heard(mend(data).musicxml()) == heard(score([meant, meant], [QUARTERS, QUARTERS]))
    assert mend(data).bars[0].repairs[0].reason.startswith("bar 3 has the same notes")


@pytest.mark.parametrize("meant", ["C4:8 D4:4 E4:4 F4:4. ", "C4:4 D4:8 E4:4 F4:4.", "C4:4 D4:4 E4:8 F4:4."])
def test_the_other_parts_decide(meant):
    other = meant.replace("C4", "G3").replace("E4", "B2")
    assert heard(mend(score("C4:4 D4:4 E4:4 F4:4.", other)).musicxml()) == heard(score(meant, other))


@pytest.mark.parametrize(("xs", "values"), [((10, 130, 170, 250), "4. 8 4 4"), ((10, 90, 130, 250), "4 8 4. 4")])
def test_the_spacing_decides(xs, values):
    def line(lengths):
        return " ".join(f"{step}4:{value}@{x}" for step, value, x in zip("CDEF", lengths.split(), xs, strict=True))

    eighths = " ".join(f"C3:8@{10 + 40 * index}" for index in range(8))
    mending = mend(score(line("4 8 4 4"), eighths))
    assert heard(mending.musicxml()) == heard(score(line(values), eighths))
    assert "in line" in mending.bars[0].repairs[0].reason


def test_a_voice_that_shares_a_rest_enters_after_it():
    data = score(["r:4@10 E5:4@50 F5:4@90 G5:4@130 | C4:4@50 D4:4@90 E4:4@130"], framed=False)
    assert kinds(data) == [["start_later"]]
    assert mend(data).musicxml() == data.replace(b"<backup><duration>96", b"<backup><duration>72")


def test_a_voice_that_the_mistake_pushed_late_comes_back():
    meant = score("C5:2. r:8 D5:8 | C4:4 D4:4 E4:4 F4:4")
    faulty = score("C5:2. r:8 D5:4 | C4:4 D4:4 E4:4 F4:4").replace(b"<backup><duration>108", b"<backup><duration>96")
    assert mend(faulty).musicxml() == meant


def test_a_grace_note_read_at_full_size():
    meant = "[C4:8 D4:8 E4:8 F4:8] G4:2"
    mended = mend(score(["[C4:8 D4:8 E4:8 F4:8] A4:32 G4:2", meant])).musicxml()
    assert [note[2] for note in heard(mended)[0][1] if not note[1]] == [69]
    assert heard(mended)[0][0] == [1] * 4


def test_a_whole_rest_fills_a_bar_of_three():
    data = score(["C4:2.", "r:1", "C4:2."], framed=False).replace(b"<beats>4", b"<beats>3")
    assert kinds(data) == [["fill_bar"]]
    assert heard(mend(data).musicxml())[0][0] == [0.75] * 3


def test_a_duration_follows_the_print():
    meant = score("C4:2 D4:4 E4:4")
    assert mend(meant.replace(b"<duration>48", b"<duration>36")).musicxml() == meant


def test_a_false_barline_is_removed_from_all_parts():
    mended = mend(score(["C4:4", "D4:4 E4:2"], ["C3:4", "C3:2."], ["r:1", "r:1"])).musicxml()
    assert heard(mended) == heard(score("C4:4 D4:4 E4:2", "C3:4 C3:2.", "r:1"))


def test_a_missed_barline_is_added_to_all_parts():
    mended = mend(score("C4:2 D4:2 E4:1 | G3:1 A3:2 B3:2", "C3:1 D3:1", "r:1")).musicxml()
    assert heard(mended) == heard(score(["C4:2 D4:2 | G3:1", "E4:1 | A3:2 B3:2"], ["C3:1", "D3:1"], ["r:1", "r:1"]))


@pytest.mark.parametrize(
    ("parts", "remark"),
    [
        (["C4:4 D4:4 E4:4"], "nothing decides"),
        (["C4:16"], "too little speaks"),
        (["C4:1 D4:1 E4:1 F4:8"], "no small repair"),
        ([["C4:4 D4:8 F4:2", "C4:4 D4:8 E4:8 F4:2"]], "bar 3 is the same with one note more"),
        (["C4:4 D4:2", "C3:2."], "every staff that plays"),
        ([["C4:4 D4:2"] * 4], "time signature"),
        (["C4:32 " * 200], "200 notes and rests, which is too many"),
    ],
)
def test_a_bar_is_left_if_nothing_convinces(parts, remark):
    mending = mend(data := score(*parts))
    assert remark in mending.bars[0].remark
    assert not any(bar.repairs for bar in mending.bars)
    assert mending.musicxml() == data


def test_a_crowded_bar_is_searched_for_single_edits_and_says_so():
    data = score("[C4:32 D4:32 E4:32 F4:32] " * 8 + "[C4:32 D4:32. E4:32 F4:32]", divisions=48, framed=False)
    (bar,) = mend(data.replace(b"<beats>4</beats><beat-type>4", b"<beats>9</beats><beat-type>8")).bars
    assert [edit.kind for edit in bar.repairs[0].edits] == ["remove_dot"]
    assert "only single changes" in bar.remark


@pytest.mark.parametrize(
    "data",
    [
        score(["C4:4", FULL, "C4:2."], framed=False),
        score(["C4:4", FULL], ["r:1", FULL], framed=False),
        score("C4:4 D4:8 E4:2").replace(b'number="2"', b'number="2" implicit="yes"'),
        score(["C4:2.", "D4:4"]).replace(b'number="3"', b'number="2"'),
        score("C4:2 D4:2 E4:8").replace(b"<type>eighth", b'<type size="cue">eighth'),
        score("C4:2 D4:2 E4:8").replace(b"eighth</type>", b"eighth</type><notations><fermata/></notations>"),
        "**kern **kern|*M2/4 *M2/4|=1 =1|4C 2c|2D .|=2 =2|. 2d|4E .|=3 =3|2C 2c|*- *-|".translate(KERN).encode(),
        score("C5:1 | C4:2"),
        score(["C5:1 | C4:2", "C5:1 | C4:2. r:4"]),
    ],
    ids=[
        "upbeat",
        "upbeat beside a rest",
        "implicit",
        "split",
        "cadenza",
        "fermata",
        "held",
        "second voice",
        "beside a dot",
    ],
)
def test_what_need_not_add_up_is_untouched(data):
    mending = mend(data)
    assert mending.bars == []
    assert mending.score.format != "musicxml" or mending.musicxml() == data


@pytest.mark.parametrize("seed", range(6))
def test_whatever_is_mended_adds_up_and_keeps_its_pitches(seed):
    chance = random.Random(seed)
    beats = ["C4:4", "r:4", "[D4:8 E4:8]", "[F4:8. G4:16]", "r:8 A4+C5:8", "[C4:8t D4:8t E4:8t]"]
    slips = [(".", ""), (":8 ", ":4 "), ("t", ""), ("D4:8 ", "D4:8. "), ("r:4", ""), ("r:8", "r:16")]

    def voice():
        text = " ".join(chance.choices(beats, k=4)) + " "
        return text.replace(*chance.choice([slip for slip in slips if slip[0] in text] or slips), 3)

    data = score([voice() for _ in range(8)], [f"{voice()} | {QUARTERS}" for _ in range(8)])
    mending = mend(data)
    before, after = heard(data), heard(mending.musicxml())
    assert any(bar.repairs for bar in mending.bars)
    for bar in mending.bars:
        part, index = int(bar.part[1:]) - 1, int(bar.bar) - 1
        if not bar.repairs:
            assert after[part][0][index] == before[part][0][index]
        elif not bar.guesses:
            assert after[part][0][index] == 1
    assert [sorted(note[2] for note in notes) for _, notes in after] == [
        sorted(note[2] for note in notes) for _, notes in before
    ]


@pytest.mark.parametrize("module", load_catalogue().of_kind("mending", "mending-evidence"), ids=lambda each: each.name)
def test_the_example_of_each_module_shows_it_at_work(module):
    (line,) = run_example(module, module.details["example"], Settings())
    sentences = [re.sub(r"\{\d}", ".*", text) for text in module.messages.values()] or ["too little speaks"]
    assert any(re.search(sentence, line) for sentence in sentences), line
