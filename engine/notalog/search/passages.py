"""Bars of a score as a query."""

from notalog.errors import NotalogError, naming, unknown
from notalog.rhythm.figures import figures_of, grid_of
from notalog.score import Score
from notalog.score.places import bar_range, find_part
from notalog.search.lines import Line, Tone, lines_of
from notalog.search.projections import words_in
from notalog.search.queries import MAX_NOTES, Query
from notalog.search.records import cents_of, lengths_and_gaps
from notalog.sources import takes_score


@takes_score
def passage(score: Score, bars: str | None = None, *, part: str | None = None, voice: str | None = None) -> Query:
    """The notes struck in bars such as `1-2`, for use in any mode.

    They come from the highest part and voice that has any there, unless `part` or `voice` names another.
    """
    with naming(score.path):
        wanted = find_part(score, part) if part else None
        found: dict[str, tuple[Line, list[Tone], int, int]] = {}
        for line in lines_of(score):
            if line.heard and (wanted is None or line.part is wanted):
                start, end = bar_range(line.part, bars) if bars else (0, line.part.end + 1)
                if tones := _once_through(line.tones, start, end):
                    found.setdefault(line.voice, (line, tones, start, end))
        if not found:
            raise NotalogError("no note is struck there")
        if voice is not None and voice not in found:
            raise unknown("voice", voice, found)
        return _query(score, *found[voice or next(iter(found))])


def _once_through(tones: list[Tone], start: int, end: int) -> list[Tone]:
    """Of the times that play goes forwards through these ticks, the one that gets furthest."""
    runs: list[list[Tone]] = [[]]
    for tone in tones:
        onset = tone.heads[0].onset
        if runs[-1] and not runs[-1][-1].heads[0].onset < onset < end:
            runs.append([])
        if start <= onset < end:
            runs[-1].append(tone)
    return max(runs, key=lambda run: run[-1].heads[0].onset - run[0].heads[0].onset if run else -1)


def _query(score: Score, line: Line, tones: list[Tone], start: int, end: int) -> Query:
    if len(tones) > MAX_NOTES:
        raise NotalogError(f"the passage has more than the limit of {MAX_NOTES} notes; choose fewer bars")
    heads = [tone.heads[0] for tone in tones]
    cents = [each for each in map(cents_of, heads) if each is not None]
    pitched = len(cents) == len(heads)
    lengths, gaps = lengths_and_gaps(tones, score.resolution)
    roots, _ = figures_of(line.items, line.tied, line.exact, grid_of(score, line.part, 0))
    lyrics = [lyric for tone in tones for lyric in tone.lyrics]
    verse = [lyric for lyric in lyrics if lyric.verse == lyrics[0].verse]
    # The bars may cut into a word at either end, and only whole words are searched for.
    while verse and verse[0].syllabic in ("middle", "end"):
        del verse[0]
    while verse and verse[-1].syllabic in ("begin", "middle"):
        del verse[-1]
    return Query(
        tuple(cents) if pitched else (),
        tuple(head.pitch.height for head in heads if pitched),
        tuple(lengths),
        tuple(gaps),
        tuple(root.word for root in roots if start <= root.start < end),
        "".join(word for lyric in verse for word in words_in(lyric.text)),
    )
