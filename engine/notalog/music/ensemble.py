"""Who plays, and who plays together."""

from collections.abc import Hashable, Iterator
from itertools import permutations
from operator import attrgetter

from notalog.compiler import FactBase
from notalog.music.recurrence import Figure, figures_of
from notalog.music.relations import Rows, by_part, whole
from notalog.music.views import View, grouped, views_of
from notalog.voices.events import top_of


@by_part
def part_players(view: View) -> Rows:
    from notalog.voices.practical.players import look_up

    return [(view.key, named[0])] if (named := look_up("names", view.part.name)) else []


def _together(base: FactBase) -> Iterator[tuple[Figure, Figure, str]]:
    leads: dict[Hashable, Figure] = {}
    for each in figures_of(base).all:
        exact, _, rhythm = each.classes
        classes = tuple(
            [frozenset([head.midi % 12 for head in event]) for event in each.events if isinstance(event, tuple)]
        )
        keys = (("unison", exact), ("octaves", (rhythm, classes)), ("rhythm", rhythm)) if each.notes else ()
        found = [(leads.setdefault((each.start, *key), each), key[0]) for key in keys]
        yield from [(each, lead, how) for lead, how in found if lead is not each][:1]


@whole
def moves_with(base: FactBase) -> Rows:
    return ((each.voice, lead.voice, each.view.key, each.bar, each.start, how) for each, lead, how in _together(base))


@whole
def doubles(base: FactBase) -> Rows:
    for each, lead, how in _together(base):
        for event, other in zip(each.events, lead.events, strict=True):
            if isinstance(event, tuple):
                pair = each.view.keys[event[0].id], lead.view.keys[top_of(other).id]
                yield *pair, each.view.key, event[0].onset, how, each.notes


@whole
def shared_run(base: FactBase) -> Rows:
    """Counted from the end, so that each note adds one to the run that starts at the next."""
    entries: list[tuple[tuple[int, int, float], str, int]] = []
    for view in views_of(base):
        struck = base.timelines.by_part[view.part.id].struck if view.part.staves == 1 else []
        tops = {note.onset: note for note in sorted(struck, key=attrgetter("midi")) if note.duration}
        onsets = sorted(tops)
        for onset, following in zip(onsets, [*onsets[1:], -1], strict=False):
            entries.append(((onset, tops[onset].duration, tops[onset].midi % 12), view.key, following))
    runs: dict[tuple[str, str, int], int] = {}
    for (time, _, _), alike in sorted(grouped(entries, lambda entry: entry[0]).items(), reverse=True):
        for (_, one, later), (_, other, as_late) in permutations(alike, 2):
            runs[one, other, time] = 1 + (runs.get((one, other, later), 0) if later == as_late else 0)
    return [(*pair, notes) for pair, notes in runs.items()]
