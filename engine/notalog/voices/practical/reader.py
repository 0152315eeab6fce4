"""The practical reader's result for each staff."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from notalog.compiler import FactBase
from notalog.solver.chain import Choice
from notalog.voices.model import Remark, StaffVoices
from notalog.voices.practical.links import MOST_VOICES, Links, contested, links_of, preferences
from notalog.voices.practical.numbering import number_voices
from notalog.voices.practical.staves import Staff, staves_of
from notalog.voices.practical.symbols import Symbol


class VoiceLink(NamedTuple):
    """One chord or rest follows another in a voice. A chord goes by the id of its top head."""

    start: str
    end: str
    onset: int
    """Where the second one starts."""
    reason: str
    """A stable name such as `same_stem`."""
    message: str


@dataclass(frozen=True)
class ReasonedVoices(StaffVoices):
    """Voices with the links that were made while the staff had more than one."""

    links: tuple[VoiceLink, ...] = ()


def read_staves(base: FactBase, chosen: Sequence[Choice] = (), *, reasons: bool = False) -> list[ReasonedVoices]:
    links = links_of(base, chosen, reasons=reasons)
    modules = [base.catalogue.get("linkReasons"), *preferences(base, chosen)]
    sentences = {cue: text for module in modules for cue, text in module.messages.items()}
    staves = [staff for part in base.score.parts for staff in staves_of(base, part)]
    found = []
    for staff in staves:
        numbers = number_voices(staff, links)
        heads: dict[int, list[str]] = defaultdict(list)
        rests: dict[int, list[str]] = defaultdict(list)
        for symbol in sorted(staff.graces + staff.symbols, key=lambda symbol: symbol.number):
            (heads if symbol.heads else rests)[numbers.get(symbol, 1)].extend(symbol.ids)
        names = sorted(heads.keys() | rests.keys())
        found.append(
            ReasonedVoices(
                staff.part,
                staff.number,
                {f"v{number}": heads[number] for number in names},
                {f"v{number}": rests[number] for number in names},
                tuple(sorted(remarks(staff, links), key=lambda remark: remark.onset)),
                tuple(explained(staff, links, sentences)) if reasons else (),
            )
        )
    return found


def explained(staff: Staff, links: Links, sentences: dict[str, str]) -> Iterator[VoiceLink]:
    for junction in contested(staff):
        for symbol in junction.ending:
            if cue := links.reasons.get(symbol):
                following = links.following[symbol]
                message = sentences.get(cue, cue.replace("_", " "))
                yield VoiceLink(symbol.first.id, following.first.id, following.onset, cue, message)


def remarks(staff: Staff, links: Links) -> Iterator[Remark]:
    overfull = False
    for junction in staff.junctions:
        if junction.crowd > MOST_VOICES and not overfull:
            message = f"more than {MOST_VOICES} stems and rests stand here at once, so they are not linked"
            yield Remark("error", "overcrowded", junction.time, message, _ids(junction.starting))
        overfull = junction.crowd > MOST_VOICES
        if doubted := [symbol for symbol in junction.ending if symbol in links.doubtful]:
            taken = " and ".join(f"{symbol} goes to {links.following[symbol]}" for symbol in doubted)
            message = f"{taken}, but another reading is as good"
            yield Remark("info", "ambiguous", junction.time, message, _ids(junction.starting + junction.ending))


def _ids(symbols: list[Symbol]) -> tuple[str, ...]:
    return tuple(symbol.first.id for symbol in symbols)
