"""Checking a score against a house style."""

from notalog.check.findings import Finding, Review, Unchecked, check_score, review_score
from notalog.check.profile import Profile, load_profile

__all__ = ["Finding", "Profile", "Review", "Unchecked", "check_score", "load_profile", "review_score"]
