"""The dynamics section of `interpret`, for people and for scripts."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import click

from notalog.cli.output import plain, print_heading, print_rows, tallied

if TYPE_CHECKING:
    from notalog import Score
    from notalog.interpret import Difference, Interpretation, Interpretations
    from notalog.solver.catalogue import Catalogue

_ROWS_SHOWN = 12
_WIDTH = 72


def interpretations_json(score: Score, found: Interpretations) -> dict[str, object]:
    indexes = [difference.bar_indexes for difference in found.differences]
    return {
        "interpretations": [
            {
                "with": each.modules,
                "equivalents": each.equivalents,
                "differs_in": _differing_bars(found, each, indexes),
                "outcomes": each.outcomes,
            }
            for each in found.interpretations
        ],
        "differences": [
            {
                "part": each.line.part.id,
                "line": each.line.id,
                "bars": _bars(each, *each.bar_indexes),
                "start": str(score.wholes(each.start)),
                "end": str(score.wholes(each.end)),
                "outcomes": [{"with": outcome.modules, "summary": outcome.summary} for outcome in each.outcomes],
            }
            for each in found.differences
        ],
        "rejected": [{"with": modules, "reason": reason} for modules, reason in found.rejected],
    }


def print_interpretations(found: Interpretations, everything: bool, catalogue: Catalogue) -> None:
    limit = None if everything else _ROWS_SHOWN
    tried = sum(1 + len(each.equivalents) for each in found.interpretations)
    heading = f"{tallied(len(found.interpretations), 'interpretation')} from {tallied(tried, 'combination')}"
    print_heading(heading if tried else "No combination of modules is left, so there is no interpretation")
    indexes = [difference.bar_indexes for difference in found.differences]
    rows = []
    for number, each in enumerate(found.interpretations[:limit], 1):
        bars = _differing_bars(found, each, indexes)
        places = "; ".join(f"{line} bars {', '.join(ranges)}" for line, ranges in bars.items())
        rows.append((f"{number}.", _title(each.modules), _cut(f"differs from 1 in {places}" * bool(bars), limit)))
    _print_some(rows, len(found.interpretations), "interpretations")
    for difference in found.differences[:limit]:
        first, last = difference.bar_indexes
        print_heading(f"{difference.line.label}, {'bar' if first == last else 'bars'} {_bars(difference, first, last)}")
        ways = [(_title(each.modules), _cut(each.summary, limit)) for each in difference.outcomes[:limit]]
        _print_some(ways, len(difference.outcomes), "ways to read it")
    if limit and len(found.differences) > limit:
        click.echo(f"… and {len(found.differences) - limit:,} more places; narrow with --part and --bars, or use --all")
    _print_rejected(found, limit)
    _print_key(found, catalogue)


def _print_key(found: Interpretations, catalogue: Catalogue) -> None:
    """The modules and the signs above, for a reader who does not know the paper."""
    from notalog.solver.chain import choose

    modules = dict.fromkeys(choose(name, catalogue).module for each in found.interpretations for name in each.modules)
    if modules:
        print_heading("Key")
        print_rows((module.title, module.summary) for module in modules)
    if modules and found.differences:
        click.echo("  [mf] is a level that a module added, and ? an open end. In p < 1/2 < f the first gets halfway.")


def _print_rejected(found: Interpretations, limit: int | None) -> None:
    by_reason: dict[str, list[Sequence[str]]] = {}
    for modules, reason in found.rejected:
        by_reason.setdefault(reason, []).append(modules)
    if by_reason:
        print_heading("Rejected")
    for reason, (first, *others) in list(by_reason.items())[:limit]:
        if limit and others:
            click.echo(plain(f"  {_title(first)}, and {len(others)} more: {reason}"))
        else:
            print_rows((f"{_title(modules)}: {reason}",) for modules in (first, *others))
    if limit and len(by_reason) > limit:
        click.echo(f"  … and {len(by_reason) - limit:,} more reasons")


def _print_some(rows: Sequence[Sequence[str]], total: int, noun: str) -> None:
    print_rows(rows)
    if total > len(rows):
        click.echo(f"  … and {total - len(rows):,} more {noun}")


def _title(modules: Sequence[str]) -> str:
    return " + ".join(modules) or "(defaults)"


def _cut(text: str, limit: int | None) -> str:
    return text if limit is None or len(text) <= _WIDTH else text[:_WIDTH].rpartition(" ")[0] + " …"


def _bars(difference: Difference, first: int, last: int) -> str:
    bars = difference.line.part.bars
    return "1" if not bars else bars[first].label if first == last else f"{bars[first].label}-{bars[last].label}"


def _differing_bars(
    found: Interpretations, interpretation: Interpretation, indexes: Sequence[tuple[int, int]]
) -> dict[str, list[str]]:
    """By line, the ranges of bars in which it differs from the first interpretation."""
    runs: list[tuple[Difference, int, int]] = []
    for difference, outcome, (first, last) in zip(found.differences, interpretation.outcomes, indexes, strict=True):
        if outcome:
            if runs and runs[-1][0].line is difference.line and first <= runs[-1][2] + 1:
                first = runs.pop()[1]
            runs.append((difference, first, last))
    ranges: dict[str, list[str]] = {}
    for run in runs:
        ranges.setdefault(run[0].line.id, []).append(_bars(*run))
    return ranges
