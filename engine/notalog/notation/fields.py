"""Checked access to the tables of a style file."""

import math
import re
from collections.abc import Collection, Mapping
from typing import Any

from notalog.errors import NotalogError, unknown
from notalog.notation.pitches import parse_pitch
from notalog.notation.signs import outlines


class Fields:
    """A TOML table. A getter without a default demands its key, and `finish` refuses keys that nothing asked for."""

    def __init__(self, table: Mapping[str, Any], where: str = "") -> None:
        self._table, self._where = table, where
        self._asked: list[str] = []

    def __contains__(self, key: str) -> bool:
        self._asked.append(key)
        return key in self._table

    def fault(self, key: str, expected: str) -> NotalogError:
        found = f", not {str(self._table[key])[:40]!r}" if key in self._table else ", and is missing"
        return NotalogError(f"`{key}`{self._where} must be {expected}{found}")

    def _get(self, key: str, default: object, expected: str, *types: type) -> Any:
        value = self._table[key] if key in self else default
        if type(value) not in types:
            raise self.fault(key, expected)
        return value

    def text(self, key: str, default: str | None = None, choices: Collection[str] = ()) -> str:
        expected = f"one of {', '.join(choices)}" if choices else "one line of text in quotes"
        value: str = self._get(key, default, expected, str)
        if key in self._table and (re.search(r"[\x00-\x1f\x7f-\x9f]", value) or (choices and value not in choices)):
            raise self.fault(key, expected)
        return value

    def flag(self, key: str) -> bool:
        return bool(self._get(key, False, "true or false", bool))

    def whole(self, key: str, low: int, high: int, default: int | None = None) -> int:
        expected = f"a whole number from {low} to {high}"
        value: int = self._get(key, default, expected, int)
        if not low <= value <= high:
            raise self.fault(key, expected)
        return value

    def pitch(self, key: str, default: float) -> float:
        return parse_pitch(self._get(key, default, 'a pitch, such as 69 or "A4"', int, float, str))

    def items(self, key: str, expected: str, *types: type, default: list[Any] | None = None) -> list[Any]:
        values: list[Any] = self._get(key, default, f"a list of {expected}", list)
        wrong = (type(value) not in types or (type(value) is float and not math.isfinite(value)) for value in values)
        if any(wrong) or (default is None and not values):
            raise self.fault(key, f"a list of {expected}")
        return values

    def glyphs(self, key: str) -> tuple[str, ...]:
        names = self.items(key, "SMuFL names of accidentals", str)
        for name in names:
            if not name.startswith("acc") or name not in outlines():
                raise unknown("SMuFL accidental", name[:60], outlines(), f"`{key}`{self._where}")
        return tuple(names)

    def tables(self, key: str, default: list[Any] | None = None) -> list["Fields"]:
        tables = self.items(key, "tables", dict, default=default)
        return [Fields(table, f" in entry {number} of `{key}`") for number, table in enumerate(tables, 1)]

    def finish(self) -> None:
        for key in self._table:
            if key not in self._asked:
                raise unknown(f"key{self._where}", key, self._asked)
