"""The accidentals that a voice needs once the other voices no longer stand in its bars."""

from bisect import bisect_right

from notalog.resources import shipped_table
from notalog.score import Key, Part
from notalog.score.places import bar_index

_SHARPS = "FCGDAEB"


def restate_accidentals(part: Part) -> None:
    """Gives a sign to each note that would be misread without one. The notes must be in time order."""
    signs = {sign["alter"]: name for name, sign in reversed(shipped_table("accidentals.toml").items())}
    tied = {link.end for link in part.links if link.kind == "tie" and link.start}
    in_force: dict[tuple[int, int, int], float] = {}
    for note in part.notes:
        if "unpitched" in note.signs or (note.id in tied and not note.accidental):
            continue
        keys = bisect_right(part.keys, note.onset, key=lambda key: key.onset)
        line = bar_index(part, note.onset), keys, note.pitch.height
        expected = in_force.get(line, _in_key(part.keys[keys - 1], note.pitch.step) if keys else 0)
        if note.pitch.alter != expected and not note.accidental:
            note.accidental = signs.get(note.pitch.alter)
        in_force[line] = note.pitch.alter


def _in_key(key: Key, step: str) -> float:
    if key.signs:
        return next((alter for name, alter, _ in key.signs if name == step), 0)
    return (key.fifths + 6 - _SHARPS.index(step)) // 7
