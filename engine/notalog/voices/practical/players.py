"""Several players on one staff: who takes which head."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any, NamedTuple

from notalog.compiler import FactBase
from notalog.errors import NotalogError
from notalog.resources import shipped_table
from notalog.score import Part
from notalog.solver.chain import Choice, spans
from notalog.solver.solve import derive
from notalog.voices.model import Remark
from notalog.voices.practical.numbering import Voice
from notalog.voices.practical.page import MOST_VOICES, Page
from notalog.voices.practical.symbols import Symbol

SHARING = "voice-sharing"


class Shares(NamedTuple):
    heads: dict[Symbol, list[tuple[int, int]]]
    """Each player of a symbol, with the place of a head from the top. Other symbols keep their voices."""
    remarks: list[Remark]


class _Texture(NamedTuple):
    above: int
    heads: int
    below: int
    single: bool
    rests_above: int
    rests_below: int


@cache
def _patterns(table: str) -> list[tuple[re.Pattern[str], Any]]:
    tables = shipped_table("voices", "practical.toml")
    return [
        (re.compile(re.sub(r"\{([a-z]+)\}", lambda word: tables["phrases"][word[1]], pattern), re.IGNORECASE), meaning)
        for pattern, meaning in tables[table].items()
    ]


@lru_cache(maxsize=4096)
def look_up(table: str, text: str) -> Any:
    text = " ".join(text.split())
    return next((meaning for pattern, meaning in _patterns(table) if len(text) < 80 and pattern.fullmatch(text)), None)


def instructions(part: Part, staff: int) -> dict[str, tuple[int, str]]:
    """The time and meaning of each mark that tells the players who is to play, by id."""
    words = (mark for mark in part.marks if mark.kind == "words" and mark.visible and mark.staff == staff)
    return {mark.id: (mark.onset, meaning) for mark in words if (meaning := look_up("instructions", mark.text))}


def may_be_shared(part: Part) -> bool:
    """Whether the rules have anything to go on."""
    named = look_up("names", part.name)
    return part.staves == 1 and bool(instructions(part, 1) or (named and named[0] != 1))


def share_among_players(
    base: FactBase, page: Page, staff: int, voices: dict[Symbol, Voice], chosen: Sequence[Choice]
) -> Shares:
    part = page.part
    told = [
        (range(*scope), _count(choice)) for choice in chosen if (scope := spans(base.score, choice.place).get(part.id))
    ]
    said = sorted(instructions(part, staff).values())
    named = look_up("names", part.name)
    if not (told or may_be_shared(part)):
        return Shares({}, [])
    facts = ["one_staff."] * (part.staves == 1) + ["sung."] * any(note.lyrics for note in part.notes)
    facts += ["named_for({},{}).".format(*named)] if named else []
    passages = _passages(
        page, staff, voices, [time for time, _ in said] + [t for times, _ in told for t in (times.start, times.stop)]
    )
    onsets = [next(iter(passage.values()))[0].onset for passage in passages]
    facts += (f"instruction({bisect_left(onsets, time)},{meaning})." for time, meaning in said)
    for index, passage in enumerate(passages):
        facts.append(f"passage({index}).lasts({index},{max(map(len, passage.values()))}).")
        facts += [f"told({index},{count})." for times, count in told if onsets[index] in times][-1:]
        for kind, (above, heads, below, single, *rests) in enumerate(passage):
            facts.append("rests_around({},{},{},{}).".format(index, kind, *rests))
            facts.append(f"texture({index},{kind},{above},{heads},{below})." + f"single({index},{kind})." * single)
    module = base.catalogue.get("players")
    atoms = derive(base.catalogue.program(module), "".join(facts), ["plays/4", "unmarked/1"])
    shares: dict[Symbol, list[tuple[int, int]]] = defaultdict(list)
    for index, kind, player, head in sorted(atoms["plays"]):
        for symbol in list(passages[index].values())[kind]:
            shares[symbol].append((player, head - 1))
    unmarked = sorted(onsets[index] for (index,) in atoms["unmarked"])[:1]
    return Shares(dict(shares), [Remark("info", "ambiguous", time, module.say("unmarked")) for time in unmarked])


def _count(choice: Choice) -> int:
    choice.parameter_facts()
    count = int(choice.value or str(choice.module.parameters[0].default))
    if not 1 <= count <= MOST_VOICES:
        raise NotalogError(f"a staff has from 1 to {MOST_VOICES} players, not {count}")
    return count


def _passages(
    page: Page, staff: int, voices: dict[Symbol, Voice], cuts: list[int]
) -> list[dict[_Texture, list[Symbol]]]:
    """Runs of onsets that have the same texture, with no cut among them."""

    def height(symbol: Symbol) -> tuple[bool, int]:
        return bool(symbol.heads) or voices[symbol].number > 1, -symbol.level

    cuts = sorted(cuts, reverse=True)
    passages: list[dict[_Texture, list[Symbol]]] = []
    for junction in page.staves[staff]:
        if not junction.starting:
            continue
        found: dict[_Texture, list[Symbol]] = defaultdict(list)
        sounding = sorted(junction.held + junction.starting, key=height)
        for place, symbol in enumerate(sounding):
            if symbol.onset == junction.time:
                above, below = (
                    [len(each.heads) for each in side] for side in (sounding[:place], sounding[place + 1 :])
                )
                single = page.in_company.isdisjoint(symbol.figure or (symbol,))
                texture = _Texture(sum(above), len(symbol.heads), sum(below), single, above.count(0), below.count(0))
                found[texture].append(symbol)
        is_cut = False
        while cuts and cuts[-1] <= junction.time:
            is_cut = True
            cuts.pop()
        if is_cut or not passages or passages[-1].keys() != found.keys():
            passages.append(found)
        else:
            for texture, symbols in found.items():
                passages[-1][texture] += symbols
    return passages
