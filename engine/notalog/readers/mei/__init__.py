"""The MEI reader: common music notation up to version 5."""

from notalog.readers.mei.document import read_mei

__all__ = ["read_mei"]
