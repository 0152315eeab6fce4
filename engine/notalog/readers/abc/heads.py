"""Notes, chords and rests, with their lengths, tuplets, ties and slurs."""

from functools import lru_cache

from notalog.errors import NotalogError
from notalog.readers.abc.directives import drum_name
from notalog.readers.abc.fields import alter_of, pitch_of
from notalog.readers.abc.stems import Slur, Stem
from notalog.readers.abc.text import table
from notalog.readers.abc.voice import DRUM_CHANNEL, Settings, Voice
from notalog.readers.accidentals import signature
from notalog.score import Note, Pitch, Rest
from notalog.score.bounds import check_size
from notalog.score.details import TupletEnd

_TUPLET_BASES = {2: 3, 3: 2, 4: 3, 6: 2, 8: 3}
_DEEPEST_TUPLET = 3


@lru_cache(maxsize=2**10)
def _natural(letters: str, octaves: int) -> tuple[Pitch, float]:
    pitch = pitch_of(letters)
    pitch = pitch._replace(octave=pitch.octave + octaves)
    if not 0 <= pitch.octave <= 9:
        raise NotalogError(f"the note {letters} lies in octave {pitch.octave}, outside 0 to 9")
    return pitch, pitch.midi


def add_head(stem: Stem, settings: Settings, sign: str, letters: str) -> Note:
    """As a natural note: what the key and the signs of the bar do to it is known only once the ties are."""
    pitch, midi = _natural(letters, settings.octave + settings.clef_octaves + settings.middle_octaves)
    note = Note("", 1, 0, 0, pitch, midi + settings.semitones, "", stem=settings.stem, line=stem.line)
    drum = settings.drums.get(drum_name(sign, letters)) if settings.drums else None
    if drum or settings.instrument.channel == DRUM_CHANNEL or settings.clef.sign == "percussion":
        note.midi, note.shape = drum or (note.midi + alter_of(sign or "="), None)
        note.signs = ("unpitched",)
    elif sign:
        alter = alter_of(sign)
        note.accidental = table("accidentals").get(f"{alter:g}") or ("sharp" if alter > 0 else "flat")
        if "/" in sign:
            stem.alters += ((len(stem.items), alter),)
    elif settings.propagation == "not":
        in_key = {step: alter for step, alter, _ in settings.key.signs} or signature(settings.key.fifths)
        stem.alters += ((len(stem.items), in_key.get(pitch.step, 0)),)
    stem.items.append(note)
    return note


def add_stem(voice: Voice, stem: Stem) -> None:
    first = stem.items[0] if stem.items else None
    sung = isinstance(first, Note)
    if voice.line_ended or voice.starts:
        _start_line(voice, stem.line)
    if first and voice.open_slurs:
        start_slurs(voice, first)
    stem.spaced, voice.spaced, voice.last = voice.spaced, False, stem
    if voice.grace and sung:
        stem.grace = True
        for note in stem.items if voice.grace == "{/" else ():
            note.signs += ("slash",)
    else:
        stem.top, stem.bottom = stem.top * voice.broken[0], stem.bottom * voice.broken[1]
        voice.broken, voice.last_timed = (1, 1), stem
        if voice.tuplets:
            _count_in_tuplets(voice, stem)
        if sung:
            voice.underlay.notes.append((voice.underlay.barlines, stem))
    voice.add(stem)


def _start_line(voice: Voice, line: int) -> None:
    """Collections that give each phrase a line leave out the barline where a phrase ends with its bar."""
    bars, metre = voice.bars, voice.line_ended
    if metre and bars.current.timed and not voice.tuplets and bars.is_full(metre.beats, metre.unit):
        bars.advance()
        voice.underlay.barlines += 1
        voice.guess("barline_at_line_end", "", line - 1)
    if bars.index and not bars.current.timed:
        bars.current.bar.starts = voice.starts or bars.current.bar.starts
    voice.line_ended = voice.starts = None


def add_bar_rests(voice: Voice, count: int, line: int, *, visible: bool) -> None:
    check_size(1, voice.bars.index + count)
    _, beats, unit = voice.settings.metre
    for index in range(count):
        if index or voice.bars.is_full(beats, unit):
            voice.bars.advance()
        rest = Rest("", 1, 0, 0, signs=("whole-bar",), visible=visible, line=line)
        add_stem(voice, Stem([rest], beats or unit, unit, line))
        if not index and count > 1 and visible:
            voice.bars.current.bar.multi_rest = count


def open_tuplet(voice: Voice, text: str) -> None:
    actual, normal, count = (int(each or 0) for each in [*text.split(":"), "", ""][:3])
    usual = _TUPLET_BASES.get(actual, 3 if voice.settings.metre.beats in (6, 9, 12) else 2)
    tuplet = [actual, normal or usual, count or actual, 0]
    if tuplet not in voice.tuplets:  # `(3(3` is one sign written twice.
        voice.tuplets = [*voice.tuplets[1 - _DEEPEST_TUPLET :], tuplet]


def _count_in_tuplets(voice: Voice, stem: Stem) -> None:
    for level, tuplet in enumerate(voice.tuplets, 1):
        actual, normal, count, had = tuplet
        outer = stem.tuplet or (1, 1)
        stem.tuplet, tuplet[3] = (outer[0] * actual, outer[1] * normal), had + 1
        roles = ["start"] * (had == 0) + ["stop"] * (had + 1 == count)
        stem.tuplet_ends += tuple(TupletEnd(role, level, actual, normal) for role in roles)
    voice.tuplets = [tuplet for tuplet in voice.tuplets if tuplet[3] < tuplet[2]]


def break_rhythm(voice: Voice, signs: str) -> None:
    """Grace notes take no time, so among them it changes nothing."""
    if voice.last_timed and not voice.grace and voice.broken == (1, 1):
        parts = 2 ** len(signs)
        earlier, later = (2 * parts - 1, 1) if signs[0] == ">" else (1, 2 * parts - 1)
        voice.last_timed.top *= earlier
        voice.last_timed.bottom *= parts
        voice.broken = later, parts


def open_slur(voice: Voice, sign: str) -> None:
    voice.open_slurs.append(Slur(style_of(sign)))


def start_slurs(voice: Voice, item: Note | Rest) -> None:
    for slur in reversed(voice.open_slurs):
        if slur.start:
            break
        slur.start = item
        voice.slurs.append(slur)


def close_slur(voice: Voice, item: Note | Rest) -> None:
    """In `(c (d) e)` one slur ends on `d` and the next starts there."""
    waiting = voice.open_slurs
    if not waiting:
        voice.slurs.append(Slur("solid", None, item))
        return
    waiting.pop(-2 if waiting[-1].start is item and len(waiting) > 1 else -1).end = item


def style_of(sign: str) -> str:
    return "dotted" if sign[0] == "." else "solid"
