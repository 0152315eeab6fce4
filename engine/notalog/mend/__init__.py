"""Repairs for bars that do not add up, as optical recognition leaves them."""

from notalog.mend.mending import mend
from notalog.mend.results import Edit, FaultyBar, Mending, Repair

__all__ = ["Edit", "FaultyBar", "Mending", "Repair", "mend"]
