"""Dynamics: lines of levels and hairpins, their properties, repairs, limits, groups and readings."""

from notalog.dynamics.analysis import Analysis, analyse
from notalog.dynamics.ddq import Group
from notalog.dynamics.evaluation import Limit
from notalog.dynamics.level_readings import Clash, Readings, readings
from notalog.dynamics.line import Hairpin, Line
from notalog.dynamics.line_properties import LineProperties, properties
from notalog.dynamics.reading import WrittenHairpin, written_hairpins
from notalog.dynamics.repairs import Refusal, Repair

__all__ = [
    "Analysis",
    "Clash",
    "Group",
    "Hairpin",
    "Limit",
    "Line",
    "LineProperties",
    "Readings",
    "Refusal",
    "Repair",
    "WrittenHairpin",
    "analyse",
    "properties",
    "readings",
    "written_hairpins",
]
