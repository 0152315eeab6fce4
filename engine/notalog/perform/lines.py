"""The curve of each line: its analysis under the modules that can apply to it, along the order of play."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache

from notalog.compiler import FactBase
from notalog.dynamics import Analysis
from notalog.dynamics.analysis import CHOOSABLE_KINDS, analyse_with
from notalog.errors import NotalogError
from notalog.form import Form
from notalog.perform.curve import Curve, curve_of
from notalog.perform.levels import with_levels_restated
from notalog.perform.loudness import Loudness
from notalog.resources import shipped_table
from notalog.solver.chain import choose


def curves_of(
    base: FactBase, form: Form | None, modules: Sequence[str], gamma: Fraction | float | str | None, loudness: Loudness
) -> tuple[list[Curve], list[str]]:
    analyses, warnings = _playable(base, modules, gamma)
    curves = [curve_of(analysis, loudness) for analysis in analyses]
    landings = list(form.first_landings()) if form else []
    restated = with_levels_restated(base.score, curves, landings, base.lexicon.writable_levels, loudness)
    if restated is None:
        return curves, warnings
    added = {landing for _, landing in landings}
    written = {analysis.line.id: analysis.written_levels for analysis in analyses}
    analyses, warnings = _playable(FactBase(restated, base.settings), modules, gamma)
    as_written = (
        replace(
            each,
            line=replace(each.line, part=base.score.part(each.line.part.id)),
            written_levels=written.get(each.line.id, each.written_levels - added),
        )
        for each in analyses
    )
    return [curve_of(analysis, loudness) for analysis in as_written], warnings


def _playable(
    base: FactBase, modules: Sequence[str], gamma: Fraction | float | str | None
) -> tuple[list[Analysis], list[str]]:
    def name(text: str) -> str:
        return choose(text, base.catalogue, *CHOOSABLE_KINDS).module.name

    named = set(map(name, modules))
    chosen = [*(each for each in shipped_table("dynamics", "defaults.toml")["playback"] if each not in named), *modules]

    @cache
    def without(left_out: frozenset[str]) -> list[Analysis]:
        return analyse_with(base, [each for each in chosen if name(each) not in left_out], gamma=gamma)

    analyses, warnings = [], []
    for index, analysis in enumerate(without(frozenset())):
        left_out: frozenset[str] = frozenset()
        while analysis.refusal:
            module, reason = analysis.refusal
            if module not in named - left_out:
                raise NotalogError(f"{analysis.line.label} cannot be played: {reason}", base.score.path)
            warnings.append(f"{analysis.line.label} is played without {module}: {reason}")
            left_out |= {module}
            analysis = without(left_out)[index]
        analyses.append(analysis)
    return analyses, warnings
