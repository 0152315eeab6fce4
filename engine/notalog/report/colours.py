"""The colour of each voice."""

from collections.abc import Sequence

from notalog.score import Score
from notalog.settings import Settings
from notalog.voices import assign_voices

COLOURS = 6
SHARED = "shared"


def voice_classes(score: Score, settings: Settings, modules: Sequence[str] = ()) -> dict[str, str]:
    """By the id of a head or rest: `v1` to `v6` by its voice on its staff, or `shared` if it serves several."""
    classes: dict[str, str] = {}
    for staff in assign_voices(score, modules, settings=settings):
        for number, voice in enumerate(dict.fromkeys([*staff.voices, *staff.rests])):
            for name in dict.fromkeys([*staff.voices.get(voice, ()), *staff.rests.get(voice, ())]):
                classes[name] = SHARED if name in classes else f"v{number % COLOURS + 1}"
    return classes
