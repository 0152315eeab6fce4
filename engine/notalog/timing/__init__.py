"""Desain and Honing's calculus of expressive timing, on given trees and on real performances."""

from notalog.timing.comparing import interpolate_maps, transfer_map
from notalog.timing.drawing import picture
from notalog.timing.files import read_performance, write_performance
from notalog.timing.given import from_tree, to_tree
from notalog.timing.imposing import impose
from notalog.timing.maps import ExpressionMap, Point, Ramp, Section, extract
from notalog.timing.objects import Accia, Appog, Note, P, Rest, S, Tree
from notalog.timing.performance import Breach, TimedPerformance, TimingWarning
from notalog.timing.plain import plain_performance
from notalog.timing.scaling import scale_map, stretch_map
from notalog.timing.selection import Level, check, levels
from notalog.timing.table import map_csv
from notalog.timing.transformations import scale, scale_intervoice, transfer

__all__ = [
    "Accia",
    "Appog",
    "Breach",
    "ExpressionMap",
    "Level",
    "Note",
    "P",
    "Point",
    "Ramp",
    "Rest",
    "S",
    "Section",
    "TimedPerformance",
    "TimingWarning",
    "Tree",
    "check",
    "extract",
    "from_tree",
    "impose",
    "interpolate_maps",
    "levels",
    "map_csv",
    "picture",
    "plain_performance",
    "read_performance",
    "scale",
    "scale_intervoice",
    "scale_map",
    "stretch_map",
    "to_tree",
    "transfer",
    "transfer_map",
    "write_performance",
]
