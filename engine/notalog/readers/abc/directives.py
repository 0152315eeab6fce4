"""`%%` and `I:` lines: instruments, drums, the reach of accidentals, and line breaks."""

import re
from collections.abc import Mapping

from notalog.readers.abc.fields import PITCH, alter_of, pitch_of, properties
from notalog.readers.abc.text import table
from notalog.readers.abc.voice import Voice

_FIRST_DRUM = 35
_MOST_DRUMS = 256


class Directives:
    """Those that hold for a whole tune are kept here; the others go to a voice."""

    def __init__(self, voices: Mapping[str, Voice]) -> None:
        self.voices = voices
        self.grouping = ""
        self.breaks = {"<EOL>", "$", "!"}
        self.programs: dict[int, int] = {}
        """By channel, for voices that have not been met yet."""

    def read(self, voice: Voice, text: str, line: int) -> None:
        name, value = _split(text)
        if name in ("score", "staves"):
            if self.grouping and self.grouping.split() != value.split():
                voice.guess("not_read", "a change of %%score within a tune", line)
            self.grouping = self.grouping or value
        elif name == "midi":
            self._midi(voice, *_split(value), line)
        elif name == "percmap":
            _map_drum(voice, value, line)
        elif name == "propagate-accidentals" and value in ("not", "octave", "pitch"):
            voice.settings.propagation = value
        elif name == "abc-version":
            voice.settings.propagation = "pitch" if value >= "2" else "octave"
        elif name == "linebreak":
            self.breaks = set(value.split())
        elif name == "continueall" and value not in ("0", "false"):
            self.breaks = set()
        elif name == "newpage":
            voice.starts = "page"
        elif name in table("unread"):
            voice.guess("not_read", table("unread")[name], line)

    def _midi(self, voice: Voice, name: str, value: str, line: int) -> None:
        figures = [int(each) for each in value.split()] if re.fullmatch(r"([-+]?\d{1,3}\b\s*){1,2}", value) else []
        if name == "program" and figures and 0 <= figures[-1] < 128:
            self._program(voice, figures[-1], figures[0] if figures[1:] else 0)
        elif name == "channel" and figures and 1 <= figures[0] <= 16:
            voice.play(self.programs.get(figures[0]), figures[0])
        elif name in ("transpose", "rtranspose") and figures:
            voice.settings.midi_transpose = figures[0] + voice.settings.midi_transpose * (name == "rtranspose")
            voice.retune()
        elif name == "drummap":
            _map_drum(voice, value, line)
        elif name == "voice":
            for key, given in properties(value):
                if key == "instrument" and re.fullmatch(r"\d{1,3}", given) and 1 <= int(given) <= 128:
                    voice.play(int(given) - 1)
                elif not key and given in self.voices:
                    voice = self.voices[given]
                elif (key, given) != ("bank", "1"):
                    voice.guess("not_read", f"%%MIDI voice {key or given}", line)
        elif name in ("nobarlines", "barlines"):
            voice.settings.propagation = "not" if name == "nobarlines" else "octave"
        else:
            voice.guess("not_read", f"%%MIDI {name}", line)

    def _program(self, voice: Voice, program: int, channel: int) -> None:
        owners = [each for each in self.voices.values() if channel and each.settings.instrument.channel == channel]
        if channel:
            self.programs[channel] = program
        for each in owners or ([] if channel and not voice.label else [voice]):
            each.play(program)


def _split(text: str) -> tuple[str, str]:
    name, *rest = re.split(r"[\s=]+", text, maxsplit=1)
    return name.lower(), "".join(rest)


def drum_name(sign: str, letters: str) -> str:
    pitch = pitch_of(letters)
    return f"{sign}{pitch.step}{pitch.octave}"


def _map_drum(voice: Voice, text: str, line: int) -> None:
    """`F 36`, `F bass-drum-1` or `^g c-h-h x`: a note, its sound, and perhaps the shape of its head."""
    match = re.fullmatch(rf"{PITCH}\s+(\S{{1,40}})(?:\s+(\S+))?", text)
    key = _drum_key(match[3]) if match else None
    if match is None or key is None or len(voice.settings.drums) == _MOST_DRUMS:
        voice.guess("unreadable_token", text, line)
        return
    shape = table("drums")["heads"].get((match[4] or "").removesuffix("-head"))
    voice.settings.drums = {**voice.settings.drums, drum_name(match[1] or "", match[2]): (key, shape)}


def _drum_key(sound: str) -> int | None:
    if re.fullmatch(r"\d{1,3}", sound):
        return int(sound) if int(sound) < 128 else None
    if note := re.fullmatch(PITCH, sound):
        return min(127, max(0, round(pitch_of(note[2]).midi + alter_of(note[1] or "="))))
    shortened = re.compile("[^-]*-".join(map(re.escape, sound.lower().split("-"))) + "[^-]*")
    names = enumerate(table("drums")["names"], _FIRST_DRUM)
    return next((key for key, name in names if shortened.fullmatch(name)), None)
