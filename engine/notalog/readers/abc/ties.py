"""Ties, of which ABC writes only the start."""

from itertools import pairwise

from notalog.readers.abc.stems import Measure, Stem
from notalog.score import Link, Note, Part, Rest


class Ties:
    def __init__(self, part: Part, last_pieces: dict[str, Note | Rest], stated: dict[str, float]) -> None:
        self.part = part
        self.last_pieces = last_pieces
        self.stated = stated
        self.into_endings: list[Link] = []
        """Those that reach from before a first ending into the later ones."""

    def join(self, measures: list[Measure]) -> None:
        layers: dict[int, list[tuple[Stem, tuple[int, ...]]]] = {}
        for measure in measures:
            for stem in measure.stems:
                if stem.top and (stem.ties or not stem.grace):
                    layers.setdefault(stem.layer, []).append((stem, measure.bar.voltas))
        for stems in layers.values():
            before_endings: Stem | None = None
            for (stem, voltas), (following, later) in pairwise([*stems, (Stem([], 0, 1, 0), ())]):
                skips = () < voltas < later
                if stem.ties:
                    self.part.links += self._links(stem, None if skips or following.onset != stem.end else following)
                if skips and before_endings:
                    self.into_endings += [link for link in self._links(before_endings, following) if link.end]
                elif later != voltas:
                    before_endings = stem
        self.part.links += self.into_endings

    def _links(self, stem: Stem, following: Stem | None) -> list[Link]:
        links = []
        free = [item for item in (following.items if following else ()) if isinstance(item, Note)]
        for index, style in dict(stem.ties).items():
            start = self.last_pieces.get(stem.items[index].id, stem.items[index])
            if isinstance(start, Note):
                stop = next((note for note in free if note.pitch == start.pitch), None)
                links.append(Link("tie", start.id, stop.id if stop else None, style))
                free = [note for note in free if note is not stop]
                if stop and not stop.accidental:
                    self.stated.pop(stop.id, None)
        return links
