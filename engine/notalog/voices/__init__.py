"""Voices: which heads on a staff belong together."""

from typing import TYPE_CHECKING

from notalog.lazy import on_first_use
from notalog.voices.assignment import assign_voices, voices_of
from notalog.voices.model import Remark, StaffVoices
from notalog.voices.practical.reader import ReasonedVoices, VoiceLink

if TYPE_CHECKING:
    from notalog.voices.export import write_voices
    from notalog.voices.extraction import extract_voices

__all__ = [
    "ReasonedVoices",
    "Remark",
    "StaffVoices",
    "VoiceLink",
    "assign_voices",
    "extract_voices",
    "voices_of",
    "write_voices",
]

# Imported on first use, so that checks and queries do not load the writers.
__getattr__ = on_first_use(__name__, export=["write_voices"], extraction=["extract_voices"])
