"""The facts of facts/vocabulary/check.toml."""

from collections.abc import Callable, Iterable

from notalog.check.candidates import Row, bars, dynamics, links, voices
from notalog.compiler import FactBase
from notalog.score import Score
from notalog.solver.terms import Name, fact


def absent(score: Score) -> list[str]:
    """What some checks need and this score does not have."""
    present: dict[str, Iterable[object]] = {
        "stems": (note.stem in ("up", "down") for part in score.parts for note in part.notes),
        "voices": (note.voice for part in score.parts for note in part.notes),
        "x_positions": (note.x is not None for part in score.parts for note in part.notes),
        "gaps": [score.format not in ("kern", "abc")],
        "dynamics": (part.wedges or any(mark.kind == "dynamic" for mark in part.marks) for part in score.parts),
    }
    return [name for name, found in present.items() if not any(found)]


_ROWS: dict[str, Callable[[FactBase], Iterable[Row]]] = {
    "irregular_bar": bars.irregular_bars,
    "bar_feature": bars.features,
    "short_staff": bars.short_staves,
    "short_voice": bars.short_voices,
    "misprinted": bars.misprinted,
    "misprint_feature": bars.misprint_features,
    "section_before": bars.sections_before,
    "loose_end": links.loose_ends,
    "rival_slur": links.rival_slurs,
    "same_pitch_beside": links.same_pitch_beside,
    "beside_jump": links.beside_jump,
    "beside_silence": links.beside_silence,
    "wedge_in_silence": dynamics.wedges_in_silence,
    "wedge_side": dynamics.wedge_sides,
    "hairpin_against": dynamics.hairpins_against,
    "stacked_mark": dynamics.stacked_marks,
    "doubling": dynamics.doublings,
    "level_before_doubling": dynamics.levels_before_doublings,
    "level_before_hairpin": dynamics.levels_before_hairpins,
    "stem_turns": voices.stem_turns,
    "led_to": voices.led_to,
    "common_pause": voices.common_pauses,
    "unison": voices.unisons,
    "paired_bar": voices.paired_bars,
    "absent": lambda base: ((Name(name),) for name in base.once(absent, lambda: absent(base.score))),
}


def provide(base: FactBase, name: str) -> str:
    return "".join(fact(name, *row) + "\n" for row in _ROWS[name](base))
