"""`check --accept`: from what the user names to entries of the baseline."""

import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from notalog.check.baseline import Baseline, Entry
from notalog.check.finding import joint_key
from notalog.errors import NotalogError

_KEY = re.compile(r"[0-9a-f]{8}")
_PLACE = re.compile(r"(?P<rule>[^@]+)@(?:(?P<part>.+):)?(?P<bars>[^:]+)")


class Accepting:
    """Each name is a key, RULE@BARS, RULE@PART:BARS, or a baseline to merge."""

    def __init__(self, baseline: Baseline, names: Sequence[str], reason: str | None) -> None:
        self._baseline, self._reason = baseline, reason
        self._names = [name for name in names if not Path(name).is_file()]
        self._found: dict[str, list[str]] = {name: [] for name in self._names}
        for name in self._names:
            if not (_KEY.fullmatch(name) or _PLACE.fullmatch(name)):
                raise NotalogError(f"'{name}' is no key (--keys shows them), no RULE@BAR and no file")
        self.count = sum(baseline.merge(Baseline(name), reason) for name in names if name not in self._names)

    def choose(self, path: str, findings: Iterable[Mapping[str, Any]], entries: Sequence[Entry]) -> None:
        """`findings` are those that the user may have seen, each with its `key` and any `places`."""
        stands_for = {entry["key"]: [entry["key"]] for entry in entries}
        stands_for |= {each["key"]: [place["key"] for place in each.get("places", [each])] for each in findings}
        chosen: dict[str, str | None] = {}
        for name in self._names:
            keys = stands_for.get(name) or [entry["key"] for entry in entries if _names_place(name, entry)]
            self._found[name] += [path] * bool(keys)
            chosen |= dict.fromkeys(keys, self._reason)
        self._baseline.accept(path, entries, chosen)
        self.count += len(chosen)

    def confirm(self) -> None:
        """Each name must have meant something, and in one score only."""
        for name, paths in self._found.items():
            if not paths:
                raise NotalogError(f"no finding is {name}, so nothing was accepted; --keys shows the keys")
            if paths[1:]:
                raise NotalogError(
                    f"{name} is in {paths[0]} and in {paths[1]}, so nothing was accepted; name one score"
                )


def key_of_all(findings: Sequence[Mapping[str, Any]]) -> dict[str, Any]:
    """One key for findings that are said in one line, with the places that it stands for."""
    places = [place for each in findings for place in each.get("places", [each])]
    return {"key": joint_key([place["key"] for place in places]), "places": places}


def _names_place(name: str, entry: Entry) -> bool:
    wanted = _PLACE.fullmatch(name)
    if not wanted or wanted["rule"] != entry["rule"]:
        return False
    if wanted["part"] and wanted["part"].casefold() not in (entry["part"].casefold(), entry["part_name"].casefold()):
        return False
    first, _, last = wanted["bars"].partition("-")
    numbered = all(label.isdecimal() for label in (first, last, entry["bar"]))
    return int(first) <= int(entry["bar"]) <= int(last) if numbered else wanted["bars"] == entry["bar"]
