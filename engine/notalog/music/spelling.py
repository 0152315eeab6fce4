"""Accidentals, read from left to right along each line and space of a staff."""

from collections import Counter, defaultdict

from notalog.compiler.selection import Row
from notalog.music.relations import Rows, by_part, part_rows
from notalog.music.views import Memo, View, grouped, in_force
from notalog.score import Key, Note, Pitch

_SHARPS = "FCGDAEB"


def _signature(key: Key | None) -> dict[str, int]:
    if key and key.signs:
        return {step: int(alter) for step, alter, _ in key.signs}
    fifths = key.fifths if key else 0
    return {step: (fifths - index + 6) // 7 for index, step in enumerate(_SHARPS)}


def _staves(view: View) -> dict[int, list[Note]]:
    def in_order() -> dict[int, list[Note]]:
        printed = [note for note in view.part.notes if note.visible and "unpitched" not in note.signs]
        printed.sort(key=lambda note: 2 * note.onset + (note.duration > 0))
        return {1: printed} if view.part.staves == 1 else grouped(printed, lambda note: note.staff)

    return view.base.once((_staves, view.key), in_order)


def _closes_a_bar(view: View, grace: Note) -> bool:
    """A grace note before the barline has the time of the next bar, so only its line in the file tells."""
    bar = view.part.bars[view.bar_at[grace.onset] - 1]
    return bar.start == grace.onset > 0 and 0 < grace.line < bar.line


@by_part
def spelling(view: View) -> Rows:
    keys, term, bar_at, signatures = view.keys, view.term, view.bar_at, Memo(_signature)
    tied = ((view.by_id[start], end) for start, end in view.ties.items())
    tied_from = {end: int(start.pitch.alter) for start, end in tied if isinstance(start, Note)}
    found: list[Row] = []
    for staff, notes in _staves(view).items():
        key_at = in_force(view.part.keys, staff)
        carried: dict[tuple[str, int], int] = {}
        time, bar, key, signature = -1, 0, None, signatures[None]
        for note in notes:
            if note.onset != time:
                time = note.onset
                if not note.duration and _closes_a_bar(view, note):
                    time -= 1
                if bar_at[time] != bar or key_at[time] is not key:
                    bar, key, carried = bar_at[time], key_at[time], {}
                    signature = signatures[key]
            step, alter, octave = note.pitch
            keyed = signature.get(step, 0)
            implied = carried.get((step, octave), keyed) if carried else keyed
            if note.id in tied_from:
                implied = tied_from[note.id]
            if note.accidental:
                carried[step, octave] = int(alter)
            found.append(
                (keys[note.id], view.key, staff, note.onset, int(alter), keyed, implied, term[note.accidental])
            )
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
    fifths: Memo[Pitch, int] = Memo(lambda pitch: _SHARPS.index(pitch.step) - 3 + 7 * int(pitch.alter))
    bar_at, keys = view.bar_at, {staff: in_force(view.part.keys, staff) for staff in range(1, view.part.staves + 1)}
    places: dict[int, list[int]] = defaultdict(list)
    for note in view.pitched:
        places[bar_at[note.onset]].append(fifths[note.pitch])
    signed = (note for note in view.pitched if note.accidental and note.visible)
    for bar, notes in grouped(signed, lambda note: bar_at[note.onset]).items():
        around = sorted(places[bar - 1] + places[bar] + places[bar + 1])
        for note in notes:
            own, key = fifths[note.pitch], keys[note.staff][note.onset]
            apart = own - (key.fifths if key else 0), own - around[(len(around) - 1) // 2]
            nearest = min((abs(place - own) for place in set(places[bar]) if place != own), default=12)
            yield view.keys[note.id], view.key, note.onset, *apart, nearest


@by_part
def spelt_twice(view: View) -> Rows:
    sounds = grouped(view.pitched, lambda note: (view.bar_at[note.onset], note.midi % 12))
    for (bar, sound), notes in sounds.items():
        for note in [note for note in notes if note.accidental and note.visible]:
            step, around = note.pitch.step, [*sounds.get((bar - 1, sound), ()), *sounds.get((bar + 1, sound), ())]
            same = {each.onset for each in notes + around if each.accidental and each.pitch.step == step}
            within, beside = (len([each for each in own if each.pitch.step != step]) for own in (notes, around))
            yield view.keys[note.id], view.key, note.onset, len(same), within, within + beside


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
def last_alike(view: View) -> Rows:
    for notes in grouped(view.pitched, lambda note: note.pitch[:2]).values():
        onsets = sorted({note.onset for note in notes})
        before = dict(zip(onsets[1:], onsets, strict=False))
        yield from [
            (view.keys[each.id], view.key, each.onset, before[each.onset]) for each in notes if each.onset in before
        ]


@by_part
def last_signed(view: View) -> Rows:
    latest: dict[tuple[str, float], int] = {}
    for note in sorted(view.pitched, key=lambda note: 2 * note.onset + (note.accidental is None)):
        name, bar = note.pitch[:2], view.bar_at[note.onset]
        if note.accidental:
            latest[name] = bar
        elif name in latest:
            yield view.keys[note.id], view.key, note.onset, bar - latest[name]
