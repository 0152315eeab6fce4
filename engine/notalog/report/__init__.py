"""A score with its findings, voices and dynamics on one page, and a small view of it for notebooks."""

from notalog.report.notebook import score_view
from notalog.report.page import Report, report

__all__ = ["Report", "report", "score_view"]
