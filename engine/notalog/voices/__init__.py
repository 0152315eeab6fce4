"""Voices: which heads on a staff belong together."""

from importlib import import_module
from typing import TYPE_CHECKING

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
_HOMES = {"extract_voices": "extraction", "write_voices": "export"}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'notalog.voices' has no attribute {name!r}")
    return getattr(import_module(f"notalog.voices.{_HOMES[name]}"), name)
