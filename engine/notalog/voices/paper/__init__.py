"""The parser of "Crowded Staves" (Lepper, Oehler, Kinzler and Trancón, 2020)."""

from notalog.voices.paper.comparison import Disagreement, StaffStrategies, StrategyFit, compare_strategies
from notalog.voices.paper.parser import parse_staves
from notalog.voices.paper.properties import StaffProperties, VoiceDeclaration, staff_properties

__all__ = [
    "Disagreement",
    "StaffProperties",
    "StaffStrategies",
    "StrategyFit",
    "VoiceDeclaration",
    "compare_strategies",
    "parse_staves",
    "staff_properties",
]
