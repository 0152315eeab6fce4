"""Dynamics: lines of levels and hairpins, their properties, repairs, limits, groups and readings."""

from notalog.dynamics.analysis import Analysis, analyse
from notalog.dynamics.ddq import Group
from notalog.dynamics.evaluation import Limit
from notalog.dynamics.generation import generate
from notalog.dynamics.level_readings import Clash, Readings, readings
from notalog.dynamics.line import Hairpin, Line
from notalog.dynamics.line_properties import LineProperties, properties
from notalog.dynamics.projection import DynamicSum, dynamic_sum
from notalog.dynamics.reading import WrittenHairpin, written_hairpins
from notalog.dynamics.repairs import Refusal, Repair

__all__ = [
    "Analysis",
    "Clash",
    "DynamicSum",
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
    "dynamic_sum",
    "generate",
    "properties",
    "readings",
    "written_hairpins",
]
