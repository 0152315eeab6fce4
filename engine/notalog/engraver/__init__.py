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

# How long Verovio may work on one document without finishing a page.
PATIENCE_SECONDS = 300


class Engraving(NamedTuple):
    pages: list[str]
    """SVG documents. Notes, bars and wedges keep their ids."""
    warnings: list[str]


def engrave(
    data: bytes | str, options: Mapping[str, object] | None = None, progress: Callable[[int, int], None] | None = None
) -> Engraving:
    """Engrave MusicXML or MEI in UTF-8. `options` are Verovio's; `progress` hears of each page and their number."""
    [engraving] = engrave_all([data], options, progress)
    return engraving


def engrave_all(
    documents: Sequence[bytes | str],
    options: Mapping[str, object] | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> list[Engraving]:
    """Several documents for the price of one process."""
    texts = [data.decode() if isinstance(data, bytes) else data for data in documents]
    engravings = []
    for outputs, warnings in _run(texts, options or {}, progress):
        if not outputs:
            raise NotalogError(f"Verovio cannot engrave this score: {warnings[-1] if warnings else 'it is empty'}")
        engravings.append(Engraving(outputs, warnings))
    return engravings


def _run(
    texts: Sequence[str], options: Mapping[str, object], progress: Callable[[int, int], None] | None
) -> list[tuple[list[str], list[str]]]:
    results: list[tuple[list[str], list[str]]] = []
    while len(results) < len(texts):
        outputs: list[str] = []
        for message in _messages({"texts": list(texts[len(results) :]), "options": dict(options)}):
            if "output" in message:
                outputs.append(message["output"])
                if progress:
                    progress(len(outputs), message["of"])
            else:
                results.append(([] if message.get("failed") else outputs, _warnings(message["log"])))
                outputs = []
    return results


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
            remaining = len(request["texts"])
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
