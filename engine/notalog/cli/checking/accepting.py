"""`check --accept`: from what the user names to entries of the baseline."""

import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import click

from notalog.check.baseline import Baseline, Entry
from notalog.cli.checking.reviewing import File, without_accepted
from notalog.cli.output import plain, tallied
from notalog.cli.wording.findings import across_parts
from notalog.errors import NotalogError

_KEY = re.compile(r"[0-9a-f]{8}")
_PLACE = re.compile(r"(?P<rule>[^@]+)@(?:(?P<part>.+):)?(?P<bars>[^:]+)")


def accept_all(baseline: Baseline, reviews: Iterable[File], reason: str | None) -> Iterator[File]:
    files = list(reviews)
    for file in files:
        if not file["error"]:
            baseline.replace(file["path"], file["entries"], reason)
    baseline.save()
    return iter(files)


def accept_named(
    baseline: Baseline, reviews: Iterable[File], names: Sequence[str], reason: str | None
) -> Iterator[File]:
    """Each name is a key, RULE@BARS, RULE@PART:BARS, or a baseline to merge. It must fit one score, or none counts."""
    found: dict[str, list[str]] = {name: [] for name in names if not Path(name).is_file()}
    for name in found:
        if not (_KEY.fullmatch(name) or _PLACE.fullmatch(name)):
            raise NotalogError(f"'{name}' is no key (--keys shows them), no RULE@BAR and no file")
    files = list(reviews)
    # As the user saw them, before anything more is accepted.
    meanings = {file["path"]: _places_by_key(file, baseline) for file in files}
    count = sum(baseline.merge(Baseline(name), reason) for name in names if name not in found)
    for file in files:
        chosen: dict[str, str | None] = {}
        for name, paths in found.items():
            keys = meanings[file["path"]].get(name) or [
                each["key"] for each in file["entries"] if _names_place(name, each)
            ]
            paths.extend([file["path"]] if keys else [])
            chosen |= dict.fromkeys(keys, reason)
        baseline.accept(file["path"], file["entries"], chosen)
        count += len(chosen)
    for name, paths in found.items():
        if not paths:
            raise NotalogError(f"no finding is {name}, so nothing was accepted; --keys shows the keys")
        if paths[1:]:
            raise NotalogError(f"{name} is in {paths[0]} and in {paths[1]}, so nothing was accepted; name one score")
    baseline.save()
    click.echo(plain(f"notalog: accepted {tallied(count, 'finding')} in {baseline.path}"), err=True)
    return iter(files)


def _places_by_key(review: File, baseline: Baseline) -> dict[str, list[str]]:
    """A key stands for a place, a run, or a line of the text."""
    places = {entry["key"]: [entry["key"]] for entry in review["entries"]}
    for findings in (review["findings"], without_accepted(review, baseline)["findings"]):
        for each in (*findings, *(line["line_key"] for line in across_parts(findings))):
            places[each["key"]] = [place["key"] for place in each.get("places", [each])]
    return places


def _names_place(name: str, entry: Entry) -> bool:
    wanted = _PLACE.fullmatch(name)
    if not wanted or wanted["rule"] != entry["rule"]:
        return False
    if wanted["part"] and wanted["part"].casefold() not in (entry["part"].casefold(), entry["part_name"].casefold()):
        return False
    first, _, last = wanted["bars"].partition("-")
    numbered = all(label.isdecimal() for label in (first, last, entry["bar"]))
    return int(first) <= int(entry["bar"]) <= int(last) if numbered else wanted["bars"] == entry["bar"]
