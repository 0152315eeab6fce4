"""Where in its file a reader found each thing, for commands that write the file back."""

from dataclasses import dataclass, field
from typing import Any

from notalog.score import Link


@dataclass
class Origins:
    items: dict[str, Any] = field(default_factory=dict)
    """The element or token of each note, rest, mark and wedge by id. A wedge's stop is under "ID stop"."""
    links: list[tuple[Link, Any]] = field(default_factory=list)
    """Slurs, each with what stands for it in the file. In MEI also the ties that are elements."""
