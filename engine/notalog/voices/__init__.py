"""Voices: which heads on a staff belong together."""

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
