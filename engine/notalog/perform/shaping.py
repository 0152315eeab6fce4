"""What players add unasked. rules/perform/shaping/ says where and how much; here it is summed and scaled."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from statistics import fmean
from typing import Any

from notalog.compiler import FactBase
from notalog.knowledge import consult, rows_of
from notalog.perform.curve import Curve
from notalog.perform.loudness import LOUDEST, Loudness, NoteLoudness
from notalog.perform.tilting import tilts
from notalog.resources import shipped_table
from notalog.score import Note, Part
from notalog.solver.chain import Choice
from notalog.solver.terms import Atoms, Name, fact, quote

_SHOWN = (
    "head_share/3", "pitch_share/4", "beat_share/3", "bar_share/3", "balance/4", "subdued/3",
    "weight/2", "strength/1", "narrowed/1",
)  # fmt: skip


class Shaping:
    def __init__(self, base: FactBase, choices: Sequence[Choice]) -> None:
        table = shipped_table("perform", "shaping.toml")
        given = [
            *(fact("weight", Name(idea), value) for idea, value in (table["fitted"] | table["chosen"]).items()),
            *(fact("setting", Name(name), value) for name, value in table["settings"].items()),
            *(choice.parameter_facts() for choice in choices),
        ]
        rules = base.catalogue.program(*(choice.module for choice in choices))
        self._atoms: Atoms = consult(base, rules, _SHOWN, "".join(given))
        self._places: dict[Any, Any] = {row[0]: row for row in rows_of(base, "place/7")}
        self._pitches = {row[0]: row[3] for row in rows_of(base, "sounding_pitch/5")}
        self.weights: dict[str, float] = dict(self._atoms["weight"])
        self.strength: float = min(self._atoms["strength"], default=(100,))[0] / 100
        self.narrowed: float = min(self._atoms["narrowed"], default=(100,))[0] / 100
        """What is left of the distance between the written levels."""

    def added(self, curves: Sequence[Curve], written: Mapping[str, NoteLoudness], loudness: Loudness) -> dict[str, int]:
        """By id, what is added to the velocity that the score gives each head."""
        parts = list({curve.line.part.id: curve.line.part for curve in curves}.values())
        centre, found = (loudness.levels["mp"] + loudness.levels["mf"]) / 2, {}
        lines: dict[str, list[tuple[Note, int]]] = defaultdict(list)
        furthest = shipped_table("perform", "shaping.toml")["settings"]["furthest"]
        for note, summed in self.shares(parts, self.weights):
            share = furthest * math.tanh(summed / furthest)
            own = written[note.id]
            closer = (1 - self.narrowed) * (centre - own.loudness)
            lines[own.line].append((note, round(self.strength * (share + closer))))
        for curve in curves:
            tied = {link.end for link in curve.line.part.links if link.kind == "tie" and link.start}
            chords: dict[int, list[int]] = defaultdict(list)
            accented = {note.onset for note, _ in lines[curve.line.id] if note.duration and written[note.id].accent}
            for note, share in lines[curve.line.id]:
                if note.duration and note.id not in tied and note.onset not in accented and "cue" not in note.signs:
                    chords[note.onset].append(written[note.id].velocity + share)
            tilt = tilts(curve, chords, loudness) if self.strength else {}
            for note, share in lines[curve.line.id]:
                plain = written[note.id].velocity
                found[note.id] = min(max(plain + share + tilt.get(note.onset, 0), loudness.softest), LOUDEST) - plain
        return found

    def shares(self, parts: Sequence[Part], weights: Mapping[str, float]) -> Iterator[tuple[Note, float]]:
        """For each head of these parts, in velocity. But for the balance, a part stays as loud as it is written."""
        heads, pitches, beats, bars, balance = (
            self._summed(name, weights) for name in ("head_share", "pitch_share", "beat_share", "bar_share", "balance")
        )
        subdued = {(part, bar): percent / 100 for part, bar, percent in self._atoms["subdued"]}
        for part in parts:
            own = []
            for note in part.notes:
                key = quote(note.id)
                _, _, _, bar, _, _, weight = self._places[key]
                share = heads[note.id,] + pitches[part.id, self._pitches.get(key)] + bars[bar,]
                own.append((note, (part.id, bar), share + beats[weight if note.duration else 0,]))
            mean = fmean(share for *_, share in own) if own else 0
            yield from ((note, (share - mean) * subdued.get(bar, 1) + balance[bar]) for note, bar, share in own)

    def _summed(self, name: str, weights: Mapping[str, float]) -> dict[tuple[object, ...], float]:
        found: dict[tuple[object, ...], float] = defaultdict(float)
        for row in self._atoms[name]:
            found[row[1:-1]] += weights.get(row[0], 0) * row[-1] / 100
        return found
