"""The findings, strongest first and grouped, the reasons for their rules, and what could not be checked."""

import re
from collections import Counter
from collections.abc import Iterator
from html import escape
from itertools import chain

from notalog.check import Finding, Profile, baseline_entries, review_score
from notalog.check.baseline import Baseline, Entry
from notalog.check.finding import as_run
from notalog.report.places import Window
from notalog.report.scope import Scope
from notalog.solver.catalogue import load_catalogue
from notalog.writers.xml import xml_id

SEVERITIES = {"error": ("error", "errors"), "warning": ("warning", "warnings"), "info": ("remark", "remarks")}
_REASONS = {"what": "What it finds", "why": "Why it matters", "fix": "How to fix it"}
_FIXES = {"safe": "check --fix repairs this", "unsafe": "has an unsafe repair"}
_SUSPICIONS = "Suspected slips"


class Findings:
    """Numbered from 1 on the page."""

    def __init__(self, scope: Scope, profile: Profile) -> None:
        self._scope, self._catalogue = scope, load_catalogue(profile.settings.rules)
        score, review = scope.score, review_score(scope.score, profile)
        new = list(review.findings)
        self.accepted: list[Entry] = []
        """What the baseline accepts in this score. An export keeps it."""
        if profile.baseline:
            baseline, present = Baseline(profile.baseline), list(chain(*baseline_entries(score, new)))
            pairs = zip(present, baseline.matches(score.path or "-", present), strict=True)
            self.accepted = [{**old, **entry} for entry, old in pairs if old]
            new = baseline.unaccepted(score, new)
        runs = ([one for one in _places(each) if scope.holds(one.place.part, self._time(one))] for each in new)
        self._groups: dict[tuple[str, str], list[Finding]] = {}
        for each in sorted((as_run(run) for run in runs if run), key=_weakness):
            name = _SUSPICIONS if each.rank else each.rule.replace("-", " ").capitalize()
            self._groups.setdefault((each.severity, name), []).append(each)
        self.findings = list(chain(*self._groups.values()))
        self._unchecked = review.unchecked
        self._rules = Counter(sorted(each.rule for each in self.findings))

    def _time(self, finding: Finding) -> int:
        return int(finding.place.onset * self._scope.score.resolution)

    def places(self) -> Iterator[Window]:
        """The start of every run comes before the rest of any."""
        owners = {note.id: part.id for part in self._scope.shown.parts for note in part.notes}
        for each in chain(self.findings, *(each.run[1:] for each in self.findings)):
            beside = (name for place, ids in each.evidence if place.onset == each.place.onset for name in ids)
            parts = {each.place.part, *(owners[name] for name in (*each.ids, *beside) if name in owners)}
            yield Window(self._time(each), self._time(each) + 1, frozenset(parts))

    def to_json(self) -> list[dict[str, object]]:
        parts = self._scope.shown.parts
        staves = {
            each.id: each.staff
            for part in parts
            for items in (part.notes, part.rests, part.marks, part.wedges)
            for each in items
        }
        texts = {each.id: (each.staff, each.onset) for part in parts for each in part.marks}
        return [
            {
                "rule": finding.rule,
                "tone": _tone(finding),
                "suggestion": finding.suggestion,
                "evidence": [str(each.place) for each in finding.evidence],
                "entries": entries,
                "places": [
                    {
                        "where": each.place.bar_and_beat,
                        "bar": each.place.bar,
                        "part": self._scope.index(each.place.part),
                        "staff": min((staves[name] for name in each.ids if name in staves), default=None),
                        "time": self._time(each),
                        "ids": [xml_id(name) for name in each.ids],
                        "texts": [texts[name] for name in each.ids if name in texts],
                    }
                    for each in _places(finding)
                ],
            }
            for finding, entries in zip(self.findings, baseline_entries(self._scope.score, self.findings), strict=True)
        ]

    def html(self) -> dict[str, str]:
        """The pieces of the page's template."""
        counts, accepted = Counter(each.severity for each in self.findings), len(self.accepted)
        return {
            "count": f"{len(self.findings):,}",
            "severities": "".join(
                f'<label class="chip {name}"><input type="checkbox" value="{name}" checked> '
                f"{counts[name]:,} {words[counts[name] != 1]}</label>"
                for name, words in SEVERITIES.items()
                if counts[name]
            )
            or '<p class="clean">No findings.</p>',
            "findings": "\n".join(self._lists()),
            "accepted": f'<p class="hint">{accepted:,} accepted in the baseline.</p>' if accepted else "",
            "reasons": "".join(map(self._reason, self._rules)),
            "unchecked": self._not_checked(),
        }

    def _lists(self) -> Iterator[str]:
        first = 1
        for (severity, name), findings in self._groups.items():
            items = "".join(_item(number, each) for number, each in enumerate(findings, first))
            heading = f"<summary>{escape(name)} <small>({len(findings):,})</small></summary>"
            opening = f'<details class="{_tone(findings[0])}" data-severity="{severity}" open>'
            yield f"{opening}{heading}<ol>{items}</ol></details>"
            first += len(findings)

    def _reason(self, rule: str) -> str:
        module = self._catalogue.get(rule)
        texts = {"what": module.summary, **module.details}
        rows = "".join(
            f"<dt>{head}</dt><dd>{_prose(texts[key])}</dd>" for key, head in _REASONS.items() if key in texts
        )
        return f'<section data-rule="{escape(rule)}"><h3>{escape(rule)}</h3><dl>{rows}</dl></section>'

    def _not_checked(self) -> str:
        items = "".join(f"<li><code>{escape(rule)}</code>: {escape(reason)}</li>" for rule, reason in self._unchecked)
        return items and f'<details id="unchecked"><summary>Could not be checked</summary><ul>{items}</ul></details>'


def _places(finding: Finding) -> tuple[Finding, ...]:
    return finding.run or (finding,)


def _tone(finding: Finding) -> str:
    return "suspicion" if finding.rank and finding.severity == "info" else finding.severity


def _weakness(finding: Finding) -> tuple[object, ...]:
    """Within a severity, a sure fault comes before a suspicion, and a suspicion before a mere remark."""
    strength = finding.rank or (0 if finding.severity == "info" else 101)
    return list(SEVERITIES).index(finding.severity), -strength, finding.place.onset


def _item(number: int, finding: Finding) -> str:
    details = [
        finding.rank and f"rank {finding.rank}",
        finding.run and f"{len(finding.run)} places, to bar {finding.run[-1].place.bar}",
        _FIXES.get(finding.fix or ""),
        finding.line and f"line {finding.line}",
    ]
    return (
        f'<li><button type="button"><span class="number">{number}</span>'
        f'<b>{escape(str(finding.place))}</b><span class="message">{escape(finding.message)}</span>'
        f"<small>{escape(' · '.join(str(each) for each in details if each))}</small></button></li>"
    )


def _prose(text: object) -> str:
    return re.sub(r"`([^`]+)`", r"<code>\1</code>", escape(str(text).strip()))
