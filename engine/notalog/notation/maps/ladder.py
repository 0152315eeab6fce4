"""A logical staff: each step of a tuning has a line or a space of its own."""

from notalog.notation.fields import Fields
from notalog.notation.maps.base import Option, PitchMap, Printed
from notalog.notation.pitches import at_height
from notalog.notation.signs import NATURAL
from notalog.notation.tuning import Tuning


class LadderMap(PitchMap):
    tuning: Tuning

    def __init__(self, fields: Fields, tuning: Tuning, bottom_line: int) -> None:
        self.bottom_line = bottom_line
        self.names = fields.items("names", "texts", str, default=[])
        self.bottom_step = fields.whole("step", -1000, 1000, 0) - fields.whole("position", -100, 100)
        self.parts = fields.whole("parts", 1, 24, 1)
        self.signs: dict[int, tuple[str, ...]] = {0: NATURAL}
        for table in fields.tables("signs", []):
            self.signs[table.whole("parts", 1 - self.parts, self.parts - 1)] = table.glyphs("glyphs")
            table.finish()
        if len({part % self.parts for part in self.signs}) < self.parts or len({*self.signs.values()}) < len(
            self.signs
        ):
            raise fields.fault("signs", f"a list with a different sign for each of the {self.parts} parts of a step")
        self.size = len(tuning.degrees)
        edges = [*tuning.degrees, tuning.period]
        fine = (
            edges[step] + (edges[step + 1] - edges[step]) * part / self.parts
            for step in range(self.size)
            for part in range(self.parts)
        )
        self.tuning = Tuning(tuning.name, tuple(fine), tuning.period, tuning.reference)

    def options(self, midi: float) -> list[Option]:
        fine = self.tuning.nearest(midi)
        found = []
        for part, glyphs in self.signs.items():
            step, rest = divmod(fine - part, self.parts)
            if not rest:
                degree = step % self.size
                name = self.names[degree] if len(self.names) == self.size else str(degree)
                pitch = at_height(self.bottom_line + step - self.bottom_step)
                found.append(Option(pitch, glyphs, self.tuning.pitch(fine), name, abs(part)))
        return found

    def sound(self, note: Printed) -> float | None:
        part = next((part for part, glyphs in self.signs.items() if glyphs == note.glyphs), None)
        return None if part is None else self.tuning.pitch((self.bottom_step + note.position) * self.parts + part)
