"""The properties of staves as written, each with the places that decide it."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from notalog.compiler import FactBase
from notalog.score import Part
from notalog.solver.modules import Module
from notalog.solver.terms import Atoms
from notalog.voices.model import Remark
from notalog.voices.paper.encoding import Encoding
from notalog.voices.paper.passages import without_repetition
from notalog.voices.paper.positions import Strand
from notalog.voices.paper.solving import REMARKS, batches, expansions_in, remarks_in, solve, strands_of
from notalog.voices.paper.strategy import KIND, PROPERTY, complete, role_of
from notalog.voices.paper.style_facts import staff_numbers
from notalog.voices.paper.words import voice_name

_SHOWN = ("holds/2", "staff_count/3", "shown_by/2", "broken_by/2", "declaration_kind/4", *REMARKS)


class VoiceDeclaration(NamedTuple):
    onset: int
    voices: tuple[str, ...]
    format: str
    """`a` for one list, `b` for two, `c` for the up-stemmed voices only, `d` for the down-stemmed only."""
    target: str
    """`A` for all voices, `B` for those with a head here, `C` for the active ones."""
    changing: bool
    """Otherwise it only confirms the voice order."""

    @property
    def kind(self) -> str:
        """As the paper writes it, such as `aCα`."""
        return self.format + self.target + ("α" if self.changing else "β")


@dataclass(frozen=True)
class StaffProperties:
    """What the parser finds on a staff with its default strategies."""

    part: Part
    staff: int
    values: dict[str, bool | int | None]
    """By name; None on a staff that the parser cannot take at all."""
    places: dict[str, tuple[int, ...]] = field(default_factory=dict)
    """By name, the ticks of the places that break the property or, if none does, show it. A run counts once."""
    declarations: list[VoiceDeclaration] = field(default_factory=list)
    expansions: dict[int, list[tuple[int, ...]]] = field(default_factory=dict)
    """By the ticks of ambiguous rests, every way to give them their numbers of voices, from the top."""
    remarks: list[Remark] = field(default_factory=list)
    """The parser's errors and warnings."""

    def __repr__(self) -> str:
        holding = ", ".join(name for name, value in self.values.items() if value is True)
        return f"<StaffProperties {self.part.id} staff {self.staff}: {holding}>"


def property_modules(base: FactBase) -> list[Module]:
    styles = (module for module in base.catalogue.of_kind(KIND) if role_of(module) in ("rests", "style"))
    return [*base.catalogue.of_kind(PROPERTY), *styles]


def staff_properties(base: FactBase) -> list[StaffProperties]:
    """Every property of every staff that has notes or rests."""
    return base.once(staff_properties, lambda: _properties(base))


def _properties(base: FactBase) -> list[StaffProperties]:
    strategy, modules = complete(base, ()), property_modules(base)
    strands, screened = strands_of(base, strategy)
    results: dict[tuple[str, int], StaffProperties] = {}
    for strand, remarks in screened.items():
        empty = StaffProperties(strand.layer.part, strand.layer.staff, {module.name: None for module in modules})
        results.setdefault(strand.layer.key, empty).remarks.extend(remarks)
    for batch in batches([without_repetition(strand) for strand in strands]):
        encoding = Encoding(batch)
        atoms = solve(base, strategy, encoding, _SHOWN, modules)
        found: dict[tuple[int, str], bool | int] = dict.fromkeys(atoms["holds"], True)
        found.update(((staff, name), value) for staff, name, value in atoms["staff_count"])
        for key, number in staff_numbers(encoding).items():
            results[key].values.update((module.name, found.get((number, module.name), False)) for module in modules)
        for (key, name), times in (
            places_in(encoding, atoms, "shown_by") | places_in(encoding, atoms, "broken_by")
        ).items():
            results[key].places[name] = times
        for strand, declaration in _declarations(encoding, atoms):
            results[strand.layer.key].declarations.append(declaration)
        for position, expansions in sorted(expansions_in(atoms).items()):
            strand, time = encoding.place(position)
            results[strand.layer.key].expansions[time] = expansions
        for strand, remark in remarks_in(base, encoding, atoms, informative=False):
            results[strand.layer.key].remarks.append(remark)
    for result in results.values():
        result.remarks.sort(key=lambda remark: remark.onset)
        if errors := tuple(dict.fromkeys(remark.onset for remark in result.remarks if remark.severity == "error")):
            # Some are found before the rules run.
            result.values["parsable"], result.places["parsable"] = False, errors
    return list(results.values())


def places_in(encoding: Encoding, atoms: Atoms, predicate: str) -> dict[tuple[tuple[str, int], str], tuple[int, ...]]:
    """The ticks in `shown_by` or `broken_by`, by staff and property."""
    places = defaultdict(set)
    for name, position in atoms[predicate]:
        strand, time = encoding.place(position)
        places[strand.layer.key, str(name)].add(time)
    return {key: tuple(sorted(times)) for key, times in places.items()}


def _declarations(encoding: Encoding, atoms: Atoms) -> Iterator[tuple[Strand, VoiceDeclaration]]:
    for position, form, target, effect in sorted(atoms["declaration_kind"]):
        strand, time = encoding.place(position)
        voices = tuple(map(voice_name, strand.declarations[time].voices))
        yield strand, VoiceDeclaration(time, voices, form, target, effect == "changing")
