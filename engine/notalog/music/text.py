"""Sung syllables, and the words of directions."""

import re
from functools import cache, lru_cache
from itertools import pairwise

from notalog.music.relations import Rows, by_part
from notalog.music.state import plain_words
from notalog.music.views import View, grouped
from notalog.resources import shipped_table
from notalog.score import Lyric, Note
from notalog.solver.terms import quote


def _verses(view: View) -> list[list[tuple[Note, Lyric]]]:
    """A verse runs through all voices of its staff, unless two of them sing it at once."""
    sung = [(note, lyric) for note in view.part.notes for lyric in note.lyrics]
    sung.sort(key=lambda each: (each[0].onset, not each[0].grace, each[0].grace))
    verses = []
    for own in grouped(sung, lambda each: (each[0].staff, each[1].verse)).values():
        shared = any(a.onset == b.onset and a.voice != b.voice for (a, _), (b, _) in pairwise(own))
        verses += list(grouped(own, lambda each: each[0].voice).values()) if shared else [own]
    return verses


@by_part
def syllable(view: View) -> Rows:
    for verse in _verses(view):
        for (note, lyric), following in zip(verse, [*verse[1:], None], strict=True):
            after = (view.keys[following[0].id], following[0].onset, following[1].syllabic) if following else None
            own = view.keys[note.id], view.key, note.onset, view.term[lyric.verse], quote(lyric.text), lyric.syllabic
            yield *own, *(after or ("none", view.part.end, "none"))


@by_part
def rhyme(view: View) -> Rows:
    for note in view.part.notes:
        for lyric in note.lyrics:
            if found := re.search("[aeiouy][^aeiouy]*$", "".join(plain_words(lyric.text))):
                yield view.keys[note.id], view.key, view.term[lyric.verse], view.term[found[0]]


@cache
def _terms() -> dict[str, tuple[str, str]]:
    """By its plain form, each word as it is spelt and its subject."""
    listed = list(shipped_table("terms.toml").items())
    for topic, values in shipped_table("instructions.toml").items():
        listed += [("tempo" if topic == "tempo" else "technique", " ".join(phrases)) for phrases in values.values()]
    spelt = ((word, subject) for subject, text in reversed(listed) for word in text.replace("'", " ").split())
    return {"".join(plain_words(word)): (word, subject) for word, subject in spelt}


@cache
def _beginnings() -> dict[str, str]:
    return {plain[:length]: subject for plain, (_, subject) in _terms().items() for length in range(1, len(plain))}


def _shared_start(word: str, term: str) -> int:
    return next(
        (index for index, (a, b) in enumerate(zip(word, term, strict=False)) if a != b), min(len(word), len(term))
    )


def _one_slip_apart(word: str, term: str) -> bool:
    """A letter added, dropped or changed, or two neighbours exchanged."""
    start = _shared_start(word, term)
    one, other = word[start:], term[start:]
    return one[1:] in (other, other[1:]) or one == other[1:] or one == other[1::-1] + other[2:]


@cache
def _by_length() -> dict[int, list[str]]:
    return grouped((plain for plain, (_, subject) in _terms().items() if subject != "other"), len)


@lru_cache(maxsize=4096)
def _look_up(word: str) -> tuple[str, str, int]:
    """The subject, the nearest term, and how many letters both end with."""
    if word in _terms() or word in _beginnings() or not word.isalpha():
        return _terms()[word][1] if word in _terms() else _beginnings().get(word, "other"), "none", 0
    alike = (term for extra in (1, -1, 0) for term in _by_length().get(len(word) + extra, ()))
    near = [(_shared_start(word[::-1], term[::-1]), term) for term in alike if _one_slip_apart(word, term)]
    return ("unknown", quote(_terms()[max(near)[1]][0]), max(near)[0]) if near else ("unknown", "none", 0)


@by_part
def word(view: View) -> Rows:
    for mark in view.part.marks:
        if mark.kind == "words" and mark.visible:
            for each in dict.fromkeys(plain_words(mark.text)):
                yield quote(mark.id), view.key, mark.onset, quote(each), len(each), *_look_up(each)
