"""The marks that go into each voice's own part."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate

from notalog.compiler import FactBase
from notalog.compiler.written import quote
from notalog.score import Mark, Note, Part, Rest, Wedge
from notalog.solver.solve import derive
from notalog.voices.practical.players import instructions

# Signs that mean something only on the staff where they stand.
_OF_ONE_STAFF = ("ottava", "words", "harmony", "other", "pedal")


@dataclass
class Voice:
    staff: int
    name: str
    side: str
    """`upper` for the first voice of several on a staff, `lower` for the others, else `only`."""
    notes: list[Note]
    """In time order."""
    rests: list[Rest]

    @cached_property
    def _onsets(self) -> list[int]:
        return [note.onset for note in self.notes]

    @cached_property
    def _reach(self) -> list[int]:
        return list(accumulate((note.end for note in self.notes), max))

    def sounds(self, start: int, end: int | None) -> bool:
        started = bisect_left(self._onsets, max(end or 0, start + 1))
        return started > 0 and self._reach[started - 1] > start

    def entry_after(self, time: int) -> int | None:
        index = bisect_right(self._onsets, time)
        return self._onsets[index] if index < len(self._onsets) else None


def marks_for_all(base: FactBase) -> list[tuple[Part, Mark]]:
    """The marks that every player needs, each with the part that has it."""
    score = base.score
    signs: list[tuple[Part, Mark]] = []
    facts = [f"rate_at({tempo.onset})." for tempo in score.tempos]
    facts += (f"start({onset})." for onset in (0, *(movement.onset for movement in score.movements)))
    for number, part in enumerate(score.parts):
        told = instructions(part, 1)
        for mark in (each for each in part.marks if each.id not in told and not base.lexicon.meanings(each)):
            kind = quote("metronome" if mark.metronome else mark.kind)
            facts.append(f"sign({len(signs)},{number},{mark.staff},{mark.onset},{kind}).")
            facts.append(f"below({len(signs)})." * (mark.placement == "below"))
            signs.append((part, mark))
    found = derive(base.catalogue.program("marksForAll"), "".join(facts), ["for_all/1"])["for_all"]
    return [signs[index] for (index,) in sorted(found)]


def marks_by_voice(base: FactBase, part: Part, voices: list[Voice], general: list[Mark]) -> list[list[Mark | Wedge]]:
    """Each voice gets the `general` marks, unless it has one that says the same."""
    meant = _own_marks(base, part, voices)
    for marks in meant:
        missing = {(mark.onset, mark.kind, mark.text): mark for mark in general}
        for mark in marks:
            missing.pop((mark.onset, mark.kind, getattr(mark, "text", "")), None)
        marks += missing.values()
    return meant


def _own_marks(base: FactBase, part: Part, voices: list[Voice]) -> list[list[Mark | Wedge]]:
    if len(voices) == 1:
        return [[*part.marks, *part.wedges]]
    sorts = {mark.id: _sort(meanings) for mark in part.marks if (meanings := base.lexicon.meanings(mark))}
    dynamics: list[Mark | Wedge] = [*(mark for mark in part.marks if mark.id in sorts), *part.wedges]
    facts = [f"voice_on({number},{voice.staff},{voice.side})." for number, voice in enumerate(voices)]
    for index, mark in enumerate(dynamics):
        placement = "above" if mark.placement == "above" else "below"
        facts.append(f"dynamic({index},{sorts.get(mark.id, 'change')},{mark.staff},{mark.onset},{placement}).")
        facts += (f"sounds_under({n},{index})." for n, voice in enumerate(voices) if voice.sounds(mark.onset, mark.end))
    meant: list[list[Mark | Wedge]] = [[] for _ in voices]
    for index, number in sorted(
        derive(base.catalogue.program("marksForVoices"), "".join(facts), ["meant_for/2"])["meant_for"]
    ):
        meant[number].append(dynamics[index])
    for voice, marks in zip(voices, meant, strict=True):
        levels = [mark for mark in marks if sorts.get(mark.id) == "level"]
        marks[:] = [*_at_entries(voice, levels, voices), *(mark for mark in marks if sorts.get(mark.id) != "level")]
        # "a 2" has done its work once the players have a part each.
        spent = sorts.keys() | (instructions(part, voice.staff) if voice.side != "only" else ())
        others = (mark for mark in part.marks if mark.id not in spent)
        marks += (mark for mark in others if mark.staff == voice.staff or mark.kind not in _OF_ONE_STAFF)
    return meant


def _sort(meanings: tuple[str, ...]) -> str:
    kinds = {meaning.partition("(")[0] for meaning in meanings}
    return "level" if "level" in kinds else "accent" if kinds & {"accent", "attack"} else "change"


def _at_entries(voice: Voice, levels: list[Mark | Wedge], voices: list[Voice]) -> list[Mark | Wedge]:
    """Of the levels written while it rests, a voice keeps the last, at its next entry, unless it has one there."""
    staying = [each for each in levels if voice.sounds(each.onset, None) or _closes(voice, voices, each.onset)]
    times = {level.onset for level in staying}
    entries = {voice.entry_after(level.onset): level for level in sorted(levels, key=lambda level: level.onset)}
    moving = ((entry, level) for entry, level in entries.items() if not voice.sounds(level.onset, None))
    return staying + [
        replace(level, onset=entry, end=None)
        for entry, level in moving
        if entry is not None and entry not in times and level.onset not in times
    ]


def _closes(voice: Voice, voices: list[Voice], time: int) -> bool:
    """Whether a level stands at the end of the voice's note, with no other voice that it could be for."""
    return voice.sounds(time - 1, None) and not any(other.sounds(time, None) for other in voices)
