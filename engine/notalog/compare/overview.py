"""Counts of the whole of each version, for the rules on what is said only once."""

from collections import Counter
from collections.abc import Iterator, Sequence

from notalog.compare.items import Item
from notalog.compare.lines import Line
from notalog.compare.parts import Match
from notalog.compare.pitches import transposition
from notalog.resources import shipped_table
from notalog.score import Score
from notalog.solver.terms import Name, fact

SIDES = Name("a"), Name("b")


def overview_facts(
    score: Score, others: Sequence[Score], matches: Sequence[Match], lines: Sequence[Line], extracted: bool
) -> Iterator[str]:
    for version, other in enumerate(others):
        own = [line for line in lines if line.match.version == version]
        yield fact("version", version)
        yield from [fact("extracted", version)] * extracted
        yield from [fact("other_format", version)] * (score.format != other.format)
        for side, each in enumerate((score, other)):
            for family in shipped_table("compare.toml")["cannot-express"].get(each.format, ()):
                yield fact("cannot_express", version, SIDES[side], Name(family))
            for family, count in _families(own, side).items():
                yield fact("holds", version, SIDES[side], Name(family), count)
        yield fact("heads", version, *_heads(own, other))
        borrowed = [item for line in own for item in all_items(line, 0) if item.borrowed]
        values = {item.value for line in own for item in all_items(line, 1)} if borrowed else set()
        for family, found in {(item.family, item.value in values) for item in borrowed}:
            yield fact("borrowed", version, Name(family), Name("found" if found else "lacking"))
        staves = [pair for line in own for pair in line.match.staves]
        ours, theirs = ({shape for pair in staves for shape in pair[side].shapes} for side in (0, 1))
        yield fact("figures", version, len(ours), len(theirs), len(ours & theirs))
    for number, match in enumerate(matches):
        if not (match.a and match.b):
            yield fact("lone_part", number, match.version, SIDES[bool(match.b)])
            continue
        yield fact("line", number, match.version) + fact("shift", number, *match.shift)
        for name, parts in zip(SIDES, (match.a, match.b), strict=True):
            yield fact("transposes", number, name, *transposition(parts[0], 1, 0))


def all_items(line: Line, side: int) -> Iterator[Item]:
    return (item for cell in line.sides[side].cells for item in cell.items)


def _families(lines: Sequence[Line], side: int) -> Counter[str]:
    counts = Counter(item.family for line in lines for item in line.sides[side].settings)
    common, seen = shipped_table("compare.toml")["for-all-players"], set()
    for line in lines:
        for item in all_items(line, side):
            if item.family in common:
                seen.add((item.family, item.onset, item.value))
            else:
                counts[item.family] += 1
        notes = [note for part in line.sides[side].parts for note in part.notes]
        counts["stem"] += sum(note.stem is not None for note in notes)
        counts["courtesy"] += sum(note.accidental is not None for note in notes)
    return +counts + Counter(family for family, _, _ in seen)


def _heads(lines: Sequence[Line], other: Score) -> tuple[int, int, int]:
    """How many each side has, and how many of them have one place and pitch in both."""
    if not lines:
        count = sum(len(part.notes) for part in other.parts)
        return count, count, 0
    ours, theirs = (
        {
            (number, item.time, item.pitch.cents)
            for number, line in enumerate(lines)
            for item in all_items(line, side)
            if item.family == "note"
        }
        for side in (0, 1)
    )
    return len(ours), len(theirs), len(ours & theirs)
