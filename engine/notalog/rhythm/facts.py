"""The facts of facts/vocabulary/rhythm.toml, for checks and queries."""

from collections import defaultdict
from collections.abc import Iterator

from notalog.compiler import FactBase
from notalog.limits import MAX_TICKS
from notalog.rhythm.division import Pulse
from notalog.rhythm.metrical import BarRhythm, exact_times, voice_rhythm
from notalog.rhythm.model import CONTINUATION, Tree
from notalog.rhythm.scores import grid_of, ties_of, voice_name
from notalog.score import Note, Part, Rest, Score
from notalog.score.places import bar_index
from notalog.solver.terms import quote

_KINDS = {"N": "note", "R": "rest", "C": "continuation", "B": "blank"}


def provide(base: FactBase, name: str) -> str:
    rows = base.once(_Nodes, lambda: _Nodes(base.score)).rows[name]
    return "".join(f"{name}({row}).\n" for row in rows)


def _bars(score: Score, part: Part) -> Iterator[tuple[str, BarRhythm]]:
    """A chord is one note here, and is struck unless all its heads are tied. Grace and hidden notes are left out."""
    tied = {note.id for note in ties_of(part).values()}
    voices: dict[str, dict[int, Note | Rest]] = defaultdict(dict)
    struck: dict[str, bool] = defaultdict(bool)
    items: list[Note | Rest] = [*part.notes, *part.rests]
    for item in items:
        if item.visible and item.duration:
            first = voices[voice_name(item)].setdefault(item.onset, item)
            if isinstance(item, Note):
                struck[first.id] |= item.id not in tied
    grid = grid_of(score, part, 0)
    for name, by_onset in voices.items():
        line = [by_onset[onset] for onset in sorted(by_onset)]
        leaves = ((item, _leaf(item, struck[item.id])) for item in line)
        yield from ((name, bar) for bar in voice_rhythm(leaves, exact_times(line, score.resolution), grid))


def _leaf(item: Note | Rest, struck: bool) -> Tree:
    if isinstance(item, Rest):
        return Tree("R", (), item.id)
    return Tree("N", (), item.id) if struck else CONTINUATION


class _Nodes:
    def __init__(self, score: Score) -> None:
        self.rows: dict[str, list[str]] = defaultdict(list)
        self.count = 0
        self.resolution = score.resolution
        for part in score.parts:
            for voice, bar in _bars(score, part):
                self.root, self.part = self.count + 1, quote(part.id)
                number = bar_index(part, int(bar.start)) + 1
                self.rows["rhythm_tree"].append(f"{self.root},{self.part},{quote(voice)},{number}")
                unit = bar.end.denominator
                self._add(bar.tree, int(bar.start * unit), bar.end.numerator, unit, bar.pulse)

    def _add(self, tree: Tree, start: int, end: int, unit: int, pulse: Pulse) -> None:
        """The node lasts from start/unit to end/unit ticks."""
        self.count += 1
        node, rows = self.count, self.rows
        rows["rhythm_node"].append(f"{node},{self.root},{start // unit},{end // unit}")
        rows["rhythm_fineness"].append(f"{node},{min(MAX_TICKS, -(-self.resolution * unit // (end - start)))}")
        if not tree.args:
            rows["rhythm_leaf"].append(f"{node},{_KINDS[tree.symbol]}")
            if tree.label:
                rows["rhythm_item"].append(f"{node},{quote(tree.label)}")
            return
        parts, step, place = tree.parts, end - start, 0
        rows["rhythm_division"].append(f"{node},{parts}")
        rows["rhythm_pulse"].append(f"{node},{min(MAX_TICKS, pulse.next)}")
        for arg in tree.args:
            rows["rhythm_child"].append(f"{node},{place + 1},{self.count + 1}")
            begin = start * parts + step * place
            self._add(arg, begin, begin + step * arg.weight, unit * parts, pulse.below(parts))
            place += arg.weight
