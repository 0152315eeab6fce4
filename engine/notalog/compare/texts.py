"""What a mark says, apart from its spelling in the file. The words are in facts/compare.toml and the lexicon."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache, lru_cache

from notalog.compiler.lexicon import load_lexicon
from notalog.resources import shipped_table
from notalog.score import Mark
from notalog.score.details import Metronome
from notalog.settings import Settings

Reading = tuple[str, str, str]
"""A family, the value to compare, and what to call it."""


def read_mark(mark: Mark) -> tuple[Reading, ...]:
    return _read(mark.kind, mark.text, mark.metronome) if mark.visible else ()


@lru_cache(maxsize=4096)
def _read(kind: str, text: str, metronome: Metronome | None) -> tuple[Reading, ...]:
    if metronome:
        return (("tempo", f"the metronome mark {metronome.beat} = {metronome.equals}", ""),)
    if kind in ("dynamic", "words"):
        return tuple(_words(text, kind))
    if entry := shipped_table("compare.toml")["marks"].get(kind):
        name = entry[1].replace("{text}", text)
        return ((entry[0], name, ""),)
    return ()


def _words(text: str, kind: str) -> Iterator[Reading]:
    """`p dolce` is a level and a word, as one mark or as two."""
    glyphs = shipped_table("lexicon.toml")["glyphs"]
    others = []
    for word in "".join(glyphs.get(letter, letter) for letter in text).split():
        if _signs().fullmatch(sign := word.strip(".,")):
            yield "dynamic", sign, ""
        else:
            others.append(word)
    rest = " ".join(others)
    if value := _plain(rest):
        meanings = load_lexicon(Settings()).meanings(Mark("", kind, 0, 0, rest))
        words = re.findall(r"\w+", unicodedata.normalize("NFKC", rest).casefold())
        tempo = not set(words).isdisjoint(shipped_table("compare.toml")["tempo-words"])
        yield "tempo" if tempo else "dynamic" if meanings else "words", value, f"“{rest}”"


def _plain(text: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", text).casefold()))


@cache
def _signs() -> re.Pattern[str]:
    table = shipped_table("lexicon.toml")
    return re.compile(f"(?:{'|'.join([*table['accents'], *table['levels']])}){{1,3}}")
