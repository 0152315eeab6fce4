"""Trees as JSON."""

import json
import re
import warnings
from fractions import Fraction
from typing import Any

from notalog.errors import NotalogError
from notalog.timing.given import MAX_DEPTH, TOO_DEEP
from notalog.timing.objects import Accia, Appog, Note, P, Rest, S, Tree
from notalog.timing.performance import TimingWarning

VERSION = 1
MAX_OBJECTS = 200_000
_KEYS = {
    "NOTE": {"duration", "onset", "offset", "pitch", "dynamic"},
    "PAUSE": {"duration"},
    "S": {"name", "parts"},
    "P": {"name", "parts"},
    "APPOG": {"name", "ornament", "main"},
    "ACCIA": {"name", "ornament", "main"},
}
_DURATION = re.compile(r"\s*\d{1,9}(/0*[1-9]\d{0,8}|\.\d{1,9})?\s*", re.ASCII)


def parse_tree(text: str) -> Tree:
    if max(text.count("{"), text.count("[")) > MAX_OBJECTS:
        raise NotalogError(f"the tree has more than the limit of {MAX_OBJECTS:,} objects")
    try:
        data = json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise NotalogError(f"not valid JSON: {error.msg}", line=error.lineno) from None
    except RecursionError:
        raise NotalogError(TOO_DEEP) from None
    except ValueError:
        raise NotalogError("not valid JSON: a number is too long") from None
    if isinstance(data, dict):
        if "type" not in data and any(isinstance(each, dict) and "type" in each for each in data.values()):
            raise NotalogError(f"this file holds trees by name ({', '.join(list(data)[:8])}); give a single tree")
        if (version := data.pop("version", VERSION)) != VERSION:
            raise NotalogError(f"this tree has version {version!r:.20}, and this notalog reads version {VERSION}")
    ignored: set[str] = set()
    tree = _tree(data, "tree", 1, ignored)
    if ignored:
        warnings.warn(f"these keys are not read or kept: {sorted(ignored)}", TimingWarning, stacklevel=2)
    return tree


def tree_text(tree: Tree) -> str:
    return json.dumps(_data(tree), indent=1) + "\n"


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data: dict[str, Any] = {}
    for key, value in pairs:
        if key in data:
            raise NotalogError(f"an object has the key {key!r:.40} twice")
        data[key] = value
    return data


def _tree(data: object, where: str, depth: int, ignored: set[str]) -> Tree:
    if depth > MAX_DEPTH:
        raise NotalogError(TOO_DEEP)
    if not isinstance(data, dict) or not isinstance(kind := data.get("type"), str) or kind not in _KEYS:
        raise NotalogError(f'{where} must be an object whose "type" is one of {", ".join(_KEYS)}')
    ignored |= data.keys() - _KEYS[kind] - {"type"}

    def field(key: str, expected: str, *types: type, default: object = None) -> Any:
        value = data.get(key, default)
        if type(value) not in types:
            found = f"not {json.dumps(value):.40}" if key in data else "and is missing"
            raise NotalogError(f"{where}.{key} must be {expected}, {found}")
        return value

    if kind in ("NOTE", "PAUSE"):
        duration = str(field("duration", 'a fraction such as "1/8"', str, int, float))
        if not _DURATION.fullmatch(duration):
            raise NotalogError(f'{where}.duration must be a fraction such as "1/8", not {duration!r:.40}')
        if kind == "PAUSE":
            return Rest(Fraction(duration))
        onset, offset = (field(key, "a number of seconds", int, float) for key in ("onset", "offset"))
        pitch = field("pitch", "a MIDI number", int, float, default=Note.pitch)
        dynamic = field("dynamic", "a number", int, float, default=Note.dynamic)
        if pitch not in range(128):
            raise NotalogError(f"{where}.pitch must be a whole number from 0 to 127")
        if not 0 <= dynamic <= 127:
            raise NotalogError(f"{where}.dynamic must be a number from 0 to 1")
        return Note(Fraction(duration), onset, offset, int(pitch), dynamic)
    name = field("name", "text", str, default="").encode(errors="replace").decode()
    if kind in ("S", "P"):
        listed = enumerate(field("parts", "a list", list))
        parts = tuple(_tree(part, f"{where}.parts[{index}]", depth + 1, ignored) for index, part in listed)
        return (S if kind == "S" else P)(name, parts)
    ornament, main = (_tree(data.get(key), f"{where}.{key}", depth + 1, ignored) for key in ("ornament", "main"))
    return (Appog if kind == "APPOG" else Accia)(name, ornament, main)


def _data(tree: Tree) -> dict[str, object]:
    if isinstance(tree, Note):
        times = {"duration": str(tree.duration), "onset": round(tree.onset, 9), "offset": round(tree.offset, 9)}
        return {"type": "NOTE", "pitch": tree.pitch, **times, "dynamic": tree.dynamic}
    if isinstance(tree, Rest):
        return {"type": "PAUSE", "duration": str(tree.duration)}
    head = {"type": type(tree).__name__.upper(), "name": tree.name}
    if isinstance(tree, S | P):
        return {**head, "parts": [_data(part) for part in tree.parts]}
    return {**head, "ornament": _data(tree.ornament), "main": _data(tree.main)}
