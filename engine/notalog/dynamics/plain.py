"""Analyses and properties in a musician's words, with what is notable first."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import groupby

from notalog.dynamics.analysis import Analysis
from notalog.dynamics.ddq import Group
from notalog.dynamics.wording import WAYS, describe_limit
from notalog.resources import shipped_table
from notalog.score import Score, place_of
from notalog.score.speech import counted, listed
from notalog.solver.catalogue import Catalogue

_ENDS_NAMED = 6
_OPEN = {"top": "end louder", "bottom": "end softer"}

_Entry = tuple[bool, int, int, str]


def plain_rows(score: Score, analysis: Analysis, scale: Sequence[str]) -> list[tuple[str, ...]]:
    """Repairs, sudden levels and hairpins that run against their levels; then the other open ends, in time order."""
    if analysis.refusal:
        return [(f"{analysis.refusal.module} cannot apply: {analysis.refusal.reason}",)]
    entries = [(False, repair.onset, 1, f"{repair.message} [{repair.module}]") for repair in analysis.repairs]
    for depth, layer in enumerate(analysis.layers()):
        entries += _ends(score, layer, "inner " * bool(depth))
        several = (group for group in layer.groups if len(group.hairpins) > 1 and not depth)
        entries += [(not group.gamma_above, group.start, 2, _group(group, scale)) for group in several]
    rows: list[tuple[str, ...]] = [
        (place_of(score, analysis.line.part, time).bar_and_beat, text) for _, time, _, text in sorted(entries)
    ]
    return rows or [("nothing to repair, and no hairpin end is open",)]


def _ends(score: Score, layer: Analysis, inner: str) -> Iterator[_Entry]:
    """Ends of one group that have the same limits are told once."""
    kinds = {hairpin.end: hairpin.kind for hairpin in layer.line.hairpins}
    groups = {hairpin.end: group.start for group in layer.groups for hairpin in group.hairpins}
    alike: dict[tuple[int | None, str, str], list[int]] = defaultdict(list)
    for limit in layer.limits:
        subject, text = inner + WAYS[kinds[limit.onset]], describe_limit(limit)
        if limit.subito and not inner:
            yield False, limit.onset, 0, f"{subject} ends {text}, then subito {layer.line.levels[limit.onset]}"
        else:
            alike[groups.get(limit.onset), subject, text].append(limit.onset)
    for (_, subject, text), (first, *others) in alike.items():
        ending = "may end at any level" if text == "anywhere" else f"end{'s' * (not others)} {text}"
        if others:
            last = place_of(score, layer.line.part, others[-1]).bar
            subject = f"{counted(1 + len(others), subject)}, the last in bar {last},"
        yield True, first, 0, f"{subject} {ending}"


def _group(group: Group, scale: Sequence[str]) -> str:
    subject, (frame, contour) = counted(len(group.hairpins), "hairpin"), group.case.split(",")
    if frame == "?":
        return f"{subject} start from {group.left} and {_OPEN.get(group.right, 'return to it')}"
    if frame == "=":
        return f"{subject} start from {group.left} and return to it"
    text = f"{subject} lead from {group.left} to {group.right}"
    if len(group.q) <= _ENDS_NAMED and {group.left, group.right} <= set(scale):
        stages = [stage for stage, _ in groupby(_passed(group, q, scale) for q in group.q[:-1])]
        text += f", with stops {listed(stages, _ENDS_NAMED)}"
    against = {"=": "cancel out", "<": "would rise", ">": "would fall"}[contour]
    return text + f"; by their lengths alone they {against}" * (contour != frame)


def _passed(group: Group, q: Fraction, scale: Sequence[str]) -> str:
    left, right = scale.index(group.left), scale.index(group.right)
    step = left + q * (right - left)
    if not min(left, right) <= step <= max(left, right):
        return f"above {scale[max(left, right)]}" if step > left else f"below {scale[min(left, right)]}"
    return ("at " if step.denominator == 1 else "near ") + scale[round(step)]


def property_rows(found: Sequence[tuple[str, str, str]], catalogue: Catalogue) -> list[tuple[str, str]]:
    """From each property's name, answer and places: what is notable, and then a user's own properties."""
    results = {name: (answer, places) for name, answer, places in found if catalogue.get(name).subject != "user"}
    rows = []
    for name, sentences in shipped_table("dynamics", "notable.toml").items():
        answer, places = results.get(name, ("", ""))
        if sentence := sentences.get("several" if answer.isdigit() and int(answer) > 1 else answer):
            rows.append((f"{sentence.format(answer)} ({name})", places))
    for name, answer, places in (each for each in found if each[0] not in results):
        alias = catalogue.get(name).alias
        rows.append((f"{alias.replace('-', ' ')}{f' ({name})' * (name != alias)}: {answer}", places))
    return rows
