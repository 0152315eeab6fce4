"""The `score` vocabulary: for each predicate, the arguments of its facts. decompile.py is the inverse."""

from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import chain

from notalog.compiler.details import DETAILS
from notalog.compiler.vocabulary import FACTS_VERSION
from notalog.score import Bar, Link, Mark, Note, Part, Rest, Score, Wedge
from notalog.solver import terms

# Fractions of a semitone are given in thousandths of a cent, lengths on the page in hundredths of a tenth.
SEMITONE = 100_000
TENTH = 100
PER_MILLE = 1000

quote = lru_cache(maxsize=2**17)(terms.quote)
constant = lru_cache(maxsize=2**10)(terms.constant)


def _parts(score: Score) -> Iterator[tuple[str, Part]]:
    return ((quote(part.id), part) for part in score.parts)


def _bars(score: Score) -> Iterator[tuple[str, Bar]]:
    return ((f"{name},{index}", bar) for name, part in _parts(score) for index, bar in enumerate(part.bars, 1))


def _notes(score: Score) -> Iterator[Note]:
    return chain.from_iterable(part.notes for part in score.parts)


def _notes_and_rests(score: Score) -> Iterator[Note | Rest]:
    return chain(_notes(score), *(part.rests for part in score.parts))


def _directions(score: Score) -> Iterator[Mark | Wedge]:
    return chain(*(part.marks for part in score.parts), *(part.wedges for part in score.parts))


def _everything(score: Score) -> Iterator[Note | Rest | Mark | Wedge]:
    return chain(_notes_and_rests(score), _directions(score))


def _timed(name: str, item: Note | Rest) -> str:
    return f"{quote(item.id)},{name},{item.staff},{item.onset},{item.duration}"


def _marks(score: Score, kind: str) -> Iterator[str]:
    for name, part in _parts(score):
        for mark in part.marks:
            if mark.kind == kind:
                yield f"{quote(mark.id)},{name},{mark.staff},{mark.onset},{quote(mark.text)}"


def _links(score: Score, kind: str) -> Iterator[tuple[str, Link]]:
    for part in score.parts:
        for link in part.links:
            if link.kind == kind:
                yield ",".join(quote(end) if end else "open" for end in (link.start, link.end)), link


def _stop(wedge: Wedge) -> str:
    return "open" if wedge.end is None else str(wedge.end)


def _whole_semitones(note: Note) -> int:
    return round(note.midi - note.pitch.alter + int(note.pitch.alter))


def millicents(semitones: float) -> int:
    return round(semitones * SEMITONE)


