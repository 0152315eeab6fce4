"""The findings, the reasons for their rules, and what could not be checked."""

import re
from collections import Counter
from html import escape
from itertools import compress

from notalog.check import Finding, Profile, review_score
from notalog.check.baseline import Baseline
from notalog.report.scope import Scope
from notalog.solver.catalogue import load_catalogue
from notalog.writers.xml import xml_id

_SEVERITIES = {"error": ("error", "errors"), "warning": ("warning", "warnings"), "info": ("remark", "remarks")}
_REASONS = {"what": "What it finds", "why": "Why it matters", "fix": "How to fix it"}
_FIXES = {"safe": "check --fix repairs this", "unsafe": "has an unsafe repair"}


class Findings:
    """In the order of reading, and numbered from 1 on the page."""

    def __init__(self, scope: Scope, profile: Profile) -> None:
        self._scope, self._catalogue = scope, load_catalogue(profile.settings.rules)
        review = review_score(scope.score, profile)
        within = [each for each in review.findings if scope.holds(each.place.part, self._time(each))]
        new = [True] * len(within)
        if profile.baseline and scope.score.path:
            new = Baseline(profile.baseline).is_new(scope.score.path, (each.to_json() for each in within))
        self.findings = sorted(compress(within, new), key=self._time)
        self._accepted = new.count(False)
        self._unchecked = review.unchecked
        self._rules = Counter(sorted(each.rule for each in self.findings))

    def _time(self, finding: Finding) -> int:
        return int(finding.place.onset * self._scope.score.resolution)

    def to_json(self) -> list[dict[str, object]]:
        staves = {
            each.id: each.staff
            for part in self._scope.shown.parts
            for items in (part.notes, part.rests, part.marks, part.wedges)
            for each in items
        }
        texts = {each.id: (each.staff, each.onset) for part in self._scope.shown.parts for each in part.marks}
        return [
            {
                "rule": each.rule,
                "severity": each.severity,
                "part": self._scope.index(each.place.part),
                "staff": min((staves[name] for name in each.ids if name in staves), default=None),
                "time": self._time(each),
                "ids": [xml_id(name) for name in each.ids],
                "texts": [texts[name] for name in each.ids if name in texts],
            }
            for each in self.findings
        ]

    def html(self) -> dict[str, str]:
        """The pieces of the page's template."""
        counts = Counter(each.severity for each in self.findings)
        return {
            "count": f"{len(self.findings):,}",
            "severities": "".join(
                f'<label class="chip {name}"><input type="checkbox" value="{name}" checked> '
                f"{counts[name]:,} {words[counts[name] != 1]}</label>"
                for name, words in _SEVERITIES.items()
                if counts[name]
            )
            or '<p class="clean">No findings.</p>',
            "rule_options": "".join(
                f'<option value="{escape(rule)}">{escape(rule)} ({count:,})</option>'
                for rule, count in self._rules.items()
            ),
            "findings": "\n".join(_item(number, each) for number, each in enumerate(self.findings, 1)),
            "accepted": f'<p class="hint">{self._accepted:,} accepted in the baseline.</p>' if self._accepted else "",
            "reasons": "".join(map(self._reason, self._rules)),
            "unchecked": self._not_checked(),
        }

    def _reason(self, rule: str) -> str:
        module = self._catalogue.get(rule)
        texts = {"what": module.summary, **module.details}
        rows = "".join(
            f"<dt>{head}</dt><dd>{_prose(texts[key])}</dd>" for key, head in _REASONS.items() if key in texts
        )
        return f'<section data-rule="{escape(rule)}"><h3>{escape(rule)}</h3><dl>{rows}</dl></section>'

    def _not_checked(self) -> str:
        items = "".join(f"<li><code>{escape(rule)}</code>: {escape(reason)}</li>" for rule, reason in self._unchecked)
        return items and f'<section id="unchecked"><h3>Could not be checked</h3><ul>{items}</ul></section>'


def _item(number: int, finding: Finding) -> str:
    details = [finding.severity, finding.rule, finding.line and f"line {finding.line}", _FIXES.get(finding.fix or "")]
    return (
        f'<li class="{finding.severity}"><button type="button"><span class="number">{number}</span>'
        f'<b>{escape(str(finding.place))}</b><span class="message">{escape(finding.message)}</span>'
        f"<small>{escape(' · '.join(str(each) for each in details if each))}</small></button></li>"
    )


def _prose(text: object) -> str:
    return re.sub(r"`([^`]+)`", r"<code>\1</code>", escape(str(text).strip()))
