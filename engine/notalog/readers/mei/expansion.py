"""Named sections, and the order of play that `<expansion>` gives them."""

from collections.abc import Iterator
from itertools import islice

from notalog.errors import NotalogError
from notalog.limits import MAX_BARS
from notalog.readers.mei.state import State
from notalog.readers.mei.tree import ID, Element, target
from notalog.score.details import Section, Visit


class Expansion:
    def __init__(self, state: State, music: Element) -> None:
        self.state = state
        self.music = music
        self.by_id = {name: element for element in state.extents if (name := element.get(ID))}
        self.lists: dict[Element, dict[str, list[Element]]] = {}
        """For each section, what its lists name. The first list is the main one."""
        self.around: set[Element] = set()
        self.budget = 10 * MAX_BARS
        for element in music.iter("expansion"):
            self._read(element)

    def _read(self, element: Element) -> None:
        ancestors = list(element.iterancestors())
        named = [target(each) for each in element.get("plist", "").split()]
        if missing := next((name for name in named if name not in self.by_id or self.by_id[name] in ancestors), None):
            self.state.top.guess("unusable_expansion", 0, element, missing[:40])
        elif named:
            own = self.lists.setdefault(ancestors[0], {})
            variant = element.get("type") or element.get("label") or element.get(ID) or str(len(own) + 1)
            own[variant if own else ""] = [self.by_id[name] for name in named]
            self.around.update(ancestors)

    def sections(self) -> list[Section]:
        listed = {element for lists in self.lists.values() for named in lists.values() for element in named}
        named = (
            Section(*extent, _label(element))
            for element, extent in self.state.extents.items()
            if element in listed or (element.tag == "section" and element.get("label"))
        )
        return sorted(section for section in named if section.onset < section.end)

    def visits(self) -> list[Visit]:
        variants = dict.fromkeys(variant for lists in islice(self.lists.values(), 100) for variant in lists)
        played = (visit for variant in variants for visit in self._played(self.music, variant, ()))
        return [visit for visit in played if visit.onset < visit.end]

    def _played(self, element: Element, variant: str, within: tuple[Element, ...]) -> Iterator[Visit]:
        """A list orders only its own section. What lies around that is played as it stands."""
        self.budget -= 1
        if self.budget < 0 or element in within or len(within) > 100:
            raise NotalogError("its <expansion> lists name each other without end")
        if element not in self.around:
            yield Visit(*self.state.extents[element], _label(element), variant)
            return
        lists = self.lists.get(element)
        for inner in lists.get(variant, lists[""]) if lists else filter(self.state.extents.__contains__, element):
            yield from self._played(inner, variant, (*within, element))


def _label(element: Element) -> str:
    return element.get("label") or element.get(ID) or element.get("n", "")
