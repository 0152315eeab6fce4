"""The index file: its schema, its version, and how a line is put in and taken out."""

import os
import sqlite3
import sys
from array import array
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from notalog.errors import NotalogError
from notalog.files import StrPath, write_atomically

INDEX_VERSION = 1
GRAM = 3
# No id in XML may hold these.
NOTE_BREAK, HEAD_BREAK = "\x1e", "\x1f"

PROJECTIONS = ("exact", "chromatic", "diatonic", "rhythm", "lyrics", "tree")
_ABOUT = ("part", "part_name", "part_number", "voice", "movement", "title", "resolution", "roots", "labels", "ids")
_ARRAYS = {
    "onsets": "q",
    "ends": "q",
    "lengths": "f",
    "gaps": "f",
    "bars": "q",
    "word_starts": "i",
    "word_ends": "i",
    "figures": "q",
}

_APPLICATION = b"ntlg"
_WAIT_SECONDS = 30
_COLUMNS = ", ".join(PROJECTIONS)
# What a search scans is kept apart from what it reads only for a hit.
_SCHEMA = f"""
PRAGMA application_id = {int.from_bytes(_APPLICATION)};
PRAGMA user_version = {INDEX_VERSION};
CREATE TABLE files (id INTEGER PRIMARY KEY, path BLOB UNIQUE, given BLOB, digest TEXT, notes INTEGER);
CREATE TABLE lines (id INTEGER PRIMARY KEY, file INTEGER, {", ".join((*_ABOUT, *_ARRAYS))});
CREATE INDEX lines_by_file ON lines (file);
CREATE TABLE projections (id INTEGER PRIMARY KEY, {_COLUMNS});
CREATE TABLE outlines (id INTEGER PRIMARY KEY, steps BLOB, ratios BLOB);
CREATE VIRTUAL TABLE grams USING fts5 (
    {_COLUMNS}, content = projections, content_rowid = id, columnsize = 0, tokenize = 'trigram case_sensitive 1'
);
"""


def connect(path: StrPath, *, create: bool = False) -> sqlite3.Connection:
    """The header is read first, so that SQLite never opens a file that is not ours."""
    file = Path(path)
    try:
        if create and (not file.exists() or (file.is_file() and not file.stat().st_size)):
            _create(path)
        if not file.is_file():
            cause = "this is not a file" if file.exists() else "there is no such index; `notalog index` builds one"
            raise NotalogError(cause, path)
        with file.open("rb") as stream:
            header = stream.read(100)
    except OSError as error:
        raise NotalogError((error.strerror or str(error)).lower(), path) from None
    if not header.startswith(b"SQLite format 3\0") or header[68:72] != _APPLICATION:
        raise NotalogError("this file is no notalog index, and was left as it is", path)
    if (version := int.from_bytes(header[60:64])) != INDEX_VERSION:
        remedy = "it needs a newer notalog" if version > INDEX_VERSION else "delete it and index again"
        raise NotalogError(f"the index has version {version}, not {INDEX_VERSION}: {remedy}", path)
    with speaking_plainly(path):
        return sqlite3.connect(file.resolve(), timeout=_WAIT_SECONDS, isolation_level=None)


def _create(path: StrPath) -> None:
    with closing(sqlite3.connect(":memory:")) as empty:
        try:
            empty.executescript(_SCHEMA)
        except sqlite3.OperationalError:
            needs = "an index needs SQLite 3.34 or later with FTS5"
            raise NotalogError(f"{needs}; this Python has {sqlite3.sqlite_version}") from None
        write_atomically(path, empty.serialize())


@contextmanager
def speaking_plainly(path: StrPath) -> Iterator[None]:
    try:
        yield
    except sqlite3.Error as error:
        name = getattr(error, "sqlite_errorname", "")
        if name.startswith("SQLITE_BUSY"):
            raise NotalogError("another process is updating the index; try again when it has finished", path) from None
        if name.startswith(("SQLITE_READONLY", "SQLITE_FULL", "SQLITE_CANTOPEN", "SQLITE_IOERR", "SQLITE_PERM")):
            raise NotalogError(f"cannot use the index: {error}", path) from None
        raise damaged(path, error) from None


def damaged(path: StrPath, error: Exception) -> NotalogError:
    return NotalogError(f"the index is damaged ({str(error)[:80]}); delete it and index again", path)


def add_file(db: sqlite3.Connection, path: str, given: str, digest: str, records: list[dict[str, Any]]) -> None:
    notes = len({note.partition(HEAD_BREAK)[0] for record in records for note in record["ids"].split(NOTE_BREAK)})
    names = {"path": os.fsencode(path), "given": os.fsencode(given)}
    file = _insert(db, "files", {**names, "digest": digest, "notes": notes})
    for record in records:
        arrays = {name: _in_file_order(array(kind, record[name])).tobytes() for name, kind in _ARRAYS.items()}
        line = _insert(db, "lines", {"file": file, **{name: record[name] for name in _ABOUT}, **arrays})
        projections = {name: record[name] for name in PROJECTIONS}
        _insert(db, "projections", {"id": line, **projections})
        _insert(db, "grams", {"rowid": line, **projections})
        _insert(db, "outlines", {"id": line, **{name: bytes.fromhex(record[name]) for name in ("steps", "ratios")}})


def remove_file(db: sqlite3.Connection, file: int) -> None:
    own = "id IN (SELECT id FROM lines WHERE file = ?)"
    forget = f"INSERT INTO grams (grams, rowid, {_COLUMNS}) SELECT 'delete', id, {_COLUMNS} FROM projections"
    for statement in (forget, "DELETE FROM projections", "DELETE FROM outlines", "DELETE FROM lines"):
        db.execute(f"{statement} WHERE {own}", (file,))
    db.execute("DELETE FROM files WHERE id = ?", (file,))


def unpack(name: str, data: bytes) -> "array[Any]":
    return _in_file_order(array(_ARRAYS[name], data))


def _in_file_order(numbers: "array[Any]") -> "array[Any]":
    if sys.byteorder == "big":
        numbers.byteswap()
    return numbers


def _insert(db: sqlite3.Connection, table: str, row: Mapping[str, object]) -> int | None:
    statement = f"INSERT INTO {table} ({', '.join(row)}) VALUES ({', '.join('?' * len(row))})"
    return db.execute(statement, tuple(row.values())).lastrowid
