"""The notes that the browser plays for one reading."""

from collections.abc import Iterable, Mapping, Sequence

from notalog.perform import Passage, Performance, TempoMap, played_notes
from notalog.resources import shipped_table
from notalog.score import Part
from notalog.score.places import bar_index


def bars_around(part: Part, start: int, end: int) -> Passage:
    """From the bar of `start` to the one that holds `end`, where a change of loudness arrives."""
    first = part.bars[bar_index(part, start)].start
    return Passage(first, part.bars[bar_index(part, end)].end, first)


def parting(part: Part, orders: Sequence[Sequence[Passage]]) -> list[list[Passage]]:
    """Of each order of play, the bars around the place where it first leaves another."""
    played = [
        [
            Passage(bar.start, bar.end, each.played + bar.start - each.start)
            for each in order
            for bar in part.bars[bar_index(part, each.start) : bar_index(part, each.end - 1) + 1]
        ]
        for order in orders
    ]

    def shared(one: list[Passage], other: list[Passage]) -> int:
        return next((index for index, (a, b) in enumerate(zip(one, other, strict=False)) if a != b), len(other))

    table, heard = shipped_table("report", "page.toml")["sound"], []
    for own in played:
        others = played[1:] if own is played[0] else played[:1]
        index = min(len(own), *(shared(own, other) for other in others))
        heard.append(_joined(own[max(0, index - table["bars-before-jump"]) : index + table["bars-after-jump"]]))
    return heard


def _joined(bars: Iterable[Passage]) -> list[Passage]:
    passages: list[Passage] = []
    for bar in bars:
        if passages and passages[-1].end == bar.start:
            passages[-1] = passages[-1]._replace(end=bar.end)
        else:
            passages.append(bar)
    return passages


def sound_json(
    players: Sequence[tuple[Part, Performance]],
    passages: Sequence[Passage],
    tempo: TempoMap,
    voices: Mapping[str, str] | None = None,
) -> dict[str, object]:
    """Each note's second, length, key, velocity at its start and end, and voice; and each bar's second and tick."""
    if not passages:
        return {"notes": [], "bars": []}
    zero, longest = tempo.seconds(passages[0].played), shipped_table("report", "page.toml")["sound"]["seconds"]
    notes = []
    sounds = ((each, whole) for part, whole in players for each in played_notes(whole.score, part, passages))
    for sound, performance in sounds:
        start, loudness = max(0, tempo.seconds(sound.start) - zero), performance.notes.get(sound.note.id)
        if loudness and start < longest:
            timing = round(start, 3), round(min(longest, tempo.seconds(sound.end) - zero - start), 3)
            voice = (voices or {}).get(sound.note.id, "")
            notes.append((*timing, sound.note.midi, loudness.velocity, round(loudness.end_loudness), voice))
    bars = [
        (round(tempo.seconds(each.played + bar.start - each.start) - zero, 3), bar.start)
        for each in passages
        for bar in players[0][0].bars
        if each.start <= bar.start < each.end
    ]
    return {"notes": sorted(notes), "bars": [bar for bar in bars if bar[0] < longest]}
