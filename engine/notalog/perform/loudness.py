"""The map from levels and accents to loudness."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from notalog.errors import NotalogError, naming, unknown
from notalog.files import StrPath, read_toml
from notalog.resources import shipped_table

LOUDEST = 127
_VERSION = 1


class NoteLoudness(NamedTuple):
    line: str
    """The id of the line that the note follows."""
    loudness: float
    """The curve at the note's start."""
    end_loudness: float
    velocity: int
    """The loudness with the accent on top, and any shaping."""
    accent: str | None


@dataclass(frozen=True)
class Loudness:
    """Loudness runs from 1 to 127, like MIDI velocity. facts/dynamics/loudness.toml explains each entry."""

    levels: Mapping[str, int]
    accents: Mapping[str, int]
    step: int
    reach: int
    least: int

    @property
    def softest(self) -> int:
        return self.levels["niente"]


def read_loudness(path: StrPath | None = None, levels: Mapping[str, int] | None = None) -> Loudness:
    """The usual map, changed by a TOML file and then by `levels`. Levels not named make way for the others."""
    usual = shipped_table("dynamics", "loudness.toml")
    with naming(path):
        own = read_toml(path) if path else {}
        if own.pop("version", _VERSION) != _VERSION:
            raise NotalogError(f"this notalog reads loudness maps of version {_VERSION} only")
        for name, table in own.items():
            if name not in usual or not isinstance(table, dict):
                raise unknown("table", name, ["[levels]", "[accents]", "[hairpins]"])
        own["levels"] = {**own.get("levels", {}), **(levels or {})}
        for name, table in own.items():
            for key, value in table.items():
                if name != "accents" and key not in usual[name]:
                    raise unknown("level" if name == "levels" else "setting", key, usual[name])
                lowest = 0 if name == "accents" else 1
                if type(value) is not int or not lowest <= value <= LOUDEST:
                    raise NotalogError(
                        f"{key} = {value!r} is out of range: give a whole number from {lowest} to {LOUDEST}"
                    )
        accents, hairpins = ({**usual[name], **own.get(name, {})} for name in ("accents", "hairpins"))
        return Loudness(_fitted(usual["levels"], own["levels"]), accents, **hairpins)


def _fitted(usual: Mapping[str, int], own: Mapping[str, int]) -> dict[str, int]:
    named = [level for level in usual if level in own]
    for softer, louder in pairwise(named):
        if own[softer] >= own[louder]:
            raise NotalogError(f"{louder} = {own[louder]} must be louder than {softer} = {own[softer]}")
    anchors = [(0, 0), *((usual[level], own[level]) for level in named), (LOUDEST, LOUDEST)]
    return {
        level: max(1, round(new + (value - old) * (next_new - new) / (next_old - old)))
        for (old, new), (next_old, next_new) in pairwise(anchors)
        for level, value in usual.items()
        if old < value <= next_old
    }
