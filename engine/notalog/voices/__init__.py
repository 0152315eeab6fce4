"""Voices: which heads on a staff belong together."""

from typing import TYPE_CHECKING

from notalog.lazy import on_first_use

if TYPE_CHECKING:
    from notalog.voices.assignment import assign_voices, voices_of
    from notalog.voices.export import write_voices
    from notalog.voices.extraction import extract_voices
    from notalog.voices.model import Remark, StaffVoices
    from notalog.voices.practical.reader import ReasonedVoices, VoiceLink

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

# Imported on first use, so that following the file's own voices loads neither the page reader nor the writers.
__getattr__ = on_first_use(
    __name__,
    assignment=["assign_voices", "voices_of"],
    export=["write_voices"],
    extraction=["extract_voices"],
    model=["Remark", "StaffVoices"],
    **{"practical.reader": ["ReasonedVoices", "VoiceLink"]},
)
