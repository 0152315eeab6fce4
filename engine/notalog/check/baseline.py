"""A baseline: findings that have been accepted, so that only new ones are reported.

Version 2 is `{"notalog_baseline": 2, "accepted": [entry, ...]}`. Each entry stands alone, so lists can be joined.
Entries that stem from version 1 have no key, and are known by file, rule, part, movement, bar label and beat.
"""

import json
import os
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import Any

from notalog.check.finding import Finding, as_run
from notalog.check.keys import is_version_of, likeness
from notalog.errors import NotalogError, naming
from notalog.files import StrPath, read_text, require_version, write_atomically
from notalog.score import Score

BASELINE_VERSION = 2
PROJECT_BASELINE = "notalog-baseline.json"

Entry = Mapping[str, Any]
"""One accepted place. `file` counts from the baseline's folder; `reason` is optional."""

_PLACE = ("rule", "part", "bar", "beat")
_KEYED = ("key", "spare_key", "score", "part_name")


def baseline_entries(score: Score, findings: Sequence[Finding]) -> list[list[dict[str, str]]]:
    """For each finding, the entries that accept it: one, or one for each place of a run.

    Any of them, each with a `reason` if there is one, make a baseline: `{"notalog_baseline": 2, "accepted": [...]}`.
    """
    source = {"file": Path(score.path or "-").name, "score": likeness(score)} if findings else {}
    return [
        [
            {
                "key": each.key,
                "rule": each.rule,
                "part_name": each.place.part_name,
                **{name: value for name, value in each.place.to_json().items() if name != "onset"},
                "message": each.message,
                "spare_key": each._spare_key,
                **source,
            }
            for each in finding.run or [finding]
        ]
        for finding in findings
    ]


def project_baseline(folder: StrPath = ".") -> Path | None:
    """The nearest notalog-baseline.json in this folder or above it. It applies unless another baseline is named."""
    here = Path(folder).resolve()
    return next((path for place in (here, *here.parents) if (path := place / PROJECT_BASELINE).is_file()), None)


