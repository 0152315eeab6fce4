"""Answers shown in the score, on a page like that of a search."""

from collections.abc import Sequence

from notalog.load import read_score
from notalog.query.answers import Answer, FileAnswers, spelt
from notalog.report.excerpts import MOST_ENGRAVED, Excerpt, excerpt_of, images, list_page
from notalog.score import Place, Score
from notalog.score.places import bar_index

# An answer may name notes that lie pages apart. Only those this near to its place are shown.
_BARS_BEFORE, _BARS_AFTER = 1, 3


def answers_page(files: Sequence[FileAnswers], heading: str, movement: int | None = None) -> str:
    """An HTML page that lists the answers, the first 50 that have a place with their bars and their notes coloured."""
    answers = [(file, answer) for file in files for answer in file.answers]
    placed = [(index, file.path, answer, answer.place) for index, (file, answer) in enumerate(answers) if answer.place]
    excerpts, score = {}, None
    for index, path, answer, place in placed[:MOST_ENGRAVED]:
        score = score if score and score.path == path else read_score(path, movement)
        excerpts[index] = _excerpt(score, answer, place)
    pictures = dict(zip(excerpts, images(list(excerpts.values())), strict=True))
    summary = f"{len(answers):,} answer{'s' * (len(answers) != 1)}"
    summary += f"; the first {MOST_ENGRAVED} are engraved." if len(placed) > MOST_ENGRAVED else "."
    entries = (_entry(file, answer, pictures.get(index, "")) for index, (file, answer) in enumerate(answers))
    return list_page(heading, [summary, *(file.error for file in files if file.error)], entries)


def _entry(file: FileAnswers, answer: Answer, picture: str) -> tuple[str, str, str]:
    values = ", ".join(f"{name} = {spelt(value)}" for name, value in answer.bindings.items())
    notes = " · ".join(filter(None, [file.path, answer.predicate, values]))
    return file.where(answer) or "The whole score", notes, picture


def _excerpt(score: Score, answer: Answer, place: Place) -> Excerpt:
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
    return excerpt_of(score, min(*times, score.end - 1), max(times) + 1, shown, {note.id for _, note in marked})
