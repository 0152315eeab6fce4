"""`check --fix` and `--diff`: repairing each file, and accounting for every one that was changed."""

import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import Any, TextIO, cast

import click

from notalog.check import Profile
from notalog.check.baseline import Baseline
from notalog.check.remedies import FIXABLE_FORMATS
from notalog.cli.checking.reviewing import File, as_json
from notalog.cli.output import plain, tallied
from notalog.errors import NotalogError
from notalog.files import read_bytes, write_atomically

_FORMATS = {"abc": "ABC", "facts": "a file of facts", "musescore": "a MuseScore file"}


class Fixing:
    def __init__(self, profile: Profile, baseline: Baseline | None, *, unsafe: bool, write: bool) -> None:
        """Without `write`, the change is only shown."""
        self._profile, self._baseline, self._unsafe, self._write = profile, baseline, unsafe, write
        self._changed: dict[str, int] = {}
        self._writing: tuple[str, bytes, int] | None = None

    def __call__(self, review: File, shown: File) -> File:
        """The review after the repairs. `shown` is the same without what has been accepted."""
        from notalog.check.fixing import fix_file

        path, review = review["path"], {**review, "fixed": []}
        fixes = {finding["fix"] for finding in shown["findings"]}
        if fixes and review["format"] not in FIXABLE_FORMATS:
            _say(f"{path}: only MusicXML, kern and MEI can be repaired, and this is {_FORMATS[review['format']]}")
        if not fixes & {"safe", *["unsafe"] * self._unsafe}:
            return review
        try:
            result = fix_file(path, self._profile, unsafe=self._unsafe, baseline=self._baseline)
            if result is None or result._outcome is None:
                return review
            for each in result.unfixed:
                _say(f"{path}: {each.place}: the repair of {each.rule} does not fit how the file writes this place")
            done = {**review, "fixed": [finding.to_json() for finding in result.fixed]}
            if not (result.fixed and self._write):
                return {**done, "diff": result.diff()} if result.fixed else done
            done |= as_json(*result._outcome)
            self._writing = path, result.data, len(result.fixed)
            write_atomically(path, result.data)
            self._changed[path] = len(result.fixed)
            return done
        except NotalogError as error:
            _say(f"{error}; it was left as it is")
            return {**review, "error": str(error)}

    @contextmanager
    def accounting(self) -> Iterator[None]:
        """The repairs go on if nobody reads the output any more, and a run that ends early names what it changed."""
        output, errors = _Patient(sys.stdout), _Patient(sys.stderr)
        with ExitStack() as stack:
            if self._write:
                stack.enter_context(redirect_stdout(cast(TextIO, output)))
                stack.enter_context(redirect_stderr(cast(TextIO, errors)))
            if self._write and threading.current_thread() is threading.main_thread():
                stack.callback(signal.signal, signal.SIGTERM, signal.signal(signal.SIGTERM, signal.default_int_handler))
            try:
                yield
            except BaseException:
                if self._write:
                    self._account("stopped early")
                raise
            if output.failure:
                self._account("the output was closed, and the repairs went on")
                if not isinstance(output.failure, BrokenPipeError):
                    raise output.failure

    def _account(self, event: str) -> None:
        with suppress(NotalogError):
            if self._writing and read_bytes(self._writing[0]) == self._writing[1]:
                self._changed[self._writing[0]] = self._writing[2]
        _say(f"{event}; --fix changed {tallied(len(self._changed), 'file')}{':' * bool(self._changed)}")
        for path, count in self._changed.items():
            click.echo(plain(f"  {path}: {count:,} fixed"), err=True)


def _say(text: str) -> None:
    click.echo(plain(f"notalog: {text}"), err=True)


class _Patient:
    """A stream that discards what it can no longer deliver."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self.failure: OSError | None = None

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def write(self, text: str) -> int:
        try:
            self._stream.write(text)
            self._stream.flush()
        except OSError as error:
            self.failure = error
            os.dup2(os.open(os.devnull, os.O_WRONLY), self._stream.fileno())
        return len(text)
