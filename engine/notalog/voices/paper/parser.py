"""The voices of every staff under one strategy."""

from collections import defaultdict
from collections.abc import Sequence

from notalog.compiler import FactBase
from notalog.score import Note, Part, Rest
from notalog.solver.terms import Atoms, fact
from notalog.voices.model import Remark, StaffVoices, unprinted
from notalog.voices.paper.encoding import Encoding
from notalog.voices.paper.positions import Head, Strand
from notalog.voices.paper.sections import sections_of
from notalog.voices.paper.solving import REMARKS, batches, remarks_in, solve, strands_of
from notalog.voices.paper.strategy import Strategy, complete, role_of
from notalog.voices.paper.words import Voice, voice_name

_Symbols = dict[Voice, list[Note | Rest]]
_SHOWN = ("voice/2", "ornament_of/2", *REMARKS)


class _Found:
    """The voices and the grace notes of each head."""

    def __init__(self) -> None:
        self.voices: dict[Head, list[Voice]] = defaultdict(list)
        self.graces: dict[Head, list[Note]] = defaultdict(list)

    def add(self, encoding: Encoding, atoms: Atoms) -> None:
        for head, voice in atoms["voice"]:
            self.voices[encoding.head(head)].append(voice)
        for grace, head in atoms["ornament_of"]:
            self.graces[encoding.head(head)].append(encoding.graces[grace])


def parse_staves(base: FactBase, modules: Sequence[str]) -> list[StaffVoices]:
    """Read every staff with the paper's parser. `modules` are of the kind `voice-strategy`; defaults fill the rest.

    Where a staff cannot be parsed, an error among its remarks says why, and reading goes on from there.
    """
    strategy = complete(base, modules)
    strands, screened = strands_of(base, strategy)
    remarks = {strand: list(found) for strand, found in screened.items()}
    found = _Found()
    cut = {strand: sections_of(strand) for strand in strands if _is_local(strategy)}
    long = {strand: sections for strand, sections in cut.items() if len(sections) > 1}
    for batch in batches([strand for strand in strands if strand not in long]):
        encoding = Encoding(batch, strategy.wishes)
        atoms = solve(base, strategy, encoding, _SHOWN)
        found.add(encoding, atoms)
        for strand, remark in remarks_in(base, encoding, atoms):
            remarks[strand].append(remark)
    for strand, sections in long.items():
        remarks[strand] += _read_in_turn(base, strategy, sections, found)
    symbols = {strand: _symbols(strand, found.voices, found.graces) for strand in strands}
    staves: dict[tuple[str, int], list[Strand]] = defaultdict(list)
    for strand in remarks:
        staves[strand.layer.key].append(strand)
    return [
        _staff(part, staff, staves[part.id, staff], symbols, remarks)
        for part in base.score.parts
        for staff in range(1, part.staves + 1)
    ]


def _is_local(strategy: Strategy) -> bool:
    """A style, or a module of the user's, may look at the whole staff."""
    return not any(role_of(each) in ("style", "rests") or each.subject == "user" for each in strategy.selected)


def _read_in_turn(base: FactBase, strategy: Strategy, sections: list[Strand], found: _Found) -> list[Remark]:
    remarks: list[Remark] = []
    promised = False
    for section in sections:
        encoding, seam, carried = Encoding([section]), None, ""
        if section is not sections[0]:
            seam = section.times[0]
            names = ((encoding.numbers[head], found.voices.pop(head, ())) for head in section.heads_at(seam))
            carried = "".join(fact("carried", head, voice) for head, voices in names for voice in voices)
            carried += "resumed(0)." + "promised(1)." * promised
        atoms = solve(base, strategy, encoding, [*_SHOWN, "promised/1"], carried=carried)
        promised = (len(section.times),) in atoms["promised"]
        found.add(encoding, atoms)
        remarks += (remark for _, remark in remarks_in(base, encoding, atoms) if remark.onset != seam)
    return remarks


def _symbols(strand: Strand, voices: dict[Head, list[Voice]], graces: dict[Head, list[Note]]) -> _Symbols:
    found: _Symbols = defaultdict(list)
    for head in strand.heads:
        own: Sequence[Note | Rest] = head.symbols
        if head in graces:
            own = sorted([*graces[head], *own], key=lambda symbol: (symbol.onset, getattr(symbol, "grace", 0) or 1e9))
        for voice in voices[head]:
            found[voice] += own
    return found


def _staff(
    part: Part, staff: int, strands: list[Strand], symbols: dict[Strand, _Symbols], remarks: dict[Strand, list[Remark]]
) -> StaffVoices:
    voices, rests = {}, {}
    for strand in strands:
        own = symbols.get(strand, {})
        for voice in sorted(own, key=lambda voice: (0, voice) if isinstance(voice, int) else (1, 0)):
            name = ".".join(filter(None, (strand.layer.label, voice_name(voice))))
            voices[name] = [symbol.id for symbol in own[voice] if type(symbol) is Note]
            rests[name] = [symbol.id for symbol in own[voice] if type(symbol) is Rest]
    said = [*(remark for strand in strands for remark in remarks[strand]), *unprinted(part, staff)]
    return StaffVoices(part, staff, voices, rests, tuple(sorted(said, key=lambda remark: remark.onset)))
