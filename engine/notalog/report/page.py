"""Putting the page together."""

import base64
import gzip
import hashlib
import json
from collections.abc import Sequence
from html import escape
from itertools import accumulate
from pathlib import Path
from string import Template
from typing import NamedTuple

from notalog.check import Profile, load_profile
from notalog.errors import NotalogError
from notalog.files import StrPath
from notalog.notation import Style, load_style
from notalog.report.assets import asset
from notalog.report.colours import SHARED, voice_classes
from notalog.report.curves import dynamics_json
from notalog.report.engraving import Engraver, Progress, View
from notalog.report.findings import Findings
from notalog.report.limits import allowance
from notalog.report.properties import properties_json
from notalog.report.scope import Scope, scope_of
from notalog.report.styles import asked_views, suitable_views
from notalog.score import Score
from notalog.score.excerpt import excerpt
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.sources import takes_score

_SCRIPTS = ("dom", "systems", "marks", "lanes", "findings", "interpretations", "properties", "main")
# A viewer that runs no scripts, such as a mail program, still shows this much of the engraving.
_PREVIEW_BYTES = 300_000


class Report(NamedTuple):
    html: str
    """A whole document, which needs no other file and makes no request."""
    notices: tuple[str, ...]
    """What was left out or could not be engraved. The page says so too."""


@takes_score
def report(
    score: Score,
    profile: Profile | StrPath = "default",
    *,
    place: str | None = None,
    styles: Sequence[StrPath | Style] | None = None,
    interpretations: int | None = None,
    progress: Progress | None = None,
    settings: Settings = DEFAULT_SETTINGS,
) -> Report:
    """The engraved score with its voices, findings, dynamic curves and properties, as one HTML page.

    `place` (`"85-90"`, `"P2"`, `"P2:85-90"`) limits it to parts and bars. `styles` are the further notations to offer,
    and `interpretations` is the most to draw; without them, a longer score gets fewer. `progress` is called with the
    step in hand, how many of its pieces are done and how many there are.
    """
    if interpretations is not None and interpretations < 1:
        raise NotalogError(f"the number of interpretations is at least 1, not {interpretations}")
    progress = progress or (lambda *_: None)
    house = (
        profile.changed(settings=settings) if isinstance(profile, Profile) else load_profile(profile, settings=settings)
    )
    settings, scope = house.settings, scope_of(score, place)
    asked = None if styles is None else list({style.name: style for style in map(load_style, styles)}.values())

    progress("checking", 0, 1)
    findings = Findings(scope, house)
    progress("voices", 0, 1)
    voices = voice_classes(excerpt(score, parts=scope.spans) if place else score, settings)
    engraver = Engraver(scope.shown, {name: "" for each in findings.findings for name in each.ids} | voices)
    progress("engraving", 0, 1)
    views = [engraver.written(progress)]
    if not engraver.failure and asked is None:
        views += suitable_views(engraver, scope.size, settings, progress)
    elif not engraver.failure and asked:
        views += asked_views(engraver, asked, settings, progress)
    notices = engraver.notices
    most = interpretations or allowance("interpretations", sum(len(part.notes) for part in score.parts))
    dynamics = dynamics_json(scope, most, settings, progress, notices)
    progress("properties", 0, 1)
    data = {
        "parts": _parts(scope.shown),
        "findings": findings.to_json(),
        "dynamics": dynamics,
        "properties": properties_json(scope, settings, notices),
        "views": [_packed(view) for view in views],
    }
    told = tuple(dict.fromkeys(notices))
    pieces = {
        **findings.html(),
        **_heading(scope, house),
        "voices": _legend(scope.shown, voices),
        "failure": f'<p class="alert">{escape(engraver.failure)}</p>' if engraver.failure else "",
        "notices": _list("Left out or changed", told) + _list("Verovio's warnings", engraver.warnings),
        "glyphs": engraver.glyphs.definitions(),
        "preview": _preview(views[0]),
        # No "<" is left, so no text from the score can close the element that holds it.
        "data": json.dumps(data, separators=(",", ":")).replace("<", "\\u003c"),
    }
    return Report(_document(pieces, engraver.glyphs.font_faces()), told)


def _document(pieces: dict[str, str], fonts: str) -> str:
    style = asset("engraving.css") + asset("page.css") + asset("score.css") + asset("print.css") + fonts
    script = "\n".join(asset(f"{name}.js") for name in _SCRIPTS)
    policy = (
        f"default-src 'none'; script-src {_digest(script)}; style-src {_digest(style)}; "
        "font-src data:; img-src data:; base-uri 'none'; form-action 'none'"
    )
    page = Template(asset("page.html")).substitute(pieces, style=style, script=script, policy=policy)
    return page.encode(errors="replace").decode()  # A file's name need not be valid Unicode.


def _digest(text: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"


def _heading(scope: Scope, profile: Profile) -> dict[str, str]:
    score, shown = scope.score, scope.shown
    name = "" if score.path in (None, "-") else Path(str(score.path)).name
    bars = max((part.bars for part in shown.parts), key=len)
    details = [
        score.composer,
        name if score.title else "",
        shown.parts[0].label if len(shown.parts) < len(score.parts) else "",
        f"bars {bars[0].label}–{bars[-1].label}" if scope.place and len(bars) > 1 else "",
        profile.name and f"profile {profile.name}",
    ]
    return {"title": escape(score.title or name or "Score"), "subtitle": escape(" · ".join(filter(None, details)))}


def _parts(score: Score) -> list[dict[str, object]]:
    """Each with the number of its first staff from the top of the score."""
    firsts = accumulate((part.staves for part in score.parts), initial=1)
    return [{"first": first, "staves": part.staves} for part, first in zip(score.parts, firsts, strict=False)]


def _packed(view: View) -> dict[str, object]:
    """Engraving packs to a tenth of its size, and the browser unpacks a view when it is chosen."""
    drawings = json.dumps([system.drawing for system in view.systems]).encode()
    return {
        "name": view.name,
        "summary": view.summary,
        "systems": [system.to_json() for system in view.systems],
        "packed": base64.b64encode(gzip.compress(drawings, 6, mtime=0)).decode(),
    }


def _preview(view: View) -> str:
    shown = ""
    for system in view.systems:
        if len(shown) > _PREVIEW_BYTES:
            return shown + "<p>The rest of the score needs scripts to be switched on.</p>"
        shown += system.drawing
    return shown


def _legend(score: Score, voices: dict[str, str]) -> str:
    used = {voices[note.id] for part in score.parts for note in part.notes if note.id in voices}
    names = sorted(used, key=lambda name: (name == SHARED, name))
    return "".join(f'<span class="voice {name}">{name}</span>' for name in names)


def _list(heading: str, texts: Sequence[str]) -> str:
    items = "".join(f"<li>{escape(text)}</li>" for text in dict.fromkeys(texts))
    return items and f"<h3>{heading}</h3><ul>{items}</ul>"
