"""A transformation as in the paper's figures: each note's onset against the factor, with the structure beneath."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from notalog.errors import NotalogError, naming
from notalog.files import as_markup
from notalog.timing.curves import between
from notalog.timing.layout import ORNAMENTED, Node
from notalog.timing.maps import Expression, need_of
from notalog.timing.measures import Clock
from notalog.timing.performance import TimedPerformance
from notalog.timing.selection import Level, as_level, span_of, tops_of

_LEFT, _TOP, _PLOT_HEIGHT, _ROW = 60, 64, 300, 20
_MIN_WIDTH, _WIDTH_PER_NOTE = 860, 7
_STEPS = 12
_NAMESPACE = "http://www.w3.org/2000/svg"
_STYLE = """text{font:12px sans-serif;fill:#222}.title{font-size:15px;font-weight:bold}.grid{stroke:#e2e2e2}
polyline{fill:none}.level{stroke:#111;stroke-width:1.4}.follows{stroke:#4a86c5}
.ornament{stroke:#d2691e;stroke-dasharray:4 2}.other{stroke:#b4b4b4}.played{stroke:#c33}
rect.box{fill:#f1f1f1;stroke:#999}rect.chosen{fill:#d7e6f7;stroke:#1d4f87}.name{font-size:11px}"""
_LEGEND = {"level": "carries the level", "follows": "inside it", "ornament": "ornament", "other": "other notes"}


class _Axes(NamedTuple):
    early: float
    late: float
    low: float
    high: float
    width: float

    def x(self, seconds: float) -> float:
        return round(between(seconds, self.early, _LEFT, self.late, _LEFT + self.width), 1)

    def y(self, factor: float) -> float:
        return round(between(factor, self.low, _TOP + _PLOT_HEIGHT, self.high, _TOP), 1)


def picture(
    performance: TimedPerformance,
    transform: Callable[[float], TimedPerformance],
    expression: Expression,
    level: Level | str,
    *,
    factors: tuple[float, float] = (-1.0, 2.0),
    title: str = "",
) -> str:
    """An SVG of `transform(factor)` over a range of factors. For an articulation it draws offsets, not onsets."""
    low, high = factors
    if not low < high:
        raise NotalogError("the range of factors must rise")
    level, structure = as_level(level), performance._structure
    with naming(performance.path):
        tops = tops_of(structure, level, need_of(expression))
        start, end = span_of(structure, level.bars)
    roles = {index: role for top in tops for index, role in _roles(top, performance, level.name, start, end)}
    if not roles:
        raise NotalogError("there are no notes to draw", performance.path)
    if not level.bars:
        roles = dict.fromkeys(range(len(performance.notes)), "other") | roles
    steps = [between(step, 0, low, _STEPS, high) for step in range(_STEPS + 1)]
    column = 0 if expression in ("tempo", "asynchrony") else 1
    sweep = [[notes[index][column] for index in roles] for notes in (transform(step).notes for step in steps)]
    times = [float(time) for row in sweep for time in row]
    times += [performance.notes[index].onset for index in roles]
    margin = max(0.05, (max(times) - min(times)) / 40)
    axes = _Axes(min(times) - margin, max(times) + margin, low, high, max(_MIN_WIDTH, _WIDTH_PER_NOTE * len(roles)))

    shapes = list(_frame(axes, "onset" if column == 0 else "offset"))
    for place, role in sorted(enumerate(roles.values()), key=lambda entry: entry[1] == "level"):
        points = " ".join(f"{axes.x(row[place])},{axes.y(step)}" for row, step in zip(sweep, steps, strict=True))
        shapes.append(f'<polyline class="{role}" points="{points}"/>')
    boxes, rows = _boxes(tops, performance, level.name, axes, set(roles))
    width, height = axes.width + _LEFT + 30, _TOP + _PLOT_HEIGHT + 60 + _ROW * rows
    heading = as_markup(title or f"{expression} of {level.name}")
    return "\n".join(
        [
            f'<svg xmlns="{_NAMESPACE}" width="{width}" height="{height}" viewBox="0 0 {width} {height}">',
            f'<title>{heading}</title><style>{_STYLE}</style><rect width="100%" height="100%" fill="#fff"/>',
            f'<text class="title" x="{_LEFT}" y="22">{heading}</text>',
            *shapes,
            *boxes,
            "</svg>\n",
        ]
    )


def _roles(
    top: Node, performance: TimedPerformance, name: str, start: Fraction | float, end: Fraction | float
) -> Iterator[tuple[int, str]]:
    """The role of each note in the chosen bars. A later role replaces an earlier one."""

    def shown(node: Node, at: Fraction | None = None) -> Iterator[Node]:
        if node.kind == "NOTE" and start <= (node.start if at is None else at) < end:
            yield node
        for part in node.parts:
            yield from shown(part, node.start if at is None and node.kind in ORNAMENTED else at)

    def carrier(node: Node) -> int | None:
        """The note whose onset is the object's."""
        if not node.parts:
            return node.note if node.kind == "NOTE" else None
        leading = node.parts if node.kind == "P" else node.parts[:1] if node.kind == "S" else node.parts[1:]
        found = (index for index in map(carrier, leading) if index is not None)
        return min(found, key=lambda index: performance.notes[index].onset, default=None)

    visible = {note.note for note in shown(top)}
    chosen = list(top.outermost(name))
    ornaments = (node.parts[0] for node in top.walk() if node.kind in ORNAMENTED)
    for role, indices in (
        ("other", sorted(visible)),
        ("follows", (note.note for node in chosen for note in node.notes())),
        ("ornament", (note.note for node in ornaments for note in node.notes())),
        ("level", (carrier(part) for node in chosen for part in node.parts)),
    ):
        yield from ((index, role) for index in indices if index is not None and index in visible)


def _frame(axes: _Axes, what: str) -> Iterator[str]:
    right, bottom = _LEFT + axes.width, _TOP + _PLOT_HEIGHT
    for factor in _ticks(axes.low, axes.high, 8):
        y = axes.y(factor)
        yield f'<line class="{"played" if factor == 1 else "grid"}" x1="{_LEFT}" x2="{right}" y1="{y}" y2="{y}"/>'
        yield f'<text x="{_LEFT - 8}" y="{y + 4}" text-anchor="end">{factor:g}</text>'
    for seconds in _ticks(axes.early, axes.late, axes.width / 70):
        x = axes.x(seconds)
        yield f'<line stroke="#222" x1="{x}" x2="{x}" y1="{bottom}" y2="{bottom + 5}"/>'
        yield f'<text x="{x}" y="{bottom + 18}" text-anchor="middle">{seconds:g}</text>'
    yield f'<rect x="{_LEFT}" y="{_TOP}" width="{axes.width}" height="{_PLOT_HEIGHT}" fill="none" stroke="#222"/>'
    yield f'<text transform="translate(16 {_TOP + _PLOT_HEIGHT / 2}) rotate(-90)" text-anchor="middle">factor</text>'
    yield f'<text x="{_LEFT}" y="{bottom + 36}">{what} in seconds; beneath, the structure as it was played</text>'
    for place, (role, meaning) in enumerate(_LEGEND.items()):
        x = _LEFT + 160 * place
        yield f'<line class="{role}" x1="{x}" x2="{x + 24}" y1="44" y2="44"/><text x="{x + 30}" y="48">{meaning}</text>'


def _ticks(low: float, high: float, most: float) -> list[float]:
    least = (high - low) / most
    power = 10.0 ** math.floor(math.log10(least))
    step = next(power * each for each in (1, 2, 5, 10) if power * each >= least)
    return [round(step * count, 9) for count in range(math.ceil(low / step), math.floor(high / step) + 1)]


def _boxes(
    tops: Sequence[Node], performance: TimedPerformance, name: str, axes: _Axes, shown: set[int]
) -> tuple[list[str], int]:
    """A box for each named object, from its first onset to the next one's, on a row for its depth and voice."""
    rows: dict[tuple[tuple[str, ...], int], list[str]] = defaultdict(list)
    clock = Clock([note.onset for note in performance.notes])

    def draw(node: Node, lane: tuple[str, ...], depth: int) -> None:
        notes = [performance.notes[note.note] for note in node.notes() if note.note in shown]
        if not notes:
            return
        if node.name:
            own, following = clock.played(node), clock.played(node.right) if node.right else None
            first = min(note.onset for note in notes)
            early = first if own is None or own < axes.early or node.kind in ORNAMENTED else own
            played = (performance.notes[note.note].offset for note in node.notes())
            late = max(played) if following is None else following
            left = axes.x(early)
            width = round(max(2.0, axes.x(min(late, axes.late)) - left - 1), 1)
            bar = performance._structure.bar_at(node.start) if node.name == "bar" else None
            label = (
                f"{node.kind} {node.name} {bar.label if bar else node.label if node.name == 'voice' else ''}".strip()
            )
            fitting = next((text for text in (label, node.kind) if 7 * len(text) + 2 < width), "")
            rows[lane, depth].append(
                f'<rect class="{"chosen" if node.name == name else "box"}" x="{left}" width="{width}" height="17">'
                f"<title>{as_markup(label)}</title></rect>"
                f'<text class="name" x="{left + 3}" y="12">{as_markup(fitting)}</text>'
            )
        voices: Counter[str] = Counter()
        for part in node.parts:
            if node.kind == "P" and part.kind == "S":
                voices[part.label] += 1
                draw(part, (*lane, f"{part.label} {voices[part.label]}"), depth + bool(node.name))
            elif part.parts:
                draw(part, lane, depth + bool(node.name))

    for top in tops:
        draw(top, (), 0)
    lanes = {lane: rank for rank, lane in enumerate(dict.fromkeys(lane for lane, _ in rows))}
    ordered = sorted(rows, key=lambda row: (lanes[row[0]], row[1]))
    top_edge = _TOP + _PLOT_HEIGHT + 48
    groups = [
        f'<g transform="translate(0 {top_edge + _ROW * at})">{"".join(rows[row])}</g>' for at, row in enumerate(ordered)
    ]
    return groups, len(rows)
