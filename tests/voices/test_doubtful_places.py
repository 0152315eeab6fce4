"""Where the page leaves the voices in doubt: what a return of the bar says, and the other readings."""

import random

import pytest

from notalog import NotalogError
from notalog.compiler import FactBase
from notalog.voices import assign_voices
from notalog.voices.paper.sketch import staff_sketch
from notalog.voices.practical.alternatives import voice_doubts

DOUBTFUL = "G5^ E4_ | G5^ C5^ C5^ E4_ | G5^ B4^ D5^ E4_ | r"


def read(sketch, *modules):
    return assign_voices(staff_sketch(sketch), modules, reasons=True)[0]


def links(staff):
    return {(link.start, link.end) for link in staff.links}


@pytest.mark.parametrize(
    ("clear", "reason"),
    [
        ("G5^ E4_ | G5^ C5^{} C5^{} E4_ | G5^ B4^)a D5^ E4_ | r", "same_bar"),
        ("A5^ F4_ | A5^ D5^{} D5^{} F4_ | A5^ C5^)a E5^ F4_ | r", "same_bar"),
        ("B5^ C4_ | B5^ C5^{} C5^{} C4_ | B5^ A4^)a E5^ C4_ | r", "like_bar"),
    ],
)
@pytest.mark.parametrize(("slurs", "expected"), [(("(a", ""), ("n15", "n19")), (("", "(a"), ("n16", "n19"))])
def test_a_doubtful_bar_is_read_like_its_clear_return(clear, reason, slurs, expected):
    sketch = f"{clear.format(*slurs)} | {DOUBTFUL}"
    staff = read(sketch)
    assert ({(link.start, link.end): link.reason for link in staff.links}[expected], staff.remarks) == (reason, ())
    assert [remark.kind for remark in read(sketch, "read-returns-alike=0").remarks] == ["ambiguous"]


def test_doubtful_returns_teach_each_other_nothing_and_a_clear_page_holds_against_its_returns():
    assert len(read(f"{DOUBTFUL} | {DOUBTFUL}").remarks) == 2
    plain, crossed = "C5^ E4_ | C5^ E4_ | r2 |", "C5^ E4_ | C5_ E4^ | r2 |"
    assert ("n1", "n4") in links(read(" | ".join([crossed, plain, plain, plain])))


def test_the_readings_of_a_place():
    [doubt] = voice_doubts(FactBase(staff_sketch(DOUBTFUL)))
    assert (doubt.staff, doubt.onset) == (1, 8)
    assert [reading.module for reading in doubt.readings] == ["voice-reading=1@P1:1", "voice-reading=2@P1:1"]
    assert doubt.readings[1].message == "G5 to G5 and C5 to B4 and C5 to D5 and E4 to E4"


@pytest.mark.parametrize("seed", range(4))
def test_each_reading_can_be_chosen_and_changes_nothing_else(seed):
    rng = random.Random(seed)
    sketch = " | ".join(" ".join(rng.choices(["C5^", "D5^", "G5^"], k=rng.randint(2, 3))) for _ in range(8))
    unasked, doubts = read(sketch), voice_doubts(FactBase(staff_sketch(sketch)))
    assert [doubt.onset for doubt in doubts] == [remark.onset for remark in unasked.remarks] != []
    for doubt in doubts:
        assert len({reading.links for reading in doubt.readings}) == len(doubt.readings) > 1
        for reading in doubt.readings:
            staff = read(sketch, reading.module)
            assert links(staff) == links(unasked) - {*doubt.readings[0].links} | {*reading.links}
            assert all(any({*link} <= {*ids} for ids in staff.voices.values()) for link in reading.links)
            assert doubt.onset not in [remark.onset for remark in staff.remarks]


@pytest.mark.parametrize(("module", "cause"), [("voice-reading=3", "more than 2"), ("voice-reading@2", "not in doubt")])
def test_a_reading_that_is_not_there_is_refused(module, cause):
    with pytest.raises(NotalogError, match=cause):
        read(f"{DOUBTFUL} | C5", module)
