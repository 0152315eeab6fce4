"""The reader of Humdrum files with `**kern` spines."""

from notalog.readers.kern.document import read_kern

__all__ = ["read_kern"]
