"""Which styles are worth offering for a score."""

from notalog.notation.hearing import counts_commas
from notalog.notation.maps import DrumMap, StringMap
from notalog.notation.staves import legends
from notalog.notation.style import Style, styles
from notalog.notation.view import TOLERANCE
from notalog.score import Score
from notalog.score.clefs import bottom_line
from notalog.sources import takes_score

# Ledger lines beyond which a staff with a fixed clef is no longer readable.
_LEDGER_LINES = 6


@takes_score
def suitable_styles(score: Score) -> list[Style]:
    """The shipped styles that can write the whole score, and for which it is in tune or they print the deviations.

    Ordinary notation comes first. A tablature may still turn out to lack a fingering for some chord.
    """
    notes = [note for part in score.parts for note in part.notes]
    pitched = {note.midi for note in notes if "unpitched" not in note.signs}
    declared = {name for part in score.parts for name, _ in legends(part).values()}
    commas = any(counts_commas(key) for part in score.parts for key in part.keys)
    turkish = commas or any("slash" in (note.accidental or "") for note in notes)
    found = []
    for style in styles():
        if isinstance(style.map, DrumMap):
            suits = bool(notes) and not pitched and all(style.map.options(note.midi) for note in notes)
        else:
            suits = bool(pitched) and all(_writes(style, midi) for midi in pitched)
        if suits or (turkish and style.signs_decide) or style.name in declared:
            found.append(style)
    return sorted(found, key=lambda style: (style.name != "12edo", style.kind != "conventional"))


def _writes(style: Style, midi: float) -> bool:
    options = style.map.options(midi)
    if not style.map.diatonic and not isinstance(style.map, StringMap):
        reach = range(-2 * _LEDGER_LINES - 1, 2 * (style.lines + _LEDGER_LINES))
        options = [option for option in options if option.pitch.height - bottom_line(style.clef) in reach]
    return any(abs(style.error_cents(midi, option.midi)) <= TOLERANCE for option in options)
