"""Accidentals, read from left to right along each line and space of a staff."""

from collections import Counter
from statistics import median_low

from notalog.compiler.selection import Row
from notalog.music.relations import Rows, by_part, part_rows
from notalog.music.views import Memo, View, grouped, in_force
from notalog.score import Key, Note

_SHARPS = "FCGDAEB"


def _signature(key: Key | None) -> dict[str, int]:
    if key and key.signs:
        return {step: int(alter) for step, alter, _ in key.signs}
    fifths = key.fifths if key else 0
    return {step: (fifths - index + 6) // 7 for index, step in enumerate(_SHARPS)}


def _staves(view: View) -> dict[int, list[Note]]:
    printed = [note for note in view.part.notes if note.visible and "unpitched" not in note.signs]
    printed.sort(key=lambda note: 2 * note.onset + (note.duration > 0))
    return {1: printed} if view.part.staves == 1 else grouped(printed, lambda note: note.staff)


@by_part
def spelling(view: View) -> Rows:
    keys, term, bar_at, signatures = view.keys, view.term, view.bar_at, Memo(_signature)
    tied_from = {end: view.by_id[start] for start, end in view.ties.items()}
    found: list[Row] = []
    for staff, notes in _staves(view).items():
        key_at = in_force(view.part.keys, staff)
        carried: dict[tuple[str, int], int] = {}
        time, bar, key, signature = -1, 0, None, signatures[None]
        for note in notes:
            if note.onset != time:
                time = note.onset
                if bar_at[time] != bar or key_at[time] is not key:
                    bar, key, carried = bar_at[time], key_at[time], {}
                    signature = signatures[key]
            step, alter, octave = note.pitch
            keyed = signature.get(step, 0)
            implied = carried.get((step, octave), keyed) if carried else keyed
            if isinstance(before := tied_from.get(note.id), Note):
                implied = int(before.pitch.alter)
            if note.accidental:
                carried[step, octave] = int(alter)
            found.append((keys[note.id], view.key, staff, time, int(alter), keyed, implied, term[note.accidental]))
    return found


@by_part
def same_line(view: View) -> Rows:
    keys, bar_at = view.keys, view.bar_at
    for staff, notes in _staves(view).items():
        key_at = in_force(view.part.keys, staff)
        latest: dict[tuple[str, int], Note] = {}
        for note in notes:
            step, alter, octave = note.pitch
            before, latest[step, octave] = latest.get((step, octave)), note
            if (
                before
                and (bars := bar_at[note.onset] - bar_at[before.onset]) < 2
                and key_at[before.onset] is key_at[note.onset]
            ):
                pair = keys[before.id], keys[note.id], view.key, note.onset, bars
                yield *pair, int(before.pitch.alter), int(alter), view.term[note.accidental]


@by_part
def spelling_tally(view: View) -> Rows:
    return [(view.key, *kind, count) for kind, count in Counter(row[4:] for row in part_rows(view, spelling)).items()]


@by_part
def spelt_among(view: View) -> Rows:
    def fifths(note: Note) -> int:
        return _SHARPS.index(note.pitch.step) - 3 + 7 * int(note.pitch.alter)

    bars = grouped(view.pitched, lambda note: view.bar_at[note.onset])
    places = {bar: [fifths(note) for note in notes] for bar, notes in bars.items()}
    keys = {staff: in_force(view.part.keys, staff) for staff in range(1, view.part.staves + 1)}
    for bar, notes in bars.items():
        signed = [note for note in notes if note.accidental and note.visible]
        around = (
            Counter(place for near in (bar - 1, bar, bar + 1) for place in places.get(near, ())) if signed else None
        )
        if around:
            middle = median_low(around.elements())
            for note in signed:
                own, key = fifths(note), keys[note.staff][note.onset]
                apart = own - (key.fifths if key else 0), own - middle
                nearest = min((abs(place - own) for place in around if place != own), default=0)
                yield view.keys[note.id], view.key, note.onset, *apart, nearest, around[own]


@by_part
def last_otherwise(view: View) -> Rows:
    latest: dict[str, dict[float, int]] = {}
    for note in sorted(view.pitched, key=lambda note: 2 * note.onset + (note.accidental is not None)):
        step, alter, _ = note.pitch
        seen, bar = latest.setdefault(step, {}), view.bar_at[note.onset]
        if note.accidental and (others := [last for was, last in seen.items() if was != alter]):
            yield view.keys[note.id], view.key, note.onset, bar - max(others)
        seen[alter] = bar


@by_part
def last_signed(view: View) -> Rows:
    latest: dict[tuple[str, float], int] = {}
    for note in sorted(view.pitched, key=lambda note: 2 * note.onset + (note.accidental is None)):
        name, bar = note.pitch[:2], view.bar_at[note.onset]
        if note.accidental:
            latest[name] = bar
        elif name in latest:
            yield view.keys[note.id], view.key, note.onset, bar - latest[name]
