"""Checking a score against a house style."""

from typing import TYPE_CHECKING

from notalog.check.baseline import baseline_entries
from notalog.check.finding import Finding
from notalog.check.findings import Review, Unchecked, check_score, review_score
from notalog.check.profile import Profile, load_profile
from notalog.lazy import on_first_use

if TYPE_CHECKING:
    from notalog.check.annotating import annotate
    from notalog.check.fixing import Fixed, fix_file

__all__ = [
    "Finding",
    "Fixed",
    "Profile",
    "Review",
    "Unchecked",
    "annotate",
    "baseline_entries",
    "check_score",
    "fix_file",
    "load_profile",
    "review_score",
]

# These are imported on first use, since most runs only check.
__getattr__ = on_first_use(__name__, annotating=["annotate"], fixing=["Fixed", "fix_file"])
