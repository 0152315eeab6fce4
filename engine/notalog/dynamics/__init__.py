"""Dynamics: lines of levels and hairpins, their properties, repairs, limits, groups and readings."""

from typing import TYPE_CHECKING

from notalog.lazy import on_first_use

if TYPE_CHECKING:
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

# Imported on first use: a check needs only the lines and their limits.
__getattr__ = on_first_use(
    __name__,
    analysis=["Analysis", "analyse"],
    ddq=["Group"],
    evaluation=["Limit"],
    generation=["generate"],
    level_readings=["Clash", "Readings", "readings"],
    line=["Hairpin", "Line"],
    line_properties=["LineProperties", "properties"],
    projection=["DynamicSum", "dynamic_sum"],
    reading=["WrittenHairpin", "written_hairpins"],
    repairs=["Refusal", "Repair"],
)


def __dir__() -> list[str]:
    return __all__
