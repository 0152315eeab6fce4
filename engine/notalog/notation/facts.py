"""The facts of facts/vocabulary/notation.toml, for checks and queries.

Every `check` asks for `odd_sign`, so styles are imported only for a score that needs them.
"""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from notalog.compiler import FactBase
from notalog.compiler.written import SEMITONE, millicents
from notalog.notation.signs import glyph_of, usual_sizes
from notalog.notation.staves import legends
from notalog.score import Note, Part
from notalog.solver.terms import fact

if TYPE_CHECKING:
    from notalog.notation.tuning import Tuning

Rows = Iterator[tuple[object, ...]]

# A sign of just intonation may stand for a sound this many semitones off, where a style had to round.
_JUST_SLACK = 0.2


def provide(base: FactBase, name: str) -> str:
    return "".join(fact(name, *row) + "\n" for row in _ROWS[name](base))


def offer_tuning(base: FactBase, name: str) -> None:
    """Add a Scala file or a division such as `22edo` to `nearest_step`, before any rule has read that."""
    from notalog.notation.style import load_tuning

    _offered(base)[name] = load_tuning(name)[0]


def _offered(base: FactBase) -> dict[str, "Tuning"]:
    return base.once(offer_tuning, dict)


def _odd_signs(base: FactBase) -> Rows:
    for part in base.score.parts:
        declared = legends(part)
        for note in part.notes:
            if note.accidental is None or not note.visible or "unpitched" in note.signs:
                continue
            alter, sizes = note.pitch.alter, usual_sizes(note.accidental)
            if note.staff in declared or not sizes:
                meant = _meant_in(declared.get(note.staff, ("just",))[0], note)
            else:
                meant = None if alter == sizes[0] else min(sizes, key=lambda size: abs(size - alter))
            if meant is not None and round(100 * meant) != round(100 * alter):
                yield note.id, part.id, note.onset, note.accidental, round(100 * meant), round(100 * alter)


def _meant_in(name: str, note: Note) -> float | None:
    """The alter that a sign has in a style. None if the style would write this sound so, or nothing can be said."""
    from notalog.notation.maps import Printed
    from notalog.notation.style import load_style, style_names

    if name not in style_names() or "accidental-mark" in note.signs or not (style := load_style(name)).map.diatonic:
        return None
    meant = style.map.sound(Printed(note.pitch, 0, (glyph_of(note.accidental or ""),)))
    if meant is None:
        return None
    grid, sound = style.map.tuning, note.pitch.midi
    agrees = grid.nearest(sound) == grid.nearest(meant) if grid else abs(sound - meant) <= _JUST_SLACK
    return None if agrees else meant - note.pitch._replace(alter=0).midi


def _pitched(base: FactBase) -> Iterator[tuple[Part, Note]]:
    for part in base.score.parts:
        yield from ((part, note) for note in part.notes if "unpitched" not in note.signs and "cue" not in note.signs)


def _staff_styles(base: FactBase) -> Rows:
    return ((part.id, staff, name) for part in base.score.parts for staff, (name, _) in legends(part).items())


def _nearest_steps(base: FactBase) -> Rows:
    from notalog.notation.style import styles

    tunings = {**{style.name: style.tuning for style in styles()}, **_offered(base)}
    sounds = sorted({millicents(note.midi) for _, note in _pitched(base)})
    for name, tuning in tunings.items():
        if tuning:
            yield from ((name, sound, millicents(tuning.fit(sound / SEMITONE))) for sound in sounds)


_ROWS = {
    "odd_sign": _odd_signs,
    "staff_style": _staff_styles,
    "nearest_step": _nearest_steps,
}
