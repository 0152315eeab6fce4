"""Reading and writing files: every input is decoded here, and every output lands whole or not at all."""

import codecs
import os
import sys
import tomllib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import Any

from notalog.errors import NotalogError
from notalog.limits import MAX_FILE_BYTES

StrPath = str | os.PathLike[str]

STANDARD_INPUT = "-"

# UTF-32 comes first because its little-endian mark starts like that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


Readings = dict[str, str]
"""The digest of each file that was read, by its name. That of a file that could not be read is empty."""

_readings: ContextVar[Readings | None] = ContextVar("readings", default=None)


@contextmanager
def noting_reads(readings: Readings) -> Iterator[None]:
    """Note what `read_bytes` reads, so that a cache knows what a result depends on."""
    token = _readings.set(readings)
    try:
        yield
    finally:
        _readings.reset(token)


def read_bytes(path: StrPath) -> bytes:
    """The content of a file, or of standard input for `-`."""
    if (readings := _readings.get()) is None:
        return _read(path)
    from hashlib import sha256

    name, digest = os.fspath(path), ""
    try:
        data = _read(path)
        digest = sha256(data).hexdigest()
        return data
    finally:
        # A file that changes during a run matches no content afterwards.
        readings[name] = digest if readings.get(name, digest) == digest else "changed"


def _read(path: StrPath) -> bytes:
    try:
        if os.fspath(path) == STANDARD_INPUT:
            data = sys.stdin.buffer.read(MAX_FILE_BYTES + 1)
        else:
            with Path(path).open("rb") as stream:
                size = os.fstat(stream.fileno()).st_size
                data = stream.read(min(size or MAX_FILE_BYTES, MAX_FILE_BYTES) + 1)
    except OSError as error:
        raise NotalogError(_in_words(error), path) from None
    if len(data) > MAX_FILE_BYTES:
        raise NotalogError(f"the file is larger than the limit of {MAX_FILE_BYTES // 2**20} MB", path)
    return data


def marked_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark shows, or the zero bytes of unmarked UTF-16."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[:64:2], data[1:64:2]
    if odd and 2 * odd.count(0) > len(odd) and 0 not in even:
        return "utf-16-le"
    if even and 2 * even.count(0) > len(even) and 0 not in odd:
        return "utf-16-be"
    return None


def decode(data: bytes, declared: str | None = None) -> str:
    """Text with `\\n` line ends. A mark in the bytes outranks the `declared` encoding, which outranks UTF-8."""
    encoding = marked_encoding(data) or declared or "utf-8"
    try:
        text = data.decode(encoding)
    except LookupError:
        raise NotalogError(f"unknown text encoding '{encoding}'") from None
    except UnicodeDecodeError as error:
        cause = f"byte 0x{data[error.start]:02X} is not valid {encoding.upper()}; save the file as UTF-8"
        raise NotalogError(cause, line=data.count(b"\n", 0, error.start) + 1) from None
    return text.replace("\r\n", "\n").replace("\r", "\n")


def read_text(path: StrPath) -> str:
    try:
        return decode(read_bytes(path))
    except NotalogError as error:
        raise NotalogError(error.cause, path, error.line) from None


def read_toml(path: StrPath) -> dict[str, Any]:
    try:
        return tomllib.loads(read_text(path))
    except tomllib.TOMLDecodeError as error:
        raise NotalogError(f"not valid TOML: {error}", path) from None


def as_markup(text: str) -> str:
    """Text that stays text in HTML and SVG."""
    from html import escape

    return escape("".join(char if char.isprintable() else " " for char in text))


def write_atomically(path: StrPath, content: str | bytes, *, inputs: Iterable[StrPath | None] = ()) -> None:
    """Replace `path` in one step, unless it is one of the `inputs`."""
    target = Path(path).resolve()
    for source in inputs:
        if source is not None and target.exists() and Path(source).exists() and target.samefile(source):
            raise NotalogError("this is an input file; choose another name for the output", path)
    data = content.encode() if isinstance(content, str) else content
    draft = target.with_name(f".{target.name}.{os.getpid()}.tmp")
    try:
        if Path(path).is_char_device() or Path(path).is_fifo():
            Path(path).write_bytes(data)  # Renaming over /dev/null or a pipe would replace it.
            return
        old = target.stat() if target.is_file() else None
        # The system lets root write anything, and anyone rename over a file in a folder of their own.
        if old and not (old.st_mode & 0o222 and os.access(target, os.W_OK)):
            raise NotalogError("cannot write: the file is read-only", path)
        try:
            draft.write_bytes(data)
            if old is None or (old.st_nlink == 1 and _inherits(draft, old)):
                draft.replace(target)
            else:
                draft.unlink()
                _overwrite(target, data)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise NotalogError(f"cannot write: {_in_words(error)}", path) from None


def _inherits(draft: Path, old: os.stat_result) -> bool:
    """Give the draft the owner and mode of the file that it is to replace, if that is allowed."""
    new = draft.stat()
    try:
        if (new.st_uid, new.st_gid) != (old.st_uid, old.st_gid):
            os.chown(draft, old.st_uid, old.st_gid)
    except PermissionError:
        return False
    draft.chmod(old.st_mode)
    return True


def _overwrite(target: Path, data: bytes) -> None:
    """In place, since a new file would split its hard links or change its owner. A failure puts the old bytes back."""
    with target.open("r+b", buffering=0) as stream:
        old = stream.read()

        def fill(content: bytes) -> None:
            stream.seek(0)
            while stream.tell() < len(content):
                stream.write(content[stream.tell() :])
            stream.truncate()

        try:
            fill(data)
        except BaseException:
            fill(old)
            raise


def require_version(given: object, newest: int, what: str) -> None:
    """Every version of a stored format up to the `newest` can be read."""
    if type(given) is not int or given < 1:
        raise NotalogError(f"the version of a {what} is a whole number without quotes, such as {newest}")
    if given > newest:
        raise NotalogError(f"version {given} needs a newer notalog; this one reads a {what} up to version {newest}")


def _in_words(error: OSError) -> str:
    if isinstance(error, IsADirectoryError):
        return "this is a folder, not a file"
    return (error.strerror or str(error)).lower()
