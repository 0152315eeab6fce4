"""Checking a score against rules of style."""

from notalog.check.findings import Finding, check_score

__all__ = ["Finding", "check_score"]
