"""Asking the rules what is melody, what ornaments what, and how long a beat is."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from notalog.errors import NotalogError, naming
from notalog.solver.catalogue import Catalogue
from notalog.solver.solve import derive
from notalog.solver.terms import Atoms
from notalog.timing.heads import Head
from notalog.timing.performance import Bar
from notalog.timing.rules import in_force

# The rules pair the graces of a moment with its other notes. An orchestral tutti has fewer than a hundred.
MAX_NOTES_TOGETHER = 256


class Roles(NamedTuple):
    """Notes are given by their place among the heads."""

    melody: set[int]
    ornaments: dict[int, tuple[str, list[int]]]
    """For a main note, the name of its ornament and the grace notes in it."""
    units_in_beat: dict[tuple[int, int], int]


def roles_of(heads: Sequence[Head], bars: Sequence[Bar], catalogue: Catalogue) -> Roles:
    """`heads` must be in order, since a run of graces leads to its last."""
    crowd = Counter(head.start for head in heads)
    if max(crowd.values(), default=0) > MAX_NOTES_TOGETHER:
        raise NotalogError(f"more than {MAX_NOTES_TOGETHER} notes are written at one score time")
    moments = {start: rank for rank, start in enumerate(crowd)}
    voices = {voice: rank for rank, voice in enumerate(sorted({head.voice for head in heads if head.voice}))}
    voiced = {(head.voice, (head.voice[0], head.staff)) for head in heads if head.voice}
    staves = {staff: rank for rank, staff in enumerate(sorted({staff for _, staff in voiced}))}
    facts = [f"voice_staff({voices[voice]},{staves[staff]})." for voice, staff in voiced]
    facts += {f"signature({bar.beats},{bar.unit})." for bar in bars}
    for index, head in enumerate(heads):
        facts.append(f"head({index},{moments[head.start]},{head.pitch}).")
        if head.played is not None:
            facts.append(f"played({index}).")
        if head.voice:
            facts.append(f"in_voice({index},{voices[head.voice]}).")
        if head.grace:
            facts.append(f"grace({index}).")
        if head.slash is not None:
            facts.append(f"slash({index},{'yes' if head.slash else 'no'}).")
    shown = ["melody/1", "graces/2", "ornament_type/2", "units_in_beat/3"]
    rules = catalogue.program(*in_force(catalogue, "structure"))
    atoms = derive(rules, "".join(facts), shown)
    with naming(rules[-1].path):
        _vet(atoms, heads, bars)
    graces = defaultdict(list)
    for grace, main in sorted(atoms["graces"]):
        graces[main].append(grace)
    return Roles(
        {note for (note,) in atoms["melody"]},
        {main: (str(name), graces[main]) for main, name in atoms["ornament_type"]},
        {(beats, unit): count for beats, unit, count in atoms["units_in_beat"]},
    )


def _vet(atoms: Atoms, heads: Sequence[Head], bars: Sequence[Bar]) -> None:
    """A user's module may derive what no structure can be built from."""
    beats = Counter(row[:2] for row in atoms["units_in_beat"])
    for bar in bars:
        if beats[bar.beats, bar.unit] != 1:
            raise NotalogError(f"the rules must give {bar.beats}/{bar.unit} exactly one units_in_beat")
    if not all(isinstance(count, int) and count > 0 for _, _, count in atoms["units_in_beat"]):
        raise NotalogError("the last argument of units_in_beat is a whole number above 0")
    played = {index: head.grace for index, head in enumerate(heads) if head.played is not None}
    mains: dict[int, int] = dict(atoms["graces"])
    if len(mains) < len(atoms["graces"]) or any(
        (played.get(a), played.get(b)) != (True, False) for a, b in mains.items()
    ):
        raise NotalogError("graces ties a played grace note to one played main note")
    types: dict[int, str] = dict(atoms["ornament_type"])
    if len(types) < len(atoms["ornament_type"]) or types.keys() != set(mains.values()):
        raise NotalogError("each note with graces, and no other, needs one ornament_type")
    if not set(map(str, types.values())) <= {"appoggiatura", "acciaccatura"}:
        raise NotalogError("an ornament_type is appoggiatura or acciaccatura")
