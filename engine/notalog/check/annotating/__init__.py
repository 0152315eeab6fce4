"""Writing findings into a copy of their score, for a notation program to show, and taking them out again."""

from notalog.check.annotating.copies import annotate

__all__ = ["annotate"]
