"""Asking scores questions, in Prolog or ASP."""

from notalog.query.answers import Answer, FileAnswers
from notalog.query.jobs import query, query_asp
from notalog.query.session import Session

__all__ = ["Answer", "FileAnswers", "Session", "query", "query_asp"]
