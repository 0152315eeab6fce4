"""Movements, sections and orders of play. MusicXML has no elements for them, so our writer uses a `<grouping>`."""

import json
import re
from fractions import Fraction
from typing import Any

from notalog.readers.musicxml.state import PartState, clean
from notalog.readers.xml import Element
from notalog.score import Movement
from notalog.score.details import Section, Visit

OUTLINE_GROUP = "notalog-outline-1"
OUTLINE: dict[str, Any] = {"movements": Movement, "sections": Section, "expansion": Visit}
"""By the field of the score. Each `<feature>` is one entry as JSON, with its times in whole notes."""


def read_outline(state: PartState, element: Element) -> None:
    for feature in element.iterchildren("feature"):
        try:
            name = feature.get("type", "")
            fields = {key: _field(state, key, value) for key, value in json.loads(feature.text or "").items()}
            state.shared.outline[name].append(OUTLINE[name](**fields))
        except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
            state.guess("unreadable_token", feature, detail=clean(feature.text)[:40])


def _field(state: PartState, key: str, value: str) -> int | str:
    if key == "number" and re.fullmatch("[1-9][0-9]{0,5}", str(value)):
        return int(value)
    if key in ("onset", "end") and re.fullmatch("[0-9]{1,12}(/[1-9][0-9]{0,9})?", value):
        return state.shared.whole_ticks(Fraction(value) * state.shared.resolution)
    if key in ("title", "label", "variant") or (key == "repeats" and value in ("spelt", "taken")):
        return clean(value.encode(errors="replace").decode())
    raise ValueError(key)
