"""A value that runs in straight lines through points in time, and jumps where two points share a time."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable


class Polyline:
    def __init__(self, points: Iterable[tuple[int, float]]) -> None:
        self.points = list(points)
        self.times = [time for time, _ in self.points]

    def at(self, time: float) -> float:
        """The value from this time on, after any jump."""
        return self._ahead_of(bisect_right(self.times, time), time)

    def before(self, time: float) -> float:
        """The value reached by this time, before any jump."""
        return self._ahead_of(bisect_left(self.times, time), time)

    def corners(self, start: int, end: int) -> list[int]:
        """The times of the points strictly between two times."""
        return self.times[bisect_right(self.times, start) : bisect_left(self.times, end)]

    def _ahead_of(self, index: int, time: float) -> float:
        if index in (0, len(self.points)):
            return self.points[max(0, index - 1)][1]
        (start, first), (end, last) = self.points[index - 1 : index + 1]
        return first + (last - first) * (time - start) / (end - start)
