"""The further notations between which the reader can switch."""

from collections.abc import Iterator, Sequence

from notalog.errors import NotalogError
from notalog.notation import Notation, Style, notate, suitable_styles
from notalog.report.engraving import Engraver, Progress, View
from notalog.score import Part, Score
from notalog.settings import Settings


def asked_views(engraver: Engraver, styles: Sequence[Style], settings: Settings, progress: Progress) -> Iterator[View]:
    origin = _origin(engraver.score, suitable_styles(engraver.score))
    for done, style in enumerate(styles):
        progress("styles", done, len(styles))
        yield _view(engraver, style, notate(engraver.source, style, read_as=origin, settings=settings))


def suitable_views(engraver: Engraver, most: int, settings: Settings, progress: Progress) -> Iterator[View]:
    """A few of the styles that can write the score, no two of which give the same signs."""
    if not most:
        engraver.notices.append("A score this long gets no further notation styles unless --style asks for them.")
        return
    seen, done = set(), 0
    suitable = suitable_styles(engraver.score)
    origin = _origin(engraver.score, suitable)
    for style in suitable:
        progress("styles", done, most)
        try:
            notation = notate(engraver.source, style, read_as=origin, settings=settings)
        except NotalogError:  # Nobody asked for this style, and it does not suit after all.
            continue
        if (signs := _signs(notation)) in seen:
            continue
        seen.add(signs)
        if style.name != "12edo":  # Where that one suits, it is how the score is written already.
            try:
                yield _view(engraver, style, notation)
            except NotalogError as error:
                engraver.notices.append(f"The style {style.name} is left out: {error.cause}.")
            done += 1
        if done == most:
            return


def _origin(score: Score, suitable: Sequence[Style]) -> dict[str, Style]:
    """A part in makam notation has its true pitches in its slashed signs, so every other style has to read it so."""
    slashed = [part.id for part in score.parts if any("slash" in (sign or "") for sign in _accidentals(part))]
    return {name: style for style in suitable if style.signs_decide for name in slashed}


def _accidentals(part: Part) -> set[str | None]:
    return {note.accidental for note in part.notes} | {sign for key in part.keys for *_, sign in key.signs}


def _signs(notation: Notation) -> tuple[object, ...]:
    written = (note.written for note in notation.notes)
    return tuple((each.position, each.accidentals, each.head, each.fret) for each in written)


def _view(engraver: Engraver, style: Style, notation: Notation) -> View:
    view = engraver.view(style.name, style.summary, notation.svg(engraver.options))
    engraver.notices += [f"In the style {style.name}: {notice}" for notice in notation.notices]
    return view
