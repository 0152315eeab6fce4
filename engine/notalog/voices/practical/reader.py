"""The practical reader's result for each staff."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from notalog.compiler import FactBase
from notalog.score import Part
from notalog.solver.chain import Choice
from notalog.voices.lines import lines_of
from notalog.voices.model import Remark, StaffVoices, unprinted
from notalog.voices.practical.alternatives import CHOICE, with_chosen_readings
from notalog.voices.practical.graces import grace_voices
from notalog.voices.practical.links import PREFERENCE, Links, doubts, links_of
from notalog.voices.practical.numbering import Voice, number_voices
from notalog.voices.practical.page import MOST_VOICES, Page, page_of
from notalog.voices.practical.players import SHARING, share_among_players
from notalog.voices.practical.rests import shared_rests
from notalog.voices.practical.symbols import Symbol


class VoiceLink(NamedTuple):
    """One chord or rest follows another in a voice. A chord goes by the id of its top head."""

    start: str
    end: str
    onset: int
    """Where the first one ends."""
    reason: str
    """A stable name such as `same_stem`."""
    message: str


@dataclass(frozen=True, repr=False)
class ReasonedVoices(StaffVoices):
    """Voices with the links that were made while the staff had more than one."""

    links: tuple[VoiceLink, ...] = ()


def read_staves(base: FactBase, chosen: Sequence[Choice] = (), *, reasons: bool = False) -> Iterator[ReasonedVoices]:
    """The voices that the page shows."""
    links = links_of(base, [choice for choice in chosen if choice.module.kind == PREFERENCE], reasons=reasons)
    if picked := [choice for choice in chosen if choice.module.kind == CHOICE]:
        links = with_chosen_readings(base, links, picked)
    for part in base.score.parts:
        page = page_of(base, part)
        voices = number_voices(base, page, links)
        yield from _staves(base, page, voices | grace_voices(base, page, voices), links, chosen)


def follow_lines(
    base: FactBase, part: Part, chosen: Sequence[Choice] = (), *, reasons: bool = False
) -> Iterator[ReasonedVoices]:
    """The part's lines, with what their players share."""
    page, links = page_of(base, part), Links()
    lines = (line for line in lines_of(base) if line.part is part)
    seats = {item.id: Voice(line.staff, line.number) for line in lines for item in line.items}
    voices = {symbol: seats[symbol.first.id] for symbol in page.everything}
    for junction in page.contested if reasons else ():
        starts = {voices[symbol]: symbol for symbol in junction.starting}
        links.following |= {symbol: starts[voices[symbol]] for symbol in junction.ending if voices[symbol] in starts}
    links.reasons = dict.fromkeys(links.following, "file")
    return _staves(base, page, voices, links, chosen)


def _staves(
    base: FactBase, page: Page, voices: dict[Symbol, Voice], links: Links, chosen: Sequence[Choice]
) -> Iterator[ReasonedVoices]:
    rests = shared_rests(base, page, voices)
    for staff in page.staves:
        shares = share_among_players(
            base, page, staff, voices, [choice for choice in chosen if choice.module.kind == SHARING]
        )
        ids: dict[int, tuple[list[str], list[str]]] = defaultdict(lambda: ([], []))
        for symbol in page.everything:
            if voices[symbol].staff != staff:
                continue
            places = shares.heads.get(symbol) or _grace_shares(page, symbol, shares.heads)
            for number, head in places:
                ids[number][not symbol.heads].append(symbol.ids[head])
            for number in () if places else rests.served.get(symbol) or [voices[symbol].number]:
                ids[number][not symbol.heads].extend(symbol.ids)
        remarks = [*_remarks(page, staff, links), *shares.remarks, *unprinted(page.part, staff)]
        for symbol in (each for each in rests.early if each.staff == staff):
            message = base.catalogue.get("restsForAll").messages["early"].format(symbol)
            remarks.append(Remark("warning", "starts-early", symbol.onset, message, (symbol.first.id,)))
        yield ReasonedVoices(
            page.part,
            staff,
            {f"v{number}": list(dict.fromkeys(ids[number][0])) for number in sorted(ids)},
            {f"v{number}": ids[number][1] for number in sorted(ids)},
            tuple(sorted(remarks, key=lambda remark: remark.onset)),
            tuple(_explained(base, page, staff, links)) if links.reasons else (),
        )


def _grace_shares(page: Page, symbol: Symbol, shares: dict[Symbol, list[tuple[int, int]]]) -> list[tuple[int, int]]:
    """Grace notes go to the players of the single stem that they lead to, divided as that is."""
    hosts = page.sounding(symbol.staff, symbol.onset) if shares and symbol.end == symbol.onset else []
    if len(hosts) != 1 or not hosts[0].heads or len(symbol.heads) > len(hosts[0].heads):
        return []
    return [(player, head) for player, head in shares.get(hosts[0], ()) if head < len(symbol.heads)]


def _explained(base: FactBase, page: Page, staff: int, links: Links) -> Iterator[VoiceLink]:
    modules = [base.catalogue.get("linking"), base.catalogue.get("voice-reading"), *base.catalogue.of_kind(PREFERENCE)]
    sentences = {cue: text for module in modules for cue, text in module.messages.items()}
    for junction in page.contested:
        for symbol in junction.ending:
            if junction.staff == staff and (cue := links.reasons.get(symbol)):
                message = sentences.get(cue, cue.replace("_", " "))
                yield VoiceLink(symbol.first.id, links.following[symbol].first.id, symbol.end, cue, message)


def _remarks(page: Page, staff: int, links: Links) -> Iterator[Remark]:
    overfull = False
    for junction in page.staves[staff]:
        if junction.crowd > MOST_VOICES and not overfull:
            message = f"more than {MOST_VOICES} stems and rests stand here at once, so they are not linked"
            yield Remark("error", "overcrowded", junction.time, message, _ids(junction.starting))
        overfull = junction.crowd > MOST_VOICES
        if junction.crowd > 1 and (doubted := doubts(junction.ending, links)):
            message = (
                f"read as {' and '.join(f'{start} to {end}' for start, end in doubted)}; another reading is as good"
            )
            yield Remark("info", "ambiguous", junction.time, message, _ids(junction.starting + junction.ending))


def _ids(symbols: list[Symbol]) -> tuple[str, ...]:
    return tuple(symbol.first.id for symbol in symbols)
