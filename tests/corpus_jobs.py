"""Jobs for the tests of corpus runs, in a module that workers can import. A score's title says how to behave."""

import os
import signal
import time
import warnings
from pathlib import Path

from notalog.errors import NotalogError


def write_scores(folder, titles):
    """A small score for each title, named by its place in the list."""
    folder.mkdir(parents=True, exist_ok=True)
    paths = [folder / f"{index:03}.xml" for index in range(len(titles))]
    for index, (path, title) in enumerate(zip(paths, titles, strict=True)):
        path.write_text(f'title("{title}"). note("n{index}", "P1", 1, 0, 4).')
    return list(map(str, paths))


def behave(score, **_):
    order, _, detail = score.title.partition(" ")
    if order == "crash":
        os.kill(os.getpid(), signal.SIGKILL)
    elif order == "hang":
        time.sleep(600)
    elif order == "bug":
        raise KeyError("slip")
    elif order == "refuse":
        raise NotalogError("not to my taste")
    elif order == "warn":
        warnings.warn("mind the gap", stacklevel=1)
    elif order == "print":
        print("chatter")
    elif order == "gorge":
        bytearray(5 * 2**30)
    elif order == "touch":
        Path(detail).touch()
    elif order == "await":
        Path(f"{detail}.{os.getppid()}.{os.getpid()}").touch()
        wait_until(Path(detail).exists)
    return order, len(score.parts[0].notes)


def process_id(_score):
    return os.getpid()


def behave_and_sign(score):
    behave(score)
    return os.getpid()


def refuse_call():
    raise NotalogError("a bad call")


def wait_until(condition):
    deadline = time.monotonic() + 90
    while not (found := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)
    return found


def has_ended(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except OSError:
        return True
