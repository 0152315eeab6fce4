"""The rules' conclusions in a musician's words."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cache

from notalog.mend.lanes import WHOLE, Lane, Value
from notalog.mend.programs import modules
from notalog.mend.ranking import Outcome
from notalog.mend.results import Edit, FaultyBar, Repair
from notalog.mend.search import Candidate, Word, name_of
from notalog.score import Note
from notalog.score.speech import counted, length_in_words, listed, pitch_in_words
from notalog.solver.modules import Module
from notalog.solver.terms import Term


@cache
def _speaker() -> Module:
    return replace(modules()[0], messages={name: text for each in modules() for name, text in each.messages.items()})


@cache
def _length(ticks: int) -> str:
    return length_in_words(Fraction(ticks, WHOLE))


def say(message: Word, lane: Lane, witnesses: Sequence[Lane] = ()) -> str:
    def spell(term: object) -> str:
        match term:
            case Term("length", (ticks,)):
                return _length(ticks)
            case Term("dotted", (base, dots)):
                return _length(Value(base, dots).ticks)
            case Term("count", (number, noun)):
                return counted(number, noun)
            case Term("event", (index,)):
                return _event(lane, index)
            case Term("witness", (number,)):
                return _where(witnesses[number], lane)
        return str(term)

    return _speaker().say(message, spell).replace(" note rest", " rest")


def _where(other: Lane, lane: Lane) -> str:
    if other.bar == lane.bar:
        return f"{'another voice' if other.part is lane.part else other.part.label} in this bar"
    label = f"bar {other.part.bars[other.bar - 1].label}"
    return label if other.part is lane.part else f"{label} of {other.part.label}"


def _event(lane: Lane, index: int) -> str:
    """By its number, since beats cannot be counted in a bar that does not add up."""
    event = lane.events[index]
    number = sum(other.kind == event.kind for other in lane.events[: index + 1])
    heads = sorted((head for head in event.stem if isinstance(head, Note)), key=lambda head: head.midi)
    names = list(dict.fromkeys(pitch_in_words(*head.pitch[:2]).removesuffix(" natural") for head in heads))
    return f"note {number} ({listed(names, 4)})" if heads else f"{event.kind.replace('hidden', 'hidden rest')} {number}"


def misfit(lane: Lane) -> str:
    return f"{_length(abs(lane.end - lane.nominal))} too {'long' if lane.end > lane.nominal else 'short'}"


def _voice(lane: Lane) -> str:
    names = [f"staff {lane.first.staff}"] * (lane.part.staves > 1)
    return " ".join(names + [f"voice {lane.first.voice}"] * bool(lane.first.voice)) or "a voice"


def faulty_bar(outcomes: list[Outcome], alone: bool) -> FaultyBar:
    """Of the voices of one bar. Their best repairs are made together, and each runner-up replaces one of them."""

    def about(outcome: Outcome, text: str) -> str:
        return text if alone else f"in {_voice(outcome.lane)}, {text}"

    def repair(*chosen: tuple[Outcome, tuple[Candidate, list[Word]]]) -> Repair:
        edits, reasons = [], []
        for outcome, (candidate, why) in chosen:
            lane = outcome.lane
            for edit in dict.fromkeys(change.edit for change in candidate.changes):
                touched = (each for each in candidate.changes if each.edit == edit and each.event < len(lane.events))
                ids = tuple(head.id for each in touched for head in lane.events[each.event or 1].stem)
                edits.append(Edit(str(name_of(edit)), about(outcome, say(edit, lane)), ids))
            text = ", and ".join(say(message, lane, outcome.witnesses) for message in why[:2])
            reasons.append(about(outcome, text) if len(chosen) > 1 else text)
        return Repair(tuple(edits), "; ".join(reasons))

    mended = [each for each in outcomes if each.accepted]
    repairs = [repair(*((each, each.ranked[0]) for each in mended))] if mended else []
    for varied in mended:
        for other in varied.ranked[1:]:
            repairs.append(repair(*((each, other if each is varied else each.ranked[0]) for each in mended)))
    lane = outcomes[0].lane
    return FaultyBar(
        lane.part.id,
        lane.part.bars[lane.bar - 1].label,
        "; ".join(f"{'the bar' if alone else _voice(each.lane)} is {misfit(each.lane)}" for each in outcomes),
        tuple(repairs),
        tuple(repair((each, ranked)) for each in outcomes if not each.accepted for ranked in each.ranked),
        "; ".join(dict.fromkeys(_remark(each, about) for each in outcomes if each.remarks)),
    )


def _remark(outcome: Outcome, about: Callable[[Outcome, str], str]) -> str:
    text = "; ".join(say(remark, outcome.lane, outcome.witnesses) for remark in outcome.remarks)
    return about(outcome, text) if outcome.ranked else text
