"""The curves as an SVG picture: a panel for each line, with bars from left to right and loudness upwards."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape

from notalog.perform.curve import Curve
from notalog.perform.loudness import LOUDEST
from notalog.perform.performance import Performance

_LEFT, _RIGHT, _HEAD, _PANEL, _PLOT = 48, 20, 52, 200, 150
_LEAST_WIDTH, _BAR_WIDTH = 760, 28
_RULED = ("ppp", "pp", "p", "mp", "mf", "f", "ff", "fff")
_STYLE = (
    ".notalog-curves text{font:11px sans-serif;fill:#555}"
    ".notalog-curves .name{font-size:13px;font-weight:bold;fill:#111}"
    ".notalog-curves .level{font:italic bold 12px serif;text-anchor:end}"
    ".notalog-curves .rule{stroke:#e2e2e2}"
    ".notalog-curves .open{stroke:#f5c27a;stroke-width:5;opacity:.6}"
    ".notalog-curves .curve{fill:none;stroke:#1f5fa8;stroke-width:2;stroke-linejoin:round}"
    ".notalog-curves circle{stroke:#1f5fa8;stroke-width:1.5;fill:#1f5fa8}"
    ".notalog-curves .inferred{fill:#fff}"
)
_LEGEND = "● written level   ○ inferred   orange: the limits within which a hairpin may end"


@dataclass(frozen=True)
class _Panel:
    start: int
    end: int
    width: int
    top: int

    def x(self, time: int) -> str:
        return f"{_LEFT + (time - self.start) * self.width / max(1, self.end - self.start):.1f}"

    def y(self, loudness: float) -> str:
        return f"{self.top + _PLOT * (1 - loudness / LOUDEST):.1f}"


def to_svg(performance: Performance) -> str:
    """Along the written score, repeats not unrolled."""
    score = performance.score
    start, end = performance.span[0], min(performance.span[1], score.end)
    bars = max(sum(start <= bar.start < end for bar in part.bars) for part in performance.parts)
    width = max(_LEAST_WIDTH, bars * _BAR_WIDTH)
    size = _LEFT + width + _RIGHT, _HEAD + _PANEL * len(performance.curves)
    title = ", ".join(filter(None, [score.title or "Dynamics", " + ".join(performance.modules)]))
    shapes = [
        f'<svg xmlns="http://www.w3.org/2000/svg" class="notalog-curves" role="img" width="{size[0]}" '
        f'height="{size[1]}" viewBox="0 0 {size[0]} {size[1]}">',
        f"<title>{_text(title)}</title><style>{_STYLE}</style>",
        '<rect width="100%" height="100%" fill="#fff"/>',
        f'<text class="name" x="{_LEFT}" y="20">{_text(title)}</text>',
        f'<text x="{_LEFT}" y="37" xml:space="preserve">{_LEGEND}</text>',
    ]
    for index, curve in enumerate(performance.curves):
        panel = _Panel(start, end, width, _HEAD + index * _PANEL + 20)
        shapes += [*_grid(performance, curve, panel), *_plot(performance, curve, panel)]
    return "\n".join([*shapes, "</svg>\n"])


def _grid(performance: Performance, curve: Curve, panel: _Panel) -> Iterator[str]:
    yield f'<text class="name" x="{_LEFT}" y="{panel.top - 6}">{_text(curve.line.label)}</text>'
    for level in _RULED:
        y = panel.y(performance.loudness.levels[level])
        yield f'<path class="rule" d="M{_LEFT} {y}h{panel.width}"/>'
        yield f'<text class="level" x="{_LEFT - 8}" y="{y}" dy="4">{level}</text>'
    free = 0.0
    for bar in curve.line.part.bars:
        if panel.start <= bar.start < panel.end:
            x = panel.x(bar.start)
            yield f'<path class="rule" d="M{x} {panel.top}v{_PLOT}"/>'
            if float(x) >= free:
                yield f'<text x="{x}" y="{panel.top + _PLOT + 13}">{_text(bar.label)}</text>'
                free = float(x) + 7 * len(bar.label) + 4


def _plot(performance: Performance, curve: Curve, panel: _Panel) -> Iterator[str]:
    start, end = panel.start, panel.end
    heights = {"bottom": performance.loudness.softest, **performance.loudness.levels, "top": LOUDEST}
    swells = [swell for swell in curve.swells if start < swell.hairpin.end <= end and not swell.depth]
    for time, low, high, _ in (swell.limit for swell in swells if swell.limit):
        yield f'<path class="open" d="M{panel.x(time)} {panel.y(heights[low])}V{panel.y(heights[high])}"/>'
    inside = (point for point in curve.points if start < point[0] < end)
    points = [(start, curve.at(start)), *inside, (end, curve.before(end))]
    corners = " ".join(f"{panel.x(time)},{panel.y(value)}" for time, value in points)
    yield f'<polyline class="curve" points="{corners}"/>'
    dots: list[tuple[int, float, bool]] = [(swell.hairpin.end, swell.last, True) for swell in swells if swell.limit]
    written = curve.analysis.written_levels
    dots += [(time, curve.at(time), time not in written) for time in curve.line.levels if start <= time <= end]
    for time, value, inferred in dots:
        kind = "inferred" if inferred else "written"
        yield f'<circle class="{kind}" cx="{panel.x(time)}" cy="{panel.y(value)}" r="3"/>'


def _text(text: str) -> str:
    """Escaped, and without the characters that XML cannot hold."""
    return escape(re.sub(r"[\x00-\x1f\ud800-\udfff\ufffe\uffff]", " ", text))
