"""The links at the junctions where a staff has several voices."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from notalog.compiler import FactBase
from notalog.errors import NotalogError
from notalog.solver.chain import Choice, spans
from notalog.voices.practical.courses import Courses
from notalog.voices.practical.page import Page, page_of
from notalog.voices.practical.pictures import Camera, View
from notalog.voices.practical.returns import Returns
from notalog.voices.practical.solving import Contest, Outcome, Weight, contest_of, decide, weigh
from notalog.voices.practical.symbols import Symbol, has_overlap

PREFERENCE = "voice-preference"

_MOST_PERCENT = 10_000

_Case = tuple[View, list[Weight | None]]


@dataclass
class Links:
    """What the rules say about the contested junctions of a score."""

    following: dict[Symbol, Symbol] = field(default_factory=dict)
    doubtful: set[Symbol] = field(default_factory=set)
    """The symbols whose link onwards has a rival that is as good."""
    reasons: dict[Symbol, str] = field(default_factory=dict)
    contests: dict[Symbol, tuple[View, Contest]] = field(default_factory=dict)
    """Where each doubtful link was decided."""

    def forget(self, symbols: list[Symbol]) -> None:
        """Unmakes the links from these."""
        for symbol in symbols:
            self.following.pop(symbol, None)
            self.reasons.pop(symbol, None)
            self.doubtful.discard(symbol)


def doubts(symbols: list[Symbol], links: Links) -> list[tuple[Symbol, Symbol]]:
    """The doubtful links from these symbols. Which of two rests a voice takes is of no interest."""
    pairs = ((symbol, links.following[symbol]) for symbol in symbols if symbol in links.doubtful)
    return [(start, end) for start, end in pairs if start.heads and end.heads]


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
    cameras = [(Camera(page), Returns(page)) for page in crowded_pages(base) if page.contested]
    # As a reader does: first each bar by itself, then from bar to bar; and each again in the light of its returns.
    for at_barlines in (False, True):
        views = {camera.page: views_of(camera, links, at_barlines) for camera, _ in cameras}
        _add_links(base, links, _by_choices(base, chosen, views), reasons)
        for camera, returns in cameras:
            views[camera.page] = list(returns.informed(views[camera.page], links.following, links.doubtful))
        links.forget([end for found in views.values() for view in found for end in view.ends])
        _add_links(base, links, _by_choices(base, chosen, views), reasons)
    return links


def _add_links(base: FactBase, links: Links, junctions: dict[tuple[Choice, ...], list[View]], reasons: bool) -> None:
    shipped = (module for module in base.catalogue.of_kind(PREFERENCE) if module.subject != "user")
    defaults = {module: Choice(module) for module in shipped}
    cases: dict[Contest, list[_Case]] = defaultdict(list)
    for applying, views in junctions.items():
        pictures = dict.fromkeys(picture for view in views for picture in view.pictures)
        weights = weigh(base, defaults | {choice.module: choice for choice in applying}, list(pictures), reasons)
        margin = next((weight.margin for weight in weights.values() if weight), 0)
        for view in views:
            found = [weights[picture] for picture in view.pictures]
            strengths = tuple([weight.strength if weight else None for weight in found])
            cases[contest_of(strengths, len(view.starts), margin)].append((view, found))
    for contest, outcomes in decide(base, list(cases)).items():
        for view, found in cases[contest]:
            for outcome in outcomes:
                start = view.ends[outcome.start]
                links.following[start] = view.starts[outcome.end]
                if outcome.doubtful:
                    links.doubtful.add(start)
                    links.contests[start] = view, contest
                if reasons:
                    links.reasons[start] = _reason(outcome, found, len(view.starts))


def _reason(outcome: Outcome, weights: list[Weight | None], width: int) -> str:
    """The cue that binds, or else the one that adds most to the link's lead over the best link that it excludes."""
    own = weights[outcome.start * width + outcome.end]
    assert own, "only a possible link is made"
    rivals = [
        weight
        for place, weight in enumerate(weights)
        if weight and (place // width == outcome.start) != (place % width == outcome.end)
    ]
    beaten = (rival for rival in rivals if rival.strength <= own.strength)
    runner_up = max(beaten, key=lambda rival: rival.strength, default=None)
    if own.binding or runner_up is None:
        return own.binding or ("last_left" if rivals else "no_rival")
    leads = ((own.cues.get(cue, 0) - runner_up.cues.get(cue, 0), cue) for cue in own.cues | runner_up.cues)
    return max(leads)[1] if own.strength > runner_up.strength else "even"


def _check_percent(choice: Choice) -> None:
    choice.parameter_facts()
    if choice.value and choice.module.parameters[0].name == "percent" and not 0 <= int(choice.value) <= _MOST_PERCENT:
        raise NotalogError(f"the percent of {choice.module.name} is from 0 to {_MOST_PERCENT}, not {choice.value}")


def views_of(camera: Camera, links: Links, at_barlines: bool) -> list[View]:
    """The junctions at barlines, or the others."""
    page = camera.page
    courses = Courses(page, links.following) if at_barlines else None
    junctions = (each for each in page.contested if (each.time in page.barlines) == at_barlines)
    return [view for junction in junctions if (view := camera.take(junction, courses))]


def _by_choices(
    base: FactBase, chosen: Sequence[Choice], views: dict[Page, list[View]]
) -> dict[tuple[Choice, ...], list[View]]:
    """The views, by the choices that apply there."""
    scopes = [(choice, spans(base.score, choice.place)) for choice in chosen]
    found: dict[tuple[Choice, ...], list[View]] = defaultdict(list)
    for page, of_page in views.items():
        here = [(choice, range(*scope[page.part.id])) for choice, scope in scopes if page.part.id in scope]
        for view in of_page:
            found[tuple(choice for choice, times in here if view.ends[0].end in times)].append(view)
    return found
