"""Lines in the form of vectors/dynamics.json: generated, and written as MusicXML."""

from fractions import Fraction
from itertools import pairwise

from hypothesis import strategies as st

from support import level, musicxml, note, wedge

SCALE = ["ppp", "pp", "p", "mp", "mf", "f", "ff", "fff"]


def as_musicxml(case):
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
    return musicxml(content, divisions=8)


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