WRITTEN: dict[str, Callable[[Score], Iterable[str]]] = {
    "facts_version": lambda score: [str(FACTS_VERSION)],
    "resolution": lambda score: [str(score.resolution)],
    "title": lambda score: [quote(score.title)] if score.title else [],
    "composer": lambda score: [quote(score.composer)] if score.composer else [],
    "tempo": lambda score: (f"{time},{round(rate * PER_MILLE)}" for time, rate in score.tempos),
    "movement": lambda score: (f"{number},{time},{quote(title)}" for time, number, title in score.movements),
    "part": lambda score: (
        f"{name},{number},{quote(part.name)},{part.staves}" for number, (name, part) in enumerate(_parts(score), 1)
    ),
    "program": lambda score: (f"{name},{part.program}" for name, part in _parts(score) if part.program is not None),
    "bar": lambda score: (f"{key},{quote(bar.label)},{bar.start},{bar.end}" for key, bar in _bars(score)),
    "bar_filled": lambda score: (
        f"{key},{bar.filled}" for key, bar in _bars(score) if bar.filled != bar.end - bar.start
    ),
    "implicit_bar": lambda score: (key for key, bar in _bars(score) if bar.implicit),
    "repeat_start": lambda score: (key for key, bar in _bars(score) if bar.repeat_start),
    "repeat_end": lambda score: (f"{key},{bar.repeat_times}" for key, bar in _bars(score) if bar.repeat_times),
    "volta": lambda score: (f"{key},{number}" for key, bar in _bars(score) for number in bar.voltas),
    "bar_gap": lambda score: (f"{key},{staff}" for key, bar in _bars(score) for staff in bar.gaps),
    "voice_gap": lambda score: (f"{key},{quote(voice)}" for key, bar in _bars(score) for voice in bar.gapped_voices),
    "barline": lambda score: (f"{key},{quote(bar.barline)}" for key, bar in _bars(score) if bar.barline),
    "metre": lambda score: (
        f"{name},{time},{beats},{unit}" for name, part in _parts(score) for time, beats, unit in part.metres
    ),
    "clef": lambda score: (
        f"{name},{clef.staff},{clef.onset},{quote(clef.sign)},{clef.line},{clef.octave}"
        for name, part in _parts(score)
        for clef in part.clefs
    ),
    "key": lambda score: (
        f"{name},{key.staff},{key.onset},{key.fifths},{quote(key.mode)}"
        for name, part in _parts(score)
        for key in part.keys
    ),
    "key_sign": lambda score: (
        f"{name},{key.staff},{key.onset},{number},{constant(step.lower())},{millicents(alter)},{quote(sign)}"
        for name, part in _parts(score)
        for key in part.keys
        for number, (step, alter, sign) in enumerate(key.signs, 1)
    ),
    "transposition": lambda score: (
        f"{name},{staff},{time},{steps},{millicents(semitones)}"
        for name, part in _parts(score)
        for time, staff, steps, semitones in part.transpositions
    ),
    "note": lambda score: (_timed(name, note) for name, part in _parts(score) for note in part.notes),
    "rest": lambda score: (_timed(name, rest) for name, part in _parts(score) for rest in part.rests),
    "pitch": lambda score: (
        f"{quote(note.id)},{note.pitch.step.lower()},{int(note.pitch.alter)},{note.pitch.octave}"
        for note in _notes(score)
    ),
    "inflection": lambda score: (
        f"{quote(note.id)},{millicents(note.pitch.alter - int(note.pitch.alter))}"
        for note in _notes(score)
        if note.pitch.alter % 1
    ),
    "midi": lambda score: (f"{quote(note.id)},{_whole_semitones(note)}" for note in _notes(score)),
    "detune": lambda score: (
        f"{quote(note.id)},{millicents(note.midi - _whole_semitones(note))}" for note in _notes(score) if note.midi % 1
    ),
    "accidental": lambda score: (
        f"{quote(note.id)},{quote(note.accidental)}" for note in _notes(score) if note.accidental
    ),
    "chord": lambda score: (f"{quote(note.id)},{quote(note.chord)}" for note in _notes(score) if note.chord != note.id),
    "stem": lambda score: (f"{quote(note.id)},{constant(note.stem)}" for note in _notes(score) if note.stem),
    "grace": lambda score: (f"{quote(note.id)},{note.grace}" for note in _notes(score) if note.grace),
    "head_shape": lambda score: (f"{quote(note.id)},{quote(note.shape)}" for note in _notes(score) if note.shape),
    "colour": lambda score: (f"{quote(note.id)},{quote(note.colour)}" for note in _notes(score) if note.colour),
    "lyric": lambda score: (
        f"{quote(note.id)},{quote(verse)},{quote(text)},{constant(syllabic)}"
        for note in _notes(score)
        for verse, text, syllabic in note.lyrics
    ),
    "rest_height": lambda score: (
        f"{quote(rest.id)},{rest.height}" for part in score.parts for rest in part.rests if rest.height is not None
    ),
    "value": lambda score: (
        f"{quote(item.id)},{quote(item.value)},{item.dots}" for item in _notes_and_rests(score) if item.value
    ),
    "tuplet": lambda score: (
        f"{quote(item.id)},{item.tuplet[0]},{item.tuplet[1]}" for item in _notes_and_rests(score) if item.tuplet
    ),
    "beam": lambda score: (f"{quote(item.id)},{quote(item.beam)}" for item in _notes_and_rests(score) if item.beam),
    "x_position": lambda score: (
        f"{quote(item.id)},{round(item.x * TENTH)}" for item in _notes_and_rests(score) if item.x is not None
    ),
    "note_sign": lambda score: (
        f"{quote(item.id)},{quote(sign)}" for item in _notes_and_rests(score) for sign in item.signs
    ),
    "note_voice": lambda score: (
        f"{quote(item.id)},{quote(item.voice)}" for item in _notes_and_rests(score) if item.voice
    ),
    "tie": lambda score: (ends for ends, _ in _links(score, "tie")),
    "slur": lambda score: (f"{ends},{constant(link.style)}" for ends, link in _links(score, "slur")),
    "slide": lambda score: (
        f"{ends},{constant(link.style)},{quote(link.text)}" for ends, link in _links(score, "slide")
    ),
    "dynamic_mark": lambda score: _marks(score, "dynamic"),
    "words": lambda score: _marks(score, "words"),
    "direction": lambda score: (
        f"{quote(mark.id)},{name},{mark.staff},{mark.onset},{constant(mark.kind)},{quote(mark.text)}"
        for name, part in _parts(score)
        for mark in part.marks
        if mark.kind not in ("dynamic", "words")
    ),
    "extends": lambda score: (
        f"{quote(mark.id)},{mark.end}" for part in score.parts for mark in part.marks if mark.end is not None
    ),
    "wedge": lambda score: (
        f"{quote(wedge.id)},{name},{wedge.staff},{wedge.onset},{_stop(wedge)},{wedge.kind}"
        for name, part in _parts(score)
        for wedge in part.wedges
    ),
    "circled_tip": lambda score: (quote(wedge.id) for part in score.parts for wedge in part.wedges if wedge.niente),
    "mark_voice": lambda score: (f"{quote(mark.id)},{quote(mark.voice)}" for mark in _directions(score) if mark.voice),
    "placement": lambda score: (
        f"{quote(mark.id)},{constant(mark.placement)}" for mark in _directions(score) if mark.placement
    ),
    "hidden": lambda score: (quote(item.id) for item in _everything(score) if not item.visible),
    "guess": lambda score: (
        f"{constant(guess.kind)},{name},{guess.staff},{guess.onset},{quote(guess.subject)},{quote(guess.detail)}"
        for name, part in _parts(score)
        for guess in part.guesses
    ),
    **{detail.predicate: detail.rows for detail in DETAILS},
}
