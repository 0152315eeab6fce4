"""Any score as partwise MusicXML 4.0. To change a file that is MusicXML already, edit its own tree instead."""

from notalog.writers.musicxml.document import write_musicxml

__all__ = ["write_musicxml"]
