"""Scala's `.scl` files: a description, a count, and so many pitches of which the last is the period."""

import re
from fractions import Fraction

from notalog.errors import NotalogError, naming
from notalog.files import StrPath, decode, marked_encoding, read_bytes
from notalog.notation.pitches import cents_of, parse_ratio, plain_signs

# Whatever follows a value is a remark, unless it makes a number of another kind, as in 386,3 or 3:2.
_VALUE = re.compile(r"(?P<cents>[+-]?(?:\d{1,9}\.\d*|\.\d+))|(?P<ratio>\d{1,100}(?:\s*/\s*\d{1,100})?)(?![,.:eE\\]?\d)")


def read_scala(path: StrPath) -> list[float]:
    """The pitches in cents, in the order of the file, without the 1/1 that it leaves out."""
    with naming(path):
        return parse_scala(read_bytes(path))


def parse_scala(data: bytes) -> list[float]:
    # Only remarks hold more than ASCII, and the archive has them in several code pages.
    text = decode(data, None if marked_encoding(data) else "latin-1")
    numbered = [(number, line.strip()) for number, line in enumerate(text.split("\n"), 1)]
    lines = [(number, line) for number, line in numbered if not line.startswith("!")]
    filled = [(number, line) for number, line in lines[1:] if line]
    if len(filled) > 1 and not lines[0][1] and not filled[0][1].split()[0].isdigit():
        del filled[0]  # A blank line stood above the description.
    if not filled:
        raise NotalogError("not a Scala file: it needs a description, the number of pitches, and the pitches")
    (number, line), values = filled[0], filled[1:]
    if not (count := re.match(r"[0-9]{1,6}(?![.,/]?[0-9])", line)) or not int(count[0]):
        raise NotalogError(f"expected the number of pitches, not '{line[:40]}'", line=number)
    size = int(count[0])
    if len(values) < size or (len(values) > size and _VALUE.fullmatch(values[size][1])):
        raise NotalogError(f"it announces {size} pitches and has {len(values)}", line=number)
    return [_cents(number, line) for number, line in values[:size]]


def _cents(number: int, line: str) -> float:
    match = _VALUE.match(plain_signs(line))
    if not match or line[match.end() :].lstrip().startswith("/"):
        cause = f"'{line[:40]}' is neither cents with a decimal point (701.955) nor a ratio (3/2)"
        raise NotalogError(cause, line=number)
    if match["cents"]:
        return float(match["cents"])
    try:
        return cents_of(parse_ratio(match["ratio"] + ("" if "/" in match["ratio"] else "/1")) or Fraction(1))
    except NotalogError as error:
        raise NotalogError(error.cause, line=number) from None
