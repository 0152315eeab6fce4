"""The curve of each line: its analysis under the modules that can apply to it, along the order of play."""

from collections.abc import Sequence
from fractions import Fraction
from functools import cache

from notalog.compiler import FactBase
from notalog.dynamics import Analysis
from notalog.dynamics.analysis import CHOOSABLE_KINDS, analyse_with
from notalog.dynamics.chain import Landings
from notalog.errors import NotalogError
from notalog.form import Form
from notalog.perform.curve import Curve, curve_of
from notalog.perform.loudness import Loudness
from notalog.resources import shipped_table
from notalog.solver.chain import choose


def curves_of(
    base: FactBase, form: Form | None, modules: Sequence[str], gamma: Fraction | float | str | None, loudness: Loudness
) -> tuple[list[Curve], list[str]]:
    analyses, warnings = _playable(base, modules, gamma, tuple(form.first_landings()) if form else ())
    return [curve_of(analysis, loudness) for analysis in analyses], warnings


def _playable(
    base: FactBase, modules: Sequence[str], gamma: Fraction | float | str | None, landings: Landings
) -> tuple[list[Analysis], list[str]]:
    def name(text: str) -> str:
        return choose(text, base.catalogue, *CHOOSABLE_KINDS).module.name

    named = set(map(name, modules))
    chosen = [*(each for each in shipped_table("dynamics", "defaults.toml")["playback"] if each not in named), *modules]

    @cache
    def without(left_out: frozenset[str]) -> list[Analysis]:
        return analyse_with(
            base, [each for each in chosen if name(each) not in left_out], gamma=gamma, landings=landings
        )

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
