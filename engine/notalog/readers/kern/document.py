"""A whole Humdrum file: each segment with a `**kern` spine is a movement."""

from notalog.errors import NotalogError
from notalog.readers.draft import Draft, read_exactly
from notalog.readers.kern.header import credits, groups, plain
from notalog.readers.kern.piece import Piece
from notalog.readers.kern.spines import KERN, Segment, segments
from notalog.readers.origins import Origins
from notalog.score import Score
from notalog.score.bounds import check_joined


def read_kern(text: str, origins: Origins | None = None, *, together: bool = False) -> list[Score]:
    found = list(segments(text))
    pieces = [segment for segment in found if any(track.kind == KERN for track in segment.tracks)]
    if not pieces:
        kinds = ", ".join(dict.fromkeys(track.kind[:20] for segment in found for track in segment.tracks))
        raise NotalogError("this Humdrum file has no **kern spine" + (f", only {kinds}" if kinds else ""))
    if together:
        check_joined(1, [segment.bars for segment in pieces])

    def read(draft: Draft) -> list[Score]:
        movements = [score for segment in pieces if (score := _read_segment(draft, segment)).end]
        if not movements:
            raise NotalogError("its **kern spines hold no notes or rests")
        return movements

    return read_exactly(read, origins=origins)


def _read_segment(draft: Draft, segment: Segment) -> Score:
    piece = Piece(draft, segment)
    heading = plain(segment.heading)
    piece.texts.mark(piece.top, "words", heading, 0, segment.tracks[0].line, "above")
    score = piece.read()
    for name, text in credits(segment).items():
        setattr(score, name, text)
    score.title, score.groups = score.title or heading, groups(segment, piece.parts, piece.staves)
    if segment.reference("filter"):
        draft.unread.tell(piece.top.part, "a filter that changes the music before it is printed")
    return score
