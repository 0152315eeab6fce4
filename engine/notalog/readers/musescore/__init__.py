"""The reader of MuseScore 2, 3 and 4: .mscx, also as it comes out of a .mscz."""

from notalog.readers.musescore.container import refuse_oversized, slimmed
from notalog.readers.musescore.document import read_musescore

__all__ = ["read_musescore", "refuse_oversized", "slimmed"]
