"""Section labels such as `*>A`, and the expansion lists that say in which order they are played."""

import re

from notalog.readers.kern.spines import Segment
from notalog.readers.kern.staves import Staff
from notalog.score import Score
from notalog.score.details import Section, Visit


class Sections:
    def __init__(self, segment: Segment) -> None:
        self.labels = {text[2:] for track in segment.tracks for text in track.interpretations if text[:2] == "*>"}
        self.lists: dict[str, tuple[str, int]] = {}
        """The text and line of each list, by its name."""
        self.starts: list[tuple[int, str]] = []
        self.waiting: list[str] = []
        self.voltas: tuple[int, ...] = ()

    def read(self, text: str, line: int) -> None:
        """`A1` and `A2` are the endings of a section `A`."""
        if match := re.fullmatch(r"([^\[]*)\[(.*)\]", text):
            self.lists.setdefault(match[1].strip(), (match[2], line))
        elif text not in self.waiting[-1:]:
            self.waiting.append(text)
            match = re.fullmatch(r"(.+?)([1-9])", text)
            self.voltas = (int(match[2]),) if match and match[1] in self.labels else ()

    def reach(self, time: int) -> None:
        """A label may stand before a barline or after it; its section starts with the next line of data."""
        self.starts += [(time, label) for label in self.waiting]
        self.waiting = []

    def finish(self, score: Score, top: Staff) -> None:
        self.reach(score.end)
        ends = [*(time for time, _ in self.starts[1:]), score.end]
        sections = [Section(onset, end, label.strip()) for (onset, label), end in zip(self.starts, ends, strict=False)]
        score.sections = [section for section in sections if section.onset < section.end]
        by_label = {section.label: section for section in reversed(sections)}
        for variant, (text, line) in self.lists.items():
            labels = [label for each in text.split(",") if (label := each.strip())]
            if missing := next((label for label in labels if label not in by_label), None):
                top.guess("unusable_expansion", 0, line, missing[:40])
                continue
            # What stands before the first label is played once, as Humdrum's `thru` has it.
            played = [Section(0, sections[0].onset, ""), *(by_label[label] for label in labels)] if labels else []
            score.expansion += [Visit(*section, variant) for section in played if section.onset < section.end]
