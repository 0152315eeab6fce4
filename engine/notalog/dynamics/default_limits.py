"""The limits after the default repairs. Every check waits for them, so nothing else is worked out."""

from collections.abc import Iterable, Iterator

from notalog.compiler import FactBase
from notalog.dynamics.chain import Landings, landings_of, opening_chain
from notalog.dynamics.evaluation import Limit
from notalog.dynamics.figures import Figures
from notalog.dynamics.line import Line
from notalog.dynamics.reading import read_lines
from notalog.dynamics.repairs import repair_lines


def default_limits(base: FactBase) -> dict[str, tuple[Limit, ...]]:
    """By line id."""
    return base.once(default_limits, lambda: _limits(base))


def _limits(base: FactBase) -> dict[str, tuple[Limit, ...]]:
    written = {line.id: line for line in read_lines(base).lines if line.hairpins}
    landings = landings_of(base) if written else ()
    affected = [line for line in written.values() if any(_hairpin_follows(line, time) for _, time in landings)]
    # Figures have lost their ticks, so whole lines take their levels over first.
    states = repair_lines(base, affected, opening_chain(base, landings)) if affected else []
    played = {state.line.id: state.line for state in states}
    limits = Figures(base).limits(list((written | played).values()))
    return limits | {name: tuple(_certain(limits[name], written[name], played[name], landings)) for name in played}


def _hairpin_follows(line: Line, landing: int) -> bool:
    """Whether one starts from there on, before a level is written."""
    until = min((time for time in line.levels if time >= landing), default=line.events[-1])
    return any(landing <= hairpin.start < until for hairpin in line.hairpins)


def _certain(limits: Iterable[Limit], written: Line, played: Line, landings: Landings) -> Iterator[Limit]:
    """A level that nobody wrote contradicts no hairpin, and one that is only estimated is contradicted by none."""
    added = played.levels.keys() - written.levels.keys()
    estimated = {landing for left, landing in landings if landing in added and not _is_written(written, left)}
    for limit in limits:
        if _last_level(played, limit.onset) not in estimated:
            yield limit._replace(subito=False) if limit.onset in added else limit


def _is_written(line: Line, time: int) -> bool:
    """Whether the loudness reached by then is that of a written level."""
    since = _last_level(line, time)
    return since >= 0 and not any(since <= hairpin.start < time for hairpin in line.hairpins)


def _last_level(line: Line, before: int) -> int:
    return max((time for time in line.levels if time < before), default=-1)
