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


@contextmanager
def naming(path: str | PathLike[str] | None) -> Iterator[None]:
    """Blame `path` for errors raised by code that does not know which file it is reading."""
    try:
        yield
    except NotalogError as error:
        if error.path is None and path is not None:
            error.path = fspath(path)
        raise


def unknown(kind: str, name: str, known: Iterable[str], hint: str = "") -> NotalogError:
    """An error that lists the allowed names, or the nearest ones where there are too many to list."""
    from difflib import get_close_matches

    names = list(dict.fromkeys(known))
    message = f"unknown {kind} '{name}'"
    if len(names) <= 24:
        message += f"; choose from {', '.join(names)}" if names else "; there are none"
    elif near := get_close_matches(name, names):
        message += f"; did you mean {' or '.join(near)}?"
    return NotalogError(f"{message} ({hint})" if hint else message)