class Baseline:
    def __init__(self, path: StrPath, *, create: bool = False) -> None:
        self.path = Path(path)
        self._files: dict[str, list[Entry]] = defaultdict(list)
        self._by_key: dict[str, list[Entry]] = defaultdict(list)
        for entry in [] if create and not self.path.exists() else self._read():
            self._store(entry)

    def _read(self) -> list[Entry]:
        try:
            stored = json.loads(read_text(self.path))
            with naming(self.path):
                require_version(stored["notalog_baseline"], BASELINE_VERSION, "baseline")
            if stored["notalog_baseline"] == 1:
                return [_valid({**entry, "file": name}) for name, found in stored["files"].items() for entry in found]
            return [_valid(entry) for entry in stored["accepted"]]
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
            raise NotalogError("not a baseline; `notalog check --write-baseline FILE` makes one", self.path) from None

    def _store(self, entry: Entry) -> None:
        self._files[entry["file"]].append(entry)
        for key in _keys(entry):
            self._by_key[key].append(entry)

    def _drop(self, entries: Iterable[Entry]) -> None:
        doomed = {id(entry): entry for entry in entries}
        for index, names in (
            (self._files, {entry["file"] for entry in doomed.values()}),
            (self._by_key, {key for entry in doomed.values() for key in _keys(entry)}),
        ):
            for name in names:
                index[name] = [entry for entry in index[name] if id(entry) not in doomed]

    def _name(self, score: StrPath) -> str:
        """Relative to the baseline, so that the project can move and be checked from any folder."""
        return Path(os.path.relpath(Path(score).resolve(), self.path.resolve().parent)).as_posix()

    def matches(self, score: StrPath, present: Sequence[Entry]) -> list[Entry | None]:
        """For the entry of each present finding, the stored one that accepts it. A stored one accepts only one."""
        name = self._name(score)
        own = self._files.get(name, [])
        others = (each for entry in present for key in _keys(entry) for each in self._by_key.get(key, ()))
        versions = (
            each for each in others if each["file"] != name and is_version_of(each["score"], present[0]["score"])
        )
        keyed = {each["key"]: each for each in chain(versions, own) if "key" in each}
        found: list[Entry | None] = [None] * len(present)
        unmoved, ahead, behind = _field("spare_key", "part_name", "bar"), _field("key"), _field("spare_key")
        _pair(present, list(keyed.values()), found, [unmoved, ahead, behind])
        _pair(present, [each for each in own if "key" not in each], found, [_field(*_PLACE, "movement")])
        return found

    def unaccepted(self, score: Score, findings: Sequence[Finding]) -> list[Finding]:
        """The findings that are new, a run with its new places only."""
        found = iter(self.matches(score.path or "-", list(chain(*baseline_entries(score, findings)))))
        places = (each.run or (each,) for each in findings)
        new = ([one for one, match in zip(run, islice(found, len(run)), strict=True) if not match] for run in places)
        return [as_run(run) for run in new if run]

    def accept(self, score: StrPath, present: Sequence[Entry], reasons: Mapping[str, str | None]) -> None:
        """Accept the present findings whose keys are in `reasons`, and bring those accepted earlier up to date."""
        name, pairs = self._name(score), list(zip(present, self.matches(score, present), strict=True))
        # A copy of a score leaves the original its entries, while a renamed one takes them along.
        self._drop(old for _, old in pairs if old and (old["file"] == name or not self._exists(old["file"])))
        for entry, old in pairs:
            if old or entry["key"] in reasons:
                reason = reasons.get(entry["key"])
                self._store({**(old or {}), **entry, "file": name, **({"reason": reason} if reason else {})})

    def _exists(self, name: str) -> bool:
        return (self.path.resolve().parent / name).exists()

    def replace(self, score: StrPath, present: Sequence[Entry], reason: str | None = None) -> None:
        """Accept just these for this score. Earlier reasons stay, and other scores keep their entries."""
        earlier = self.matches(score, present)
        self.accept(score, present, {new["key"]: reason for new, old in zip(present, earlier, strict=True) if not old})
        keys = {entry["key"] for entry in present}
        self._drop(entry for entry in self._files[self._name(score)] if entry.get("key") not in keys)

    def merge(self, other: "Baseline", reason: str | None = None) -> int:
        """Take over all that another baseline accepts, and say how much that is."""
        entries = list(chain(*other._files.values()))
        for entry in entries:
            # A page's export lies wherever the browser put it, so its names may lead nowhere.
            moved = "key" not in entry or other._exists(entry["file"])
            new = {**entry, "file": self._name(other.path.resolve().parent / entry["file"])} if moved else entry
            if "key" in new:
                same = [
                    old
                    for old in self._by_key[new["key"]]
                    if old["key"] == new["key"] and is_version_of(old["score"], new["score"])
                ]
                self._drop(same[:1])
                new = {**same[0], **new, "file": same[0]["file"]} if same else new
            if new not in self._files[new["file"]]:
                self._store({**new, "reason": reason} if reason and not new.get("reason") else new)
        return len(entries)

    def save(self) -> None:
        """An entry to a line, which keeps version control's differences short."""
        entries = (entry for _, entries in sorted(self._files.items()) for entry in entries)
        lines = ",".join(f"\n {json.dumps(entry)}" for entry in entries)
        write_atomically(self.path, f'{{"notalog_baseline": {BASELINE_VERSION}, "accepted": [{lines}\n]}}\n')


def _valid(entry: Entry) -> Entry:
    texts = ("file", *_KEYED) if "key" in entry else ("file",)
    if not all(name in entry for name in _PLACE) or not all(isinstance(entry[name], str) for name in texts):
        raise ValueError
    return entry


def _keys(entry: Entry) -> set[str]:
    return {entry["key"], entry["spare_key"]} if "key" in entry else set()


def _field(*names: str) -> Callable[[Entry], object]:
    return lambda entry: tuple(str(entry.get(name)) for name in names)


def _pair(
    present: Sequence[Entry], stored: list[Entry], found: list[Entry | None], marks: Sequence[Callable[[Entry], object]]
) -> None:
    """Fill the gaps in `found`, by the surest mark first."""
    for mark in marks:
        waiting = defaultdict(list)
        for entry in stored:
            waiting[mark(entry)].append(entry)
        for index, entry in enumerate(present if stored else ()):
            if found[index] is None and waiting[mark(entry)]:
                found[index] = waiting[mark(entry)].pop(0)
        stored = list(chain(*waiting.values()))
