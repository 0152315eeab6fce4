"""Choosing between the practical reader and the paper's parser."""

from collections.abc import Sequence

from notalog.compiler import FactBase
from notalog.errors import NotalogError, naming
from notalog.score import Score
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.solver.chain import choose, in_order
from notalog.sources import takes_score
from notalog.voices.model import StaffVoices
from notalog.voices.practical.alternatives import CHOICE
from notalog.voices.practical.links import PREFERENCE
from notalog.voices.practical.players import SHARING
from notalog.voices.practical.reader import follow_lines, read_staves

STRATEGY = "voice-strategy"

# These formats are written voice by voice, and mostly leave the stems to the engraver.
LAYERED_FORMATS = ("kern", "mei", "abc")


@takes_score
def assign_voices(
    score: Score, modules: Sequence[str] = (), *, reasons: bool = False, settings: Settings = DEFAULT_SETTINGS
) -> list[StaffVoices]:
    """The voices of every staff: from what is printed, or in kern, MEI and ABC the file's own where they are sound.

    `modules` are written as for `--with`. Strategies of the paper select its parser; otherwise the practical reader
    runs, and with `reasons` each staff is a `ReasonedVoices` that lists its links.
    """
    with naming(score.path):
        return voices_of(FactBase(score, settings), modules, reasons=reasons)


def voices_of(base: FactBase, modules: Sequence[str] = (), *, reasons: bool = False) -> list[StaffVoices]:
    """`assign_voices` for subjects that share a fact base; it is worked out once."""
    return base.once((voices_of, *modules, reasons), lambda: _assign(base, modules, reasons))


def _assign(base: FactBase, modules: Sequence[str], reasons: bool) -> list[StaffVoices]:
    choices = [choose(text, base.catalogue, STRATEGY, PREFERENCE, SHARING, CHOICE) for text in modules]
    strategies = [choice for choice in choices if choice.module.kind == STRATEGY]
    if base.settings.voices == "file" and (idle := [each for each in choices if each.module.kind != SHARING]):
        raise NotalogError(f"{idle[0]} reads voices from the page, so it cannot be combined with --voices file")
    if not strategies:
        chosen = in_order(choices, base.catalogue, base.score)
        weighed = any(choice.module.kind != SHARING for choice in choices)
        source = base.settings.voices
        if source == "file" or (source == "auto" and base.score.format in LAYERED_FORMATS and not weighed):
            return [staff for part in base.score.parts for staff in follow_lines(base, part, chosen, reasons=reasons)]
        return list(read_staves(base, chosen, reasons=reasons))
    if len(strategies) < len(choices):
        other = next(choice for choice in choices if choice not in strategies)
        cause = "the first belongs to the paper's parser and the second to the practical reader"
        raise NotalogError(f"{strategies[0]} and {other} cannot be combined: {cause}")
    from notalog.voices.paper import parse_staves

    return parse_staves(base, modules)
