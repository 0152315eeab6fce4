"""The one error that callers need to catch, and help with wording it."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from os import PathLike, fspath


class NotalogError(Exception):
    """An unusable input or call. Its text names the file, where there is one, and the cause."""

    def __init__(self, cause: str, path: str | PathLike[str] | None = None, line: int | None = None) -> None:
        super().__init__(cause)
        self.cause = cause
        self.path = None if path is None else fspath(path)
        self.line = line

    def __str__(self) -> str:
        where = [self.path, f"line {self.line}" if self.line else None]
        return ": ".join([*filter(None, where), self.cause])


class CallError(NotalogError):
    """The call is at fault and not the score, so this ends a run over many files."""


@contextmanager
def naming(path: str | PathLike[str] | None) -> Iterator[None]:
    """Blame `path` for errors raised by code that does not know which file it is reading."""
    try:
        yield
    except NotalogError as error:
        if error.path is None and path is not None:
            error.path = fspath(path)
        raise


def nearest(name: str, known: Iterable[str], cutoff: float = 0.6) -> list[str]:
    """Up to three known names that are like this one, the nearest first. Capitals do not count."""
    from difflib import get_close_matches

    names = {each.casefold(): each for each in known}
    return [names[each] for each in get_close_matches(name.casefold(), names, cutoff=cutoff)]


def unknown(kind: str, name: str, known: Iterable[str], hint: str = "") -> NotalogError:
    """An error that lists the allowed names, or the nearest ones where there are too many to list."""
    names = list(dict.fromkeys(known))
    message = f"unknown {kind} '{name}'"
    if len(names) <= 24:
        message += f"; choose from {', '.join(names)}" if names else "; there are none"
    elif near := nearest(name, names):
        message += f"; did you mean {' or '.join(near)}?"
    return NotalogError(f"{message} ({hint})" if hint else message)
