"""A baseline: findings that have been accepted, so that only new ones are reported.

A finding is known by its file, rule, part, movement, bar label and beat, which edits elsewhere do not disturb.
"""

import json
import os
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from notalog.errors import NotalogError
from notalog.files import StrPath, read_text, write_atomically

BASELINE_VERSION = 1

_KEYS = ("rule", "part", "bar", "beat")
_STORED = (*_KEYS, "movement", "message")

Entry = Mapping[str, Any]
"""A finding as in the JSON output."""


class Baseline:
    def __init__(self, path: StrPath, *, create: bool = False) -> None:
        self.path = Path(path)
        self._files: dict[str, list[Entry]] = {} if create and not self.path.exists() else self._read()

    def _read(self) -> dict[str, list[Entry]]:
        try:
            stored = json.loads(read_text(self.path))
            version, files = stored["notalog_baseline"], stored["files"]
            if version != BASELINE_VERSION:
                cause = f"version {version} needs a newer notalog; this one reads version {BASELINE_VERSION}"
                raise NotalogError(cause, self.path)
            return {name: [entry for entry in files[name] if _key(entry)] for name in files}
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
            raise NotalogError("not a baseline; `notalog check --write-baseline FILE` makes one", self.path) from None

    def _name(self, score: StrPath) -> str:
        """Relative to the baseline, so that the project can move and be checked from any folder."""
        return Path(os.path.relpath(Path(score).resolve(), self.path.resolve().parent)).as_posix()

    def is_new(self, score: StrPath, findings: Iterable[Entry]) -> list[bool]:
        accepted = Counter(map(_key, self._files.get(self._name(score), ())))
        verdicts = []
        for finding in findings:
            verdicts.append(accepted[_key(finding)] <= 0)
            accepted[_key(finding)] -= 1
        return verdicts

    def unaccepted(self, score: StrPath, findings: Sequence[Entry]) -> tuple[list[Entry], int]:
        """The findings that are new, a run with its new places only, and how many are not."""
        verdicts = iter(self.is_new(score, (each for finding in findings for each in _occurrences(finding))))
        kept: list[Entry] = []
        for finding in findings:
            places = [place for place in finding.get("places", [{}]) if next(verdicts)]
            single = {key: value for key, value in finding.items() if key != "places"}
            kept += [{**single, **places[0], **({"places": places} if len(places) > 1 else {})}] if places else []
        return kept, len(findings) - len(kept)

    def accept(self, score: StrPath, findings: Iterable[Entry]) -> None:
        """Replace what is accepted for this score. Other scores keep their entries."""
        self._files[self._name(score)] = [
            {key: each[key] for key in _STORED if key in each} for finding in findings for each in _occurrences(finding)
        ]

    def save(self) -> None:
        files = {name: entries for name, entries in sorted(self._files.items()) if entries}
        write_atomically(self.path, json.dumps({"notalog_baseline": BASELINE_VERSION, "files": files}, indent=1) + "\n")


def _occurrences(finding: Entry) -> list[Entry]:
    return [{**finding, **place} for place in finding.get("places", [{}])]


def _key(finding: Entry) -> tuple[str, ...]:
    return *(str(finding[key]) for key in _KEYS), str(finding.get("movement"))
