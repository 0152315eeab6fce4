"""The bars that differ, as the facts that rules/compare/pairs.lp lists."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Collection, Iterator, Sequence

from notalog.compare.items import SETTINGS, Item, head_shape
from notalog.compare.lines import Line
from notalog.compare.overview import SIDES, all_items
from notalog.compare.pairing import Pairing, fingerprint, pair_line
from notalog.compare.pitches import key_alter, written
from notalog.solver.terms import quote

# Files round the lengths in odd tuplets by less than this share of a whole note.
_GRAIN = 300


class Statement:
    """The facts about several lines. An item's number in them is its place in `items`."""

    def __init__(self, lines: Sequence[Line], aside: Sequence[Collection[str]], extracted: bool) -> None:
        self.items: list[tuple[Line, Item]] = []
        self.pairings = {line: pair_line(line, aside[line.match.version]) for line in lines}
        self._numbers: dict[Item, int] = {}
        self._uses = Counter((k, id(part)) for line in lines for k in (0, 1) for part in line.sides[k].parts)
        self._elsewhere = self._accounted_for([line for line in lines if self._is_shared(line)])
        facts, first = [f"grain({line.sides[0].resolution // _GRAIN})." for line in lines[:1]], 0
        for number, line in enumerate(lines):
            a, b = line.sides
            holds = {
                "extracted": extracted,
                "shared": self._is_shared(line),
                "other_format": a.score.format != b.score.format,
            }
            facts += (f"{name}({number})." for name, true in holds.items() if true)
            facts += self._of_line(line, number, first, aside[line.match.version])
            first += len(line.passages) + 1
        self.text = "\n".join(facts)

    def _is_shared(self, line: Line) -> bool:
        return any(self._uses[k, id(part)] > 1 for k in (0, 1) for part in line.sides[k].parts)

    def _accounted_for(self, lines: Sequence[Line]) -> set[object]:
        """What has a partner in at least one of the lines that share its part."""
        found = set()
        for line in lines:
            lacking = {item for item in self.pairings[line].items if item not in self.pairings[line].partner}
            found |= {_identity(item) for side in (0, 1) for item in all_items(line, side) if item not in lacking}
        return found

    def _of_line(self, line: Line, number: int, first: int, aside: Collection[str]) -> Iterator[str]:
        pairing = self.pairings[line]
        items = _worth_stating(pairing, aside)
        differing = {item.passage for item in items}
        differing |= {index for index, each in enumerate(line.passages) if list(map(len, each.cells)) != [1, 1]}
        for index in sorted(differing):
            yield from _of_passage(line, index, first + index, number)
            cells = line.passages[index].cells
            side = 0 if cells[0] else 1
            bar = Item("bar", "", line.sides[side].parts[0], cells[side][0].start, side=side, passage=index)
            bar.time = bar.until = line.passages[index].time
            items.append(bar)
        for item in items:
            self._numbers[item] = len(self.items)
            self.items.append((line, item))
        onsets = sorted({item.time for item in all_items(line, 0) if item.note}) if items else []
        for item in items:
            x = self._numbers[item]
            yield f"item({x},{SIDES[item.side]},{item.family},{first + item.passage},{item.staff})."
            yield f"at({x},{item.time},{item.until})."
            if not item.side and item in pairing.partner:
                yield f"pair({x},{self._numbers[pairing.partner[item]]})."
            if item not in pairing.partner and (_identity(item) in self._elsewhere or _heads_score(line, item)):
                yield f"elsewhere({x})."
            if item.note:
                yield from _of_head(line, x, item, aside)
            elif item.family == "key":
                yield f"key({x},{item.pitch[0]},{item.pitch[1]})."
            elif item.family not in (*SETTINGS, "bar", "rest"):
                yield from self._of_mark(line, x, item, first, onsets)

    def _of_mark(self, line: Line, x: int, item: Item, first: int, onsets: list[int]) -> Iterator[str]:
        pairing = self.pairings[line]
        yield f"value({x},{quote(item.value)}).starts({x},({item.time};{pairing.start(item)}))."
        yield from (f"on({x},{self._numbers[head]})." for head in item.on if head in self._numbers)
        if item.to in self._numbers and item.to:
            yield f"to({x},{self._numbers[item.to]})."
        if item.loose:
            yield f"loose({x},{item.loose})."
        if item.end is not None:
            last = line.sides[item.side].cell_at(item.end, closing=not item.on)
            yield f"ends({x},({item.until};{pairing.end(item)})).ends_in({x},{first + last.passage})."
        if item.family == "tempo" and not item.text:
            rates = (_rate(line, side, item) for side in (0, 1))
            yield "metronome({},{},{}).".format(x, *rates)
        if not item.on:
            yield f"onsets_before({x},{bisect_left(onsets, item.time)},{bisect_left(onsets, item.until)})."


