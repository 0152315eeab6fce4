"""The MusicXML reader: partwise and timewise, plain or compressed."""

from notalog.readers.musicxml.document import MUSICXML_ROOTS, Document, open_document, read_musicxml

__all__ = ["MUSICXML_ROOTS", "Document", "open_document", "read_musicxml"]
