"""Looking up what the text of a mark says about dynamics. The words themselves are in facts/lexicon.toml."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import Any

from notalog.errors import NotalogError, naming, unknown
from notalog.files import read_toml, require_version
from notalog.resources import shipped_table
from notalog.score import Mark
from notalog.score.accents import without_accents
from notalog.settings import Settings

LEXICON_VERSION = 1

_MEANING = re.compile(
    r"(level|attack|target|accent)\((\w+)\)|gradual\((?:cresc|dim)\)|step\((?:up|down),(\w+)\)|subito"
)
_WORD = re.compile(r"[^\W\d_]+")
_HYPHENATED = re.compile(r"(?<![^\W\d_])[^\W\d_]++(?:\s*+[-_–][-_–\s]*+[^\W\d_]++)+")
_MOST_SYLLABLES = 6


class Lexicon:
    """Levels in their order, the scale in use, and the meanings of signs and phrases."""

    def __init__(self, table: Mapping[str, Any]) -> None:
        self.levels: list[str] = table["levels"]
        self.scale: list[str] = table["scale"]
        self.synonyms: dict[str, str] = {}
        self._accents: list[str] = table["accents"]
        self._glyphs: dict[str, str] = table["glyphs"]
        self._case_matters: list[str] = table["case-matters"]
        self._phrases: dict[tuple[str, ...], tuple[str, ...]] = {}
        self._known: dict[tuple[str, str], tuple[str, ...]] = {}
        signs = sorted([*self.levels, *self._accents], key=len, reverse=True)
        self._sign = re.compile("|".join(signs))
        self.add_phrases(table["phrases"])

    @property
    def ranks(self) -> dict[str, int]:
        """The order of loudness, with its two open ends. `outer` stands for the curve that inner hairpins ride on."""
        ranks = {level: rank for rank, level in enumerate(self.levels, 1) if level not in self.synonyms}
        return {"bottom": 0, **ranks, "outer": len(self.levels) + 1, "top": len(self.levels) + 2}

    @property
    def writable_levels(self) -> list[str]:
        return [level for level in self.levels if level not in self.synonyms]

    def add_phrases(self, phrases: Mapping[str, object]) -> None:
        for phrase, meanings in phrases.items():
            if not isinstance(meanings, str) or not (key := tuple(_WORD.findall(without_accents(phrase).casefold()))):
                raise NotalogError(f'write the entry for \'{phrase}\' like "sotto voce" = "level(p)"')
            self._phrases[key] = tuple(
                self._checked(phrase, meaning) for meaning in meanings.replace(", ", ",").split()
            )

    def set_scale(self, entries: Sequence[str]) -> None:
        """Entries are levels from soft to loud; `words=level` reads the words as that level."""
        scale = []
        for entry in entries:
            *others, level = (name.strip() for name in entry.split("="))
            if level not in self.levels:
                raise unknown("level", level, self.levels)
            for other in others:
                if other in self.levels and other != level:
                    self.synonyms[other] = level
                elif other != level:
                    self.add_phrases({other: f"level({level})"})
            scale.append((level, bool(others)))
        steps = [level for level, synonym in scale if not synonym]
        if steps != sorted(set(steps), key=self.levels.index):
            raise NotalogError(f"a scale names each level once, from soft to loud: {', '.join(self.levels)}")
        if chained := self.synonyms.keys() & self.synonyms.values():
            raise NotalogError(f"{min(chained)} stands on both sides of '='; write synonyms like mp=p, mf=p")
        chosen = {level for level, _ in scale} if steps else set(self.scale)
        self.scale = [level for level in self.writable_levels if level in chosen]

    def meanings(self, mark: Mark) -> tuple[str, ...]:
        """Terms such as `level(p)` and `gradual(cresc)`, as text."""
        if mark.kind not in ("dynamic", "words") or not mark.visible:
            return ()
        key = (mark.kind, mark.text)
        if key not in self._known:
            self._known[key] = self._combine(list(self._scan(mark.text, mark.kind == "dynamic")))
        return self._known[key]

    def _scan(self, text: str, dynamic_font: bool) -> Iterator[str]:
        text = without_accents("".join(self._glyphs.get(character, character) for character in text))
        text = _HYPHENATED.sub(lambda match: self._join_syllables(_WORD.findall(match[0])), text)
        words = [self._glyphs.get(word, word) for word in _WORD.findall(text)]
        position = 0
        while position < len(words):
            for length in range(min(5, len(words) - position), 0, -1):
                written = words[position : position + length]
                key = tuple(word.casefold() for word in written)
                if key in self._phrases and not (key[0] in self._case_matters and length == 1 and written != [*key]):
                    yield from self._phrases[key]
                    break
            else:
                word = words[position]
                if self._is_signs(word) and (dynamic_font or word != "n"):
                    yield from (f"{'accent' if s in self._accents else 'level'}({s})" for s in self._sign.findall(word))
                elif dynamic_font and word == "n":
                    yield "level(niente)"
            position += length

    def _join_syllables(self, pieces: list[str]) -> str:
        """Pieces are one word only where they make a known one: "cre - scen - do", but not "cresc-molto"."""
        words, start = [], 0
        while start < len(pieces):
            stops = range(min(len(pieces), start + _MOST_SYLLABLES), start + 1, -1)
            stop = next((s for s in stops if ("".join(pieces[start:s]).casefold(),) in self._phrases), start + 1)
            stop = start + 1 if self._is_signs("".join(pieces[start:stop])) else stop
            words.append("".join(pieces[start:stop]))
            start = stop
        return " ".join(words)

    def _is_signs(self, text: str) -> bool:
        return not _WORD.search(self._sign.sub("", text))

    def _combine(self, meanings: list[str]) -> tuple[str, ...]:
        """Of several levels in one mark the last one stays: `fp` attacks forte, and "p cresc. f" aims at it."""
        for synonym, level in self.synonyms.items():
            meanings = [re.sub(rf"^(?!accent)(.*[(,]){synonym}\)", rf"\g<1>{level})", meaning) for meaning in meanings]
        levels = [index for index, meaning in enumerate(meanings) if meaning.startswith("level(")]
        gradual = next((index for index, meaning in enumerate(meanings) if meaning.startswith("gradual(")), None)
        if gradual is not None and len(levels) > 1 and levels[0] < gradual < levels[-1]:
            last = levels.pop()
            meanings[last] = meanings[last].replace("level", "target")
        for index in levels[:-1]:
            meanings[index] = meanings[index].replace("level", "attack")
        kept = {meaning.partition("(")[0]: meaning for meaning in reversed(meanings)}
        if "level" in kept:
            kept.pop("step", None)
        return tuple(reversed(kept.values()))

    def _checked(self, phrase: str, meaning: str) -> str:
        match = _MEANING.fullmatch(meaning)
        if not match or not meaning.isascii() or (match[1] == "accent" and not match[2][0].islower()):
            forms = "level(L), attack(L), target(L), accent(sf), gradual(cresc or dim), step(up or down,L), subito"
            raise NotalogError(f"'{phrase}' has the unknown meaning '{meaning}'; choose from {forms}")
        level = match[3] or (match[2] if match[1] != "accent" else None)
        if level and level not in self.levels:
            raise unknown("level", level, self.levels, f"in the entry for '{phrase}'")
        return meaning


@cache
def _shipped_lexicon() -> Lexicon:
    return Lexicon(shipped_table("lexicon.toml"))


def load_lexicon(settings: Settings) -> Lexicon:
    if not settings.lexicons and not settings.scale:
        return _shipped_lexicon()
    lexicon = Lexicon(shipped_table("lexicon.toml"))
    for path in settings.lexicons:
        with naming(path):
            table = read_toml(path)
            require_version(table.pop("version", LEXICON_VERSION), LEXICON_VERSION, "lexicon")
            if set(table) != {"phrases"} or not isinstance(table["phrases"], dict):
                raise NotalogError('a lexicon has one table, [phrases], with entries like "sotto voce" = "level(p)"')
            lexicon.add_phrases(table["phrases"])
    lexicon.set_scale(settings.scale)
    return lexicon
