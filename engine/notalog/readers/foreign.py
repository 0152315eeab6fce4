"""Telling people how to get a score out of a program whose own files are closed to us."""

from collections.abc import Iterator
from contextlib import contextmanager

from notalog.errors import NotalogError
from notalog.readers.archive import is_archive
from notalog.resources import shipped_table


def _programs() -> dict[str, dict[str, list[str]]]:
    return shipped_table("formats", "foreign.toml")


def program_by_name(name: str) -> str | None:
    lowered = name.lower()
    return next((program for program, known in _programs().items() if lowered.endswith(tuple(known["suffixes"]))), None)


def _program_by_content(data: bytes) -> str | None:
    for program, known in _programs().items():
        if any(data.startswith(start.encode()) for start in known.get("starts", ())):
            return program
        if is_archive(data) and any(member.encode() in data for member in known.get("members", ())):
            return program
    return None


@contextmanager
def advising_export(data: bytes, name: str = "") -> Iterator[None]:
    """If reading fails on another program's file, say what to do instead of what went wrong."""
    try:
        yield
    except NotalogError:
        if program := _program_by_content(data) or program_by_name(name):
            how = _programs()[program]["export"]
            raise NotalogError(
                f"this is a {program} file, which notalog cannot read; export it as MusicXML ({how}) and give that"
            ) from None
        raise
