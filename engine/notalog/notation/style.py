"""A style: one data file that says how sounds are written."""

import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any

from notalog.errors import NotalogError, naming, unknown
from notalog.files import StrPath, read_bytes, read_toml
from notalog.notation.fields import Fields
from notalog.notation.maps import DrumMap, FifthsMap, FingeringMap, LadderMap, PitchMap, RatioMap, StringMap
from notalog.notation.pitches import MIDDLE_C, parse_pitch
from notalog.notation.tuning import Tuning, equal_tuning, scala_tuning
from notalog.readers import opening
from notalog.resources import shipped, shipped_table
from notalog.score import Clef
from notalog.score.clefs import bottom_line

STYLE_VERSION = 1
_MAPS = ("fifths", "ratios", "ladder", "fingering", "drums", "strings")


@dataclass(frozen=True, eq=False)
class Style:
    """A view of sounding pitches. Get one from `load_style`."""

    name: str
    summary: str
    kind: str
    """`conventional`, `logical` or `instrumental`."""
    lines: int
    clef: Clef = field(repr=False)
    clef_letter: str = field(repr=False)
    """Drawn in place of the clef."""
    cents: bool = field(repr=False)
    """Whether deviations are printed above the notes."""
    signs_decide: bool = field(repr=False)
    """Whether files in this notation are known to give only a nominal `<alter>`."""
    map: PitchMap = field(repr=False)
    tuning: Tuning | None = field(repr=False)
    """What its notes should lie on, if that has numbered steps."""
    files: tuple[Path, ...] = field(repr=False)
    """The user's files that it was made from."""

    def error_cents(self, midi: float, written: float) -> float:
        """How far a sound lies above what the style or its tuning has for it."""
        if self.tuning and self.tuning is not self.map.tuning:
            return 100 * (midi - self.tuning.fit(midi))
        return 0 if self.cents else 100 * (midi - written)

    def to_json(self) -> dict[str, object]:
        return {"name": self.name, "kind": self.kind, "lines": self.lines, "summary": self.summary}


@cache
def style_names() -> tuple[str, ...]:
    return tuple(sorted(path.stem for path in shipped("facts", "styles").glob("*.toml")))


def styles() -> list[Style]:
    """The styles that come with notalog."""
    return [load_style(name) for name in style_names()]


def style_file(name: str) -> Path:
    """The file of a shipped style, by its name or an alias."""
    wanted = name.strip().lower()
    aliased = (each for each in style_names() if wanted in shipped_table("styles", f"{each}.toml").get("aliases", ()))
    if found := wanted if wanted in style_names() else next(aliased, None):
        return shipped("facts", "styles", f"{found}.toml")
    raise unknown("style", name, style_names(), "or give a .toml or .scl file")


def load_style(style: StrPath | Style, *, tuning: StrPath | None = None, strings: Sequence[str | float] = ()) -> Style:
    """A shipped style by name, a style file, or a Scala file, which means the style `cents` in that tuning.

    `tuning` is as for `--tuning`: `19edo`, `13ed3`, a style's name or a Scala file, perhaps with `@PITCH` for its first
    step. `strings` retunes a tablature, from the bottom line up. Raises `NotalogError` for a malformed file.
    """
    if isinstance(style, Style):
        return style
    given = str(style)
    if re.search(r"\.scl(@[^@]*)?$", given, re.IGNORECASE) or _is_scala(given):
        return load_style("cents", tuning=given)
    if given.lower().endswith(".toml") or "/" in given or _is_own_file(given):
        with naming(given):
            return _build(read_toml(given), Path(given), tuning, strings, own=True)
    return _shipped(style_file(given), tuning, strings) if tuning or strings else _plain(style_file(given))


def _is_own_file(name: str, folder: Path = Path()) -> bool:
    """A shipped style outranks a file that happens to have its name."""
    return name.lower() not in style_names() and os.path.isfile(folder / name)  # noqa: PTH113 (never raises)


def _is_scala(name: str, folder: Path = Path()) -> bool:
    """By its extension, or by the remark that Scala files start with, as browsers save them as text."""
    if name.lower().endswith((".scl", ".toml")):
        return name.lower().endswith(".scl")
    return _is_own_file(name, folder) and opening(read_bytes(folder / name)).lstrip().startswith("!")


