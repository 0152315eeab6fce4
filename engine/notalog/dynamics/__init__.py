"""Dynamics: lines of levels and hairpins, their properties, repairs and limits."""

from notalog.dynamics.analysis import Analysis, Limit, analyse
from notalog.dynamics.line import Hairpin, Line
from notalog.dynamics.line_properties import LineProperties, properties
from notalog.dynamics.reading import WrittenHairpin, written_hairpins
from notalog.dynamics.repairs import Refusal, Repair

__all__ = [
    "Analysis",
    "Hairpin",
    "Limit",
    "Line",
    "LineProperties",
    "Refusal",
    "Repair",
    "WrittenHairpin",
    "analyse",
    "properties",
    "written_hairpins",
]