def _worth_stating(pairing: Pairing, aside: Collection[str]) -> list[Item]:
    """What has no exact partner, with the others of its family at that moment, and the heads that they hang on."""
    partner = pairing.partner
    moments = {
        (item.family, item.time)
        for item in pairing.items
        if item.family in SETTINGS
        or item not in partner
        or fingerprint(item, aside) != fingerprint(partner[item], aside)
    }
    chosen = {item for item in pairing.items if (item.family, item.time) in moments}
    chosen |= {partner[item] for item in chosen if item in partner}
    chosen |= {head for item in chosen for head in (*item.on, item.to) if head}
    chosen |= {partner[item] for item in chosen if item in partner}
    return [item for item in pairing.items if item in chosen]


def _of_passage(line: Line, index: int, p: int, number: int) -> Iterator[str]:
    passage = line.passages[index]
    yield f"passage({p},{number}).bars({p},{len(passage.cells[0])},{len(passage.cells[1])})."
    if passage.lone:
        return
    items = passage.items(0), passage.items(1)
    heads = [[item for item in each if item.note] for each in items]
    yield f"heads({p},{len(heads[0])},{len(heads[1])})."
    rests = Counter((item.staff, item.side) for each in items for item in each if item.family == "rest")
    for staff in {staff for staff, _ in rests} - {head.staff for each in heads for head in each}:
        if min(rests[staff, 0], rests[staff, 1]) == 0 or max(rests[staff, 0], rests[staff, 1]) == 1:
            yield f"silent({p},{staff})."
    stems = {(head.time, head.side, head.note.chord) for each in heads for head in each if head.note}
    marked = {item.time for each in items for item in each if item.on}
    for (time, side), count in Counter(stem[:2] for stem in stems if stem[0] in marked).items():
        yield f"stems({p},{time},{SIDES[side]},{count})."


def _of_head(line: Line, x: int, item: Item, aside: Collection[str]) -> Iterator[str]:
    assert item.note
    note, side = item.note, line.sides[item.side]
    start, end = map(side.time, item.tone) if item.tone else (item.time, item.until)
    by = written(note).cents - item.pitch.cents
    yield f"pitch({x},{item.pitch.steps},{item.pitch.cents})."
    yield f"written({x},{round(100 * note.pitch.alter)},{key_alter(item.part, note)},{by})."
    yield f"shape({x},{quote(head_shape(note))})."
    if note.duration:
        yield f"tone({x},{start},{end})."
    if note.accidental and "courtesy" not in aside:
        yield f"printed({x})."
    if note.stem in ("up", "down") and "stem" not in aside:
        yield f"stem({x},{note.stem})."
    if note.grace and note.value:
        yield f"grace_value({x},{quote(note.value)})."
    if note.grace and "slash" in note.signs:
        yield f"slash({x})."


def _rate(line: Line, side: int, item: Item) -> int:
    """The quarters a minute at which one version is played there; 0 if it does not say."""
    tempos = line.sides[side].score.tempos
    index = bisect_right(tempos, line.own_time(side, item.passage, item.time), key=lambda tempo: tempo.onset)
    return min(10_000, round(tempos[index - 1].quarters_per_minute)) if index else 0


def _identity(item: Item) -> object:
    return item.side, id(item.part), item.family, item.value, item.onset, item.id, item.on[0].id if item.on else ""


def _heads_score(line: Line, item: Item) -> bool:
    """Whether these are capitalised words that the full score prints over its top part, and over no other."""
    score = line.sides[0].score
    if item.family != "words" or not item.side or len(line.sides[1].score.parts) >= len(score.parts):
        return False
    time, text = line.own_time(0, item.passage, item.time), item.text.strip("“”")
    holders = [part for part in score.parts if any(m.onset == time and m.text.strip() == text for m in part.marks)]
    return text[:1].isupper() and len(holders) == 1 and holders[0] is score.parts[0]
