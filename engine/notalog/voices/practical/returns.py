"""How the same link is read where its bar comes back."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from itertools import product

from notalog.score.places import bar_index
from notalog.voices.practical.page import Page
from notalog.voices.practical.pictures import View
from notalog.voices.practical.symbols import Symbol

_LIKENESSES = ("rhythm", "notes")


class Returns:
    """The bars of a part's staves, sorted by their rhythm, and by their notes at whatever pitch."""

    def __init__(self, page: Page) -> None:
        bars: dict[tuple[int, int], list[Symbol]] = defaultdict(list)
        for symbol in page.symbols:
            bars[symbol.staff, bar_index(page.part, symbol.onset)].append(symbol)
        sorts: dict[Hashable, int] = {}
        found = []
        for (_, index), symbols in bars.items():
            start = page.part.bars[index].start if page.part.bars else 0
            rhythm = tuple([(s.onset - start, s.end - start, not s.heads, s.opening is s) for s in symbols])
            pitch = next((each.top for each in symbols if each.heads), 0)
            notes = tuple([(each.top - pitch, each.bottom - pitch) for each in symbols if each.heads])
            found.append((symbols, [sorts.setdefault(key, len(sorts)) for key in (rhythm, (rhythm, notes))]))
        often = Counter(kinds[0] for _, kinds in found)
        self._places = {
            symbol: [(kind, place) for kind in kinds]
            for symbols, kinds in found
            if often[kinds[0]] > 1
            for place, symbol in enumerate(symbols)
        }

    def informed(self, views: list[View], following: dict[Symbol, Symbol], doubtful: set[Symbol]) -> Iterator[View]:
        """The views that are doubtful or read otherwise elsewhere, with how often each link is clearly made."""
        met: Counter[Hashable] = Counter()
        made: Counter[Hashable] = Counter()
        returning = [view for view in views if view.ends[0] in self._places and view.starts[0] in self._places]
        for view in returning:
            if doubtful.isdisjoint(view.ends):
                for start, end in product(view.ends, view.starts):
                    met.update(keys := self._keys(start, end))
                    made.update(keys if following.get(start) is end else ())
        for view in returning:
            pairs = [(self._keys(*pair), following.get(pair[0]) is pair[1]) for pair in product(view.ends, view.starts)]
            unsure = not doubtful.isdisjoint(view.ends)
            if any(met[key] and (unsure or made[key] != met[key] * linked) for keys, linked in pairs for key in keys):
                counts = (
                    tuple((name, made[key], met[key]) for name, key in zip(_LIKENESSES, keys, strict=False) if met[key])
                    for keys, _ in pairs
                )
                yield view._replace(pictures=[(*old[:5], new) for old, new in zip(view.pictures, counts, strict=True)])

    def _keys(self, start: Symbol, end: Symbol) -> list[Hashable]:
        return list(zip(self._places.get(start, ()), self._places.get(end, ()), strict=False))
