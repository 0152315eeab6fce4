"""Digests of everything but the score that a result depends on."""

import io
import os
import pickle
import sys
from collections.abc import Iterable, Iterator
from functools import cache
from hashlib import sha256
from importlib.util import find_spec
from pathlib import Path

from notalog.corpus.job import Job
from notalog.errors import NotalogError
from notalog.files import StrPath
from notalog.resources import shipped

_CODE_AND_DATA = (".py", ".lp", ".pl", ".toml", ".json")
_LIBRARIES = ("clingo", "lxml", "pyswip", "verovio")


@cache
def engine_digest() -> str:
    """Our code, rules and tables. It changes with every edit, where a version number would not."""
    roots = (Path(__file__).parent.parent, shipped("rules"), shipped("facts"))
    # An installed package holds rules/ and facts/, and should get the same digest as a checkout.
    return _digest(dict.fromkeys(file for root in roots for file in _under(root, _CODE_AND_DATA, roots)))


def inputs_digest(job: Job) -> str:
    """The user's files that the job reads."""
    roots = [*job.inputs, *(path for each in job.settings for path in (*each.rules, *each.lexicons))]
    return _digest(file for root in roots for file in _under(root, ("",) if root in job.inputs else (".lp",)))


def job_digest(job: Job) -> str:
    """The job's code, arguments and inputs, the engine, and the versions of the libraries."""
    description = io.BytesIO()
    pickler = pickle.Pickler(description)
    pickler.fast = True  # Equal arguments give equal bytes, whether or not they share objects.
    try:
        pickler.dump(job)
    except (pickle.PicklingError, AttributeError, TypeError, ValueError) as error:
        cause = f"a job needs a function at the top level of a module, and arguments that can be pickled: {error}"
        raise NotalogError(cause) from None
    home = getattr(sys.modules.get(getattr(job.function, "__module__", "")), "__file__", None)
    parts = [engine_digest(), inputs_digest(job), _digest([home] if home else []), *_library_versions()]
    return sha256(description.getvalue() + " ".join(parts).encode()).hexdigest()


def _under(root: StrPath, suffixes: tuple[str, ...], skipped: tuple[Path, ...] = ()) -> Iterator[Path]:
    if not Path(root).is_dir():
        yield Path(root)
    for folder, folders, names in os.walk(root):
        folders[:] = sorted(name for name in folders if name != "__pycache__" and Path(folder, name) not in skipped)
        yield from (Path(folder, name) for name in sorted(names) if name.lower().endswith(suffixes))


def _digest(files: Iterable[StrPath]) -> str:
    digest = sha256()
    for file in map(Path, files):
        try:
            content = file.read_bytes() if file.is_file() else b""
        except OSError:
            content = b""  # The job will say what is wrong with it.
        digest.update(b"%b\0%d\0%b" % (os.fsencode(file.name), len(content), content))
    return digest.hexdigest()


def _library_versions() -> list[str]:
    """Read from the names of folders, since importlib.metadata takes longer to load than a small score."""
    origins = (spec.origin for name in _LIBRARIES if (spec := find_spec(name)))
    sites = {Path(origin).parent.parent for origin in origins if origin}
    names = (entry.name for site in sites if site.is_dir() for entry in site.iterdir())
    return sorted(name for name in names if name.endswith("-info") and name.lower().startswith(_LIBRARIES))
