"""A whole ABC file: each tune is a movement, and each voice a part."""

import re
from collections import deque

from notalog.errors import NotalogError
from notalog.readers.abc.grouping import grouped
from notalog.readers.abc.music import Music
from notalog.readers.abc.placing import Placing, resolution_of
from notalog.readers.abc.sections import add_sections, read_order
from notalog.readers.abc.tally import Tally, TooMuch
from notalog.readers.abc.text import plain_text
from notalog.readers.abc.tunes import Tune, tunes
from notalog.readers.draft import Draft, read_exactly
from notalog.readers.metronome import with_metronomes
from notalog.score import Guess, Part, Score, Tempo
from notalog.score.bounds import check_size

_LYRICIST = re.compile(r"(?:words|lyrics|text)(?: by\b|:)\s*", re.IGNORECASE)


def read_abc(text: str) -> list[Score]:
    tally = Tally()
    found = tunes(text, tally)
    return read_exactly(lambda draft: _movements(found, tally, draft))


def _movements(found: list[Tune], tally: Tally, draft: Draft) -> list[Score]:
    """Each tune counts in ticks of its own. All are read, and so counted, before any is placed."""
    read, movements, lost = deque[tuple[Tune, Music]](), [], []
    for tune in found:
        try:
            read.append((tune, Music(tune, tally)))
        except NotalogError as error:
            lost.append(_left_out(tune, error))
    while read:
        tune, music = read.popleft()
        try:
            movements.append(_movement(tune, music, draft))
        except NotalogError as error:
            lost.append(_left_out(tune, error))
    if not movements:
        first = min(lost, key=lambda guess: guess.line)
        raise NotalogError(f"no tune can be read: {first.detail}", line=first.line)
    movements[0].parts[0].guesses += lost
    _settle([part for movement in movements for part in movement.parts], draft)
    return movements


def _left_out(tune: Tune, error: NotalogError) -> Guess:
    if isinstance(error, TooMuch):
        raise error
    number = plain_text(next(iter(tune.fields("X")), "")[:20])
    return Guess("tune_left_out", 1, 0, "", f"X:{number} ({error.cause})", tune.line)


def _movement(tune: Tune, music: Music, draft: Draft) -> Score:
    voices = [voice for voice in music.voices.values() if voice.bars.measures[0].timed]
    if not voices:
        raise NotalogError("it has no notes")
    check_size(len(voices), max(len(voice.bars.measures) - 1 for voice in voices))
    field = next((line for line in tune.header if line.field == "P" and line.text), None)
    order = read_order(field.text, music.tally) if field else None
    score = Score(resolution_of(voices), [])
    placed = {voice.label: Placing(voice, draft, score.resolution) for voice in voices}
    parts = {label: each.part for label, each in placed.items()}
    score.parts, score.groups = grouped(parts, music.directives.grouping)
    tempos: dict[int, Tempo] = {}
    labels: dict[int, str] = {}
    for each in reversed(placed.values()):
        tempos.update((tempo.onset, tempo) for tempo in each.tempos)
        labels.update(each.symbols.labels)
    printed = ((mark.onset, mark.metronome) for part in score.parts for mark in part.marks if mark.metronome)
    score.tempos = with_metronomes(tempos.values(), printed)
    add_sections(score, labels, field, order)
    _credit(score, tune)
    return score


def _credit(score: Score, tune: Tune) -> None:
    """ABC has no fields for dates. They are taken from where people put them, after the composer and transcriber."""

    def first(texts: list[str], pattern: str = "(.+)") -> str:
        return next((plain_text(match[1]) for text in texts if (match := re.search(pattern, text[:1000]))), "")

    people, directives = tune.fields("C"), [line.text for line in (*tune.header, *tune.common) if line.field == "I"]
    composers = [text for text in people if not _LYRICIST.match(text)]
    score.title, score.composer = first(tune.fields("T")), first(composers)
    score.lyricist = first([_LYRICIST.sub("", text) for text in people if _LYRICIST.match(text)])
    notes = [line.text for line in (*tune.header, *tune.common) if line.field == "Z"]
    score.rights = first([*notes, *directives], r"^(?:abc-)?copyright:?\s+(.+)")
    score.rights = score.rights or first([*people, *notes, *tune.fields("N")], r"(?i)^((?:©|\(c\) |copyright\b).+)")
    score.software = first(directives, r"^abc-creator\s+(.+)")
    score.date = first(composers, r"[,(]\s*((?:ca?\. ?)?[12]\d{3})\)?$")
    score.encoded = first(notes, r"\b(\d{4}-\d\d-\d\d)\b")


def _settle(parts: list[Part], draft: Draft) -> None:
    """Number the marks that waited, and keep the first of the guesses that say the same."""
    guesses = sorted(((guess, part) for part in parts for guess in part.guesses), key=lambda pair: pair[0].line)
    for part in parts:
        part.guesses = []
        for mark in part.marks:
            mark.id = mark.id or draft.identify("m")
    told = set()
    for guess, part in guesses:
        gist = guess.kind if guess.kind == "barline_at_line_end" else (guess.kind, *guess[3:])
        if guess.kind == "not_read":
            draft.unread.tell(part, guess.detail, guess.onset, staff=guess.staff, line=guess.line)
        elif gist not in told:
            told.add(gist)
            part.guesses.append(guess)
