"""A score written as MusicXML and read back is the same score."""

import random
from collections import Counter
from dataclasses import MISSING, fields, is_dataclass, replace

import pytest

from notalog import NotalogError, score_facts
from notalog.load import parse_score
from notalog.score import Bar, Link, Mark, Note, Part, Rest, Score, Wedge
from notalog.writers.musicxml import write_musicxml
from notalog.writers.xml import to_bytes
from support import needs_shared, schema_errors
from writers.random_scores import RandomScore

SEEDS = range(100)


def random_score(seed):
    return RandomScore(random.Random(seed)).score()


def contents(score):
    """All but source lines, the reader's remarks, and the order of what has an id."""
    found = {repr([getattr(score, each.name) for each in fields(score) if each.compare and each.name != "parts"])}
    for part in score.parts:
        unordered = {name: [] for name in ("notes", "rests", "marks", "wedges", "links", "bars", "guesses")}
        found |= {repr((part.id, each.name, getattr(replace(part, **unordered), each.name))) for each in fields(part)}
        items = [replace(item, signs=sorted(item.signs)) for item in (*part.notes, *part.rests)]
        found |= {repr((part.id, replace(item, line=0))) for item in (*items, *part.marks, *part.wedges, *part.bars)}
        found |= {repr((part.id, link)) for link in part.links}
    return found


@pytest.mark.parametrize("seed", SEEDS)
def test_a_random_score_reads_back_the_same(seed):
    score = random_score(seed)
    before, after = contents(score), contents(parse_score(to_bytes(write_musicxml(score))))
    assert sorted(after - before) == sorted(before - after) == []


@pytest.mark.parametrize("seed", SEEDS[:10])
def test_a_random_score_survives_as_facts(seed):
    score = random_score(seed)
    assert contents(parse_score(score_facts(score).encode())) ^ contents(score) == set()


@needs_shared
def test_random_scores_are_valid_musicxml():
    assert [error for seed in SEEDS[:40] for error in schema_errors(to_bytes(write_musicxml(random_score(seed))))] == []


def test_the_random_scores_use_every_field():
    """So that a field added to the model cannot stay out of the round trip."""
    used = set()

    def visit(item):
        for each in fields(item):
            value = getattr(item, each.name)
            if value != each.default and (value or each.default is not MISSING or each.default_factory is MISSING):
                used.add((type(item).__name__, each.name))
            for inner in value if isinstance(value, list) else ():
                if is_dataclass(inner):
                    visit(inner)

    for seed in SEEDS[:40]:
        visit(random_score(seed))
    models = (Score, Part, Bar, Note, Rest, Link, Mark, Wedge)
    unused = {each.name for model in models for each in fields(model) if (model.__name__, each.name) not in used}
    assert unused == {"line", "path", "format", "guesses"}


def test_damaged_details_are_read_and_written_or_refused():
    """The random scores hold every element that the reader knows, so they are the ones to damage."""
    junk = ["", "0", "-1", "99999999", "1e400", "x", "²", "2.5", "1/0", "{}", "yes", "stop"]
    outcomes = Counter()
    for seed in range(120):
        chance, root = random.Random(seed), write_musicxml(random_score(seed % 20))
        rare = list({(each.tag, *each.keys()): each for each in root.iterdescendants()}.values())
        for element in chance.sample(rare, 4):
            if chance.random() < 0.2:
                element.getparent().remove(element)
            elif element.keys() and chance.random() < 0.5:
                element.set(chance.choice(element.keys()), chance.choice(junk))
            else:
                element.text = chance.choice(junk)
        try:
            score = parse_score(to_bytes(root))
        except NotalogError:
            outcomes["refused"] += 1
        else:
            outcomes["read"] += bool(score_facts(score) and to_bytes(write_musicxml(score)))
    assert min(outcomes["read"], outcomes["refused"]) > 10
