"""A few engraved bars, for `_repr_html_`."""

from dataclasses import replace
from html import escape

from notalog.errors import NotalogError
from notalog.report.assets import asset
from notalog.report.engraving import Engraver
from notalog.report.scope import scope_of
from notalog.score import Score
from notalog.score.excerpt import excerpt
from notalog.sources import takes_score


@takes_score
def score_view(score: Score, *, place: str | None = None, bars: int = 8) -> str:
    """An HTML fragment without scripts: the title and the first `bars` bars, of `place` if one is given.

    A score that cannot be engraved gives a sentence that says why.
    """
    if bars < 1:
        raise NotalogError(f"the number of bars is at least 1, not {bars}")
    shown = scope_of(score, place).shown if place else score
    every = max((part.bars for part in shown.parts), key=len, default=[])
    caption = " · ".join(filter(None, [score.title, score.composer]))
    if not every:
        return f"<p>{escape(caption or 'The score')} has no bars.</p>"
    first = every[:bars]
    engraver = Engraver(replace(excerpt(shown, first[0].start, first[-1].end), path=None), {})
    systems = engraver.written(lambda *_: None).systems
    extent = f"bars {first[0].label}–{first[-1].label} of {max(len(part.bars) for part in score.parts)}"
    return (
        '<figure class="notalog-score" style="max-width:900px;margin:0;padding:8px;background:#fff;color:#222">'
        f"<style>{asset('engraving.css')}{engraver.glyphs.font_faces()}</style>"
        f"<figcaption>{escape(' · '.join(filter(None, [caption, extent, *engraver.notices])))}</figcaption>"
        f'<svg class="engraving" width="0" height="0" style="position:absolute">{engraver.glyphs.definitions()}</svg>'
        f"{'' if engraver.failure else ''.join(system.drawing for system in systems)}</figure>"
    )
