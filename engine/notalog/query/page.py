"""Answers shown in the score, on a page like that of a search."""

from collections.abc import Sequence
from dataclasses import replace

from notalog.load import read_score
from notalog.query.answers import Answer, FileAnswers, spelt
from notalog.score import Place, Score
from notalog.score.excerpt import excerpt
from notalog.score.places import bar_index
from notalog.search.page import _MARKED, _STYLE, MOST_ENGRAVED, _engraved, _text
from notalog.writers.musicxml import write_musicxml
from notalog.writers.xml import to_bytes

# An answer may name notes that lie pages apart. Only those this near to its place are shown.
_BARS_BEFORE, _BARS_AFTER = 1, 3


def answers_page(files: Sequence[FileAnswers], heading: str, movement: int | None = None) -> str:
    """An HTML page that lists the answers, the first 50 that have a place with their bars and their notes coloured."""
    answers = [(file, answer) for file in files for answer in file.answers]
    placed = [(index, file.path, answer, answer.place) for index, (file, answer) in enumerate(answers) if answer.place]
    documents, score = {}, None
    for index, path, answer, place in placed[:MOST_ENGRAVED]:
        score = score if score and score.path == path else read_score(path, movement)
        documents[index] = _document(score, answer, place)
    pictures = _engraved(documents) if documents else {}
    summary = f"{len(answers):,} answer{'s' * (len(answers) != 1)}"
    summary += f"; the first {MOST_ENGRAVED} are engraved." if len(placed) > MOST_ENGRAVED else "."
    remarks = "".join(f"<p>{_text(text)}</p>" for text in (summary, *(file.error for file in files if file.error)))
    items = "".join(_item(file, answer, pictures.get(index, "")) for index, (file, answer) in enumerate(answers))
    return (
        '<!doctype html>\n<html lang="en"><meta charset="utf-8">\n'
        f'<meta name="viewport" content="width=device-width, initial-scale=1"><style>{_STYLE}</style>\n'
        f"<title>{_text(heading)}</title><h1>{_text(heading)}</h1>{remarks}\n<ol>\n{items}</ol></html>\n"
    )


def _item(file: FileAnswers, answer: Answer, picture: str) -> str:
    values = ", ".join(f"{name} = {spelt(value)}" for name, value in answer.bindings.items())
    notes = " · ".join(filter(None, [file.path, answer.predicate, values]))
    return f"<li><h2>{_text(file.where(answer) or 'The whole score')}</h2><p>{_text(notes)}</p>{picture}</li>\n"


def _document(score: Score, answer: Answer, place: Place) -> bytes:
    """The bars of the answer, in each part that it names. Where it names no note, those at its place are coloured."""
    home, time = next(part for part in score.parts if part.id == place.part), int(place.onset * score.resolution)
    bar = bar_index(home, time)
    near = home.bars[max(0, bar - _BARS_BEFORE) : bar + _BARS_AFTER + 1]
    start, end = (near[0].start, near[-1].end) if near else (time, time + 1)
    ids, parts = set(answer.ids), [part for part in score.parts if answer.part in (None, part.id)]
    marked = [
        (part, note) for part in score.parts for note in part.notes if note.id in ids and start <= note.onset < end
    ]
    marked = marked or [(part, note) for part in parts for note in part.notes if note.onset == time]
    # With what follows the notes, since an answer often names only the first of a step.
    times = [time, *(at for _, note in marked for at in (note.onset, note.onset + note.duration))]
    if isinstance(until := answer.bindings.get("End"), int) and time < until:
        times.append(min(until, end - 1))
    shown = {part.id for part in parts} | {part.id for part, _ in marked}
    bars = excerpt(score, min(*times, score.end - 1), max(times) + 1, shown)
    ids = {note.id for _, note in marked}
    for part in bars.parts:
        part.notes = [replace(note, colour=_MARKED if note.id in ids else None) for note in part.notes]
    return to_bytes(write_musicxml(replace(bars, tempos=[])))
