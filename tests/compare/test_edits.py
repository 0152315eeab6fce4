"""Random edits to a random score are found at their bar, and nowhere else."""

from hypothesis import given, settings
from hypothesis import strategies as st

from notalog.compare import compare
from support import level, note, score_of

PITCHES = [f"{step}{octave}" for octave in (4, 5) for step in "CDEFGAB"]
RHYTHMS = [(16,), (8, 8), (4, 4, 4, 4), (6, 2, 8), (4, 2, 2, 4, 4), (2, 2, 2, 2, 8), (12, 4)]


def notations(inner):
    return f"<notations>{inner}</notations>"


@st.composite
def bars(draw):
    return [{"pitch": draw(st.sampled_from(PITCHES)), "duration": each} for each in draw(st.sampled_from(RHYTHMS))]


def other_pitch(bar, at):
    bar[at]["pitch"] = PITCHES[(PITCHES.index(bar[at]["pitch"]) + 3) % len(PITCHES)]


def sharpened(bar, at):
    bar[at]["pitch"] = "#".join(bar[at]["pitch"])


def silenced(bar, at):
    bar[at]["pitch"] = None


def shortened(bar, at):
    bar[at]["duration"] //= 2


def halved(bar, at):
    shortened(bar, at)
    bar.insert(at, dict(bar[at]))


def accented(bar, at):
    bar[at]["extra"] = notations("<articulations><accent/></articulations>")


def louder(bar, at):
    bar[at]["level"] = level("f")


EDITS = {
    other_pitch: "pitch",
    sharpened: "accidental",
    silenced: "note",
    shortened: "rhythm",
    halved: "rhythm",
    accented: "articulation",
    louder: "dynamic",
}


def written(*parts):
    def head(event):
        return event.get("level", "") + note(event["pitch"], event["duration"], event.get("extra", ""))

    return score_of(parts=[["".join(map(head, bar)) for bar in part] for part in parts])


def copied(part):
    return [[dict(event) for event in bar] for bar in part]


@settings(max_examples=40)
@given(st.lists(bars(), min_size=6, max_size=14), st.lists(bars(), min_size=14, max_size=14), st.data())
def test_each_edit_is_one_difference_of_its_kind_at_its_bar(upper, lower, data):
    lower, edited, expected = lower[: len(upper)], copied(upper), []
    for index in sorted(data.draw(st.sets(st.sampled_from(range(0, len(upper), 2)), min_size=1, max_size=3))):
        edit = data.draw(st.sampled_from(list(EDITS)))
        edit(edited[index], data.draw(st.integers(0, len(edited[index]) - 1)))
        expected.append(("P1", str(index + 1), EDITS[edit]))
    a, b = written(upper, lower), written(edited, lower)
    for differences in (compare(a, b).differences, compare(b, a).differences):
        assert [(each.place.part, each.place.bar, each.kind) for each in differences] == expected


@settings(max_examples=15)
@given(st.lists(bars(), min_size=8, max_size=70, unique_by=repr), st.data())
def test_an_edit_is_still_placed_as_in_a_after_bars_are_cut(part, data):
    start = data.draw(st.integers(0, len(part) - 8))
    stop = start + data.draw(st.integers(1, 3))
    later = data.draw(st.integers(stop + 2, len(part) - 1))
    edited = copied(part)
    accented(edited[later], 0)
    del edited[start:stop]
    cut, accent = compare(written(part), written(edited)).differences
    assert (cut.kind, cut.place.bar, cut.last_bar) == ("bar", str(start + 1), str(stop))
    assert (accent.kind, accent.place.bar) == ("articulation", str(later + 1))
    added, accent = compare(written(edited), written(part)).differences
    assert (added.kind, added.place.bar, accent.place.bar) == ("bar", str(start + 1), str(later + 1 - stop + start))


@settings(max_examples=8)
@given(st.sets(st.integers(0, 99), min_size=1, max_size=4).map(lambda found: sorted(2 * each for each in found)))
def test_edits_among_identical_bars_stay_where_they_are(places):
    part = [[{"pitch": pitch, "duration": 8} for pitch in ("C4", "E4")]] * 200
    edited = copied(part)
    for index in places:
        other_pitch(edited[index], 1)
    assert [int(each.place.bar) - 1 for each in compare(written(part), written(edited)).differences] == places
