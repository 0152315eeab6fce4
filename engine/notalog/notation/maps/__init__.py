"""The six kinds of map between sounds and written notes. A style file picks one and fills in its tables."""

from notalog.notation.maps.base import Option, PitchMap, Printed
from notalog.notation.maps.fifths import FifthsMap
from notalog.notation.maps.instruments import DrumMap, FingeringMap, StringMap
from notalog.notation.maps.ladder import LadderMap
from notalog.notation.maps.ratios import RatioMap

__all__ = [
    "DrumMap",
    "FifthsMap",
    "FingeringMap",
    "LadderMap",
    "Option",
    "PitchMap",
    "Printed",
    "RatioMap",
    "StringMap",
]
