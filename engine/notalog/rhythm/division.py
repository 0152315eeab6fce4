"""Dividing a bar by primes until every given point is the start of a leaf."""

from bisect import bisect_left
from collections import Counter
from functools import lru_cache
from math import gcd, prod
from typing import NamedTuple

# A larger prime is written with multiplicities, or a bar with one odd tick would have thousands of leaves.
LARGEST_SPELT_OUT = 64
# Above this many points times divisors the search for the fewest leaves gives way to the smallest prime.
# Both numbers are part of the definition of the canonical form.
_SEARCH_LIMIT = 20_000


class Shape(NamedTuple):
    """A division without its symbols; a leaf has no parts."""

    leaves: int
    parts: tuple[tuple[int, bool, "Shape"], ...] = ()
    """Each with its multiplicity, and whether it starts at one of the points."""


_LEAF = Shape(1)


class Pulse(NamedTuple):
    """How the metre divides a stretch: by these primes from the top, and then in halves."""

    primes: tuple[int, ...] = ()

    @property
    def next(self) -> int:
        return self.primes[0] if self.primes else 2

    def below(self, prime: int) -> "Pulse":
        return Pulse(self.primes[1:] if prime == self.next else ())


@lru_cache(maxsize=4096)
def factors(number: int) -> tuple[int, ...]:
    found, prime = [], 2
    while prime * prime <= number:
        if number % prime:
            prime += 1 if prime == 2 else 2
        else:
            found.append(prime)
            number //= prime
    return (*found, number) if number > 1 else tuple(found)


def divide(points: tuple[int, ...], length: int, pulse: Pulse | None = None, tuplets: tuple[bool, ...] = ()) -> Shape:
    """The shape with the fewest leaves, the smaller prime winning a tie; or the one that follows the `pulse`.

    `points` lie strictly between 0 and `length`. With a pulse, `tuplets` says of each stretch between them
    whether it is written in a tuplet.
    """
    if not points:
        return _LEAF
    common = gcd(length, *points)
    return _divide(tuple(point // common for point in points), length // common, pulse, tuplets)


@lru_cache(maxsize=2**16)
def _divide(points: tuple[int, ...], length: int, pulse: Pulse | None, tuplets: tuple[bool, ...]) -> Shape:
    if pulse is not None and _keeps_to(pulse, points, length, tuplets):
        return _split(pulse.next, points, length, pulse, tuplets)
    powers: Counter[int] = Counter()
    for denominator in {length // gcd(length, point) for point in points}:
        powers |= Counter(factors(denominator))
    primes = sorted(powers, key=lambda prime: (pulse is None or prime != pulse.next, prime))
    if len(points) * prod(power + 1 for power in powers.values()) > _SEARCH_LIMIT:
        del primes[1:]
    return min((_split(prime, points, length, pulse, tuplets) for prime in primes), key=lambda shape: shape.leaves)


def _keeps_to(pulse: Pulse, points: tuple[int, ...], length: int, tuplets: tuple[bool, ...]) -> bool:
    """Whether the metre's division would cut through no note of a tuplet."""
    prime, beats = pulse.next, prod(pulse.primes)
    if prime > LARGEST_SPELT_OUT or (not pulse.primes and length % 2):
        return False
    edges = (0, *points, length)
    for index, marked in enumerate(tuplets):
        start, end = edges[index : index + 2]
        if (start * prime // length + 1) * length < end * prime:
            in_halves = all((length // gcd(length, edge * beats)).bit_count() == 1 for edge in (start, end))
            if marked or not in_halves:
                return False
    return True


def _split(prime: int, points: tuple[int, ...], length: int, pulse: Pulse | None, tuplets: tuple[bool, ...]) -> Shape:
    scaled = [point * prime for point in points]
    slots = list(range(prime))
    if prime > LARGEST_SPELT_OUT:
        after_divided = (point // length + 1 for point in scaled if point % length)
        slots = sorted({0, *(point // length for point in scaled), *after_divided} - {prime})
    below = None if pulse is None else pulse.below(prime)
    parts = []
    for slot, following in zip(slots, [*slots[1:], prime], strict=True):
        start = slot * length
        first, last = bisect_left(scaled, start + 1), bisect_left(scaled, start + length)
        inner = tuple(point - start for point in scaled[first:last])
        fresh = first > 0 and scaled[first - 1] == start
        parts.append((following - slot, fresh, divide(inner, length, below, tuplets[first : last + 1])))
    return Shape(sum(shape.leaves for _, _, shape in parts), tuple(parts))
