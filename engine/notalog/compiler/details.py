"""The predicates that mirror one field of the model each. One table both writes and restores them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from notalog.compiler.vocabulary import vocabulary
from notalog.errors import NotalogError
from notalog.score import Score, details
from notalog.solver import terms

Key = tuple[Any, ...]
Holders = Callable[[Score], Iterator[tuple[Key, Any]]]

# Arguments with a closed set of values are constants. All other text is a string.
_CONSTANTS = {"Kind", "Role", "Side", "Style", "Symbol", "Repeats"}


def _score(score: Score) -> Iterator[tuple[Key, Any]]:
    yield (), score


def _parts(score: Score) -> Iterator[tuple[Key, Any]]:
    return (((part.id,), part) for part in score.parts)


def _bars(score: Score) -> Iterator[tuple[Key, Any]]:
    return (((part.id, number), bar) for part in score.parts for number, bar in enumerate(part.bars, 1))


def _links(score: Score) -> Iterator[tuple[Key, Any]]:
    return (((link.kind, link.start, link.end), link) for part in score.parts for link in part.links)


def _items(*lists: str) -> Holders:
    return lambda score: (((item.id,), item) for part in score.parts for name in lists for item in getattr(part, name))


@dataclass(frozen=True)
class Detail:
    """The arguments are the holder's key, a Number if the field holds `many`, and the value or its `record`."""

    predicate: str
    holders: Holders
    field: str
    many: bool = False
    record: Callable[..., Any] | None = None
    flag: bool | None = None
    """For a predicate without a value: what the field is where the fact holds."""

    def rows(self, score: Score) -> Iterator[str]:
        names = next(each.arguments for each in vocabulary().values() if each.name == self.predicate)
        for key, holder in self.holders(score):
            value = getattr(holder, self.field)
            if self.flag is not None:
                rows = [key] * (value == self.flag)
            elif self.many:
                rows = [(*key, number, *self._spread(each)) for number, each in enumerate(value, 1)]
            else:
                rows = [(*key, *self._spread(value))] if value or (value == 0 and self.field == "fret") else []
            yield from (",".join(map(_term, names, row)) for row in rows)

    def _spread(self, value: Any) -> Key:
        return tuple(value) if self.record else (value,)

    def restore(self, score: Score, rows: Sequence[Key]) -> None:
        holders = dict(self.holders(score)) if rows else {}
        width = len(next(iter(holders), ()))
        gathered: dict[Key, list[Any]] = {}
        for row in sorted(rows, key=lambda row: row[width:]):
            key, given = row[:width], row[width + self.many :]
            if key not in holders:
                raise NotalogError(f"{terms.fact(self.predicate, *row)[:-1]:.200} speaks of nothing that can have it")
            gathered.setdefault(key, []).append(self.record(*given) if self.record else (*given, self.flag)[0])
        for key, values in gathered.items():
            container = type(getattr(holders[key], self.field))
            setattr(holders[key], self.field, container(values) if self.many else values[-1])


def _term(name: str, value: object) -> str:
    if value is None:
        return "open"
    if isinstance(value, str):
        return terms.constant(value) if name in _CONSTANTS else terms.quote(value)
    return str(value)


_NOTES, _MARKS, _TIMED = _items("notes"), _items("marks"), _items("notes", "rests")

DETAILS = [
    *(Detail(name, _score, name) for name in ("lyricist", "rights", "date", "encoded", "software")),
    Detail("part_group", _score, "groups", True, details.Group),
    Detail("section", _score, "sections", True, details.Section),
    Detail("expansion", _score, "expansion", True, details.Visit),
    Detail("abbreviation", _parts, "abbreviation"),
    Detail("time_signature", _parts, "signatures", True, details.Signature),
    Detail("instrument_change", _parts, "instruments", True, details.Instrument),
    Detail("octave_doubling", _parts, "doublings", True, details.Doubling),
    Detail("open_string", _parts, "strings", True, details.OpenString),
    Detail("capo", _parts, "capos", True, details.Capo),
    Detail("repeat_after_jump", _bars, "repeat_after_jump", flag=True),
    Detail("multi_rest", _bars, "multi_rest"),
    Detail("bar_repeat", _bars, "repeats_bars"),
    Detail("line_break", _bars, "starts"),
    Detail("beam_level", _TIMED, "beams", True),
    Detail("tuplet_end", _TIMED, "tuplet_ends", True, details.TupletEnd),
    Detail("accidental_style", _NOTES, "accidental_styles", True),
    Detail("tremolo", _NOTES, "tremolo", record=details.Tremolo),
    Detail("fingering", _NOTES, "fingerings", True),
    Detail("on_string", _NOTES, "string"),
    Detail("on_fret", _NOTES, "fret"),
    Detail("ornament_accidental", _NOTES, "ornament_accidentals", True, details.OrnamentAccidental),
    Detail("lyric_extender", _NOTES, "extenders", True),
    Detail("grace_time", _NOTES, "grace_time", record=details.GraceTime),
    Detail("only_on_pass", _items("notes", "marks"), "passes", True),
    Detail("link_on_pass", _links, "passes", True),
    Detail("hidden_link", _links, "visible", flag=False),
    Detail("chord_symbol", _MARKS, "harmony", record=details.Harmony),
    Detail("chord_degree", _MARKS, "degrees", True, details.Degree),
    Detail("metronome", _MARKS, "metronome", record=details.Metronome),
    Detail("harp_pedal", _MARKS, "harp_pedals", True, details.HarpPedal),
]
