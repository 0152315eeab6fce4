"""The facts from which the rules ask about a missing first level, about voices and about the form."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from notalog.compiler import FactBase
from notalog.compiler.wording import speller
from notalog.dynamics import Line
from notalog.dynamics.solving import derive_on_lines
from notalog.form import Form, form_of
from notalog.interpret.question import ASKED, Question, asked, modules_of
from notalog.perform.loudness import Loudness
from notalog.resources import shipped_table
from notalog.score import place_of
from notalog.score.places import bar_index
from notalog.solver.chain import choose, spans
from notalog.solver.solve import derive
from notalog.solver.terms import Name, fact
from notalog.voices.assignment import LAYERED_FORMATS
from notalog.voices.practical.alternatives import VoiceDoubt, voice_doubts


def opening_questions(base: FactBase, lines: Sequence[Line], loudness: Loudness) -> Iterator[Question]:
    """Of lines as they are written."""
    bare, facts = {}, ""
    leaders = {line.part.id: line for line in sorted(lines, key=lambda line: line.id, reverse=True)}.values()
    for line in lines:
        onsets, end = base.timelines.by_part[line.part.id].onsets, min(line.levels, default=line.part.end)
        if line.events[0] < end and (times := onsets[bisect_left(onsets, line.events[0]) : bisect_left(onsets, end)]):
            whole = base.score.resolution
            played = sum(min(later - time, whole) for time, later in pairwise([*times, end]))
            facts += fact("unmarked", line.id, max(1, 4 * played // whole))
            facts += "".join(_company(line, other, end) for other in leaders if other.part is not line.part)
            bare[line.id] = line, end
    if not bare:
        return
    usual = [choose(text, base.catalogue) for text in shipped_table("dynamics", "defaults.toml")["chain"]]
    facts += "".join(fact("usual_level", Name(each.value)) for each in usual if each.value)
    facts += "".join(fact("velocity", Name(level), value) for level, value in loudness.levels.items())
    module = base.catalogue.get("ask-openings", "library")
    spell = speller(base.score, lines[0].part)
    openings = [replace(line.excerpt(0, end + 1), hairpins=frozenset()) for line, end in bare.values()]
    for each in asked(derive_on_lines(base, [module], openings, ASKED, facts), module, spell):
        line, end = bare[each.key]
        readings = each.at(line.id if re.fullmatch(r"[A-Za-z]\w*", line.id) else f"{line.id}:")
        yield Question("dynamics", (line.part,), line.events[0], end, each.text, readings, each.weight, 0, line.staff)


def _company(line: Line, other: Line, end: int) -> str:
    """The level at which another part is when the line starts, and how many signs it has before the line's first."""
    start, end = line.events[0], min([end, *(hairpin.start for hairpin in line.hairpins)])
    level = [level for time, level in other.levels.items() if time <= start][-1:]
    signs = sum(start < time < end for time in (*other.levels, *(hairpin.end for hairpin in other.hairpins)))
    return fact("company", line.id, other.part.id, Name(level[0]), signs) if level else ""


def voice_questions(base: FactBase) -> Iterator[Question]:
    """One for each bar in doubt, as a reading is chosen by its number in the bar."""
    if base.settings.voices == "file" or (base.settings.voices == "auto" and base.score.format in LAYERED_FORMATS):
        return
    by_bar: dict[tuple[str, int], list[VoiceDoubt]] = defaultdict(list)
    for doubt in voice_doubts(base):
        if len(doubt.readings) > 1 and doubt.part.bars:
            by_bar[doubt.part.id, bar_index(doubt.part, doubt.onset)].append(doubt)
    bars = [doubts for doubts in by_bar.values() if _can_be_named(base, doubts[0])]
    if not bars:
        return
    facts = "".join(fact("way", key, *way) for key, doubts in enumerate(bars) for way in _ways(base, doubts))
    module = base.catalogue.get("ask-voices", "library")
    for each in asked(derive(base.catalogue.program(module), facts, ASKED), module, str):
        doubts = bars[each.key]
        part, staves = doubts[0].part, {doubt.staff for doubt in doubts}
        bar = part.bars[bar_index(part, doubts[0].onset)]
        readings, staff = each.at(f"{part.id}:{bar.label}"), staves.pop() if len(staves) == 1 else None
        yield Question("voices", (part,), bar.start, bar.end, each.text, readings, each.weight, 0, staff)


def _can_be_named(base: FactBase, doubt: VoiceDoubt) -> bool:
    """Where bar numbers start again, `voice-reading` reaches only the first bar of each name."""
    place = doubt.readings[0].module.partition("@")[2]
    return doubt.onset in range(*spans(base.score, place)[doubt.part.id])


def _ways(base: FactBase, doubts: Sequence[VoiceDoubt]) -> Iterator[tuple[int, str]]:
    def said(doubt: VoiceDoubt, index: int) -> str:
        beat = place_of(base.score, doubt.part, doubt.onset).bar_and_beat.rpartition(", ")[2]
        return f"{beat}: {doubt.readings[index].message}"

    yield 1, "; ".join(said(doubt, 0) for doubt in doubts)
    for doubt in doubts:
        for index, reading in enumerate(doubt.readings[1:], 1):
            yield int(choose(reading.module, base.catalogue).value or 1), said(doubt, index)


def form_questions(base: FactBase) -> Iterator[Question]:
    score, usual = base.score, form_of(base)
    facts = "".join(fact("form_sign", *row) for row in usual.atoms["form_sign"])
    facts += "".join(fact("has_list", name) for name in {visit.variant for visit in score.expansion})
    offers = derive(base.catalogue.program("form-offers"), facts, ["offer/1"])["offer"] if facts else []
    if usual.endless or not offers:
        return
    forms = {Name("unasked"): usual, **{reading: form_of(base, modules_of(reading)) for (reading,) in sorted(offers)}}
    orders = {reading: bars_played(form) for reading, form in forms.items() if not form.endless}
    for reading, played in orders.items():
        quarters = 4 * sum(end - start for start, end, *_ in forms[reading].sections) // score.resolution
        facts += fact("plays", reading, [*orders.values()].index(played), len(played), quarters)
    module = base.catalogue.get("ask-form", "library")
    for each in asked(derive(base.catalogue.program(module), facts, ASKED), module, str):
        first, bars = orders[Name("unasked")], score.parts[0].bars
        differing = [
            bars[index]
            for index in range(len(bars))
            if any(order.count(index) != first.count(index) for order in orders.values())
        ] or bars
        start, end = differing[0].start, differing[-1].end
        yield Question("form", tuple(score.parts), start, end, each.text, each.readings, each.weight)


def bars_played(form: Form) -> list[int]:
    starts = [bar.start for bar in form.signs.score.parts[0].bars]
    spans = ((bisect_left(starts, start), bisect_left(starts, end)) for start, end, *_ in form.sections)
    return [index for first, stop in spans for index in range(first, stop)]
