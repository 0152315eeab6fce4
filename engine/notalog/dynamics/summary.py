"""An analysis in a few lines of text."""

from notalog.dynamics.analysis import Analysis
from notalog.dynamics.wording import WAYS, describe_group, describe_limit
from notalog.score import Score, place_of


def analysis_rows(score: Score, analysis: Analysis) -> list[tuple[str, ...]]:
    """A line's repairs, limits and groups in time order, each with its bar and beat."""
    if analysis.refusal:
        return [(f"{analysis.refusal.module} cannot apply: {analysis.refusal.reason}",)]
    entries = [(repair.onset, 1, f"{repair.message} [{repair.module}]") for repair in analysis.repairs]
    for depth, layer in enumerate(analysis.layers()):
        kinds = {hairpin.end: hairpin.kind for hairpin in layer.line.hairpins}
        for limit in layer.limits:
            subject = ("inner " if depth else "") + WAYS[kinds[limit.onset]]
            sudden = f", then subito {layer.line.levels[limit.onset]}" if limit.subito and not depth else ""
            entries.append((limit.onset, 0, f"{subject} ends {describe_limit(limit)}{sudden}"))
        # A lone hairpin always ends on q = 1.
        entries += [(group.start, 2, describe_group(group)) for group in layer.groups if len(group.hairpins) > 1]
    entries.sort(key=lambda entry: entry[:2])
    rows: list[tuple[str, ...]] = [
        (place_of(score, analysis.line.part, time).bar_and_beat, text) for time, _, text in entries
    ]
    return rows or [("nothing to repair, and no hairpin end is open",)]
