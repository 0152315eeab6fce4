"""The ABC reader. Verovio converts each voice to MEI, and what it is known to drop or misread is put back."""

from notalog.readers.abc.document import read_abc

__all__ = ["read_abc"]
