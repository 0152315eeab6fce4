"""Printing the findings of `check` as the files come in."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Any

import click

from notalog.check import Profile
from notalog.cli.checking.reviewing import File, key_of_all
from notalog.cli.corpus import stream_json
from notalog.cli.output import plain, print_json, tallied
from notalog.score.speech import listed
from notalog.solver.catalogue import load_catalogue

_COLOURS = {"error": "red", "warning": "yellow", "info": "cyan"}
# For each rule and file. One cause, such as a faulty export, can give a thousand findings.
_SHOWN = {"info": 5, "warning": 50, "error": 50}
# What has no rank is no mere suspicion, and comes first.
_CERTAIN = 101
_NAMED = 6


def print_findings(files: Iterator[File], output_format: str, profile: Profile, everything: bool, keys: bool) -> None:
    if output_format == "json":
        stream_json("files", files)
    elif output_format == "sarif":
        from notalog.check.sarif import sarif_log

        print_json(sarif_log(files, profile.modules(load_catalogue(profile.settings.rules))))
    else:
        _print_text(files, everything, keys)


def _print_text(files: Iterator[File], everything: bool, keys: bool) -> None:
    totals: Counter[str] = Counter()
    unchecked: dict[tuple[str, str], int] = Counter()
    unfixable: dict[str, None] = {}
    showing_diffs = False
    for file in files:
        findings = file["findings"]
        showing_diffs |= "diff" in file
        totals.update(
            files=bool(findings) or not file["error"],
            accepted=file.get("accepted", 0),
            fixed=len(file.get("fixed", ())),
        )
        totals.update(finding["severity"] for finding in findings)
        if "fixed" not in file:
            totals.update(finding["fix"] for finding in findings)
        elif not file["error"]:  # What is safe has been tried.
            totals.update(finding["fix"] for finding in findings if finding["fix"] == "unsafe")
            unfixable |= {finding["rule"]: None for finding in findings if not finding["fix"]}
        for each in file["unchecked"]:
            unchecked[each["reason"], each["rule"]] += 1
        if "diff" in file:
            click.echo("\r\n".join(map(plain, file["diff"].split("\r\n"))), nl=False)
        else:
            click.echo("".join(_lines(file, everything, keys)), nl=False)
    if totals["files"]:
        # A diff can be piped to `patch`, so what is said about it goes elsewhere.
        left = [f"No automatic repair: {', '.join(unfixable)}."] if unfixable else []
        lines = [*_not_checked(unchecked, totals["files"]), *left, *_summary(totals, showing_diffs)]
        click.echo("\n".join(lines), err=showing_diffs)


def _lines(file: File, everything: bool, keys: bool) -> Iterator[str]:
    seen: Counter[tuple[str, str]] = Counter()
    for finding in file.get("fixed", ()):
        yield _describe(file["path"], {**finding, "line": None}, click.style("fixed", fg="green")) + "\n"
    for finding in across_parts(file["findings"]):
        seen[finding["rule"], finding["severity"]] += not everything
        if seen[finding["rule"], finding["severity"]] <= _SHOWN[finding["severity"]]:
            label = click.style(finding["severity"], fg=_COLOURS[finding["severity"]])
            yield _describe(file["path"], finding, label) + (_key(finding["line_key"]) if keys else "") + "\n"
            for place in finding["line_key"]["places"] if keys and everything and "places" in finding else ():
                yield f"  {plain(place['where'])}{_key(place)}\n"
    for (rule, severity), count in seen.items():
        if count > _SHOWN[severity]:
            yield plain(f"{file['path']}: {count - _SHOWN[severity]:,} more of [{rule}]; --all lists them") + "\n"


def _key(finding: dict[str, Any]) -> str:
    return " " + click.style(finding["key"], dim=True)


def across_parts(findings: list[dict[str, Any]]) -> Iterator[dict[str, Any]]:
    """The same finding in the same place of several parts is said once. The surest come first."""
    alike: dict[tuple[object, ...], list[dict[str, Any]]] = defaultdict(list)
    for each in sorted(findings, key=lambda each: -each.get("rank", _CERTAIN)):
        places = tuple((place["onset"], place["bar"]) for place in each.get("places", [each]))
        alike[each["rule"], each["severity"], each["message"], each.get("suggestion"), places].append(each)
    for first, *others in alike.values():
        names = listed([each["part_name"] for each in (first, *others)], _NAMED)
        where = names + first["where"].removeprefix(first["part_name"])
        yield {**first, "where": where, "line_key": key_of_all([first, *others])}


def _describe(path: str, finding: dict[str, Any], label: str) -> str:
    source = f"{path}:{finding['line']}" if finding["line"] else path
    where = plain(f"{source}: {finding['where']}")
    message = "; ".join(filter(None, (finding["message"], finding.get("suggestion"))))
    if places := finding.get("places"):
        bars = list(dict.fromkeys(place["bar"] for place in places))
        message += f" ({len(places)} times, in {f'bars {bars[0]} to {bars[-1]}' if bars[1:] else 'this bar'})"
    return f"{where}: {label}: {plain(message)} [{finding['rule']}]"


def _not_checked(unchecked: dict[tuple[str, str], int], files: int) -> Iterator[str]:
    rules: dict[tuple[str, int], list[str]] = defaultdict(list)
    for (reason, rule), count in unchecked.items():
        rules[reason, count].append(rule)
    for (reason, count), names in rules.items():
        where = f" in {tallied(count, 'file')}" if files > 1 else ""
        # What the reader passed over is no matter of one rule.
        rules_and_reason = reason if names == ["reader-guess"] else f"{', '.join(names)} ({reason})"
        yield plain(f"Not checked{where}: {rules_and_reason}.")


def _summary(totals: Counter[str], showing_diffs: bool) -> Iterator[str]:
    found = ", ".join(tallied(totals[severity], severity) for severity in _COLOURS if totals[severity])
    besides = [f"{totals['accepted']:,} accepted in the baseline"] if totals["accepted"] else []
    besides += [f"{totals['fixed']:,} {'would be ' * showing_diffs}fixed"] if totals["fixed"] else []
    yield f"Checked {tallied(totals['files'], 'file')}: {'; '.join([found or 'no findings', *besides])}."
    offers = {"--fix": totals["safe"], "--fix --unsafe-fixes": totals["unsafe"] and totals["safe"] + totals["unsafe"]}
    if any(offers.values()) and not showing_diffs:
        yield (
            ", ".join(f"{flags} repairs {count:,}" for flags, count in offers.items() if count) + "; --diff shows how."
        )
