"""Findings as SARIF 2.1.0, which code review tools display."""

import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from typing import Any
from urllib.parse import quote

from notalog.solver.modules import Module

MOST_RESULTS = 25_000

_LEVELS = {"error": "error", "warning": "warning", "info": "note"}
_ESCAPES = str.maketrans({"\\": "\\\\", "[": "\\[", "]": "\\]", "{": "{{", "}": "}}"})


def sarif_log(files: Iterable[Mapping[str, Any]], checks: Sequence[Module]) -> dict[str, object]:
    """`files` are as in the JSON output."""
    index = {check.name: number for number, check in enumerate(checks)}
    results = []
    notifications: list[dict[str, object]] = []
    for file in files:
        artifact = {"uri": _uri(file["path"])}
        results += [_result(each, artifact, index) for each in file["findings"]]
        remarks = [("note", f"{each['rule']} was not checked: {each['reason']}") for each in file["unchecked"]]
        for level, text in [("error", file["error"])] if file["error"] else remarks:
            locations = [{"physicalLocation": {"artifactLocation": artifact}}]
            notifications.append({"level": level, "message": _message(text), "locations": locations})
    if len(results) > MOST_RESULTS:
        text = (
            f"GitHub refuses a SARIF file with over {MOST_RESULTS:,} results, and this has {len(results):,}; "
            "check fewer files at a time, or leave findings out with --ignore or --baseline"
        )
        warnings.warn(text, stacklevel=2)
        notifications.append({"level": "warning", "message": _message(text)})
    invocation = {
        "executionSuccessful": all(each["level"] != "error" for each in notifications),
        "toolExecutionNotifications": notifications,
    }
    driver = {"name": "notalog", **_version(), "rules": [_rule(check) for check in checks]}
    return {
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{"tool": {"driver": driver}, "invocations": [invocation], "results": results}],
    }


def _version() -> dict[str, str]:
    try:
        return {"version": version("notalog")}
    except PackageNotFoundError:
        return {}


def _uri(path: str) -> str:
    return Path(path).as_uri() if Path(path).is_absolute() else quote(os.fsencode(Path(path).as_posix()))


def _message(text: str) -> dict[str, str]:
    """In a SARIF message, brackets would make a link of a score's text, and braces a placeholder."""
    return {"text": text.translate(_ESCAPES)}


def _rule(check: Module) -> dict[str, object]:
    what, why, fix = (" ".join(str(check.details.get(key, "")).split()) for key in ("what", "why", "fix"))
    return {
        "id": check.name,
        "shortDescription": {"text": check.summary},
        "fullDescription": {"text": f"{what} {why}".strip() or check.summary},
        "help": {"text": fix or check.summary},
        "defaultConfiguration": {"level": _LEVELS.get(check.details.get("severity", "warning"), "warning")},
    }


def _result(finding: Mapping[str, Any], artifact: dict[str, str], index: dict[str, int]) -> dict[str, object]:
    # GitHub wants a line for every result, but a line of the XML inside an archive is no line of the file.
    in_archive = artifact["uri"].lower().endswith((".mxl", ".mscz"))
    region = {"startLine": 1 if in_archive else finding["line"] or 1}
    location = {
        "physicalLocation": {"artifactLocation": artifact, "region": region},
        "logicalLocations": [{"name": finding["where"]}],
    }
    return {
        "ruleId": finding["rule"],
        "ruleIndex": index[finding["rule"]],
        "level": _LEVELS[finding["severity"]],
        "message": _message(f"{finding['where']}: {finding['message']}"),
        "locations": [location],
        "partialFingerprints": {"primaryLocationLineHash": finding["key"]},
        "properties": {key: finding[key] for key in ("part", "bar", "beat", "onset", "line")},
    }
