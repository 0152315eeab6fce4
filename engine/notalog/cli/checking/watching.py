"""Running again when files are saved. Looking at them now and then works on every system and network drive."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from time import monotonic, sleep

from notalog.corpus import find_scores
from notalog.files import StrPath

_PAUSE = 0.25
# Looking through a large folder may take this share of the time.
_LOAD = 0.1

_State = dict[str, tuple[int, ...]]


def saved_scores(paths: Sequence[str], also: Callable[[], StrPath | None]) -> Iterator[Sequence[str]]:
    """First `paths`, then for ever the scores that are new or changed; all of them if the file `also` has changed."""

    def look() -> tuple[_State, _State]:
        return _stamps(find_scores(paths)), _stamps([str(other)] if (other := also()) else [])

    checked = seen = look()
    yield paths
    pause = _PAUSE
    while True:
        sleep(pause)
        start, earlier, seen = monotonic(), seen, look()
        pause = max(_PAUSE, (monotonic() - start) / _LOAD)
        if seen == earlier:  # Otherwise a program may still be writing.
            changed = [
                name for name, stamp in seen[0].items() if stamp != checked[0].get(name) or seen[1] != checked[1]
            ]
            checked = seen
            if changed:
                yield changed


def _stamps(names: Sequence[str]) -> _State:
    """A file that is missing, as for a moment while an editor replaces it, has none."""
    stamps: _State = {}
    for name in names:
        try:
            status = Path(name).stat()
        except (OSError, ValueError):
            continue
        if not Path(name).is_dir():
            stamps[name] = status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns
    return stamps
