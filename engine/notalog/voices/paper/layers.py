"""The filtered staves of a score: what the parser reads in one go."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from notalog.compiler import FactBase
from notalog.score import Link, Mark, Note, Part, Rest
from notalog.solver.solve import derive
from notalog.solver.terms import Name, fact
from notalog.voices.paper.strategy import Strategy
from notalog.voices.paper.words import count_in_title, words_for_voices

Look = tuple[str | None, str | None, str | None]
_ATTRIBUTES = ("size", "shape", "colour")
_PLAIN: Look = (None, None, None)


@dataclass(eq=False)
class Layer:
    """The printed symbols of a staff that the filter leaves together."""

    part: Part
    staff: int
    label: str = ""
    """What sets it apart, such as `small`; empty for the main one."""
    notes: list[Note] = field(default_factory=list)
    rests: list[Rest] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    words: list[Mark] = field(default_factory=list)
    filtered: bool = False
    """Whether the staff has other layers."""
    count: int | None = None
    """The number of voices that the title declares."""

    @property
    def key(self) -> tuple[str, int]:
        """Its staff, which it shares with the other layers."""
        return self.part.id, self.staff


def layers_of(base: FactBase, strategy: Strategy) -> list[Layer]:
    looks = {_look(note) for part in base.score.parts for note in part.notes}
    labels = _labels(base, strategy, list(looks - {_PLAIN}))
    layers = [layer for part in base.score.parts for layer in _part_layers(part, labels)]
    # A title counts the voices of the piece, and does not say how they are spread over several staves.
    sounding = [layer for layer in layers if layer.notes] or layers
    if len(sounding) == 1:
        sounding[0].count = count_in_title(base.score.title)
    return layers


def _look(note: Note) -> Look:
    small = note.signs and note.duration and ("small" in note.signs or "cue" in note.signs)
    return "small" if small else None, note.shape, note.colour and note.colour.upper()


def _labels(base: FactBase, strategy: Strategy, looks: list[Look]) -> dict[Look, str]:
    if not looks:
        return {}
    facts = "".join(
        fact("look", index, Name(attribute), value)
        for index, look in enumerate(looks)
        for attribute, value in zip(_ATTRIBUTES, look, strict=True)
        if value
    )
    apart = derive(base.catalogue.program(*strategy.of_role("filter")), facts, ["set_apart/3"])["set_apart"]
    labels: dict[Look, list[str]] = defaultdict(list)
    for index, _, value in sorted(apart, reverse=True):
        labels[looks[index]].append(value)
    return {look: ".".join(values) for look, values in labels.items()}


def _part_layers(part: Part, labels: dict[Look, str]) -> Iterator[Layer]:
    staves: dict[int, dict[str, Layer]] = defaultdict(dict)
    home: dict[str | None, Layer] = {}

    def layer_for(staff: int, label: str) -> Layer:
        if label not in staves[staff]:
            staves[staff][label] = Layer(part, staff, label)
        return staves[staff][label]

    for note in part.notes:
        if note.visible:
            layer = home[note.id] = layer_for(note.staff, labels.get(_look(note), "") if labels else "")
            layer.notes.append(note)
    # Where every head has the same look, nothing is set apart.
    for layers in staves.values():
        if len(layers) == 1:
            (only,) = layers.values()
            only.label = ""
            layers.clear()
            layers[""] = only
    main = {staff: min(layers) for staff, layers in staves.items()}
    for rest in part.rests:
        if rest.visible and rest.duration:
            small = ("small" in rest.signs or "cue" in rest.signs) and "small" in staves[rest.staff]
            layer = home[rest.id] = layer_for(rest.staff, "small" if small else main.get(rest.staff, ""))
            layer.rests.append(rest)
    for link in part.links:
        if link.end in home and home[link.end] is home.get(link.start):
            home[link.end].links.append(link)
    for mark in words_for_voices(part):
        if mark.staff in main:
            staves[mark.staff][main[mark.staff]].words.append(mark)
    for staff in sorted(staves):
        for _, layer in sorted(staves[staff].items()):
            layer.filtered = len(staves[staff]) > 1
            yield layer
