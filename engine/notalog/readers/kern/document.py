"""A whole Humdrum file: each segment with a `**kern` spine is a movement."""

import html
import re

from notalog.errors import NotalogError
from notalog.readers.draft import Draft, read_exactly
from notalog.readers.kern.piece import Piece
from notalog.readers.kern.spines import Segment, segments
from notalog.readers.kern.staves import KERN
from notalog.score import Score


def read_kern(text: str) -> list[Score]:
    found = list(segments(text))
    pieces = [segment for segment in found if any(track.kind == KERN for track in segment.tracks)]
    if not pieces:
        kinds = ", ".join(dict.fromkeys(track.kind[:20] for segment in found for track in segment.tracks))
        raise NotalogError("this Humdrum file has no **kern spine" + (f", only {kinds}" if kinds else ""))

    def read(draft: Draft) -> list[Score]:
        movements = [score for segment in pieces if (score := _read_segment(draft, segment)).end]
        if not movements:
            raise NotalogError("its **kern spines hold no notes or rests")
        return movements

    return read_exactly(read)


def _read_segment(draft: Draft, segment: Segment) -> Score:
    piece = Piece(draft, segment)
    heading = _plain(segment.heading)
    piece.texts.mark(piece.top, "words", heading, 0, segment.tracks[0].line, "above")
    score = piece.read()
    score.title, score.composer = _plain(segment.reference("OTL")) or heading, _plain(segment.reference("COM"))
    return score


def _plain(text: str) -> str:
    return " ".join(html.unescape(re.sub(r"</?\w+>|\\n", " ", text)).split())
