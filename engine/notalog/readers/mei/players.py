"""Which staves make a part, what it is called and plays, and the brackets around parts."""

import re
from collections.abc import Iterator
from dataclasses import replace

from notalog.limits import MAX_STAVES
from notalog.readers.draft import PROVISIONAL
from notalog.readers.mei.state import Player, Staff, State
from notalog.readers.mei.tree import ID, Element, names, text_of
from notalog.score import Part
from notalog.score.bounds import check_size
from notalog.score.details import Group, Instrument

_SYMBOLS = {"brace": "brace", "bracket": "bracket", "bracketsq": "square", "line": "line"}


def players(state: State, definition: Element) -> list[Player]:
    """Staves without names belong to those who played them in an earlier movement, if the layout allows it."""
    found = list(_players(definition))
    if state.staves:
        return found
    numbers = {name for player in found for name in player.numbers}
    nameless = {name for player in found if not player.name for name in player.numbers}
    for cast in reversed(state.casts):
        known = {name: player for player in cast for name in player.numbers}
        fits = numbers == known.keys() or (numbers == nameless and numbers <= known.keys())
        if fits and all(len({known[name] for name in each.numbers}) == 1 for each in found if not each.name):
            heirs = (known[each.numbers[0]] if not each.name else each for each in found)
            pairs = zip(heirs, found, strict=True)
            return list(dict.fromkeys(heir if nameless.issuperset(heir.numbers) else own for heir, own in pairs))
    return found


def _players(group: Element) -> Iterator[Player]:
    staves = list(group.iter("staffDef"))
    if group.tag == "staffGrp" and _is_one_instrument(group, staves):
        yield player_of(group, staves)
        return
    for child in group:
        if child.tag == "staffDef":
            yield player_of(child, [child])
        elif child.tag == "staffGrp":
            yield from _players(child)


def player_of(owner: Element, definitions: list[Element]) -> Player:
    name, short = (
        next(filter(None, (label(each, tag) for each in (owner, *definitions))), "") for tag in ("label", "labelAbbr")
    )
    return Player(owner, tuple(dict.fromkeys(each.get("n", "1") for each in definitions)), name, short)


def _is_one_instrument(group: Element, staves: list[Element]) -> bool:
    """Staves under a brace or under one instrument's name, unless they have names of their own, as two violins do."""
    labels = [name for staff in staves if (name := label(staff))]
    if len(staves) < 2:
        return bool(staves and not labels and label(group)) and group.find("staffGrp") is None
    symbols = _symbols(group)
    if len(set(labels)) > 1 or len(staves) > MAX_STAVES or any(map(label, group.iterdescendants("staffGrp"))):
        return False
    named = bool(label(group)) or group.find("instrDef") is not None
    return "brace" in symbols or (named and not labels and not symbols and len(staves) <= 3)


def _symbols(group: Element) -> list[str]:
    return [
        symbol for each in (group, *group.iterchildren("grpSym")) if (symbol := each.get("symbol", "none")) != "none"
    ]


def label(element: Element, tag: str = "label") -> str:
    return text_of(element.find(tag)) or " ".join(element.get("label" if tag == "label" else "label.abbr", "").split())


def add_part(state: State, player: Player) -> list[Staff]:
    """The staves that are new. Nameless ones that no bar ever has are left out."""
    numbers = [name for name in player.numbers if name not in state.staves]
    if not numbers or (not player.name and state.used and state.used.isdisjoint(numbers)):
        return []
    part = Part(player.owner.get(ID) or f"{PROVISIONAL}{player.owner.get('n')}:{numbers[0]}", player.name, len(numbers))
    part.abbreviation = player.abbreviation
    check_size(len(state.parts) + 1, state.bar_count)
    part.bars = [replace(bar, filled=bar.end - bar.start) for bar in state.top.part.bars] if state.staves else []
    state.parts.append(part)
    state.players.append(player)
    if (instrument := next(player.owner.iter("instrDef"), None)) is not None:
        read_instrument(part, 0, instrument)
    state.staves.update({name: Staff(part, place) for place, name in enumerate(numbers, 1)})
    return [state.staves[name] for name in numbers]


def read_instrument(part: Part, time: int, element: Element) -> None:
    """MIDI's figures count from 0, or from 1 if an `o` follows."""
    program, channel = (_from_zero(element.get(name, "")) for name in ("midi.instrnum", "midi.channel"))
    general = element.get("midi.instrname", "")
    key = re.sub(r"[^a-z0-9]", "", general.lower())
    known = names("midi")["programs"].split()
    if program < 0 and key in known:
        program = known.index(key)
    name = element.get("label") or general
    instrument = Instrument(time, name.replace("_", " "), "", min(127, program), min(16, channel + 1))
    before = part.instruments[-1] if part.instruments else Instrument(-1)
    if before.onset < time and instrument[1:] not in (before[1:], Instrument(0)[1:]):
        part.instruments.append(instrument)
    if part.program is None and program >= 0 and not time:
        part.program = instrument.program


def _from_zero(text: str) -> int:
    match = re.fullmatch(r"\s*([0-9]{1,4})(o?)\s*", text)
    return max(0, int(match[1]) - len(match[2])) if match else -1


def groups(state: State) -> Iterator[Group]:
    for definition in state.score_definitions[:1]:
        for group in definition.iter("staffGrp"):
            staves = (state.staves.get(each.get("n", "1")) for each in group.iter("staffDef"))
            parts = [staff.part.id for staff in staves if staff]
            symbol = _SYMBOLS.get(next(iter(_symbols(group)), ""), "none")
            if len(set(parts)) > 1 and (symbol != "none" or label(group)):
                yield Group(parts[0], parts[-1], symbol, label(group))
