import random
from fractions import Fraction
from functools import cache
from math import inf
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from notalog.search import search
from notalog.search.distance import Tune, align, pitch_cost
from search.tunes import Sung, name_of, random_tune, spoiled, typed, write_tune

melodies = st.lists(st.tuples(st.sampled_from([0, 200, 400, 700]), st.sampled_from([1, 2, 4])), min_size=1, max_size=6)


@cache
def by_definition(one, other):
    """The distance between two runs of (cents, semiquavers), trying every first step."""
    if not one or not other:
        return sum(1 + 0.348 * length for _, length in one + other)
    costs = [by_definition(one[:1], ()) + by_definition(one[1:], other)]
    costs += [by_definition((), other[:1]) + by_definition(one, other[1:])]
    for single, many in ((one, other), (other, one)):
        for size in range(1, min(4, len(many)) + 1):
            pitches = sum(pitch_cost(cents - single[0][0]) for cents, _ in many[:size])
            lengths = 0.348 * abs(single[0][1] - sum(length for _, length in many[:size]))
            costs.append(size - 1 + pitches + lengths + by_definition(single[1:], many[size:]))
    return min(costs, default=inf)


@given(melodies, melodies)
def test_the_alignment_is_the_least_distance_to_any_stretch(query, text):
    def tune(notes):
        return Tune([cents for cents, _ in notes], [length / 16 for _, length in notes])

    stretches = (text[start:end] for end in range(len(text) + 1) for start in range(end + 1))
    least = min(by_definition(tuple(query), tuple(stretch)) for stretch in stretches)
    assert align(tune(query), tune(text), len(text) - 1, 12).distance == pytest.approx(least, abs=1e-4)


@pytest.fixture(scope="module")
def corpus(tmp_path_factory, indexed):
    folder, chance = tmp_path_factory.mktemp("tunes"), random.Random(9)
    tunes = {f"{number}.xml": random_tune(chance, 300, list(map(name_of, [60, 62, 64, 65, 67]))) for number in range(8)}
    return tunes, indexed(*(write_tune(folder / name, tune) for name, tune in tunes.items()))


def fragment(tune, at):
    return [(int(each.pitch.midi), Fraction(each.length, 16)) for each in tune[at : at + 12]]


@pytest.mark.parametrize("timed", [True, False])
def test_a_spoiled_fragment_finds_its_source(corpus, timed):
    tunes, db = corpus
    chance, found = random.Random(4), 0
    for trial in range(10):
        name, at = chance.choice(list(tunes)), chance.randrange(288)
        query = typed(spoiled(chance, fragment(tunes[name], at), 1 + (trial % 5 == 0)), timed)
        hits = search(query, db, "approximate", limit=5)
        assert [hit.distance for hit in hits] == sorted(hit.distance for hit in hits)
        found += any(Path(hit.path).name == name and abs(hit.onset * 16 - tunes[name][at].onset) <= 10 for hit in hits)
    assert found >= 9


def test_key_and_speed_cost_nothing_and_a_split_or_merged_note_one_edit(corpus):
    tunes, db = corpus
    notes = fragment(tunes["2.xml"], 40)

    def best(notes, **options):
        hit = search(typed(notes), db, "approximate", **options)[0]
        assert (Path(hit.path).name, hit.onset * 16) == ("2.xml", tunes["2.xml"][40].onset)
        return hit.distance

    assert best([(midi + 3, length * 2) for midi, length in notes]) == 0
    assert best([(130 - midi, length) for midi, length in notes], mirror=True) == 0
    assert best([*notes[:5], *[(notes[5][0], notes[5][1] / 2)] * 2, *notes[6:]]) == 1
    assert best([*notes[:5], (notes[5][0] + 7, notes[5][1]), *notes[6:]]) == 1.43
    merged = [*notes[:5], (notes[5][0], notes[5][1] + notes[6][1]), *notes[7:]]
    as_consolidated, as_dropped = pitch_cost(100 * (notes[5][0] - notes[6][0])), 2 * 0.348 * 16 * notes[6][1]
    assert best(merged) == pytest.approx(1 + min(as_consolidated, as_dropped))


@pytest.mark.parametrize("query", ["C4", "C4 D4", "C4 D4 E4"])
def test_a_short_query_gives_its_own_key_first(corpus, query):
    hits = search(query, corpus[1], "approximate", limit=3)
    assert len(hits) == 3 and {hit.ids for hit in hits} <= {hit.ids for hit in search(query, corpus[1], "exact")}


def test_a_dropped_note_and_the_own_key_are_the_likelier_slips(tmp_path, indexed):
    query = [60, 64, 62, 67, 65, 72, 71, 69]
    sources = {
        "transposed": [midi + 2 for midi in query],
        "longer": [*query[:4], 77, *query[4:]],
        "longer and transposed": [midi + 2 for midi in (*query[:4], 77, *query[4:])],
        "shorter": query[:4] + query[5:],
    }
    for name, midis in sources.items():
        write_tune(tmp_path / f"{name}.xml", [Sung(name_of(midi), 4 * at, 4) for at, midi in enumerate(midis)])
    hits = search(" ".join(map(name_of, query)), indexed(tmp_path), "approximate")
    assert [(Path(hit.path).stem, hit.distance) for hit in hits] == list(zip(sources, [0, 1, 1.5, 2], strict=True))


def test_the_own_key_is_not_crowded_out_of_the_candidates(tmp_path, indexed):
    figure = [0, 4, 2, 7, 5, 12, 11, 9]
    midis = [55 + step for step in figure] * 1200 + [60 + step for step in figure]
    tune = write_tune(tmp_path / "a.xml", [Sung(name_of(midi), at, 1) for at, midi in enumerate(midis)])
    [hit] = search(" ".join(name_of(midi) for midi in midis[-8:]), indexed(tune), "approximate", limit=1)
    assert hit.onset == 600
