"""The arithmetic of DDQ-analysis: from a group's case and sizes to its quotients, in exact fractions."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate

from notalog.dynamics.line import Hairpin

_SIGNS = {"up": "<", "even": "=", "down": ">", "open": "?"}


@dataclass(frozen=True, eq=False)
class Shape:
    """What the rules find of a group before a measure is chosen."""

    onset: int
    """Where its level is written."""
    hairpins: tuple[Hairpin, ...]
    left: str
    target: str | None
    frame: str
    contours: Mapping[str, str]
    sizes: Mapping[str, tuple[Fraction, ...]]


@dataclass(frozen=True)
class Group:
    """The hairpins that start under one written level, each end placed between `left` (q = 0) and `right` (q = 1)."""

    hairpins: tuple[Hairpin, ...]
    measure: str
    case: str
    """Frame and contour, such as `<,>`."""
    left: str
    right: str
    """A level, or `top` or `bottom` where the group has no target."""
    q: tuple[Fraction, ...]
    """At each hairpin's end. Where `left` and `right` are equal, a greater q is louder."""
    gamma_above: Fraction | None = None
    """The bound that γ must exceed; None where the case needs no γ."""
    gamma: Fraction | None = None
    gamma_candidates: tuple[Fraction, ...] = ()
    """Those of the paper's suggestions, 1 and 1/|Σ|, that exceed the bound."""

    @property
    def start(self) -> int:
        return self.hairpins[0].start

    @property
    def end(self) -> int:
        return self.hairpins[-1].end


def group_of(shape: Shape, measure: str, gamma: Fraction | None = None) -> Group:
    """The caller has to refuse a `gamma` that does not exceed the group's `gamma_above`."""
    sizes, frame, contour = shape.sizes[measure], shape.frame, shape.contours[measure]
    moves = (size if hairpin.kind == "cresc" else -size for hairpin, size in zip(shape.hairpins, sizes, strict=True))
    signed, plain = list(accumulate(moves)), list(accumulate(sizes))
    net, total = signed[-1], plain[-1]
    case = f"{_SIGNS[frame]},{_SIGNS[contour]}"
    right = shape.target or {"up": "top", "even": shape.left, "down": "bottom"}[contour]
    if frame in (contour, "open"):
        q = tuple(so_far / (net or 1) for so_far in signed)
        return Group(shape.hairpins, measure, case, shape.left, right, q)
    # q grows towards the right level, so under a falling frame it runs against the hairpins.
    way = -1 if frame == "down" else 1
    bound = Fraction(0) if frame == "even" else 1 / (total + way * net)
    gamma = gamma or 2 * bound or Fraction(1)
    compensation = (frame != "even") - way * gamma * net
    q = tuple(way * gamma * moved + compensation * spent / total for moved, spent in zip(signed, plain, strict=True))
    candidates = tuple(each for each in sorted({Fraction(1), 1 / abs(net or Fraction(1))}) if each > bound)
    return Group(shape.hairpins, measure, case, shape.left, right, q, bound, gamma, candidates)
