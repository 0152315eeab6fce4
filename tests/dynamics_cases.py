"""Lines in the form of vectors/dynamics.json: generated, and written as MusicXML."""

from fractions import Fraction
from itertools import pairwise

from hypothesis import given, settings
from hypothesis import strategies as st

from notalog.dynamics import analyse
from notalog.load import parse_score
from notalog.sketch import example_score
from support import level, musicxml, note, wedge

SCALE = ["ppp", "pp", "p", "mp", "mf", "f", "ff", "fff"]


def as_musicxml(case):
    return as_one_score([case])


def as_one_score(cases):
    """A part for each case, which is much quicker than a score for each."""
    return musicxml(parts=[[_bar(case)] for case in cases], divisions=8)


def _bar(case):
    """One note for each event, all in one long bar."""
    onsets = [Fraction(onset) for onset in case["onsets"]]
    lengths = [int((later - onset) * 32) for onset, later in pairwise(onsets)] + [8]
    content = ""
    for event, length in enumerate(lengths, 1):
        numbered = list(enumerate(case["hairpins"], 1))
        content += "".join(wedge("!", number) for number, (_, end, _) in numbered if end == event)
        content += level(case["levels"][str(event)]) if str(event) in case["levels"] else ""
        for number, (start, _, kind) in numbered:
            content += wedge("<" if kind == "cresc" else ">", number) if start == event else ""
        content += note("C4", length)
    return content


@st.composite
def lines(draw, *, analysable):
    """A random line. An analysable one has a first level, no overlaps and no level under a hairpin."""
    size = draw(st.integers(2, 10))
    events = st.integers(1, size)
    kinds = st.sampled_from(["cresc", "dim"])
    if analysable:
        cuts = sorted(draw(st.sets(events, min_size=2)))
        hairpins = [[start, end, draw(kinds)] for start, end in pairwise(cuts) if draw(st.integers(0, 4))]
        free = [event for event in range(1, size + 1) if not any(start < event < end for start, end, _ in hairpins)]
        marked = [event for event in free if event == 1 or not draw(st.integers(0, 2))]
    else:
        spans = draw(st.sets(st.tuples(events, events, kinds).filter(lambda span: span[0] < span[1]), max_size=6))
        hairpins, marked = [list(span) for span in sorted(spans)], sorted(draw(st.sets(events, max_size=4)))
    return {
        "onsets": [str(Fraction(index, 4)) for index in range(size)],
        "levels": {str(event): draw(st.sampled_from(SCALE)) for event in marked},
        "hairpins": hairpins,
    }


def given_lines(count, *, analysable):
    """Runs a test on about so many random lines. It gets the cases, ten at a time, and a score with a part for each."""
    batches = st.lists(lines(analysable=analysable), min_size=10, max_size=10)
    scored = batches.map(lambda cases: (cases, parse_score(as_one_score(cases).encode())))
    return lambda test: settings(max_examples=count // 10 + 1)(given(batch=scored)(test))


def sketched(example, *modules, **options):
    """The analysis of a line in the shorthand of the modules' examples."""
    [analysis] = analyse(example_score(example), modules, **options)
    return analysis
