"""Verovio, kept in a child process because some inputs make it end the process that it runs in."""

import json
import queue
import re
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from notalog.errors import NotalogError
from notalog.score import Note, Rest, Score
from notalog.score.places import bar_index

# How long Verovio may work on one document without finishing a page.
PATIENCE_SECONDS = 300


class Engraving(NamedTuple):
    pages: list[str]
    """SVG documents. Notes, bars and wedges keep their ids."""
    warnings: list[str]


def engrave(
    data: bytes | str, options: Mapping[str, object] | None = None, progress: Callable[[int, int], None] | None = None
) -> Engraving:
    """Engrave MusicXML or MEI in UTF-8. `progress` hears of each page and their number.

    `options` are Verovio's, and under `times` what `times_of` gives for the score, to hold its notes in their places.
    """
    options = dict(options or {})
    [engraving] = engrave_each([(data, options.pop("times", {}))], options, progress)
    if isinstance(engraving, NotalogError):
        raise engraving
    return engraving


def engrave_each(
    documents: Sequence[tuple[bytes | str, object]],
    options: Mapping[str, object],
    progress: Callable[[int, int], None] | None = None,
) -> list[Engraving | NotalogError]:
    """Several documents, each with its times, for the price of one process. One that fails costs only itself."""
    texts = [(data.decode() if isinstance(data, bytes) else data, times) for data, times in documents]
    results: list[Engraving | NotalogError] = []
    while len(results) < len(texts):
        pages: list[str] = []
        for message in _messages({"documents": texts[len(results) :], "options": dict(options)}):
            if "output" in message:
                pages.append(message["output"])
                if progress:
                    progress(len(pages), message["of"])
                continue
            warnings = _warnings(message["log"])
            failure = NotalogError(f"Verovio cannot engrave this score: {warnings[-1] if warnings else 'it is empty'}")
            results.append(Engraving(pages, warnings) if pages and not message.get("failed") else failure)
            pages = []
    return results


def times_of(score: Score, rename: Callable[[str], str]) -> dict[str, tuple[int, int, int]]:
    """By its id in the document, the ticks of each note and rest from its barline, of its duration and of a whole."""
    times = {}
    for part in (part for part in score.parts if part.bars):
        events: list[Note | Rest] = [*part.notes, *part.rests]
        for each in events:
            bar = part.bars[bar_index(part, each.onset)]
            if each.duration:
                length = min(each.duration, max(bar.end, bar.start + bar.filled) - each.onset) or each.duration
                times[rename(each.id)] = each.onset - bar.start, length, score.resolution
    return times


def _warnings(log: str) -> list[str]:
    return list(dict.fromkeys(filter(None, (re.sub(r"^\[\w+\] ", "", line).strip() for line in log.splitlines()))))


def _messages(request: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """What the child says. If it dies or falls silent, a last message fails the document that it was working on."""
    with tempfile.TemporaryFile("w+") as given:
        json.dump(request, given)
        given.seek(0)
        command = [sys.executable, "-P", str(Path(__file__).with_name("child.py"))]
        with subprocess.Popen(command, stdin=given, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as child:
            lines: queue.SimpleQueue[bytes] = queue.SimpleQueue()
            reader = threading.Thread(target=_forward, args=(child, lines), daemon=True)
            reader.start()
            remaining = len(request["documents"])
            try:
                while remaining and (line := lines.get(timeout=PATIENCE_SECONDS)).endswith(b"\n"):
                    message = json.loads(line)
                    remaining -= "log" in message
                    yield message
                if remaining:
                    yield {"failed": True, "log": "Verovio crashed"}
            except queue.Empty:
                yield {"failed": True, "log": f"Verovio gave no answer within {PATIENCE_SECONDS} s"}
            finally:
                child.kill()
                reader.join()


def _forward(child: "subprocess.Popen[bytes]", lines: "queue.SimpleQueue[bytes]") -> None:
    for line in child.stdout or ():
        lines.put(line)
    lines.put(b"")
