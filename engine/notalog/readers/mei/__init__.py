"""The MEI reader: common music notation in versions 3 to 5."""

from notalog.readers.mei.document import read_mei

__all__ = ["read_mei"]
