"""Errors in typed text, shown with a caret under the place."""

from notalog.errors import NotalogError

_CONTEXT = 36


def error_at(what: str, text: str, position: int, cause: str) -> NotalogError:
    start, end = max(0, position - _CONTEXT), position + _CONTEXT
    lead = "..." if start else ""
    shown = "".join(char if char.isprintable() else " " for char in text[start:end])
    tail = "..." if end < len(text) else ""
    caret = " " * (len(lead) + position - start) + "^"
    return NotalogError(f"cannot read the {what} at column {position + 1}: {cause}\n  {lead}{shown}{tail}\n  {caret}")
