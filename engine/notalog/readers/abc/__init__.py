"""The ABC reader. A file is cut into tunes, their voices are read into bars of stems, and those are placed in time."""

from notalog.readers.abc.document import read_abc

__all__ = ["read_abc"]