def _shipped(path: Path, tuning: StrPath | None = None, strings: Sequence[str | float] = ()) -> Style:
    return _build(shipped_table("styles", path.name), path, tuning, strings, own=False)


_plain = cache(_shipped)


def load_tuning(given: str, folder: Path = Path(), reference: float = MIDDLE_C) -> tuple[Tuning, tuple[Path, ...]]:
    """A tuning and the files that it came from."""
    name, at, pitch = given.rpartition("@")
    if at and not pitch.lower().endswith(".scl"):
        tuning, files = load_tuning(name, folder)
        return replace(tuning, reference=parse_pitch(pitch)), files
    if equal := equal_tuning(given, reference):
        return equal, ()
    if _is_scala(given, folder):
        return scala_tuning(folder / given, reference), (folder / given,)
    try:
        found = _plain(style_file(given)).tuning
    except NotalogError:
        found = None
    if found is None:
        raise NotalogError(f"'{given}' is no tuning; give a .scl file, a division such as 19edo or 13ed3, or a style")
    return found, ()


def _build(
    table: Mapping[str, Any], path: Path, retuned: StrPath | None, strings: Sequence[str | float], *, own: bool
) -> Style:
    fields = Fields({**table, "strings": list(strings)} if strings and "strings" in table else table)
    if (version := fields.whole("version", 1, 10**9)) > STYLE_VERSION:
        raise NotalogError(
            f"this style has version {version}, and this notalog reads up to {STYLE_VERSION}; upgrade it"
        )
    name = fields.text("name")
    if not re.fullmatch(r"[\w.+-]{1,60}", name):
        raise fields.fault("name", "one word of letters, digits and hyphens")
    if own and name in style_names() and table != shipped_table("styles", f"{name}.toml"):
        name += "-custom"  # Scores name their style, and must not claim to be in the shipped one.
    fields.items("aliases", "names", str, default=[])
    kind, clef = fields.text("map", choices=_MAPS), _read_clef(fields)
    reference, named = fields.pitch("reference", MIDDLE_C), fields.text("tuning", "")
    tuning, files = load_tuning(named, path.parent, reference) if named else (None, ())
    target, more_files = load_tuning(str(retuned)) if retuned else (None, ())
    if target and fields.flag("any_tuning"):
        tuning, target = target, None
    fields.flag("any_tuning")
    pitch_map = _build_map(fields, kind, name, tuning, bottom_line(clef))
    cents = fields.flag("cents")
    if target is None:
        target = tuning if tuning and pitch_map.diatonic else None if cents else pitch_map.tuning
    lines = len(pitch_map.strings) if isinstance(pitch_map, StringMap) else fields.whole("lines", 1, 14, 5)
    style = Style(
        name, fields.text("summary", ""), fields.text("kind", choices=("conventional", "logical", "instrumental")),
        lines, clef, fields.text("clef_letter", ""), cents, fields.flag("signs_decide"), pitch_map, target,
        (*([path] if own else []), *files, *more_files),
    )  # fmt: skip
    fields.finish()
    changed = (retuned and fields.flag("any_tuning")) or (strings and "strings" in table)
    return replace(style, name=f"{name}-custom") if changed and not name.endswith("-custom") else style


def _build_map(fields: Fields, kind: str, name: str, tuning: Tuning | None, bottom: int) -> PitchMap:
    if kind == "fifths":
        return FifthsMap(fields, name)
    if kind == "ratios":
        return RatioMap(fields, name)
    if kind == "drums":
        return DrumMap(fields, name, bottom)
    if tuning is None:
        raise fields.fault("tuning", 'a division such as "13ed3", or a .scl file')
    if kind == "ladder":
        return LadderMap(fields, tuning, bottom)
    return FingeringMap(fields, tuning) if kind == "fingering" else StringMap(fields, tuning)


def _read_clef(fields: Fields) -> Clef:
    text = fields.text("clef", "G2")
    if text in ("percussion", "TAB"):
        return Clef(0, 1, text, 5 if text == "TAB" else 3)
    if not re.fullmatch("[GFC][1-5]", text):
        raise fields.fault("clef", 'a letter and its line, such as "G2" or "F4", or "percussion" or "TAB"')
    return Clef(0, 1, text[0], int(text[1]))
