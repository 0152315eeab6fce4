"""The reader of MuseScore 2, 3 and 4: .mscx, and .mscz, which is an archive around one."""

from notalog.readers.musescore.container import Packed, refuse_oversized, slimmed, unpack_musescore
from notalog.readers.musescore.document import read_musescore

__all__ = ["Packed", "read_musescore", "refuse_oversized", "slimmed", "unpack_musescore"]
