"""Writing a score that a command has made."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from notalog.errors import NotalogError

if TYPE_CHECKING:
    from notalog import Score, Settings


def score_text(score: Score, output_format: str) -> str:
    """A score as `facts` or as `musicxml`."""
    from notalog.load import score_facts
    from notalog.writers.musicxml import write_musicxml
    from notalog.writers.xml import to_bytes

    return score_facts(score) if output_format == "facts" else to_bytes(write_musicxml(score)).decode()


def write_score(score: Score, output: str, settings: Settings) -> None:
    """As facts or as MusicXML, by the file's name."""
    from notalog.files import write_atomically

    formats = {".lp": "facts", ".pl": "facts", ".musicxml": "musicxml", ".xml": "musicxml"}
    if (suffix := Path(output).suffix.lower()) not in formats:
        raise NotalogError(f"the name does not say what to write; end it with {', '.join(formats)}", output)
    write_atomically(
        output, score_text(score, formats[suffix]), inputs=[score.path, *settings.lexicons, *settings.rules]
    )
