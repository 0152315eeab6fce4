"""Limits, groups and clashes as people say them."""

from collections.abc import Sequence

from notalog.dynamics.ddq import Group
from notalog.dynamics.evaluation import Limit
from notalog.dynamics.level_readings import Clash
from notalog.dynamics.line import Hairpin, Line
from notalog.score import Score, place_of

WAYS = {"cresc": "crescendo", "dim": "diminuendo"}

_SIGNS = {"cresc": "<", "dim": ">"}
_OPEN = {"top": "something louder", "bottom": "something softer", "outer": "the outer hairpin"}
_ITEMS_SHOWN = 12


def describe_limit(limit: Limit) -> str:
    low, high = (name.replace("outer", _OPEN["outer"]) for name in (limit.low, limit.high))
    if low == "bottom":
        return "anywhere" if high == "top" else f"below {high}"
    return f"above {low}" if high == "top" else f"between {low} and {high}"


def describe_group(group: Group) -> str:
    left, right = (_OPEN.get(name, name) for name in (group.left, group.right))
    text = f"{len(group.hairpins)} hairpins from {left} to {right}, case {group.case}: q = {abridged(group.q)}"
    if group.gamma_above is not None:
        offered = f"; the paper suggests {' or '.join(map(str, group.gamma_candidates))}" * bool(group.gamma_candidates)
        text += f" with γ = {group.gamma} (above {group.gamma_above}{offered})"
    return f"{text} [{group.measure}]"


def describe_passage(written: Line, line: Line, layers: Sequence[Sequence[Group]]) -> str:
    """Levels and hairpins in a row. Added levels are in brackets; an open end is its q or, if alone, `?`."""
    signs = [(time, 1, name if written.levels.get(time) == name else f"[{name}]") for time, name in line.levels.items()]
    rows = []
    for groups in layers:
        for group in groups:
            for hairpin, q in zip(group.hairpins, group.q, strict=True):
                signs.append((hairpin.start, 2, _SIGNS[hairpin.kind]))
                if hairpin.end != group.end or group.case.startswith("?"):
                    signs.append((hairpin.end, 0, str(q) if len(group.q) > 1 else "?"))
        rows.append(" ".join(sign for *_, sign in sorted(signs)))
        signs = []
    return "; inner: ".join(rows)


def describe_clash(score: Score, line: Line, clash: Clash) -> str:
    first, last, count = clash.hairpins[0], clash.hairpins[-1], len(clash.hairpins)
    edges = ["the softest step of the scale", "the loudest step of the scale"][:: 1 if first.kind == "cresc" else -1]
    start, end = (place_of(score, line.part, time).bar_and_beat for time in (first.start, last.end))
    subject = f"the {WAYS[first.kind]}" if count == 1 else f"the {count} {WAYS[first.kind]}s"
    room = f"from {clash.left or edges[0]} to {clash.right or edges[1]}"
    return f"the scale has no room for {subject} between {start} and {end} to lead {room}"


def describe_hairpins(score: Score, line: Line, hairpins: Sequence[Hairpin]) -> str:
    """Such as `< 1/1-1/3`, with each end as bar/beat."""

    def at(time: int) -> str:
        place = place_of(score, line.part, time)
        return f"{place.bar}/{float(round(place.beat, 2)):g}"

    return ", ".join(f"{_SIGNS[kind]} {at(start)}-{at(end)}" for start, end, kind in hairpins) or "no hairpin"


def abridged(items: Sequence[object]) -> str:
    shown = items if len(items) <= _ITEMS_SHOWN else [*items[: _ITEMS_SHOWN - 2], "…", items[-1]]
    return ", ".join(map(str, shown))
