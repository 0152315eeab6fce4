"""What the readers of note values share. They count in very fine ticks, which are made coarser at the end."""

import math
from collections import Counter
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cache

from notalog.errors import NotalogError
from notalog.limits import MAX_TICKS
from notalog.readers.origins import Origins
from notalog.readers.unread import Unread
from notalog.resources import shipped_table
from notalog.score import Guess, Link, Movement, Part, Score
from notalog.score.bounds import check_notes
from notalog.score.details import Group, Signature
from notalog.score.model import CHANGES
from notalog.score.movements import coarsen, retime
from notalog.score.places import metre_at

# A part's id that starts so stands only until the file's parts are named.
PROVISIONAL = "\0"
# By whether a hyphen leads to the syllable, and whether one follows it.
SYLLABIC = {(False, False): "single", (False, True): "begin", (True, True): "middle", (True, False): "end"}

_FINE = 2**12 * 3**3 * 5**2 * 7 * 11 * 13
_COARSEST_ROUNDING = 2**16
_ATTEMPTS = 16
_VOICES_TO_A_STAFF = 4


class TooCoarse(Exception):
    """A duration is no whole number of ticks, so reading starts again with finer ones."""

    def __init__(self, factor: int) -> None:
        self.factor = factor


class Draft:
    """The ticks and ids of one file."""

    def __init__(self, resolution: int, file_ids: frozenset[str], origins: Origins | None = None) -> None:
        self.origins = origins
        self.resolution = resolution
        self.file_ids = file_ids
        self._unclaimed = set(file_ids)
        self._counts: Counter[str] = Counter()
        self.unread = Unread()

    def ticks(self, wholes: Fraction) -> int:
        ticks, remainder = divmod(wholes.numerator * self.resolution, wholes.denominator)
        if remainder:
            raise TooCoarse((wholes * self.resolution).denominator)
        return ticks

    def identify(self, prefix: str, given: str | None = None, origin: object = None) -> str:
        """The id that the file gives, if it is still free, else a new one."""
        self._counts[prefix] += 1
        check_notes(self._counts[prefix])
        if given in self._unclaimed:
            self._unclaimed.remove(given)
            name = given
        else:
            name = f"{prefix}{self._counts[prefix]}"
            while name in self.file_ids:
                name += "_"
        if self.origins and origin is not None:
            self.origins.items[name] = origin
        return name

    def found(self, link: Link, origin: object) -> Link:
        if self.origins:
            self.origins.links.append((link, origin))
        return link


def read_exactly(
    read: Callable[[Draft], list[Score]], file_ids: Iterable[str] = (), origins: Origins | None = None
) -> list[Score]:
    """The movements that `read` drafts, finished."""
    resolution, known = _FINE, frozenset(file_ids)
    for _ in range(_ATTEMPTS):
        if origins:
            origins.links.clear()
        try:
            movements = read(Draft(resolution, known, origins))
        except TooCoarse as error:
            resolution *= error.factor
        else:
            _finish(movements)
            return movements
    raise NotalogError("its durations have too many different denominators to be counted exactly")


def _finish(movements: list[Score]) -> None:
    for number, movement in enumerate(movements, 1):
        for part in movement.parts:
            for name in (*CHANGES, "guesses"):
                getattr(part, name).sort(key=lambda change: change.onset)
        coarsen(movement)
        if max(movement.end, movement.resolution) > MAX_TICKS:
            _round_times(movement)
        if len(movements) > 1 and not movement.movements:
            movement.movements = [Movement(0, number, movement.title)]
    _name_parts(movements)


def _round_times(score: Score) -> None:
    """Cadenzas of 13, 17 and 29 notes in one long piece need more ticks than there are. The rarest give way."""
    times = Counter(score.wholes(note.end).denominator for part in score.parts for note in part.notes)
    most, resolution = MAX_TICKS * score.resolution // max(score.end, score.resolution), 4
    for denominator, _ in times.most_common():
        finer = math.lcm(resolution, denominator)
        resolution = finer if finer <= most else resolution
    if most < _COARSEST_ROUNDING:
        return
    resolution *= max(1, _COARSEST_ROUNDING // resolution)
    exact = score.resolution
    ends = [(item, item.end) for part in score.parts for items in (part.notes, part.rests) for item in items]
    first = min((end for _, end in ends if end * resolution % exact), default=0)
    score.parts[0].guesses.append(Guess("rounded_times", 1, first, "", f"1/{resolution}"))
    score.parts[0].guesses.sort(key=lambda guess: guess.onset)

    def rounded(ticks: int) -> int:
        return round(Fraction(ticks * resolution, exact))

    retime(score, rounded)
    for item, end in ends:  # Neighbours must still touch.
        item.duration = rounded(end) - item.onset


def _name_parts(movements: list[Score]) -> None:
    """A player keeps one id through all movements, wherever the part stands in each."""
    ids: dict[tuple[str, int], str] = {}
    for movement in movements:
        namesakes: Counter[str] = Counter()
        renamed = {}
        for part in movement.parts:
            namesakes[part.name] += 1
            player = (part.name, namesakes[part.name])
            if player not in ids:
                name = part.id if part.id[:1] not in PROVISIONAL else f"P{len(ids) + 1}"
                while name in ids.values():
                    name += "_"
                ids[player] = name
            renamed[part.id] = ids[player]
            part.id = ids[player]
        for place, (first, last, *others) in enumerate(movement.groups):
            movement.groups[place] = Group(renamed.get(first, first), renamed.get(last, last), *others)


def voice_name(staff: int, layer: int) -> str:
    """Voices are numbered through the part, from 5 on its second staff, as notation programs do in MusicXML."""
    above = _VOICES_TO_A_STAFF * (staff - 1)
    return str(layer if layer > above else above + layer)


def merge_signatures(part: Part, signatures: Iterable[Signature]) -> None:
    """From the signatures of each staff, list those from the first on that the part's metres do not tell."""
    by_time: dict[int, dict[int, Signature]] = {}
    for signature in signatures:
        by_time.setdefault(signature.onset, {})[signature.staff] = signature
    for time, staves in sorted(by_time.items()):
        common = {signature._replace(staff=0) for signature in staves.values()}
        _, beats, unit = metre_at(part, time)
        if part.signatures or common != {Signature(time, 0, beats, unit, f"{beats}/{unit}" if beats else "")}:
            part.signatures += common if len(common) == 1 and len(staves) == part.staves else sorted(staves.values())


def dotted(wholes: Fraction, dots: int) -> Fraction:
    return wholes * (2 - Fraction(1, 2**dots)) if dots else wholes


@cache
def value_names() -> dict[Fraction, str]:
    """The names of note values by their length in whole notes."""
    return {Fraction(wholes): name for name, wholes in shipped_table("note-values.toml").items()}
