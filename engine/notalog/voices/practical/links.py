"""Running the rules on the junctions where a staff has several voices."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from notalog.compiler import FactBase
from notalog.errors import NotalogError
from notalog.solver.chain import Choice, spans
from notalog.solver.modules import Module
from notalog.solver.solve import derive
from notalog.voices.practical.page import MOST_VOICES, Page, page_of
from notalog.voices.practical.pictures import Camera, Picture, picture_facts
from notalog.voices.practical.symbols import Symbol, has_overlap

PREFERENCE = "voice-preference"

# Junctions are independent, and solving a few at a time keeps time linear and memory small.
_BATCH = 250
_NUMBERS = 2 * MOST_VOICES
_MOST_PERCENT = 10_000

Album = dict[Picture, list[list[Symbol]]]
"""The symbols of every junction that gives a picture."""


@dataclass
class Links:
    """What the rules say about the contested junctions of a score."""

    following: dict[Symbol, Symbol] = field(default_factory=dict)
    doubtful: set[Symbol] = field(default_factory=set)
    """The symbols whose link onwards has a rival that is as good."""
    reasons: dict[Symbol, str] = field(default_factory=dict)


def crowded_pages(base: FactBase) -> list[Page]:
    """The parts that ever have two symbols on a staff at once."""
    return base.once(crowded_pages, lambda: [page_of(base, part) for part in base.score.parts if has_overlap(part)])


def links_of(base: FactBase, chosen: Sequence[Choice] = (), *, reasons: bool = False) -> Links:
    """`chosen` adds preferences to ours, or weighs them differently."""
    return base.once((links_of, *chosen, reasons), lambda: _link(base, chosen, reasons))


def _link(base: FactBase, chosen: Sequence[Choice], reasons: bool) -> Links:
    for choice in chosen:
        _check_percent(choice)
    links = Links()
    for page in crowded_pages(base):
        links.following.update(page.beamed)
        if reasons:
            links.reasons.update(dict.fromkeys(page.beamed, "beam"))
    shipped = (module for module in base.catalogue.of_kind(PREFERENCE) if module.subject != "user")
    defaults = {module: Choice(module) for module in shipped}
    for applying, album in albums(base, chosen).items():
        choices = defaults | {choice.module: choice for choice in applying}
        pictures = list(album)
        for start in range(0, len(pictures), _BATCH):
            _solve(base, choices, {each: album[each] for each in pictures[start : start + _BATCH]}, links, reasons)
    return links


def _check_percent(choice: Choice) -> None:
    choice.parameter_facts()
    if choice.value and choice.module.parameters[0].name == "percent" and not 0 <= int(choice.value) <= _MOST_PERCENT:
        raise NotalogError(f"the percent of {choice.module.name} is from 0 to {_MOST_PERCENT}, not {choice.value}")


def albums(base: FactBase, chosen: Sequence[Choice] = ()) -> dict[tuple[Choice, ...], Album]:
    """The pictures of the score, by the choices that apply where they were taken."""
    scopes = [(choice, spans(base.score, choice.place)) for choice in chosen]
    found: dict[tuple[Choice, ...], Album] = defaultdict(lambda: defaultdict(list))
    for page in crowded_pages(base):
        if not page.contested:
            continue
        camera = Camera(page)
        here = [(choice, range(*scope[page.part.id])) for choice, scope in scopes if page.part.id in scope]
        for junction in page.contested:
            if taken := camera.take(junction):
                found[tuple(choice for choice, times in here if junction.time in times)][taken[0]].append(taken[1])
    return found


def _solve(base: FactBase, choices: dict[Module, Choice], album: Album, links: Links, reasons: bool) -> None:
    program = base.catalogue.program("linkReasons" if reasons else "linking", *choices)
    facts = [choice.parameter_facts() for choice in choices.values()]
    for index, picture in enumerate(album):
        facts += picture_facts(picture, index * _NUMBERS)
    atoms = derive(program, "".join(facts), ["reason/3" if reasons else "link/2", "doubtful/1"])
    junctions = list(album.values())

    def symbols(number: int) -> Iterator[Symbol]:
        index, place = divmod(number, _NUMBERS)
        return (junction[place] for junction in junctions[index])

    for start, end, *cue in atoms["reason" if reasons else "link"]:
        links.following.update(zip(symbols(start), symbols(end), strict=True))
        if cue:
            links.reasons.update(dict.fromkeys(symbols(start), str(cue[0])))
    for (start,) in atoms["doubtful"]:
        links.doubtful.update(symbols(start))
