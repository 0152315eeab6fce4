"""Putting the page together."""

import base64
import gzip
import hashlib
import json
from collections.abc import Sequence
from html import escape
from pathlib import Path
from string import Template
from typing import NamedTuple

from notalog.check import Profile, load_profile
from notalog.check.baseline import BASELINE_VERSION
from notalog.errors import NotalogError
from notalog.files import StrPath
from notalog.notation import Style, load_style
from notalog.report.assets import asset
from notalog.report.colours import SHARED, voice_classes
from notalog.report.curves import lanes_json
from notalog.report.documents import with_short_bars
from notalog.report.engraving import Engraver, Progress, View
from notalog.report.excerpts import excerpt_of
from notalog.report.findings import Findings
from notalog.report.parallels import parallels
from notalog.report.places import windows
from notalog.report.properties import properties_json
from notalog.report.questions import Questions
from notalog.report.scope import Scope, scope_of
from notalog.report.styles import asked_views, suitable_views
from notalog.score import Score
from notalog.score.excerpt import excerpt
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.sources import takes_score

_SCRIPTS = ("dom", "systems", "marks", "lanes", "desk", "findings", "sound", "questions", "properties", "main")
# A viewer that runs no scripts, such as a mail program, still shows this much of the engraving.
_PREVIEW_BYTES = 300_000
_ONLY_PLACES = (
    "Only places with findings and questions are engraved. Run report with --whole for all of this long score, "
    "or with --bars or --part."
)


class Report(NamedTuple):
    html: str
    """A whole document, which needs no other file and makes no request."""
    notices: tuple[str, ...]
    """What was left out or could not be engraved. The page says so too."""


class Page(NamedTuple):
    """A report, with what a command or an index needs to know of it."""

    report: Report
    title: str
    severities: list[str]
    failure: str | None
    """Why empty bars stand in for some of the music."""


@takes_score
def report(
    score: Score,
    profile: Profile | StrPath = "default",
    *,
    place: str | None = None,
    styles: Sequence[StrPath | Style] | None = None,
    interpretations: int | None = None,
    modules: Sequence[str] = (),
    whole: bool = False,
    progress: Progress | None = None,
    settings: Settings = DEFAULT_SETTINGS,
) -> Report:
    """The engraved score with its findings, open questions, voices and dynamics, as one HTML page.

    `place` (`"85-90"`, `"P2"`, `"P2:85-90"`) limits it to parts and bars. `styles` are the further notations to offer.
    `interpretations` counts the recommended one and each other reading of a question; the page starts from the
    readings that `modules` choose. Of a long score only the places concerned are engraved, unless `whole` or `styles`
    ask for more. `progress` is called with the step in hand, how many of its pieces are done and how many there are.
    """
    house = (
        profile.changed(settings=settings) if isinstance(profile, Profile) else load_profile(profile, settings=settings)
    )
    return page_of(scope_of(score, place), house, styles, interpretations, modules, whole, progress).report


def page_of(
    scope: Scope,
    house: Profile,
    styles: Sequence[StrPath | Style] | None,
    interpretations: int | None,
    modules: Sequence[str],
    whole: bool,
    progress: Progress | None,
) -> Page:
    if interpretations is not None and interpretations < 1:
        raise NotalogError(f"the number of interpretations is at least 1, not {interpretations}")
    progress, settings, notices = progress or (lambda *_: None), house.settings, list[str]()
    asked = None if styles is None else list({style.name: style for style in map(load_style, styles)}.values())
    progress("checking", 0, 1)
    findings = Findings(scope, house)
    progress("interpreting", 0, 1)
    others = (interpretations or scope.allowance("interpretations")) - 1
    questions = Questions(scope, others, modules, settings, notices)
    progress("engraving", 0, 1)
    marked = {name: "" for finding in findings.findings for each in finding.run or [finding] for name in each.ids}
    if whole or asked or scope.allowance("whole"):
        voices = voice_classes(excerpt(scope.score, parts=scope.spans) if scope.place else scope.score, settings)
        engraver, extent = Engraver(scope.shown, marked | voices), ""
        views = [engraver.written(progress)]
        if not engraver.failure and asked is None:
            views += suitable_views(engraver, scope.allowance("styles"), settings, progress)
        elif not engraver.failure and asked:
            views += asked_views(engraver, asked, settings, progress)
    else:
        short = with_short_bars(scope.shown)
        places = windows(short, list(findings.places()), list(questions.places()))
        excerpts = [excerpt_of(short, *each) for each in places]
        voices = {name: kind for each in excerpts for name, kind in voice_classes(each.score, settings).items()}
        engraver, extent = Engraver(short, marked | voices), _ONLY_PLACES
        views = [engraver.places(excerpts)]
    progress("readings", 0, 1)
    data = {
        "file": _file_name(scope.score),
        "end": scope.score.end,
        "baseline": {"notalog_baseline": BASELINE_VERSION, "accepted": findings.accepted},
        "findings": findings.to_json(),
        "parallels": _packed(parallels(scope.score, findings.findings, engraver.glyphs)),
        "questions": _packed(questions.to_json()),
        "dynamics": lanes_json(scope, questions.usual),
        "properties": properties_json(scope, settings, notices),
        "views": [_view_json(view, scope) for view in views],
    }
    told = tuple(dict.fromkeys(filter(None, [*engraver.notices, extent, *notices])))
    pieces = {
        **findings.html(),
        **_heading(scope, house),
        "question_count": f"{len(questions.questions):,}",
        "voices": _legend(scope.shown, voices),
        "failure": f'<p class="alert">{escape(engraver.failure)}</p>' if engraver.failure else "",
        "extent": extent and f'<p class="extent">{escape(extent)}</p>',
        "notices": _list("Left out or changed", told) + _list("Verovio's warnings", engraver.warnings),
        "glyphs": engraver.glyphs.definitions(),
        "preview": _preview(views[0]),
        # No "<" is left, so no text from the score can close the element that holds it.
        "data": json.dumps(data, separators=(",", ":")).replace("<", "\\u003c"),
    }
    page = Report(_document(pieces, engraver.glyphs.font_faces()), told)
    return Page(page, scope.score.title, [each.severity for each in findings.findings], engraver.failure)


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
    name = _file_name(score)
    bars = max((part.bars for part in shown.parts), key=len)
    details = [
        score.composer,
        name if score.title else "",
        shown.parts[0].label if len(shown.parts) < len(score.parts) else "",
        f"bars {bars[0].label}–{bars[-1].label}" if scope.place and len(bars) > 1 else "",
        profile.name and f"profile {profile.name}",
    ]
    return {"title": escape(score.title or name or "Score"), "subtitle": escape(" · ".join(filter(None, details)))}


def _file_name(score: Score) -> str:
    return "" if score.path in (None, "-") else Path(str(score.path)).name


def _view_json(view: View, scope: Scope) -> dict[str, object]:
    return {
        "name": view.name,
        "summary": view.summary,
        "systems": [system.to_json(scope.index) for system in view.systems],
        "packed": _packed([system.drawing for system in view.systems]),
    }


def _packed(value: object) -> str:
    """Engravings and notes pack to a tenth of their size, and the browser unpacks them."""
    return base64.b64encode(gzip.compress(json.dumps(value).encode(), 6, mtime=0)).decode()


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
