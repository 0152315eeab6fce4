"""Checking a score against a house style."""

from typing import TYPE_CHECKING

from notalog.check.findings import Finding, Review, Unchecked, check_score, review_score
from notalog.check.profile import Profile, load_profile

if TYPE_CHECKING:
    from notalog.check.fixing import Fixed, fix_file

__all__ = [
    "Finding",
    "Fixed",
    "Profile",
    "Review",
    "Unchecked",
    "check_score",
    "fix_file",
    "load_profile",
    "review_score",
]


def __getattr__(name: str) -> object:
    """Fixing is imported on first use, since most runs only check."""
    if name not in __all__:
        raise AttributeError(f"module 'notalog.check' has no attribute {name!r}")
    from notalog.check import fixing

    return getattr(fixing, name)
