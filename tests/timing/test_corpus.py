"""Every transformation on real performances. Run this file as a script to check all twenty."""

import tempfile
import warnings
from collections import Counter
from pathlib import Path

import mido
import pytest
from pytest import approx

from notalog.load import read_score
from notalog.timing import (
    extract,
    levels,
    plain_performance,
    read_performance,
    scale,
    scale_intervoice,
    transfer,
    write_performance,
)
from support import SHARED, corpus

ARTICULATIONS = ("overlap", "duration", "proportion")


def score_of(path):
    name = path.stem.rpartition("_")[0] + ".musicxml"
    return read_score(path.with_name(name) if path.parent.name == "nasap" else path.parent.parent / "musicxml" / name)


def transformations(performance):
    """Each as a function of the factor."""
    for name, kind, _ in levels(performance):
        for expression in ("tempo" if kind in ("S", "APPOG") else "asynchrony", *ARTICULATIONS):
            yield lambda factor, chosen=(expression, name): scale(performance, *chosen, factor)
    yield lambda factor: scale(performance, "tempo", "melody", factor, background="accompaniment", estimate=True)
    for expression in ("tempo", "overlap"):
        voices = (expression, "melody", "accompaniment")
        yield lambda factor, voices=voices: scale_intervoice(performance, *voices, factor, reference=0.5)
        yield lambda factor, voices=voices: transfer(performance, *voices, factor=1 - factor)
    yield lambda factor: transfer(scale(performance, "tempo", "bars", factor), "tempo", "beat", onto=performance)


def check_transformations(path, factors):
    before = read_performance(path, score_of(path))
    assert len(before.notes) == path.read_text().count("-note(")
    for transform in transformations(before):
        same = transform(1)
        pairs = zip((*before.notes, *before.pedal), (*same.notes, *same.pedal), strict=True)
        assert max(abs(old[at] - new[at]) for old, new in pairs for at in (0, 1)) < 1e-9
        for after in map(transform, factors):
            assert [note[2:] for note in after.notes] == [note[2:] for note in before.notes]
            assert all(note.onset <= note.offset for note in after.notes)
            assert [event[1:] for event in after.pedal] == [event[1:] for event in before.pedal]


def check_files(path, folder):
    import partitura

    before = read_performance(path)
    write_performance(scale(before, "tempo", "bar", 1), folder / "same.match")
    assert (folder / "same.match").read_text().split() == path.read_text().split()
    after = scale(before, "tempo", "beat", 2)
    expected = sorted((note.pitch, note.onset) for note in after.notes)
    for name, load in (("out.mid", partitura.load_performance_midi), ("out.match", partitura.load_match)):
        write_performance(after, folder / name)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            loaded = load(str(folder / name))
        part = (loaded[0] if name == "out.match" else loaded)[0]
        found = sorted((note["midi_pitch"], note["note_on"]) for note in part.notes)
        assert found == [approx(note, abs=6e-4) for note in expected]
    kinds = Counter(message.type for message in mido.MidiFile(folder / "out.mid").tracks[0])
    assert (kinds["note_on"], kinds["control_change"]) == (len(before.notes), len(before.pedal))


@pytest.mark.parametrize("path", corpus("aligned/vienna/match/S*_p01.match", "aligned/nasap/*Na06.match"))
def test_every_transformation_keeps_every_note_and_factor_1_changes_nothing(path):
    check_transformations(path, [2])


@pytest.mark.parametrize("path", corpus("aligned/vienna/match/Schubert*_p02.match", "aligned/nasap/*Na06.match"))
def test_partitura_and_mido_load_what_is_written(path, tmp_path):
    check_files(path, tmp_path)


@pytest.mark.parametrize("path", corpus("aligned/*/*.match", "aligned/*/match/*.match"))
def test_removing_the_tempo_of_bars_keeps_every_note_and_the_length(path):
    before = read_performance(path)
    old, new = (
        extract(each, "tempo", "bars").sections[0].known() for each in (before, scale(before, "tempo", "bars", 0))
    )
    rate = (old[-1][1] - old[0][1]) / float(old[-1][0] - old[0][0])
    assert [onset for _, onset in new] == approx([old[0][1] + rate * float(time - old[0][0]) for time, _ in old])
    assert len(before.notes) == path.read_text().count("-note(")


@pytest.mark.parametrize("path", corpus("aligned/vienna/match/[SM]*_p03.match"))
def test_the_plain_score_follows_the_pianists_repeats(path):
    score = score_of(path)
    source = read_performance(path, score)
    after = transfer(source, "tempo", "beat", onto=plain_performance(source, score))
    given, taken = (extract(each, "tempo", "bars").sections[0].known() for each in (source, after))
    assert dict(taken) == approx(dict(given))


if __name__ == "__main__":
    for path in sorted((SHARED / "corpus" / "aligned").rglob("*.match")):
        with tempfile.TemporaryDirectory() as folder:
            check_transformations(path, [-1, 0, 2])
            check_files(path, Path(folder))
        print(path.name, "passes", flush=True)
